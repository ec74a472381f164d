"""Takes each file of a `check` from its bytes to its results."""

from itertools import count
from pathlib import Path

from ..engine.results import CheckedFile
from ..reports.conduits import check as results_of
from ..reports.outputs import save_check
from ..reports.writers import terminal
from ..reports.writers.files import beside, making, write_files
from ..rules.errors import UserError
from ..workbooks.copies import is_untouched_copy
from .inputs import gather
from .job import Job
from .running import tell_written


def check_files(paths: list[Path], out: Path, job: Job, annotate: bool, output: str) -> int:
    study, run, strict = job.study, job.run, job.strict
    results, code = [], 0
    for path, base in gather(paths, out, job.profile_file).items():
        written, failure = [], None
        with terminal.progress() as step:
            step(f"Checking {path}")
            result = job.check(path)
            step(f"Writing the results of {path}")
            try:
                written += save_check(result, study, run, base) if path.exists() else []
                written += _annotate(result, base, job) if annotate and not result.refusal else []
            except UserError as error:
                failure = error
        results_of.announce(result, study, strict, output)
        tell_written(written)
        if failure:
            terminal.tell(f"Error: {failure}")
        code = max(code, 2 if failure else result.exit_code(strict))
        if output != "text":
            results.append(result)
    results_of.conclude(results, study, run, output)
    return code


def _annotate(result: CheckedFile, base: Path, job: Job) -> list[Path]:
    from ..workbooks.annotate import annotated_copy

    with making(_free_copy_path(base, ".xlsx")):
        content, extension = annotated_copy(result, lambda copy: job.check("", copy))
    path = _free_copy_path(base, extension)
    write_files({path: content})
    return [path]


def _free_copy_path(base: Path, extension: str) -> Path:
    """Where a marked-up copy may go. One that has been saved since holds the user's mending, and is kept."""
    names = (".annotated" if number == 1 else f".annotated-{number}" for number in count(1))
    paths = (beside(base, name + extension) for name in names)
    return next(path for path in paths if not path.exists() or is_untouched_copy(path))
