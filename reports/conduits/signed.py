"""The list that is signed: a few columns for the crew, and the workbook's page for the signatures."""

from collections.abc import Collection
from typing import Any

from ...engine.register.judgment import REPLACED
from ..report import Table
from .shown import Shown

PAGE_TO_SIGN = "Page to sign"
_FOR_THE_CREW = ("unit", "conduit", "standing", "voltage", "diameter_in", "length_ft", "fill_percent", "group")
_OF_THE_WORK = ("work_order", "replaced_on")
_BLANKS = "Name ____________________   Signature ____________________   Date __________"


def _columns(table: Table) -> dict[str, tuple[Any, ...]]:
    rows = list(table.rows)
    return dict(zip(table.fields, zip(*rows, strict=True) if rows else [()] * len(table.fields), strict=False))


def _where_it_differs(columns: dict[str, tuple[Any, ...]]) -> list[str | None]:
    """The rules' disposition. To be replaced and to have been replaced are no difference."""
    dispositions = columns["disposition"]
    return [
        None if (disposition, standing) in ((standing, standing), ("replace", REPLACED)) else disposition
        for disposition, standing in zip(dispositions, columns.get("standing", dispositions), strict=True)
    ]


def crew_fields(replacements: Table) -> list[str]:
    """Those of the list's fields that are printed, in its own order."""
    columns = _columns(replacements)
    wanted = {*_FOR_THE_CREW, *(name for name in _OF_THE_WORK if any(columns.get(name, ())))}
    if "standing" not in columns or any(_where_it_differs(columns)):
        wanted.add("disposition")
    return [name for name in replacements.fields if name in wanted]


def crew_list(replacements: Table, damaged: Collection[tuple[str | None, str | None]]) -> Table:
    """The list as the page shows it."""
    columns = _columns(replacements)
    shown: dict[str, Any] = {name: columns[name] for name in crew_fields(replacements)}
    if not any(shown["unit"]):
        del shown["unit"]
    if "standing" in shown and shown.pop("disposition", None):
        shown["rules_gave"] = _where_it_differs(columns)
    if damaged:
        names = zip(columns["unit"], columns["conduit"], strict=True)
        shown["damaged"] = ["DAMAGED" if name in damaged else None for name in names]
    return Table(replacements.title, list(shown), list(zip(*shown.values(), strict=True)))


def page_to_sign(shown: Shown) -> Table:
    rows = [("Conduits", shown.headline), *([("Cables", shown.cables.headline)] if shown.cables else [])]
    rows += [("Plant", shown.plant)] if shown.plant else []
    rows += [("Fingerprint", shown.seal.fingerprint), ("Date", shown.date)]
    rows += [("Second check", shown.checked)] if shown.checked else []
    if shown.damaged:
        names = (f"{conduit} (unit {unit})" if unit else conduit or "no id" for unit, conduit in shown.damaged)
        rows.append(("Damaged", ", ".join(names)))
    sheets = [shown.replacements.title, *(each.title for each in shown.signed_with)]
    if shown.changes:
        rows.append((shown.changes.title, shown.changes.notes[0]))
        sheets += [shown.changes.title] if shown.changes.rows else []
    if shown.left:
        rows.append((shown.left.title, " ".join(shown.left.notes)))
        wording = "{1:,} accepted, {2:,} inspected, {3:,} damaged. Confidence {4}, stopping rule {5}."
        rows += [(f"Group {row[0]}", wording.format(*row)) for row in shown.left.rows]
    rows.append(("Print with it", ", ".join(sheets)))
    if not shown.draft:
        rows += [(f"{role} by", f"\n{_BLANKS}") for role in ("Prepared", "Checked", "Approved")]
    rows += [("Note", note) for note in (*shown.notes, shown.study.pack.scope)]
    rows += [("Source file", f"{file}: {gave}. SHA-256 begins {digest}.") for file, gave, digest in shown.files.rows]
    return Table(PAGE_TO_SIGN, ("item", "value"), rows, notes=[shown.draft or shown.verdict], is_signed=True)
