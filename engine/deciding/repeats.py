"""Rows that name the same unit and conduit: duplicates, conflicts, or the parts, segments or cables of one whole."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from math import fsum
from operator import attrgetter
from typing import NamedTuple

from ..conduit import TITLES, Conduit, Flag, place_of
from ..ids import grouped, id_key, same_ids, squashed, units_that_tell_apart
from ..study import Study
from .doubts import Doubt
from .parts import whole_of

_BETWEEN_PIECES = re.compile(r"[,;&]| and ")
_EVERY_PIECE = frozenset(("", "all", "entire", "whole"))
_state = attrgetter(*TITLES, "valid")
_measured = attrgetter("voltage", "diameter_in", "length_ft", "fill_percent", "valid")


class Label(NamedTuple):
    """A cell that may name a piece of a conduit."""

    text: str

    @property
    def whole(self) -> str:
        """Without its case and punctuation."""
        return squashed(self.text)

    @property
    def names(self) -> frozenset[str]:
        """Each piece, where it lists several. None at all where it says "all"."""
        return frozenset(map(squashed, (self.text, *_BETWEEN_PIECES.split(self.text)))) - _EVERY_PIECE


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
    labels: Mapping[str, Label] = {}  # by Segment, Part, Cable or the heading


def same_conduits(conduits: Sequence[Conduit], indexes: Iterable[int]) -> Iterator[list[int]]:
    """The rows of each unit and id."""
    return same_ids([each.conduit for each in conduits], [each.unit for each in conduits], indexes)


def tell_apart_by_unit(conduits: list[Conduit], implied: Mapping[int, str]) -> None:
    """A unit that is only implied, as by a title, is believed as far as it tells two rows of one id apart."""
    if not implied:
        return
    ids, units = [each.conduit for each in conduits], [each.unit for each in conduits]
    for index, unit in units_that_tell_apart(ids, units, implied).items():
        conduits[index].unit = unit


def _repeated(conduits: list[Conduit], facts: Callable[[int], RowFacts]) -> Iterator[list[int]]:
    keys = [id_key(each.conduit) for each in conduits]
    repeated = {key for key, count in Counter(keys).items() if count > 1 and key}
    if repeated:
        yield from same_conduits(
            conduits, (at for at, key in enumerate(keys) if key in repeated and not facts(at).apart)
        )


class Repeats:
    """Marks and joins the rows of `conduits` in place.

    In one list, rows that differ are a conflict and are held. A register gives `gathered`, the rows of each conduit.
    There, rows that differ are each decided alone.
    """

    def __init__(
        self,
        conduits: list[Conduit],
        facts: Callable[[int], RowFacts],
        study: Study,
        gathered: Sequence[Sequence[int]] | None,
    ) -> None:
        self._conduits, self._study, self._in_register = conduits, study, gathered is not None
        self.flags: list[Flag] = []
        self.doubts: dict[int, list[Doubt]] = {}
        # For a row that is counted with others, all of them. They share their doubts, and so their decision.
        self.counted_with: dict[int, list[int]] = {}
        self.other_parts_ft: dict[int, float] = {}
        self._facts: dict[int, RowFacts] = {}
        for twins in _repeated(conduits, facts) if gathered is None else gathered:
            if len(twins) > 1:
                self._facts |= {index: facts(index) for index in twins}
                self._join_conduit([index for index in twins if not self._facts[index].apart])

    def _join_conduit(self, twins: list[int]) -> None:
        facts = self._facts
        for segment in grouped(twins, lambda index: (facts[index].segment, facts[index].part is None)):
            parts = grouped(segment, lambda index: facts[index].part)
            for part in parts:
                self._join(part, must_agree=len(parts) > 1 or not self._in_register)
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
        agree = len({state(conduits[index]) for index in twins}) == 1
        if not must_agree and not (cables and agree):
            self._doubt_readings(twins)
        elif not agree:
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
                if "yes" in answers:
                    setattr(each, name, "yes")
                elif answers != {"no"}:
                    setattr(each, name, None)
        if not all(each.outside for each in conduits):
            for each in conduits:
                each.outside = False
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
        if self._in_register and len({self._facts[index].file for index in twins}) > 1:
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
            unlike = self._unlike(rows)
            if len(unlike) > 1 and any(facts[index].cable is None for index in rows):
                self._doubt_each(rows, added_up([self._conduits[index] for index in unlike]))
        with_ends = [index for index in twins if facts[index].ends]
        stretches = grouped(with_ends, lambda index: facts[index].ends)
        if len(stretches) > 1 and len({facts[index].file for index in with_ends}) > 1:
            length = fsum(max(self._conduits[index].length_ft or 0 for index in same) for same in stretches)
            for same in stretches:
                other = next(each[0] for each in stretches if each is not same)
                says = f"It has other ends at {self._place(other, same[0])}, so it may be {length:g} ft in all"
                self._doubt_each(same, [Doubt("length_ft", length, "conduit-in-parts", says)])

    def _doubt_each(self, rows: list[int], doubts: list[Doubt]) -> None:
        """Any of the parts may have the size and the fill that make the whole too long."""
        for index in rows:
            self.doubts.setdefault(index, []).extend(doubts)

    def _add_parts(self, parts: list[list[int]]) -> None:
        """Each row comes to show the whole conduit."""
        rows = sorted(index for part in parts for index in part)
        if self._hold_unusable_parts(rows):
            return
        whole = whole_of([self._conduits[part[0]] for part in parts], self._study)
        for index in rows:
            each = self._conduits[index]
            self.other_parts_ft[index] = whole.length_ft - (each.length_ft or 0)
            for name, value in whole._asdict().items():
                setattr(each, name, value)
        self._count_once(rows)
        what = f"parts: {whole.length_ft:g} ft in all, at the worst size and fill"
        self._flag(rows[0], "rows-joined", count=len(rows), what=what)

    def _hold_unusable_parts(self, rows: list[int]) -> bool:
        """Parts are decided together, so a fault in one holds them all."""
        faulty = [index for index in rows if not self._conduits[index].valid]
        levels = grouped(rows, lambda index: self._conduits[index].voltage)
        if not faulty and len(levels) == 1:
            return False
        for index in rows:
            if index in faulty:
                continue
            if faulty:
                other, cause = faulty[0], "has an error"
            else:
                other, cause = next(same[0] for same in levels if index not in same), "has another voltage level"
            self._flag(index, "part-unusable", other=self._place(other, index), cause=cause)
            self._conduits[index].valid = False
        return True


def added_up(rows: list[Conduit], sheet: str | None = None, cell: str | None = None) -> list[Doubt]:
    """What rows would come to as the parts of one conduit, or as its cables."""
    places = " and ".join(map(place_of, rows[:3])) + (f" and {len(rows) - 3} more" if len(rows) > 3 else "")
    length, fill = (fsum(getattr(each, name) or 0 for each in rows) for name in ("length_ft", "fill_percent"))
    says = f"{places[0].upper()}{places[1:]} may be"
    doubts = [Doubt("length_ft", length, "conduit-in-parts", f"{says} parts of one conduit, {length:g} ft in all")]
    if fill <= 100:
        doubts.append(Doubt("fill_percent", fill, "conduit-in-parts", f"{says} cables that fill {fill:g}% in all"))
    return [each._replace(sheet=sheet, cell=cell) for each in doubts if each.other]
