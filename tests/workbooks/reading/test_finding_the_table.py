import pytest

from pullby.workbooks.forms.conduits import CONDUITS
from support import dispositions, faults, notes, outcomes
from writers import HEADINGS, as_csv, as_html, as_xlsx

ROWS = [["C1", 2, 1.5, 15, 24], ["C2", 3, 3, 60, 48]]


@pytest.mark.parametrize(
    ("name", "headings"),
    [
        ("conduit", ["Conduit No.", "CONDUIT ID", "Conduit #", "conduit_number", "ConduitID", "Raceway", "Cond. No"]),
        ("voltage", ["Voltage", "V Level", "Volt. Lvl", "voltagelevel", "Voltage\nLevel (1-5)", "V-Level"]),
        (
            "diameter_in",
            ["Size (in)", "Dia.", 'Dia (")', "Trade Size", "Conduit Diameter, inches", "diameter_in", "Ø Dia"],
        ),
        (
            "length_ft",
            ["Length", "LEN (FT)", "Length in feet", "Length\u00a0(feet)*", "Conduit Length [m]", "lengthft"],
        ),
        ("fill_percent", ["% FILL", "Fill %", "Fill (%)", "Pct. Fill", "PercentFill", "Per-\ncent Fill", "Final fill"]),
        ("cables", ["No. of Cables", "# Cables", "Cable Count"]),
        ("recorded_group", ["Group", "Susc. Grp", "Damage Susceptibility Group"]),
        (
            "damage",
            ["Damage", "Pull-by Damage?", "Pull By Damage (Y/N)", "Damaged", "Damage found", "Damage (Yes/No/blank)"],
        ),
        ("pullby", ["Pullby Occurred?", "Pull-by occured", "Had a pullby"]),
        (
            None,
            [
                "Pullby",
                "No Pullby",
                "No Damage",
                "Cable Length",
                "Min Length",
                "Voltage (kV)",
                "Length (rods)",
                "Length (м)",
            ],
        ),
    ],
)
def test_headings(name, headings):
    matches = {heading: CONDUITS.match(heading) for heading in headings}
    assert {heading: match and match.field.name for heading, match in matches.items()} == dict.fromkeys(headings, name)


@pytest.mark.parametrize(
    "rows",
    [
        [["Conduit list"], ["Unit:", 1, "Date", "2026-01-02"], [], HEADINGS, *ROWS],
        [[None, None, *row] for row in (HEADINGS, *ROWS)],
        [row[::-1] for row in (HEADINGS, *ROWS)],
        [["Conduit", "Voltage", "Diameter", "Length", "Percent"], [None, "Level", "(inches)", "(feet)", "Fill"], *ROWS],
        [[None, "Voltage", "Conduit", "Conduit", "Percent"], ["Conduit", "Level", "Size", "Length", "Fill"], *ROWS],
        [HEADINGS, ["-", "-", "in", "ft", "%"], *ROWS],
        [HEADINGS, ["-----"] * 5, ROWS[0], *[[]] * 500, ROWS[1]],
        [["Walkdown"], HEADINGS, ROWS[0], ["Page 1 of 2"], ["Walkdown"], HEADINGS, ROWS[1]],
        [HEADINGS, ROWS[0], [], HEADINGS[::-1], ROWS[1][::-1]],
        [HEADINGS, ROWS[0], ["Subtotal", None, None, 15], ROWS[1], ["Grand Total:", None, None, 75, 36]],
        [HEADINGS, *ROWS, [None, None, "Total", 75], ["Prepared by:", "QA"], ["Note: lengths are as built"]],
    ],
)
@pytest.mark.parametrize("write", [as_xlsx, as_html, lambda rows: as_csv([[*row, *[None] * 7][:7] for row in rows])])
def test_an_untidy_layout_gives_the_clean_result(check, rows, write):
    result = check(write(rows))
    assert outcomes(result) == outcomes(check(ROWS))
    assert faults(result) == []


def test_a_band_merged_over_headings_joins_them(check):
    rows = [[*HEADINGS, "Pullby"], [None] * 5 + ["Damage", "Occurred"], [*ROWS[0], "Yes"], [*ROWS[1], None, "No"]]
    assert dispositions(check(as_xlsx(rows, edit=lambda sheet: sheet.merge_cells("F1:G1")))) == ["replace", "exempt"]


def test_a_unit_on_a_second_heading_row_is_never_lost(check):
    def read(unit):
        return check(as_xlsx([["Conduit", "Voltage", "Size", "Length", "Fill"], [None, None, None, unit], *ROWS]))

    assert read("(m)").conduits[0].length_ft == pytest.approx(49.2126)
    assert read("(rods)").refusal.code == "column-missing"


@pytest.mark.parametrize(
    ("above", "below"),
    [(["All lengths in metres"], []), ([], ["Note: lengths are in metres"]), ([], [None, "1-5", "in", "m"])],
)
def test_other_text_that_speaks_of_metres_holds_lengths_with_no_unit(check, above, below):
    result = check(as_xlsx([above, ["Conduit", "Voltage", "Size", "Length", "Fill"], ROWS[0], below]))
    assert faults(result)[0] == ("unit-unclear", "D3")


def test_a_title_merged_over_the_headings_does_not_rename_them(check):
    data = as_xlsx([["Pullby Damage"], HEADINGS, *ROWS], edit=lambda sheet: sheet.merge_cells("A1:E1"))
    assert outcomes(check(data)) == outcomes(check(ROWS))


def test_values_with_no_heading_bring_a_warning(check):
    assert faults(check(as_xlsx([HEADINGS, [*ROWS[0], "R12"]]))) == [("column-no-heading", "F1")]


@pytest.mark.parametrize("headings", [["Pullby"], ["Pull-by?"], ["Pullby Occurred", "Pullby Occurred"]])
def test_an_ambiguous_column_exempts_nothing(check, headings):
    result = check([ROWS[1] + ["No"] * len(headings)], *headings)
    assert dispositions(result) == ["replace"]
    assert faults(result)[0] == ("column-ambiguous", "F1")
    assert result.carried[headings[0]] == ["No"]


@pytest.mark.parametrize("heading", ["Length (m)", "Size", "Damage"])
def test_a_doubled_column_that_matters_is_refused(check, heading):
    assert check([[*ROWS[0], "No", 1]], "Pullby Damage", heading).refusal.code == "column-doubled"


@pytest.mark.parametrize(
    "row",
    [
        ["C9"],
        ["SPARE RUN A"],
        ["TOTAL-1", None, 1, 5],
        ["Total", 2, 1, 5],
        [None, None, None, 75],
        ["C9;2;1.5;15;24 as built run"],
        [None] * 6 + ROWS[0],
    ],
)
def test_a_row_that_might_be_a_conduit_is_held_not_dropped(check, row):
    assert dispositions(check(as_xlsx([HEADINGS, ROWS[0], row]))) == ["accept", "hold"]


def test_rows_with_no_headings_above_them_are_held(check):
    sorted_in = check(as_xlsx([ROWS[0], HEADINGS, ROWS[1]]))
    assert (dispositions(sorted_in), faults(sorted_in)) == (["hold", "replace"], [("row-no-headings", "A1")])
    assert dispositions(check(as_xlsx([HEADINGS, ROWS[0]], [ROWS[1]]))) == ["accept", "hold"]


def test_a_second_sheet_that_lacks_a_column_is_held(check):
    data = as_xlsx([HEADINGS, ROWS[0]], [HEADINGS[:4], ROWS[1][:4]])
    assert dispositions(check(data)) == ["accept", "hold"]
    assert "Percent Fill" in check(data).findings[0].message
    assert check(data, sheet="sheet").exit_code() == 0
    assert check(data, sheet="Other").refusal.code == "sheet-not-found"


def test_a_sheet_with_some_other_table_brings_a_warning(check):
    result = check(as_xlsx([HEADINGS, *ROWS], [["Rohr", "Ebene", "Zoll", "Fuß"], [None, 1, 2, 3]]))
    assert faults(result) == [("sheet-not-checked", None)]


def test_a_cell_merged_across_does_not_fill_its_neighbour(check):
    assert faults(check(as_xlsx([HEADINGS, *ROWS], edit=lambda sheet: sheet.merge_cells("D2:E2")))) == [
        ("value-missing", "E2")
    ]


def test_what_was_taken_and_skipped_is_said(check):
    result = check(as_xlsx([["List"], [*HEADINGS, "Room"], [*ROWS[0], "007", 3], ["Total"]]))
    assert [use[1:] for use in result.columns[4:6]] == [
        ("E2", "Percent Fill", "Percent Fill"),
        ("F2", "Room", "carried into the results"),
    ]
    assert result.carried == {"Room": ["007"], "Column G": [3]}
    assert notes(result) == "Row 1: skipped as text above the headings. Row 4: skipped as a total."
