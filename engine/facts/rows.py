"""A row of a list, of inspections or of decisions, and what its reader can say of it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from ..conduit import Conduit, Flag, place_of
from ..days import Dated
from ..deciding import ConduitList
from ..deciding.doubts import Doubt
from ..deciding.repeats import RowFacts
from ..findings import Finding, Place
from ..results import Remark
from .engineering import Engineering

LIST, PARTIAL, INSPECTIONS, DECISIONS = KINDS = ("conduits", "partial", "inspections", "decisions")


class Mention(NamedTuple):
    """An id in a note that is not in the note's own file, and what the note alleges."""

    conduit: str
    sheet: str | None
    cell: str | None  # of the finding that the id is not listed, which another file's list can answer
    doubts: list[Doubt]


class Fault(NamedTuple):
    finding: Finding
    text: str | None  # the cell's
    offers_a_value: bool  # as 9O ft does, and TBD or an empty cell does not


class Rows(Protocol):
    """One file's rows of one kind. An inspection or a decision is a conduit with little but its id."""

    listed: ConduitList

    @property
    def remarks(self) -> Sequence[Remark]: ...

    @property
    def mentions(self) -> Sequence[Mention]: ...

    @property
    def implied_units(self) -> Mapping[int, str]: ...

    def engineering(self, index: int) -> Engineering:
        """Only a list of decisions has this."""

    def governing(self, index: int) -> frozenset[str]:
        """The fields whose values come from a column that governs."""

    def faults(self, index: int) -> dict[str, Fault]:
        """By field, each error of the row."""

    def has_column(self, index: int, name: str) -> bool: ...

    def is_of_a_cable(self, index: int) -> bool:
        """Whether its id stands under a heading for cables."""

    def as_faulty_list(self) -> Finding | None:
        """For a partial list whose other headings may be those that it lacks, the refusal that says so."""

    @property
    def carried(self) -> Mapping[str, Sequence[Any]]:
        """The user's own columns, with a value for each row."""

    def dates(self, index: int) -> Dated:
        """When it may have been inspected: by the row's own columns, or else by a title or the file's name."""

    def cell(self, index: int, name: str = "conduit") -> str: ...

    def flagged(self, flag: Flag) -> Finding: ...

    def held(self, index: int, doubt: Doubt) -> Finding: ...

    def findings(self, flags: list[Flag], held_by: dict[int, list[Doubt]]) -> Iterable[Finding]:
        """Those of the reading, and these given their cells."""


class Origin(NamedTuple):
    """Where a row stands, as the results give it."""

    file: str
    sheet: str | None
    row: int | None
    cell: str
    kind: str


class Row(NamedTuple):
    file: str
    kind: str
    rows: Rows
    at: int

    @property
    def conduit(self) -> Conduit:
        return self.rows.listed.conduits[self.at]

    @property
    def facts(self) -> RowFacts:
        return self.rows.listed.facts(self.at)._replace(file=self.file)

    @property
    def doubts(self) -> list[Doubt]:
        return list(self.rows.listed.doubts.get(self.at, ()))

    @property
    def faults(self) -> dict[str, Fault]:
        return self.rows.faults(self.at)

    @property
    def dated(self) -> Dated:
        return self.rows.dates(self.at)

    @property
    def engineering(self) -> Engineering:
        return self.rows.engineering(self.at)

    @property
    def reports_damage(self) -> bool:
        return self.conduit.damage == "yes" or any(doubt.code == "damage-elsewhere" for doubt in self.doubts)

    @property
    def sheet(self) -> tuple[str, str | None]:
        return self.file, self.conduit.sheet

    @property
    def line(self) -> tuple[str, str | None, int | None]:
        """The same for a row that is read both as a conduit and as a decision."""
        return *self.sheet, self.conduit.row

    @property
    def place(self) -> str:
        return f"{self.file}, {place_of(self.conduit)}"

    @property
    def origin(self) -> Origin:
        return Origin(*self.line, self.rows.cell(self.at), INSPECTIONS if self.is_inspection else self.kind)

    @property
    def is_inspection(self) -> bool:
        """A partial list may be an inspection sheet as well."""
        return self.kind == INSPECTIONS or (self.kind == PARTIAL and self.rows.has_column(self.at, "damage"))

    def place_of(self, name: str) -> Place:
        """Where a field's cell is."""
        return Place(*self.sheet, self.rows.cell(self.at, name))


class RowFlag(NamedTuple):
    """A finding about one field of a row, which the row's reader gives its cell."""

    row: Row
    field: str
    code: str
    details: Mapping[str, object]

    @property
    def finding(self) -> Finding:
        found = self.row.rows.flagged(Flag(self.row.at, self.field, self.code, self.details))
        return found._replace(file=self.row.file)


def key_of(doubt: Doubt, own_file: str) -> Doubt:
    """The doubt without its wording, which is the same whichever of a conduit's rows it is held against."""
    if not doubt.cell and not doubt.value:
        return Doubt(doubt.field, doubt.other, doubt.code, "")
    return doubt._replace(says="", file=doubt.file or own_file, in_words=False)
