"""The plant's cables, laid in its conduits. This comes before the conduits are judged, as the cables check them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from ..conduit import Conduit
from ..deciding.doubts import Doubt
from ..facts.schedule import Line, Schedule
from ..findings import Finding
from ..ids import in_natural_order, unit_key
from ..review.rules import Replies
from .joining import Cable, JoinedCables, finding_on
from .raceways import Identity, Raceways, Step


class Met(NamedTuple):
    """A raceway that needs a look, and the cables whose routes name it."""

    step: Step
    cables: list[Cable]

    @property
    def lines(self) -> list[Line]:
        """For each cable, the row that names the raceway."""
        return [_line_naming(self.step, each) for each in self.cables]


class Routing:
    def __init__(
        self,
        schedules: Mapping[str, Sequence[Schedule]],
        units: Mapping[str, str],
        conduits: Sequence[Conduit],
        set_aside: Iterable[str | None],
        naming: Replies,
    ) -> None:
        """`schedules` and `units` go by file. `conduits` has the id and unit of each, in the register's order."""
        self._schedules, self._conduits = schedules, conduits
        self.has_schedules = bool(schedules)
        self.raceways = Raceways(conduits, set_aside, naming)
        joined = JoinedCables(schedules, units, self.raceways)
        self.cables, self._of_the_join = joined.cables, joined.findings
        self.has_routes = any(each.route and line.schedule.gives_routes for each in self.cables for line in each.lines)
        conduit_units = [conduit.unit for conduit in conduits]
        for each in self.cables:
            each.unit = each.unit or _the_one_unit(frozenset(map(conduit_units.__getitem__, each.conduits)))
        self.cables.sort(key=_place_in_list)
        self.in_conduit: list[list[Cable]] = [[] for _ in conduits]
        for each in self.cables:
            for place in each.conduits:
                self.in_conduit[place].append(each)
        self.unknown = self._met(lambda step: step.is_unknown or step.as_written is not None)

    def _met(self, is_wanted: Callable[[Step], bool]) -> list[Met]:
        if not any(map(is_wanted, self.raceways.steps_taken)):
            return []
        steps: dict[Identity, Step] = {}
        cables: dict[Identity, dict[Cable, None]] = defaultdict(dict)
        for cable in self.cables:
            for step in filter(is_wanted, cable.route):
                step = step.as_written or step
                steps.setdefault(step.identity, step)
                cables[step.identity][cable] = None
        return [Met(steps[key], list(cables[key])) for key in sorted(steps)]

    @cached_property
    def _by_line(self) -> dict[Line, Cable]:
        return {line: cable for cable in self.cables for line in cable.lines}

    def cable_in(self, file: str, at: int) -> Cable:
        """The cable in a row of a file's cable schedule."""
        schedule = next(schedule for schedule in self._schedules[file] if schedule.gives_routes)
        return self._by_line[Line(file, schedule, at)]

    def doubts(self) -> Iterator[tuple[Cable, Doubt]]:
        """What is said beside each cable. It may be true in any conduit on its route."""
        for file, own in self._schedules.items():
            for schedule in own:
                for at, doubts in schedule.doubts.items():
                    cable = self._by_line[Line(file, schedule, at)]
                    yield from ((cable, doubt._replace(file=file)) for doubt in doubts)

    def findings(self) -> Iterator[tuple[Finding, Cable | None]]:
        """All but those on unknown raceways, each with the cable that it is about."""
        for file, own in self._schedules.items():
            for schedule in own:
                for each in schedule.findings:
                    cable = None if each.record is None else self._by_line[Line(file, schedule, each.record)]
                    yield each._replace(file=file, record=None), cable
        for line, each in self._of_the_join:
            yield each, self._by_line[line]
        for met in self._met(lambda step: len(step.conduits) > 1 and not step.is_unknown and not step.as_written):
            units = sorted({self._conduits[place].unit or "" for place in met.step.conduits} - {""})
            if len(units) > 1:
                line, details = met.lines[0], {"raceway": met.step.name, "units": " and ".join(units)}
                yield finding_on(line, "raceways", "raceway-in-several-units", **details), met.cables[0]


@lru_cache(maxsize=256)
def _the_one_unit(of_conduits: frozenset[str | None]) -> str | None:
    """That of a route, where its conduits give only one."""
    units = set(filter(None, of_conduits))
    return min(units) if len(set(map(unit_key, units))) == 1 else None


def _line_naming(step: Step, cable: Cable) -> Line:
    for line in cable.lines:
        if any(each.name == step.name for raceway in line.row.raceways for each in (raceway, *raceway.parts)):
            return line
    return cable.lines[0]


def _place_in_list(cable: Cable) -> tuple[object, ...]:
    return not cable.unit, unit_key(cable.unit), not cable.cable, in_natural_order(cable.cable), cable.cable or ""
