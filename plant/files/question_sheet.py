"""The questions workbook: an answers table with the open questions filled in, and no answer."""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from ...reports.writers.book import Book, Page
from ...reports.writers.workbook import lines_of
from ...workbooks.forms.answers import FIELDS, INSTRUCTIONS, NONE_OPEN, SOME_OPEN
from ...workbooks.reading.copies import PLACEHOLDER
from ...workbooks.reading.values import ILLEGAL
from .to_fill_in import stamped_bytes


class Line(NamedTuple):
    """One question, as the reviewer sees it."""

    question: str
    kind: str
    text: str
    beside: str  # the values in conflict, a column's codes, or a file's first lines
    at_stake: str
    conduits: str
    where: str
    suspected: bool
    answers: Sequence[str]  # that it allows
    seen: str
    batch: str
    field: str = ""  # the title of the column at issue, which only the answer `value` uses


# The title of each column, and its width. What the reviewer reads and answers fits on the first screen.
_COLUMNS = {
    "Question": 14,
    "Kind": 10,
    "Text": 46,
    "What hangs on it": 42,
    "Answer": 11,
    "Reason": 26,
    "Reviewed By": 15,
    "Reviewed On": 13,
    "Field": 18,
    "Value": 10,
    "Conduit": 13,
    "Unit": 6,
    "Where": 70,
    "Seen": 40,
}
_TO_FILL_IN = ("Answer", "Reason", "Reviewed By", "Reviewed On", "Field", "Value", "Conduit", "Unit")
_TOP = len(INSTRUCTIONS) + 1  # the row of headings, from 0
_LAST_PRINTED = "Reason"  # with more columns, the print would be too small to read
_SPARE_ROWS = 200  # for copies of rows
_LONGEST = 32_000  # characters in a cell


def questions_bytes(lines: Sequence[Line]) -> bytes:
    book = Book("Questions", PLACEHOLDER)
    page = book.add_page("Questions")
    _add_top(page, len(lines))
    _add_questions(page, lines)
    frame, last = page.frame, _TOP + max(len(lines), 1)
    for column, (name, width) in enumerate(_COLUMNS.items()):
        frame.set_column(column, column, width, book.frame.add_format(_style_of(name)))
    _add_drop_downs(frame, lines)
    frame.freeze_panes(_TOP + 1, 0)
    frame.autofilter(_TOP, 0, last, len(_COLUMNS) - 1)
    frame.set_landscape()
    frame.set_margins(0.4, 0.4, 0.5, 0.5)
    frame.fit_to_pages(1, 0)
    frame.repeat_rows(_TOP)
    frame.print_area(0, 0, last, list(_COLUMNS).index(_LAST_PRINTED))
    return stamped_bytes(book)


def _add_top(page: Page, count: int) -> None:
    page.add_rows([[f"{SOME_OPEN}{count:,}" if count else NONE_OPEN]], [{"bold": True, "font_size": 14}])
    page.add_rows([[text] for text in INSTRUCTIONS], [{"valign": "top"}])
    page.add_rows([list(_COLUMNS)], [{"bold": True, "bg_color": "#1F3A5F", "font_color": "white"}] * len(_COLUMNS))


def _style_of(column: str) -> dict[str, Any]:
    """Text stays text, or Excel makes 102 of the id 00102."""
    return {
        "valign": "top",
        "text_wrap": column != "Seen",
        "num_format": "yyyy-mm-dd" if column == "Reviewed On" else "@",
    }


def _add_questions(page: Page, lines: Sequence[Line]) -> None:
    ruled = {"bottom": 1, "bottom_color": "#C5CCD4"}
    to_fill_in = {"bg_color": "#FFF8E6", "border": 1, "border_color": "#C5CCD4"}
    # Excel shows a long text as #### in a cell whose format is Text.
    to_read = ruled | {"num_format": "General"}
    within_a_batch = [_style_of(name) | (to_fill_in if name in _TO_FILL_IN else to_read) for name in _COLUMNS]
    first_of_a_batch = [style | {"top": 2, "top_color": "#1F3A5F"} for style in within_a_batch]
    rows, opens_a_batch, batch = [], [], None
    for number, line in enumerate(lines, _TOP + 2):
        texts = _texts_of(line)
        rows.append([ILLEGAL.sub(" ", texts.get(name, ""))[:_LONGEST] for name in _COLUMNS])
        opens_a_batch.append(line.batch != batch)
        batch = line.batch
        tallest = max(lines_of(text, _COLUMNS[name] - 1) for name, text in texts.items() if name != "Seen")
        page.heights[number] = min(15 * tallest + 3, 400)
    for opens, run in groupby(zip(opens_a_batch, rows, strict=True), key=itemgetter(0)):
        page.add_rows([row for _, row in run], first_of_a_batch if opens else within_a_batch)


def _texts_of(line: Line) -> dict[str, str]:
    return {
        "Question": line.question,
        "Kind": f"{line.kind}, suspect" if line.suspected else line.kind,
        "Text": "\n".join(filter(None, (line.text, line.beside))),
        "What hangs on it": "\n".join(filter(None, (line.at_stake, line.conduits))),
        "Field": line.field,
        "Where": line.where,
        "Seen": line.seen,
    }


def _add_drop_downs(sheet: Any, lines: Sequence[Line]) -> None:
    """Each question offers the answers that it allows. A copy of its row takes the drop-down along."""
    row, column = _TOP + 1, list(_COLUMNS).index("Answer")
    for answers, alike in groupby(list(line.answers) for line in lines):
        count = len(list(alike))
        sheet.data_validation(row, column, row + count - 1, column, {"validate": "list", "source": answers})
        row += count
    column, titles = list(_COLUMNS).index("Field"), [field.title for field in FIELDS]
    sheet.data_validation(_TOP + 1, column, row + _SPARE_ROWS, column, {"validate": "list", "source": titles})
