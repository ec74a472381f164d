"""The results of `compare`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...engine.register.changes import COMPARED, Change, Changes, compare
from ...engine.review.names import CABLE, CONDUIT
from ..cables.listing import in_a_cell
from ..report import Report, Table, counted, heading

MOST_ON_SCREEN = 60
_SEE_ALL = "Use --out for them all."


class Side(NamedTuple):
    """One of the two things that `compare` is given."""

    name: str
    conduits: list[dict[str, Any]]
    files: str
    warnings: list[str]
    exit_code: int
    profile: str | None
    own_evidence: Sequence[str] = ()  # what its own inspections did, in words
    cables: Sequence[dict[str, Any]] = ()


def _notes(side: Side) -> list[str]:
    profile = [f"Profile used for {side.name}: {side.profile}."] if side.profile else []
    return [*profile, *(f"{side.name}: {line}" for line in side.own_evidence)]


def _shown(value: Any) -> str:
    value = in_a_cell(value)
    return "empty" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)


def _in_words(change: Change, noun: str) -> str | None:
    """What has changed besides what stands under Before and After."""
    has_a_column = change.fields.get(COMPARED[noun][0])
    texts = []
    for name, values in change.fields.items():
        if name not in ("disposition", "standing") or values != has_a_column:
            texts.append(f"{heading(name)} {_shown(values['before'])} to {_shown(values['after'])}")
    return "; ".join(texts) or None


def _fields(found: Changes) -> list[str]:
    return [found.noun if name == "id" else name for name in Change._fields]


def _table(title: str, found: Changes) -> Table:
    rows = [(*change[:5], _in_words(change, found.noun), change.effect) for change in found.changes]
    return Table(title, _fields(found), rows)


def _records(found: Changes) -> list[dict[str, Any]]:
    return [dict(zip(_fields(found), change, strict=True)) for change in found.changes]


def _for_the_screen(table: Table) -> list[Table]:
    """Of a long table, only the first rows are shown there."""
    rows = list(table.rows)
    if len(rows) <= MOST_ON_SCREEN:
        return [table]
    first = Table(f"First {table.title.lower()}", table.fields, rows[:MOST_ON_SCREEN], notes=[_SEE_ALL])
    return [first, replace(table, on_screen=False)]


def _summary(found: Changes) -> dict[str, Any]:
    kinds, effects = Counter(each.change for each in found.changes), Counter(each.effect for each in found.changes)
    counts = {name: kinds[name] for name in ("added", "removed", "changed")}
    return {**counts, "unchanged": found.unchanged, "milder": effects["milder"], "stricter": effects["stricter"]}


def _lines(found: Changes) -> list[str]:
    counts = _summary(found)
    in_all = ", ".join(f"{counts[name]:,} {name}" for name in ("added", "removed", "changed", "unchanged"))
    lost = f"{counted(counts['removed'], found.noun)} vanished and {counts['milder']:,} became milder."
    return [lost, f"In all: {in_all}."]


def report(old: Side, new: Side, run: dict[str, Any]) -> Report:
    conduits, cables = compare(CONDUIT, old.conduits, new.conduits), compare(CABLE, old.cables, new.cables)
    of_cables = [" ".join(_lines(cables))] if old.cables or new.cables else []
    table = _table("Changes", conduits)
    return Report(
        f"Changes from {old.name} to {new.name}",
        [*_lines(conduits), *of_cables, *_notes(old), *_notes(new)],
        [*_for_the_screen(table), *(_for_the_screen(_table("Cable changes", cables)) if cables.changes else ())],
        {
            "summary": _summary(conduits) | {"cables": _summary(cables)},
            "changes": _records(conduits),
            "cable_changes": _records(cables),
        },
        table,
        run,
        warnings=old.warnings + new.warnings,
        exit_code=max(old.exit_code, new.exit_code),
    )
