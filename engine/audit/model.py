"""What the audit's checks return."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ...rules.datafile import DataFile
from ...rules.model import RulePack
from ...rules.reference import Reference
from ..analysis.differences import row_changes

Example = tuple[str, float, float, float]  # voltage, diameter, fill, length


@dataclass(frozen=True)
class Discrepancy:
    code: str
    subject: str
    message: str
    rules: tuple[str, ...] = ()
    example: Example | None = None
    unsafe: bool = False  # it could turn a replace into an accept


@dataclass
class Section:
    title: str
    result: str
    discrepancies: list[Discrepancy]
    # Printed and computed values side by side, by the title of their sheet.
    tables: dict[str, list[dict[str, Any]]] = field(default_factory=dict)


def transcription(pack: RulePack, reference: Reference, files: Iterable[DataFile]) -> list[Discrepancy]:
    """Each row of the pack against the reference copy."""
    return [
        Discrepancy(
            "differs-from-reference",
            f"{change.file}: {change.rule}",
            f"Row {change.change}: {change.detail.rstrip('.')}.",
            (change.rule,) if {"rule", "row"} & set(file.key) else (),
        )
        for file in files
        for change in row_changes(file, reference[file.name], pack.rows(file))
    ]


def verdict(agrees: bool) -> str:
    return "agrees" if agrees else "differs"


def compared(what: dict[str, Any], printed: Any, computed: Any, agrees: bool, **how: Any) -> dict[str, Any]:
    """A row of a table that has printed and computed values side by side."""
    return {**what, "printed": printed, "computed": computed, **how, "verdict": verdict(agrees)}


def agreeing(rows: list[dict[str, Any]]) -> str:
    return f"{sum(row['verdict'] == 'agrees' for row in rows)} of {len(rows)}"
