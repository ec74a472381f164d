"""A copy of the user's workbook with each faulty cell coloured and its message as a comment."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.workbook.child import INVALID_TITLE_REGEX

from ...engine.findings import Finding
from ...engine.results import CheckedFile
from ..formats import read_sheets
from ..formats.sheet import Cell, Mark, Sheet, letters, position
from ..forms.conduits import CONDUITS
from ..reading.copies import MARK_FILLS, OUR_PART, STILL_HELD, without_our_notes
from ..reading.values import ILLEGAL
from .saving import saved_with_stamp

FILLS = {severity: PatternFill("solid", fgColor=colour) for severity, colour in MARK_FILLS.items()}
AUTHOR = "pullby"
LOOSE_TEXT = "Text around the table"


def annotated_copy(result: CheckedFile, data: bytes, check: Callable[[bytes], CheckedFile]) -> tuple[bytes, str]:
    """The copy and its extension. `check` checks a file as the original was."""
    book, extension = _open(data)
    if book is None:
        book, pages = _rebuild(read_sheets(data, CONDUITS.is_heading))
    else:
        pages = {page.title: page for page in book.worksheets}
        _clear_marks(book)
    at: dict[tuple[str | None, str], list[Finding]] = {}
    for each in result.findings:
        if each.cell and each.severity in FILLS and each.code != "held-in-original":
            at.setdefault((each.sheet, each.cell), []).append(each)
    for (name, place), found in at.items():
        _mark(pages[name], place, found)
    copy = saved_with_stamp(book)
    if not result.severities["error"] and not result.alleged:
        return copy, extension
    again = check(copy)
    noted, lost = _note_lost_damage(result, again, pages), list(_lost_errors(result, again, pages))
    for page, place, each in lost:
        cause = each.message.removeprefix("This is a marked-up copy, and its original said: ")
        _mark(page, place, [each._replace(message=STILL_HELD + cause.partition(" Once that is settled")[0])])
    return saved_with_stamp(book) if lost or noted else copy, extension


def _note_lost_damage(result: CheckedFile, copy: CheckedFile, pages: dict[str | None, Any]) -> bool:
    """Damage in a tick or a colour holds nothing while its row has an error. It must outlast the mending."""
    kept = {(copy.conduits[index].sheet, copy.conduits[index].row) for index in copy.alleged}
    lost = []
    for index, says in result.alleged.items():
        conduit = result.conduits[index]
        if conduit.damage != "yes" and (pages[conduit.sheet].title, conduit.row) not in kept:
            lost.append((pages[conduit.sheet], conduit.row, says))
    for page, row, says in lost:
        cell = _anchor(page, f"A{row}")
        text = f"The original records cable damage. {says}." + (f"\n{cell.comment.text}" if cell.comment else "")
        cell.comment = Comment(ILLEGAL.sub(" ", text), AUTHOR, height=160, width=340)
    return bool(lost)


def _lost_errors(
    result: CheckedFile, copy: CheckedFile, pages: dict[str | None, Any]
) -> Iterator[tuple[Any, str, Finding]]:
    """The errors that the copy does not give by itself, as for a shifted line or a check box, and their cells."""

    def about(each: Finding, within: CheckedFile) -> tuple[str | None, int | None]:
        conduit = None if each.record is None else within.conduits[each.record]
        return (conduit.sheet, conduit.row) if conduit else (each.sheet, position(each.cell)[0] if each.cell else None)

    kept = {(*about(each, copy), each.code) for each in copy.findings}
    for each in result.findings:
        name, row = about(each, result)
        page = pages.get(name) or next(iter(pages.values()))
        if each.severity == "error" and (page.title, row, each.code) not in kept:
            own = each.cell if each.cell and each.sheet == name and position(each.cell)[0] == row else None
            yield page, own or f"A{row or 1}", each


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


def _rebuild(sheets: list[Sheet]) -> tuple[Workbook, dict[str | None, Any]]:
    book, pages = Workbook(), {}
    book.remove(book.worksheets[0])
    for sheet in sheets:
        title = ILLEGAL.sub(" ", INVALID_TITLE_REGEX.sub(" ", sheet.name or ""))[:31].strip("' ") or "Sheet"
        taken = title.casefold() in map(str.casefold, book.sheetnames)
        page = pages[sheet.name] = book.create_sheet(title[:27] if taken else title)  # openpyxl numbers it
        for row, cells in sheet.rows.items():
            for column, cell in cells.items():
                _write(page.cell(row, column), cell)
                page.column_dimensions[letters(column)].width = 18
        for merge in sheet.merges:
            if (merge.bottom - merge.top + 1) * (merge.right - merge.left + 1) <= 100_000:
                page.merge_cells(str(merge))
        for row, marked in sheet.marks.items():
            for column, marks in marked.items():
                _show_marks(page.cell(row, column), marks)
    if lines := [line for sheet in sheets for line in sheet.loose_text.splitlines() if line.strip()]:
        page = book.create_sheet(LOOSE_TEXT)
        for row, text in enumerate(lines, 1):
            _write(page.cell(row, 1), text)
    return book, pages


def _show_marks(target: Any, marks: list[Mark]) -> None:
    if type(target).__name__ == "MergedCell":
        return
    if any(each.kind == "struck" for each in marks):
        target.font = Font(name="Calibri", size=11, strike=True)
    if notes := [each.text for each in marks if each.kind == "note"]:
        target.comment = Comment(ILLEGAL.sub(" ", "\n".join(notes))[:30_000], "")


def _write(target: Any, cell: Cell) -> None:
    if isinstance(cell, float):
        target.value = cell
    elif isinstance(cell, str):
        target.value, target.number_format = ILLEGAL.sub(" ", cell), "@"
        target.data_type = "s"
    elif cell.kind == "percent":
        target.value, target.number_format = cell.number, "0.00%"
    elif cell.kind == "formatted" and re.fullmatch(r"\d+\.?\d*", cell.display):
        target.value, target.number_format = cell.number, re.sub(r"\d", "0", cell.display)
    elif cell.kind == "labelled" and cell.display[:1].isalpha():
        _write(target, cell.display)
    elif cell.kind == "labelled":
        label = ILLEGAL.sub(" ", cell.label).replace('"', '"\\""')
        target.value, target.number_format = cell.number, f'General" {label}"'
    elif cell.kind in ("formula", "zero formula"):
        target.value = "#N/A"  # still held until it is mended
    else:
        _write(target, cell.text)
        target.data_type = "e" if cell.kind == "error" else "s"


def _clear_marks(book: Any) -> None:
    """A copy that was mended and checked again must not keep its old marks."""
    for page in book.worksheets:
        for cell in page._cells.values():  # iter_rows would fill in every cell up to a stray one
            if cell.comment and OUR_PART in f"\n{cell.comment.text}":
                own = without_our_notes(cell.comment.text)
                cell.comment, cell.fill = Comment(own, cell.comment.author) if own else None, PatternFill()


def _anchor(page: Any, place: str) -> Any:
    """Only the first cell of a merge can have a note."""
    if type(page[place]).__name__ == "MergedCell":
        return next(merged.start_cell for merged in page.merged_cells.ranges if place in merged)
    return page[place]


def _mark(page: Any, place: str, found: list[Finding]) -> None:
    cell = _anchor(page, place)
    text = (cell.comment.text if cell.comment else "") + "".join(OUR_PART + each.message for each in found)
    text = ILLEGAL.sub(" ", "\n".join(dict.fromkeys(text.strip().split("\n"))))[:30_000]
    author = cell.comment.author if cell.comment else AUTHOR
    cell.comment = Comment(text, author, height=min(60 + len(text) // 2, 600), width=340)
    cell.fill = FILLS["error" if any(each.severity == "error" for each in found) else "warning"]
    if cell.row in page.row_dimensions:
        page.row_dimensions[cell.row].hidden = False
