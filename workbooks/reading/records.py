"""Reads a file's tables into typed columns, with a finding for every cell that cannot be read."""

from collections.abc import Iterable, Mapping
from typing import Any

from ...engine.catalogue import CATALOGUE
from ...engine.findings import Finding, Refusal, finding, in_order
from ...engine.results import NO_APPROVAL, ColumnUse, SetAside
from ..formats import read_sheets
from ..formats.sheet import Cell, Sheet, address, shown
from . import values
from .columns import account_for_columns
from .form import Field, Form
from .header import Column
from .profile import A_CONDUIT, EMPTY, key
from .rows import apply_merges, count_set_aside, set_aside
from .shifts import check_field_counts
from .tables import Leftover, Table, find_tables
from .values import Context, Fault


def chosen_sheets(sheets: list[Sheet], name: str | None) -> tuple[list[Sheet], list[Sheet]]:
    """The sheets to read, and those left out. A text file has no sheets to choose from."""
    for sheet in (each for each in sheets if each.name in ("Provenance", None)):
        if any(cells == {1: "Standing", 2: NO_APPROVAL} for cells in sheet.rows.values()):
            raise Refusal("file-is-results")
    if name is None or not any(sheet.name for sheet in sheets):
        return sheets, []
    chosen = [sheet for sheet in sheets if (sheet.name or "").strip().casefold() == name.strip().casefold()]
    if not chosen:
        raise Refusal("sheet-not-found", name=name, sheets=", ".join(f"'{each.name}'" for each in sheets))
    return chosen, [sheet for sheet in sheets if sheet.rows and sheet not in chosen]


def read_records(data: bytes, form: Form, sheet_name: str | None = None) -> "Records":
    sheets, left_out = chosen_sheets(read_sheets(data, form.is_heading), sheet_name)
    return records_of(sheets, left_out, form)


def records_of(sheets: list[Sheet], left_out: list[Sheet], form: Form) -> "Records":
    records = Records(form, *find_tables(sheets, form))
    records.left_out = left_out
    records.findings += [finding("sheet-skipped", each.name, why="another sheet was asked for") for each in left_out]
    return records


class Records:
    """One entry per row in each list. Rows in are rows out: a faulty row keeps its place."""

    def __init__(self, form: Form, tables: list[Table], leftovers: list[Leftover], findings: list[Finding]) -> None:
        self.form = form
        self.findings = findings
        self.leftovers = leftovers
        self.left_out: list[Sheet] = []  # where one sheet was asked for
        self.file = ""  # its name, in a register
        self.set_aside: list[SetAside] = []
        for table in (each for each in tables if not each.headless):
            self.findings += apply_merges(table)
            self.set_aside += set_aside(table, form)
        self.findings += count_set_aside(self.set_aside)
        self.distinct_tables = tables
        self.tables = [table for table in tables for _ in table.rows]
        self.rows = [row for table in tables for row in table.rows]
        self.values: dict[str, list[Any]] = {each.name: [] for each in form.fields}
        self.carried: dict[str, list[Any]] = {}
        self.columns: list[ColumnUse] = []
        self.faulty: set[int] = set()
        self.unread: set[int] = set()  # rows whose cells cannot be trusted to stand in their columns
        self.reported: dict[str, set[int]] = {each.name: set() for each in form.fields}
        start = 0
        for table in tables:
            table.start = start
            self._read_table(table, start)
            start += len(table.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def record(self, index: int) -> dict[str, Any]:
        return {name: column[index] for name, column in self.values.items()}

    def has_column(self, name: str) -> bool:
        return any(use.taken_for == self.form.by_name[name].title for use in self.columns)

    def place(self, index: int) -> str:
        name = self.tables[index].sheet.name
        return f"row {self.rows[index]}" + (f" of sheet '{name}'" if name else "")

    def cell_of(self, index: int, name: str) -> tuple[str, str | None]:
        """The address and the text of a field's cell, or of the id where the field has no column."""
        table, row = self.tables[index], self.rows[index]
        cells, column = table.sheet.rows[row], table.column_of(name, row) or table.column_of(self.form.noun, row)
        number = column.number if column else min(cells)
        return address(row, number), shown(cells[number]).strip()[:200] if number in cells else None

    def finding_on(self, index: int, name: str, code: str, /, **details: Any) -> Finding:
        table, each = self.tables[index], self.form.by_name[name]
        column = table.column_of(name, self.rows[index])
        heading = column.heading if column else each.title
        ids = self.values.get(self.form.noun)
        place, value = self.cell_of(index, name)
        details |= {"heading": heading, "expects": each.expects}
        if code != "value-unreadable" or each.choices:
            details["advice"] = self.form.advice
        return finding(code, table.sheet.name, place, ids[index] if ids else None, value, index, **details)

    def report(self, index: int, name: str, code: str, /, **details: Any) -> None:
        """Records a finding on the cell of field `name`."""
        if self.form.by_name[name].unused and CATALOGUE[code].severity == "error":
            code = "value-ignored"
        found = self.finding_on(index, name, code, **details)
        self.findings.append(found)
        if found.severity == "error":
            self.faulty.add(index)
        if found.severity == "error" or code == "value-ignored":
            self.reported[name].add(index)

    def sorted_findings(self) -> list[Finding]:
        return in_order(self.findings)

    def _read_table(self, table: Table, start: int) -> None:
        refusal = table.header.refusal(table.sheet)
        rows = [table.sheet.rows[row] for row in table.rows]
        table.used = {name: [row.get(column.number) for row in rows] for name, column in table.header.columns.items()}
        distinct = {name: set(column) for name, column in table.used.items()}
        numbers = (cell for name in distinct if self.form.by_name[name].numeric for cell in distinct[name])
        table.decimal = values.decimal_mark((cell for cell in numbers if isinstance(cell, str)), table.sheet.separator)
        faults: list[tuple[int, str, Fault]] = []
        for each in self.form.fields:
            if each.name in table.used:
                parsed, failed = self._read_field(table, each, distinct[each.name])
                faults += [(start + at, each.name, fault) for at, fault in failed.items()]
            else:
                parsed = [None] * len(rows)
            self.values[each.name] += parsed
        account_for_columns(self, table, start)
        anchor = self.form.required[0].name
        if refusal or table.headless:
            for index in range(start, start + len(rows)):
                self.report(index, anchor, "table-unusable" if refusal else "row-no-headings", cause=refusal)
                self.unread.add(index)
        elif table.sheet.separator and rows:
            check_field_counts(self, table, start, anchor)
        for index, name, fault in faults:
            if index not in self.unread:
                self.report(index, name, fault.code, **fault.details)
        for name, columns in table.fallen_back.items():
            for index in (index for index, row in enumerate(table.rows, start) if row in columns):
                self.report(index, name, "fallback-used", first=table.header.columns[name].heading)

    def _read_field(self, table: Table, each: Field, distinct: set[Cell | None]) -> tuple[list[Any], dict[int, Fault]]:
        """A field's values, and its faults by their place in the table."""
        cells = table.used[each.name]
        parsed, failed = self._parse(table, each, table.header.columns[each.name], cells, distinct)
        found = list(map(parsed.get, cells))
        faults = {at: failed[cell] for at, cell in enumerate(cells) if cell in failed} if failed else {}
        for column in table.header.reserves.get(each.name, ()):
            others = [table.sheet.rows[row].get(column.number) for row in table.rows]
            parsed, failed = self._parse(table, each, column, others, set(others))
            for at, cell in enumerate(others):
                if found[at] is None and at not in faults and (parsed.get(cell) is not None or cell in failed):
                    found[at], cells[at] = parsed.get(cell), cell
                    table.fallen_back.setdefault(each.name, {})[table.rows[at]] = column
                    faults |= {at: failed[cell]} if cell in failed else {}
        if "length_unit" in table.used and each.name == "length_ft" and table.header.columns["length_unit"].profiled:
            self._apply_units(table, found, faults)
        return found, faults

    def _apply_units(self, table: Table, lengths: list[Any], faults: dict[int, Fault]) -> None:
        """A profile can name the column that gives each length its unit."""
        words = self.form.profile.words_under(table.header.columns["length_unit"].heading)
        named = (words.get(key(word), word) for word in set(table.used["length_unit"]) if word is not None)
        mixed = any(map(values.names_foreign_unit, named))
        for at, (cell, word) in enumerate(zip(table.used["length_ft"], table.used["length_unit"], strict=True)):
            if mixed and word is None and isinstance(lengths[at], float):
                faults[at] = Fault("unit-unclear", cause="its unit is empty, and other rows are not in feet")
            if cell is not None and word is not None and lengths[at] is not None:
                unit = values.unit_named(words.get(key(word), word))
                if unit:
                    lengths[at] = self.form.by_name["length_ft"].parse(cell, Context(unit, table.decimal))
                else:
                    faults[at] = Fault("unit-unclear", cause=f"its unit '{shown(word)}' is not known")

    def _parse(
        self, table: Table, each: Field, column: Column, cells: list[Cell | None], distinct: set[Cell | None]
    ) -> tuple[dict[Any, Any], dict[Any, Fault]]:
        lengths, units = (table.header.columns.get(name) for name in ("length_ft", "length_unit"))
        metres = table.metres_mentioned or (each.numeric and any(map(values.names_foreign_unit, distinct)))
        context = Context(
            column.unit, table.decimal, table.sheet.formats_lost, metres, lengths.unit if lengths else None
        )
        if units and units.profiled:
            context = context._replace(metres_mentioned=False, length_unit=values.PER_ROW)
        if each.parse is values.percent_fill and _mostly_fractions(cells):
            context = context._replace(may_be_fraction=True)
        return _parse_cells(each, distinct, context, self.form.profile.words_under(column.heading))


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
