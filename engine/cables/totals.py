"""The totals of the cable list."""

from collections import defaultdict
from collections.abc import Iterable
from math import fsum
from typing import NamedTuple

from ..ids import id_key, unit_key
from .joining import Cable
from .judging import STANDINGS, CableJudgment


class CableTotal(NamedTuple):
    """Cables by standing. Those with no length are counted, and are missing from the feet."""

    replace: int
    hold: int
    replaced: int
    accept: int
    feet_to_replace: float
    feet_on_hold: float
    feet_replaced: float
    to_replace_without_length: int
    without_length: int


class SystemTotal(NamedTuple):
    unit: str | None
    system: str | None
    total: CableTotal


def feet_of(cables: Iterable[Cable]) -> float:
    return round(fsum(each.length_ft or 0 for each in cables), 2)


def total_of(judgments: Iterable[CableJudgment]) -> CableTotal:
    cables: dict[str, list[Cable]] = {name: [] for name in STANDINGS}
    for each in judgments:
        cables[each.standing].append(each.cable)
    unmeasured = {name: sum(each.length_ft is None for each in cables[name]) for name in STANDINGS}
    return CableTotal(
        replace=len(cables["replace"]),
        hold=len(cables["hold"]),
        replaced=len(cables["replaced"]),
        accept=len(cables["accept"]),
        feet_to_replace=feet_of(cables["replace"]),
        feet_on_hold=feet_of(cables["hold"]),
        feet_replaced=feet_of(cables["replaced"]),
        to_replace_without_length=unmeasured["replace"],
        without_length=sum(unmeasured.values()),
    )


def totals_by_system(judgments: Iterable[CableJudgment], by_unit: bool) -> list[SystemTotal]:
    """Cables with no unit or no system come last."""
    groups = defaultdict(list)
    for each in judgments:
        groups[unit_key(each.cable.unit).upper() if by_unit else "", id_key(each.cable.system)].append(each)
    totals = []
    for unit, system in sorted(groups, key=lambda key: (not key[0], key[0], not key[1], key[1])):
        spelling = min(each.cable.system or "" for each in groups[unit, system])
        totals.append(SystemTotal(unit or None, spelling or None, total_of(groups[unit, system])))
    return totals
