"""The results of `compare`."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...engine.cables.changes import CableChange, CableChanges
from ...engine.conduit import in_words
from ...engine.register.changes import Change, Changes
from ..cables.listing import in_a_cell
from ..report import Report, Table, counted, figure, heading

MOST_ON_SCREEN = 60
_IN_ALL = ("added", "removed", "changed", "unchanged")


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


def _summary(found: Changes | CableChanges) -> dict[str, int]:
    counts = Counter(word for change in found.changes for word in (change.change, change.effect))
    counts["unchanged"] = found.unchanged
    return {name: counts[name] for name in (*_IN_ALL, "milder", "stricter")}


def _sentences(summary: dict[str, int], noun: str) -> list[str]:
    return [
        f"{counted(summary['removed'], noun)} vanished and {summary['milder']:,} became milder.",
        f"In all: {', '.join(f'{summary[name]:,} {name}' for name in _IN_ALL)}.",
    ]


def _row(change: Change | CableChange) -> tuple[Any, ...]:
    """Its fields in words, but for what the columns Before and After say."""
    fields = dict(change.fields)
    if isinstance(change, CableChange):
        fields.pop("standing", None)
        said = ". ".join(_changed(fields, lambda value: figure(in_a_cell(value)) or "empty"))
    else:
        if fields.pop("disposition", None) == fields.get("standing"):
            fields.pop("standing", None)
        said = "; ".join(_changed(fields, lambda value: "empty" if value is None else in_words(value)))
    return *change[:5], said or None, change.effect


def _changed(fields: dict[str, dict[str, Any]], shown: Callable[[Any], str]) -> list[str]:
    return [f"{heading(name)} {shown(both['before'])} to {shown(both['after'])}" for name, both in fields.items()]


def _for_the_screen(table: Table) -> list[Table]:
    """Of a long table, only the first rows are shown there."""
    rows = list(table.rows)
    if len(rows) <= MOST_ON_SCREEN:
        return [table]
    first = Table(
        f"First {table.title.lower()}", table.fields, rows[:MOST_ON_SCREEN], notes=["Use --out for them all."]
    )
    return [first, replace(table, on_screen=False)]


def report(old: Side, new: Side, found: Changes, of_cables: CableChanges, run: dict[str, Any]) -> Report:
    lines = _sentences(_summary(found), "conduit")
    if old.cables or new.cables:
        lines.append(" ".join(_sentences(_summary(of_cables), "cable")))
    lines += [*_notes(old), *_notes(new)]
    of_conduits = Table("Changes", Change._fields, list(map(_row, found.changes)))
    tables = _for_the_screen(of_conduits)
    if of_cables.changes:
        tables += _for_the_screen(Table("Cable changes", CableChange._fields, list(map(_row, of_cables.changes))))
    data = {
        "summary": _summary(found) | {"cables": _summary(of_cables)},
        "changes": [change._asdict() for change in found.changes],
        "cable_changes": [change._asdict() for change in of_cables.changes],
    }
    return Report(
        f"Changes from {old.name} to {new.name}",
        lines,
        tables,
        data,
        of_conduits,
        run,
        warnings=old.warnings + new.warnings,
        exit_code=max(old.exit_code, new.exit_code),
    )
