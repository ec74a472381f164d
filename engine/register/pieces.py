"""Which rows of a conduit a decision or an inspection is about, where it names one segment, part or cable."""

from collections import defaultdict
from collections.abc import Sequence

from ..cables.joining import Cable
from ..deciding.repeats import RowFacts
from ..ids import looks_key, squashed

LABELS = ("Segment", "Part", "Cable")
_NO_CABLE = frozenset(("na", "none", "tbd"))


def covered(row: RowFacts, listed: Sequence[RowFacts]) -> frozenset[int]:
    """Places in `listed`. A piece that the list does not have covers none of those that it has."""
    places = set(range(len(listed)))
    for title, label in row.labels.items():
        names = label.names if title in LABELS or len(listed) > 1 else None
        if names and (title in LABELS or _tells_apart(title, names, listed)):
            for at, each in enumerate(listed):
                if title in each.labels and each.labels[title].whole not in names:
                    places.discard(at)
    return frozenset(places)


def _tells_apart(title: str, names: frozenset[str], listed: Sequence[RowFacts]) -> bool:
    """Any other column names a piece where it tells one file's rows apart."""
    by_file = defaultdict(set)
    for each in listed:
        if title in each.labels:
            by_file[each.file].add(each.labels[title].whole)
    return any(len(labels) > 1 and labels & names for labels in by_file.values())


def names_of_cables(row: RowFacts) -> frozenset[str]:
    """What a row has under a heading for a cable's id."""
    return row.labels["Cable"].names - _NO_CABLE if "Cable" in row.labels else frozenset()


def cables_named(row: RowFacts, cables: Sequence[Cable]) -> frozenset[Cable]:
    """Those of a conduit's cables that a row names, under Cable or a heading such as Cables Pulled."""
    named: list[Cable] = []
    for title, label in row.labels.items():
        if not title.casefold().startswith("cable"):
            continue
        for name in label.names:
            same = [cable for cable in cables if squashed(cable.cable or "") == name]
            named += same or [cable for cable in cables if cable.cable and looks_key(cable.cable) == looks_key(name)]
    return frozenset(named)
