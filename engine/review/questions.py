"""A question, the answers that it allows, and how it bears on one conduit or cable."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from dataclasses import field as option
from functools import cached_property
from typing import NamedTuple

from ..conduit import VALUES
from ..days import Dated, Day, is_before
from ..deciding.doubts import Doubt
from ..facts.rows import DECISIONS, Row
from ..facts.unread import COLUMN, FILE, MARK, REMARK
from ..findings import Finding, Place
from .answers import DAMAGE, HARMLESS, HOLD, NO, REPLACE, VALUE, YES, Answer
from .seen import Phrases, date_phrases

WORK, ACCEPTANCE, CHANGE, LIMIT, GROUP, WARNING = "work", "acceptance", "change", "limit", "group", "warning"
NAMING = ("conduit", "unit")  # the fields that mend an id
ID_DIGITS = 10


class Asking(NamedTuple):
    """How the questions of one kind are asked."""

    letter: str  # begins their ids
    answers: tuple[str, ...]
    asks: str
    harmless_needs_reason: bool = False


_OF_TEXT = (HARMLESS, DAMAGE, REPLACE, VALUE, HOLD)
# In the order in which they are asked.
KINDS = {
    HOLD: Asking("H", _OF_TEXT, "What is right?", harmless_needs_reason=True),
    WORK: Asking("W", (YES, NO, REPLACE, HOLD), "Did this order replace the cable?"),
    ACCEPTANCE: Asking("A", (YES, NO, REPLACE, HOLD), "Does this acceptance cover the group shown?"),
    CHANGE: Asking("D", (HARMLESS, REPLACE, DAMAGE, HOLD), "Is this change since the last signed list right?", True),
    REMARK: Asking("R", _OF_TEXT, "Does this text say anything against a conduit?"),
    MARK: Asking("M", _OF_TEXT, "Does this mark say anything against a conduit?"),
    COLUMN: Asking("C", _OF_TEXT, "Do this column's numbers, dates, ids and codes say anything against a conduit?"),
    FILE: Asking("F", _OF_TEXT, "pullby could not read this as a list. Open it. Can it be left out?"),
    LIMIT: Asking("L", (HARMLESS, REPLACE, HOLD), "May this conduit stay, over the sidewall limit?", True),
    WARNING: Asking("N", _OF_TEXT, "Could this make the list wrong?", True),
    GROUP: Asking("G", (HARMLESS, REPLACE, HOLD), "Should this group be replaced?", True),
}


class Choice(NamedTuple):
    """An answer that a question allows, and what it needs beside it."""

    answer: str
    needs_reason: bool
    needs_conduit: bool


@dataclass(frozen=True, eq=False)
class Question:
    id: str
    kind: str
    text: str
    places: Sequence[Place] = ()
    topic: str = ""  # as in Seen
    field: str | None = None  # that is at issue
    readings: Sequence[object] = ()  # the values on offer, or a column's codes
    shows: Sequence[str] = ()  # what else the reviewer should see
    heading: str = ""
    wording: str = ""  # where its kind's own would not say what is asked
    cause: str = ""  # what it shares with the others of its batch, where that is not its text or its finding
    effects: Mapping[str, str] = option(default_factory=dict)  # what its answers mean, where their words do not say
    fields: Sequence[str] = VALUES  # that may be given a value
    barred: Mapping[str, str] = option(default_factory=dict)  # answers of its kind that it cannot take, and why
    covers_by_code: bool = False  # `harmless` is about the thing itself, on whichever conduits it stands
    findings: Sequence[Finding] = ()  # that its answer settles
    is_late: bool = False  # it is raised after its conduit is judged, so a harsh answer must name that itself
    # The rest is known once every conduit and cable is judged.
    conduits: Sequence[int] = ()  # their places in the register
    cables: Sequence[int] = ()
    codes: Phrases = ()  # all that it shows on those conduits and cables
    loose: Phrases | None = None  # what it shows where it stands beside no conduit or cable
    open: bool = True
    suspected: bool = False  # the word lists raised a doubt of it
    answers: Sequence[Answer] = ()  # those that count
    earlier: Sequence[Answer] = ()  # of an open question, those that were given for what was seen then

    @property
    def asks(self) -> str:
        return self.wording or KINDS[self.kind].asks

    @property
    def reaches_nothing(self) -> bool:
        return self.loose is not None and not self.conduits and not self.cables

    @cached_property
    def choices(self) -> dict[str, Choice]:
        """The answers that it allows, by their words."""
        kind, choices = KINDS[self.kind], {}
        for word in kind.answers:
            if word in self.barred or (word == VALUE and not self.fields):
                continue
            needs_reason = word == VALUE or (word == HARMLESS and (kind.harmless_needs_reason or self.suspected))
            is_about_a_conduit = word in (DAMAGE, REPLACE) or (word == VALUE and self.fields is VALUES)
            choices[word] = Choice(
                word, needs_reason, is_about_a_conduit and self.reaches_nothing and self.kind not in (CHANGE, GROUP)
            )
        return choices


class Point(NamedTuple):
    """A question as it stands in the facts of one conduit or cable."""

    question: Question
    shown: Phrases = ()  # what a reviewer must have seen, for an answer to cover it
    doubts: frozenset[Doubt] = frozenset()  # that an answer to it settles, by their keys
    rows: Sequence[Row] = ()  # in which it stands
    is_elsewhere: bool = False  # it also stands in some place that is none of those rows

    def is_older_than(self, work: Sequence[Day]) -> bool:
        """Whether it stands only in rows that are dated before these days of work."""
        if self.is_elsewhere or not self.rows:
            return False
        return all(row.kind != DECISIONS and is_before(row.dated.days, work) for row in self.rows)

    @property
    def dates(self) -> Phrases:
        """When its rows are dated. What stands beside a replacement was found after that work."""
        phrases: list[str] = []
        for row in self.rows:
            replaced_on = row.engineering.replaced_on if row.kind == DECISIONS else None
            phrases += date_phrases(Dated([replaced_on]), "after") if replaced_on else date_phrases(row.dated)
        return tuple(dict.fromkeys(phrases))


class Bearing(NamedTuple):
    """What has become of a point, once its conduit or cable is judged."""

    point: Point
    answers: Sequence[Answer]  # that cover it
    is_open: bool
    hangs_on_it: bool = True  # the standing does, or did until it was answered
    is_suspected: bool = False


def question_id(kind: str, *asks: object) -> str:
    """It comes from what is asked and not from where that stands, so an answer outlives sorting and renaming.

    Answers are stored data: what goes into an id must never change.
    """
    digest = hashlib.sha256(json.dumps([kind, *asks], default=str).encode()).hexdigest()
    return f"{KINDS[kind].letter}-{digest[:ID_DIGITS]}".upper()


def question_behind(answer: Answer) -> Question:
    """What is known of a question that is no longer asked, from an answer to it that still counts."""
    kind = next((name for name, asking in KINDS.items() if answer.question.startswith(asking.letter)), REMARK)
    text = answer.text or answer.topic or f"What {answer.question} asked about has changed or gone."
    return Question(answer.question, kind, text, topic=answer.topic)


def in_order_of_asking(questions: Iterable[Question]) -> list[Question]:
    """The open ones first, and among them what the word lists suspect."""
    ranks = {kind: rank for rank, kind in enumerate(KINDS)}

    def rank(question: Question) -> tuple[object, ...]:
        first = not question.open, not question.suspected, ranks[question.kind], not question.conduits
        return *first, question.text, question.id

    return sorted(questions, key=rank)
