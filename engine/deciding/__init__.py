"""Decides a list of conduits. It reads no file, and `decide_list` changes none of its arguments."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import fsum
from typing import NamedTuple

from ...rules.layout import TABLED_VOLTAGES, VOLTAGE_CLASS
from ..conduit import MILD, Conduit, Decision, Flag
from ..ids import id_key, number_key, same_unit
from ..study import Study
from . import as_built
from .doubts import Doubt, holding
from .repeats import Repeats, RowFacts


@dataclass
class ConduitList:
    """The rows as read. `doubts` and `facts` go by a row's index."""

    conduits: Sequence[Conduit]
    doubts: Mapping[int, Sequence[Doubt]] = field(default_factory=dict)
    facts: Callable[[int], RowFacts] = lambda _: RowFacts()
    # In a register, the rows of each conduit. Those that differ are then each decided, and are no conflict.
    gathered: Sequence[Sequence[int]] | None = None
    stands: Callable[[int, Doubt], bool] | None = None  # whether a row's doubt is left, where answers clear some


class Decided(NamedTuple):
    conduits: list[Conduit]
    decisions: list[Decision]
    flags: list[Flag]
    held_by: dict[int, list[Doubt]]
    doubts: dict[int, list[Doubt]]  # of the conduits that are replaced anyway


def decide_list(listed: ConduitList, study: Study) -> Decided:
    """The conduits come back with their pressures, and with any damage that the evidence records."""
    return decide_in_place([each.copy() for each in listed.conduits], listed, study)


def decide_in_place(conduits: list[Conduit], listed: ConduitList, study: Study) -> Decided:
    """As `decide_list`, for a caller that has no more use for the list's conduits as they were read."""
    joined = Repeats(conduits, listed.facts, study, listed.gathered)
    decided = Decided(conduits, [], joined.flags, {}, {})
    if listed.gathered is None:  # a register has applied it as it joined its files
        decided.flags.extend(apply_evidence(conduits, study))
    doubted = {*listed.doubts, *joined.doubts, *joined.counted_with}
    for index, conduit in enumerate(conduits):
        decision = study.decide(conduit)
        if decision.group and (index in joined.counted_with or as_built.is_given(conduit)):
            decision = _as_built(index, joined.counted_with.get(index, [index]), decision, decided, study)
        if index in doubted and decision.disposition in MILD:
            rows = joined.counted_with.get(index, [index])
            if rows[0] == index:
                culprits = holding(conduit, _doubts_of(conduit, rows, listed, joined), study)
            else:
                culprits = decided.held_by.get(rows[0], [])[:1]
            if culprits:
                decided.held_by[index], decision, conduit.valid = culprits, study.held, False
        elif index in doubted and not conduit.duplicate_of:
            decided.doubts[index] = _doubts_of(conduit, joined.counted_with.get(index, [index]), listed, joined)
        pressure = study.sidewall.pressure(decision.group.voltage, *conduit.measures) if decision.group else None
        conduit.swbp = None if pressure is None else round(pressure, 1)
        decided.decisions.append(decision)
        decided.flags.extend(_flags(index, conduit, decision, pressure))
    return decided


def _as_built(index: int, rows: list[int], decision: Decision, decided: Decided, study: Study) -> Decision:
    """Rows that are counted as one conduit go by the harshest of them."""
    group, conduit = decision.group, decided.conduits[index]
    given = [decided.conduits[row] for row in rows if as_built.is_given(decided.conduits[row])]
    if not group or not given:
        return decision
    found = max(
        (as_built.assess(each, group, study) for each in given),
        key=lambda each: (each.code in as_built.HOLDS, each.pressure or 0),
    )
    conduit.as_built_swbp = None if found.pressure is None else round(found.pressure, 1)
    if not found.code or decision.disposition != "accept":
        return decision
    figures = {"bunched": found.pressure or 0, "swbp": found.shown, "limit": group.swbp_limit}
    details = {name: f"{figure:,.0f}" for name, figure in figures.items()}
    details["how"] = ", even with its bends spread evenly" if found.shown < (found.pressure or 0) else ""
    decided.flags.append(Flag(index, found.field, found.code, details))
    conduit.valid = found.code not in as_built.HOLDS
    return decision if conduit.valid else study.held


def _doubts_of(conduit: Conduit, rows: list[int], listed: ConduitList, joined: Repeats) -> list[Doubt]:
    """Another length for one part is another length for the whole, and so are those of all the parts together."""
    doubts, longer = [], dict[int, float]()
    for row in rows:
        for each in (*listed.doubts.get(row, ()), *joined.doubts.get(row, ())):
            if listed.stands and not listed.stands(row, each):
                continue
            if row in joined.other_parts_ft and each.field == "length_ft" and isinstance(each.other, float):
                whole = each.other + joined.other_parts_ft[row]
                longer[row] = max(longer.get(row, 0), whole - (conduit.length_ft or 0))
                each = each._replace(other=(conduit.length_ft or 0) + fsum(longer.values()))
            doubts.append(each)
    return doubts


def apply_evidence(conduits: Sequence[Conduit], study: Study) -> Iterator[Flag]:
    """A flag for each conduit that the evidence file shows to be damaged. It marks those as damaged."""
    if not study.evidence:
        return
    listed = {id_key(each.conduit) for each in conduits}
    # The evidence may have lost an id's zeros. Where the list has that id as it stands, it is that one.
    units: dict[str, list[str | None]] = {}
    for each in study.evidence.damaged:
        key = id_key(each.conduit)
        units.setdefault(key if key in listed else f"#{number_key(key)}", []).append(each.unit)
    for index, conduit in enumerate(conduits):
        damaged = [*units.get(id_key(conduit.conduit), ()), *units.get(f"#{number_key(conduit.conduit)}", ())]
        if conduit.damage != "yes" and any(same_unit(unit, conduit.unit) for unit in damaged):
            conduit.damage = "yes"
            yield Flag(index, "damage", "damage-in-evidence", {})


def _flags(index: int, conduit: Conduit, decision: Decision, pressure: float | None) -> Iterator[Flag]:
    if conduit.damage == "yes" and conduit.pullby == "no":
        yield Flag(index, "damage", "damage-without-pullby", {})
    if decision.fault:
        code, rules = decision.fault
        yield Flag(index, "conduit", code, {"rules": rules})
    elif decision.group and decision.sort_rule:
        group = decision.group
        if pressure and pressure > group.swbp_limit and decision.disposition == "accept" and not conduit.duplicate_of:
            details: dict[str, object] = {"swbp": f"{pressure:,.1f}", "limit": f"{group.swbp_limit:,g}"}
            yield Flag(index, "length_ft", "swbp-over-limit", details)
        if conduit.recorded_group and conduit.recorded_group != group.letter:
            computed = f"{decision.sort_rule.source} gives {group.letter}"
            yield Flag(index, "recorded_group", "group-differs", {"computed": computed})
    elif conduit.valid and conduit.recorded_group and not conduit.outside:
        yield Flag(index, "recorded_group", "group-differs", {"computed": "a V5 conduit has no group"})


def uncovered_size(conduit: Conduit, study: Study) -> dict[str, object]:
    """Where the tables lack a complete conduit's diameter, the details of the finding that says so."""
    voltage = VOLTAGE_CLASS[conduit.voltage or ""]
    if voltage not in TABLED_VOLTAGES or study.rules_met(conduit):
        return {}
    sizes = study.pack.diameters(voltage)
    if conduit.diameter_in in sizes:
        return {}
    return {"size": f"{conduit.diameter_in:.10g}", "neighbours": neighbouring_sizes(conduit, sizes, study, True)}


def neighbouring_sizes(conduit: Conduit, sizes: list[float], study: Study, complete: bool) -> str:
    """What the nearest covered sizes would give."""
    diameter = conduit.diameter_in or 0
    nearest = [size for size in sizes if size < diameter][-1:] + [size for size in sizes if size > diameter][:1]
    if not complete:
        return f"They cover {' and '.join(f'{size:g}' for size in nearest)} in. " if nearest else ""
    outcomes = ((size, study.decide(replace(conduit, diameter_in=size))) for size in nearest)
    return "".join(
        f"At {size:g} in it would be {f'group {each.group.letter}' if each.group else 'in no group'} "
        f"({each.disposition}). "
        for size, each in outcomes
    )
