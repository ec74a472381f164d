"""Finds the conduit or the cable that a row, a remark or an answer names. It never joins on a guess."""

from collections import defaultdict
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cached_property
from typing import Generic, NamedTuple, Protocol, TypeVar

from ..ids import id_key, looks_key, number_key, same_unit, unit_key

CONDUIT, CABLE = "conduit", "cable"
# Looking for near ids takes time, and past this many the fault is no slip of the pen.
MOST_SEARCHES = 100


class Name(NamedTuple):
    noun: str
    id: str | None
    unit: str | None

    @property
    def with_unit(self) -> str:
        return f"{self.id or 'no id'} (unit {self.unit})" if self.unit else self.id or "no id"


class Named(Protocol):
    @property
    def name(self) -> Name: ...


Thing = TypeVar("Thing", bound=Named)


def _looks(text: str | None) -> str:
    return looks_key(text).replace("o", "0").replace("i", "1").replace("l", "1")


def units_of(things: Iterable[Named]) -> list[str]:
    return sorted({unit_key(thing.name.unit) for thing in things} - {""})


class Directory(Generic[Thing]):
    """The plant's conduits, or its cables, by id."""

    def __init__(self, things: Iterable[Thing]) -> None:
        self._by_id: dict[str, list[Thing]] = defaultdict(list)
        self._searches: dict[str, list[str]] = {}
        for thing in things:
            self._by_id[id_key(thing.name.id)].append(thing)

    @cached_property
    def _by_looks(self) -> dict[str, list[Thing]]:
        found: dict[str, list[Thing]] = {}
        for key, things in self._by_id.items():
            looks = _looks(key)
            found[looks] = found[looks] + things if looks in found else things
        return found

    def named(self, text: str | None) -> list[Thing]:
        """Those with this id, in any unit."""
        return self._by_id.get(id_key(text), [])

    def find(self, text: str | None, unit: str | None) -> list[Thing]:
        """Those with this id that may be in this unit. There are several where a unit is needed."""
        found = [thing for thing in self.named(text) or self._as_number(text) if same_unit(thing.name.unit, unit)]
        if unit:
            return [thing for thing in found if thing.name.unit] or found
        return found

    def _as_number(self, text: str | None) -> list[Thing]:
        """A spreadsheet makes 102 of 00102. Where two ids make that number, it is neither."""
        if not text or text[0].isalpha():
            return []
        found = [thing for thing in self.looking_like(text) if number_key(thing.name.id) == number_key(text)]
        return found if len({id_key(thing.name.id) for thing in found}) == 1 else []

    def looking_like(self, text: str) -> list[Thing]:
        """Those whose ids differ from it only in punctuation, zeros, or letters that look like digits."""
        return self._by_looks.get(_looks(text), [])

    def meant_by(self, word: str) -> list[Thing]:
        """Those that a word in a note may mean. People write an id less carefully there than in a list."""
        return self.named(word) or self.looking_like(word)

    def near(self, text: str) -> list[Name]:
        """The names that it may be a slip for."""
        looks = _looks(text)
        found = [looks] if looks in self._by_looks else self._searches.get(looks, [])
        if not found and looks not in self._searches and len(self._searches) < MOST_SEARCHES:
            # A slip spoils one half of an id, and leaves the other.
            first, second = looks[: len(looks) // 2], looks[len(looks) // 2 :]
            likely = [other for other in self._by_looks if first in other or second in other]
            found = self._searches[looks] = get_close_matches(looks, likely[:5000], 3, 0.75)
        return [thing.name for key in found for thing in self._by_looks[key]]

    def near_matches(self, text: str) -> str:
        """A sentence that names them, or nothing."""
        names = [name.with_unit for name in self.near(text)]
        return f" Near matches: {', '.join(names[:5])}." if names else ""
