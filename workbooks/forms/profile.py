"""Reads a site profile, or refuses it with the file, cell and cause."""

import hashlib
import re
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from ...engine.conduit import VALUES
from ...engine.findings import Place, Refusal
from ...rules.errors import UserError
from ..formats import read_sheets
from ..formats.loading import load
from ..formats.sheet import NUMBER_KINDS, Cell, Marked, Sheet, address, shown
from ..reading.form import Field
from ..reading.profile import (
    A_CONDUIT,
    EMPTY,
    GOVERNS,
    IF_EMPTY,
    IGNORE,
    LABELS,
    LOCATION,
    NOT_A_CONDUIT,
    OF_A_ROW,
    STATUS,
    Meaning,
    Profile,
    Says,
    key,
)
from ..reading.values import Context, Fault, clean, unit_named
from . import FORMS
from .conduits import VOLTAGES

COLUMNS = ("Heading", "Value", "Means")
ONLY_IN = "Only In"
_KEYS = tuple(map(str.lower, COLUMNS))


class _Line(NamedTuple):
    heading: str
    value: str
    means: str
    only_in: tuple[str, ...]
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
    _refuse_contradictions(lines)
    columns = [_says(line, _meaning(line, order)) for order, line in enumerate(lines) if not line.value]
    words = [_says(line, _word(line, columns)) for line in lines if line.value]
    headings: dict[str, Meaning] = {}
    general_words: dict[str, dict[str, str]] = {}
    for each in (*columns, *words):
        if each.only_in:
            continue
        if isinstance(each.means, Meaning):
            headings.setdefault(each.heading, each.means)
        else:
            general_words.setdefault(each.heading, {})[each.value] = each.means
    file = str(path).encode(errors="replace").decode()
    return Profile(file, hashlib.sha256(data).hexdigest(), headings, general_words, [*columns, *words])


def _says(line: _Line, means: Meaning | str) -> Says:
    return Says(key(line.heading), key(line.value), means, line.only_in, line.places[2])


def _refuse_contradictions(lines: list[_Line]) -> None:
    seen: dict[tuple[object, ...], _Line] = {}
    for line in lines:
        first = seen.setdefault((key(line.heading), key(line.value), line.only_in), line)
        if key(first.means) != key(line.means):
            raise UserError(
                f"{line.places[2]}: means '{line.means}', but {first.places[2]} says '{first.means}'. Keep one, or "
                f"say under {ONLY_IN} in which files each holds."
            )


def heading_row(sheet: Sheet) -> int | None:
    rows = (row for row in sorted(sheet.rows)[:50] if set(_KEYS) <= set(map(key, sheet.rows[row].values())))
    return next(rows, None)


def _lines(path: Path, sheet: Sheet, top: int) -> Iterator[_Line]:
    """A line with nothing under Means says nothing. An empty Heading beside a Value is the one above."""
    numbers = {key(cell): column for column, cell in sorted(sheet.rows[top].items(), reverse=True)}
    columns, above = [numbers[name] for name in _KEYS], ""
    only_in = numbers.get(key(ONLY_IN))
    for row in sorted(row for row in sheet.rows if row > top):
        places = tuple(str(Place(str(path), sheet.name, address(row, column))) for column in columns)
        heading, value, means = (_text(path, sheet, row, column) for column in columns)
        above = heading or (above if value else "")
        struck = any(m.kind == "struck" for c in columns for m in sheet.marks.get(row, {}).get(c, ()))
        if means and struck:
            raise UserError(f"{places[0]}: is struck through. Delete the line, or clear its format.")
        if means and not above:
            raise UserError(f"{places[0]}: is empty. Enter the heading.")
        if means and (key(heading), key(value), key(means)) != _KEYS:
            names = _text(path, sheet, row, only_in) if only_in else ""
            yield _Line(above, value, means, _patterns(names), places)


def _patterns(names: str) -> tuple[str, ...]:
    return tuple(key(each).replace("\\", "/") for each in names.split(";") if each.strip())


def _text(path: Path, sheet: Sheet, row: int, column: int) -> str:
    cell = sheet.rows[row].get(column, "")
    if isinstance(cell, Marked) and cell.kind not in (*NUMBER_KINDS, "boolean", "worded") and cell.text != "#N/A":
        place = Place(str(path), sheet.name, address(row, column))
        raise UserError(f"{place}: holds {cell.text}, not text. Format the cell as Text and type it again.")
    return as_written(cell)


def as_written(cell: Cell) -> str:
    return clean(cell.display if isinstance(cell, Marked) and cell.display else shown(cell))


def _fields(title: str) -> list[Field]:
    return [match.field for form in FORMS.values() if (match := form.titled(title))]


def _meaning(line: _Line, order: int) -> Meaning:
    means = key(line.means)
    if means in (IGNORE, "ignored"):
        return Meaning("ignore", IGNORE)
    if means.capitalize() in LABELS:
        return Meaning("label", means.capitalize())
    if means == key(STATUS):
        return Meaning("status", STATUS)
    if means == key(LOCATION):
        return Meaning("location", LOCATION)
    title = re.sub(rf"(?i)[ ,]+({IF_EMPTY}|{GOVERNS})$", "", line.means)
    if _fields(title) and means.endswith(GOVERNS):
        if _fields(title)[0].name not in VALUES:
            raise UserError(f"{line.places[2]}: {title} cannot govern. Only a value such as a length or a fill can.")
        return Meaning("governs", title, order)
    if _fields(title):
        return Meaning("column" if title == line.means else "if empty", title, order)
    if means == NOT_A_CONDUIT:
        raise UserError(f"{line.places[1]}: is empty. Enter the word that shows a row to be no conduit.")
    titles = [each.title for form in FORMS.values() for each in form.fields]
    near = get_close_matches(title, [*titles, IGNORE, *LABELS], 1)
    raise UserError(
        f"{line.places[2]}: '{line.means}' is not a meaning of a "
        f"column.{f' Perhaps {near[0]} is meant.' if near else ''} "
        "Enter a column's title, that title and 'if empty' or 'governs', Status, Location, ignore, Part, Segment "
        "or Cable."
    )


def _titles_of(line: _Line, columns: list[Says]) -> list[str]:
    """What the column is where this line holds. A general line may be for any of the heading's meanings."""
    own = [each for each in columns if each.heading == key(line.heading)]
    in_its_files = [each for each in own if each.only_in == line.only_in]
    titles = [each.means.title for each in in_its_files or own if isinstance(each.means, Meaning)]
    is_general = any(not each.only_in for each in own)
    return titles if in_its_files or is_general else [*titles, line.heading]


def _word(line: _Line, columns: list[Says]) -> str:
    means = key(line.means)
    if means in (NOT_A_CONDUIT, A_CONDUIT, "conduit"):
        return NOT_A_CONDUIT if means == NOT_A_CONDUIT else A_CONDUIT
    titles = _titles_of(line, columns)
    fields = [each for title in titles for each in _fields(title)]
    if means in OF_A_ROW and not all(map(_fields, titles)):
        return means
    if means in (EMPTY, "blank") and (fields or STATUS in titles):
        return EMPTY
    if not fields:
        raise UserError(
            f"{line.places[2]}: says what '{line.value}' stands for, but no line says which column "
            f"'{line.heading}' is. "
            f"Add one with no Value, or enter one of: {NOT_A_CONDUIT}, {', '.join(OF_A_ROW)}."
        )
    if not any(_reads(each, line.means) for each in fields):
        raise UserError(f"{line.places[2]}: '{line.means}' is no {fields[0].title}. Enter {fields[0].expects}.")
    return line.means


def _reads(field: Field, word: str) -> bool:
    return unit_named(word) is not None if field.name == "length_unit" else is_read(field, word)


def is_read(field: Field, word: str) -> bool:
    """Whether the field takes the word as it stands."""
    try:
        value = field.parse(word, Context())
    except Fault:
        return False
    return field.name != "voltage" or value in VOLTAGES
