"""Joins lists, inspections and decisions into the register. It depends on the sources alone, and not on their order."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from ..analysis.deriving import pack_warnings
from ..conduit import MILD, Conduit, id_key, squashed, unit_key
from ..deciding import ConduitList, decide_list
from ..deciding.doubts import Doubt
from ..deciding.repeats import RowFacts
from ..evidence import own_inspections
from ..findings import Finding, finding, in_order, without_advice
from ..study import Study
from .joining import Joined, Row
from .model import Entry, Register
from .pieces import covered
from .progress import UNDER_WAY, Ruled
from .readings import Reading, merge, segments_of
from .sources import DECISIONS, INSPECTIONS, LIST, Source
from .standing import REPLACED, standing_of


def build_register(sources: Iterable[Source], study: Study) -> Register:
    return _Builder(sorted(sources, key=lambda each: each.file), study).build()


class _Builder:
    def __init__(self, sources: list[Source], study: Study) -> None:
        self._sources, self._study, self._rows = sources, study, Joined(sources)
        self._entry_of: dict[tuple[str, str, int], int] = {}

    def build(self) -> Register:
        self._rows.drop_met_calls(lambda each: each.valid and self._study.decide(each).disposition == "replace")
        decided = decide_list(
            ConduitList(self._rows.conduits, self._rows.doubts, self._rows.facts), self._study, readings=True
        )
        for flag in decided.flags:
            self._rows.flag(self._rows.listed[flag.record], *flag[1:])
        register = Register("register", sources=self._sources, rows=len(self._rows.listed))
        for place, group in enumerate(self._rows.groups):
            segments = [self._rows.facts(at).segment for at in group] if len(group) > 1 else [None]
            readings = [
                Reading(decided.conduits[at], decided.decisions[at], self._rows.listed[at].place, segment)
                for at, segment in zip(group, segments, strict=True)
            ]
            self._enter(register, place, readings, [each for at in group for each in decided.doubts.get(at, ())])
        self._warn_of_likeness(register)
        held_by: dict[str, dict[int, list[Doubt]]] = defaultdict(dict)
        for at, doubts in decided.held_by.items():
            held_by[self._rows.listed[at].file][self._rows.listed[at].at] = doubts
        register.findings = pack_warnings(self._study) + in_order(self._findings(register, held_by))
        register.findings[:0] = own_inspections(register, self._study, self._evidence_command())
        self._describe(register)
        return register

    def _enter(self, register: Register, place: int, readings: list[Reading], doubts: list[Doubt]) -> None:
        rows, joined = [self._rows.listed[at] for at in self._rows.groups[place]], self._rows.joined.get(place, [])
        conduit, decision, shown, code, details = merge(readings, self._study)
        if code:
            self._rows.flag(rows[shown], "conduit", code, details)
        standing, engineering = decision.disposition, dict[str, Any]()
        if ruling := [row for row in joined if row.kind == DECISIONS]:
            own = {row.origin[:3]: each.decision.disposition for row, each in zip(rows, readings, strict=True)}
            facts = [row.facts for row in rows]
            ruled = [_ruled(row, own.get(row.origin[:3]), facts) for row in ruling]
            found_on = [date for row in (*rows, *joined) if row.reports_damage for date in row.rows.dates(row.at)]
            standing, engineering, objections = standing_of(
                conduit, standing, readings, doubts, ruled, found_on, self._study
            )
            for each in objections:
                self._rows.flag(ruling[each.at], *each[1:])
        rows = [rows[shown], *rows[:shown], *rows[shown + 1 :], *joined]
        self._entry_of |= {(row.file, row.kind, row.at): place for row in rows}
        register.note_alleged_damage({place: doubts} if doubts else {})
        register.conduits.append(conduit)
        register.decisions.append(decision)
        register.entries.append(Entry(standing, engineering, [row.origin for row in rows], segments_of(readings)))
        for row in reversed([row for row in rows if row.kind == LIST]):
            for title, value in row.rows.others(row.at).items():
                if title not in register.carried:
                    register.carried[title] = [None] * len(self._rows.groups)
                if value is not None:
                    register.carried[title][place] = value

    def _evidence_command(self) -> str:
        files = {row.file for row in (*self._rows.listed, *self._rows.all[INSPECTIONS]) if row.conduit.damage}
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
                self._rows.flag(
                    self._rows.listed[self._rows.groups[place][0]], "conduit", "ids-alike", {"other": other.conduit}
                )

    def _findings(self, register: Register, held_by: dict[str, dict[int, list[Doubt]]]) -> Iterator[Finding]:
        for source in self._sources:
            yield from (each._replace(file=source.file) for each in source.findings)
            for kind, rows in source.rows.items():
                for each in rows.findings(
                    self._rows.flags[source.file, kind], held_by[source.file] if kind == LIST else {}
                ):
                    if (
                        each.code == "conduit-not-read"
                        and (source.file, each.sheet, each.cell, each.subject) in self._rows.mentioned
                    ):
                        continue
                    place = None if each.record is None else self._entry_of.get((source.file, kind, each.record))
                    if place is not None and each.severity == "error" and kind == LIST:
                        each = _settled(each, register.decisions[place].disposition, register.entries[place].standing)
                    yield each._replace(record=place, file=each.file or source.file)

    def _describe(self, register: Register) -> None:
        for source in self._sources:
            for kind, rows in source.rows.items():
                for each in rows.remarks:
                    place = self._entry_of.get((source.file, kind, each.record))
                    # What is said beside a replacement or an inspection may show that the work is not over.
                    staying = MILD if kind == LIST else (*MILD, REPLACED)
                    if place is not None and register.entries[place].standing in staying:
                        register.remarks.append(each._replace(record=place, file=source.file))
            register.set_aside += source.set_aside
        register.remarks.sort(key=lambda each: each.record)
        register.count_on_other_basis(self._study)


def _ruled(row: Row, disposition: str | None, listed: list[RowFacts]) -> Ruled:
    withdrawn = [each for each in row.doubts if each.code == "value-withdrawn"]
    void = next((each.says for each in withdrawn), None) if row.conduit.valid else "its row has an error"
    under_way = bool(withdrawn) and all(each.other == UNDER_WAY for each in withdrawn)
    return Ruled(row.rows.values(row.at), void, row.origin, disposition, covered(row.facts, listed), under_way)


def _settled(error: Finding, disposition: str, standing: str) -> Finding:
    """An error need not be mended once its conduit is to be replaced whatever the mending would show."""
    if disposition == "hold" and standing in ("replace", REPLACED):
        words = "to be replaced" if standing == "replace" else standing
        settled = finding(
            "hold-settled",
            cause=without_advice(error.message),
            standing=words,
        )
        return error._replace(code=settled.code, severity=settled.severity, message=settled.message)
    return error
