"""Lines of delimited text whose values may stand in the wrong columns."""

from ...engine.findings import finding
from ..formats.sheet import Sheet, address
from .header import looks_numeric
from .records import Records
from .tables import Table, row_list


def check_field_counts(records: Records, table: Table, anchor: str) -> None:
    """In delimited text one separator too many or too few shifts every value after it."""
    sheet, header = table.sheet, table.header
    counts = [sheet.field_counts[row] for row in table.rows]
    named, expected = max(header.headings), _fields_expected(table, set(counts))
    last = max(header.columns[each.name].number for each in records.form.required if each.name in header.columns)
    could_shift = _holds_numbers(sheet, table.rows, last + 1)
    short = []
    for index, (row, count) in enumerate(zip(table.rows, counts, strict=True), table.start):
        if count > expected or (count < named and (could_shift or row == sheet.unterminated_row)):
            records.report(index, anchor, "row-fields", row=row, fields=count, expected=expected)
            records.unread.add(index)
        elif count < named:
            short.append(row)
    if short:
        records.findings.append(finding("rows-short", None, address(short[0], 1), rows=row_list(short).capitalize()))


def _fields_expected(table: Table, counts: set[int]) -> int:
    """The most fields that a sound line has. `counts` are those of its rows."""
    sheet, header, named = table.sheet, table.header, max(table.header.headings)
    in_headings = max(sheet.field_counts.get(row, 0) for row in range(header.top, header.bottom + 1))
    has_values_past_them = max(counts) > named and any(max(sheet.rows[row]) > named for row in table.rows)
    # Where only the headings end with a separator, a shifted row would just fill that spare field.
    if has_values_past_them:
        return named if named in counts else in_headings
    # Some exports end every row but the headings with a separator. A shift would put a value there, or in
    # the last column, so that is believed only where the last column is one that gets checked.
    is_last_checked = any(column.number == named for column in header.columns.values())
    return max(in_headings, *counts) if len(counts) == 1 and is_last_checked else in_headings


def _holds_numbers(sheet: Sheet, rows: list[int], column: int) -> bool:
    return any(map(looks_numeric, set(sheet.column(column, rows))))
