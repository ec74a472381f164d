"""A small synthetic plant, and a crew that fills in its sheets for the field."""

import io
from pathlib import Path

import openpyxl

from reviewing import LONG, SHORT
from writers import HEADINGS

BOOK = Path("pullby-results/register.fieldwork.xlsx")
TOP = 4  # the row of headings
PLANT = {
    "list": [
        [*HEADINGS, "ELEV", "BLDG"],
        ["C-1", *LONG, 1005, "Aux"],
        ["C-2", *LONG, 692, "Aux"],
        ["C-3", "V3", 2, None, 58, 713, "Turbine"],
        *([f"C-{number}", *SHORT, 713, "Control"] for number in range(100, 200)),
    ],
    "cables": [
        ["Cable", "From", "To", "Raceways"],
        ["K-1", "MCC-1", "PMP-1", "C-1"],
        ["K-2", "MCC-2", "PMP-2", "C-100; C-1"],
        ["K-3", "MCC-3", "PMP-3", "C-2"],
    ],
    "profile": [
        ["Heading", "Value", "Means"],
        ["BLDG", None, "Location"],
        ["ELEV", None, "Location"],
        ["Remarks", None, "ignore"],
    ],
}


def rows_of(name):
    headings, *rows = openpyxl.load_workbook(BOOK)[name].iter_rows(TOP, values_only=True)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def fill_in(entries, change=None):
    """The workbook with these entries, by id and heading. `change` does anything else to it."""
    book = openpyxl.load_workbook(BOOK)
    for sheet in book:
        headings = [cell.value for cell in sheet[TOP]]
        for row in sheet.iter_rows(TOP + 1):
            for heading, value in entries.get(row[1].value, {}).items():
                row[headings.index(heading)].value = value
    if change:
        change(book)
    book.save(saved := io.BytesIO())
    return saved.getvalue()
