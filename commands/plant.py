"""Gathers a plant's files, and makes the register of them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..engine.findings import finding
from ..engine.register import build_register
from ..engine.register.model import Register
from ..engine.register.sources import Source
from ..reports.conduits.register import conduit_data
from ..reports.report import counted
from ..rules.errors import UserError
from ..workbooks.sources import read_sources
from .inputs import gather_plant
from .job import Job


def left_out(folders: Iterable[str]) -> list[Source]:
    """A source with no rows for each superseded folder. It is given once for each of its files."""
    return [
        Source(name, findings=[finding("folder-superseded", count=counted(count, "file"))])
        for name, count in Counter(folders).items()
    ]


def register_of(paths: Sequence[Path], out: Path, job: Job) -> Register:
    files, superseded = gather_plant(paths, out, job.profile_file)
    return build_register([*read_sources(files, job.study, job.profile, job.sheet), *left_out(superseded)], job.study)


class Side(NamedTuple):
    """One of the two things that `compare` is given."""

    conduits: list[dict[str, Any]]
    files: str
    warnings: list[str]
    exit_code: int


def side_of(path: Path, out: Path, job: Job) -> Side:
    plant = register_of([path], out, job)
    refused = [f"{each.file}: {each.refusal.message}" for each in plant.sources if each.refusal]
    if refused and not plant.conduits:
        raise UserError(refused[0])
    warnings = (
        [f"{path} is INCOMPLETE: {', '.join(plant.gaps)}. 'pullby register' says why.", *refused] if plant.gaps else []
    )
    files = "; ".join(f"{each.file} {each.sha256}" for each in plant.sources if each.sha256)
    return Side(conduit_data(plant), files[:30_000], warnings, plant.exit_code())
