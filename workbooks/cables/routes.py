"""Divides a route into its raceways, and applies the profile's words to each."""

import re
from collections import Counter
from collections.abc import Mapping

from ...engine.facts.schedule import Raceway
from ..reading.profile import A_CONDUIT, EMPTY, NOT_A_CONDUIT, key
from ..reading.scoping import is_pattern, matches

_BETWEEN = re.compile(r"[;,|→•·]|>|-[-=]*>|=[-=]*>| (?i:[-–—/+&]|to|then|and|via) ")
# These may also stand inside an id.
_PERHAPS_BETWEEN = re.compile(r"[ /\\:+&]+")
_DIGIT = re.compile(r"\d")
_LETTER_AND_DIGIT = re.compile(r"(?=.*\d)(?=.*[^\W\d])")


def names_in(text: str) -> list[str]:
    return [name for piece in _BETWEEN.split(text) if (name := piece.strip(" .\"'[]{}")).strip("-")]


def _could_be(name: str) -> list[str]:
    """The several ids that a name could be. Each has a digit, so 'TRAY 12 C 7' could be TRAY 12 and C 7."""
    if name.isalnum():
        return []
    parts, waiting = [], []
    for word in _PERHAPS_BETWEEN.split(name):
        waiting.append(word)
        if _DIGIT.search(word):
            parts.append(" ".join(waiting))
            waiting = []
    if waiting:
        parts.append(" ".join(waiting))
    if len(parts) > 1:
        return parts
    parts = name.split("-")
    return parts if len(parts) > 1 and all(map(_LETTER_AND_DIGIT.match, parts)) else []


class Routes:
    """Reads the cells of one column. `words` is what the profile says under its heading."""

    def __init__(self, words: Mapping[str, str]) -> None:
        self._words = words
        self._patterns = sorted(filter(is_pattern, words), key=lambda each: (len(each.replace("*", "")), each))[::-1]
        self._raceways: dict[str, Raceway | None] = {}
        self._lines: dict[str, str] = {}  # by name, the profile's Value that fits it
        self.used = Counter[str]()  # how often each Value did

    def of(self, text: str | None) -> tuple[Raceway, ...]:
        route = []
        for name in names_in(text or ""):
            if name not in self._raceways:
                self._raceways[name] = self._raceway(name, _could_be(name))
            if name in self._lines:
                self.used[self._lines[name]] += 1
            if raceway := self._raceways[name]:
                route.append(raceway)
        return tuple(route)

    def _raceway(self, name: str, could_be: list[str]) -> Raceway | None:
        means = self._meaning(name) if self._words else None
        parts = tuple(filter(None, (self._raceway(each, []) for each in could_be)))
        if means is None or means == A_CONDUIT:
            return Raceway(name, False, parts)
        if means == NOT_A_CONDUIT or (means == EMPTY and parts):
            return Raceway(name, True, parts)
        return None if means == EMPTY else Raceway(means, False, ())

    def _meaning(self, name: str) -> str | None:
        """A whole word wins, and then the longest pattern."""
        word = key(name)
        value = word if word in self._words else next((each for each in self._patterns if matches(each, word)), None)
        if value is None:
            return None
        self._lines[name] = value
        return self._words[value]
