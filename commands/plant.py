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
from .inputs import files_in
from .job import Job

SUPERSEDED = "superseded"


def superseded_folder(path: Path, below: Path) -> Path | None:
    """The subfolder of that name that a file is in, if any."""
    parts = path.relative_to(below).parts[:-1]
    depth = next((at for at, name in enumerate(parts, 1) if name.strip().casefold() == SUPERSEDED), None)
    return below.joinpath(*parts[:depth]) if depth else None


def left_out(folders: Iterable[str]) -> list[Source]:
    """A source with no rows for each superseded folder. It is given once for each of its files."""
    return [
        Source(name, findings=[finding("folder-superseded", count=counted(count, "file"))])
        for name, count in Counter(folders).items()
    ]


def gather_plant(paths: Sequence[Path], out: Path, job: Job) -> tuple[dict[str, Path], list[str]]:
    """Each file once, by name, and the superseded folders."""
    files: dict[Path, Path] = {}
    folders: dict[Path, str] = {}
    for given in sorted(paths):
        found: list[Path] = []
        found += files_in(given, out, found.append, job.profile_file) if given.is_dir() else [given]
        for path in found:
            if path != given and (folder := superseded_folder(path, given)):
                folders[path.resolve()] = folder.as_posix()
            else:
                files.setdefault(path.resolve(), path)
    if not files:
        raise UserError(f"{', '.join(map(str, paths))}: has no files to join.")
    names = {str(path).encode(errors="replace").decode(): path for path in files.values()}
    return names, [name for path, name in folders.items() if path not in files]


def register_of(paths: Sequence[Path], out: Path, job: Job) -> Register:
    files, superseded = gather_plant(paths, out, job)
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
