"""Reads one CSV file of a rule pack into typed rows, also after Excel has saved it."""

import csv
import io
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from .encoding import decode
from .errors import UserError

Converter = Callable[[str], Any]
Key = tuple[Any, ...]


class Row(dict[str, Any]):
    """A row's values by column, which remembers where it stands."""

    def __init__(self, path: Path, line: int) -> None:
        self.path = path
        self.line = line

    def copy(self) -> "Row":
        twin = Row(self.path, self.line)
        twin.update(self)
        return twin

    def error(self, cause: str) -> UserError:
        return UserError(f"{self.path}, line {self.line}: {cause}")


Rows = dict[Key, Row]


@dataclass(frozen=True)
class DataFile:
    name: str
    key: Mapping[str, Converter]  # the columns that tell one row from another
    others: Mapping[str, Converter]
    may_lack: tuple[str, ...] = ()  # columns that a file need not have

    @cached_property
    def columns(self) -> dict[str, Converter]:
        return {**self.key, **self.others}

    def read(self, folder: Path) -> Rows:
        path = folder / self.name
        try:
            content, _ = decode(path.read_bytes())
        except OSError as error:
            raise UserError(f"{path}: cannot be read ({error.strerror}). A rule pack needs this file.") from None
        except UnicodeError:
            raise UserError(f"{path}, line 1: not readable text. Save it as CSV.") from None
        skipped = 1 if re.match(r'"?sep=', content) else 0
        lines = io.StringIO(content, newline="").readlines()[skipped:]
        reader = csv.reader(lines, delimiter=max(",;\t", key="".join(lines[:1]).count), strict=True)
        try:
            records = [(reader.line_num + skipped, [cell.strip() for cell in cells]) for cells in reader]
        except csv.Error as error:
            raise UserError(f"{path}, line {reader.line_num + skipped}: not valid CSV ({error}).") from None
        headings = [heading.lower() for heading in records[0][1]] if records else []
        for column in self.columns:
            if headings.count(column) != 1 and (column in headings or column not in self.may_lack):
                raise UserError(f"{path}, line {1 + skipped}: needs exactly one column headed '{column}'.")
        rows: Rows = {}
        for line, cells in records[1:]:
            if any(cells):
                row = self._convert(Row(path, line), headings, cells)
                key = tuple(row[column] for column in self.key)
                if key in rows:
                    raise row.error(f"has the same {' and '.join(self.key)} as line {rows[key].line}.")
                rows[key] = row
        return rows

    def _convert(self, row: Row, headings: list[str], cells: list[str]) -> Row:
        # A missing field would read as an open-ended band or an "any" condition.
        needed = (headings.index(column) for column in self.columns if column not in ("note", *self.may_lack))
        if any(cells[len(headings) :]) or len(cells) <= max(needed):
            raise row.error(f"has {len(cells)} fields, but there are {len(headings)} headings.")
        found = dict(zip(headings, cells, strict=False))
        for column, convert in self.columns.items():
            try:
                row[column] = convert(found.get(column, ""))
            except ValueError as error:
                raise row.error(f"{column} is '{found.get(column, '')}', but must be {error}.") from None
        return row


def text(cell: str) -> str:
    if not cell:
        raise ValueError("filled in")
    return cell


def number(cell: str) -> float:
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        value = math.nan
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", cell):
        raise ValueError("written with no thousands separator")
    if not 0 <= value < 1e12:
        raise ValueError("a number, 0 or more")
    return value


def positive(cell: str) -> float:
    if number(cell) == 0:
        raise ValueError("above 0")
    return number(cell)


def fraction(cell: str) -> float:
    if number(cell) > 1:
        raise ValueError("from 0 to 1")
    return number(cell)


def whole(cell: str) -> int:
    if not number(cell).is_integer():
        raise ValueError("a whole number")
    return int(number(cell))


def optional(convert: Converter) -> Converter:
    return lambda cell: convert(cell) if cell else None


def one_of(*choices: str) -> Converter:
    def convert(cell: str) -> str:
        for choice in choices:
            if choice.lower() == cell.lower():
                return choice
        raise ValueError("one of " + ", ".join(choices))

    return convert


def several(convert: Converter) -> Converter:
    """Values separated by spaces."""
    return lambda cell: tuple(sorted({convert(word) for word in text(cell).split()}))


def chapter_3_table(cell: str) -> str:
    """A table number such as 3-21, which Excel saves as a date in March: 21-Mar, Mar-32 or 3/21/2026."""
    if re.fullmatch(r"[A-Za-z]?\d*-\d+", cell):
        return cell
    numbers = [int(digits) for digits in re.findall(r"\d+", cell)]
    if not re.search(r"(?i)mar|m[äa]r|mrz|mrt", cell):
        if len(numbers) != 3 or 3 not in numbers:
            raise ValueError("a table number such as 3-21")
        numbers.remove(3)
    days = [n for n in numbers if 1 < n <= 31] or [n % 100 for n in numbers if n > 31]
    if not days:
        raise ValueError("a table number such as 3-21")
    return f"3-{days[0]}"


def as_cell(value: Any) -> str:
    """A value as its file would spell it."""
    if isinstance(value, tuple):
        return " ".join(map(as_cell, value))
    if value is None:
        return ""
    return f"{value:.12g}" if isinstance(value, float) else str(value)
