"""Finds the tables in a file, and accounts for every row that is not part of one."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ...engine.findings import Finding, Refusal, finding
from ..formats.sheet import Cell, Sheet, address, shown
from .form import Form
from .header import Column, Header, HeaderFinder, looks_numeric, texts_in, with_profile_lines
from .headless import are_conduits, id_shape, id_under, is_whole_record
from .skipping import LEGEND, NOTE, REMARKS, SECTION, Row, labels_among, rule_for
from .summaries import goes_on, opens_summary
from .units import stated_unit
from .values import clean

ABOVE, REPEATED, SUMMARY = "text above the headings", "repeated headings", "a summary"


@dataclass(eq=False)
class Table:
    sheet: Sheet
    header: Header
    rows: list[int] = field(default_factory=list)
    metres_mentioned: bool = False
    headless: bool = False  # the header is another table's
    start: int = 0  # the index of its first record among those of the file
    decimal: str | None = None
    aside: list[int] = field(default_factory=list)  # rows that the profile says are not conduits
    # By field and row, the column that stood in for an empty cell.
    fallen_back: dict[str, dict[int, Column]] = field(default_factory=dict)
    # A cell for each of `rows`: by field for the columns that are used, and by number for the others.
    used: dict[str, list[Cell | None]] = field(default_factory=dict)
    carried: dict[int, list[Cell | None]] = field(default_factory=dict)
    _columns: dict[int, list[Cell | None]] = field(default_factory=dict)

    def cells_in(self, column: int) -> list[Cell | None]:
        """A cell for each of `rows`, which must be settled. The list is shared, and is not to be changed."""
        if column not in self._columns:
            read = (each.number for each in self.header.columns.values())
            self._columns |= self.sheet.columns({column, *read} - self._columns.keys(), self.rows)
        return self._columns[column]

    @cached_property
    def filled_columns(self) -> set[int]:
        """Those that have a cell in any of `rows`, which must be settled."""
        return set[int]().union(*map(self.sheet.rows.__getitem__, self.rows))

    @property
    def indexes(self) -> range:
        """Those of its records, among the file's."""
        return range(self.start, self.start + len(self.rows))

    def governed_in(self, row: int) -> frozenset[str]:
        """The fields that are read from a filled cell of a column that governs."""
        # A column that governs is always its field's first choice.
        columns = {name: self.column_of(name, row) for name, first in self.header.columns.items() if first.governs}
        cells = self.sheet.rows[row]
        return frozenset(name for name, each in columns.items() if each and each.governs and each.number in cells)

    def column_of(self, name: str, row: int) -> Column | None:
        """The column from which a row's field was read."""
        return self.fallen_back.get(name, {}).get(row) or self.header.columns.get(name)


class Leftover(NamedTuple):
    """The rows of a sheet that are in no table, each with the reason."""

    sheet: Sheet
    rows: dict[int, str]


def line_of(sheet: Sheet, row: int) -> str:
    """A row as one line of text."""
    return " ".join(shown(cell).strip() for _, cell in sorted(sheet.rows.get(row, {}).items()))


def row_list(rows: Iterable[int]) -> str:
    """Such as 'rows 2-5, 9'."""
    runs: list[list[int]] = []
    for row in sorted(rows):
        if runs and runs[-1][1] == row - 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    listed = ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs[:30])
    return ("row " if listed.isdigit() else "rows ") + listed + (" and more" if len(runs) > 30 else "")


def find_tables(sheets: list[Sheet], form: Form) -> tuple[list[Table], list[Leftover], list[Finding]]:
    layouts = [_Layout(sheet, form) for sheet in sheets if sheet.rows or sheet.marks]
    usable = _usable([table for layout in layouts for table in layout.tables], sheets, form)
    for layout in layouts:
        layout.account_for_rest(usable)
    tables = [table for layout in layouts for table in layout.tables if table.rows]
    if not tables:
        raise Refusal("no-rows")
    return tables, [layout.leftover() for layout in layouts], [each for layout in layouts for each in layout.findings()]


def _usable(headed: list[Table], sheets: list[Sheet], form: Form) -> list[Table]:
    """The tables with all their headings. Refuses a file that has none, or whose rows are all in other tables."""
    usable = [table for table in headed if not table.header.refusal(table.sheet)]
    if not usable:
        raise _nearest_miss(headed, sheets, form)
    filled = [table for table in headed if table.rows]
    if filled and not any(table in usable for table in filled):
        raise _nearest_miss(filled, sheets, form)
    return usable


def _nearest_miss(unusable: list[Table], sheets: list[Sheet], form: Form) -> Refusal:
    tried = [(table.sheet, table.header) for table in unusable] or [
        (sheet, HeaderFinder(sheet, form).read(row)) for sheet in sheets for row in sheet.top(30)
    ]
    if not tried:
        return Refusal("file-empty")
    sheet, header = min(tried, key=lambda pair: (len(pair[1].missing), -len(pair[1].headings)))
    return with_profile_lines(header, form).refusal(sheet) or Refusal("no-rows")


class _Layout:
    """One sheet, divided into tables and skipped rows."""

    def __init__(self, sheet: Sheet, form: Form) -> None:
        self._sheet = sheet
        self._form = form
        self._skipped: dict[str, list[int]] = defaultdict(list)
        texts = texts_in(sheet.rows)
        self._labels = labels_among(texts.every)
        self._wordy = texts.wordy
        self._banners = {merge.top for merge in sheet.merges if merge.right - merge.left >= 2}
        headers = HeaderFinder(sheet, form).find(texts)
        rows = sorted(sheet.rows)
        starts = [bisect_left(rows, header.top) for header in headers] + [len(rows)]
        self._above = self._without_summaries(rows[: starts[0]])
        self._titles = {tuple(sheet.rows[row].items()) for row in self._above[:50]}
        self.tables: list[Table] = []
        for header, end in zip(headers, starts[1:], strict=True):
            if self.tables and self.tables[-1].header.headings == header.headings:
                self._skipped[REPEATED].extend(range(header.top, header.bottom + 1))
            else:
                self.tables.append(Table(sheet, header))
            self._take(self.tables[-1], rows[bisect_left(rows, header.bottom + 1) : end])
        upper = (range(header.top, header.bottom) for header in headers)
        noted = (self._skipped.get(reason, ()) for reason in (NOTE, REMARKS, LEGEND, SECTION, SUMMARY))
        lines = (line_of(sheet, row) for row in chain(self._above, *noted, *upper))
        metres = bool(headers) and any(stated_unit(text, of_lengths=False) for text in (sheet.loose_text, *lines))
        for table in self.tables:
            table.metres_mentioned = metres

    def _without_summaries(self, rows: list[int]) -> list[int]:
        kept, in_summary = list[int](), False
        for row in rows:
            in_summary = (in_summary and goes_on(self._sheet, row)) or self._opens_summary(row)
            (self._skipped[SUMMARY] if in_summary else kept).append(row)
        return kept

    def _opens_summary(self, row: int) -> bool:
        """Only under an empty row or a title. Other rows may belong to a table that has a summary at its side."""
        return len(self._sheet.rows.get(row - 1, {})) <= 1 and opens_summary(self._sheet, row, self._form)

    def _is_in_summary(self, row: int, header: Header, above: str | None) -> bool:
        """Of a row under a list's headings. One that reads as a whole conduit is always taken for one."""
        cells = self._sheet.rows[row]
        if above == SUMMARY and goes_on(self._sheet, row):
            return not is_whole_record(header, cells, self._form)
        in_list_columns = not header.numbers_of(self._form.required).isdisjoint(cells)
        return in_list_columns and self._opens_summary(row) and not any(map(looks_numeric, cells.values()))

    def _take(self, table: Table, rows: list[int]) -> None:
        required = table.header.numbers_of(self._form.required)
        first = min(required, default=0)
        reason = None
        for following, row in enumerate(rows, 1):
            cells = self._sheet.rows[row]
            # Nearly every row is plainly a record, and need not be put to the rules.
            ordinary = required <= cells.keys() and cells.get(first) not in self._wordy
            ordinary = ordinary and (not self._labels or self._labels.isdisjoint(cells.values()))
            if ordinary and reason != SUMMARY:
                reason = None
            elif self._is_in_summary(row, table.header, reason):
                reason = SUMMARY
            else:
                reason = self._reason_to_skip(row, table.header, reason, rows[following : following + 1])
            (self._skipped[reason] if reason else table.rows).append(row)

    def _reason_to_skip(self, row: int, header: Header, above: str | None, below: list[int]) -> str | None:
        cells = self._sheet.rows[row]
        banner, title = row in self._banners, tuple(cells.items()) in self._titles
        rule = rule_for(
            Row(cells, header, self._form, banner, title, above, self._sheet.rows[below[0]] if below else {})
        )
        return rule.skip_as if rule else None

    def account_for_rest(self, usable: list[Table]) -> None:
        """Rows with no headings above them are held if they would read as records under another table's."""
        required = self._form.required
        for header in [table.header for table in usable[:5]]:
            records = {
                row
                for row in self._above
                if sum(header.reads(each, self._sheet.rows[row]) for each in required) >= max(len(required) - 1, 2)
            }
            if records and self._may_be_records(records, header, usable):
                # A faulty row among them is as much a record as its neighbours.
                first = min(records)
                held = [row for row in self._above if row >= first and len(self._sheet.rows[row]) > 1]
                self.tables.insert(0, Table(self._sheet, header, held, headless=True))
                self._above = sorted(set(self._above) - set(held))
                return

    def _may_be_records(self, fitting: set[int], header: Header, usable: list[Table]) -> bool:
        """On a sheet with no list, numbers that fit are not enough: something must show that they are conduits."""
        if self._form.noun == "cable":  # any two texts would read as a cable and its route, as a title block's do
            number = header.columns["cable"].number
            shapes = {id_shape(shown(table.sheet.rows[row].get(number, ""))) for table in usable for row in table.rows}
            return any(id_shape(shown(self._sheet.rows[row].get(number, ""))) in shapes for row in fitting)
        if self.tables or self._form.noun != "conduit":
            return True
        names = {id_under(table.header, table.sheet.rows[row]) for table in usable for row in table.rows}
        return are_conduits(self._sheet, self._above, fitting, header, self._form, set(map(id_shape, names - {""})))

    def leftover(self) -> Leftover:
        reasons = {row: reason for reason, rows in {ABOVE: self._above, **self._skipped}.items() for row in rows}
        return Leftover(self._sheet, {row: reasons[row] for row in sorted(reasons) if reasons[row] != REPEATED})

    def findings(self) -> list[Finding]:
        sheet, name = self._sheet, self._sheet.name
        listed = {row for table in self.tables for row in table.rows}
        tabular = [row for row in self._above if sum(map(looks_numeric, sheet.rows[row].values())) >= 3]
        required = ", ".join(each.title for each in self._form.required)
        if not listed:
            if tabular or (not self.tables and sum(len(cells) > 1 for cells in sheet.rows.values()) > 30):
                return [finding("sheet-not-checked", name, required=required)]
            why = "it has no rows under its headings" if self.tables else f"it has no {self._form.noun} table"
            return [finding("sheet-skipped", name, why=why)]
        found = []
        for what, rows in {ABOVE: self._above, **self._skipped}.items():
            if rows:
                column, cell = min(sheet.rows.get(rows[0], {1: ""}).items())
                code = "rows-not-listed" if what == REMARKS else "rows-skipped"
                place, value = address(rows[0], column), clean(shown(cell))[:200]
                found.append(finding(code, name, place, value=value, rows=row_list(rows).capitalize(), what=what))
        if hidden := sheet.hidden_rows & listed:
            found.append(finding("rows-hidden", name, count=len(hidden), rows=row_list(hidden)))
        flags = {
            "sheet-hidden": sheet.hidden,
            "formats-lost": sheet.formats_lost,
            "encoding-assumed": sheet.encoding_assumed and not sheet.garbled,
            "encoding-unknown": sheet.garbled,
        }
        return found + [finding(code, name) for code, raised in flags.items() if raised]
