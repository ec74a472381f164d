"""The results of `compare`."""

from collections import Counter
from typing import Any

from ...engine.register.changes import Change, Changes
from ..report import Report, Table, counted, heading

MOST_ON_SCREEN = 60


def _shown(value: Any) -> str:
    return "empty" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)


def _in_words(change: Change) -> str:
    shown = (
        name for name in change.fields if name != "standing" or change.fields[name] != change.fields.get("disposition")
    )
    return "; ".join(
        f"{heading(name)} {_shown(change.fields[name]['before'])} to {_shown(change.fields[name]['after'])}"
        for name in shown
        if name != "disposition"
    )


def report(old: str, new: str, found: Changes, warnings: list[str], exit_code: int, run: dict[str, Any]) -> Report:
    changes, effects = Counter(each.change for each in found.changes), Counter(each.effect for each in found.changes)
    counts = {name: changes[name] for name in ("added", "removed", "changed")}
    summary = {**counts, "unchanged": found.unchanged, "milder": effects["milder"], "stricter": effects["stricter"]}
    lines = [
        f"{counted(counts['removed'], 'conduit')} vanished and {effects['milder']:,} became milder.",
        f"In all: {', '.join(f'{summary[name]:,} {name}' for name in (*counts, 'unchanged'))}.",
    ]
    fields = ("unit", "conduit", "change", "before", "after", "fields", "effect")
    rows = [(*each[:5], _in_words(each) or None, each.effect) for each in found.changes]
    tables = [Table("Changes", fields, rows, on_screen=len(rows) <= MOST_ON_SCREEN)]
    if len(rows) > MOST_ON_SCREEN:
        tables.insert(0, Table("First changes", fields, rows[:MOST_ON_SCREEN], notes=["Use --out for them all."]))
    data = {"summary": summary, "changes": [each._asdict() for each in found.changes]}
    return Report(
        f"Changes from {old} to {new}", lines, tables, data, tables[-1], run, warnings=warnings, exit_code=exit_code
    )
