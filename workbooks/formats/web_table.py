"""Reads the tables of a web page, which many systems export under the name .xls. They share one sheet, as in Excel."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from . import limits
from .number_formats import displayed_cell
from .sheet import Cell, Merge, Sheet


@dataclass
class _OpenTable:
    row: int = 0
    column: int = 0
    spanned_to: dict[int, int] = field(default_factory=dict)  # by column, the last row that a rowspan takes
    text: list[str] | None = None
    number: str | None = None


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.sheet = Sheet(None)
        self.open: list[_OpenTable] = []
        self.loose: list[str] = []
        self._rows = 0
        self._budget = limits.Budget()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        found = {name: value or "" for name, value in attrs}
        if tag == "table":
            self.open.append(_OpenTable())
        elif self.open and tag == "tr":
            self._start_row()
            if re.search(r"display:\s*none", found.get("style", "")):
                self.sheet.hidden_rows.add(self._rows)
        elif self.open and tag in ("td", "th"):
            self._start_cell(found)
        elif tag in ("br", "p", "div", "sup"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if self.open and tag in ("td", "th", "tr", "table"):
            self._end_cell()
            if tag == "tr":
                self.open[-1].row = 0
            elif tag == "table":
                self.open.pop()

    def handle_data(self, data: str) -> None:
        if not self.cdata_elem:
            cell = self.open[-1].text if self.open else None
            (self.loose if cell is None else cell).append(data)

    def _start_row(self) -> None:
        self._end_cell()
        self._budget.spend(1, 0)
        self._rows += 1
        self.open[-1].row, self.open[-1].column = self._rows, 1

    def _start_cell(self, found: dict[str, str]) -> None:
        table = self.open[-1]
        self._end_cell()
        if not table.row:
            self._start_row()
        while table.spanned_to.get(table.column, 0) >= table.row:
            table.column += 1
        down, across = (
            max(int(span), 1) if (span := found.get(name, "")).isdecimal() else 1 for name in ("rowspan", "colspan")
        )
        if table.column + across > limits.SHEET_COLUMNS:
            raise limits.too_large(f"it has more than {limits.SHEET_COLUMNS:,} columns")
        self._budget.spend(0, across)
        if down > 1 or across > 1:
            merge = Merge(table.row, table.column, table.row + down - 1, table.column + across - 1)
            self.sheet.merges.append(merge)
            table.spanned_to.update(dict.fromkeys(range(merge.left, merge.right + 1), merge.bottom))
        # Excel and LibreOffice keep the unrounded number beside the displayed one.
        table.text, table.number = [], found.get("x:num") or found.get("sdval")

    def _end_cell(self) -> None:
        table = self.open[-1]
        if table.text is not None:
            text = re.sub(r"[ \t\r\n]+", " ", "".join(table.text)).strip()
            self.sheet.put(table.row, table.column, _cell(text, table.number))
            table.text = None
            table.column += 1


def _cell(text: str, stored: str | None) -> Cell | None:
    cell = limits.text_cell(text)
    if cell and stored and re.fullmatch(r"-?\d+\.?\d*([Ee][-+]?\d+)?", stored):
        return displayed_cell(float(stored), text)
    return cell


def read(text: str) -> list[Sheet]:
    tables = _Tables()
    tables.feed(text)
    tables.close()
    if tables.open:
        raise ValueError("its table never ends")
    tables.sheet.loose_text = " ".join(filter(str.strip, tables.loose))
    return [tables.sheet]
