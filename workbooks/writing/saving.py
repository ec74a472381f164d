"""Saves a workbook that openpyxl has loaded or built, without the faults that Excel would offer to repair."""

import io
import re
from typing import Any

from openpyxl import Workbook

from ..formats.package import unzipped, zipped
from ..reading.copies import PLACEHOLDER, stamped


def saved(book: Workbook) -> bytes:
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def saved_with_stamp(book: Workbook) -> bytes:
    """It names a hash of its own content, so that one that has been typed in is never written over."""
    book.properties.identifier = PLACEHOLDER
    book.template = False  # a copy of an xltx is named xlsx
    for page in book.worksheets:
        for table in page.tables.values():
            _detach(table)
    parts = unzipped(saved(book))
    for name, part in parts.items():
        if name.endswith(".xml"):
            # openpyxl drops this from a run of rich text that is one space.
            parts[name] = re.sub(rb"<t>(?=\s)", b'<t xml:space="preserve">', part)
    return zipped(stamped(parts))


def _detach(table: Any) -> None:
    """openpyxl loses the query behind a table, so the table must not refer to one."""
    table.tableType = table.connectionId = None
    for column in table.tableColumns:
        column.queryTableFieldId = column.uniqueName = column.xmlColumnPr = None
