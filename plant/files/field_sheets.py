"""The workbook for the field: sheets to print, with columns for a crew to fill in."""

import textwrap
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...reports.writers.book import Book, Page
from ...workbooks.forms.fieldwork import DAMAGE, INSPECTED_ON, REMARKS, REPLACED_ON, FieldSheet, check_of
from ...workbooks.reading.copies import PLACEHOLDER
from ...workbooks.reading.values import ILLEGAL
from .to_fill_in import stamped_bytes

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
    book = Book("For the field", PLACEHOLDER)
    for tasks in sheets:
        rows = [list(map(_in_a_cell, row)) for row in tasks.rows]
        _add_sheet(book.add_page(tasks.sheet.name), tasks._replace(rows=rows))
    return stamped_bytes(book)


@lru_cache(maxsize=1_000)
def _in_a_cell(text: str) -> str:
    return " ".join(ILLEGAL.sub(" ", text).split())[:_LONGEST]


def _add_sheet(page: Page, tasks: Tasks) -> None:
    headings = [*map(_in_a_cell, tasks.headings), *tasks.sheet.to_fill_in]
    widths = [_width(heading, [row[at] for row in tasks.rows]) for at, heading in enumerate(tasks.headings)]
    widths += [_WIDTH_OF_REMARKS if title == REMARKS else _WIDTH_TO_FILL_IN for title in tasks.sheet.to_fill_in]
    _add_top(page, tasks, headings)
    _add_tasks(page, tasks, headings, widths)
    frame, last = page.frame, _TOP + max(len(tasks.rows), 1)
    for column, width in enumerate(widths):
        frame.set_column(column, column, width)
    frame.set_column(len(headings), len(headings), None, None, {"hidden": True})
    if DAMAGE in headings:
        column = headings.index(DAMAGE)
        frame.data_validation(_TOP + 1, column, last, column, {"validate": "list", "source": ["Yes", "No"]})
    frame.autofilter(_TOP, 0, last, len(headings))  # with the hidden column, so that a sort takes it along
    frame.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    frame.freeze_panes(_TOP + 1, 0)
    frame.set_landscape()
    frame.set_margins(0.4, 0.4, 0.5, 0.7)
    frame.set_footer("&R&P")  # with no other text, which would be asked about
    frame.fit_to_pages(1, 0)
    frame.repeat_rows(0, _TOP)


def _width(heading: str, texts: Sequence[str]) -> int:
    longest = max(map(len, [*heading.split(), *texts]), default=0)
    return min(longest + 2, _WIDTH_OF_WHY if heading == "Why" else _WIDEST)


def _add_top(page: Page, tasks: Tasks, headings: Sequence[str]) -> None:
    lines = (_in_a_cell(tasks.title), *((tasks.sheet.instruction, _SAVE_IT) if tasks.rows else (_NOTHING, "")))
    for row, line in enumerate(lines):
        cells = [line, *[None] * (len(headings) - 1), line and check_of({headings[0]: line})]
        page.add_rows([cells], [{"font_size": 10} if row else {"bold": True, "font_size": 13}, *[{}] * len(headings)])
    colours = ["#E4E9EF"] * len(tasks.headings) + ["#FFF0C8"] * len(tasks.sheet.to_fill_in)
    styles = [_CELL | {"bg_color": colour, "bold": True} for colour in colours]
    page.add_rows([[*headings, check_of({heading: heading for heading in headings})]], [*styles, {}])
    page.heights[_TOP + 1] = 3 * _LINE + 4  # the last line is for the buttons of the filter


def _add_tasks(page: Page, tasks: Tasks, headings: Sequence[str], widths: Sequence[int]) -> None:
    """No cell has a colour, so any colour is a person's."""
    # Text stays text, or Excel makes 102 of the work order 00102.
    formats = {INSPECTED_ON: "yyyy-mm-dd", REPLACED_ON: "yyyy-mm-dd", "Work Order": "@"}
    to_fill_in = [_CELL | {"num_format": formats.get(title, "General")} for title in tasks.sheet.to_fill_in]
    rows = []
    for number, row in enumerate(tasks.rows, _TOP + 2):
        rows.append([*row, *[None] * len(to_fill_in), check_of(dict(zip(headings, row, strict=False)))])
        page.heights[number] = min(max(max(map(_lines, row, widths)) * _LINE + 4, _LOWEST), _HIGHEST)
    page.add_rows(rows, [*[_CELL] * len(tasks.headings), *to_fill_in, {}])


def _lines(text: str, width: int) -> int:
    return len(textwrap.wrap(text, width)) if len(text) > width else 1
