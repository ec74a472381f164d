"""pullby register, pullby compare"""

from pathlib import Path
from typing import Annotated

from typer import Argument

from .options import RESULTS, Basis, Evidence, Format, MaybeOut, Out, ProfileFile, Recorded, Rules, SheetName, Strict
from .running import show


def register(
    paths: Annotated[
        list[Path],
        Argument(metavar="PATH...", readable=False, help="Lists, inspections and decisions, or folders of them."),
    ],
    out: Out = RESULTS,
    sheet: SheetName = None,
    strict: Strict = False,
    record: Recorded = False,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
    profile: ProfileFile = None,
) -> int:
    """Join a plant's files into one replacement list."""
    from .job import Job
    from .plant import make_register

    return make_register(Job(rules, basis, evidence, profile, sheet, strict, tuple(paths), out), record, output)


def compare(
    old: Annotated[Path, Argument(readable=False, help="A file, a folder or a record.")],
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
