"""Long tables as the page to sign prints them: what rows have in common is said once, and then who they are about."""

import re
from typing import Any, NamedTuple

from ..report import Table

_WORD = re.compile(r"[\w-]+")


class Answered(NamedTuple):
    """One answer, for one reason, by one person on one day."""

    answer: str
    reason: str | None
    signed: str
    effect: str


class Alike(NamedTuple):
    """Questions whose texts differ only in numbers, ids and dates."""

    texts: list[str]
    answers: dict[Answered, list[str]]  # each with the conduits or places that it is about


def like_answers(table: Table) -> list[Alike]:
    """The rows of a table of answers. The workbook has them one by one."""
    groups: dict[str, Alike] = {}
    for row in table.records():
        text = row["text"] or ""
        group = groups.setdefault(_wording(text), Alike([], {}))
        if text not in group.texts:
            group.texts.append(text)
        answer, _, value = row.get("answer", "harmless").partition(" is ")
        effect = f"From {row['before']} to {row['standing']}" if "before" in row else ""
        answered = Answered(answer, row["reason"], f"{row['reviewed_by']} on {row['reviewed_on']}", effect)
        group.answers.setdefault(answered, []).append(" = ".join(filter(None, (_subject(row), value))))
    return list(groups.values())


def _wording(text: str) -> str:
    return _WORD.sub(lambda word: "#" if re.search(r"\d", word[0]) else word[0], text)


def _subject(row: dict[str, Any]) -> str:
    if "conduit" not in row:
        return row.get("conduits") or row.get("where") or ""
    return (row["conduit"] or "no id") + (f" (unit {row['unit']})" if row["unit"] else "")


def like_changes(changes: Table) -> Table:
    """A row for each kind of change."""
    names: dict[tuple[str, ...], list[str]] = {}
    for name, *change in changes.rows:
        names.setdefault(tuple(change), []).append(name)
    rows = [(*change, len(own), ", ".join(own)) for change, own in names.items()]
    return Table(changes.title, (*changes.fields[1:], "count", "conduits_and_cables"), rows)
