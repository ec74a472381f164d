"""Rows that name the same unit and conduit: duplicates, conflicts, or perhaps parts of one whole."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from ..conduit import TITLES, Conduit, Flag, id_key, place_of, unit_key
from .doubts import Doubt

_state = attrgetter(*TITLES, "valid")


class RowFacts(NamedTuple):
    """What else is known of a row whose id is repeated."""

    others: Mapping[str, Hashable] = {}  # its other cells, by heading
    continues: bool = False  # its id is a ditto mark, or is merged with the one above
    apart: bool = False  # its id cannot be trusted to mean the same conduit


@dataclass
class Joined:
    flags: list[Flag] = field(default_factory=list)
    doubts: dict[int, list[Doubt]] = field(default_factory=dict)
    # For a row that is counted with others, all of them. They share their doubts, and so their decision.
    counted_with: dict[int, list[int]] = field(default_factory=dict)


def same_conduits(conduits: list[Conduit], indexes: Iterable[int]) -> Iterator[list[int]]:
    """The rows of each unit and id."""
    for sharing in grouped(indexes, lambda index: id_key(conduits[index].conduit)):
        units = grouped(sharing, lambda index: unit_key(conduits[index].unit))
        # A row with no unit is taken for the same conduit where only one unit has that id.
        yield from [sharing] if len(units) == 2 and not all(conduits[index].unit for index in sharing) else units


def grouped(indexes: Iterable[int], key: Callable[[int], Hashable]) -> list[list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for index in indexes:
        groups.setdefault(key(index), []).append(index)
    return list(groups.values())


def join_rows(conduits: list[Conduit], facts: Callable[[int], RowFacts]) -> Joined:
    """Marks duplicates, and holds every row of a conflict."""
    joined = Joined()
    keys = [id_key(each.conduit) for each in conduits]
    repeated = {key for key, count in Counter(keys).items() if count > 1 and key}
    known = {index: facts(index) for index, key in enumerate(keys) if key in repeated} if repeated else {}
    for twins in same_conduits(conduits, (index for index, each in known.items() if not each.apart)):
        if len({_state(conduits[index]) for index in twins}) > 1:
            _hold_conflict(conduits, twins, joined)
        elif len(twins) > 1 and conduits[twins[0]].valid:  # unreadable cells cannot be shown to be equal
            _count_once(conduits, twins, known, joined)
    return joined


def _hold_conflict(conduits: list[Conduit], twins: list[int], joined: Joined) -> None:
    states = {index: _state(conduits[index]) for index in twins}
    first = twins[0]
    odd = next(index for index in twins if states[index] != states[first])
    for index in twins:
        other = odd if states[index] == states[first] else first
        titles = [title for title, a, b in zip(TITLES.values(), states[index], states[other], strict=False) if a != b]
        difference = f"they differ in {', '.join(titles)}" if titles else "one of them has an error"
        details: dict[str, object] = {"other": place_of(conduits[other]), "difference": difference}
        joined.flags.append(Flag(index, "conduit", "duplicate-conflict", details))
        conduits[index].valid = False


def _count_once(conduits: list[Conduit], twins: list[int], known: dict[int, RowFacts], joined: Joined) -> None:
    first = twins[0]
    kinds = grouped(twins, lambda index: index if known[index].continues else frozenset(known[index].others.items()))
    unlike = {same[0] for same in kinds[1:]}
    for index in twins[1:]:
        conduits[index].duplicate_of = place_of(conduits[first])
        code = "rows-counted-once" if index in unlike else "duplicate-row"
        joined.flags.append(Flag(index, "conduit", code, {"other": place_of(conduits[first])}))
    joined.counted_with |= dict.fromkeys(twins, twins)
    if unlike:
        joined.doubts[first] = added_up([conduits[same[0]] for same in kinds])


def added_up(rows: list[Conduit], sheet: str | None = None, cell: str | None = None) -> list[Doubt]:
    """What rows would come to as the parts of one conduit, or as its cables."""
    places = " and ".join(map(place_of, rows[:3])) + (f" and {len(rows) - 3} more" if len(rows) > 3 else "")
    length, fill = (sum(getattr(each, name) or 0 for each in rows) for name in ("length_ft", "fill_percent"))
    says = f"{places[0].upper()}{places[1:]} may be"
    doubts = [Doubt("length_ft", length, "conduit-in-parts", f"{says} parts of one conduit, {length:g} ft in all")]
    if fill <= 100:
        doubts.append(Doubt("fill_percent", fill, "conduit-in-parts", f"{says} cables that fill {fill:g}% in all"))
    return [each._replace(sheet=sheet, cell=cell) for each in doubts if each.other]
