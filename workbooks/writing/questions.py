"""The questions workbook: an answers table with the open questions filled in, and no answer."""

import io
import math
import zipfile
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from xlsxwriter import Workbook

from ..forms.answers import FIELDS, INSTRUCTIONS, NONE_OPEN, SOME_OPEN
from ..reading.copies import PLACEHOLDER, stamped
from ..reading.values import ILLEGAL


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
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": "Questions", "author": "pullby", "comments": PLACEHOLDER})
        sheet = book.add_worksheet("Questions")
        _write_top(book, sheet, len(lines))
        _write_questions(book, sheet, lines)
        _add_drop_downs(sheet, lines)
        sheet.freeze_panes(_TOP + 1, 0)
        sheet.autofilter(_TOP, 0, _TOP + max(len(lines), 1), len(_COLUMNS) - 1)
        sheet.set_landscape()
        sheet.set_margins(0.4, 0.4, 0.5, 0.5)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(_TOP)
        sheet.print_area(0, 0, _TOP + max(len(lines), 1), list(_COLUMNS).index(_LAST_PRINTED))
    return _with_stamp(output.getvalue())


def _write_top(book: Any, sheet: Any, count: int) -> None:
    title = f"{SOME_OPEN}{count:,}" if count else NONE_OPEN
    sheet.write_string(0, 0, title, book.add_format({"bold": True, "font_size": 14}))
    for row, text in enumerate(INSTRUCTIONS, 1):
        sheet.write_string(row, 0, text, book.add_format({"text_wrap": False, "valign": "top"}))
    heading = book.add_format({"bold": True, "bg_color": "#1F3A5F", "font_color": "white"})
    for column, (name, width) in enumerate(_COLUMNS.items()):
        sheet.set_column(column, column, width, book.add_format(_style_of(name)))
        sheet.write_string(_TOP, column, name, heading)


def _style_of(column: str) -> dict[str, Any]:
    """Text stays text, or Excel makes 102 of the id 00102."""
    return {
        "valign": "top",
        "text_wrap": column != "Seen",
        "num_format": "yyyy-mm-dd" if column == "Reviewed On" else "@",
    }


def _write_questions(book: Any, sheet: Any, lines: Sequence[Line]) -> None:
    ruled = {"bottom": 1, "bottom_color": "#C5CCD4"}
    to_fill_in = {"bg_color": "#FFF8E6", "border": 1, "border_color": "#C5CCD4"}
    # Excel shows a long text as #### in a cell whose format is Text.
    to_read = ruled | {"num_format": "General"}
    looks = [_style_of(name) | (to_fill_in if name in _TO_FILL_IN else to_read) for name in _COLUMNS]
    within_a_batch = [book.add_format(look) for look in looks]
    first_of_a_batch = [book.add_format(look | {"top": 2, "top_color": "#1F3A5F"}) for look in looks]
    batch = None
    for row, line in enumerate(lines, _TOP + 1):
        styles, batch = within_a_batch if line.batch == batch else first_of_a_batch, line.batch
        texts = {
            "Question": line.question,
            "Kind": f"{line.kind}, suspect" if line.suspected else line.kind,
            "Text": "\n".join(filter(None, (line.text, line.beside))),
            "What hangs on it": "\n".join(filter(None, (line.at_stake, line.conduits))),
            "Where": line.where,
            "Seen": line.seen,
            **({"Field": line.field} if line.field else {}),
        }
        for column, name in enumerate(_COLUMNS):
            if name in texts:
                sheet.write_string(row, column, _as_text(texts[name]), styles[column])
            else:
                sheet.write_blank(row, column, None, styles[column])
        sheet.set_row(
            row, min(15 * max(_lines(text, _COLUMNS[name]) for name, text in texts.items() if name != "Seen") + 3, 400)
        )


def _as_text(text: str) -> str:
    """XlsxWriter takes text of the form <r>...</r> for markup."""
    text = ILLEGAL.sub(" ", text)[:_LONGEST]
    return f" {text}" if text.startswith("<r>") else text


def _lines(text: str, width: int) -> int:
    return sum(max(math.ceil(len(each) / (width - 1)), 1) for each in text.split("\n"))


def _add_drop_downs(sheet: Any, lines: Sequence[Line]) -> None:
    """Each question offers the answers that it allows. A copy of its row takes the drop-down along."""
    row, column = _TOP + 1, list(_COLUMNS).index("Answer")
    for answers, alike in groupby(list(line.answers) for line in lines):
        count = len(list(alike))
        sheet.data_validation(row, column, row + count - 1, column, {"validate": "list", "source": answers})
        row += count
    column, titles = list(_COLUMNS).index("Field"), [field.title for field in FIELDS]
    sheet.data_validation(_TOP + 1, column, row + _SPARE_ROWS, column, {"validate": "list", "source": titles})


def _with_stamp(data: bytes) -> bytes:
    """It names a hash of its own content, so that one that has been typed in is never written over."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        parts = stamped({name: package.read(name) for name in package.namelist()})
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for name, part in parts.items():
            package.writestr(name, part)
    return output.getvalue()
