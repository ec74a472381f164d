"""A copy of the user's workbook with each faulty cell coloured and its message as a comment."""

import hashlib
import io
import warnings
import zipfile
from pathlib import Path
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill
from openpyxl.workbook.child import INVALID_TITLE_REGEX

from ..engine.findings import Finding
from ..engine.results import FileResult
from ..rules.errors import UserError
from .copies import UNTOUCHED_COPY
from .formats import load, read_sheets
from .formats.sheet import Cell, Marked, Sheet, letters, position, shown
from .forms.conduits import CONDUITS
from .reading.header import looks_numeric

FILLS = {"error": PatternFill("solid", fgColor="F5B7B1"), "warning": PatternFill("solid", fgColor="FCE59A")}
AUTHOR = "pullby"
_OUR_PART = "\n[pullby] "


def annotated_copy(result: FileResult) -> tuple[bytes, str]:
    """The copy and its extension."""
    data = load(Path(result.file))
    if hashlib.sha256(data).hexdigest() != result.sha256:
        raise UserError("the file changed while it was being checked")
    book, extension = _open(data)
    if book is None:
        sheets = read_sheets(data, CONDUITS.is_heading)
        _query_shifted_rows(sheets[0], result)
        book, pages = _rebuild(sheets)
    else:
        pages = {page.title: page for page in book.worksheets}
        _clear_marks(book)
    at: dict[tuple[str | None, str], list[Finding]] = {}
    for each in result.findings:
        if each.cell and each.severity in FILLS:
            at.setdefault((each.sheet, each.cell), []).append(each)
    for (name, place), found in at.items():
        _mark(pages[name], place, found)
    output = io.BytesIO()
    book.save(output)
    with zipfile.ZipFile(output, "a") as package:
        package.comment = UNTOUCHED_COPY
    return output.getvalue(), extension


def _open(data: bytes) -> tuple[Workbook | None, str]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            macros = "xl/vbaProject.bin" in package.namelist()
            book = load_workbook(io.BytesIO(data), keep_vba=macros, rich_text=True)
    except Exception:
        # openpyxl opens only well-formed xlsx and xlsm. Anything else is rebuilt from its cells.
        return None, ".xlsx"
    return (book, ".xlsm" if macros else ".xlsx") if book.worksheets else (None, ".xlsx")


def _query_shifted_rows(sheet: Sheet, result: FileResult) -> None:
    """A workbook has no count of fields, so a shifted line would pass in the copy. Its numbers get a question mark."""
    for each in result.findings:
        if each.code == "row-fields" and each.cell:
            row, id_column = position(each.cell)
            cells = sheet.rows[row]
            cells |= {c: f"{shown(cell)}?" for c, cell in cells.items() if c != id_column and looks_numeric(cell)}


def _rebuild(sheets: list[Sheet]) -> tuple[Workbook, dict[str | None, Any]]:
    book, pages = Workbook(), {}
    book.remove(book.worksheets[0])
    for sheet in sheets:
        page = pages[sheet.name] = book.create_sheet(INVALID_TITLE_REGEX.sub(" ", sheet.name or "Sheet")[:31])
        for row, cells in sheet.rows.items():
            for column, cell in cells.items():
                _write(page.cell(row, column), cell)
                page.column_dimensions[letters(column)].width = 18
        for merge in sheet.merges:
            if (merge.bottom - merge.top + 1) * (merge.right - merge.left + 1) <= 100_000:
                page.merge_cells(str(merge))
    return book, pages


def _write(target: Any, cell: Cell) -> None:
    if isinstance(cell, float):
        target.value = cell
    elif isinstance(cell, Marked) and cell.kind == "percent":
        target.value, target.number_format = cell.number, "0.00%"
    elif isinstance(cell, Marked) and cell.kind == "labelled":
        target.value, target.number_format = cell.number, 'General" ' + cell.label.replace('"', '"\\""') + '"'
    elif isinstance(cell, Marked) and cell.kind in ("formula", "zero formula"):
        target.value = "#N/A"  # still held until it is mended
    else:
        target.value = ILLEGAL_CHARACTERS_RE.sub(" ", cell if isinstance(cell, str) else cell.text)
        target.data_type = "e" if isinstance(cell, Marked) and cell.kind == "error" else "s"
        target.number_format = "@"


def _clear_marks(book: Any) -> None:
    """A copy that was mended and checked again must not keep its old marks."""
    for page in book.worksheets:
        for cell in page._cells.values():  # iter_rows would fill in every cell up to a stray one
            if cell.comment and _OUR_PART in f"\n{cell.comment.text}":
                own = f"\n{cell.comment.text}".partition(_OUR_PART)[0].strip()
                cell.comment, cell.fill = Comment(own, cell.comment.author) if own else None, PatternFill()


def _mark(page: Any, place: str, found: list[Finding]) -> None:
    cell = page[place]
    if type(cell).__name__ == "MergedCell":
        cell = next(merged.start_cell for merged in page.merged_cells.ranges if place in merged)
    text = (cell.comment.text if cell.comment else "") + "".join(_OUR_PART + each.message for each in found)
    text = ILLEGAL_CHARACTERS_RE.sub(" ", "\n".join(dict.fromkeys(text.strip().split("\n"))))[:30_000]
    author = cell.comment.author if cell.comment else AUTHOR
    cell.comment = Comment(text, author, height=min(60 + len(text) // 2, 600), width=340)
    cell.fill = FILLS["error" if any(each.severity == "error" for each in found) else "warning"]
    if cell.row in page.row_dimensions:
        page.row_dimensions[cell.row].hidden = False
