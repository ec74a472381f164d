"""V3, 2 in, 58% is accept up to 10 ft and replace beyond. V1, 1 in, 10% is accept at any length."""

from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill

from support import CASES, dispositions, faults, read_cases
from writers import HEADINGS, WRITERS, as_csv, as_html, as_xlsx

SHORT, LONG, LIGHT = ["C-103", "V3", 2, 9, 58], ["C-101", "V3", 2, 90, 58], ["C-102", "V1", 1, 8, 10]
BARE = [*HEADINGS[:3], "Length", HEADINGS[4]]
HOLDING = [
    *[("Design Length", 90), ("Measured (ft)", "approx. 90"), ("Footage", "80-90"), ("As-built length (m)", 9)],
    *[("Added Length", 5), ("Revised Fill", 0.7), ("Field Size", 5), ("As-built voltage level", "V1")],
    *[("Measured", 200), ("As Found (ft)", 90), ("Addl Ft", 80), ("L_FLD", 90)],
    *[("Actual", 40), ("Feet", 40), ("Taped (ft)", 40), ("Length incl. Flex", 40), ("Hi-Pot", "FAIL")],
    *[("Copper Visible", "Yes"), ("Acc/Rej", "Rej"), ("Borescope", "Damaged"), ("Damage Elevation", 713)],
    *[("Disposition", "Replace"), ("Replace?", "Y"), ("Jacket Damage", "X"), ("Defects", 2), ("Jacket OK?", "No")],
    *[("No Damage", "N"), ("Condition", "Poor"), ("QC", "U"), ("Megger", "FAIL"), ("Damage notes", "2 in at the LB")],
    *[("Conductor exposed", "✓"), ("Room", "jacket cut"), ("Notes", "measured 90 ft"), ("Pullby", "Yes"), ("", "Yes")],
    *[("Remarks", "cut by bushing"), ("Remarks", "sharp bushing caused abrasion")],
    *[("Remarks", "jacket cut by fish tape"), ("Remarks", "rope cut into jacket"), ("Notes", "locknut caused a nick")],
    *[("Remarks", "pull rope cut the old cable"), ("Remarks", "jacket cut over 2 in")],
    *[("Length code", "M"), ("Basis", "metres"), ("Remarks", "length is in metres")],
]
HARMLESS = [
    *[("Design Length", 8), ("Voltage", 480), ("Remarks", "Bushing cracked, no cable damage")],
    *[("Design Length", "TBD"), ("Cable Length", 400), ("Max Fill %", 70), ("Cable Size", 4)],
    *[("Elevation (ft)", 757), ("Inside Diameter", 2.067), ("Length Verified", "Yes")],
    *[("Jacket Damage", "None seen"), ("Inspected for Damage", "Yes"), ("Cut Sheet", 12), ("Label OK?", "No")],
    *[("Circuit Length (ft)", 400), ("Location", "Aux Bldg El. 713 ft"), ("Measured", "Yes"), ("Rev", 12)],
    *[("Location", "Yard"), ("PM Interval", "18M"), ("Scaffold Height", "12 ft"), ("Failure Class", "CONDUIT")],
    *[("Tag Condition", "Damaged"), ("Label Check", "FAIL"), ("Task", "Inspect conduit for pullby damage")],
    *[("Result", "SAT"), ("Inspector", "Nick"), ("Support Damage", "Yes"), ("Replace?", "No"), ("Safety", "Yes")],
    *[("Inspection Date", "2026-12-01"), ("Status", "Open"), ("Damage Risk", "High"), ("Distance to JB (ft)", 40)],
]


def codes(result):
    return [code for code, _ in faults(result)]


@pytest.mark.parametrize(("heading", "value"), HOLDING)
def test_another_column_holds_what_it_could_turn_and_nothing_else(check, heading, value):
    result = check(as_xlsx([[*HEADINGS, heading or None], [*SHORT, value], [*LONG, value], LIGHT]))
    assert dispositions(result) == ["hold", "replace", "accept"]
    assert [each.cell for each in result.findings if each.severity == "error"] == ["F2"]


@pytest.mark.parametrize(("heading", "value"), HARMLESS)
def test_an_ordinary_column_holds_nothing(check, heading, value):
    result = check([[*SHORT, value]], heading)
    assert (dispositions(result), result.exit_code()) == (["accept"], 0)


@pytest.mark.parametrize("form", ["xlsx", "xls", "xlsb", "ods", "html", "semicolons"])
def test_a_finding_names_both_cells_in_any_format(check, form):
    [found] = check(WRITERS[form]([[*HEADINGS, "As-Built Length"], [*SHORT, 90]])).findings
    assert (found.code, found.cell, found.subject) == ("rival-value", "F2", "C-103")
    assert "F2 under 'As-Built Length' says '90', but 'Length (feet)' in D2 is '9'" in found.message


@pytest.mark.parametrize("heading", ["As-Built Length", "Defects"])
@pytest.mark.parametrize(("elsewhere", "expected"), [(0, "hold"), (2, "accept")])
def test_a_zero_is_unknown_where_no_formula_was_calculated(check, tmp_path, heading, elsewhere, expected):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADINGS, heading, "Cables"])
        sheet.write_row(1, 0, [*SHORT, "=D2*10"])
        sheet.write_formula("G2", "=1+1", value=elsewhere)
    assert dispositions(check((tmp_path / "a.xlsx").read_bytes())) == [expected]


def test_doubts_that_are_harmless_alone_are_weighed_together(check):
    rows = [["A", "V3", 2, 9, 30, 90, None], ["B", "V3", 2, 9, 30, None, 58], ["C", "V3", 2, 9, 30, 90, 58]]
    assert dispositions(check(rows, "Design Length", "Revised Fill")) == ["accept", "accept", "hold"]


def test_an_exemption_is_doubted_too(check):
    rows = [[*LONG, "No", "pullby in 1985"], ["C-9", "V5", 2, 90, 58, None, "jacket cut"], [*SHORT, "No", "pullby"]]
    assert dispositions(check(rows, "Pullby Occurred", "Comments")) == ["hold", "hold", "exempt"]
    rows = [[*LONG, "No", "second pull made over existing cables"]]
    assert dispositions(check(rows, "Pullby Occurred", "Comments")) == ["hold"]


@pytest.mark.parametrize(
    "other",
    [
        [["Raceway", "Finding"], ["c 102", "UNSAT"], ["C-103", "SAT"]],
        [["Item", "Cable", "Damage"], ["C-102", "K1", "No"], [None, "K2", "Yes"], ["C-103", "K3", "No"]],
        [["Damaged conduits"], ["C-102"]],
        [["Field log"], ["Found the jacket torn in C-102 today."], ["C-103 looks fine."]],
        [["C-102", "cut"]],
        [["Conduit", "Size", "Length", "Result"], ["C-102", 1, 8, "UNSAT"]],
    ],
)
def test_damage_on_another_sheet_holds_its_conduit(check, other):
    data = as_xlsx([HEADINGS, LIGHT, SHORT], other)
    assert dispositions(check(data))[:2] == dispositions(check(data, sheet="Sheet")) == ["hold", "accept"]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([LIGHT, [None, "jacket cut at the box"], SHORT], ["hold", "accept"]),
        ([SHORT, ["Damaged conduits"], LIGHT], ["accept", "hold"]),
        ([["C-102*", *LIGHT[1:]], SHORT, [], ["* damage found"]], ["hold", "accept"]),
        ([LIGHT, SHORT, [], ["Note: C-102 has a cut jacket"]], ["hold", "accept"]),
        ([SHORT, ["C-103 (cont'd)", *SHORT[1:]]], ["hold", "hold"]),
        ([SHORT, [None, None, None, 5]], ["hold", "hold"]),
        ([LIGHT, SHORT, ["Note: damage means a cut that exposes the conductor"]], ["accept", "accept"]),
        ([["Auxiliary Building"], LIGHT, ["Elevation 757"], SHORT, ["V3 Total", None, None, 9]], ["accept", "accept"]),
    ],
)
def test_a_line_between_the_conduits(check, rows, expected):
    assert dispositions(check(as_xlsx([HEADINGS, *rows]))) == expected


@pytest.mark.parametrize(
    "other",
    [[["Conduit", "Damage"], ["C-201", "Yes"]], [["Not walked down"], ["C-201"]], [[58, 90, 2, "V3", "C-201"]]],
)
def test_a_conduit_that_is_not_in_the_list_fails_the_file(check, other):
    result = check(as_xlsx([HEADINGS, LIGHT], other))
    assert [each.subject for each in result.findings if each.code == "conduit-not-read"] == ["C-201"]
    assert result.gaps == ["1 not read"]


@pytest.mark.parametrize(
    "other",
    [
        [["Pullby Damage Walkdown"], ["Revision", 2], ["Elevations are in metres"], ["Conduits to the flow meters"]],
        [["Group", "Conduits", "Feet"], ["A", 1, 8], ["G", 1, 9]],
        [["Enter Yes if damage is found."], ["Red = damage"]],
    ],
)
def test_an_ordinary_other_sheet_holds_nothing(check, other):
    result = check(as_xlsx([BARE, LIGHT, SHORT], other))
    assert (dispositions(result), faults(result)) == (["accept", "accept"], [])


def test_a_unit_on_the_first_row_of_its_block_stands_for_the_block(check):
    result = check([[*LIGHT, 1], [*LONG, None], ["C-104", *LIGHT[1:], 2], [*LONG, None]], "Unit")
    assert ([each.unit for each in result.conduits], result.count("replace")) == (["1", "1", "2", "2"], 2)
    assert dispositions(check(as_csv([[*BARE, "U/M"], [*LIGHT, "m"], SHORT]))) == ["accept", "hold"]
    assert check(as_xlsx([HEADINGS, ["Unit 1"], LONG, ["Unit 2"], LONG])).count("replace") == 2


def test_rounded_ids_are_never_counted_as_one(check):
    result = check([["4.10023E+11", *LONG[1:]]] * 2)
    assert (result.count("replace"), codes(result)) == (2, ["id-doubtful"] * 2)


@pytest.mark.parametrize(("legend", "swatch"), [("Yellow = jacket damaged", False), ("Damaged", True)])
def test_only_the_colour_that_a_legend_names_holds(check, legend, swatch):
    def edit(sheet):
        for cell, colour in {"A2": "FFFF00", "A3": "92D050", "B5": "FFFF00" if swatch else "FFFFFF"}.items():
            sheet[cell].fill = PatternFill("solid", fgColor=colour)

    data = as_xlsx([HEADINGS, LIGHT, SHORT, [], [None, None, legend]], edit=edit)
    assert dispositions(check(data)) == ["hold", "accept"]


def test_remarks_on_what_stays_in_the_plant_are_listed(pullby):
    def edit(sheet):
        sheet["B2"].comment = Comment("looks odd", "QA")

    rows = [[*HEADINGS, "Comments"], [*LIGHT, "smells funny"], [*LONG, "not listed"]]
    Path("a.xlsx").write_bytes(as_xlsx(rows, edit=edit))
    [file] = pullby("check", "a.xlsx", "--format", "json").data["files"]
    assert {each["cell"]: each["text"] for each in file["remarks"]} == {"F2": "smells funny", "B2": "looks odd"}
    assert openpyxl.load_workbook("pullby-results/a.xlsx.results.xlsx")["Remarks"].max_row == 3
    assert "smells funny" in Path("pullby-results/a.xlsx.report.html").read_text(encoding="utf-8")


def test_an_unmended_copy_holds_all_that_its_original_held(pullby, check):
    cases = [each["file"] for each in read_cases("doubt_cases/EXPECTED.tsv", "\t") if each["expected"] != "exactly"]
    files = {name: (CASES / "doubt_cases" / name).read_bytes() for name in cases}
    files["metres.html"] = as_html([BARE, LIGHT, LONG]).replace(b"<table>", b"<p>Lengths in metres</p><table>")
    for name, data in files.items():
        Path(name).write_bytes(data)
    pullby("check", *files, "--annotate")
    for name, data in files.items():
        original, copy = check(data), check(Path(f"pullby-results/{name}.annotated.xlsx").read_bytes())
        assert (name, dispositions(copy), copy.exit_code()) == (name, dispositions(original), original.exit_code())


def test_a_mended_copy_passes_though_our_notes_speak_of_damage(pullby, check):
    Path("a.xlsx").write_bytes(as_xlsx([[*HEADINGS, "Comments"], [*LIGHT, "jacket cut"]]))
    pullby("check", "a.xlsx", "--annotate")
    book = openpyxl.load_workbook("pullby-results/a.xlsx.annotated.xlsx")
    book.active["F2"] = "only a chalk mark"
    book.save("b.xlsx")
    assert dispositions(check(Path("b.xlsx").read_bytes())) == ["accept"]


lists = st.lists(
    st.tuples(
        st.sampled_from(["V1", "V3", "V4", "V5"]),
        st.sampled_from([0.75, 2, 4]),
        st.integers(1, 160),
        st.integers(3, 70),
        st.sampled_from([None, "No", "Yes"]),
    ),
    min_size=1,
    max_size=8,
).map(lambda rows: [[f"C-{100 + number}", *row] for number, row in enumerate(rows)])
OPTIONAL = "Pullby Occurred"


@given(lists, st.lists(st.sampled_from(HOLDING[:-4]), min_size=1, max_size=3, unique_by=lambda each: each[0]))
def test_a_doubt_never_makes_a_decision_milder(check, rows, added):
    headings, values = zip(*added, strict=True)
    before = dispositions(check(rows, OPTIONAL))
    for count in range(1, len(added) + 1):
        after = dispositions(check([[*row, *values[:count]] for row in rows], OPTIONAL, *headings[:count]))
        assert all(new == old or (new == "hold" and old != "replace") for old, new in zip(before, after, strict=True))
        before = after


@given(lists, st.lists(st.sampled_from(HARMLESS[2:]), max_size=4, unique_by=lambda each: each[0]), st.randoms())
def test_harmless_columns_remarks_and_styling_change_nothing(check, rows, added, chance):
    def edit(sheet):
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            cell.font = Font(bold=chance.random() < 0.5, color=chance.choice(["000000", "C00000"]))
            cell.fill = PatternFill("solid", fgColor=chance.choice(["FFFF00", "FFC7CE", "DDEBF7"]))
        sheet["A2"].comment = Comment("verified in the field", "QA")

    remark = chance.choice(["No damage found", "label torn", "see cut sheet 12", "runs to the flow meters"])
    table = [[*HEADINGS, OPTIONAL, "Comments", *(heading for heading, _ in added)]]
    table += [[*row, remark, *(value for _, value in added)] for row in rows]
    assert dispositions(check(as_xlsx(table, edit=edit))) == dispositions(check(rows, OPTIONAL))
