"""pullby compare"""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ..console.options import (
    Basis,
    Evidence,
    Format,
    MaybeOut,
    OwnEvidence,
    ProfileFile,
    Rules,
    SheetName,
)
from ..console.running import show


def compare(
    old: Annotated[Path, Argument(readable=False, help="A file, a folder or a record.")],
    new: Annotated[Path, Argument(readable=False, help="The same.")],
    out: MaybeOut = None,
    sheet: SheetName = None,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
    own_evidence: OwnEvidence = False,
    profile: ProfileFile = None,
) -> int:
    """List the conduits and cables that were added, removed or changed."""
    from ..plant.comparing import sides_of
    from ..plant.job import Job
    from ..reports.conduits.compare import report

    job = Job(rules, basis, evidence, profile, sheet, lists=(new,), own_evidence=own_evidence)
    before, after, run = sides_of(old, new, job)
    return show(report(before, after, run), output, out and out / "compare")
