"""A row of an answers table as text, and what the reader of such tables makes of it."""

import hashlib
from collections.abc import Sequence
from typing import NamedTuple

from ...engine.review.answers import Answer
from ...engine.review.seen import read_seen
from ...rules.errors import UserError
from ...workbooks.formats.sheet import Cell
from ...workbooks.forms.answers import COLUMNS, FaultyAnswer, answer_in

TITLES = (*COLUMNS, "Text", "Saved")


class Entry(NamedTuple):
    """Its fields go with TITLES."""

    question: str
    answer: str
    field: str = ""
    value: str = ""
    conduit: str = ""
    reason: str = ""
    reviewed_by: str = ""
    reviewed_on: str = ""
    unit: str = ""
    seen: str = ""
    text: str = ""  # of the question, for whoever reads the file
    saved: str = ""  # the moment at which its screen was

    @property
    def cells(self) -> dict[str, Cell]:
        """Those that are filled, by their titles."""
        return {title: text for title, text in zip(TITLES, self, strict=True) if text}

    @property
    def saving(self) -> str:
        """The same for the rows that were saved together, so that they are taken back together."""
        return self.saved or hashlib.sha256(f"{self.question} {self.seen}".encode()).hexdigest()[:16]

    def takes_the_place_of(self, other: "Entry") -> bool:
        """Whether it answers the same question, for all that the other one covers."""
        if (self.question, self.conduit, self.unit) != (other.question, other.conduit, other.unit):
            return False
        own, earlier = read_seen(self.seen), read_seen(other.seen)
        return bool(self.conduit) or not (own and earlier) or own.takes_in(earlier)


class Complaint(UserError):
    """Why an answer would not count. `about` is the field of Entry that is at fault."""

    def __init__(self, about: str, message: str) -> None:
        super().__init__(message)
        self.about = about

    @classmethod
    def on(cls, title: str, message: str) -> "Complaint":
        """For the column with this title."""
        return cls(Entry._fields[TITLES.index(title)], message)


def as_answers(entries: Sequence[Entry]) -> list[Answer]:
    try:
        return [answer_in(entry.cells) for entry in entries]
    except FaultyAnswer as fault:
        raise Complaint.on(fault.title, fault.cause) from None
