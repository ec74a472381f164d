"""Holds the plant's conduits and cables against the last signed list."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..cables.joining import Cable
from ..cables.judging import CableJudgment
from ..facts.signed import Signed, SignedList
from ..ids import in_natural_order
from ..review.changes import Past, point_of_change, point_of_the_others
from ..review.names import CABLE, Name
from ..review.questions import Point
from .dossier import Dossier
from .joining import Join
from .judgment import REPLACED, Judgment

# What became of a conduit or a cable, the gravest first.
GONE, REOPENED, MILDER, HARSHER, DONE, NEW = TURNS = (
    "gone",
    "to replace again",
    "milder",
    "harsher",
    "replaced",
    "new",
)
_SEVERITY = {"exempt": 0, "accept": 0, REPLACED: 1, "hold": 2, "replace": 3}


class Turn(NamedTuple):
    """A standing that is not what it was. None stands for not listed."""

    name: Name
    before: str | None
    after: str | None
    what: str  # one of TURNS


def file_the_past(signed: SignedList, join: Join) -> list[Signed]:
    """Those that no file lists any more. Each of the others is filed under its conduit or cable."""
    gone = []
    for entry in signed.entries:
        directory = join.cables if entry.noun == CABLE else join.conduits
        found: Sequence[Dossier | Cable] = directory.find(entry.id, entry.unit)
        for subject in found:
            if not (subject.past and subject.past.entry.was_in_trouble):
                subject.past = Past(entry, signed)
        if not found:
            gone.append(entry)
    return gone


def points_of_the_gone(gone: Sequence[Signed], signed: SignedList) -> Iterator[Point]:
    yield from (point_of_change(Past(entry, signed), None) for entry in gone if entry.was_in_trouble)
    if others := [entry for entry in gone if not entry.was_in_trouble]:
        yield point_of_the_others(others, signed)


def turns_since(gone: Sequence[Signed], judgments: Sequence[Judgment], cables: Sequence[CableJudgment]) -> list[Turn]:
    """Each standing that has changed, the conduits first."""
    turns = [Turn(Name(entry.noun, entry.id, entry.unit), entry.standing, None, GONE) for entry in gone]
    judged: list[tuple[Dossier | Cable, str]] = [(judgment.dossier, judgment.standing) for judgment in judgments]
    for subject, standing in (*judged, *((judgment.cable, judgment.standing) for judgment in cables)):
        before = subject.past.entry.standing if subject.past else None
        if before != standing:
            turns.append(Turn(subject.name, before, standing, _what_became(before, standing)))
    return sorted(
        turns, key=lambda turn: (turn.name.noun == CABLE, TURNS.index(turn.what), in_natural_order(turn.name.id))
    )


def _what_became(before: str | None, after: str) -> str:
    if before is None:
        return NEW
    if after == REPLACED:
        return DONE
    if (before, after) == (REPLACED, "replace"):
        return REOPENED
    is_milder = _SEVERITY[after] < _SEVERITY[before] or (before, after) == ("accept", "exempt")
    return MILDER if is_milder else HARSHER
