"""Joins lists, inspections and decisions into the register. It depends on the sources alone, and not on their order."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ..analysis.deriving import pack_warnings
from ..conduit import MILD, Conduit, Flag, id_key, place_of, squashed, unit_key
from ..deciding import ConduitList, decide_list
from ..deciding.doubts import Doubt
from ..deciding.repeats import RowFacts, grouped, same_conduits
from ..evidence import own_inspections
from ..findings import PROFILE_ADVICE, Finding, finding, in_order
from ..study import Study
from .matching import Matcher
from .model import Entry, Register
from .readings import Reading, merge
from .sources import DECISIONS, INSPECTIONS, KINDS, LIST, Origin, Rows, Source
from .standing import REPLACED, Ruled, standing_of


class _Row(NamedTuple):
    file: str
    kind: str
    rows: Rows
    at: int

    @property
    def conduit(self) -> Conduit:
        return self.rows.listed.conduits[self.at]

    @property
    def place(self) -> str:
        return f"{self.file}, {place_of(self.conduit)}"

    @property
    def origin(self) -> Origin:
        return Origin(self.file, self.conduit.sheet, self.conduit.row, self.rows.cell(self.at), self.kind)


def build_register(sources: Iterable[Source], study: Study) -> Register:
    return _Builder(sorted(sources, key=lambda each: each.file), study).build()


def _natural(conduit: Conduit) -> tuple[object, ...]:
    """C-9 comes before C-10."""
    padded = re.sub(r"\d+", lambda digits: digits[0].zfill(12), id_key(conduit.conduit))
    return not conduit.unit, unit_key(conduit.unit), not conduit.conduit, padded, id_key(conduit.conduit)


class _Builder:
    def __init__(self, sources: list[Source], study: Study) -> None:
        self._sources, self._study = sources, study
        self._all = {
            kind: [
                _Row(s.file, kind, s.rows[kind], at)
                for s in sources
                if kind in s.rows
                for at in range(len(s.rows[kind].listed.conduits))
            ]
            for kind in KINDS
        }
        self._listed = self._all[LIST]
        self._conduits = [row.conduit.copy() for row in self._listed]
        self._doubts = {
            at: list(found) for at, row in enumerate(self._listed) if (found := row.rows.listed.doubts.get(row.at))
        }
        self._flags: dict[tuple[str, str], list[Flag]] = defaultdict(list)
        self._entry_of: dict[tuple[str, str, int], int] = {}
        self._groups = self._group()
        self._joined: dict[int, list[_Row]] = defaultdict(list)

    def _facts(self, index: int) -> RowFacts:
        row = self._listed[index]
        return row.rows.listed.facts(row.at)._replace(file=row.file)

    def _flag(self, row: _Row, name: str, code: str, details: Mapping[str, object]) -> None:
        self._flags[row.file, row.kind].append(Flag(row.at, name, code, details))

    def _group(self) -> list[list[int]]:
        """A row with no id, or a rounded one, is a conduit of its own."""
        conduits = self._conduits
        alone = {at for at, each in enumerate(conduits) if not each.conduit}
        alone |= {at for at, found in self._doubts.items() if any(each.code == "id-rounded" for each in found)}
        groups = [
            *same_conduits(conduits, (at for at in range(len(conduits)) if at not in alone)),
            *([at] for at in sorted(alone)),
        ]
        for group in groups:
            unit = (
                min((conduits[at].unit or "" for at in group if conduits[at].unit), default=None)
                if len(group) > 1
                else None
            )
            for at in group if unit else ():
                conduits[at].unit = unit
        return sorted(groups, key=lambda group: _natural(conduits[group[0]]))

    def build(self) -> Register:
        matcher = Matcher([self._conduits[group[0]] for group in self._groups])
        self._hold_without_unit(matcher)
        for row in (*self._all[INSPECTIONS], *self._all[DECISIONS]):
            self._join(row, matcher)
        self._spread_damage()
        decided = decide_list(ConduitList(self._conduits, self._doubts, self._facts), self._study, readings=True)
        for flag in decided.flags:
            self._flag(self._listed[flag.record], *flag[1:])
        register = Register("register", sources=self._sources, rows=len(self._listed))
        for place, group in enumerate(self._groups):
            segments = [self._facts(at).segment for at in group] if len(group) > 1 else [None]
            readings = [
                Reading(decided.conduits[at], decided.decisions[at], self._listed[at].place, segment)
                for at, segment in zip(group, segments, strict=True)
            ]
            self._enter(register, place, readings, [each for at in group for each in decided.doubts.get(at, ())])
        self._warn_of_likeness(register)
        held_by: dict[str, dict[int, list[Doubt]]] = defaultdict(dict)
        for at, doubts in decided.held_by.items():
            held_by[self._listed[at].file][self._listed[at].at] = doubts
        register.findings = pack_warnings(self._study) + in_order(self._findings(register, held_by))
        register.findings[:0] = own_inspections(register, self._study, self._evidence_command())
        self._describe(register)
        return register

    def _hold_without_unit(self, matcher: Matcher) -> None:
        for group in (each for each in self._groups if not self._conduits[each[0]].unit):
            matched = matcher.match(self._conduits[group[0]])
            for at in group if matched.code == "unit-needed" else ():
                self._conduits[at].valid = False
                self._flag(self._listed[at], "conduit", "unit-needed", matched.details)
                self._doubt_damage(self._listed[at], matched.places)

    def _doubt(self, place: int, doubt: Doubt) -> None:
        for at in self._groups[place]:
            self._doubts.setdefault(at, []).append(doubt)

    def _doubt_damage(self, row: _Row, places: list[int]) -> None:
        for place in places if row.conduit.damage == "yes" else ():
            says = f"Damage is recorded for this id, with no unit, in {row.place}"
            self._doubt(place, Doubt("damage", "yes", "damage-elsewhere", says))

    def _join(self, row: _Row, matcher: Matcher) -> None:
        if not row.conduit.conduit:
            return  # its reader has said so
        matched = matcher.match(row.conduit)
        if matched.code:
            self._flag(row, "conduit", matched.code, matched.details)
            self._doubt_damage(row, matched.places)
            return
        doubts = list(row.rows.listed.doubts.get(row.at, ()))
        if row.kind == DECISIONS:
            # What is struck out of a decision only voids it.
            doubts = [each for each in doubts if each.code != "value-withdrawn"]
        if not row.conduit.valid:
            doubts.append(Doubt("conduit", None, "rival-value", "This row about the conduit has an error"))
        for place in matched.places:
            self._joined[place].append(row)
            for each in doubts:
                if not each.cell:
                    each = each._replace(sheet=row.conduit.sheet, cell=row.rows.cell(row.at))
                whose = self._listed[self._groups[place][0]].file
                self._doubt(place, each._replace(file=row.file, says=f"{each.says} (the conduit is in {whose})"))

    def _spread_damage(self) -> None:
        """Damage recorded anywhere is the conduit's. A segment's own is that segment's alone."""
        for place, group in enumerate(self._groups):
            found = {row.conduit.damage for row in self._joined.get(place, ())}
            if len(group) == 1 and not found:
                continue
            for rows in grouped(group, lambda at: self._facts(at).segment):
                whole = (self._conduits[at].damage for at in group if at in rows or self._facts(at).segment is None)
                damaged = "yes" in found or "yes" in whole
                for conduit in (self._conduits[at] for at in rows):
                    conduit.damage = "yes" if damaged else conduit.damage or ("no" if "no" in found else None)
            if any(self._conduits[at].damage == "yes" and self._facts(at).segment is not None for at in group):
                for at in (at for at in group if self._facts(at).segment is None):
                    self._conduits[at].damage = "yes"

    def _enter(self, register: Register, place: int, readings: list[Reading], doubts: list[Doubt]) -> None:
        rows, joined = [self._listed[at] for at in self._groups[place]], self._joined.get(place, [])
        conduit, decision, shown, code, details = merge(readings, self._study)
        if code:
            self._flag(rows[shown], "conduit", code, details)
        standing, engineering = decision.disposition, dict[str, Any]()
        if ruling := [row for row in joined if row.kind == DECISIONS]:
            ruled = [Ruled(row.rows.values(row.at), _is_sound(row)) for row in ruling]
            pairs = [(each.conduit, each.decision) for each in readings]
            standing, engineering, objections = standing_of(conduit, standing, pairs, doubts, ruled, self._study)
            for each in objections:
                self._flag(ruling[each.at], *each[1:])
        rows = [rows[shown], *rows[:shown], *rows[shown + 1 :], *joined]
        self._entry_of |= {(row.file, row.kind, row.at): place for row in rows}
        register.note_alleged_damage({place: doubts} if doubts else {})
        register.conduits.append(conduit)
        register.decisions.append(decision)
        register.entries.append(Entry(standing, engineering, [row.origin for row in rows]))
        for row in reversed([row for row in rows if row.kind == LIST]):
            for title, value in row.rows.others(row.at).items():
                if title not in register.carried:
                    register.carried[title] = [None] * len(self._groups)
                if value is not None:
                    register.carried[title][place] = value

    def _evidence_command(self) -> str:
        files = {row.file for row in (*self._listed, *self._all[INSPECTIONS]) if row.conduit.damage}
        return (
            f'the same command with --evidence "{files.pop()}"'
            if len(files) == 1
            else "pullby register FOLDER --evidence FOLDER"
        )

    def _warn_of_likeness(self, register: Register) -> None:
        first: dict[tuple[str, str], Conduit] = {}
        for place, conduit in enumerate(register.conduits):
            other = first.setdefault((unit_key(conduit.unit), squashed(conduit.conduit or "")), conduit)
            if id_key(other.conduit) != id_key(conduit.conduit):
                self._flag(self._listed[self._groups[place][0]], "conduit", "ids-alike", {"other": other.conduit})

    def _findings(self, register: Register, held_by: dict[str, dict[int, list[Doubt]]]) -> Iterator[Finding]:
        for source in self._sources:
            yield from (each._replace(file=source.file) for each in source.findings)
            for kind, rows in source.rows.items():
                for each in rows.findings(self._flags[source.file, kind], held_by[source.file] if kind == LIST else {}):
                    place = None if each.record is None else self._entry_of.get((source.file, kind, each.record))
                    if place is not None and each.severity == "error" and kind == LIST:
                        each = _settled(each, register.decisions[place].disposition, register.entries[place].standing)
                    yield each._replace(record=place, file=each.file or source.file)

    def _describe(self, register: Register) -> None:
        for source in self._sources:
            for kind, rows in source.rows.items():
                for each in rows.remarks:
                    place = self._entry_of.get((source.file, kind, each.record))
                    if place is not None and register.entries[place].standing in MILD:
                        register.remarks.append(each._replace(record=place, file=source.file))
            register.set_aside += source.set_aside
        register.remarks.sort(key=lambda each: each.record)
        register.count_on_other_basis(self._study)


def _is_sound(row: _Row) -> bool:
    return row.conduit.valid and all(each.code != "value-withdrawn" for each in row.rows.listed.doubts.get(row.at, ()))


def _settled(error: Finding, disposition: str, standing: str) -> Finding:
    """An error need not be mended once its conduit is to be replaced whatever the mending would show."""
    if disposition == "hold" and standing in ("replace", REPLACED):
        words = "to be replaced" if standing == "replace" else standing
        settled = finding("hold-settled", cause=error.message.removesuffix(PROFILE_ADVICE), standing=words)
        return error._replace(code=settled.code, severity=settled.severity, message=settled.message)
    return error
