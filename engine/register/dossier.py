"""A conduit's dossier: all that cells and people say of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..cables.joining import Cable
from ..conduit import VALUE_TITLES, Conduit, in_words
from ..deciding.doubts import Doubt
from ..facts.orders import Trouble
from ..facts.rows import Row, RowFlag, key_of
from ..review.answers import Answer
from ..review.changes import Past
from ..review.names import CONDUIT, Name
from ..review.orders import Votes
from ..review.questions import Point
from ..review.rules import Reply
from ..review.seen import phrase

# The key by which an answer excuses as-built values that are over the limit.
AS_BUILT_DOUBT = Doubt("as built", None, "as-built-over-limit", "")


class Reading(NamedTuple):
    """One value that a cell or a person gives."""

    field: str
    value: Any
    row: Row  # for an answer, the listing's own
    governs: bool
    from_list: bool  # and not from a partial list
    answer: Answer | None = None

    @property
    def place(self) -> str:
        return self.answer.place if self.answer else str(self.row.place_of(self.field))


@dataclass(slots=True)
class Listing:
    """A row that lists the conduit, with a copy of its values. `completed_listings` fills in the rest."""

    row: Row
    conduit: Conduit
    doubts: list[Doubt]
    readings: Sequence[Reading] = ()
    counting: Mapping[str, list[Reading]] = field(default_factory=dict)  # by field. `conduit` has the first of each
    mended: Sequence[str] = ()  # the fields whose errors no longer matter
    flags: Sequence[RowFlag] = ()

    def doubted_by(self, doubts: list[Doubt]) -> "Listing":
        """A copy with these doubts in the place of its own."""
        return Listing(self.row, self.conduit, doubts, self.readings, self.counting, self.mended, self.flags)

    def is_governed(self, name: str) -> bool:
        return any(reading.governs for reading in self.counting.get(name, ()))

    def row_giving(self, name: str) -> Row:
        return self.counting[name][0].row if self.counting.get(name) else self.row


@dataclass(slots=True, eq=False)
class Dossier:
    """It is filled in while the files are joined, and never changes after that. Answers are added to a copy."""

    listings: list[Listing]
    joined: list[Row] = field(default_factory=list)  # partial lists, inspections and decisions
    cables: Sequence[Cable] = ()  # those whose routes name it
    cable_work: Sequence[tuple[Row, Cable]] = ()  # orders for those cables that do not name this conduit
    points: dict[str, Point] = field(default_factory=dict)  # the text that nobody has read, by its question's id
    flags: list[RowFlag] = field(default_factory=list)
    needs_unit: bool = False  # its id stands in several units, and its rows give none
    near_matches: str = ""  # a sentence, where only partial lists have its id
    past: Past | None = None
    # What people say.
    values: Sequence[Reply] = ()
    troubles: Sequence[Trouble] = ()
    holds: Sequence[Answer] = ()
    excused: frozenset[Doubt] = frozenset()  # by their keys
    votes: Votes = field(default_factory=Votes)

    @property
    def conduit(self) -> Conduit:
        """For its id and unit."""
        return self.listings[0].conduit

    @property
    def name(self) -> Name:
        return Name(CONDUIT, self.conduit.conduit, self.conduit.unit)

    @property
    def rows(self) -> list[Row]:
        return [*(listing.row for listing in self.listings), *self.joined]

    def doubt(self, doubt: Doubt, file: str | None = None) -> None:
        """Adds a doubt to each listing. `file` is the one that raises it, where that is another."""
        if file:
            doubt = doubt._replace(file=file, says=f"{doubt.says} (the conduit is in {self.listings[0].row.file})")
        for listing in self.listings:
            listing.doubts.append(doubt)

    def lets_stand(self, doubt: Doubt, own_file: str) -> bool:
        """Whether no answer has settled this doubt. A value settles the rivals that its reviewer saw, but no remark."""
        if self.excused and key_of(doubt, own_file) in self.excused:
            return False
        for reply in self.values:
            # What rows add up to changes with the value itself, and another row would be another reading.
            is_seen = doubt.code == "conduit-in-parts" or reply.has_seen((doubt_phrase(doubt),))
            if reply.answer.field == doubt.field and is_seen and not doubt.in_words:
                return False
        return True

    def excuses(self, row: Row, name: str) -> bool:
        """Whether an answer has settled the error in one of a row's cells."""
        is_given = any(reply.answer.field == name for reply in self.values)
        return is_given or (bool(self.excused) and fault_key(row, name) in self.excused)


def fault_key(row: Row, name: str) -> Doubt:
    """The key by which an answer excuses a cell that cannot be read."""
    return Doubt(name, None, "fault", "", row.conduit.sheet, row.rows.cell(row.at, name), None, row.file)


def doubt_by_error(row: Row) -> Doubt:
    """The doubt that a joined row's error casts on its conduit."""
    says = "This row has an error of its own to mend"
    return Doubt("conduit", None, "rival-value", says, row.conduit.sheet, row.rows.cell(row.at))


def doubt_phrase(doubt: Doubt) -> str:
    """The doubt as it stands in a Seen."""
    other = "otherwise" if doubt.other is None else in_words(doubt.other)
    cause = f"{doubt.code} '{doubt.value}'" if doubt.value else doubt.code
    return phrase(f"{VALUE_TITLES.get(doubt.field, doubt.field)} may be {other} by {cause}")
