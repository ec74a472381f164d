"""Reads a route, such as '25 ft, 90 deg, pull point, 40 ft'."""

import re

from ...engine.conduit import Route
from ..formats.sheet import Cell
from ..reading import values
from ..reading.values import INCHES_PER, Context, Fault
from ..words import any_of, word_lists

_WORDS = word_lists("spellings")["route"]
_PULL_POINT = re.compile(rf"{any_of(_WORDS['pull_points'])}([ -]*#?\w?\d+\w?)?")
_FILLER = re.compile(rf"\b{any_of(_WORDS['fillers'])}\b")
_BETWEEN = re.compile(r"(?<!\d),|,(?!\d)|[;+|>→]|\bthen\b| / | - ")
_MEASURE = re.compile(r"(?<![\w-])\d[\d.]* ?(ft|feet|foot|m|deg|degrees?|°|')(?![a-z])")


def route(cell: Cell, context: Context) -> Route | None:
    """Text with no feet or degrees in it, such as 'JB-1 to JB-4', is another kind of route and gives None."""
    if not isinstance(cell, str):
        values.word(cell, context)  # an error value is no route at all
        return None
    text = values.typed(cell.replace("\n", ";").replace("->", ">"))
    if not _MEASURE.search(text):
        return None
    return tuple(_step(piece.strip(" ."), context) for piece in _BETWEEN.split(text) if piece.strip(" ."))


def _step(text: str, context: Context) -> tuple[float, str]:
    if _PULL_POINT.fullmatch(text):
        return 0.0, "pull point"
    amount, unit = values.quantity(_FILLER.sub("", text).strip(), Context(decimal=context.decimal))
    if unit == "deg" and 0 <= amount <= 3600:
        return amount, "deg"
    if unit in INCHES_PER and amount >= 0:
        return amount * INCHES_PER[unit] / 12, "ft"
    raise Fault
