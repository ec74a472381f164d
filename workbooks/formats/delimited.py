"""Reads CSV and other delimited text. Every field stays text until a column's parser reads it."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import compress, islice
from typing import cast

from . import limits
from .sheet import Cell, Marked, Sheet

SEPARATORS = ",;\t|"
DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
_ERROR = re.compile(r"#(N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!)")


def check_size(text: str) -> None:
    limits.Budget().spend(max(text.count("\n"), text.count("\r") - text.count("\r\r")), 0)
    for end in range(limits.MB, len(text), limits.MB):
        if max(text.find(mark, end - limits.MB, end) for mark in "\r\n") < 0:
            raise limits.long_cell("a line runs on for a million characters, so a cell")


def read(text: str, likeliest_separator: str) -> list[Sheet]:
    # Excel does not show a sep= line, so it has no row number.
    declared = DECLARED.match(text)
    text = text[declared.end() :] if declared else text
    separator = declared[1] if declared else likeliest_separator
    sheet, budget = Sheet(None, separator=separator), limits.Budget()
    cell_of = Cells().__getitem__
    number, spanning = 0, []
    try:
        for number, (fields, lines) in enumerate(_records(text, separator), 1):
            if len(fields) > limits.SHEET_COLUMNS:
                raise limits.too_large(f"row {number} has more than {limits.SHEET_COLUMNS:,} fields")
            cells = list(map(cell_of, fields))
            if row := dict(compress(enumerate(cells, 1), cells)):
                budget.spend(1, len(row))
                sheet.rows[number], sheet.field_counts[number] = cast(dict[int, Cell], row), len(fields)
            if lines > 1:
                spanning.append((number, fields))
    except csv.Error:
        raise limits.long_cell(f"a cell of row {number + 1}, perhaps through a quote that is never closed,") from None
    _refuse_swallowed_rows(text, sheet, separator, spanning)
    if not text.endswith(("\n", "\r")):
        sheet.unterminated_row = number
    return [sheet]


def best_fit(text: str, is_heading: Callable[[str], bool]) -> tuple[str, int]:
    """The likeliest separator, and the most headings that it splits a line into."""
    fits = {separator: _fit(text, separator, is_heading) for separator in SEPARATORS}
    separator = max(fits, key=fits.__getitem__)
    return separator, fits[separator][0]


class Cells(dict[str, Cell | None]):
    """Equal fields share one cell."""

    def __missing__(self, field: str) -> Cell | None:
        kept = field.startswith("=") and _KEPT_AS_TEXT.fullmatch(field)
        is_error = field.startswith("#") and _ERROR.fullmatch(field)
        cell = Marked("error", field) if is_error else limits.text_cell(kept[1] if kept else field)
        self[field] = cell
        return cell


def _records(text: str, separator: str) -> Iterator[tuple[list[str], int]]:
    """Each record's fields, and how many lines it takes."""
    lines = io.StringIO(text.replace("\r\r\n", "\n"), newline=None)
    reader, read = csv.reader(lines, delimiter=separator, skipinitialspace=separator != " "), 0
    for fields in reader:
        yield fields, reader.line_num - read
        read = reader.line_num


def _fit(text: str, separator: str, is_heading: Callable[[str], bool]) -> tuple[int, int]:
    """The right separator is the one that splits a line into headings."""
    try:
        records = [fields for fields, _ in islice(_records(text[:100_000], separator), 200)]
    except csv.Error:
        return 0, 0
    # '58% fill' is a value, as an answer's Seen has many.
    named = {field for field in set().union(*records) if not field[:1].isdigit() and is_heading(field)}
    return max(map(len, map(named.intersection, records)), default=0), sum(map(len, records))


def _refuse_swallowed_rows(text: str, sheet: Sheet, separator: str, spanning: list[tuple[int, list[str]]]) -> None:
    """A stray quote turns the rows after it into one field, and they would vanish."""
    if not spanning:
        return
    [(width, _)] = Counter(sheet.field_counts.values()).most_common(1) or [(1, 0)]
    # Prose has a space after its commas, and rows have none, unless the whole file has.
    lines = [line for line in text[:10_000].splitlines() if '"' not in line and line.count(separator) >= width - 1]
    is_padded = bool(lines) and lines[0].count(f"{separator} ") >= width - 1
    between_fields = re.compile(re.escape(separator) + ("" if is_padded else "(?! )"))
    for number, fields in spanning:
        for swallowed in (field.partition("\n")[2] for field in fields):
            count = len(between_fields.findall(swallowed))
            has_numbers = len(re.findall(rf"{between_fields.pattern}\s*V?\d", swallowed)) >= 2
            if count >= max(min(width - 2, 4), 1) and (has_numbers or count >= width - 2):
                raise ValueError(f"a quote opened in row {number} is not closed, and swallows the rows after it")
