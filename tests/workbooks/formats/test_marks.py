"""One synthetic sheet, with a label and an example in each row, as XlsxWriter and LibreOffice save it."""

from functools import cache

import pytest

from pullby.workbooks.formats import read_sheets
from pullby.workbooks.formats.sheet import ZERO_FORMULA, Mark, Marked
from support import TESTS

EXAMPLES = {
    "struck": ("No", Mark("struck")),
    "struck part": ("90", Mark("struck part", "9")),
    "struck runs": ("No", Mark("struck")),
    "footnote": ("9", Mark("footnote", "1")),
    "fraction": ("1 1/2",),
    "hidden part": ("9", Mark("hidden part", "0")),
    "white": ("No", Mark("unseen")),
    "blank format": (9, Mark("unseen")),
    "blank text format": ("No", Mark("unseen")),
    "note": (None, Mark("note", "jacket cut")),
    "text box": (None, Mark("note", "jacket torn")),
    "unticked": (None,),
    "id": (Marked("labelled", "7 MC", 7, "MC", display="MC-0007"),),
    "decimals": (Marked("formatted", "12.1", 12.1, display="12.10"),),
    "dashed": (Marked("formatted", "7123", 7123, display="007-123"),),
    "padded": (Marked("padded", "007", 7),),
    "unit": (Marked("labelled", "9 m", 9, "m", display="9.0 m"),),
    "locale": (9,),
    "yes": (Marked("worded", "Yes", 1),),
    "no": (Marked("worded", "No", 0),),
    "dash": (0,),
    "prefix": ("C-101A",),
    "power": (1200,),
    "half": (1.5,),
    "zero": (ZERO_FORMULA,),
}
FILES = ["xlsxwriter.xlsx", "libreoffice.xlsx", "libreoffice.xls", "libreoffice.ods"]


@cache
def saved(name):
    [sheet] = read_sheets((TESTS / "saved_by" / f"marks_{name}").read_bytes(), bool)
    rows = {cells[1]: row for row, cells in sheet.rows.items()}
    found = {label: (sheet.rows[row].get(2), *sheet.marks.get(row, {}).get(2, ())) for label, row in rows.items()}
    return sheet, found, {label: sheet.colours.get(row, {}).get(2) for label, row in rows.items()}


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_cells_and_marks(name):
    sheet, found, _ = saved(name)
    never_calculated = {"zero": (ZERO_FORMULA, Mark("stale"))} if name == "xlsxwriter.xlsx" else {}
    assert {label: found[label] for label in EXAMPLES} == EXAMPLES | never_calculated
    assert found["array"][0] == found["follower"][0] == ZERO_FORMULA
    assert (sheet.hidden_columns, sheet.loose_text) == ({4}, "Lengths in metres\nSynthetic data")
    assert all(list(marks) == [2] for marks in sheet.marks.values())


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_colours(name):
    assert {label: colours for label, colours in saved(name)[2].items() if colours} == {
        "white": (None, "FFFFFF"),
        "coloured": ("FFFF00", "FF0000"),
        "swatch": ("FFFF00", None),
        "row fill": ("FF0000", None),
    }


@pytest.mark.parametrize("name", FILES)
def test_a_picture_is_found_in_its_cell(name):
    # LibreOffice leaves the description out of an xls.
    assert saved(name)[1]["picture"] == (None, Mark("picture", "Picture 1" if name.endswith("xls") else "red cross"))


@pytest.mark.parametrize("name", FILES[1:])
def test_a_ticked_box_is_found_in_its_cell(name):
    assert saved(name)[1]["ticked"] == (None, Mark("ticked", "Damaged"))
