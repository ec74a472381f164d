"""Seen: what a reviewer was shown, as the text that goes with each answer. docs/scripting.md has its format.

Answers are stored data, so a phrase that stands in a Seen must keep its wording.
"""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache

from ..conduit import VALUE_TITLES, in_words
from ..days import Dated, Day
from .names import CABLE, CONDUIT, Name

MOST_NAMED = 200  # a text on more conduits and cables than this counts as a code of its column
LONGEST = 30_000  # characters. A cell holds 32,767
ANYWHERE, NOWHERE = "wherever it stands", "beside no conduit"
Phrases = tuple[str, ...]

_LONGEST_PHRASE = 120
_UNITS = {"voltage": "{}", "diameter_in": "{} in", "length_ft": "{} ft", "fill_percent": "{}% fill"}
_ESCAPES = {"|": "%7C", ":": "%3A", "(unit ": "%28unit "}
_HEAD = re.compile(r"([A-Z]-[0-9A-F]+)(?:: (.*))?")
_NAME = re.compile(rf"({CONDUIT}|{CABLE}) (.+?)(?: \(unit (.+)\))?")
_DATE = re.compile(r"(dated|after) (?:(\d{4}-\d\d-\d\d)(?: or (\d{4}-\d\d-\d\d))?|'(.*)')")


@dataclass(frozen=True)
class Seen:
    question: str
    topic: str = ""  # what is asked, in words that outlast the question's id. Empty where the id itself lasts
    named: Mapping[Name, Phrases] = field(default_factory=dict, hash=False)
    anywhere: Phrases | None = None  # for a column's codes, which count on any conduit
    nowhere: Phrases | None = None  # for what stands beside no conduit or cable

    def takes_in(self, other: "Seen") -> bool:
        """Whether it is about all the conduits, cables, codes and rows that the other is about."""
        if self.anywhere is not None and not self.named:
            return {*(other.anywhere or ()), *(other.nowhere or ())} <= {*self.anywhere, *(self.nowhere or ())}
        has_the_rest = set(other.anywhere or ()) <= set(self.anywhere or ())
        has_the_rest &= set(other.nowhere or ()) <= set(self.nowhere or ())
        return has_the_rest and other.named.keys() <= self.named.keys()

    def __str__(self) -> str:
        parts = [_part(self.question, [self.topic] if self.topic else [])]
        for label, phrases in ((NOWHERE, self.nowhere), (ANYWHERE, self.anywhere)):
            if phrases is not None:
                parts.append(_part(label, phrases))
        parts += [_part(_label_of(name), phrases) for name, phrases in self.named.items()]
        return " | ".join(parts)


def _part(label: str, phrases: Sequence[str]) -> str:
    return f"{label}: {'; '.join(phrases)}" if phrases else label


def _label_of(name: Name) -> str:
    escaped = [name.id or "", name.unit or ""]
    for sign, code in _ESCAPES.items():
        escaped = [text.replace(sign, code) for text in escaped]
    return f"{name.noun} {Name(name.noun, *escaped).with_unit}"


def _unescaped(text: str | None) -> str | None:
    for sign, code in _ESCAPES.items():
        text = text and text.replace(code, sign)
    return text


@lru_cache(maxsize=20_000)
def read_seen(text: str) -> Seen | None:
    """The Seen that has this text, or None if pullby did not write it."""
    first, *parts = (part.strip() for part in text.split("|"))
    if not (head := _HEAD.fullmatch(first)):
        return None
    named, general = dict[Name, Phrases](), dict[str, Phrases]()
    for part in parts:
        label, _, listed = part.partition(":")
        phrases = tuple(filter(None, map(str.strip, listed.split(";"))))
        if name := _NAME.fullmatch(label):
            named[Name(name[1], _unescaped(name[2]), _unescaped(name[3]))] = phrases
        elif label in (ANYWHERE, NOWHERE):
            general[label] = phrases
        else:
            return None
    return Seen(head[1], head[2] or "", named, general.get(ANYWHERE), general.get(NOWHERE))


@lru_cache(maxsize=20_000)
def phrase(text: str) -> str:
    """The text as it stands in a Seen: on one line, with no separator, and cut so that it is still told apart."""
    text = " ".join("".join(sign if sign.isprintable() else " " for sign in text).split())
    text = text.replace("|", "/").replace(";", ",")
    if len(text) <= _LONGEST_PHRASE:
        return text
    return f"{text[:_LONGEST_PHRASE]}... {hashlib.sha256(_folded(text).encode()).hexdigest()[:8]}"


def _folded(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


@lru_cache(maxsize=20_000)
def as_compared(phrases: Phrases) -> frozenset[str]:
    """The phrases without their case and spacing."""
    return frozenset(map(_folded, phrases))


def numbered(phrases: Iterable[str]) -> Phrases:
    """Each phrase, with a number from its second time on. So a second walkdown that says 90 ft is news."""
    times: dict[str, int] = {}
    found = []
    for text in phrases:
        times[text] = times.get(text, 0) + 1
        found.append(text if times[text] == 1 else f"{text} ({times[text]})")
    return tuple(found)


@lru_cache(maxsize=20_000, typed=True)
def value_phrase(name: str, value: object) -> str:
    """Such as '90 ft' or 'Pullby Occurred no'."""
    wording = _UNITS.get(name) or f"{VALUE_TITLES.get(name, name)} {{}}"
    return phrase(wording.format(in_words(value)))


def date_phrases(dated: Dated, word: str = "dated") -> Phrases:
    """Such as 'dated 2026-01-12'. The word 'after' is for what was found once some work was done."""
    if dated.unread:
        return (phrase(f"dated '{dated.unread[:60]}'"),)
    readings = (dict.fromkeys((day.month_first.isoformat(), day.day_first.isoformat())) for day in dated.days)
    return tuple(f"{word} {' or '.join(days)}" for days in readings)


def dated_by(phrases: Iterable[str]) -> Dated:
    """The dates that `date_phrases` put among these."""
    days = []
    for found in filter(None, map(_DATE.fullmatch, phrases)):
        word, first, second, unread = found.groups()
        try:
            day = Day(date.fromisoformat(first), date.fromisoformat(second or first), first)
            days.append(day.following if word == "after" else day)
        except (TypeError, ValueError, OverflowError):
            return Dated(unread=unread or found[0])
    return Dated(days)
