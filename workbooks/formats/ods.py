"""Reads OpenDocument spreadsheets."""

from xml.etree.ElementTree import Element

from ...engine.findings import Refusal
from . import limits
from .number_formats import displayed_cell, iso_date_cell, percent_cell
from .package import Package, attributes, local
from .sheet import UNCALCULATED, ZERO_FORMULA, Cell, Marked, Merge, Sheet, boolean

_MANIFEST = "META-INF/manifest.xml"


def is_protected(package: Package) -> bool:
    return _MANIFEST in package and b"encryption-data" in package.read(_MANIFEST)


def read(package: Package) -> list[Sheet]:
    sheets: list[Sheet] = []
    hidden_styles = set()
    budget, row, depth = limits.Budget(), 1, 0
    for event, tag, element in package.events("content.xml", "start", "end"):
        if tag == "table":
            depth += 1 if event == "start" else -1
            if event == "start" and depth == 1:
                found, row = attributes(element), 1
                sheets.append(Sheet(found.get("name"), hidden=found.get("style-name", "") in hidden_styles))
        elif event == "end" and tag == "table-row" and depth == 1:
            row += _read_row(sheets[-1], row, element, budget)
            element.clear()
        elif event == "end" and tag == "style":
            if any(attributes(child).get("display") == "false" for child in element):
                hidden_styles.add(attributes(element)["name"])
        elif tag in ("text", "presentation") and element.tag.startswith(
            "{urn:oasis:names:tc:opendocument:xmlns:office"
        ):
            raise Refusal("file-format", what="a document or presentation")
    return sheets


def _read_row(sheet: Sheet, row: int, element: Element, budget: limits.Budget) -> int:
    """Returns how many rows the element stands for."""
    cells: dict[int, Cell] = {}
    column = 1
    for child in element:
        found = attributes(child)
        repeats = int(found.get("number-columns-repeated", 1))
        down, across = int(found.get("number-rows-spanned", 1)), int(found.get("number-columns-spanned", 1))
        if down > 1 or across > 1:
            sheet.merges.append(Merge(row, column, row + down - 1, column + across - 1))
        if (cell := _cell(child, found)) is not None:
            if column + repeats - 1 > limits.SHEET_COLUMNS:
                raise limits.too_large(f"it has more than {limits.SHEET_COLUMNS:,} columns")
            cells.update(dict.fromkeys(range(column, column + repeats), cell))
        column += repeats
    found = attributes(element)
    repeats = int(found.get("number-rows-repeated", 1))
    if cells:
        budget.spend(repeats, repeats * len(cells))
        sheet.rows.update({number: dict(cells) for number in range(row, row + repeats)})
        if found.get("visibility", "visible") != "visible":
            sheet.hidden_rows.update(range(row, row + repeats))
    return repeats


def _cell(element: Element, found: dict[str, str]) -> Cell | None:
    paragraphs = [_text(child) for child in element if local(child.tag) == "p"]
    text = "\n".join(paragraphs)
    # LibreOffice marks an error in a second value-type attribute of its own.
    kinds = {value for name, value in element.attrib.items() if local(name) == "value-type"}
    if "error" in kinds or ("formula" in found and text.startswith(("#", "Err:")) and text.strip("#")):
        return Marked("error", text)
    if "formula" in found and not kinds and not paragraphs:
        return UNCALCULATED
    if kinds & {"float", "percentage", "currency"}:
        if "value" not in found:
            return UNCALCULATED if "formula" in found else limits.text_cell(text)
        number = float(found["value"])
        if "formula" in found and number == 0:
            return ZERO_FORMULA
        return percent_cell(number) if "percentage" in kinds else displayed_cell(number, text)
    if "boolean" in kinds:
        return boolean(found.get("boolean-value", "").lower() in ("true", "1"))
    if kinds & {"date", "time"}:
        return iso_date_cell(found.get("date-value", text))
    return limits.text_cell(found.get("string-value") or text)


def _text(element: Element) -> str:
    pieces = [element.text or ""]
    for child in element:
        tag = local(child.tag)
        if tag == "s":
            pieces.append(" " * min(int(attributes(child).get("c", 1)), limits.CELL_CHARACTERS + 1))
        elif tag != "annotation":
            pieces.append({"tab": "\t", "line-break": "\n"}.get(tag) or _text(child))
        pieces.append(child.tail or "")
    return "".join(pieces)
