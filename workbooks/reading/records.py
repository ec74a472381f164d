"""Reads a file's tables into typed columns, with a finding for every cell that cannot be read."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import chain
from typing import Any

from ...engine.findings import CATALOGUE, Finding, Refusal, finding, in_order
from ...engine.results import ColumnUse
from ..formats import limits, read_sheets
from ..formats.sheet import Cell, Marked, Sheet, address, letters, plain, shown
from . import values
from .form import Field, Form
from .header import looks_numeric
from .tables import Leftover, Table, find_tables, row_list
from .values import Context, Fault

_NATIVE_UNITS = {"m": "metres", "mm": "millimetres", "cm": "centimetres", "yd": "yards"}


def read_records(data: bytes, form: Form, sheet_name: str | None = None) -> "Records":
    sheets = read_sheets(data, form.is_heading)
    left_out = []
    if sheet_name is not None and any(sheet.name for sheet in sheets):
        chosen = [sheet for sheet in sheets if (sheet.name or "").strip().casefold() == sheet_name.strip().casefold()]
        if not chosen:
            raise Refusal("sheet-not-found", name=sheet_name, sheets=", ".join(f"'{each.name}'" for each in sheets))
        left_out = [sheet for sheet in sheets if sheet.rows and sheet not in chosen]
        sheets = chosen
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
        columns, cells = table.header.columns, table.sheet.rows[row]
        column = columns.get(name) or columns.get(self.form.noun)
        number = column.number if column else min(cells)
        return address(row, number), shown(cells[number]).strip()[:200] if number in cells else None

    def finding_on(self, index: int, name: str, code: str, /, **details: Any) -> Finding:
        table, each = self.tables[index], self.form.by_name[name]
        heading = table.header.columns[name].heading if name in table.header.columns else each.title
        ids = self.values.get(self.form.noun)
        place, value = self.cell_of(index, name)
        details |= {"heading": heading, "expects": each.expects}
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
        if not table.headless:
            self._apply_merges(table)
        rows = [table.sheet.rows[row] for row in table.rows]
        cells = {name: [row.get(column.number) for row in rows] for name, column in table.header.columns.items()}
        table.used = cells
        distinct = {name: set(column) - {None} for name, column in cells.items()}
        numbers = (cell for name in cells if self.form.by_name[name].numeric for cell in distinct[name])
        decimal = values.decimal_mark((cell for cell in numbers if isinstance(cell, str)), table.sheet.separator)
        table.decimal, lengths = decimal, table.header.columns.get("length_ft")
        faults: list[tuple[int, str, Fault]] = []
        for each in self.form.fields:
            if each.name not in cells:
                self.values[each.name].extend([None] * len(rows))
                continue
            unit = table.header.columns[each.name].unit
            metres = table.metres_mentioned or (
                each.numeric and any(map(values.names_foreign_unit, distinct[each.name]))
            )
            context = Context(unit, decimal, table.sheet.formats_lost, metres, lengths.unit if lengths else None)
            if each.parse is values.percent_fill and _mostly_fractions(cells[each.name]):
                context = context._replace(may_be_fraction=True)
            parsed, failed = _parse(each, distinct[each.name], context)
            self.values[each.name].extend(map(parsed.get, cells[each.name]))
            if failed:
                indexed = enumerate(cells[each.name], start)
                faults += [(index, each.name, failed[cell]) for index, cell in indexed if cell in failed]
        self._carry(table, start)
        anchor = self.form.required[0].name
        if refusal or table.headless:
            for index in range(start, start + len(rows)):
                self.report(index, anchor, "table-unusable" if refusal else "row-no-headings", cause=refusal)
                self.unread.add(index)
        elif table.sheet.separator:
            self._check_field_counts(table, start, anchor)
        for index, name, fault in faults:
            if index not in self.unread:
                self.report(index, name, fault.code, **fault.details)

    def _apply_merges(self, table: Table) -> None:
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
            self.findings.append(
                finding("cells-merged", sheet.name, place, None, value, range=merge, count=len(rows) + 1)
            )

    def _carry(self, table: Table, start: int) -> None:
        """Keeps the other columns for the results, and says what each column was taken for."""
        header, sheet = table.header, table.sheet
        rows = [sheet.rows[row] for row in table.rows]
        known = {column.number: name for name, column in header.columns.items()}
        doubled = {column.number: each for each, columns in header.doubled.items() for column in columns}
        numbers = sorted({*header.headings, *chain.from_iterable(rows)})
        if len(numbers) > limits.TABLE_COLUMNS:
            raise limits.too_large(f"its table has more than {limits.TABLE_COLUMNS} columns")
        taken = set()
        # A line with too many fields gets a finding of its own.
        overlong = sheet.field_counts.get(header.bottom) == max(header.headings)
        last_near = max(header.headings) if overlong else max(header.headings) + 1
        for number in numbers:
            heading = header.headings.get(number, "")
            place = sheet.name, address(header.top, number)
            use = self.form.by_name[known[number]].title if number in known else "carried into the results"
            if number not in known:
                title = heading or f"Column {letters(number)}"
                if title in taken:
                    title += f" ({letters(number)})"
                taken.add(title)
                if title not in self.carried:
                    if (len(self.carried) + 1) * len(self) > limits.CELLS:
                        raise limits.too_large(f"its table has more than {limits.CELLS:,} cells")
                    self.carried[title] = [None] * len(self)
                table.carried[number] = [row.get(number) for row in rows]
                self.carried[title][start : start + len(rows)] = map(plain, table.carried[number])
            if table.headless:
                continue
            self.columns.append(ColumnUse(*place, heading, use))
            if number in known:
                if unit := _NATIVE_UNITS.get(header.columns[known[number]].unit or ""):
                    self.findings.append(
                        finding("length-converted", *place, value=heading, column=letters(number), unit=unit)
                    )
            elif not heading and min(header.headings) < number <= last_near:
                self.findings.append(finding("column-no-heading", *place, column=letters(number)))
            elif number in doubled or self.form.is_doubtful(heading):
                mend = f"Keep one {doubled[number].title} column." if number in doubled else self.form.doubtful_mend
                self.findings.append(
                    finding("column-ambiguous", *place, value=heading, column=letters(number), mend=mend)
                )

    def _check_field_counts(self, table: Table, start: int, anchor: str) -> None:
        """In delimited text one separator too many or too few shifts every value after it."""
        sheet, header = table.sheet, table.header
        expected = max(sheet.field_counts.get(row, 0) for row in range(header.top, header.bottom + 1))
        counts = [sheet.field_counts[row] for row in table.rows]
        named = max(header.headings)
        # Some exports end every row but the headings with a separator. A shift would put a value there, or in
        # the last column, so that is believed only where the last column is one that gets checked.
        checked = {column.number for column in header.columns.values()}
        all_longer = len(set(counts)) == 1 and counts[0] > expected
        if all_longer and named in checked and all(max(sheet.rows[row]) <= named for row in table.rows):
            expected = counts[0]
        # Where only the headings end with a separator, a shifted row would just fill that spare field.
        if named in counts and any(max(sheet.rows[row]) > named for row in table.rows):
            expected = named
        last = max(header.columns[each.name].number for each in self.form.required)
        could_shift = _holds_numbers(sheet, table.rows, last + 1)
        short = []
        for index, (row, count) in enumerate(zip(table.rows, counts, strict=True), start):
            if count > expected or (count < named and (could_shift or row == sheet.unterminated_row)):
                self.report(index, anchor, "row-fields", row=row, fields=count, expected=expected)
                self.unread.add(index)
            elif count < named:
                short.append(row)
        if short:
            self.findings.append(finding("rows-short", None, address(short[0], 1), rows=row_list(short).capitalize()))


def _parse(each: Field, cells: Iterable[Any], context: Context) -> tuple[dict[Any, Any], dict[Any, Fault]]:
    parsed, failed = {}, {}
    for cell in cells:
        try:
            parsed[cell] = each.parse(cell, context)
        except Fault as fault:
            failed[cell] = Fault(fault.code, **fault.details)  # a copy, so that no traceback is kept
    return parsed, failed


def _mostly_fractions(cells: list[Cell | None]) -> bool:
    """Among fills such as 0.3 and 0.58, a 1.2 is 120%."""
    texts = [shown(cell).strip() for cell in cells[:1000] if cell is not None]
    fractions = sum(text.startswith(("0.", "0,", ".")) and "%" not in text for text in texts)
    return fractions >= 3 and fractions > len(texts) / 2


def _holds_numbers(sheet: Sheet, rows: list[int], column: int) -> bool:
    return any(map(looks_numeric, {sheet.rows[row].get(column) for row in rows}))
