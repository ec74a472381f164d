import pytest

from pullby.workbooks.formats.cells import Font, Run, Style, entry
from pullby.workbooks.formats.number_formats import displayed_cell, number_cell
from pullby.workbooks.formats.sheet import Mark, Marked

RAISED = Font(raised=True)


@pytest.mark.parametrize(
    ("number", "code", "kind", "display"),
    [
        (2.675, "0.00", "formatted", "2.68"),
        (12.5, "0", "formatted", "13"),
        (12.5, "0.0#", None, "12.5"),
        (0.5, "#.00", "formatted", ".50"),
        (1234567, "#,##0", "formatted", "1,234,567"),
        (27432, "0.0,", "formatted", "27.4"),
        (123456789, "000-00-0000", "formatted", "123-45-6789"),
        (410023000001, "0", None, "410023000001"),
        (-9, "0;(0)", "formatted", "(9)"),
        (0, '_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)', None, "-"),
        (9, "0 [$m-409]", "labelled", "9 m"),
        (9, 'General" ft"', "labelled", "9 ft"),
        (101, '"C-"@', "labelled", "C-101"),
        (90, '[<10]0" m";0" ft"', "labelled", "90 ft"),
        (2, '[=1]"Yes";[=0]"No"', None, "2"),
        (0, '"Yes";;"No"', "worded", "No"),
        (1, '[Red][>0]"✓";General', "worded", "✓"),
        (0.3, "0.0%", "percent", "30.0%"),
        (1.5, "# ?/8", None, "1 4/8"),
        (1200, "0.00E+00", None, "1.20E+03"),
    ],
)
def test_a_format_code_and_its_displayed_text_give_the_same_cell(number, code, kind, display):
    cell = number_cell(float(number), code)
    assert cell == displayed_cell(float(number), display)
    if kind:
        assert (cell.kind, cell.display or cell.text, cell.number) == (kind, display, number)
    else:
        assert cell == number


def test_elapsed_time_is_a_date():
    assert number_cell(1.5, "[h]").kind == "date"


@pytest.mark.parametrize(
    ("value", "style", "expected"),
    [
        (0.0, Style("0;-0;;@"), (0, Mark("unseen"))),
        (9.0, Style("0;-0;;@"), (9,)),
        (9.0, Style("[White]0"), (9, Mark("unseen"))),
        (0.3, Style("0%;;"), (Marked("percent", "30%", 0.3),)),
        ("Yes", Style('0;0;0;"No"'), ("No", Mark("hidden part", "Yes"))),
        ("No", Style("", Font("FF0000"), "FF0000"), ("No", Mark("unseen"))),
        ("No", Style("", Font("FFFFFF"), "000080"), ("No",)),
        (None, Style("", Font(struck=True)), (None,)),
        ([Run("9"), Run(" 90", Font())], Style("", Font(struck=True)), ("90", Mark("struck part", "9"))),
        ([Run("9"), Run("1", RAISED)], Style("", Font(struck=True)), ("9", Mark("footnote", "1"), Mark("struck"))),
        ([Run("1", RAISED), Run("2", RAISED)], Style(), ("12",)),
        ([Run("1"), Run("1/2", RAISED)], Style(), ("1 1/2",)),
        ([Run("2"), Run("1", RAISED), Run("/", RAISED), Run("2", RAISED)], Style(), ("2 1/2",)),
        ([Run("3", RAISED), Run("⁄4"), Run("a", RAISED)], Style(), ("3⁄4", Mark("footnote", "a"))),
    ],
)
def test_a_style_hides_or_sets_aside(value, style, expected):
    found = entry(value, style)
    assert (found.cell, *found.marks) == expected
