"""Writes tables as the sheets of a workbook, laid out for the screen and for paper."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ..report import TONED_FIELDS, TONES, Paper, Table, figure
from .book import Book, Page, packed
from .paper import in_one_line, set_up_paper

ROWS_PER_SHEET = 1_048_000
SAMPLE_ROWS = 1_000
WIDEST = 40  # characters
_COLOURS = {
    "bad": ("#FADBD8", "#922B21"),
    "good": ("#D5F0DC", "#145A32"),
    "doubt": ("#FDEBC0", "#7A4B00"),
    "plain": ("#E5E8EB", "#39424C"),
}
_HEADING = {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#1F3A5F", "font_color": "white"}


class _Column(NamedTuple):
    width: float
    style: dict[str, Any]
    lines: list[int]  # that each of the first rows takes


def workbook_bytes(tables: Iterable[Table], paper: Paper = Paper()) -> bytes:  # noqa: B008 - it cannot be changed
    book = Book(in_one_line(paper.title)[:200])
    for table in tables:
        for name, rows in _pages(table):
            _add_sheet(book, name, table, rows, paper)
    return packed(book.parts())


def _pages(table: Table) -> Iterator[tuple[str, Sequence[Any]]]:
    """A table longer than a sheet goes on to 'Findings 2'."""
    rows = list(table.rows)
    for page, start in enumerate(range(0, max(len(rows), 1), ROWS_PER_SHEET), 1):
        yield table.title[:28] if page == 1 else f"{table.title[:28]} {page}", rows[start : start + ROWS_PER_SHEET]


def _add_sheet(book: Book, name: str, table: Table, rows: Sequence[Any], paper: Paper) -> None:
    page, titles = book.add_page(name), table.columns()
    # A long list is not wrapped, as it would become too tall to scroll.
    may_wrap = len(rows) < SAMPLE_ROWS or name == "Findings"
    columns = [_measure(table, index, rows[:SAMPLE_ROWS], may_wrap) for index in range(len(titles))]
    widths = [column.width for column in columns]
    if table.notes:
        widths = [width * max(100 / sum(widths), 1) for width in widths]
        _add_notes(page, table.notes, widths)
    top = page.row_count  # the row of headings, from 0
    last_row = top + max(len(rows), 1)
    page.add_rows([titles], [_HEADING | {"align": column.style.get("align", "left")} for column in columns])
    page.add_rows(rows, [column.style for column in columns])
    page.heights.update(_heights(titles, columns, widths, top))
    for index, field in enumerate(table.fields):
        if field in TONED_FIELDS:
            words = {row[index] for row in rows} if len(rows) < SAMPLE_ROWS else set(TONES)
            _colour(book.frame, page.frame, top + 1, last_row, index, words)
    for index, width in enumerate(widths):
        page.frame.set_column(index, index, width)
    page.frame.freeze_panes(top + 1, 0)
    page.frame.autofilter(top, 0, last_row, len(titles) - 1)
    set_up_paper(page.frame, table, paper, top, widths, len(rows))


def _measure(table: Table, index: int, sample: Sequence[Any], may_wrap: bool) -> _Column:
    titles, values = table.columns(), [row[index] for row in sample]
    longest = max((len(figure(value)) for value in set(values)), default=0)
    longest_word = max(map(len, titles[index].split()), default=0)
    widest = WIDEST if len(titles) > 2 else 80 if table.is_signed else 110
    width = min(max(longest * 1.08, longest_word) + 2.5, widest)
    style: dict[str, Any] = {"valign": "top"} if may_wrap else {}
    if _are_numbers(values):
        style |= {"align": "right", "indent": 1}
    if may_wrap and longest > widest - 2:
        return _Column(width, style | {"text_wrap": True}, [lines_of(figure(each), widest - 2) for each in values])
    is_ours = index < len(table.fields)  # a user's own numbers are shown whole
    if is_ours and (code := _number_format(values)):
        style["num_format"] = code
    return _Column(width, style, [1] * len(values))


def lines_of(text: str, width: int) -> int:
    return sum(max(math.ceil(len(line) / width), 1) for line in text.split("\n"))


def _are_numbers(values: list[Any]) -> bool:
    return any(type(each) in (int, float) for each in values) and not any(isinstance(each, str) for each in values)


def _number_format(values: list[Any]) -> str | None:
    """Only numbers with many decimals need one."""
    if not any(isinstance(each, float) and each != round(each, 6) for each in values):
        return None
    largest = max(each or 0 for each in values if not isinstance(each, str))
    return "[=0]0;[<0.0001]0.0E+00;0.0000" if largest < 10 else "0.00"


def _heights(titles: Sequence[str], columns: list[_Column], widths: list[float], top: int) -> dict[int, float]:
    """In points, of each row of more than one line, by its number."""
    title_lines = max(math.ceil(len(title) / max(width - 2, 1)) for title, width in zip(titles, widths, strict=True))
    # The last line of the headings is left to the filter's buttons.
    lines = [title_lines + 1, *map(max, zip(*(column.lines for column in columns), strict=True))]
    return {row: min(15 * count + 2, 400) for row, count in enumerate(lines, top + 1) if count > 1}


def _add_notes(page: Page, notes: Sequence[str], widths: Sequence[float]) -> None:
    """They stand above the headings, with an empty row between. One that opens with a verdict has its colour."""
    for row, text in enumerate(notes):
        style: dict[str, Any] = {"text_wrap": True, "valign": "top"}
        tone = TONES.get(text.partition(":")[0].lower())
        if tone:
            style |= {"bold": True, "font_size": 14, "bg_color": _COLOURS[tone][0], "font_color": _COLOURS[tone][1]}
        page.add_rows([[text]], [style])
        page.frame.merge_range(row, 0, row, max(len(widths) - 1, 1), "")
        lines = math.ceil(len(text) * (1.45 if tone else 1.05) / sum(widths))
        page.heights[row + 1] = min((20 if tone else 15) * lines + 3, 400)
    page.add_rows([[None]], [{}])


def _colour(book: Any, page: Any, top: int, bottom: int, column: int, words: set[Any]) -> None:
    for word in TONES:
        if word not in words:
            continue
        fill, font = _COLOURS[TONES[word]]
        style = book.add_format({"bg_color": fill, "font_color": font})
        page.conditional_format(
            top, column, bottom, column, {"type": "cell", "criteria": "==", "value": f'"{word}"', "format": style}
        )
