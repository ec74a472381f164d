"""A blank workbook for a form, with drop-downs and number checks."""

from collections.abc import Sequence
from typing import Any

from ...engine.conduit import Conduit
from ...reports.writers.book import Book, Page, Style, packed
from ...workbooks.formats.limits import SHEET_ROWS
from ...workbooks.forms import wording
from ...workbooks.forms.cables import SPARED
from ...workbooks.reading import dates, values
from ...workbooks.reading.copies import PLACEHOLDER
from ...workbooks.reading.form import Field, Form
from .to_fill_in import stamped_bytes

FORMAT_VERSION = 1
_HEADING = {"bold": True, "text_wrap": True, "valign": "vcenter"}
_REQUIRED = _HEADING | {"font_color": "#FFFFFF", "bg_color": "#1F3A5F"}
_OPTIONAL = _HEADING | {"font_color": "#1F3A5F", "bg_color": "#DCE4EE"}


def template_bytes(form: Form) -> bytes:
    return packed(_template(form, Book(wording.sheet_title(form))).parts())


def spared_bytes(conduits: Sequence[Conduit]) -> bytes:
    """A partial list of the conduits that may have had no pullby, for an engineer to complete."""
    names = [(conduit.unit, conduit.conduit, None) for conduit in conduits]
    rows = [[text and values.ILLEGAL.sub(" ", text) for text in name] for name in names]
    return stamped_bytes(_template(SPARED, Book(wording.sheet_title(SPARED), PLACEHOLDER), rows))


def _template(form: Form, book: Book, rows: Sequence[Sequence[str | None]] = ()) -> Book:
    """`book`, with the form's sheet and its instructions."""
    page, instructions = book.add_page(wording.sheet_title(form)), book.add_page(wording.INSTRUCTIONS)
    fields = [field for field in form.fields if field.in_template]
    page.add_rows([[field.title for field in fields]], [_REQUIRED if field.required else _OPTIONAL for field in fields])
    page.add_rows(rows, list(map(_style_of, fields)))
    page.heights[1] = 34
    page.frame.freeze_panes(1, 0)
    for column, field in enumerate(fields):
        width = max(17, *(len(choice) + 4 for choice in ("", *field.choices)))
        page.frame.set_column(column, column, width, book.frame.add_format(_style_of(field)))
        page.frame.data_validation(1, column, SHEET_ROWS - 1, column, _check_of(field))
    _add_instructions(instructions, form)
    for frame in (page.frame, instructions.frame):
        frame.set_landscape()
        frame.fit_to_pages(1, 0)
    book.frame.set_custom_property("pullby format version", FORMAT_VERSION)
    return book


def _style_of(field: Field) -> Style:
    if field.parse is values.text or (field.choices and not field.numeric):
        return {"num_format": "@"}  # or Excel makes 7 of 007, and a date of 20-8
    return {"num_format": "yyyy-mm-dd"} if field.parse is dates.date else {}


def _check_of(field: Field) -> dict[str, Any]:
    """What Excel prompts for in the field's cells, and what it lets into them."""
    prompt = wording.prompt(field)
    check = {"input_title": field.title, "input_message": prompt, "error_title": field.title, "error_message": prompt}
    if field.choices:
        return check | {"validate": "list", "source": list(field.choices)}
    if field.bounds:
        least, most = field.bounds
        return check | {"validate": "decimal", "criteria": "between", "minimum": least, "maximum": most}
    return check | {"validate": "any"}


def _add_instructions(page: Page, form: Form) -> None:
    for number, row in enumerate(wording.instructions(form)):
        is_bold = number == 0 or tuple(row) == wording.COLUMN_HEADINGS
        cells = row or [""]
        page.add_rows([cells], [{"bold": is_bold}] * len(cells))
    for column, width in enumerate((24, 12, 100)):
        page.frame.set_column(column, column, width)
