"""Makes one cable of all the rows that name it."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..days import Day
from ..facts.orders import Trouble
from ..facts.rows import Row
from ..facts.schedule import Line, Raceway, Schedule
from ..findings import Finding, finding
from ..ids import numbers_respelled, same_ids, units_that_tell_apart
from ..review.changes import Past
from ..review.names import CABLE, Name
from ..review.questions import Point
from .raceways import Raceways, Step

# Of each value on which rows may differ, its title and what is then done.
_IF_ROWS_DIFFER = {
    "system": ("System", "It is counted under the first in alphabetical order."),
    "length_ft": ("Cable Length", "The greatest is used."),
    "outside_diameter_in": ("Outside Diameter", "The greatest is used."),
    "pulled_on": ("Pulled On", "Each date counts."),
}


@dataclass(slots=True, eq=False)
class Cable:
    """All that cells say of a cable. It is filled in while the files are joined, and never changes after that."""

    unit: str | None
    cable: str | None
    system: str | None
    length_ft: float | None
    outside_diameter_in: float | None
    pulled_on: Sequence[Day]  # more than one where its rows differ
    route: Sequence[Step]
    lines: Sequence[Line]
    faulty: frozenset[str]  # the fields that a row has a fault in
    troubles: Sequence[Trouble] = ()  # the inspections that found it damaged
    orders: Sequence[Row] = ()  # the decisions and work orders that name it
    points: dict[str, Point] = field(default_factory=dict)  # by the id of each question
    past: Past | None = None
    conduits: Sequence[int] = field(init=False)  # their places in the register, each once

    def __post_init__(self) -> None:
        self.conduits = tuple({place: None for step in self.route for place in step.conduits})

    @property
    def name(self) -> Name:
        return Name(CABLE, self.cable, self.unit)

    @property
    def ends(self) -> tuple[str | None, str | None]:
        """Where it runs from and to, as far as its rows say."""
        rows = [line.row for line in self.lines]
        start = next((row.from_end for row in rows if row.from_end), None)
        return start, next((row.to_end for row in reversed(rows) if row.to_end), None)


def finding_on(line: Line, name: str, code: str, **details: object) -> Finding:
    sheet, cell, text = line.schedule.cell(line.at, name)
    return finding(code, sheet, cell, line.row.cable, text, None, **details)._replace(file=line.file, field=name)


class JoinedCables:
    def __init__(
        self, schedules: Mapping[str, Sequence[Schedule]], units: Mapping[str, str], raceways: Raceways
    ) -> None:
        """`schedules` has those of each file, and `units` the unit that a file's name or folder gives."""
        self._raceways = raceways
        self.findings: list[tuple[Line, Finding]] = []
        lines = [
            Line(file, each, at) for file, own in schedules.items() for each in own for at in range(len(each.rows))
        ]
        self._more = {each: each.more_routes(raceways.is_a_conduit) for own in schedules.values() for each in own}
        ids, own_units = self._ids_of(lines), self._units_of(lines, units)
        self._names = dict(zip(lines, zip(ids, own_units, strict=True), strict=True))
        groups = [[lines[at] for at in group] for group in _same_cables(ids, own_units)]
        self._by_raceway = self._with_a_row_for_each_raceway(groups)
        self.cables = [self._of_one_row(each[0]) if len(each) == 1 else self._of_rows(each) for each in groups]

    def _ids_of(self, lines: list[Line]) -> list[str | None]:
        ids = [line.row.cable for line in lines]
        for at, spelling in numbers_respelled(ids, lambda at: (0, lines[at].file)).items():
            ids[at] = spelling
            self._report(lines[at], "cable", "id-respelled", other=spelling)
        return ids

    def _units_of(self, lines: list[Line], of_files: Mapping[str, str]) -> list[str | None]:
        """A unit that is only implied is believed where it tells two cables apart, or two conduits on a route."""
        units, implied = [line.row.unit for line in lines], {}
        for at, line in enumerate(lines):
            if not units[at] and (unit := line.schedule.implied_units.get(line.at) or of_files.get(line.file)):
                implied[at] = unit
        if implied:
            needed = {
                at: unit for at, unit in implied.items() if self._raceways.needs_a_unit(self._raceways_in(lines[at]))
            }
            for at, unit in (
                needed | units_that_tell_apart([line.row.cable for line in lines], units, implied)
            ).items():
                units[at] = unit
        return units

    def _steps(self, line: Line, unit: str | None) -> list[Step]:
        return self._raceways.steps(self._raceways_in(line), unit)

    def _raceways_in(self, line: Line) -> Sequence[Raceway]:
        more = self._more[line.schedule].get(line.at)
        return tuple(dict.fromkeys((*line.row.raceways, *more))) if more else line.row.raceways

    def _with_a_row_for_each_raceway(self, groups: list[list[Line]]) -> set[Schedule]:
        """The schedules in which more cables have several rows than rows have several raceways."""
        lead = Counter[Schedule]()
        for lines in groups:
            if len(lines) > 1:
                lead.update(each for each, rows in Counter(line.schedule for line in lines).items() if rows > 1)
        for lines in groups:
            for line in lines:
                if line.schedule in lead and len(self._steps(line, line.row.unit)) > 1:
                    lead[line.schedule] -= 1
        return {schedule for schedule, count in lead.items() if count > 0}

    def _of_one_row(self, line: Line) -> Cable:
        row, (name, unit) = line.row, self._names[line]
        days, route = (row.pulled_on,) if row.pulled_on else (), self._steps(line, unit)
        return Cable(unit, name, row.system, row.length_ft, row.outside_diameter_in, days, route, (line,), row.faulty)

    def _of_rows(self, lines: list[Line]) -> Cable:
        rows, names = [line.row for line in lines], [self._names[line] for line in lines]
        unit = min((unit for _, unit in names if unit), default=None)
        given = {name: self._values_of(name, lines) for name in _IF_ROWS_DIFFER}
        faulty = frozenset[str]().union(*(each.faulty for each in rows))
        routes = self._routes(lines, unit)
        self._compare(routes)
        steps: dict[str, Step] = {}
        for line in sorted(routes, key=lambda each: not each.schedule.gives_routes):
            for step in routes[line]:
                steps.setdefault(step.key, step)
        return Cable(
            unit,
            min(name or "" for name, _ in names),
            min(given["system"], default=None),
            max(given["length_ft"], default=None),
            max(given["outside_diameter_in"], default=None),
            sorted(given["pulled_on"], key=lambda day: day.month_first),
            list(steps.values()),
            lines,
            faulty,
        )

    def _values_of(self, name: str, lines: list[Line]) -> list[Any]:
        """An empty cell differs from nothing."""
        first_with: dict[Any, Line] = {}
        for line in lines:
            if (value := getattr(line.row, name)) is not None:
                first_with.setdefault(value, line)
        if len(first_with) > 1:
            first, second, *_ = first_with.values()
            title, outcome = _IF_ROWS_DIFFER[name]
            self._report(second, name, "cable-values-differ", other=first.place_of(name), title=title, outcome=outcome)
        return list(first_with)

    def _routes(self, lines: list[Line], unit: str | None) -> dict[Line, list[Step]]:
        """Each route that the rows give, under its first row."""
        routes: dict[Line, list[Line]] = {}
        latest: dict[Schedule, Line] = {}
        for line in lines:
            goes_on = line.row.continues or line.schedule in self._by_raceway or line.row.sequence is not None
            if not goes_on or line.schedule not in latest:
                latest[line.schedule] = line
            routes.setdefault(latest[line.schedule], []).append(line)
        return {
            first: [step for line in _in_sequence(own) for step in self._steps(line, unit)]
            for first, own in routes.items()
        }

    def _compare(self, routes: dict[Line, list[Step]]) -> None:
        """A route that is listed from its other end is the same route."""
        first_with: dict[frozenset[str], Line] = {}
        for line, steps in routes.items():
            if steps and line.schedule.gives_routes:
                first_with.setdefault(frozenset(each.key for each in steps), line)
        lines = list(first_with.values())
        for each in lines[1:]:
            self._report(each, "raceways", "cable-routes-differ", other=lines[0].place_of("raceways"))

    def _report(self, line: Line, name: str, code: str, **details: object) -> None:
        self.findings.append((line, finding_on(line, name, code, **details)))


def _in_sequence(lines: list[Line]) -> list[Line]:
    if any(each.row.sequence is None for each in lines):
        return lines
    return sorted(lines, key=lambda each: each.row.sequence or 0)


def _same_cables(ids: Sequence[str | None], units: Sequence[str | None]) -> Iterator[list[int]]:
    """The rows of each cable. A row with no id is a cable of its own."""
    yield from ([at] for at, name in enumerate(ids) if not name)
    yield from same_ids(ids, units, (at for at, name in enumerate(ids) if name))
