"""Decides a list of conduits. It reads no file and changes none of its arguments."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from .conduit import Conduit, Decision, id_key, same_unit
from .study import Study


class Flag(NamedTuple):
    """A finding about one field of one conduit, which the caller gives its cell."""

    record: int
    field: str
    code: str
    details: dict[str, object]


class Decided(NamedTuple):
    conduits: list[Conduit]
    decisions: list[Decision]
    flags: list[Flag]


def decide_list(conduits: Sequence[Conduit], study: Study) -> Decided:
    """The conduits come back with their pressures, and with any damage that the evidence records."""
    decided = Decided([], [], [])
    known = _damaged_in_evidence(study)
    for index, given in enumerate(conduits):
        conduit = given.copy()
        units = known.get(id_key(conduit.conduit), ()) if known else ()
        if units and conduit.damage != "yes" and any(same_unit(unit, conduit.unit) for unit in units):
            conduit.damage = "yes"
            decided.flags.append(Flag(index, "damage", "damage-in-evidence", {}))
        decision = study.decide(conduit)
        pressure = study.sidewall.pressure(decision.group.voltage, *conduit.measures) if decision.group else None
        conduit.swbp = None if pressure is None else round(pressure, 1)
        decided.conduits.append(conduit)
        decided.decisions.append(decision)
        decided.flags.extend(_flags(index, conduit, decision, pressure))
    return decided


def _damaged_in_evidence(study: Study) -> dict[str, list[str | None]]:
    """The units in which each id was found damaged."""
    units: dict[str, list[str | None]] = {}
    for each in study.evidence.damaged if study.evidence else ():
        units.setdefault(id_key(each.conduit), []).append(each.unit)
    return units


def _flags(index: int, conduit: Conduit, decision: Decision, pressure: float | None) -> Iterator[Flag]:
    if conduit.damage == "yes" and conduit.pullby == "no":
        yield Flag(index, "damage", "damage-without-pullby", {})
    if decision.fault:
        code, rules = decision.fault
        yield Flag(index, "conduit", code, {"rules": rules})
    elif decision.group and decision.sort_rule:
        group = decision.group
        if pressure and pressure > group.swbp_limit and decision.disposition == "accept":
            details: dict[str, object] = {"swbp": f"{pressure:,.1f}", "limit": f"{group.swbp_limit:,g}"}
            yield Flag(index, "length_ft", "swbp-over-limit", details)
        if conduit.recorded_group and conduit.recorded_group != group.letter:
            computed = f"{decision.sort_rule.source} gives {group.letter}"
            yield Flag(index, "recorded_group", "group-differs", {"computed": computed})
    elif conduit.valid and conduit.recorded_group:
        yield Flag(index, "recorded_group", "group-differs", {"computed": "a V5 conduit has no group"})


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
