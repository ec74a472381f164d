"""Reads one sheet of an xlsx: by a quick scan where it is spelled as usual, and by the XML parser otherwise."""

import re
from collections.abc import Iterable, Mapping
from typing import TypeVar
from xml.etree.ElementTree import Element, ParseError, fromstring

from .. import limits
from ..cells import Entry, fill_rows, spread_arrays
from ..conditional import Rule, apply_rules, in_order, unread_if_broken
from ..overlays import SPARKLINES, add_print_header, column_points
from ..package import children, local
from ..sheet import Merge, Sheet, position
from .conditions import read_rules
from .decoder import Book, Decoder
from .drawings import Overlays
from .scanning import Spellings, rows_in
from .strings import NeedsParser, pieces, unescaped

_NOTABLE_ROW = re.compile(r"""(?:hidden|customFormat)=["'][1t]| ht=["']0["']""")
_ATTRIBUTE = re.compile(r"""([\w:]+)=["']([^"']*)""")
_MOST_SPELLINGS = 30_000  # that are remembered
_YES = ("1", "true")

T = TypeVar("T")


def _is_notable(row: str) -> bool:
    """Whether a row's attributes hide it or give it a format. Most have no word for either."""
    return ("hidden" in row or "ht=" in row or "customFormat" in row) and bool(_NOTABLE_ROW.search(row))


class SheetReader:
    def __init__(self, book: Book, listed: dict[str, str], part: str, budget: limits.Budget) -> None:
        self._book, self._part, self._budget = book, part, budget
        self._sheet = Sheet(listed["name"], hidden=listed.get("state", "visible") != "visible")
        self._overlays = Overlays(book.package, part, self._sheet)
        self._decoder = Decoder(book)
        self._row_fills: dict[int, str | None] = {}
        self._rules: list[tuple[int, Rule]] = []
        self._spellings = Spellings(self._decoder)

    def scan(self) -> Sheet:
        """Several times faster than `parse`."""
        head, tail = None, None
        for text in pieces(self._book.package, self._part, "</row>"):
            if head is None:
                head, started, text = text.partition("<sheetData>")
                if not started:
                    raise NeedsParser
                self._read_outline(f"{head}</worksheet>")
            if tail is not None:
                tail += text
                continue
            text, ended, rest = text.partition("</sheetData>")
            self._scan_rows(text)
            tail = rest if ended else None
        root = re.search(r"<worksheet\b[^>]*>", head or "")
        if not root or tail is None:
            raise NeedsParser
        self._read_outline(root[0] + tail)
        return self._finished()

    def _scan_rows(self, text: str) -> None:
        if len(self._spellings) > _MOST_SPELLINGS:
            self._spellings = Spellings(self._decoder)
        sheet, known, rows_before, cells = self._sheet, self._spellings, len(self._sheet.rows), 0
        for row, attributes, spellings in rows_in(text):
            cells += self._place(sheet.rows, row, map(known.__getitem__, spellings))
            if not known.styled.isdisjoint(spellings):
                marks = filter(None, map(known.marks.get, spellings))
                cells += self._place(sheet.marks, row, ((column, list(own)) for column, own in marks))
                cells += self._place(sheet.colours, row, map(known.colours.get, spellings))
                self._place(sheet.emphasis, row, map(known.emphasis.get, spellings))
            if self._overlays.needs_grid or _is_notable(attributes):
                self._read_row(row, dict(_ATTRIBUTE.findall(attributes)))
        self._budget.spend(len(sheet.rows) - rows_before, cells)

    def _read_outline(self, text: str) -> None:
        try:
            root = fromstring(text)
        except ParseError:
            raise NeedsParser from None
        for element in root.iter():
            self._read_other(local(element.tag), element)

    def parse(self) -> Sheet:
        row = 0
        for tag, element in self._book.package.elements(self._part):
            # A control's anchor has a row too, which holds a number.
            if tag == "row" and not (element.text or "").strip():
                row, column = int(element.get("r") or row + 1), 0
                for child in element:
                    if local(child.tag) == "c":
                        row, column = position(child.attrib["r"]) if child.get("r") else (row, column + 1)
                        self._place_entry(row, column, self._decoder.from_element(child))
                self._read_row(row, element.attrib)
                element.clear()
            elif tag not in ("c", "v"):
                self._read_other(tag, element)
        return self._finished()

    def _read_row(self, row: int, found: Mapping[str, str]) -> None:
        hidden = found.get("hidden") in _YES or found.get("ht") == "0"
        if hidden:
            self._sheet.hidden_rows.add(row)
        if self._overlays.needs_grid and (hidden or found.get("ht")):
            self._overlays.grid.rows.size(row, row, 0 if hidden else float(found["ht"]))
        if found.get("customFormat") in _YES and (style := self._decoder.style(found.get("s"))):
            self._row_fills[row] = style.fill

    def _read_other(self, tag: str, element: Element) -> None:
        if tag == "mergeCell":
            self._sheet.merges.append(Merge.parse(element.attrib["ref"]))
        elif tag == "col" and element.get("min"):
            first = int(element.attrib["min"])
            last = min(int(element.get("max") or first), limits.SHEET_COLUMNS)
            width = 0.0 if element.get("hidden") in _YES else float(element.get("width") or 9.14)
            self._overlays.size_columns(first, last, column_points(width))
        elif tag == "sheetFormatPr":
            self._overlays.grid.set_usual_height(float(element.get("defaultRowHeight") or 0))
        elif tag == "headerFooter":
            for child in element:
                add_print_header(self._sheet, unescaped(child.text or ""))
        elif tag == "conditionalFormatting":
            with unread_if_broken(self._sheet):
                self._rules += read_rules(element, self._book.effects, self._book.palette)
        elif tag in ("dataValidation", "hyperlink"):
            self._read_prompt(element)
        elif tag == "sparklineGroup":
            self._sheet.cannot_read(SPARKLINES)
        elif tag in ("drawing", "legacyDrawing", "control"):
            self._overlays.expect(tag, element)

    def _read_prompt(self, element: Element) -> None:
        cells = element.get("sqref") or element.get("ref") or children(element).get("sqref", element).text or ""
        first = re.search(r"[A-Z]{1,3}\d+", cells.replace("$", ""))
        text = " ".join(element.get(name, "") for name in ("promptTitle", "prompt", "tooltip"))
        self._sheet.add_prompt(*position(first[0] if first else "A1"), unescaped(text))

    def _finished(self) -> Sheet:
        spread_arrays(self._sheet, sorted(self._decoder.arrays), self._book.stale, self._budget)
        fill_rows(self._sheet, self._row_fills)
        apply_rules(self._sheet, in_order(self._rules), self._book.dates_from_1904)
        self._overlays.read()
        self._sheet.formats_lost = self._decoder.formats_lost
        return self._sheet

    def _place_entry(self, row: int, column: int, entry: Entry) -> None:
        sheet, rows_before, cells = self._sheet, len(self._sheet.rows), 0
        if entry.cell is not None:
            cells += self._place(sheet.rows, row, [(column, entry.cell)])
        if entry.marks:
            cells += self._place(sheet.marks, row, [(column, list(entry.marks))])
        if entry.colours:
            cells += self._place(sheet.colours, row, [(column, entry.colours)])
        if entry.emphasis:  # which only filled cells have, and they are counted
            self._place(sheet.emphasis, row, [(column, entry.emphasis)])
        self._budget.spend(len(sheet.rows) - rows_before, cells)

    def _place(self, into: dict[int, dict[int, T]], row: int, by_column: Iterable[tuple[int, T] | None]) -> int:
        """Gives the number of cells that it has placed."""
        given = list(filter(None, by_column))
        if given:
            line = into.setdefault(row, {})
            expected = len(line) + len(given)
            line.update(given)
            if len(line) != expected:
                raise ValueError(f"sheet '{self._sheet.name}' has a cell of row {row} twice")
        return len(given)
