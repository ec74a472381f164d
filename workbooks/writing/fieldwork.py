"""The workbook for the field: sheets to print, with columns for a crew to fill in."""

import io
import textwrap
import zipfile
from collections.abc import Sequence
from typing import Any, NamedTuple

from xlsxwriter import Workbook

from ..forms.fieldwork import DAMAGE, INSPECTED_ON, REMARKS, REPLACED_ON, FieldSheet, check_of
from ..reading.copies import PLACEHOLDER, stamped
from ..reading.values import ILLEGAL

_TOP = 3  # the row of headings, from 0
_SAVE_IT = (
    "Type in what was found, and save this workbook in the plant's folder. A row that is left empty says nothing."
)
_NOTHING = "There are none at present."
_WIDEST, _WIDTH_TO_FILL_IN, _WIDTH_OF_REMARKS = 30, 11, 22  # characters
_WIDTH_OF_WHY = 52
_LINE, _LOWEST, _HIGHEST = 13, 26, 400  # points. The lowest row leaves room for handwriting
_LONGEST = 2_000  # characters in a cell
_CELL = {"font_size": 10, "valign": "top", "text_wrap": True, "border": 1, "border_color": "#808890"}


class Tasks(NamedTuple):
    """What is printed on one sheet."""

    sheet: FieldSheet
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]


def fieldwork_bytes(sheets: Sequence[Tasks]) -> bytes:
    """It names a hash of its own content, so that one that has been typed in is never written over."""
    unstamped, output = io.BytesIO(), io.BytesIO()
    with Workbook(unstamped, {"in_memory": True}) as book:
        book.set_properties({"title": "For the field", "author": "pullby", "comments": PLACEHOLDER})
        for tasks in sheets:
            _add_sheet(book, tasks._replace(rows=[list(map(_as_text, row)) for row in tasks.rows]))
    with zipfile.ZipFile(unstamped) as package:
        parts = stamped({name: package.read(name) for name in package.namelist()})
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for name, part in parts.items():
            package.writestr(name, part)
    return output.getvalue()


def _as_text(text: str) -> str:
    """XlsxWriter takes text of the form <r>...</r> for markup."""
    text = " ".join(ILLEGAL.sub(" ", text).split())[:_LONGEST]
    return f" {text}" if text.startswith("<r>") else text


def _add_sheet(book: Any, tasks: Tasks) -> None:
    page = book.add_worksheet(tasks.sheet.name)
    headings = [*map(_as_text, tasks.headings), *tasks.sheet.to_fill_in]
    widths = [_width(heading, [row[at] for row in tasks.rows]) for at, heading in enumerate(tasks.headings)]
    widths += [_WIDTH_OF_REMARKS if title == REMARKS else _WIDTH_TO_FILL_IN for title in tasks.sheet.to_fill_in]
    for column, width in enumerate(widths):
        page.set_column(column, column, width)
    page.set_column(len(headings), len(headings), None, None, {"hidden": True})
    _write_top(book, page, tasks, headings)
    _write_rows(book, page, tasks, headings, widths)
    last = _TOP + max(len(tasks.rows), 1)
    if DAMAGE in headings:
        column = headings.index(DAMAGE)
        page.data_validation(_TOP + 1, column, last, column, {"validate": "list", "source": ["Yes", "No"]})
    page.autofilter(_TOP, 0, last, len(headings))  # with the hidden column, so that a sort takes it along
    page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    page.freeze_panes(_TOP + 1, 0)
    page.set_landscape()
    page.set_margins(0.4, 0.4, 0.5, 0.7)
    page.set_footer("&R&P")  # with no other text, which would be asked about
    page.fit_to_pages(1, 0)
    page.repeat_rows(0, _TOP)


def _width(heading: str, texts: Sequence[str]) -> int:
    longest = max(map(len, [*heading.split(), *texts]), default=0)
    return min(longest + 2, _WIDTH_OF_WHY if heading == "Why" else _WIDEST)


def _write_top(book: Any, page: Any, tasks: Tasks, headings: Sequence[str]) -> None:
    lines = (_as_text(tasks.title), *((tasks.sheet.instruction, _SAVE_IT) if tasks.rows else (_NOTHING,)))
    for row, line in enumerate(lines):
        page.write_string(row, 0, line, book.add_format({"font_size": 10} if row else {"bold": True, "font_size": 13}))
        page.write_string(row, len(headings), check_of({headings[0]: line}))
    for column, heading in enumerate(headings):
        colours = {"bg_color": "#E4E9EF" if column < len(tasks.headings) else "#FFF0C8"}
        page.write_string(_TOP, column, heading, book.add_format(_CELL | colours | {"bold": True}))
    page.write_string(_TOP, len(headings), check_of({heading: heading for heading in headings}))
    page.set_row(_TOP, 3 * _LINE + 4)  # the last line is for the buttons of the filter


def _write_rows(book: Any, page: Any, tasks: Tasks, headings: Sequence[str], widths: Sequence[int]) -> None:
    """No cell has a colour, so any colour is a person's."""
    printed = book.add_format(_CELL)
    # Text stays text, or Excel makes 102 of the work order 00102.
    formats = {INSPECTED_ON: "yyyy-mm-dd", REPLACED_ON: "yyyy-mm-dd", "Work Order": "@"}
    blanks = [book.add_format(_CELL | {"num_format": formats.get(title, "General")}) for title in headings]
    for number, row in enumerate(tasks.rows, _TOP + 1):
        for column, blank in enumerate(blanks):
            if column < len(row) and row[column]:
                page.write_string(number, column, row[column], printed)
            else:
                page.write_blank(number, column, None, blank)
        page.write_string(number, len(headings), check_of(dict(zip(headings, row, strict=False))))
        lines = max(len(textwrap.wrap(text, width)) for text, width in zip(row, widths, strict=False))
        page.set_row(number, min(max(lines * _LINE + 4, _LOWEST), _HIGHEST))
