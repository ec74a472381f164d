"""Reads a site profile, or refuses it with the file, cell and cause."""

import hashlib
import re
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from ...engine.findings import Refusal
from ...rules.errors import UserError
from ..formats import read_sheets
from ..formats.loading import load
from ..formats.sheet import NUMBER_KINDS, Cell, Marked, Sheet, address, shown
from ..reading.form import Field
from ..reading.profile import (
    A_CONDUIT,
    DONE,
    EMPTY,
    IF_EMPTY,
    IGNORE,
    LABELS,
    NOT_A_CONDUIT,
    VOID,
    Meaning,
    Profile,
    key,
)
from ..reading.values import Context, Fault, clean, unit_named
from . import FORMS

COLUMNS = ("Heading", "Value", "Means")
_KEYS = tuple(map(str.lower, COLUMNS))


class _Line(NamedTuple):
    heading: str
    value: str
    means: str
    places: tuple[str, ...]  # of those three cells, with the file


def read_profile(path: Path, data: bytes | None = None) -> Profile:
    try:
        data = load(path) if data is None else data
        sheets = read_sheets(data, lambda text: key(text) in _KEYS)
    except Refusal as refusal:
        raise UserError(f"{path}: {refusal}") from None
    headed = [(sheet, row) for sheet in sheets if (row := heading_row(sheet))]
    if not headed:
        raise UserError(f"{path}: is no profile, as no row has the headings Heading, Value and Means.")
    lines = [line for sheet, row in headed for line in _lines(path, sheet, row)]
    headings: dict[str, Meaning] = {}
    words: dict[str, dict[str, str]] = {}
    seen: dict[tuple[str, str], _Line] = {}
    for order, line in enumerate(lines):
        first = seen.setdefault((key(line.heading), key(line.value)), line)
        if key(first.means) != key(line.means):
            raise UserError(
                f"{line.places[2]}: means '{line.means}', but {first.places[2]} says '{first.means}'. Keep one."
            )
        if not line.value:
            headings.setdefault(key(line.heading), _meaning(line, order))
    for line in (each for each in lines if each.value):
        words.setdefault(key(line.heading), {})[key(line.value)] = _word(line, headings.get(key(line.heading)))
    return Profile(str(path).encode(errors="replace").decode(), hashlib.sha256(data).hexdigest(), headings, words)


def heading_row(sheet: Sheet) -> int | None:
    rows = (row for row in sorted(sheet.rows)[:50] if set(_KEYS) <= set(map(key, sheet.rows[row].values())))
    return next(rows, None)


def _lines(path: Path, sheet: Sheet, top: int) -> Iterator[_Line]:
    """A line with nothing under Means says nothing. An empty Heading beside a Value is the one above."""
    numbers = {key(cell): column for column, cell in sorted(sheet.rows[top].items(), reverse=True)}
    columns, above = [numbers[name] for name in _KEYS], ""
    where = f"{path}, {sheet.name}!" if sheet.name else f"{path}, "
    for row in sorted(row for row in sheet.rows if row > top):
        places = tuple(where + address(row, column) for column in columns)
        heading, value, means = (_text(sheet.rows[row].get(c), place) for c, place in zip(columns, places, strict=True))
        above = heading or (above if value else "")
        struck = any(m.kind == "struck" for c in columns for m in sheet.marks.get(row, {}).get(c, ()))
        if means and (struck or not above):
            cause = (
                "is struck through. Delete the line, or clear its format" if struck else "is empty. Enter the heading"
            )
            raise UserError(f"{places[0]}: {cause}.")
        if means and (key(heading), key(value), key(means)) != _KEYS:
            yield _Line(above, value, means, places)


def _text(cell: Cell | None, place: str) -> str:
    if isinstance(cell, Marked) and cell.kind not in (*NUMBER_KINDS, "boolean", "worded") and cell.text != "#N/A":
        raise UserError(f"{place}: holds {cell.text}, not text. Format the cell as Text and type it again.")
    return "" if cell is None else clean(cell.display if isinstance(cell, Marked) and cell.display else shown(cell))


def _fields(title: str) -> list[Field]:
    return [match.field for form in FORMS.values() if (match := form.titled(title))]


def _meaning(line: _Line, order: int) -> Meaning:
    means = key(line.means)
    if means in (IGNORE, "ignored"):
        return Meaning("ignore", IGNORE)
    if means.capitalize() in LABELS:
        return Meaning("label", means.capitalize())
    title = re.sub(rf"(?i)[ ,]+{IF_EMPTY}$", "", line.means)
    if _fields(title):
        return Meaning("column" if title == line.means else "if empty", title, order)
    if means == NOT_A_CONDUIT:
        raise UserError(f"{line.places[1]}: is empty. Enter the word that shows a row to be no conduit.")
    titles = [each.title for form in FORMS.values() for each in form.fields]
    near = get_close_matches(title, [*titles, IGNORE, *LABELS], 1)
    raise UserError(
        f"{line.places[2]}: '{line.means}' is not a meaning of a "
        f"column.{f' Perhaps {near[0]} is meant.' if near else ''} "
        "Enter a column's title, that title and 'if empty', ignore, Part, Segment or Cable."
    )


def _word(line: _Line, column: Meaning | None) -> str:
    means = key(line.means)
    if means in (NOT_A_CONDUIT, A_CONDUIT, "conduit"):
        return NOT_A_CONDUIT if means == NOT_A_CONDUIT else A_CONDUIT
    fields = _fields(column.title if column else line.heading)
    if not fields and means in (DONE, VOID):
        return means
    if not fields:
        raise UserError(
            f"{line.places[2]}: says what '{line.value}' stands for, but no line says which column "
            f"'{line.heading}' is. "
            f"Add one with no Value, or enter '{NOT_A_CONDUIT}', '{DONE}' or '{VOID}'."
        )
    if means in (EMPTY, "blank"):
        return EMPTY
    if not any(_reads(each, line.means) for each in fields):
        raise UserError(f"{line.places[2]}: '{line.means}' is no {fields[0].title}. Enter {fields[0].expects}.")
    return line.means


def _reads(each: Field, word: str) -> bool:
    if each.name == "length_unit":
        return unit_named(word) is not None
    try:
        value = each.parse(word, Context())
    except Fault:
        return False
    return each.name != "voltage" or value in (*each.choices, "V1/V2")
