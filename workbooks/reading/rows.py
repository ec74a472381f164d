"""Settles which rows a table has, and what stands in them, before any cell is parsed."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from functools import partial

from ...engine.findings import Finding, finding
from ...engine.results import SetAside
from ..formats.sheet import Cell, Marked, address, rows_having, shown
from .form import Form
from .profile import NOT_A_CONDUIT, key
from .tables import Table


def apply_merges(table: Table) -> Iterator[Finding]:
    """A cell merged down applies to each of its rows. One merged across does not fill its neighbours."""
    sheet = table.sheet
    for merge in sheet.merges:
        rows = table.rows[bisect_left(table.rows, merge.top + 1) : bisect_right(table.rows, merge.bottom)]
        cell = sheet.rows.get(merge.top, {}).get(merge.left)
        if cell is None or not rows or merge.top <= table.header.bottom:
            continue
        for row in rows:
            own = sheet.rows[row].setdefault(merge.left, cell)
            if own != cell:
                sheet.rows[row][merge.left] = Marked("covered", shown(own))
        place, value = address(merge.top, merge.left), shown(cell)[:200]
        yield (finding("cells-merged", sheet.name, place, None, value, range=merge, count=len(rows) + 1))


def set_aside(table: Table, form: Form) -> list[SetAside]:
    """Takes out the rows that the profile says are not conduits."""
    sheet, found = table.sheet, dict[int, SetAside]()
    ids = table.header.columns.get(form.noun)
    for column, heading in table.header.headings.items():
        words = {word for word, means in form.profile.words_under(heading).items() if means == NOT_A_CONDUIT}
        if not words:
            continue
        for row, cell in rows_having(table.rows, sheet.column(column, table.rows), partial(_is_among, words)).items():
            if _is_trusted(table, row, column):
                name = sheet.rows[row].get(ids.number) if ids else None
                found[row] = SetAside(
                    sheet.name, row, None if name is None else shown(name).strip(), heading, shown(cell).strip()
                )
    table.aside = sorted(found)
    table.rows = [row for row in table.rows if row not in found] if found else table.rows
    return [found[row] for row in table.aside]


def _is_among(words: set[str], cell: Cell) -> bool:
    return key(cell) in words


def _is_trusted(table: Table, row: int, column: int) -> bool:
    """A word in a shifted line is not, nor is one that is struck through."""
    sheet, header = table.sheet, table.header
    most_fields = max(sheet.field_counts.get(header.bottom, 0), max(header.headings) + 1)
    struck = any(each.kind == "struck" for each in sheet.marks.get(row, {}).get(column, ()))
    return sheet.field_counts.get(row, 0) <= most_fields and not struck


def count_set_aside(rows: list[SetAside]) -> Iterator[Finding]:
    for (sheet, heading, value), count in Counter((each.sheet, each.heading, each.value) for each in rows).items():
        yield finding("rows-set-aside", sheet, value=value, heading=heading, count=f"{count:,}")
