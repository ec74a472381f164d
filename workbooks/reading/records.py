"""A file's rows as typed columns, with the findings on their cells."""

from typing import Any

from ...engine.catalogue import CATALOGUE
from ...engine.days import Day
from ...engine.findings import Finding, finding, in_order
from ...engine.results import ColumnUse, SetAside
from ..formats.sheet import Sheet, address, shown
from .dates import in_one_order
from .form import Form
from .rows import apply_merges, count_set_aside, set_aside
from .tables import Leftover, Table


class Records:
    """One entry per row in each list. Rows in are rows out: a faulty row keeps its place."""

    def __init__(self, form: Form, tables: list[Table], leftovers: list[Leftover], findings: list[Finding]) -> None:
        self.form = form
        self.findings = findings
        self.leftovers = leftovers
        self.left_out: list[Sheet] = []  # where one sheet was asked for
        self.file = ""  # its name, in a register
        self.set_aside: list[SetAside] = []
        for table in tables:
            if not table.headless:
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
        found = finding(code, table.sheet.name, place, ids[index] if ids else None, value, index, **details)
        return found._replace(field=name)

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

    def settle_order_of_dates(self) -> None:
        """Each column of dates is read with its month first or its day first, where its own cells show which."""
        for name, values in self.values.items():
            if isinstance(next(filter(None, values), None), Day):
                for table in self.distinct_tables:
                    own = slice(table.start, table.start + len(table.rows))
                    values[own] = in_one_order(values[own], table.used.get(name, ()))

    def sorted_findings(self) -> list[Finding]:
        return in_order(self.findings)
