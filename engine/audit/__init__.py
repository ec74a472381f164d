"""Holds a rule pack against the study. Every discrepancy is found by computation, and only then looked up."""

from dataclasses import dataclass
from typing import Any

from ...rules import reference as printed
from ...rules.errors import UserError
from ...rules.reference import Reference
from ..study import Study
from . import companions, numbers, policy, screening, sorting, structure
from .model import Discrepancy, Section


@dataclass(frozen=True)
class Audit:
    sections: list[Section]
    known: dict[tuple[str, str], str]

    def reason(self, found: Discrepancy) -> str | None:
        """Why a discrepancy is known; None for a new one."""
        return self.known.get((found.code, found.subject))

    @property
    def discrepancies(self) -> list[Discrepancy]:
        return [found for section in self.sections for found in section.discrepancies]

    @property
    def tables(self) -> dict[str, list[dict[str, Any]]]:
        return {title: rows for section in self.sections for title, rows in section.tables.items()}


def run_audit(study: Study, reference: Reference, as_printed: bool = False, without_study: bool = False) -> Audit:
    """`without_study` holds the pack against itself alone."""
    shape = structure.check(study)
    if without_study:
        sections = [shape, sorting.check(study, None, as_printed, shape.discrepancies), policy.check(study, None)]
    elif not study.pack.has_elicitation:
        raise UserError(f"{study.pack.folder}: has no elicitation to hold against the study. Add --without-study.")
    else:
        sections = [
            shape,
            sorting.check(study, reference, as_printed, shape.discrepancies),
            screening.check(study, reference),
            numbers.check_sample(study, reference),
            numbers.check(study, reference),
            policy.check(study, reference),
            *companions.check(study.pack, reference, as_printed),
        ]
    reasons = reference[printed.REASONS.name]
    known = {key: reasons[row["reason"],]["text"] for key, row in reference[printed.KNOWN.name].items()}
    return Audit(sections, known)
