"""Doubts about what a number measures: a unit stated somewhere, or a value at odds with its own column."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from ...engine.conduit import route_total
from ...engine.deciding.doubts import Doubt
from ...engine.results import Remark
from ..formats.sheet import Cell, Sheet, address, shown
from ..forms.conduits import CONDUITS
from ..reading.profile import key
from ..reading.tables import Table
from ..reading.units import stated_multiple, stated_unit
from ..reading.values import INCHES_PER, Context, Fault, quantity, typed, unit_named
from ..words import word_lists
from .collector import Collector, place_in, quoted
from .remarks import OtherReading
from .roles import HEADINGS, NOT_RIVALS, RIVALS, Role

_PLAUSIBLE = word_lists("columns")["plausible"]
_OTHER_THINGS = frozenset(word_lists("spellings")["statements"]["about_other_things"]) | {"elev", "el"}
_LOW_LEVELS = OtherReading("voltage", "V4"), OtherReading("voltage", "V3")


class Statement(NamedTuple):
    sheet: Sheet
    cell: str  # empty for text outside the cells
    text: str

    @property
    def gives_a_scale(self) -> bool:
        return bool(stated_unit(self.text, of_lengths=True) or stated_multiple(self.text))


def _quantities(table: Table, name: str) -> tuple[list[Cell | None], dict[Cell | None, tuple[float, str | None]]]:
    """A field's cells, and the number and own unit of each that has one."""
    cells, found = table.used.get(name, []), dict[Cell | None, tuple[float, str | None]]()
    for cell in set(cells):
        if cell is not None:
            with suppress(Fault):
                found[cell] = quantity(cell, Context(decimal=table.decimal))
    return cells, found


class Lengths:
    """A table's lengths, to be read in another unit."""

    def __init__(self, collector: Collector, table: Table) -> None:
        self._collector, self._table = collector, table
        self._cells, self.quantities = _quantities(table, "length_ft")
        self.unit = table.header.columns["length_ft"].unit

    def doubt(
        self, places: Iterable[int], unit: str, says: str, sheet: Sheet, cell: str, value: str, multiple: int = 1
    ) -> None:
        if unit == (self.unit or "ft") and multiple == 1:
            return
        for at in places:
            number, own = self.quantities.get(self._cells[at], (0, "none"))
            if own is None:
                reading = OtherReading("length_ft", number * multiple * INCHES_PER[unit] / 12, "unit-doubtful")
                self._collector.offer([self._table.start + at], [reading], says, sheet, cell, value)


def units(collector: Collector, table: Table, statements: list[Statement], remarks: list[Remark]) -> None:
    """Another unit for the lengths, wherever it is stated. A profile that gives the unit settles it."""
    column_of_units, own = table.header.columns.get("length_unit"), table.header.columns["length_ft"]
    if column_of_units and column_of_units.profiled:
        return
    lengths = Lengths(collector, table)
    if not (own.profiled and own.unit):
        _units_in_statements(table, lengths, statements)
    _units_in_columns(collector, table, lengths)
    _units_in_remarks(table, lengths, remarks)
    if not lengths.unit:
        _units_of_other_lengths(table, lengths)


def _units_in_statements(table: Table, lengths: Lengths, statements: list[Statement]) -> None:
    for sheet, cell, text in statements:
        unit, multiple = stated_unit(text, of_lengths=True), stated_multiple(text)
        if unit or multiple:
            says = f"{place_in(sheet, cell) if cell else 'Text around the table'} says {quoted(text)}"
            lengths.doubt(range(len(table.rows)), unit or "ft", says, sheet, cell, text, multiple or 1)


def _units_in_columns(collector: Collector, table: Table, lengths: Lengths) -> None:
    sheet = table.sheet
    for column, at, source, unit in _unit_cells(table):
        if collector.role(table.header.headings.get(column, "")).kind == "settled":
            continue
        place, text = address(table.rows[source], column), shown(sheet.rows[table.rows[source]][column])
        lengths.doubt([at], unit, f"{place_in(sheet, place)} gives the unit {quoted(text)}", sheet, place, text)


def _units_in_remarks(table: Table, lengths: Lengths, remarks: list[Remark]) -> None:
    sheet = table.sheet
    for remark in remarks:
        if unit := stated_unit(remark.text, of_lengths=False):
            says = f"{place_in(sheet, remark.cell)} says {quoted(remark.text)}"
            lengths.doubt([remark.record - table.start], unit, says, sheet, remark.cell, remark.text)


def _units_of_other_lengths(table: Table, lengths: Lengths) -> None:
    """Under a heading with no unit, one length in metres or yards shows that all may be."""
    foreign = {cell: unit for cell, (_, unit) in lengths.quantities.items() if unit in ("m", "yd")}
    if not foreign:
        return
    at, first = next((at, cell) for at, cell in enumerate(table.used["length_ft"]) if cell in foreign)
    place, text = address(table.rows[at], table.header.columns["length_ft"].number), shown(first or "")
    says = f"The heading gives no unit, and {place_in(table.sheet, place)} is {quoted(text)}"
    lengths.doubt(range(len(table.rows)), foreign[first] or "m", says, table.sheet, place, text)


def _unit_cells(table: Table) -> Iterator[tuple[int, int, int, str]]:
    """For each row under a unit: the column, the row's place, that of the row that gives the unit, and the unit."""
    columns = dict(table.carried)
    for name in {"unit", "length_unit"} & table.used.keys():
        columns[table.header.columns[name].number] = table.used[name]
    for column, cells in columns.items():
        distinct = set(cells) - {None}
        named = {
            cell: unit for cell in distinct if isinstance(cell, str) and len(cell) < 14 and (unit := unit_named(cell))
        }
        words = set(CONDUITS.words(table.header.headings.get(column, "")))
        if not named or words & _OTHER_THINGS:
            continue
        beside = column == table.header.columns["length_ft"].number + 1
        sure = words & (HEADINGS["units"] | RIVALS["length_ft"]) or (
            len(named) == len(distinct) and (beside or len(named) > 1)
        )
        source = None
        for at, cell in enumerate(cells):
            if cell is not None:
                source = at  # a unit stands for the empty cells below it
            if source is None:
                continue
            said = cells[source]
            if isinstance(said, str) and said in named and (sure or said.strip() not in _PLAUSIBLE["other_words"]):
                yield column, at, source, named[said]


def implausible(collector: Collector, table: Table) -> None:
    """Values that are at odds with a conduit's size, or with the rest of their column."""
    _too_short(collector, table)
    says = "The other fills are fractions, so this one may be over 100%"
    _doubt_cells(collector, table, "fill_percent", _ratios_among_fractions(table), says)
    says = "The other voltages are in volts or kilovolts, so this may be no level"
    _doubt_cells(collector, table, "voltage", _levels_among_volts(collector, table), says)


def _doubt_cells(
    collector: Collector, table: Table, name: str, others: dict[Cell | None, float | None], says: str
) -> None:
    """`others` has each suspect cell of the field, with its other reading."""
    if not others:
        return
    for index, cell in enumerate(table.used[name], table.start):
        if cell in others:
            collector.doubts[index].append(Doubt(name, others[cell], "value-implausible", says))


def _too_short(collector: Collector, table: Table) -> None:
    lengths, shortest = collector.records.values["length_ft"], _PLAUSIBLE["shortest_ft"]
    for index in table.indexes:
        length = lengths[index]
        if length is not None and length < shortest:
            says = f"A length of {length * 12:.2g} in is too short for a conduit, so its unit may be wrong"
            collector.doubts[index].append(Doubt("length_ft", None, "value-implausible", says))


def _ratios_among_fractions(table: Table) -> dict[Cell | None, float | None]:
    """A fill such as 1.04, where at least half of the others are fractions. Each comes with its percentage."""
    cells, fills = _quantities(table, "fill_percent")
    bare = {cell: number for cell, (number, unit) in fills.items() if not unit}
    ratios: dict[Cell | None, float | None] = {cell: number * 100 for cell, number in bare.items() if 1 < number <= 2}
    if not ratios:
        return {}
    fractions = sum(cell in bare and bare[cell] <= 1 for cell in cells)
    others = sum(cell in fills and cell not in ratios for cell in cells)
    return ratios if fractions >= max(others / 2, 1) else {}


def _levels_among_volts(collector: Collector, table: Table) -> dict[Cell | None, float | None]:
    """A voltage such as 5, among 125 and 480. What it stands for is not known."""
    if "voltage" not in table.used:
        return {}
    cells, quantities = _quantities(table, "voltage")
    coded = collector.records.form.profile.words_under(table.header.columns["voltage"].heading)
    numbers = {cell: number for cell, (number, _) in quantities.items() if key(cell or "") not in coded}
    levels = {cell: number for cell, number in numbers.items() if number <= 5 and number % 1 == 0}
    in_volts = {cell for cell, number in numbers.items() if number in (*_PLAUSIBLE["volts"], *_PLAUSIBLE["kilovolts"])}
    if not in_volts:
        return {}
    # One stray 480 among levels shows nothing about the others, unless they are all 5, which would exempt them.
    mostly_volts = sum(cell in in_volts for cell in cells) >= max(sum(cell in levels for cell in cells), 2)
    return dict.fromkeys(levels) if mostly_volts or set(levels.values()) == {5} else {}


def low_voltages(collector: Collector, table: Table) -> None:
    """V5 is exempt as medium voltage, so V3 or 480 V beside it offers another level."""
    levels = collector.records.values["voltage"][table.start : table.start + len(table.rows)]
    for column, cells in table.carried.items():
        heading = table.header.headings.get(column, "")
        words = set(CONDUITS.words(heading))
        is_service = words & HEADINGS["service"] and not words & NOT_RIVALS["voltage"] - {"kv"}
        if not is_service or collector.role(heading).kind == "settled":
            continue
        for at, cell in enumerate(cells):
            if levels[at] == "V5" and cell is not None and _is_low(typed(shown(cell))):
                place = address(table.rows[at], column)
                collector.take([table.start + at], _LOW_LEVELS, False, table.sheet, place, heading, cell, Role("rival"))


def _is_low(text: str) -> bool:
    number = re.match(r"(\d+(?:\.\d+)?)(?: ?k?v|$)", text)
    if not number:
        return bool(re.fullmatch(r"v[1-4]", text))
    value = float(number[1])
    return (value in _PLAUSIBLE["volts"] and value <= _PLAUSIBLE["low_volts"]) or (
        value in _PLAUSIBLE["kilovolts"] and value < 1
    )


def routes(collector: Collector, table: Table) -> None:
    """A route that does not add up to the length offers another."""
    records = collector.records
    if "route" not in table.used:
        return
    for index in table.indexes:
        length, route = records.values["length_ft"][index], records.values["route"][index]
        if not length or not route:
            continue
        total = route_total(route, "ft")
        if abs(total - length) <= max(_PLAUSIBLE["route_ft"], _PLAUSIBLE["route_share"] * length):
            continue
        records.report(index, "route", "route-differs", total=f"{total:g}", length=f"{length:g}")
        if total:
            cell, text = records.cell_of(index, "route")
            says = f"The route in {place_in(table.sheet, cell)} adds up to {total:g} ft"
            collector.offer([index], [OtherReading("length_ft", total)], says, table.sheet, cell, text or "")
