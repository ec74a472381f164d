"""Says what each raceway of a route is: a listed conduit, something that is set aside, or unknown."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..conduit import Conduit
from ..facts.schedule import Raceway
from ..findings import Finding, Place
from ..ids import could_be_one, id_key, number_key, same_unit, unit_key
from ..review.answers import DAMAGE, HOLD
from ..review.questions import Point, Question, question_id
from ..review.rules import Replies, name_given

Identity = tuple[str, str]  # of a raceway: the keys of its id and its unit


class Step(NamedTuple):
    """A raceway, as the plant's lists know it."""

    name: str
    key: str
    conduits: tuple[int, ...]  # places in the register. More than one where the unit is needed
    is_unknown: bool = False
    unit: str | None = None  # the cable's, where the id is listed only in another
    as_written: "Step | None" = None  # the unknown raceway, where an answer has given its right id

    @property
    def identity(self) -> Identity:
        return self.key, unit_key(self.unit)


def id_of_raceway(step: Step) -> str:
    return question_id(HOLD, "raceway-unknown", *step.identity)


def question_about_raceway(step: Step, error: Finding | None = None, places: Sequence[Place] = ()) -> Question:
    """What is asked about an unknown raceway. That it is no conduit holds for every cable that it carries."""
    return Question(
        id_of_raceway(step),
        HOLD,
        error.cause if error else step.name,
        places,
        field="conduit",
        fields=("conduit",),
        barred={DAMAGE: "No list has this raceway. Add it to one, with its Pullby Damage."},
        covers_by_code=True,
        findings=[error] if error else [],
    )


class Raceways:
    def __init__(self, conduits: Sequence[Conduit], set_aside: Iterable[str | None], naming: Replies) -> None:
        self._conduits, self._naming = conduits, naming
        self._by_id: dict[str, list[int]] = defaultdict(list)
        self._by_number: dict[str, list[int]] = defaultdict(list)
        for place, each in enumerate(conduits):
            if each.conduit:
                self._by_id[id_key(each.conduit)].append(place)
                self._by_number[number_key(each.conduit)].append(place)
        self._set_aside = {id_key(name) for name in set_aside if name}
        self._numbers_set_aside = set(map(number_key, self._set_aside))
        self._units = {each.unit for each in conduits if each.unit}
        self._ids_repeat = any(len(self._units_of(places)) > 1 for places in self._by_id.values() if len(places) > 1)
        self._steps: dict[str | None, dict[Raceway, list[Step]]] = defaultdict(dict)  # by the cable's unit

    def steps(self, raceways: Iterable[Raceway], unit: str | None) -> list[Step]:
        """`unit` is the cable's."""
        steps: list[Step] = []
        known = self._steps[unit]
        for raceway in raceways:
            steps += known.get(raceway) or known.setdefault(raceway, self._steps_of(raceway, unit))
        return steps

    @property
    def steps_taken(self) -> list[Step]:
        """All that `steps` has given."""
        return [step for known in self._steps.values() for steps in known.values() for step in steps]

    def _steps_of(self, raceway: Raceway, unit: str | None) -> list[Step]:
        """One, or one for each part of a name that is several ids."""
        may_be_several = raceway.parts and not self._is_in_a_list(raceway)
        if may_be_several and any(part.set_aside or self._is_in_a_list(part) for part in raceway.parts):
            return [self._as_meant(part, unit) for part in raceway.parts]
        return [self._as_meant(raceway, unit)]

    def _is_in_a_list(self, raceway: Raceway) -> bool:
        return bool(self._named(raceway.name)) or number_key(raceway.name) in self._numbers_set_aside

    def _named(self, name: str) -> list[int]:
        """A spreadsheet makes 102 of 00102. But where a tray is 102, it is the tray."""
        key = id_key(name)
        if key in self._by_id or key in self._set_aside:
            return self._by_id.get(key, [])
        return self._by_number.get(number_key(name), [])

    def _as_meant(self, raceway: Raceway, unit: str | None) -> Step:
        step = self._step(raceway, unit)
        given = name_given(Point(question_about_raceway(step)), self._naming) if step.is_unknown else {}
        if not given or not self.has(given["conduit"]):
            return step
        meant = self._step(Raceway(given["conduit"]), unit)
        return meant._replace(is_unknown=False, conduits=(*step.conduits, *meant.conduits), as_written=step)

    def needs_a_unit(self, raceways: Iterable[Raceway]) -> bool:
        """Whether any of these has an id that stands in several units."""
        steps = self.steps(raceways, None) if self._ids_repeat else []
        return any(len(self._units_of(step.conduits)) > 1 for step in steps)

    def is_a_conduit(self, name: str) -> bool:
        return id_key(name) in self._by_id

    def has(self, name: str) -> bool:
        return self._is_in_a_list(Raceway(name))

    def _step(self, raceway: Raceway, unit: str | None) -> Step:
        """A listed conduit is never set aside, whatever else has its id or fits it."""
        name, key, named = raceway.name, id_key(raceway.name), self._named(raceway.name)
        for fits in (same_unit, could_be_one):
            if own := [place for place in named if fits(self._conduits[place].unit, unit)]:
                return Step(name, key, tuple(own))
        if raceway.set_aside or number_key(name) in self._numbers_set_aside:
            return Step(name, key, ())
        if named:
            return Step(name, key, tuple(named), self._may_have_its_own(unit), unit)
        return Step(name, key, (), is_unknown=True)

    def _may_have_its_own(self, unit: str | None) -> bool:
        """A cable may cross into another unit. But where each unit numbers its own conduits, a list may lack one."""
        return self._ids_repeat or not any(could_be_one(unit, each) for each in self._units)

    def _units_of(self, places: Iterable[int]) -> set[str]:
        return {unit_key(self._conduits[place].unit) for place in places} - {""}
