"""A sheet's tables with all that was read of them. One table may be read both as a list and as decisions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import islice

from ...engine.facts.unread import Spot
from ..formats.sheet import Cell, Sheet, address
from ..reading.form import Field
from ..reading.profile import Profile
from ..reading.tables import Table
from .account import Read


@dataclass
class ReadTable:
    table: Table
    profile: Profile
    rows: dict[int, tuple[str, int]] = field(default_factory=dict)  # by number, its kind and its index there
    fields: dict[int, Field] = field(default_factory=dict)  # by column, what it was read as
    ignored: set[tuple[int, int]] = field(default_factory=set)  # by row and column, values that were of no use

    @property
    def sheet(self) -> Sheet:
        return self.table.sheet

    @property
    def more_rows(self) -> list[int]:
        """Those that only another reading of the table has. They come last in `rows`."""
        return list(islice(self.rows, len(self.table.rows), None))

    def cells_in(self, column: int) -> list[Cell | None]:
        """A cell for each of `rows`."""
        return self.table.cells_in(column) + self.sheet.column(column, self.more_rows)

    def spot(self, row: int, column: int, shown: str = "", words: str = "") -> Spot:
        kind, at = self.rows[row]
        return Spot(self.table.sheet.name, address(row, column), kind, at, (), shown, words)


def tables_on(sheet: Sheet, read: Mapping[str, Read]) -> list[ReadTable]:
    tables: dict[tuple[int, bool], ReadTable] = {}
    for kind, (records, _) in read.items():
        for table in records.distinct_tables:
            if table.sheet is not sheet:
                continue
            whole = tables.setdefault((table.header.bottom, table.headless), ReadTable(table, records.form.profile))
            for index, row in enumerate(table.rows, table.start):
                whole.rows.setdefault(row, (kind, index))
            for name, column in table.header.columns.items():
                each = records.form.by_name[name]
                for own in (
                    column,
                    *table.header.reserves.get(name, ()),
                    *(table.header.repeats if each.repeats else ()),
                ):
                    whole.fields.setdefault(own.number, each)
                if each.unused:
                    failed = (index for index in records.reported[name] if index in table.indexes)
                    whole.ignored |= {(records.rows[index], column.number) for index in failed}
    return list(tables.values())
