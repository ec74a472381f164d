"""The cables of a conduit list that has a row for each cable."""

from collections.abc import Callable, Mapping, Sequence

from ...engine.deciding.doubts import Doubt
from ...engine.facts.schedule import CableRow, Raceway
from ...engine.findings import Finding, Refusal
from ..conduit_list import ReadList
from ..formats.sheet import Cell, Sheet
from ..forms.cables import is_not_given
from ..reading import schema
from ..reading.form import FALLBACK, PROFILED, Form
from ..reading.header import Column
from ..reading.parsing import records_of
from ..reading.records import Records
from ..reading.tables import Table
from .routes import names_in
from .schedule import rows_of


def cables_in_list(read: ReadList, form: Form) -> "ListedCables | None":
    """`form` is the schedule's, under the file's profile. None where the list names no cables."""
    conduits = read.records
    sheets = [sheet for table in conduits.distinct_tables if (sheet := _as_schedule(table, conduits, form))]
    if not sheets:
        return None
    try:
        records = records_of(sheets, [], form)
    except Refusal:
        return None  # the list is still read, and the review asks about these columns
    schema.validate(records)
    records.settle_order_of_dates()
    listed = ListedCables(records, read)
    return listed if listed.rows else None


def _as_schedule(table: Table, conduits: Records, form: Form) -> Sheet | None:
    """A sheet with only the conduits' ids and the columns that are plainly a cable's, each cell in its own place."""
    header = table.header
    if table.headless or header.refusal(table.sheet):
        return None
    columns: dict[str, Column] = {}
    for number, heading in header.headings.items():
        match = form.match(heading) if number in table.carried else None
        if (
            match
            and match.rank != FALLBACK
            and match.field.name not in ("unit", "raceways", "sequence", "length_unit", "from_end", "to_end")
        ):
            columns.setdefault(match.field.name, Column(number, heading, match.unit, match.rank <= PROFILED))
    # Inspections and work orders name only some cables, so there an id alone makes no cable list.
    is_a_list = "diameter_in" in conduits.values
    if "cable" not in columns or (not is_a_list and columns.keys().isdisjoint(("outside_diameter_in", "pulled_on"))):
        return None
    if "outside_diameter_in" in columns and _is_the_conduits(columns["outside_diameter_in"], table, conduits):
        del columns["outside_diameter_in"]
    headings: dict[int, Cell] = {each.number: each.heading for each in columns.values()}
    headings[header.columns["conduit"].number] = form.by_name["raceways"].title
    rows = {header.bottom: headings}
    for row in table.rows:
        if columns["cable"].number in table.sheet.rows[row]:
            rows[row] = {number: cell for number, cell in table.sheet.rows[row].items() if number in headings}
    return Sheet(table.sheet.name, rows)


def _is_the_conduits(diameters: Column, table: Table, conduits: Records) -> bool:
    """A conduit's own outside diameter is a little above its trade size, and a cable's never is."""
    if diameters.profiled or "diameter_in" not in conduits.values or "cable" in conduits.form.words(diameters.heading):
        return False
    sizes = (conduits.values["diameter_in"][index] for index in table.indexes)
    cells = table.carried[diameters.number]
    inches = {"mm": 25.4, "cm": 2.54}.get(diameters.unit or "", 1)
    pairs = [(_number(cell) / inches, size) for cell, size in zip(cells, sizes, strict=True) if size and _number(cell)]
    return bool(pairs) and all(size < outside < size + 1 for outside, size in pairs)


def _number(cell: object) -> float:
    try:
        return float(str(cell).replace(",", "."))
    except ValueError:
        return 0


class ListedCables:
    gives_routes = False

    def __init__(self, records: Records, read: ReadList) -> None:
        self.records, conduits = records, read.records
        places = {
            (table.sheet.name, row): at
            for at, (table, row) in enumerate(zip(conduits.tables, conduits.rows, strict=True))
        }
        indexes = [places[table.sheet.name, row] for table, row in zip(records.tables, records.rows, strict=True)]
        names = [conduits.values["conduit"][index] for index in indexes]
        records.values["unit"] = [read.listed.conduits[index].unit for index in indexes]
        routes = [(Raceway(name),) if name else () for name in names]
        self._indexes: list[int] = []
        rows = []
        for index, row in enumerate(rows_of(records, routes, set())):
            # One cell may name all the cables of the conduit.
            for name in names_in(row.cable or ""):
                if row.raceways and not is_not_given(name):
                    rows.append(row._replace(cable=name))
                    self._indexes.append(index)
        self.rows: Sequence[CableRow] = rows
        units = (read.implied_units.get(indexes[index]) for index in self._indexes)
        self.implied_units = {at: unit for at, unit in enumerate(units) if unit}
        self.doubts: Mapping[int, Sequence[Doubt]] = {}  # the list's own reader has collected them

    @property
    def findings(self) -> list[Finding]:
        """Those on a row that gives no cable bear on nothing."""
        places = {index: at for at, index in enumerate(self._indexes)}
        found = self.records.sorted_findings()
        return [each._replace(record=places[each.record]) for each in found if each.record in places]

    def more_routes(self, is_a_conduit: Callable[[str], bool]) -> dict[int, tuple[Raceway, ...]]:
        return {}

    def cell(self, index: int, name: str) -> tuple[str | None, str, str | None]:
        at = self._indexes[index]
        return self.records.tables[at].sheet.name, *self.records.cell_of(at, name)
