"""Rows that name the same unit and conduit: duplicates, conflicts, or the parts, segments or cables of one whole."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from operator import attrgetter
from typing import NamedTuple

from ..conduit import MILD, TITLES, Conduit, Flag, id_key, may_be_one, place_of, route_total, unit_key
from ..study import Study
from .doubts import Doubt

_state = attrgetter(*TITLES, "valid")
_measured = attrgetter("voltage", "diameter_in", "length_ft", "fill_percent", "valid")


class RowFacts(NamedTuple):
    """What else is known of a row whose id is repeated."""

    others: Mapping[str, Hashable] = {}  # its other cells, by heading
    continues: bool = False  # its id is a ditto mark, or is merged with the one above
    apart: bool = False  # its id cannot be trusted to mean the same conduit
    # Its label under the column that a profile names for each; None where there is no such column.
    segment: str | None = None
    part: str | None = None
    cable: str | None = None
    file: str = ""
    ends: frozenset[str] = frozenset()  # what it has under headings such as From and To


def same_conduits(conduits: list[Conduit], indexes: Iterable[int]) -> Iterator[list[int]]:
    """The rows of each unit and id."""
    for sharing in grouped(indexes, lambda index: id_key(conduits[index].conduit)):
        units = grouped(sharing, lambda index: unit_key(conduits[index].unit)) if len(sharing) > 1 else [sharing]
        # A row with no unit is taken for the same conduit where only one unit has that id.
        yield from [sharing] if len(units) == 2 and not all(conduits[index].unit for index in sharing) else units


def tell_apart_by_unit(conduits: list[Conduit], implied: Mapping[int, str]) -> None:
    """A unit that is only implied, as by a title, is believed as far as it tells two rows of one id apart."""
    units = defaultdict(set)
    # A title's Unit 1 is the WBN1 of a column.
    spellings = sorted({each.unit for each in conduits if each.unit}) if implied else []
    spelled = {unit: [each for each in spellings if may_be_one(unit, each)] for unit in set(implied.values())}
    implied = {at: spelled[unit][0] if len(spelled[unit]) == 1 else unit for at, unit in implied.items()}
    for index, each in enumerate(conduits if implied else ()):
        units[id_key(each.conduit)].add(unit_key(each.unit or implied.get(index)))
    for index, unit in implied.items():
        if len(units[id_key(conduits[index].conduit)] - {""}) > 1:
            conduits[index].unit = unit


def grouped(indexes: Iterable[int], key: Callable[[int], Hashable]) -> list[list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for index in indexes:
        groups.setdefault(key(index), []).append(index)
    return list(groups.values())


class Repeats:
    """Marks and joins the rows of `conduits` in place.

    In one list, rows that differ are a conflict and are held. In a register they are `readings`, each decided alone.
    """

    def __init__(self, conduits: list[Conduit], facts: Callable[[int], RowFacts], study: Study, readings: bool) -> None:
        self._conduits, self._study, self._readings = conduits, study, readings
        self.flags: list[Flag] = []
        self.doubts: dict[int, list[Doubt]] = {}
        # For a row that is counted with others, all of them. They share their doubts, and so their decision.
        self.counted_with: dict[int, list[int]] = {}
        self.other_parts_ft: dict[int, float] = {}
        keys = [id_key(each.conduit) for each in conduits]
        repeated = {key for key, count in Counter(keys).items() if count > 1 and key}
        self._facts = known = {at: facts(at) for at, key in enumerate(keys) if key in repeated} if repeated else {}
        for twins in same_conduits(conduits, (index for index, each in known.items() if not each.apart)):
            for rows in grouped(twins, lambda index: (known[index].segment, known[index].part is None)):
                parts = grouped(rows, lambda index: known[index].part)
                for part in parts:
                    self._join(part, must_agree=len(parts) > 1 or not readings)
                if len(parts) > 1:
                    self._add_parts(parts)

    def _flag(self, index: int, code: str, **details: object) -> None:
        self.flags.append(Flag(index, "conduit", code, details))

    def _place(self, index: int, seen_from: int) -> str:
        file = self._facts[index].file
        return place_of(self._conduits[index]) + ("" if file == self._facts[seen_from].file else f" of {file}")

    def _join(self, twins: list[int], must_agree: bool) -> None:
        if len(twins) == 1:
            return
        conduits, cables = self._conduits, all(self._facts[index].cable is not None for index in twins)
        state = _measured if cables else _state
        if not must_agree and not (cables and len({state(conduits[index]) for index in twins}) == 1):
            self._doubt_readings(twins)
        elif len({state(conduits[index]) for index in twins}) > 1:
            self._hold_conflict(twins)
        elif conduits[twins[0]].valid:  # unreadable cells cannot be shown to be equal
            self._count_once(twins)
            if cables:
                self._flag(twins[0], "rows-joined", count=len(twins), what="cables. Damage on any counts")
            else:
                self._doubt_duplicates(twins)

    def _hold_conflict(self, twins: list[int]) -> None:
        states = {index: _state(self._conduits[index]) for index in twins}
        first = twins[0]
        odd = next(index for index in twins if states[index] != states[first])
        for index in twins:
            other = odd if states[index] == states[first] else first
            pairs = zip(TITLES.values(), states[index], states[other], strict=False)
            titles = ", ".join(title for title, a, b in pairs if a != b)
            difference = f"they differ in {titles}" if titles else "one of them has an error"
            self._flag(index, "duplicate-conflict", other=self._place(other, index), difference=difference)
            self._conduits[index].valid = False

    def _count_once(self, rows: list[int]) -> None:
        """Damage or a pullby on any row is the conduit's. It is free of either only where every row says so."""
        conduits = [self._conduits[index] for index in rows]
        for name in ("damage", "pullby"):
            answers = {getattr(each, name) for each in conduits}
            for each in conduits:
                setattr(each, name, "yes" if "yes" in answers else "no" if answers == {"no"} else None)
        for index in rows[1:]:
            self._conduits[index].duplicate_of = self._place(rows[0], index)
        self.counted_with |= dict.fromkeys(rows, rows)

    def _unlike(self, rows: list[int]) -> list[int]:
        """The first row of each kind."""

        def kind(index: int) -> Hashable:
            facts = self._facts[index]
            return index if facts.continues else (_measured(self._conduits[index]), frozenset(facts.others.items()))

        return [same[0] for same in grouped(rows, kind)]

    def _doubt_duplicates(self, twins: list[int]) -> None:
        unlike = self._unlike(twins)
        if self._readings and len({self._facts[index].file for index in twins}) > 1:
            return
        for index in twins[1:]:
            code = "rows-counted-once" if index in unlike else "duplicate-row"
            self._flag(index, code, other=self._place(twins[0], index))
        if len(unlike) > 1:
            self.doubts[twins[0]] = added_up([self._conduits[index] for index in unlike])

    def _doubt_readings(self, twins: list[int]) -> None:
        """Two crews list the whole conduit twice, unless they name different ends. One crew may have listed parts."""
        facts = self._facts
        for rows in grouped(twins, lambda index: facts[index].file):
            if len(unlike := self._unlike(rows)) > 1 and facts[rows[0]].cable is None:
                self.doubts.setdefault(unlike[0], []).extend(added_up([self._conduits[index] for index in unlike]))
        stretches = [same[0] for same in grouped((at for at in twins if facts[at].ends), lambda at: facts[at].ends)]
        if len({facts[index].file for index in stretches}) > 1:
            length = sum(self._conduits[index].length_ft or 0 for index in stretches)
            says = f"It has other ends at {self._place(stretches[1], stretches[0])}, so it may be {length:g} ft in all"
            self.doubts.setdefault(stretches[0], []).append(Doubt("length_ft", length, "conduit-in-parts", says))

    def _add_parts(self, parts: list[list[int]]) -> None:
        """The lengths add up, and the worst size and fill count."""
        rows = sorted(index for part in parts for index in part)
        firsts = [self._conduits[part[0]] for part in parts]
        faulty = next((index for index in rows if not self._conduits[index].valid), None)
        levels = grouped(rows, lambda index: self._conduits[index].voltage)
        if faulty is not None or len(levels) > 1:
            for index in (index for index in rows if self._conduits[index].valid):
                other = faulty if faulty is not None else next(same[0] for same in levels if index not in same)
                cause = "has an error" if faulty is not None else "has another voltage level"
                self._flag(index, "part-unusable", other=self._place(other, index), cause=cause)
                self._conduits[index].valid = False
            return
        whole = firsts[0].copy()
        whole.length_ft = length = round(sum(each.length_ft or 0 for each in firsts), 9)
        whole.fill_percent = max(each.fill_percent or 0 for each in firsts)
        whole.damage = whole.pullby = None
        size = max({each.diameter_in or 0 for each in firsts}, key=lambda size: self._harshness(whole, size))
        routes = [each.route or () for each in firsts]
        bends = [
            max(each.bend or 0, route_total(each.route, "deg"))
            for each in firsts
            if each.bend is not None or each.route
        ]
        for index in rows:
            each = self._conduits[index]
            each.bend, each.route = sum(bends) if bends else None, sum(routes, ()) if all(routes) else None
            each.longest_pull = max(part.longest_pull or 0 for part in firsts) or None
            self.other_parts_ft[index] = length - (each.length_ft or 0)
            each.length_ft, each.fill_percent, each.diameter_in = length, whole.fill_percent, size
        self._count_once(rows)
        self._flag(
            rows[0], "rows-joined", count=len(rows), what=f"parts: {length:g} ft in all, at the worst size and fill"
        )

    def _harshness(self, whole: Conduit, size: float) -> tuple[bool, float, float, float]:
        whole.diameter_in = size
        decision = self._study.decide(whole)
        group = decision.group
        pressure = self._study.sidewall.pressure(group.voltage, *whole.measures) if group else None
        return decision.disposition not in MILD, group.swbp_min if group else 0, pressure or 0, size


def added_up(rows: list[Conduit], sheet: str | None = None, cell: str | None = None) -> list[Doubt]:
    """What rows would come to as the parts of one conduit, or as its cables."""
    places = " and ".join(map(place_of, rows[:3])) + (f" and {len(rows) - 3} more" if len(rows) > 3 else "")
    length, fill = (sum(getattr(each, name) or 0 for each in rows) for name in ("length_ft", "fill_percent"))
    says = f"{places[0].upper()}{places[1:]} may be"
    doubts = [Doubt("length_ft", length, "conduit-in-parts", f"{says} parts of one conduit, {length:g} ft in all")]
    if fill <= 100:
        doubts.append(Doubt("fill_percent", fill, "conduit-in-parts", f"{says} cables that fill {fill:g}% in all"))
    return [each._replace(sheet=sheet, cell=cell) for each in doubts if each.other]
