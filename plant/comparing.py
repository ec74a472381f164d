"""Reads the two sides of a comparison: each a file, a folder or a record."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from ..reports.cables import listing
from ..reports.conduits import register as results_of
from ..reports.conduits.compare import Side
from ..reports.study.likelihood import evidence_lines
from ..reports.writers.pasteable import command
from ..rules.errors import UserError
from .job import Job
from .joining import Inputs, inputs_at, join, left_out
from .records.archive import is_record
from .records.verifying import open_unaltered


def sides_of(old: Path, new: Path, job: Job) -> tuple[Side, Side, dict[str, Any]]:
    """Both sides, and the provenance. Each has its own profile, but --evidence is read once, beside the newer lists."""
    sides = dict[Path, Side]()
    first: Job | None = None
    for path in (new, old):
        if is_record(path):
            sides[path] = _recorded_side(path)
            continue
        inputs = inputs_at([path], replace(job, lists=(path,), given_study=first.study if first else None, contents={}))
        first = first or inputs.job
        sides[path] = _side(path, inputs)
    before, after = sides[old], sides[new]
    run = {"old": before.files, "new": after.files, "old_profile": before.profile, "new_profile": after.profile}
    return before, after, run | (first or job).provenance(sheet=job.sheet)


def _side(path: Path, inputs: Inputs) -> Side:
    plant, job = join(inputs)
    refused = [f"{each.file}: {each.refusal.message}" for each in plant.sources if each.refusal]
    if refused and not plant.conduits:
        raise UserError(refused[0])
    if not plant.conduits:
        raise UserError(
            f"{path}: lists no conduits. To compare inspections or decisions, give two folders that hold the list too."
        )
    warnings = []
    if plant.gaps:
        why = f"To see why, run: {command('register', path)}"
        warnings += [f"{path} is INCOMPLETE: {', '.join(plant.gaps)}. {why}", *refused]
    warnings += [f"{each.file}: {each.findings[0].message}" for each in left_out(inputs.filing)]
    files = "; ".join(f"{each.file} {each.sha256}" for each in plant.sources if each.sha256)
    return Side(
        str(path),
        results_of.conduit_data(plant),
        files[:30_000],
        warnings,
        plant.exit_code(),
        job.run["options"]["profile"],
        evidence_lines(job.study) if job.own_evidence else [],
        listing.records(listing.columns(plant.cables)) if plant.cables else [],
    )


def _recorded_side(path: Path) -> Side:
    """A record's conduits are taken as they were decided then, under its own rules."""
    record, _ = open_unaltered(path)
    results = record.results()
    rows = [{"standing": row["disposition"], **row} for row in results["conduits"] if not row.get("duplicate_of")]
    errors = bool(results["summary"].get("errors"))
    warnings = [f"{path} was sealed with errors, so it may be incomplete."] if errors else []
    files = f"{path} {record.manifest.fingerprint}"
    return Side(
        str(path), rows, files, warnings, 1 if errors else 0, record.manifest.options.profile, cables=results["cables"]
    )
