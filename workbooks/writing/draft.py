"""Writes a draft profile as a workbook, with its instructions and a drop-down on each line."""

import textwrap
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from ..drafting.kept import TITLES, Line
from ..forms.profile_wording import DROP_DOWNS, INSTRUCTIONS
from ..reading.values import ILLEGAL
from .saving import saved

_WIDTHS = (24, 14, 27, 20, 40, 42, 60)  # by TITLES
_NOTES_WIDTH = 30
_POINTS_PER_LINE = 15
_MOST_POINTS = 409  # of a row, in Excel
_MEANS = 3  # its column
_RULE = Border(top=Side("thin", color="C5CCD6"))


def draft_bytes(lines: Sequence[Line]) -> bytes:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Profile"
    for_columns, for_words = _write_instructions(book.create_sheet("Instructions"))
    notes = list(dict.fromkeys(title for line in lines for title in line.notes))
    _write_titles(sheet, notes)
    for row, line in enumerate(lines, 2):
        _write_line(sheet, row, line, notes)
        (for_words if line.value else for_columns).add(f"C{row}")
    for each in (for_columns, for_words):
        if each.sqref:
            sheet.add_data_validation(each)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    for page in book.worksheets:
        page.page_setup.orientation, page.page_setup.fitToHeight, page.page_setup.fitToPage = "landscape", 0, True
    return saved(book)


def _write_instructions(sheet: Worksheet) -> list[DataValidation]:
    """Returns the drop-downs, whose lists stand below the instructions."""
    for text in INSTRUCTIONS:
        sheet.append([text])
    top, drop_downs = len(INSTRUCTIONS) + 2, []
    for letter, (title, listed) in zip("AB", DROP_DOWNS.items(), strict=True):
        for row, text in enumerate([title, *listed], top):
            sheet[f"{letter}{row}"] = text
        sheet[f"{letter}{top}"].font = Font(name="Calibri", bold=True)
        sheet.column_dimensions[letter].width = 56
        cells = f"Instructions!${letter}${top + 1}:${letter}${top + len(listed)}"
        drop_downs.append(DataValidation("list", cells, allow_blank=True))
    return drop_downs


def _write_titles(sheet: Worksheet, notes: list[str]) -> None:
    widths = [*_WIDTHS, *[_NOTES_WIDTH] * len(notes)]
    for column, (title, width) in enumerate(zip([*TITLES, *notes], widths, strict=True), 1):
        _write_text(sheet, 1, column, title)
        sheet.cell(1, column).font = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
        sheet.cell(1, column).fill = PatternFill("solid", fgColor="1F3A5F")
        sheet.column_dimensions[get_column_letter(column)].width = width


def _write_line(sheet: Worksheet, row: int, line: Line, notes: list[str]) -> None:
    texts = [line.heading, line.value, line.means, line.only_in, line.files, line.found, line.hint]
    texts += [line.notes.get(title, "") for title in notes]
    for column, text in enumerate(texts, 1):
        _write_text(sheet, row, column, text)
        cell = sheet.cell(row, column)
        cell.font = Font(name="Calibri", size=11, bold=column == 1 and not line.value, color="1C2530")
        if not line.value:
            cell.border = _RULE
    sheet.cell(row, _MEANS).fill = PatternFill("solid", fgColor="FFF8E6")
    # Not every program makes room for wrapped text by itself.
    widths = [*_WIDTHS, *[_NOTES_WIDTH] * len(notes)]
    most_lines = max(len(textwrap.wrap(text, width - 2)) for text, width in zip(texts, widths, strict=True))
    sheet.row_dimensions[row].height = min(_POINTS_PER_LINE * max(most_lines, 1), _MOST_POINTS)


def _write_text(sheet: Worksheet, row: int, column: int, text: str) -> None:
    """As text, so that neither =A1 nor 1-2 turns into something else."""
    cell = sheet.cell(row, column)
    cell.value, cell.number_format = ILLEGAL.sub(" ", text) or None, "@"
    cell.data_type = "s" if text else "n"
    cell.alignment = Alignment(vertical="top", wrap_text=True)
