"""The questions about what has gone, or become milder, since the last signed list."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ..days import Day, is_before
from ..facts.signed import Signed, SignedList
from ..findings import Place
from ..ids import id_key, unit_key
from .answers import DAMAGE, HARMLESS, REPLACE
from .names import Name
from .questions import CHANGE, Point, Question, question_id

_MOST_NAMED = 50
_NOW = {
    "accept": "accepted",
    "replaced": "replaced, and no file says any more why it had to be",
    "replace": "to be replaced for another cause, as what was recorded against it has left the files",
}


class Past(NamedTuple):
    """How a conduit or a cable stood on the last signed list."""

    entry: Signed
    signed: SignedList

    def is_older_than(self, work: Sequence[Day]) -> bool:
        """Whether that list was signed before this work was done."""
        return is_before([Day.of(date.fromisoformat(self.signed.date))], work)


def id_of_change(entry: Signed) -> str:
    return question_id(CHANGE, entry.noun, unit_key(entry.unit), id_key(entry.id))


def point_of_change(past: Past, standing: str | None) -> Point:
    """`standing` is None for one that no file lists any more."""
    entry, signed = past
    was = "damaged" if entry.is_damaged else "to be replaced"
    now = f"is now {_NOW.get(standing, standing)}" if standing else "is in no file now"
    question = Question(
        id_of_change(entry),
        CHANGE,
        f"The {entry.noun} {_name_of(entry).with_unit} was {was} on the list signed on {signed.date}, and {now}.",
        [Place(f"the list signed on {signed.date}", None, None)],
        shows=[f"Damage was suspected then: {entry.suspicion}."] if entry.suspicion else (),
        cause=f"{entry.noun} was {was}, and {now}",
        effects={HARMLESS: "The change is right. Say why.", REPLACE: "It is still to be replaced."},
        barred={} if standing else {DAMAGE: "Answer replace, which puts it back on the list as it was."},
        loose=None if standing else (),
    )
    return Point(question, (f"{was} on list {signed.fingerprint}", standing or "gone"))


def point_of_rerouting(cable: Name, conduit: Past) -> Point:
    """For a cable that has come to run through a conduit which was already signed as replaced."""
    entry, signed = conduit
    question = Question(
        question_id(CHANGE, "rerouted", unit_key(cable.unit), id_key(cable.id), id_key(entry.id)),
        CHANGE,
        f"The list signed on {signed.date} has conduit {entry.id} as replaced, without cable {cable.id} in it.",
        [Place(f"the list signed on {signed.date}", None, None)],
        wording="Did that work replace this cable too?",
        cause="rerouted",
        effects={HARMLESS: "It is a new cable. Say how you know.", REPLACE: "It is still to be replaced."},
    )
    return Point(question)


def point_of_the_others(gone: Sequence[Signed], signed: SignedList) -> Point:
    """One for all that have gone, and were not to be replaced."""
    names = [f"{entry.noun} {_name_of(entry).with_unit}" for entry in gone]
    more = [f"And {len(names) - _MOST_NAMED:,} more."] if len(names) > _MOST_NAMED else []
    question = Question(
        question_id(CHANGE, "others", sorted((e.noun, unit_key(e.unit), id_key(e.id)) for e in gone)),
        CHANGE,
        f"No file now has {len(gone):,} more of the conduits and cables on the list signed on {signed.date}.",
        [Place(f"the list signed on {signed.date}", None, None)],
        shows=[*names[:_MOST_NAMED], *more],
        wording="Have these really left the plant?",
        effects={HARMLESS: "They are gone for a good reason. Say why."},
        barred=dict.fromkeys((DAMAGE, REPLACE), "None of these was to be replaced. Add any that is to a list."),
        loose=(),
    )
    return Point(question)


def _name_of(entry: Signed) -> Name:
    return Name(entry.noun, entry.id, entry.unit)
