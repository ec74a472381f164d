"""Notes on a table's rows, and the colours, type and ticks that some of its rows have and others lack."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...engine.facts.unread import MARK, Spot, Unread
from ..doubts.in_the_row import headings_of
from ..doubts.legends import name_of_colour
from ..formats.sheet import Mark, Sheet
from ..reading.copies import OUR_PART, without_our_notes
from .account import Account
from .tables import ReadTable

_IN_WORDS = ("note", "hidden part", "struck part", "footnote", "format words")
_SIGNS = {
    "struck": "struck-through text",
    "unseen": "a value that does not show",
    "ticked": "a ticked box",
    "picture": "a picture",
    "conditional": "a conditional format",
}
_PALE = 0xD0  # the least of red, green and blue
_SURELY_BANDS = 5


class _Style(NamedTuple):
    text: str
    colour: str | None = None  # of a fill, which may be banding
    may_be_the_column_s: bool = True


def words_of(mark: Mark) -> str:
    if mark.kind not in _IN_WORDS:
        return ""
    return without_our_notes(mark.text) if mark.kind == "note" else mark.text


def sign_of(mark: Mark) -> str:
    if mark.kind not in _SIGNS:
        return ""
    return f"{_SIGNS[mark.kind]}: {mark.text.strip()}" if mark.text.strip() else _SIGNS[mark.kind]


def account_for_marks(account: Account, read: ReadTable) -> None:
    sheet = read.sheet
    if not (sheet.marks or sheet.colours or sheet.emphasis):
        return
    headings = headings_of(read.table)
    rows_with: dict[tuple[_Style, int], list[int]] = defaultdict(list)  # by style and column
    for row in read.rows:
        for column, marks in sheet.marks.get(row, {}).items():
            spot = read.spot(row, column)
            for mark in marks:
                account.add_remark(words_of(mark), spot._replace(words=words_of(mark)), headings.get(column, ""))
                if column not in headings:
                    # A text box beside the table may only happen to begin on this row.
                    account.add_remark(words_of(mark), Spot(spot.sheet, spot.cell))
        for style, column in _styles_in(sheet, row):
            rows_with[style, column].append(row)
    marked: dict[str, dict[int, Spot]] = defaultdict(dict)
    for (style, column), rows in rows_with.items():
        if not _is_the_column_s(style, rows, column, read) and not _is_banding(style, rows, read):
            for row in rows:
                marked[style.text].setdefault(
                    row, read.spot(row, column)._replace(shown=f"under {headings.get(column, 'no heading')}")
                )
    for text, spots in marked.items():
        account.add(Unread(MARK, text, spots=list(spots.values())))


def _styles_in(sheet: Sheet, row: int) -> Iterator[tuple[_Style, int]]:
    marks = sheet.marks.get(row, {})
    for column, (fill, font) in sheet.colours.get(row, {}).items():
        is_our_fill = any(OUR_PART in f"\n{each.text}" for each in marks.get(column, ()))
        if fill and not is_our_fill:
            yield _Style(f"a {name_of_colour(fill)} fill ({fill})", fill), column
        if font:
            yield _Style(f"{name_of_colour(font)} text ({font})"), column
    for column, words in sheet.emphasis.get(row, {}).items():
        yield from ((_Style(f"{word} type"), column) for word in sorted(words))
    for column, own in marks.items():
        for mark in own:
            if sign := sign_of(mark):
                # A tick or a strike on every row still says something of each.
                yield _Style(sign, may_be_the_column_s=False), column


def _is_the_column_s(style: _Style, rows: list[int], column: int, read: ReadTable) -> bool:
    """Every filled cell of a column has it, and most of its cells are filled."""
    if not style.may_be_the_column_s or len(rows) < 2 or len(rows) * 2 <= len(read.rows):
        return False
    is_short_log = len(read.rows) < _SURELY_BANDS and "voltage" not in read.table.header.columns
    if is_short_log and style.colour and min(bytes.fromhex(style.colour)) < _PALE:
        return False  # the plant's other conduits lack it
    having = set(rows)
    return all(row in having for row in read.rows if column in read.sheet.rows[row])


def _is_banding(style: _Style, rows: list[int], read: ReadTable) -> bool:
    """Every other row has the fill. Over a few rows that may be chance, unless the fill is pale."""
    if not style.colour or len(rows) < 2 or (len(rows) < _SURELY_BANDS and min(bytes.fromhex(style.colour)) < _PALE):
        return False
    in_order = sorted([*read.rows, *read.table.aside])
    by_place = [[row for row in in_order[start::2] if row in read.rows] for start in (0, 1)]
    by_number = [[row for row in in_order if row in read.rows and row % 2 == odd] for odd in (0, 1)]
    return sorted(rows) in (*by_place, *by_number)
