"""A cable schedule as it is read."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

from ..days import Day
from ..deciding.doubts import Doubt
from ..findings import Finding, Place

CABLES = "cables"  # the kind of sheet


class Raceway(NamedTuple):
    """One step of a route."""

    name: str
    set_aside: bool = False  # the profile says that it is not a conduit
    # Where the name could also be several ids, as 'C-1 C-2' could. The lists show which it is.
    parts: tuple["Raceway", ...] = ()


class CableRow(NamedTuple):
    """A value is None where its cell is empty or has a fault."""

    unit: str | None = None
    cable: str | None = None
    system: str | None = None
    raceways: tuple[Raceway, ...] = ()
    sequence: float | None = None
    length_ft: float | None = None
    outside_diameter_in: float | None = None
    pulled_on: Day | None = None
    from_end: str | None = None
    to_end: str | None = None
    faulty: frozenset[str] = frozenset()  # the fields whose cells have a fault
    continues: bool = False  # it has no id of its own, and goes on with the route above


class Schedule(Protocol):
    """One file's cables."""

    rows: Sequence[CableRow]
    gives_routes: bool  # a conduit list with a row for each cable gives only the conduits that it has

    doubts: Mapping[int, Sequence[Doubt]]  # by row, what its other cells allege of the conduits on its route

    @property
    def findings(self) -> Iterable[Finding]:
        """The `record` of each is its place in `rows`."""

    @property
    def implied_units(self) -> Mapping[int, str]:
        """By row, the unit that a title or the sheet's name gives."""

    def more_routes(self, is_a_conduit: Callable[[str], bool]) -> Mapping[int, tuple[Raceway, ...]]:
        """By row, the raceways in its other cells. A cell that holds only raceways is part of the route."""

    def cell(self, index: int, name: str) -> tuple[str | None, str, str | None]:
        """The sheet, the address and the text of a field's cell."""


class Line(NamedTuple):
    """A row of a schedule, with where it stands."""

    file: str
    schedule: Schedule
    at: int

    @property
    def row(self) -> CableRow:
        return self.schedule.rows[self.at]

    @property
    def place(self) -> str:
        return str(self.place_of("cable"))

    def place_of(self, name: str) -> Place:
        sheet, cell, _ = self.schedule.cell(self.at, name)
        return Place(self.file, sheet, cell)
