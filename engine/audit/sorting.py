"""Every sorting rule against its printed row, and against Equation 3.1 with Table 3-2."""

import math
from dataclasses import replace
from typing import Any

from ...rules import layout
from ...rules.model import SortingRule, rule_id
from ...rules.pack import sorting_rule
from ...rules.reference import Reference
from ..analysis.regions import Region
from ..study import Study
from .model import Discrepancy, Section, agreeing, transcription, verdict
from .structure import accepts, regions_by_rule


def check(study: Study, reference: Reference | None, as_printed: bool, structural: list[Discrepancy]) -> Section:
    """With no reference, the rules are held against the pack's own equation alone."""
    pack = study.pack
    files = [layout.SORTING, layout.GROUPS, layout.FILL_BANDS, layout.LENGTH_BANDS]
    if not as_printed:
        files.append(layout.ERRATA)
    regions = regions_by_rule(study)
    computed = [each for rule in pack.sorting if (each := _against_equation(study, rule, regions[rule.id]))]
    unsafe = {found.subject for found in computed if found.unsafe}
    edited = transcription(pack, reference, files) if reference else []
    found = [replace(each, unsafe=not unsafe.isdisjoint(each.rules)) for each in edited]
    found += computed
    found += [
        Discrepancy("erratum-unused", row["rule"], "No rule reads as this erratum quotes it.", (row["rule"],))
        for row in pack.unused_errata
    ]
    faults: dict[str, list[str]] = {}
    for each in (*found, *structural):
        # The rules that border on a gap are not at fault for it.
        if each.code in ("gap", "mended-by-erratum"):
            continue
        for name in each.rules:
            faults.setdefault(name, []).append(each.code)
    rows = [_row(study, rule, regions[rule.id], faults.get(rule.id, [])) for rule in pack.sorting]
    if reference:
        for row in reference[layout.SORTING.name].values():
            if rule_id(row) not in pack.rules_by_id:
                rows.append(_row(study, sorting_rule(row, pack.settings), [], ["missing from the pack"]))
    result = f"{agreeing(rows)} agree with {'their printed rows, the errata and ' if reference else ''}Equation 3.1"
    return Section("Sorting rules", result, found, {"Rules": rows})


def _against_equation(study: Study, rule: SortingRule, regions: list[Region]) -> Discrepancy | None:
    wrong = []
    for region in regions:
        pressure = study.sidewall.screening(*region.example)
        group = None if pressure is None else study.sidewall.group_at(rule.voltage, pressure)
        if group is None or group.letter != rule.group:
            is_right_to_accept = group is not None and accepts(study, rule.voltage, group.letter)
            unsafe = accepts(study, rule.voltage, rule.group) and not is_right_to_accept
            gives = f"{_pressures([pressure])} gives {group.letter}" if group else "the pack has no screening value"
            message = f"{rule.source} says group {rule.group}, but by Equation 3.1 and Table 3-2 {gives}."
            wrong.append(Discrepancy("group-against-equation", rule.id, message, (rule.id,), region.example, unsafe))
    return max(wrong, key=lambda found: found.unsafe, default=None)


def _pressures(pressures: list[float | None]) -> str:
    known = sorted(each for each in pressures if each is not None and each < math.inf)
    ends = " to ".join(dict.fromkeys(f"{each:,.0f}" for each in known[:1] + known[-1:]))
    parts = [f"{ends} lb/ft"] if known else []
    if math.inf in pressures:
        parts.append("a fill too high to screen")
    return ", and ".join(parts)


def _row(study: Study, rule: SortingRule, regions: list[Region], faults: list[str]) -> dict[str, Any]:
    return {
        "id": rule.id,
        "table": rule.table,
        "row": rule.row,
        "group": rule.group,
        "conditions": rule.conditions,
        "screening_values": _pressures([study.sidewall.screening(*region.example) for region in regions]),
        "verdict": verdict(not faults),
        "remark": ", ".join(dict.fromkeys(faults)) or ("corrected by an erratum" if rule.erratum else ""),
    }
