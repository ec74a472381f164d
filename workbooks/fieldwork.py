"""Takes pullby's own printing out of the sheets for the field. What people typed is then read like any other table."""

from collections.abc import Mapping, Sequence

from .formats.sheet import Cell, Sheet
from .forms.fieldwork import DAMAGE, ID_TITLES, REMARKS, REPLACED_ON, SHEETS, hash_of, is_check
from .reading.profile import NO_PROFILE, Profile

_KEPT_IF_EMPTY = (*ID_TITLES, DAMAGE, REPLACED_ON)  # they say what kind of table it is
_TO_FILL_IN = frozenset(title for sheet in SHEETS for title in sheet.to_fill_in)


def keep_what_was_typed(sheets: Sequence[Sheet], profile: Profile) -> Profile:
    """Returns the profile to read the sheets by, and leaves in those for the field only what people typed.

    Their headings are pullby's own, so a profile that ignores the Remarks of an export does not ignore a crew's.
    """
    field_sheets = [(sheet, top) for sheet in sheets if (top := fieldwork_row(sheet))]
    for sheet, top in field_sheets:
        headings = dict(sheet.rows[top])
        _clear_rows(sheet, top, headings)
        _clear_headings(sheet, top, headings)
    return NO_PROFILE if field_sheets and len(field_sheets) == len(sheets) else profile


def fieldwork_row(sheet: Sheet) -> int | None:
    """The row of its headings, if it is a sheet for the field."""
    for row, cells in sheet.top().items():
        if any(cell in ID_TITLES for cell in cells.values()) and any(map(is_check, cells.values())):
            return row
    return None


def _printed_in(cells: Mapping[int, Cell], headings: Mapping[int, Cell]) -> set[int]:
    """The columns in which a row is still as pullby printed it."""
    checks = {column for column, cell in cells.items() if is_check(cell)}
    hashes = {part for column in checks for part in str(cells[column]).split("-")}
    return checks | {column for column, cell in cells.items() if hash_of(headings.get(column, ""), cell) in hashes}


def _clear_rows(sheet: Sheet, top: int, headings: Mapping[int, Cell]) -> None:
    """A row that nobody has touched goes. Any other keeps its ids and what was typed."""
    ids = {column for column, heading in headings.items() if heading in ID_TITLES}
    # A colour is asked about only beside rows that lack it, so then all rows stay.
    is_coloured = any(row > top for row in (*sheet.colours, *sheet.emphasis))
    for row in sheet.rows.keys() - {top}:
        cells = sheet.rows[row]
        printed = _printed_in(cells, headings)
        if row > top and (cells.keys() - printed or row in sheet.marks or is_coloured):
            printed -= ids
        for column in printed:
            del cells[column]
        if not cells:
            del sheet.rows[row]


def _clear_headings(sheet: Sheet, top: int, headings: Mapping[int, Cell]) -> None:
    """An empty column goes. What was typed over pullby's printing is a remark, and never a value."""
    filled = {column for row, cells in sheet.rows.items() if row > top for column in cells}
    for column in _printed_in(headings, headings):
        heading = headings[column]
        if heading in _KEPT_IF_EMPTY:
            continue
        if column not in filled:
            del sheet.rows[top][column]
            sheet.hidden_columns.discard(column)
        elif heading not in _TO_FILL_IN:
            sheet.rows[top][column] = f"{REMARKS} on {heading}"
