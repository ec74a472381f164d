"""The doubts in a conduit's own row: its other columns, and the marks on its cells."""

import re
from collections.abc import Container, Mapping
from itertools import count, product
from operator import eq

from ...engine.conduit import SORTING
from ..formats.sheet import Cell, Merge, address, shown
from ..reading.tables import Table
from .cells import readings
from .collector import Collector, is_remark, place_in
from .legends import read_legend
from .remarks import PULLED_BY, OtherReading
from .roles import VALUES, Role, is_bare_measure

_DECIDING = ("conduit", *SORTING, "damage", "pullby", "decision", "approved_by", "replaced_on")
_WITHDRAWN = {
    "struck": "is struck through",
    "unseen": "has a value that does not show",
    "stale": "is a formula, and the workbook was saved without calculating it",
}


def headings_of(table: Table) -> dict[int, str]:
    """A heading that is merged over several columns heads them all."""
    headings = dict(table.header.headings)
    for merge in table.sheet.merges:
        if table.header.top <= merge.bottom <= table.header.bottom and merge.left in headings:
            for column in range(merge.left + 1, min(merge.right, merge.left + 20) + 1):
                headings.setdefault(column, headings[merge.left])
    return headings


def other_columns(collector: Collector, table: Table, about_others: Mapping[int, Container[int]]) -> None:
    """`about_others` has, by column, the rows in which it speaks of another conduit than the row's own."""
    headings = headings_of(table)
    for column, cells in table.carried.items():
        heading = headings.get(column, "")
        role = collector.role(heading)
        if role.kind == "either" and "damage" in table.header.columns:
            role = Role("pullby")
        if column in about_others:
            cells = [None if row in about_others[column] else cell for row, cell in zip(table.rows, cells, strict=True)]
        if role.kind == "other" and is_bare_measure(heading):
            for each in _measured_again(table, column):
                _read_column(collector, table, column, heading, each, cells)
        else:
            said = cells if role.kind == "rival" else without_dittos(cells)
            _read_column(collector, table, column, heading, role, said)


def _read_column(
    collector: Collector, table: Table, column: int, heading: str, role: Role, cells: list[Cell | None]
) -> None:
    # Most columns have few distinct values, and most values say nothing.
    said = {
        cell: (readings(role, collector.in_our_words(heading, cell), table.decimal), is_remark(role, cell))
        for cell in set(cells)
        if cell is not None
    }
    telling, sheet = {cell for cell, (found, remark) in said.items() if found or remark}, table.sheet
    if not telling:
        return
    for at, cell in enumerate(cells):
        if cell is None or cell not in telling:
            continue
        # A legend may only happen to stand beside this row.
        if heading or not read_legend(collector, sheet, table.rows[at], column, shown(cell)):
            collector.take([table.start + at], *said[cell], sheet, address(table.rows[at], column), heading, cell, role)


def _measured_again(table: Table, column: int) -> list[Role]:
    """Another length. Beside the fill it may be another fill, and is whichever it agrees with more often."""
    fill, length = (table.header.columns.get(name) for name in ("fill_percent", "length_ft"))
    roles = []
    if length:
        roles.append(Role("rival", "length_ft", length.unit))
    if fill and fill.number == column - 1:
        roles.append(Role("rival", "fill_percent"))
    agreeing = {each: sum(map(eq, table.carried[column], table.used[each.field])) for each in roles}
    return [each for each in roles if agreeing[each] == max(agreeing.values())] or [Role("other")]


def without_dittos(cells: list[Cell | None]) -> list[Cell | None]:
    """A ditto mark says what the last filled cell above it says."""
    short = (each for each in set(cells) if isinstance(each, str) and len(each) < 16)
    dittos = {each for each in short if each.strip() == '"' or each.strip().lower() in VALUES["ditto"]}
    if not dittos:
        return cells
    said, above = list[Cell | None](), None
    for cell in cells:
        if cell in dittos:
            cell = above
        elif cell is not None:
            above = cell
        said.append(cell)
    return said


def _deciding_columns(table: Table) -> dict[int, str]:
    return {column.number: name for name, column in table.header.columns.items() if name in _DECIDING}


def marks(collector: Collector, table: Table) -> None:
    """Notes, ticks and strikes in the conduits' rows."""
    sheet, headings, fields = table.sheet, headings_of(table), _deciding_columns(table)
    for index, row in enumerate(table.rows, table.start):
        if row not in sheet.marks:
            continue
        collector.read_marks([index], sheet, row, headings)
        read = fields | {own[row].number: name for name, own in table.fallen_back.items() if row in own}
        for column in read.keys() & sheet.marks[row].keys():
            for mark in sheet.marks[row][column]:
                if mark.kind in _WITHDRAWN and (column in sheet.rows[row] or mark.kind == "stale"):
                    _withdraw(collector, table, [index], read[column], row, column, _WITHDRAWN[mark.kind])
    _hidden_pullbys(collector, table)


def _hidden_pullbys(collector: Collector, table: Table) -> None:
    pullby = table.header.columns.get("pullby")
    if not pullby or pullby.number not in table.sheet.hidden_columns:
        return
    for index, row in enumerate(table.rows, table.start):
        if pullby.number in table.sheet.rows[row]:
            _withdraw(collector, table, [index], "pullby", row, pullby.number, "is in a hidden column")


def merges(collector: Collector, table: Table) -> None:
    """A value that a merge covers does not show. A merged cell that is struck through is so for all its rows."""
    sheet, fields = table.sheet, _deciding_columns(table)
    if not sheet.merges:
        return
    indexes = dict(zip(table.rows, count(table.start)))
    for merge in sheet.merges:
        rows = [row for row in range(merge.top, min(merge.bottom, table.rows[-1]) + 1) if row in indexes]
        for column, row in product(fields, rows):
            if column in sheet.rows[row] and _covers(table, merge, row, column):
                how = f"is covered by the merged cell {merge}"
                _withdraw(collector, table, [indexes[row]], fields[column], row, column, how)
        if merge.left not in fields:
            continue
        below = [indexes[row] for row in rows if row > merge.top]
        for mark in sheet.marks.get(merge.top, {}).get(merge.left, ()):
            if mark.kind in _WITHDRAWN:
                _withdraw(collector, table, below, fields[merge.left], merge.top, merge.left, _WITHDRAWN[mark.kind])


def _covers(table: Table, merge: Merge, row: int, column: int) -> bool:
    """Of a cell in one of the merge's rows. A value merged down has already been weighed against those it covers."""
    if column != merge.left:
        return merge.left < column <= merge.right
    top_is_a_value = merge.top > table.header.bottom and merge.left in table.sheet.rows.get(merge.top, {})
    return row > merge.top and not top_is_a_value


def weight_fractions(collector: Collector, table: Table) -> None:
    """A share of the weight that was pulled by shows a pullby, where the row says that none occurred."""
    records = collector.records
    if not {"pullby", "weight_fraction"} <= table.used.keys():
        return
    for index in table.indexes:
        if records.values["pullby"][index] != "no":
            continue
        place, text = records.cell_of(index, "weight_fraction")
        # Also a fraction that cannot be read, such as 'about 0.5'.
        if text and re.search("[1-9]", text):
            says = f"{place_in(table.sheet, place)} gives a pullby weight fraction of {text}"
            collector.offer([index], [PULLED_BY], says, table.sheet, place, text)


def _withdraw(
    collector: Collector, table: Table, indexes: list[int], name: str, row: int, column: int, how: str
) -> None:
    place, cell = address(row, column), table.sheet.rows.get(row, {}).get(column, "")
    other = "yes" if name in ("damage", "pullby") else None
    says = f"{place_in(table.sheet, place)} {how}"
    collector.offer(indexes, [OtherReading(name, other, "value-withdrawn")], says, table.sheet, place, shown(cell))
