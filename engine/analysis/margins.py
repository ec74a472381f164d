"""How far a conduit's length or fill is from another decision."""

import math
from dataclasses import replace
from typing import Any

from ..conduit import Conduit
from ..sorting import edges
from ..study import Study
from .regions import FULL

# Far smaller than any band, and larger than float noise.
_NUDGE = 1e-7


def margins(conduit: Conduit, study: Study) -> list[dict[str, Any]]:
    """The nearest edge, upward and downward, past which the disposition differs; `edge` is None if there is none."""
    _, fill, length = conduit.measures
    lengths = [edge for edge in edges(rule.length for rule in study.pack.sorting) if 0 < edge < math.inf]
    fills = [edge for edge in edges(rule.fill for rule in study.pack.sorting) if 0 < edge <= FULL]
    # A length on an edge is in the band below it, and a fill on an edge in the band above.
    trials = {
        ("length_ft", "more"): [(edge, edge + _NUDGE) for edge in lengths if edge >= length],
        ("fill_percent", "more"): [(edge, edge) for edge in fills if edge > fill],
        ("length_ft", "less"): [(edge, edge) for edge in reversed(lengths) if edge < length],
        ("fill_percent", "less"): [(edge, edge - _NUDGE) for edge in reversed(fills) if edge <= fill],
    }
    now, found = study.decide(conduit).disposition, []
    for (name, direction), steps in trials.items():
        margin = {"quantity": name, "direction": direction, **dict.fromkeys(("edge", "by", "group", "disposition"))}
        for edge, value in steps:
            changes: dict[str, Any] = {name: value}
            decision = study.decide(replace(conduit, **changes))
            if decision.disposition != now:
                margin |= {"edge": edge, "by": round(abs(edge - getattr(conduit, name)), 9)}
                margin |= {"group": decision.group.letter if decision.group else None}
                margin |= {"disposition": decision.disposition}
                break
        found.append(margin)
    return found
