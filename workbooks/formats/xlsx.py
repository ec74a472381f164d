"""Reads xlsx, xlsm and Strict Open XML."""

import codecs
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import itemgetter
from xml.etree.ElementTree import Element, ParseError, fromstring

from openpyxl.utils import column_index_from_string
from openpyxl.utils.escape import unescape

from . import limits
from .number_formats import format_code, iso_date_cell, number_cell
from .package import Package, attributes, local
from .sheet import UNCALCULATED, ZERO_FORMULA, Cell, Marked, Merge, Sheet, address, boolean, position

# Cells as Excel and the common libraries write them. Any other spelling goes to the XML parser.
_CELL = re.compile(r'<c r="([A-Z]{1,3})(\d+)"([^>/]*+(?:/|><v>[^<]*+</v></c|>.*?</c))>', re.DOTALL)
_SIMPLE_BODY = re.compile(
    r'(?: s="(\d+)")?(?: t="(\w+)")?>(<f>[^<]*</f>)?(?:<v>([^<&]+)</v>|<is><t>([^<&\r]+)</t></is>)</c'
)
_UNUSUAL = re.compile(r"<(?:!|c[\t\r\n/>]|\w+:(?:c|row|mergeCell)[\s/>])")
_UNUSUAL_SIGNS = ("!", "\t", "\r", "\n", "<c>", "<c/", ":c", ":row", ":mergeCell")
_HIDDEN_ROW = re.compile(r"""<row\s[^>]*hidden=["'](?:1|true)[^>]*>""")
_ROW_NUMBER = re.compile(r"""\sr=["'](\d+)""")
_MERGE = re.compile(r"""<mergeCell\s+ref=["']([^"']+)""")

Placed = tuple[int, int, Cell | None]


class _NeedsParser(Exception):
    pass


@dataclass
class _Book:
    package: Package
    strings: list[str | None]
    formats: list[str]
    dates_from_1904: bool


def read(package: Package, workbook: str) -> list[Sheet]:
    parts = package.relationships(workbook)
    listed, dates_from_1904 = [], False
    for tag, element in package.elements(workbook):
        if tag == "sheet":
            listed.append(attributes(element))
        elif tag == "workbookPr" and element.get("date1904") in ("1", "true"):
            dates_from_1904 = True
    book = _Book(package, _strings(package, workbook), _formats(package, workbook), dates_from_1904)
    sheets, budget = [], limits.Budget()
    for entry in listed:
        kind, part = parts[entry["id"]] if entry.get("id") else ("", "")
        if kind == "worksheet":
            spent = budget.rows, budget.cells
            try:
                sheet = _SheetReader(book, entry, budget).scan(part)
            except _NeedsParser:
                budget.rows, budget.cells = spent
                sheet = _SheetReader(book, entry, budget).parse(part)
            sheets.append(sheet)
    return sheets


def _text(element: Element) -> str:
    """Plain or rich text, without its phonetic guide."""
    if len(element) == 1 and element[0].tag.endswith("}t"):
        return element[0].text or ""
    runs = (child for child in element if local(child.tag) in ("t", "r"))
    return "".join(piece.text or "" for run in runs for piece in run.iter() if local(piece.tag) == "t")


def _string_cell(text: str) -> str | None:
    if "_x" in text:
        # Escapes can spell half of a surrogate pair, which no output could encode.
        text = unescape(text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return limits.text_cell(text)


def _strings(package: Package, workbook: str) -> list[str | None]:
    strings = []
    part = package.related(workbook, "sharedStrings") or "xl/sharedStrings.xml"
    if part in package:
        for tag, element in package.elements(part):
            if tag == "si":
                strings.append(_string_cell(_text(element)))
                element.clear()
    return strings


def _formats(package: Package, workbook: str) -> list[str]:
    """The number format of each cell style; none at all if the styles are broken."""
    custom: dict[int, str] = {}
    ids: list[int] = []
    try:
        for tag, element in package.elements(package.related(workbook, "styles") or "xl/styles.xml"):
            if tag == "numFmts":
                custom = {int(child.attrib["numFmtId"]): child.attrib["formatCode"] for child in element}
            elif tag == "cellXfs":
                ids = [int(child.get("numFmtId", 0)) for child in element]
    except (ParseError, ValueError, KeyError):
        return []
    return [format_code(format_id, custom) for format_id in ids]


class _SheetReader:
    def __init__(self, book: _Book, entry: dict[str, str], budget: limits.Budget) -> None:
        self._book = book
        self._budget = budget
        self._decoded: dict[str, Cell | None] = {}
        self._sheet = Sheet(entry["name"], hidden=entry.get("state", "visible") != "visible")

    def scan(self, part: str) -> Sheet:
        """Several times faster than `parse`, as most cell bodies repeat and are decoded once."""
        started, last = False, ""
        for text in self._whole_rows(part):
            started = started or "<sheetData" in text
            found = _CELL.findall(text)
            unusual = any(sign in text for sign in _UNUSUAL_SIGNS) and _UNUSUAL.search(text)
            if not started or unusual or len(found) != text.count("<c "):
                raise _NeedsParser
            self._place(self._scanned(found))
            if "hidden=" in text:
                for tag in _HIDDEN_ROW.findall(text):
                    self._sheet.hidden_rows.update(map(int, _ROW_NUMBER.findall(tag)))
            self._sheet.merges.extend(map(Merge.parse, _MERGE.findall(text)))
            last = text
        if not last.rstrip().endswith("</worksheet>"):
            raise _NeedsParser
        return self._sheet

    def _whole_rows(self, part: str) -> Iterator[str]:
        decoder, pending = codecs.getincrementaldecoder("utf-8")(), ""
        for chunk in self._book.package.xml_chunks(part):
            try:
                complete, end, pending = (pending + decoder.decode(chunk)).rpartition("</row>")
            except UnicodeDecodeError:
                raise _NeedsParser from None
            if len(pending) > 8 * limits.MB:
                raise _NeedsParser
            if end:
                yield complete
        yield pending

    def _scanned(self, found: list[tuple[str, str, str]]) -> Iterable[Placed]:
        names, rows, bodies = (list(map(itemgetter(part), found)) for part in range(3))
        if len(self._decoded) > 200_000:
            self._decoded.clear()
        self._decoded.update({body: self._from_body(body) for body in set(bodies).difference(self._decoded)})
        columns = {name: column_index_from_string(name) for name in set(names)}
        numbers = {row: int(row) for row in set(rows)}
        return zip(
            map(numbers.__getitem__, rows), map(columns.__getitem__, names), map(self._decoded.get, bodies), strict=True
        )

    def _from_body(self, body: str) -> Cell | None:
        if simple := _SIMPLE_BODY.fullmatch(body):
            style, kind, formula, value, inline = simple.groups()
            return self._cell(kind or ("inlineStr" if inline else "n"), style, value or inline, bool(formula))
        try:
            return self._from_element(fromstring(f"<c{body}>"))
        except ParseError:
            raise _NeedsParser from None

    def parse(self, part: str) -> Sheet:
        row = 0
        for tag, element in self._book.package.elements(part):
            if tag == "row":
                row, column = int(element.get("r") or row + 1), 0
                placed = []
                for child in element:
                    if local(child.tag) == "c":
                        row, column = position(child.attrib["r"]) if child.get("r") else (row, column + 1)
                        placed.append((row, column, self._from_element(child)))
                self._place(placed)
                if element.get("hidden") in ("1", "true"):
                    self._sheet.hidden_rows.add(row)
                element.clear()
            elif tag == "mergeCell":
                self._sheet.merges.append(Merge.parse(element.attrib["ref"]))
        return self._sheet

    def _from_element(self, element: Element) -> Cell | None:
        children = {local(child.tag): child for child in element}
        if "is" in children:
            return self._cell("inlineStr", None, _text(children["is"]), "f" in children)
        value = (children["v"].text or "") if "v" in children else None
        return self._cell(element.get("t", "n"), element.get("s"), value, "f" in children)

    def _cell(self, kind: str, style: str | None, value: str | None, formula: bool) -> Cell | None:
        if value is not None and kind in ("str", "inlineStr"):
            return _string_cell(value)
        if not value or value.isspace():
            return UNCALCULATED if formula else None
        if kind == "s":
            return self._book.strings[int(value)]
        if kind == "b":
            return boolean(value.strip() in ("1", "true"))
        if kind == "e":
            return Marked("error", value)
        if kind == "d":
            return iso_date_cell(value)
        try:
            number = float(value)
        except ValueError:
            return _string_cell(value)
        if formula and number == 0:
            return ZERO_FORMULA
        index = int(style or 0)
        if index < len(self._book.formats):
            return number_cell(number, self._book.formats[index], self._book.dates_from_1904)
        self._sheet.formats_lost |= index > 0
        return number_cell(number)

    def _place(self, placed: Iterable[Placed]) -> None:
        rows = self._sheet.rows
        before, current, filled = len(rows), -1, 0
        cells: dict[int, Cell] = {}
        for row, column, cell in placed:
            if cell is not None:
                if row != current:
                    current, cells = row, rows.setdefault(row, {})
                if column in cells:
                    raise ValueError(f"sheet '{self._sheet.name}' has cell {address(row, column)} twice")
                cells[column] = cell
                filled += 1
        self._budget.spend(len(rows) - before, filled)
