"""Tells numbers, dates, ids and codes from other text, by their shape alone."""

import re
from contextlib import suppress

from ..formats.sheet import Cell, Marked, shown
from ..reading import dates
from ..reading.values import UNIT_WORDS, Context, Fault, clean

_NUMBER = re.compile(r"[-+$]?[.,]?\d[\d.,/ :-]*(?:[eE][-+]?\d+)?")
_MEASURE = re.compile(rf"{_NUMBER.pattern} ?([A-Za-z]+|[%'\"°])")
_ID = re.compile(r"[A-Za-z0-9#]+(?:[-‐-―_./:][A-Za-z0-9#]+)*")
_DATE = re.compile(r"\d[-/.]\d+[-/.]\d|\d[- ]?[A-Za-z]{3}|[A-Za-z]{3}[.]? \d")
_SPELLED_OUT = re.compile(r"[a-z]{3}|[A-Z]{6}")
_WORD_AFTER_AN_ID = re.compile(r"\d.*[-_./][A-Za-z]{4,}$|\d[A-Za-z]{5,}$")  # as in C-102-HOLD
_MOST_WORDS, _LONGEST = 4, 40  # of a code
_REPEATED = 3  # rows


def is_bare(cell: Cell) -> bool:
    """A number or a date, and no word beside it."""
    if isinstance(cell, Marked):
        is_measure = cell.kind == "labelled" and cell.label.strip().lower() in UNIT_WORDS
        return is_measure or cell.kind in ("percent", "padded", "formatted", "date", "zero formula")
    if not isinstance(cell, str):
        return True
    text = clean(cell)
    measure = _MEASURE.fullmatch(text)
    if not text or _NUMBER.fullmatch(text) or (measure and measure[1].lower() in UNIT_WORDS):
        return True
    if len(text) < 50 and re.search(r"\d\d", text) and re.search(r"[-/ :]\d", text):
        with suppress(Fault):
            dates.date(text, Context())
            return True
    return False


def is_one_word(cell: Cell) -> bool:
    """As an id is, in a column that is meant for ids."""
    text = clean(shown(cell))
    return bool(_ID.fullmatch(text)) and not (text[-4:].isalpha() and _WORD_AFTER_AN_ID.search(text))


def _is_id(word: str) -> bool:
    word = word.strip(",;")
    return bool(is_one_word(word) and re.search(r"\d", word) and not _SPELLED_OUT.search(word))


def shape_of(cell: Cell) -> str:
    """Its text with # for each id or number, as in 'NCR #'. Nothing at all for what has no other word."""
    if isinstance(cell, str) and _is_id(cell):
        return ""
    if is_bare(cell):
        return ""
    words = clean(shown(cell)).split()
    if all(map(_is_id, words)):
        return ""
    return " ".join("#" if _is_id(word) else re.sub(r"\d+", "#", word) for word in words)


def kind_of(cell: Cell) -> str:
    """Of a cell that has no word, what a reviewer would see in it. Among noughts, a 1 is news."""
    text = clean(shown(cell))
    if not is_bare(cell):
        return "an id"
    if not re.search("[1-9]", text):
        return "a nought"
    is_date = cell.kind == "date" if isinstance(cell, Marked) else bool(_DATE.search(text))
    return "a date" if is_date else "a number"


def is_code(shape: str, count: int, in_full_column: bool) -> bool:
    """A short text that is repeated, or one word or a name in a column that most rows fill."""
    words = shape.split()
    if len(words) > _MOST_WORDS or len(shape) > _LONGEST:
        return False
    is_name = all(word[0].isupper() or not word[0].isalpha() for word in words)
    if len(words) == 1 or is_name:
        return count > 1 or in_full_column
    return count >= _REPEATED and len(words) < _MOST_WORDS
