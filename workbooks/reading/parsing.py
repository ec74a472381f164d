"""Reads a file's tables into typed columns, with a finding for every cell that cannot be read."""

from collections.abc import Iterable, Mapping
from typing import Any

from ...engine.findings import Refusal, finding
from ...engine.results import NO_APPROVAL
from ..formats import read_sheets
from ..formats.sheet import Cell, Sheet, shown
from . import values
from .columns import account_for_columns
from .form import Field, Form
from .header import Column
from .profile import A_CONDUIT, EMPTY, key
from .records import Records
from .scoping import for_file
from .shifts import check_field_counts
from .tables import Table, find_tables
from .values import Context, Fault


def chosen_sheets(sheets: list[Sheet], name: str | None) -> tuple[list[Sheet], list[Sheet]]:
    """The sheets to read, and those left out. A text file has no sheets to choose from."""
    for sheet in sheets:
        if sheet.name in ("Provenance", None) and {1: "Standing", 2: NO_APPROVAL} in sheet.rows.values():
            raise Refusal("file-is-results")
    if name is None or not any(sheet.name for sheet in sheets):
        return sheets, []
    chosen = [sheet for sheet in sheets if (sheet.name or "").strip().casefold() == name.strip().casefold()]
    if not chosen:
        raise Refusal("sheet-not-found", name=name, sheets=", ".join(f"'{each.name}'" for each in sheets))
    return chosen, [sheet for sheet in sheets if sheet.rows and sheet not in chosen]


def read_records(data: bytes, form: Form, sheet_name: str | None = None, file: str = "") -> Records:
    every = read_sheets(data, form.may_be_heading)
    form = form.under(for_file(form.profile, file, every))
    return records_of(*chosen_sheets(every, sheet_name), form)


def records_of(sheets: list[Sheet], left_out: list[Sheet], form: Form) -> Records:
    records = Records(form, *find_tables(sheets, form))
    records.left_out = left_out
    for table in records.distinct_tables:
        _read_table(records, table)
    records.findings += [finding("sheet-skipped", each.name, why="another sheet was asked for") for each in left_out]
    return records


def _read_table(records: Records, table: Table) -> None:
    faults = _read_fields(records, table)
    account_for_columns(records, table)
    _report_unread_rows(records, table)
    for name, by_place in faults.items():
        for at, fault in by_place.items():
            if table.start + at not in records.unread:
                records.report(table.start + at, name, fault.code, **fault.details)
    for name, columns in table.fallen_back.items():
        for index, row in enumerate(table.rows, table.start):
            if row in columns and not table.header.columns[name].governs:
                records.report(index, name, "fallback-used", first=table.header.columns[name].heading)


def _read_fields(records: Records, table: Table) -> dict[str, dict[int, Fault]]:
    """Adds the table's values to the records. Returns the faults, by field and by place in the table."""
    if records.form.noun == "cable" and "unit" in table.header.columns:
        units = set(table.cells_in(table.header.columns["unit"].number)) - {None}
        if units and all(map(values.unit_named, units)):  # a column named Unit may be that of the lengths
            table.header.columns.setdefault("length_unit", table.header.columns.pop("unit"))
    table.used = {name: table.cells_in(column.number) for name, column in table.header.columns.items()}
    distinct = {name: set(column) for name, column in table.used.items()}
    numbers = (cell for name in distinct if records.form.by_name[name].numeric for cell in distinct[name])
    table.decimal = values.decimal_mark((cell for cell in numbers if isinstance(cell, str)), table.sheet.separator)
    faults = {}
    for each in records.form.fields:
        if each.name in table.used:
            parsed, faults[each.name] = _read_field(records, table, each, distinct[each.name])
        else:
            parsed = [None] * len(table.rows)
        records.values[each.name] += parsed
    return faults


def _report_unread_rows(records: Records, table: Table) -> None:
    """Those whose cells cannot be trusted to stand in their columns."""
    refusal, anchor = table.header.refusal(table.sheet), records.form.required[0].name
    if refusal or table.headless:
        for index in table.indexes:
            records.report(index, anchor, "table-unusable" if refusal else "row-no-headings", cause=refusal)
            records.unread.add(index)
    elif table.sheet.separator and table.rows:
        check_field_counts(records, table, anchor)


def _read_field(
    records: Records, table: Table, each: Field, distinct: set[Cell | None]
) -> tuple[list[Any], dict[int, Fault]]:
    """A field's values, and its faults by their place in the table."""
    cells = table.used[each.name]
    parsed, failed = _parse(records, table, each, table.header.columns[each.name], cells, distinct)
    found = list(map(parsed.get, cells))
    faults = {at: failed[cell] for at, cell in enumerate(cells) if cell in failed} if failed else {}
    for column in table.header.reserves.get(each.name, ()):
        others = table.cells_in(column.number)
        cells = table.used[each.name] = cells.copy()  # the table's own list is shared
        parsed, failed = _parse(records, table, each, column, others, set(others))
        for at, cell in enumerate(others):
            if found[at] is None and at not in faults and (parsed.get(cell) is not None or cell in failed):
                found[at], cells[at] = parsed.get(cell), cell
                table.fallen_back.setdefault(each.name, {})[table.rows[at]] = column
                if cell in failed:
                    faults[at] = failed[cell]
    if each.name == "length_ft" and _gives_units(records, table):
        _apply_units(records, table, found, faults)
    return found, faults


def _gives_units(records: Records, table: Table) -> bool:
    """Whether a column gives each length its unit. A conduit's length decides it, so there the profile must say so."""
    units = table.header.columns.get("length_unit")
    return units is not None and (units.profiled or records.form.noun == "cable")


def _apply_units(records: Records, table: Table, lengths: list[Any], faults: dict[int, Fault]) -> None:
    words = records.form.profile.words_under(table.header.columns["length_unit"].heading)
    named = (words.get(key(word), word) for word in set(table.used["length_unit"]) if word is not None)
    mixed = any(map(values.names_foreign_unit, named))
    for at, (cell, word) in enumerate(zip(table.used["length_ft"], table.used["length_unit"], strict=True)):
        if mixed and word is None and isinstance(lengths[at], float):
            faults[at] = Fault("unit-unclear", cause="its unit is empty, and other rows are not in feet")
        if cell is not None and word is not None and lengths[at] is not None:
            unit = values.unit_named(words.get(key(word), word))
            if unit:
                lengths[at] = records.form.by_name["length_ft"].parse(cell, Context(unit, table.decimal))
            else:
                faults[at] = Fault("unit-unclear", cause=f"its unit '{shown(word)}' is not known")


def _parse(
    records: Records, table: Table, each: Field, column: Column, cells: list[Cell | None], distinct: set[Cell | None]
) -> tuple[dict[Any, Any], dict[Any, Fault]]:
    lengths = table.header.columns.get("length_ft")
    metres = table.metres_mentioned or (each.numeric and any(map(values.names_foreign_unit, distinct)))
    context = Context(column.unit, table.decimal, table.sheet.formats_lost, metres, lengths.unit if lengths else None)
    if _gives_units(records, table):
        context = context._replace(metres_mentioned=False, length_unit=values.PER_ROW)
    if each.parse is values.percent_fill and _mostly_fractions(cells):
        context = context._replace(may_be_fraction=True)
    return _parse_cells(each, distinct, context, records.form.profile.words_under(column.heading))


def _parse_cells(
    each: Field, cells: Iterable[Cell | None], context: Context, words: Mapping[str, str]
) -> tuple[dict[Any, Any], dict[Any, Fault]]:
    parsed, failed = {}, {}
    for cell in cells:
        means = words.get(key(cell)) if words and cell is not None else None
        if cell is None or means == EMPTY:
            continue
        try:
            parsed[cell] = each.parse(cell if means in (None, A_CONDUIT) else means or cell, context)
        except Fault as fault:
            failed[cell] = Fault(fault.code, **fault.details)  # a copy, so that no traceback is kept
    return parsed, failed


def _mostly_fractions(cells: list[Cell | None]) -> bool:
    """Among fills such as 0.3 and 0.58, a 1.2 is 120%."""
    texts = [shown(cell).strip() for cell in cells[:1000] if cell is not None]
    fractions = sum(text.startswith(("0.", "0,", ".")) and "%" not in text for text in texts)
    return fractions >= 3 and fractions > len(texts) / 2
