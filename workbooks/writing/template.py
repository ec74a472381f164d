"""A blank workbook for a form, with drop-downs and number checks."""

from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.packaging.custom import IntProperty
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from ...engine.conduit import Conduit
from ..formats.limits import SHEET_ROWS
from ..formats.sheet import letters
from ..forms import wording
from ..forms.cables import SPARED
from ..reading import dates, values
from ..reading.form import Field, Form
from .saving import saved, saved_with_stamp

FORMAT_VERSION = 1
_SAMPLE_NAMES = {
    "conduits": "table_5_1.xlsx",
    "cables": "synthetic_cables.csv",
    "circuits": "synthetic_circuits.xlsx",
    "tasks": "synthetic_tasks.xlsx",
    "export": "synthetic_routing_export.csv",
    "plant": "synthetic_plant",
    "profile": "synthetic_routing_profile.xlsx",
}
SAMPLES = {kind: Path(__file__).parents[1] / "samples" / name for kind, name in _SAMPLE_NAMES.items()}


def template_bytes(form: Form) -> bytes:
    return saved(_template(form))


def spared_bytes(conduits: Sequence[Conduit]) -> bytes:
    """A partial list of the conduits that may have had no pullby, for an engineer to complete."""
    book = _template(SPARED)
    for row, conduit in enumerate(conduits, 2):
        for column, text in enumerate((conduit.unit, conduit.conduit), 1):
            if text:
                cell = book.worksheets[0].cell(row, column, values.ILLEGAL.sub(" ", text))
                cell.data_type, cell.number_format = "s", "@"  # an id such as =A1 is no formula
    return saved_with_stamp(book)


def _template(form: Form) -> Workbook:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = wording.sheet_title(form)
    fields = [each for each in form.fields if each.in_template]
    for number, each in enumerate(fields, 1):
        _add_column(sheet, number, each)
    sheet.freeze_panes = "A2"
    sheet.row_dimensions[1].height = 34
    _add_instructions(book.create_sheet(wording.INSTRUCTIONS), form)
    for page in book.worksheets:
        page.page_setup.orientation, page.page_setup.fitToHeight, page.page_setup.fitToPage = "landscape", 0, True
    book.custom_doc_props.append(IntProperty(name="pullby format version", value=FORMAT_VERSION))  # type: ignore[attr-defined]
    return book


def _add_column(sheet: Worksheet, number: int, each: Field) -> None:
    cell, column = sheet.cell(1, number, each.title), sheet.column_dimensions[letters(number)]
    cell.font = Font(name="Calibri", size=11, bold=True, color="FFFFFF" if each.required else "1F3A5F")
    cell.fill = PatternFill("solid", fgColor="1F3A5F" if each.required else "DCE4EE")
    cell.alignment = Alignment(wrap_text=True, vertical="center")
    column.width = max(17, *(len(choice) + 4 for choice in ("", *each.choices)))
    if each.parse is values.text or (each.choices and not each.numeric):
        column.number_format = "@"  # or Excel makes 7 of 007, and a date of 20-8
    elif each.parse is dates.date:
        column.number_format = "yyyy-mm-dd"
    elif each.numeric:
        column.number_format = "General"
    check = DataValidation(allow_blank=True, showErrorMessage=True, showInputMessage=True)
    check.prompt = check.error = wording.prompt(each)
    check.promptTitle = check.errorTitle = each.title
    if each.choices:
        check.type, check.formula1 = "list", '"' + ",".join(each.choices) + '"'
    elif each.bounds:
        check.type, check.operator = "decimal", "between"
        check.formula1, check.formula2 = (f"{bound:g}" for bound in each.bounds)
    check.add(f"{letters(number)}2:{letters(number)}{SHEET_ROWS}")
    sheet.add_data_validation(check)


def _add_instructions(sheet: Worksheet, form: Form) -> None:
    for row in wording.instructions(form):
        sheet.append(row)
    for cell in (sheet["A1"], *sheet[4]):
        cell.font = Font(name="Calibri", size=11, bold=True)
    for letter, width in zip("ABC", (24, 12, 100), strict=True):
        sheet.column_dimensions[letter].width = width
