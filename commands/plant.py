"""Gathers a plant's files, and makes the register of them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..engine.findings import Refusal, finding
from ..engine.register import build_register
from ..engine.register.model import Register
from ..engine.register.sources import Source
from ..reports.conduits import register as results_of
from ..reports.outputs import makers
from ..reports.report import counted
from ..reports.writers import terminal
from ..reports.writers.files import publish
from ..reports.writers.names import REGISTER
from ..rules.errors import UserError
from ..workbooks.sources import read_sources
from .inputs import gather_plant, load_patiently
from .job import Job
from .running import tell_written


def left_out(folders: Iterable[str]) -> list[Source]:
    """A source with no rows for each superseded folder. It is given once for each of its files."""
    return [
        Source(name, findings=[finding("folder-superseded", count=counted(count, "file"))])
        for name, count in Counter(folders).items()
    ]


def register_of(paths: Sequence[Path], out: Path, job: Job) -> tuple[Register, dict[str, bytes | None], list[str]]:
    """The register, the bytes that it was made from, and the superseded folders."""
    files, superseded = gather_plant(paths, out, job.profile_file)
    contents: dict[str, bytes | None] = {}
    sources = left_out(superseded)
    for name, path in files.items():
        try:
            contents[name] = load_patiently(path)
        except Refusal as refusal:
            contents[name] = None
            sources.append(Source(name, findings=[refusal.finding]))
    sources += read_sources(
        {name: data for name, data in contents.items() if data is not None}, job.study, job.profile, job.sheet
    )
    return build_register(sources, job.study), contents, superseded


def make_register(job: Job, record: bool, output: str) -> int:
    with terminal.progress() as step:
        step("Joining the files")
        plant, contents, superseded = register_of(job.lists, job.out, job)
    shown, written = results_of.shown(plant, job.study, job.run), list[Path]()
    try:
        # Saved first, so that a closed pipe cannot lose the files.
        written += publish(job.out / REGISTER, outputs := makers(shown))
        if record:
            from .records.sealing import save_record

            written.append(save_record(shown, job, contents, outputs, job.out / REGISTER, superseded))
    finally:
        results_of.announce(plant, job.study, shown.run, output)
        tell_written(written)
        terminal.close_with(results_of.closing_lines(plant, job.study), output)
    return plant.exit_code(job.strict)


class Side(NamedTuple):
    """One of the two things that `compare` is given."""

    conduits: list[dict[str, Any]]
    files: str
    warnings: list[str]
    exit_code: int


def side_of(path: Path, out: Path, job: Job) -> Side:
    from .records.archive import is_record

    if path.is_file() and is_record(path):
        return _recorded_side(path)
    plant, _, _ = register_of([path], out, job)
    refused = [f"{each.file}: {each.refusal.message}" for each in plant.sources if each.refusal]
    if refused and not plant.conduits:
        raise UserError(refused[0])
    if not plant.conduits:
        raise UserError(
            f"{path}: lists no conduits. To compare inspections or decisions, give two folders that hold the list too."
        )
    warnings = (
        [f"{path} is INCOMPLETE: {', '.join(plant.gaps)}. 'pullby register' says why.", *refused] if plant.gaps else []
    )
    files = "; ".join(f"{each.file} {each.sha256}" for each in plant.sources if each.sha256)
    return Side(results_of.conduit_data(plant), files[:30_000], warnings, plant.exit_code())


def _recorded_side(path: Path) -> Side:
    """A record's conduits are taken as they were decided then, under its own rules."""
    from .records.archive import Record
    from .records.verifying import differences

    record = Record(path)
    if any(each.kind == "altered" for each in differences(record)):
        raise UserError(f"{path}: has been altered. 'pullby verify' says how.")
    results = record.results()
    rows = [{"standing": row["disposition"], **row} for row in results["conduits"] if not row.get("duplicate_of")]
    errors = bool(results["summary"].get("errors"))
    warnings = [f"{path} was sealed with errors, so it may be incomplete."] if errors else []
    return Side(rows, f"{path} {record.manifest.fingerprint}", warnings, 1 if errors else 0)
