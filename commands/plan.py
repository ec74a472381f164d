"""pullby plan"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..console.options import Basis, Evidence, Format, MaybeOut, OwnEvidence, ProfileFile, Rules, SheetName
from ..console.running import show
from ..reports.writers import terminal


def plan(
    file: Annotated[Path, Argument(readable=False, help="A file, a folder or a record.")],
    limit: Annotated[float, Option(help="The damage fraction to show a group to be under.")] = 0.05,
    confidence: Annotated[float, Option(help="The confidence wanted in that.")] = 0.95,
    seed: Annotated[int, Option(help="Fixes the random list.")] = 1989,
    sheet: SheetName = None,
    out: MaybeOut = None,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
    own_evidence: OwnEvidence = False,
    profile: ProfileFile = None,
) -> int:
    """Advise what to inspect next. It changes no disposition."""
    from ..engine.inspecting.planning import Plan
    from ..engine.inspecting.populations import Groups
    from ..plant.consulting import consult
    from ..plant.job import Job
    from ..plant.planning import to_plan_for
    from ..reports.conduits.plan import report

    job = Job(rules, basis, evidence, profile, sheet, lists=(file,), own_evidence=own_evidence)
    with terminal.progress() as step:
        step(f"Planning for {file}")
        consulted = consult(file, job)
        planned = Plan(Groups(to_plan_for(file, consulted), consulted.job.study), limit, confidence, seed)
        run = consulted.job.provenance(limit=limit, confidence=confidence, seed=seed)
        advice = report(planned, run, consulted.warnings)
    name = file.resolve().name if file.is_dir() else file.name
    return show(advice, output, out and out / f"{name}.plan")
