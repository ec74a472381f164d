"""Doubts about what a number measures: a unit stated somewhere, or a value at odds with its own column."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from ...engine.conduit import route_total
from ...engine.deciding.doubts import Doubt
from ..formats.sheet import Cell, Sheet, address, shown
from ..forms.conduits import CONDUITS
from ..reading.profile import key
from ..reading.tables import Table
from ..reading.units import stated_multiple, stated_unit
from ..reading.values import INCHES_PER, Context, Fault, quantity, typed, unit_named
from ..words import word_lists
from .collector import Collector, place_in, quoted
from .remarks import Reading
from .roles import HEADINGS, NOT_RIVALS, RIVALS, Role

_PLAUSIBLE = word_lists("columns")["plausible"]
_OTHER_THINGS = frozenset(word_lists("spellings")["statements"]["about_other_things"]) | {"elev", "el"}
Statement = tuple[Sheet, str, str]  # a sheet, a cell (empty for text outside the cells), and its text


def _quantities(table: Table, name: str) -> tuple[list[Cell | None], dict[Cell | None, tuple[float, str | None]]]:
    """A field's cells, and the number and own unit of each that has one."""
    cells, found = table.used.get(name, []), {}
    for cell in set(cells):
        if cell is not None:
            with suppress(Fault):
                found[cell] = quantity(cell, Context(decimal=table.decimal))
    return cells, dict(found.items())


class Lengths:
    """A table's lengths, to be read in another unit."""

    def __init__(self, collector: Collector, table: Table) -> None:
        self._collector, self._table = collector, table
        self._cells, self.quantities = _quantities(table, "length_ft")
        self.unit = table.header.columns["length_ft"].unit

    def doubt(
        self, places: Iterable[int], unit: str, says: str, sheet: Sheet, cell: str, value: str, multiple: int = 1
    ) -> None:
        for at in places if (unit, multiple) != (self.unit or "ft", 1) else ():
            number, own = self.quantities.get(self._cells[at], (0, "none"))
            if own is None:
                reading = Reading("length_ft", number * multiple * INCHES_PER[unit] / 12, "unit-doubtful")
                self._collector.offer([self._table.start + at], [reading], says, sheet, cell, value)


def units(collector: Collector, table: Table, statements: list[Statement]) -> None:
    lengths, sheet, everywhere = Lengths(collector, table), table.sheet, range(len(table.rows))
    column_of_units, own = table.header.columns.get("length_unit"), table.header.columns["length_ft"]
    if column_of_units and column_of_units.profiled:
        return
    for other, cell, text in () if own.profiled and own.unit else statements:
        unit, multiple = stated_unit(text, of_lengths=True), stated_multiple(text)
        if unit or multiple:
            says = f"{place_in(other, cell) if cell else 'Text around the table'} says {quoted(text)}"
            lengths.doubt(everywhere, unit or "ft", says, other, cell, text, multiple or 1)
    for column, at, source, unit in _unit_cells(table):
        if collector.role(table.header.headings.get(column, "")).kind == "settled":
            continue
        place, text = address(table.rows[source], column), shown(sheet.rows[table.rows[source]][column])
        lengths.doubt([at], unit, f"{place_in(sheet, place)} gives the unit {quoted(text)}", sheet, place, text)
    for remark in collector.remarks:
        if remark.record - table.start in everywhere and (unit := stated_unit(remark.text, of_lengths=False)):
            says = f"{place_in(sheet, remark.cell)} says {quoted(remark.text)}"
            lengths.doubt([remark.record - table.start], unit, says, sheet, remark.cell, remark.text)
    foreign = {cell: unit for cell, (_, unit) in lengths.quantities.items() if unit in ("m", "yd")}
    if foreign and not lengths.unit:
        at, first = next((at, cell) for at, cell in enumerate(table.used["length_ft"]) if cell in foreign)
        place, text = address(table.rows[at], table.header.columns["length_ft"].number), shown(first or "")
        says = f"The heading gives no unit, and {place_in(sheet, place)} is {quoted(text)}"
        lengths.doubt(everywhere, foreign[first] or "m", says, sheet, place, text)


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
            source = source if cell is None else at  # a unit stands for the empty cells below it
            said = cells[source] if source is not None else None
            if (
                source is not None
                and isinstance(said, str)
                and said in named
                and (sure or said.strip() not in _PLAUSIBLE["other_words"])
            ):
                yield column, at, source, named[said]


def implausible(collector: Collector, table: Table) -> None:
    def doubt(name: str, suspects: dict[Cell | None, float | None], says: str) -> None:
        for index, cell in enumerate(table.used[name] if suspects else (), table.start):
            if cell in suspects:
                collector.doubts[index].append(Doubt(name, suspects[cell], "value-implausible", says))

    shortest = _PLAUSIBLE["shortest_ft"]
    for index, length in enumerate(
        collector.records.values["length_ft"][table.start :][: len(table.rows)], table.start
    ):
        if length is not None and length < shortest:
            says = f"A length of {length * 12:.2g} in is too short for a conduit, so its unit may be wrong"
            collector.doubts[index].append(Doubt("length_ft", None, "value-implausible", says))
    cells, fills = _quantities(table, "fill_percent")
    if ratios := {cell: number * 100 for cell, (number, unit) in fills.items() if 1 < number <= 2 and not unit}:
        fractions = {cell for cell, (number, unit) in fills.items() if number <= 1 and not unit}
        if sum(cell in fractions for cell in cells) >= max(
            sum(cell in fills and cell not in ratios for cell in cells) / 2, 1
        ):
            doubt("fill_percent", dict(ratios), "The other fills are fractions, so this one may be over 100%")
    cells, numbers = _quantities(table, "voltage")
    words = collector.records.form.profile.words_under(table.header.columns["voltage"].heading)
    numbers = {cell: each for cell, each in numbers.items() if key(cell or "") not in words}
    levels = {cell: number for cell, (number, _) in numbers.items() if number <= 5 and number % 1 == 0}
    in_volts = {
        cell for cell, (number, _) in numbers.items() if number in (*_PLAUSIBLE["volts"], *_PLAUSIBLE["kilovolts"])
    }
    volts = sum(cell in in_volts for cell in cells) if in_volts else 0
    # One stray 480 among levels shows nothing about the others, unless they are all 5, which would exempt them.
    if volts and (set(levels.values()) == {5} or volts >= max(sum(cell in levels for cell in cells), 2)):
        doubt("voltage", dict.fromkeys(levels), "The other voltages are in volts or kilovolts, so this may be no level")


def low_voltages(collector: Collector, table: Table) -> None:
    """V5 is exempt as medium voltage, so V3 or 480 V beside it offers another level."""
    levels = collector.records.values["voltage"][table.start : table.start + len(table.rows)]
    for column, cells in table.carried.items():
        heading = table.header.headings.get(column, "")
        words = set(CONDUITS.words(heading))
        is_service = words & HEADINGS["service"] and not words & NOT_RIVALS["voltage"] - {"kv"}
        for at, cell in enumerate(cells) if is_service and collector.role(heading).kind != "settled" else ():
            if levels[at] == "V5" and cell is not None and _is_low(typed(shown(cell))):
                place, found = address(table.rows[at], column), (Reading("voltage", "V4"), Reading("voltage", "V3"))
                collector.take([table.start + at], found, False, table.sheet, place, heading, cell, Role("rival"))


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
    for index in range(table.start, table.start + len(table.rows)) if "route" in table.used else ():
        length, total = records.values["length_ft"][index], route_total(records.values["route"][index], "ft")
        if (
            length
            and records.values["route"][index]
            and abs(total - length) > max(_PLAUSIBLE["route_ft"], _PLAUSIBLE["route_share"] * length)
        ):
            records.report(index, "route", "route-differs", total=f"{total:g}", length=f"{length:g}")
            cell, text = records.cell_of(index, "route")
            says = f"The route in {place_in(table.sheet, cell)} adds up to {total:g} ft"
            collector.offer(
                [index], [Reading("length_ft", total)] if total else [], says, table.sheet, cell, text or ""
            )
