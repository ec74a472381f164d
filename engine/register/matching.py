"""Finds the conduit that an inspection or a decision names. It never joins on a guess."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from functools import cached_property
from typing import NamedTuple

from ..conduit import Conduit, id_key, same_unit, squashed, unit_key

# Looking for near ids takes time, and past this many the fault is no slip of the pen.
MOST_SEARCHES = 100
_ALIKE = str.maketrans("oil", "011")


class Matched(NamedTuple):
    places: list[int]  # more than one where the unit is needed
    code: str | None = None
    details: Mapping[str, object] = {}


class Matcher:
    def __init__(self, conduits: Sequence[Conduit]) -> None:
        self._conduits, self._searches = conduits, 0
        self._by_id: dict[str, list[int]] = defaultdict(list)
        for place, each in enumerate(conduits):
            self._by_id[id_key(each.conduit)].append(place)

    @cached_property
    def _by_looks(self) -> dict[str, list[int]]:
        places = defaultdict(list)
        for place, each in enumerate(self._conduits):
            places[squashed(each.conduit or "").translate(_ALIKE)].append(place)
        return dict(places)

    def match(self, row: Conduit) -> Matched:
        places = [at for at in self._by_id.get(id_key(row.conduit), ()) if same_unit(self._conduits[at].unit, row.unit)]
        exact = [at for at in places if row.unit and self._conduits[at].unit] or places
        units = sorted({unit_key(self._conduits[at].unit) for at in exact} - {""})
        if len(units) > 1:
            return Matched(exact, "unit-needed", {"units": " and ".join(units)})
        if exact:
            return Matched(exact)
        near = ", ".join(self._near(row.conduit or ""))
        details = {
            "unit": f" in unit {row.unit}" if row.unit else "",
            "near": f" Near matches: {near}." if near else "",
        }
        return Matched([], "id-unmatched", dict(details))

    def named(self, name: str) -> list[int]:
        """In any unit."""
        return self._by_id.get(id_key(name), [])

    def _near(self, name: str) -> list[str]:
        looks = squashed(name).translate(_ALIKE)
        found = [looks] if looks in self._by_looks else []
        if not found and self._searches < MOST_SEARCHES:
            self._searches += 1
            # A slip spoils one half of an id, and leaves the other.
            halves = looks[: len(looks) // 2], looks[len(looks) // 2 :]
            likely = [each for each in self._by_looks if each.startswith(halves[0]) or each.endswith(halves[1])]
            found = get_close_matches(looks, likely[:5000], 3, 0.75)
        conduits = [self._conduits[place] for each in found for place in self._by_looks[each]]
        return [f"{each.conduit} (unit {each.unit})" if each.unit else f"{each.conduit}" for each in conduits[:5]]
