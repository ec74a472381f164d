"""Model-written remarks, with what each alleges."""

import pytest

from pullby.workbooks.doubts.remarks import alleged

ALLEGING = {
    "damage": """jacket cut to conductor at JB-4|Insulation damaged, bare copper seen|copper showing|UNSAT|nicked
        |no label, jacket cut|No cuts, jacket damaged|damage not repaired|cannot rule out damage|no further damage
        |No - jacket cut|deep cut near the bend|cable no 3 damaged|damage at support|damage, no access|saw-through
        |no damage found except a nick at the LB|inspected for damage: found|failed megger|conductor exposed
        |label torn; insulation split|possible pull-by damage?|no access but jacket looks torn|shield visible
        |cable and label damaged|Jacket abraded 2 in. from the bushing|no cuts and jacket damaged|DMG NOTED
        |Rope burn thru insul.|Jacket Burns|Nick In Jacket|Rev B. Burns on jacket""",
    "disposition": "Replace|to be replaced next outage|recommend re-pull|cable replacement needed",
    "pullby": "pullby in 1985|two pull-bys recorded|cables pulled by existing",
    "length_ft": """field measured 90 ft|actual length is 90|as built 27 m|90 ft|L=200|longer than shown
        |length should be 200|200 FT PER WALKDOWN|extended by 190 ft""",
    "voltage": "Reclassified V3",
    "fill_percent": "fill now 58%|fill: 58|overfilled|recalculated to 45%",
    None: """No damage found|see cut sheet 12|runs to the flow meters|no cuts, nicks or abrasions|undamaged
        |damage: none|no sign of any jacket damage|free of damage|damage-free|cable not damaged|label damaged
        |cable tag torn|cover screw missing|inspected for damage, none found|Checked for cuts and abrasion
        |exposed conduit run|splits at JB-4|cables visible in the box|bare ground wire|do not replace|cover replaced
        |replacement not required|see pullby damage study|no pullby|allowable fill 40%|20 ft from JB-4|SAT
        |Damage was not observed|no visible damage to jacket or insulation|no exposed conductor|Cut to length
        |No cuts or nicks|jacket intact, no abrasion|paint scratched|w/o damage|Damage N/A|no pull-by damage
        |Verified by J. Burns|Contact Mr. Nick Brown|Aux Bldg El. 713 ft|Flex replaced|pipe insulation damaged nearby
        |outage extended|no longer than shown|not overfilled|crosses a V4 tray|failed fuel monitor""",
}


@pytest.mark.parametrize(
    ("field", "text"), [(field, text.strip()) for field, texts in ALLEGING.items() for text in texts.split("|")]
)
def test_what_a_remark_alleges(field, text):
    assert {each.field for each in alleged(text, telling=True)} == ({field} if field else set())


@pytest.mark.parametrize("text", ["Nick", "Cut", "Fails"])
def test_a_lone_word_in_an_ordinary_column_alleges_nothing(text):
    assert alleged(text) == ()
