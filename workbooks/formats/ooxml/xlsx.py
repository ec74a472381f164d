"""Reads xlsx, xlsm and Strict Open XML."""

from .. import limits
from ..package import Package, attributes
from ..sheet import Sheet
from .decoder import Book
from .strings import NeedsParser, shared_strings
from .styles import Palette, read_styles
from .worksheet import SheetReader

_NO = ("0", "false")


def read(package: Package, workbook: str) -> list[Sheet]:
    parts = package.relationships(workbook)
    listed, dates_from_1904, stale = [], False, False
    for tag, element in package.elements(workbook):
        if tag == "sheet":
            listed.append(attributes(element))
        elif tag == "workbookPr" and element.get("date1904") in ("1", "true"):
            dates_from_1904 = True
        elif tag == "calcPr":
            # fullCalcOnLoad says nothing: many writers always set it.
            left_to_the_user = element.get("calcMode") == "manual" and element.get("calcOnSave") in _NO
            stale = left_to_the_user or element.get("calcCompleted") in _NO
    palette = Palette.of(package, workbook)
    styles = read_styles(package, workbook, palette, dates_from_1904)
    book = Book(package, shared_strings(package, workbook, palette), styles, palette, stale)
    sheets, budget = [], limits.Budget()
    for entry in listed:
        kind, part = parts[entry["id"]] if entry.get("id") else ("", "")
        if kind == "worksheet":
            spent = budget.rows, budget.cells
            try:
                sheet = SheetReader(book, entry, part, budget).scan()
            except NeedsParser:
                budget.rows, budget.cells = spent
                sheet = SheetReader(book, entry, part, budget).parse()
            sheets.append(sheet)
    return sheets
