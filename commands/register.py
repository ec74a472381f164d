"""pullby register, pullby compare"""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ..reports.writers import terminal
from .options import RESULTS, Basis, Evidence, Format, MaybeOut, Out, ProfileFile, Rules, SheetName, Strict
from .running import show, tell_written


def register(
    paths: Annotated[
        list[Path],
        Argument(metavar="PATH...", readable=False, help="Lists, inspections and decisions, or folders of them."),
    ],
    out: Out = RESULTS,
    sheet: SheetName = None,
    strict: Strict = False,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
    profile: ProfileFile = None,
) -> int:
    """Join a plant's files into one replacement list."""
    from ..reports.conduits import register as results_of
    from ..reports.outputs import save_register
    from .job import Job
    from .plant import register_of

    job = Job(rules, basis, evidence, profile, sheet, strict, tuple(paths), out)
    with terminal.progress() as step:
        step("Joining the files")
        plant = register_of(paths, out, job)
    written = []
    try:
        # Saved first, so that a closed pipe cannot lose the files.
        written = save_register(plant, job.study, job.run, out)
    finally:
        results_of.announce(plant, job.study, job.run, output)
        tell_written(written)
        terminal.close_with(results_of.closing_lines(plant, job.study), output)
    return plant.exit_code(strict)


def compare(
    old: Annotated[Path, Argument(readable=False, help="A file or a folder.")],
    new: Annotated[Path, Argument(readable=False, help="The same.")],
    out: MaybeOut = None,
    sheet: SheetName = None,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
    profile: ProfileFile = None,
) -> int:
    """List the conduits that were added, removed or changed."""
    from ..engine.register import changes
    from ..reports.conduits.compare import report
    from .job import Job
    from .plant import side_of

    job = Job(rules, basis, evidence, profile, sheet, lists=(new,))
    before, after = (side_of(path, out or RESULTS, job) for path in (old, new))
    found = changes.compare(before.conduits, after.conduits)
    run = {"old": before.files, "new": after.files, **job.provenance(sheet=sheet)}
    code = max(before.exit_code, after.exit_code)
    return show(
        report(str(old), str(new), found, before.warnings + after.warnings, code, run), output, out and out / "compare"
    )
