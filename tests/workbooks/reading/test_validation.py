from datetime import date

import pytest

from support import dispositions, faults, notes
from writers import HEADINGS, SHEET, Percent, as_csv, as_xlsx, rewritten

GOOD = ["C1", 2, 1.5, 15, 24]
NAMES = ["conduit", "voltage", "diameter_in", "length_ft", "fill_percent"]


def with_cell(column, cell, number_format=None):
    """A workbook with one cell changed in its first row of data, above a good row."""

    def edit(sheet):
        sheet[f"{column}2"] = float(cell) if isinstance(cell, Percent) else cell
        sheet[f"{column}2"].number_format = number_format or (
            "0%" if isinstance(cell, Percent) else sheet[f"{column}2"].number_format
        )

    return as_xlsx([[*HEADINGS, "Pullby Damage", "Pullby Occurred"], GOOD, ["C2", *GOOD[1:]]], edit=edit)


@pytest.mark.parametrize(
    ("column", "cell", "expected"),
    [
        *[("A", text, text) for text in ("NA", "007", "1E5", "null", "TRUE", "Total", "3/4")],
        *[("A", 12, "12"), ("A", "\u00a0C 1\u200b ", "C 1")],
        *[("B", cell, "V3") for cell in (3, "3", "V3", "v 3", "V-3", "3.0", "Level 3")],
        *[("B", cell, "V1/V2") for cell in ("V1/V2", "v1 / v2", "V1 and V2")],
        *[
            ("C", cell, 1.5)
            for cell in ('1-1/2"', "1 1/2", "1½", "1 ½ in", "1,5", "1.5”", "38.1 mm", "1\u00a01/2''", "'1.5")
        ],
        *[("C", cell, 0.75) for cell in ("3/4", "¾", ".75", '3/4"')],
        *[
            ("D", cell, 40.5)
            for cell in ("40.5 ft", "40'-6\"", "40' 6\"", "40 ft 6 in", "40’6”", "486 in", "12.3444 m", "40.5'")
        ],
        *[("D", cell, 1040.5) for cell in ("1,040.5", "1.040,5", "1\u202f040,5")],
        *[("E", cell, 30) for cell in ("30%", "30 %", Percent(0.3), "30 percent")],
        *[("E", "0.5%", 0.5), ("E", Percent(1), 100), ("E", 1.01, 1.01), ("E", "14.995", 14.995)],
    ],
)
def test_a_cell_is_read(check, column, cell, expected):
    conduit = check(with_cell(column, cell)).conduits[0]
    assert conduit.valid
    assert getattr(conduit, NAMES["ABCDE".index(column)]) == expected


@pytest.mark.parametrize(
    ("column", "cell", "code"),
    [
        *[(column, None, "value-missing") for column in "ABCDE"],
        *[("B", cell, "voltage-invalid") for cell in (0, 6, 2.7, "480V", "5 kV", "V2/V3", "high", "1,2")],
        *[("C", cell, "diameter-not-covered") for cell in (1.25, 3.5, 6, "40 mm")],
        *[("C", cell, "value-unreadable") for cell in ("11/2", "1-2", "1/0", Percent(1.5))],
        *[
            ("D", cell, "value-unreadable")
            for cell in ("TBD", "nan", "inf", "40-50", "~40", "4_0", "40 kg", "40²", "4 0", "40'-14\"")
        ],
        *[(column, cell, "not-positive") for column in "CDE" for cell in (0, -5)],
        *[("D", "1e999", "out-of-range"), ("D", "1,040", "number-ambiguous"), ("D", "1.040", "number-ambiguous")],
        *[("E", cell, "fill-over-100") for cell in (100.01, Percent(1.5), Percent(30))],
        *[("E", cell, "fill-ambiguous") for cell in (0.58, 1, "0.3")],
        *[(column, date(2026, 3, 4), "value-date") for column in "ABCDE"],
        *[(column, True, "value-boolean") for column in "BCDE"],
        *[(column, "#REF!", "value-error") for column in "ABCDEFG"],
        *[(column, "=Z1", "formula-no-result") for column in "ABCDEFG"],
        *[(column, cell, "value-unreadable") for column in "FG" for cell in ("maybe", "No?", "?", 2, "Y/N")],
    ],
)
def test_a_bad_cell_holds_its_row_and_no_other(check, column, cell, code):
    result = check(with_cell(column, cell))
    assert faults(result) == [(code, f"{column}2")]
    assert dispositions(result) == ["hold", "accept"]


@pytest.mark.parametrize(
    ("column", "cell", "number_format", "expected"),
    [
        ("A", 7, "000", "007"),
        ("B", 3, '"V"0', "V3"),
        ("C", 1.5, '# ?/?\\"', 1.5),
        ("D", 30.48, '0.0 "m"', 100),
        ("D", 40, '_(* #,##0_);[Red](#,##0);"-"', 40),
        ("E", 30, '0"%"', 30),
        ("E", 30, "0\\%", 30),
        ("E", 30, "0_%", 30),
        ("E", 0.3, "[Blue]0.0 %", 30),
        ("E", 0.3, '0.00"%"', None),
    ],
)
def test_a_number_format_is_understood(check, column, cell, number_format, expected):
    conduit = check(with_cell(column, cell, number_format)).conduits[0]
    assert getattr(conduit, NAMES["ABCDE".index(column)]) == expected


def test_a_formula_stored_as_zero_exempts_nothing(check):
    data = rewritten(
        with_cell("G", "=Z1"), lambda text: text.replace("<v />", "<v>0</v>").replace("<v></v>", "<v>0</v>"), SHEET
    )
    result = check(data)
    assert dispositions(result)[0] == "hold"
    assert "0 as its result" in result.findings[0].message


def test_every_fault_is_reported_in_one_run(check):
    result = check([["C1", 7, "x", -1, 140], ["C2", 2, 1, 10, "abc"], ["C3", 2, 1, 10, 10]])
    assert [cell for _, cell in faults(result)] == ["B2", "C2", "D2", "E2", "E3"]
    assert result.findings[3][:6] == ("fill-over-100", "error", None, "E2", "C1", "140")
    assert dispositions(result) == ["hold", "hold", "accept"]


def test_an_uncovered_diameter_says_what_its_neighbours_give(check):
    first, second = check([["C1", 2, 3.5, 60, 30], ["C2", 2, 6, 10, 10]]).findings
    assert "At 3 in it would be group C (replace). At 4 in it would be group D (replace)." in first.message
    assert "At 5 in it would be group A (accept). Mend" in second.message


def test_among_fractions_a_fill_over_one_is_held_too(check):
    assert set(dispositions(check([[f"C{fill}", 2, 1, 10, fill] for fill in (0.2, 0.3, 0.4, 1.2)]))) == {"hold"}


@pytest.mark.parametrize(
    ("separator", "size", "length", "expected"),
    [
        (";", "1,5", "1,040", 1.04),
        (";", "1,5", "1.040", None),
        (";", "1", "1,040", None),
        (",", "1", "1,040", 1040),
        (",", "1,5", "1,040", None),
    ],
)
def test_the_table_settles_a_thousands_mark_or_the_row_is_held(check, separator, size, length, expected):
    assert check(as_csv([HEADINGS, ["C", 2, size, length, 20]], separator)).conduits[0].length_ft == expected


def test_a_heading_in_metres_is_converted(check):
    result = check(as_csv([[*HEADINGS[:3], "Length (m)", "Fill"], ["C1", 2, 1, 30.48, 10], ["C2", 2, 1, "40 ft", 10]]))
    assert [conduit.length_ft for conduit in result.conduits] == [100, 40]
    assert "from metres" in notes(result)


@pytest.mark.parametrize("heading", ["Unit", "Length Unit", "UOM"])
def test_metres_in_a_column_of_their_own_are_not_overlooked(check, heading):
    assert faults(check([[*GOOD, "m"]], heading)) == [("unit-unclear", "F2")]


def test_an_exact_duplicate_is_listed_twice_and_counted_once(check):
    result = check([GOOD, ["c1 ", "V2", "1-1/2", "15 ft", "24%"]])
    assert faults(result) == [("duplicate-row", "A3")]
    assert (len(result.conduits), result.count("accept"), result.feet("accept")) == (2, 1, 15)


@pytest.mark.parametrize(
    ("twin", "expected"),
    [
        (["C1", 2, 1.5, 16, 24, 1, None], "hold"),
        ([*GOOD, "Unit 1", "Yes"], "hold"),
        ([*GOOD, None, "Yes"], "hold"),
        ([*GOOD, 1, "perhaps"], "hold"),
        (["C1", 2, 1.5, 16, 24, 2, None], "accept"),
    ],
)
def test_the_same_conduit_with_other_values_holds_both_rows(check, twin, expected):
    assert dispositions(check([[*GOOD, 1, None], twin], "Unit", "Pullby Damage")) == [expected] * 2


def test_warnings_change_no_disposition(check):
    rows = [
        [*GOOD, "K"],
        ["C2", *GOOD[1:], None, "Yes", "No"],
        ["C3", 2, 1, 900, 10],
        ["C4", *GOOD[1:], None, None, None, "few"],
    ]
    result = check(rows, "Susceptibility Group", "Pullby Damage", "Pullby Occurred", "Number of Cables")
    assert faults(result) == [
        ("own-inspections", None),
        ("group-differs", "F2"),
        ("damage-without-pullby", "G3"),
        ("swbp-over-limit", "D4"),
        ("value-ignored", "I5"),
    ]
    assert dispositions(result) == ["accept", "replace", "accept", "accept"]
    assert result.conduits[2].swbp == pytest.approx(235 * 9, rel=0.005)  # Table 3-3 at 100 ft
    assert (result.exit_code(), result.exit_code(strict=True)) == (0, 1)
