"""Reads Excel 97-2003 workbooks with xlrd, which sees their formats and error values."""

import io
from typing import Any

import xlrd

from ...engine.findings import Refusal
from . import limits
from .format_codes import format_code
from .number_formats import number_cell
from .sheet import Cell, Marked, Merge, Sheet, boolean


def read(data: bytes) -> list[Sheet]:
    # A password-protected xlsx is wrapped in the same container as an xls.
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise Refusal("file-protected")
    log = io.StringIO()
    try:
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=log)
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise Refusal("file-protected") from None
        if "Can't find workbook" in str(error):
            raise Refusal("file-format", what="an Office document with no workbook in it") from None
        raise
    custom = {key: entry.format_str for key, entry in book.format_map.items()}
    formats = [format_code(style.format_key, custom) for style in book.xf_list]
    budget = limits.Budget()
    return [_sheet(source, formats, bool(book.datemode), budget) for source in book.sheets()]


def _sheet(source: Any, formats: list[str], dates_from_1904: bool, budget: limits.Budget) -> Sheet:
    sheet = Sheet(source.name, hidden=bool(source.visibility))
    for row in range(source.nrows):
        for column, (kind, value) in enumerate(zip(source.row_types(row), source.row_values(row), strict=True)):
            cell: Cell | None = None
            if kind == xlrd.XL_CELL_TEXT:
                cell = limits.text_cell(value)
            elif kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                cell = number_cell(float(value), formats[source.cell_xf_index(row, column)], dates_from_1904)
            elif kind == xlrd.XL_CELL_BOOLEAN:
                cell = boolean(value)
            elif kind == xlrd.XL_CELL_ERROR:
                cell = Marked("error", xlrd.error_text_from_code.get(value, "#VALUE!"))
            sheet.put(row + 1, column + 1, cell)
    budget.spend(len(sheet.rows), sum(map(len, sheet.rows.values())))
    sheet.merges = [Merge(top + 1, left + 1, bottom, right) for top, bottom, left, right in source.merged_cells]
    sheet.hidden_rows = {row + 1 for row, info in source.rowinfo_map.items() if info.hidden}
    return sheet
