"""Collects the other readings that a file offers for its conduits. The engine weighs them."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...engine.conduit import Conduit
from ...engine.deciding.doubts import Doubt
from ...engine.facts.rows import Mention
from ...engine.results import Remark
from ..formats.sheet import Cell, Sheet, address, shown
from ..forms.conduits import CONDUITS
from ..reading.copies import without_our_notes
from ..reading.header import HeaderFinder, texts_in
from ..reading.records import Records
from ..reading.tables import ABOVE, Leftover, Table, line_of
from ..reading.values import names_foreign_unit
from . import in_the_row, scales, unread
from .beside import read_beside
from .collector import Collector
from .decisions import read_decisions
from .hidden import hidden_damage
from .ids import Ids, fill_units, ids_with_words, mend_ids, rows_with_no_id
from .keys import read_keys
from .outside import Outside, read_text
from .placeholders import placeholders
from .remarks import DAMAGED
from .roles import role_of
from .scales import Statement
from .stacked import stacked_ids

_NO_STATEMENTS = ("conditional", "format words")


class Collected(NamedTuple):
    doubts: dict[int, list[Doubt]]
    remarks: list[Remark]
    continuing: set[int]  # rows that go on from the one above
    rounded: set[int]  # rows whose id Excel has rounded
    implied_units: dict[int, str]
    mentions: list[Mention]


def collect(records: Records, conduits: list[Conduit]) -> Collected:
    """It also completes ditto marks and units, and adds findings for what could be conduits and was not read."""
    collector, continuing, rounded = Collector(records), set(), set()
    lists = list(filter(_is_a_list, records.distinct_tables))
    implied_units = fill_units(records, conduits)
    for table in lists:
        mended = mend_ids(collector, table, conduits)
        continuing |= mended.continuing
        rounded |= mended.rounded
        ids_with_words(collector, table, conduits)
        rows_with_no_id(collector, table, conduits)
    ids = Ids(conduits, records.set_aside)
    not_asked_for = _not_asked_for(records)
    leftovers = [*records.leftovers, *not_asked_for]

    _read_own_rows(collector, lists, ids)
    _read_outside(collector, ids, not_asked_for)
    for table in records.distinct_tables:
        if table not in lists:
            _as_results(collector, table, ids)
    for leftover in leftovers:
        _notes_naming_others(collector, leftover.sheet, ids)
    read_keys(collector, ids, leftovers, lists)
    records.findings += hidden_damage(records)
    records.findings += placeholders(records)
    records.findings += unread.fewer_than_stated(records)
    _read_scales(collector, lists, leftovers)

    _drop_governed_rivals(collector, lists)
    doubts = {index: found for index, found in collector.doubts.items() if found}
    return Collected(doubts, collector.remarks, continuing, rounded, implied_units, collector.mentions)


def _is_a_list(table: Table) -> bool:
    return bool(table.rows) and not table.headless and not table.header.refusal(table.sheet)


def _read_own_rows(collector: Collector, lists: list[Table], ids: Ids) -> None:
    """What stands in the conduits' rows, beside the values that are used."""
    for table in lists:
        in_the_row.other_columns(collector, table, read_beside(collector, table, ids))
        in_the_row.marks(collector, table)
        in_the_row.merges(collector, table)
        in_the_row.weight_fractions(collector, table)
        stacked_ids(collector, table, ids)
        if "decision" in collector.records.values:
            read_decisions(collector, table)
    for table in lists:
        collector.records.findings += unread.at_the_side(table, ids)
        _about_others(collector, table, ids)


def _read_outside(collector: Collector, ids: Ids, not_asked_for: list[Leftover]) -> None:
    """The rows that are in no table."""
    records = collector.records
    for leftover in records.leftovers:
        found = [*unread.transposed(leftover, ids), *Outside(collector, ids, leftover, must_be_listed=True).read()]
        records.findings += {each.message: each for each in reversed(found)}.values()
    for leftover in not_asked_for:
        records.findings += Outside(collector, ids, leftover, must_be_listed=False).read()


def _read_scales(collector: Collector, lists: list[Table], leftovers: list[Leftover]) -> None:
    """Whether the numbers measure what their headings say."""
    statements = [each for leftover in leftovers for each in _statements(leftover) if each.gives_a_scale]
    remarks = defaultdict(list)
    for remark in collector.remarks:
        remarks[collector.records.tables[remark.record]].append(remark)
    for table in lists:
        if "length_ft" in table.used:
            scales.units(collector, table, [*statements, *_notes_on_headings(table)], remarks[table])
        if "length_ft" in collector.records.values:
            scales.implausible(collector, table)
            scales.low_voltages(collector, table)
            scales.routes(collector, table)


def _drop_governed_rivals(collector: Collector, lists: list[Table]) -> None:
    """Where a column that governs has a value, only another that governs is its rival."""
    for table in lists:
        governing = table.header.governing()
        if not governing:
            continue
        for index, row in enumerate(table.rows, table.start):
            governed = table.governed_in(row)
            own_cells = {(table.sheet.name, address(row, column.number)) for column in governing}
            collector.doubts[index] = [
                each
                for each in collector.doubts[index]
                if each.field not in governed
                or each.code != "rival-value"
                or each.in_words
                or (each.sheet, each.cell) in own_cells
            ]


def _not_asked_for(records: Records) -> list[Leftover]:
    """Where one sheet was asked for, another list is left out. Results and notes still speak of this one."""
    found = []
    for sheet in records.left_out:
        if all(header.missing for header in HeaderFinder(sheet, records.form).find(texts_in(sheet.rows))):
            found.append(Leftover(sheet, dict.fromkeys(sorted(sheet.rows), ABOVE)))
    return found


def _as_results(collector: Collector, table: Table, ids: Ids) -> None:
    """A table that lacks a column is held itself, and may still record damage to conduits of the list."""
    column = table.header.columns.get("conduit")
    if not column:
        return
    for index, row in enumerate(table.rows, table.start):
        if name := collector.records.values["conduit"][index]:
            others = [each for each in ids.listed(name, collector.records.values["unit"][index]) if each != index]
            collector.read_row(others, table.sheet, row, table.header.headings, but=[column.number])


def _about_others(collector: Collector, table: Table, ids: Ids) -> None:
    """An allegation in a conduit's row may name another conduit, in its own cell or in a loose one before it."""
    sheet = table.sheet
    for index, row in enumerate(table.rows, table.start):
        if index not in collector.doubts:
            continue
        alleging = {each.cell for each in collector.doubts[index] if each.code == DAMAGED.code}
        if not alleging:
            continue
        for column, cell in sheet.rows[row].items():
            if address(row, column) in alleging:
                before = "" if column - 1 in table.header.headings else shown(sheet.rows[row].get(column - 1, ""))
                text = f"{before} {shown(cell)}".strip()
                if any(ids.listed(word) != [index] for word in ids.words(text)):
                    read_text(collector, ids, sheet, row, column, text, but=index)


def _notes_naming_others(collector: Collector, sheet: Sheet, ids: Ids) -> None:
    """A note or a text box speaks of the conduits that it names, whichever row it stands on."""
    if not sheet.marks:
        return
    tables = (table for table in collector.records.distinct_tables if table.sheet is sheet)
    own = {row: index for table in tables for index, row in enumerate(table.rows, table.start)}
    # Those on empty rows have been read as lines of text.
    for row in sorted(sheet.marks.keys() & sheet.rows.keys()):
        for column, marks in sheet.marks[row].items():
            for note in [without_our_notes(mark.text) for mark in marks if mark.kind == "note"]:
                if any(ids.listed(word) != [own.get(row)] for word in ids.words(note)):
                    read_text(collector, ids, sheet, row, column, note, but=own.get(row))


def _statements(leftover: Leftover) -> Iterator[Statement]:
    """The text outside the lists that may state a unit."""
    sheet = leftover.sheet
    for line in sheet.loose_text.splitlines():
        yield Statement(sheet, "", line)
    for row in leftover.rows:
        yield from _statements_in_row(sheet, row)
    in_tables = sheet.rows.keys() - leftover.rows.keys()
    for row in sheet.marks.keys() - in_tables:
        for column, marks in sheet.marks[row].items():
            yield from (
                Statement(sheet, address(row, column), mark.text) for mark in marks if mark.kind not in _NO_STATEMENTS
            )


def _statements_in_row(sheet: Sheet, row: int) -> Iterator[Statement]:
    cells = sheet.rows[row]
    # A data dictionary gives a column's name and its unit in two cells of a row.
    units = {column: shown(cell) for column, cell in cells.items() if names_foreign_unit(cell)}
    if units and any(map(_names_a_length, cells.values())):
        for column, unit in units.items():
            yield Statement(sheet, address(row, column), f"Length: {unit.lower()}")
    if len(cells) <= 3:
        yield Statement(sheet, address(row, min(cells)), line_of(sheet, row))
        return
    for column, cell in cells.items():
        if isinstance(cell, str) and " " in cell and not CONDUITS.is_heading(cell):
            yield Statement(sheet, address(row, column), cell)


def _names_a_length(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) < 40 and role_of(cell).field == "length_ft"


def _notes_on_headings(table: Table) -> Iterator[Statement]:
    lengths = table.header.columns["length_ft"].number
    for row in range(table.header.top, table.header.bottom + 1):
        for column, marks in table.sheet.marks.get(row, {}).items():
            for mark in marks:
                if mark.kind in _NO_STATEMENTS:
                    continue
                text = f"Length: {mark.text}" if column == lengths else mark.text
                yield Statement(table.sheet, address(row, column), text)
