"""What stands for a conduit, once engineering decisions and replacements are laid over the rules."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...rules.layout import VOLTAGE_CLASS
from ..conduit import MILD, Conduit
from ..deciding.doubts import Doubt
from ..study import Study
from .progress import Ruled, is_later, unfinished
from .readings import Reading

REPLACED = "replaced"
STANDINGS = ("replace", REPLACED, "accept", "exempt", "hold")
SHOWN = ("decision", "justification", "approved_by", "approved_on", "work_order", "replaced_on")
_BACKING = {
    "recorded_group": "Group",
    "justification": "Justification",
    "approved_by": "Approved By",
    "approved_on": "Approved On",
}
_PLACEHOLDER = re.compile(r"(?i)[\W_]*(tbd|tba|n/?a|none|pending)?[\W_]*")


class Objection(NamedTuple):
    at: int  # the place of the row among those given
    field: str
    code: str
    details: dict[str, object]


class Standing(NamedTuple):
    standing: str
    shown: dict[str, Any]  # by SHOWN
    objections: list[Objection]


def standing_of(
    conduit: Conduit,
    disposition: str,
    readings: Sequence[Reading],
    doubts: Sequence[Doubt],
    rows: Sequence[Ruled],
    found_on: Sequence[str],
    study: Study,
) -> Standing:
    """A stricter decision always stands. A milder one must be backed, and made for this very group."""
    stricter = [row for row in rows if row.values["decision"] == "replace"]
    accepting, objections = [], []
    for at, row in enumerate(rows):
        if row.values["decision"] == "accept" and (disposition in ("replace", "hold") or stricter):
            cause = _overruled(conduit, disposition, bool(stricter), row) or _in_doubt(readings, doubts, study)
            cause = cause or _rescinded(row, rows)
            own = [readings[each] for each in sorted(row.covers)]
            found = [("decision", "decision-overruled", {"cause": cause})] if cause else list(_unbacked(row, own))
            objections += [Objection(at, name, code, dict(details)) for name, code, details in found[:1]]
            accepting += [] if found else [row]
    in_part = list[Ruled]()  # acceptances that count only if the rest is replaced
    if accepting and (rest := _left_out(accepting, readings, stricter)):
        objections += [
            Objection(rows.index(row), "decision", "decision-overruled", {"cause": rest}) for row in accepting
        ]
        accepting, in_part = [], accepting
    dated = {at: row for at, row in enumerate(rows) if row.values["replaced_on"]}
    counted = [row for row in dated.values() if not row.void]
    left = (unfinished(rows, found_on) or _left_out([*counted, *in_part], readings, stricter)) if counted else None
    done = [] if left else counted
    objections += [
        Objection(at, "replaced_on", "replacement-not-counted", {"cause": row.void or left})
        for at, row in dated.items()
    ]
    # An acceptance that does not stand is not shown as the conduit's decision.
    shown = {name: _joined(stricter or accepting, name) for name in SHOWN}
    shown |= {"work_order": _joined(rows, "work_order"), "replaced_on": _joined(done, "replaced_on")}
    standing = REPLACED if done else "replace" if stricter else "accept" if accepting else disposition
    return Standing(standing, shown, [] if done else objections)


def _left_out(rows: Sequence[Ruled], readings: Sequence[Reading], stricter: Sequence[Ruled]) -> str | None:
    """Rows that name some segments, parts or cables must name all that are to be replaced."""
    needing = {at for at, each in enumerate(readings) if each.decision.disposition not in MILD}
    needing = needing.union(*(row.covers for row in stricter)) or set(range(len(readings)))
    rest = needing.difference(*(row.covers for row in rows))
    return f"it names only part of the conduit, and nothing covers {readings[min(rest)].place}" if rest else None


def _joined(rows: Sequence[Ruled], name: str) -> str | None:
    return "; ".join(sorted({row.values[name] for row in rows} - {None})) or None


def _overruled(conduit: Conduit, disposition: str, stricter: bool, row: Ruled) -> str | None:
    causes = {
        "damage is recorded for the conduit": conduit.damage == "yes",
        "the conduit is on hold": disposition == "hold",
        "another decision says replace": stricter,
        row.void: bool(row.void),
    }
    return next((cause for cause, applies in causes.items() if applies), None)


def _rescinded(row: Ruled, rows: Sequence[Ruled]) -> str | None:
    """A log may withdraw an acceptance by a later line, and leave the first as it was."""
    for other in (each for each in rows if each.void and not each.under_way and each.values["decision"] == "accept"):
        if row.covers & other.covers and is_later(
            [other.values["approved_on"] or ""], [row.values["approved_on"] or ""]
        ):
            return f"a later line, in row {other.origin.row} of {other.origin.file}, withdraws it"
    return None


def _in_doubt(readings: Sequence[Reading], doubts: Sequence[Doubt], study: Study) -> str | None:
    """A doubt costs nothing while a conduit is replaced. It counts again before that is undone."""
    for doubt in (each for each in doubts if each.field != "disposition"):
        if doubt.other is None or doubt.field == "damage":
            return f"the conduit is in doubt: {doubt.says}"
        for conduit, decision, *_ in readings:
            other = conduit.copy()
            setattr(other, doubt.field, doubt.other)
            ruled = study.decide(other)
            if ruled.disposition == "hold" or (
                ruled.group and decision.group and ruled.group.swbp_min > decision.group.swbp_min
            ):
                return f"its group is in doubt: {doubt.says}"
    return None


def _unbacked(row: Ruled, readings: Sequence[Reading]) -> Iterator[tuple[str, str, dict[str, str]]]:
    if missing := [name for name in _BACKING if _PLACEHOLDER.fullmatch(row.values[name] or "")]:
        yield missing[0], "decision-incomplete", {"missing": ", ".join(_BACKING[name] for name in missing)}
        return
    made_for = row.values["recorded_group"]
    voltage, letter = re.fullmatch(r"(?:(V\d(?:/V2)?)\W*(?:GROUP )?)?(.*)", made_for).groups()  # type: ignore[union-attr]
    for group in (each.decision.group for each in readings if each.decision.disposition == "replace"):
        if group and (group.letter != letter or VOLTAGE_CLASS.get(voltage or group.voltage) != group.voltage):
            yield (
                "recorded_group",
                "decision-lapsed",
                {"made_for": made_for, "group": f"{group.voltage} {group.letter}"},
            )
