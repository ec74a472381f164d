"""Which words of a column need a line of the profile, and what each may stand for."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...engine.facts.engineering import FOR_THE_CABLE, OTHER_WORK
from ..doubts import statuses
from ..doubts.roles import HEADINGS, VALUES, role_of
from ..forms.cables import CABLES
from ..forms.conduits import PLANNING, VOLTAGES
from ..forms.joined import DECISIONS
from ..forms.profile import is_read
from ..reading.form import Field
from ..reading.header import looks_numeric
from ..reading.profile import A_CONDUIT, DONE, EMPTY, EXEMPT, NOT_A_CONDUIT, OPEN, STATUS, VOID, key
from . import hints
from .columns import Guess, damage_said_by, has_classes, has_types, has_work_types
from .file_kinds import PROGRESS, WORK_ORDERS
from .hints import Hint

MOST_WORDS = 30
_NINES = re.compile(r"9{3,}([.,](9+|0+))?")
# 'Level 3' and '480V' are codes. A drawing's number, a name and a sentence are none.
_CODE = re.compile(r"(?!.*\d{3}.*\d{2})(?![A-Z]\. ?[A-Z][a-z]|[A-Z][a-z]+, ).{1,24}")
_CODES_OF = {
    "voltage": VOLTAGES,
    "conduit": (NOT_A_CONDUIT,),
    "consequence": ("low", "moderate", "high"),
    "length_unit": ("ft", "m"),
}
_ASKING_ROLES = ("damage", "soundness", "replace", "pullby", "either", "result")


class Word(NamedTuple):
    text: str
    means: str
    hint: str
    found: str = ""  # where it is no whole cell, and so cannot be counted in rows


def open_words(guess: Guess) -> list[Word]:
    """Those that neither pullby nor the profile explains. A column of free text has none."""
    explained = guess.column.profile.words_under(guess.column.heading)
    words = [each for each in _words(guess) if key(each.text) not in explained]
    if guess.is_advice:  # a word's meaning would not load without its column's
        words = [as_advice(word) for word in words]
    return words if len(words) <= MOST_WORDS else [each for each in words if each.hint == Hint.PLACEHOLDER]


def as_advice(word: Word) -> Word:
    return word._replace(means="", hint=f"{hints.PERHAPS} {word.means}.") if word.means else word


def meanings_of_codes(guess: Guess, means: str) -> tuple[str, ...]:
    """What a code can stand for in this column, if the column means that."""
    title = means.removesuffix(" governs").removesuffix(" if empty")
    match = PLANNING.titled(title) or DECISIONS.titled(title) or CABLES.titled(title)
    if means == STATUS:
        return PROGRESS
    if title == "Raceways":
        return NOT_A_CONDUIT, A_CONDUIT, EMPTY
    if match:
        return *_CODES_OF.get(match.field.name, match.field.choices), EMPTY
    if has_types(guess.column):
        return A_CONDUIT, NOT_A_CONDUIT
    if has_work_types(guess):
        return FOR_THE_CABLE, OTHER_WORK
    if has_classes(guess) and not guess.may_be_voltage:
        return (EXEMPT,)
    return (NOT_A_CONDUIT, EXEMPT) if means else guess.kind.codes


def _words(guess: Guess) -> Iterator[Word]:
    column, meaning = guess.column, guess.column.profile.meaning(guess.column.heading)
    if guess.prefixes:
        for pattern, count in guess.prefixes.items():
            yield Word(pattern, "", Hint.PREFIX, f"{count:,} raceways that no list has")
    elif guess.field:
        yield from _not_understood(guess.field, guess)
    elif guess.means == STATUS or (meaning and meaning.title == STATUS):
        yield from (_guessed(word, _progress_said_by(word, guess)) for word in column.words)
    elif meaning:
        return  # it is ignored, or tells the parts of a conduit apart
    elif has_types(column):
        for word in column.words:
            is_other = key(word) in VALUES["not_conduits"]
            yield _guessed(word, NOT_A_CONDUIT if is_other else A_CONDUIT if key(word) in ("cnd", "conduit") else "")
    elif has_work_types(guess):
        yield from (Word(word, "", Hint.WORK_TYPE) for word in column.words)
    elif _has_codes(guess):
        yield from (Word(word, "", "") for word in column.words)
    elif has_classes(guess):
        yield from (Word(word, "", Hint.CLASS) for word in column.words)


def _guessed(word: str, means: str) -> Word:
    return Word(word, means, Hint.GUESS if means else Hint.WORD)


def _not_understood(field: Field, guess: Guess) -> Iterator[Word]:
    for word in guess.column.words:
        if field is PLANNING.by_name["length_ft"] and _NINES.fullmatch(word):
            yield Word(word, "", Hint.PLACEHOLDER)
        elif is_read(field, word) or (field.numeric and looks_numeric(word)):
            continue
        elif key(word) in VALUES["empty"]:
            yield _guessed(word, EMPTY)
        elif field.choices or not re.search(r"\d", word):  # a mistyped date is for mending, and no code
            yield _guessed(word, damage_said_by(word) if field.name == "damage" else "")


def _progress_said_by(word: str, guess: Guess) -> str:
    """A decision counts once it is approved, but a work order only once it is finished."""
    against = statuses.in_status(word)
    if statuses.is_cancelled(word) or against is statuses.VOIDED:
        return VOID
    if against:
        return OPEN
    if statuses.is_done(word):
        return DONE
    if statuses.is_approved(word):
        return OPEN if guess.kind is WORK_ORDERS else DONE
    return ""


def _has_codes(guess: Guess) -> bool:
    """For a column with no meaning yet. Its words are offered only where they are likely to need one too."""
    column = guess.column
    is_of_people = not HEADINGS["people"].isdisjoint(PLANNING.words(column.heading))
    if guess.hint == Hint.REMARKS or column.has_dates or is_of_people or not all(map(_CODE.fullmatch, column.words)):
        return False
    return role_of(column.heading).kind in _ASKING_ROLES or (guess.may_be_voltage and not column.has_numbers)
