"""From the paths that a command is given to its input files, their names and their bytes."""

import os
import time
from collections.abc import Container, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ...engine.facts.signed import SignedList
from ...engine.findings import Refusal
from ...reports.writers.names import RECORD
from ...reports.writers.paths import Signature, long_path, real_path, signature
from ...rules.errors import UserError
from .clutter import PassedOver, stands_for, why_file_is_clutter, why_folder_is_clutter
from .own_outputs import Author, author_of, result_bases
from .patterns import expand_inputs

LOCK_SECONDS, LOCK_TRIES = 3.0, 12
SUPERSEDED = "superseded"
_NOT_INPUTS = {
    Author.PULLBY_THEN_USER: "pullby's own results, saved again since. Nothing that was typed into it is read",
    Author.PROBABLY_PULLBY: "named like pullby's own results, and cannot be opened",
}


class RecordFile(NamedTuple):
    """A sealed record, with what tells that its file has changed."""

    path: Path
    signature: Signature


@dataclass
class Scan:
    """A folder's files, but for those that are surely pullby's own."""

    # A folder that cannot be read is among them, and is then refused like a file that cannot be.
    inputs: list[Path] = field(default_factory=list)
    passed_over: list[PassedOver] = field(default_factory=list)
    records: list[RecordFile] = field(default_factory=list)

    def add_file(self, path: Path) -> None:
        author = author_of(path)
        is_record = author is not Author.USER and path.name.endswith(RECORD) and not path.name.startswith("._")
        if is_record and (now := signature(path)):
            self.records.append(RecordFile(real_path(path), now))
        if author is Author.PULLBY:
            return
        if reason := why_file_is_clutter(path) or _NOT_INPUTS.get(author):
            self.passed_over.append(PassedOver(path, reason))
        else:
            self.inputs.append(path)


def scan(folder: Path, profile: Path | None = None) -> Scan:
    """All that is below `folder`, but for the profile in use. Links are followed, and no folder is walked twice."""
    root, found = long_path(folder, always=True), Scan()
    seen = {real_path(root)}

    def as_given(path: str) -> Path:
        return folder / Path(path).relative_to(root)

    def is_profile(path: Path) -> bool:
        return profile is not None and real_path(path) == real_path(profile)

    walk = os.walk(root, onerror=lambda error: found.inputs.append(as_given(error.filename)), followlinks=True)
    for top, folders, names in walk:
        seen.add(real_path(Path(top)))
        here, to_walk = as_given(top), []
        for name in sorted(folders):
            if reason := why_folder_is_clutter(name):
                found.passed_over.append(PassedOver(here / name, reason))
            elif real_path(Path(top, name)) not in seen:
                to_walk.append(name)
        folders[:] = to_walk
        for name in sorted(names):
            if not is_profile(here / name):
                found.add_file(here / name)
    return found


@dataclass
class Filing:
    """What a register takes from a plant's folders, beside the bytes of its files."""

    # By a file's name, its path from the plant's folder down. Folders say things: 'Drafts', 'Unit 1'.
    filed_as: dict[str, str] = field(default_factory=dict)
    superseded: list[str] = field(default_factory=list)  # a folder is given once for each of its files
    passed_over: dict[str, str] = field(default_factory=dict)  # by name, the reason
    records: list[RecordFile] = field(default_factory=list)  # the last signed list is among these
    signed: SignedList | None = None  # or it is given, as by a record that is decided again


def name_of(path: Path | str) -> str:
    r"""A file's name can hold bytes that are no text at all. They are spelled out, as in 'caf\xe9.csv'."""
    try:
        return str(path).encode(errors="surrogateescape").decode(errors="backslashreplace")
    except UnicodeEncodeError:
        return str(path).encode(errors="backslashreplace").decode()


def free_name(path: Path | str, taken: Container[str]) -> str:
    """Another file may really be named as this one's name is spelled out."""
    name = name_of(path)
    while name in taken:
        name += " (another)"
    return name


def _found_at(given: Path, profile: Path | None) -> Scan:
    return scan(given, profile) if given.is_dir() else Scan([given])


def _nothing_to(verb: str, passed_over: Sequence[PassedOver]) -> str:
    reasons = "".join(f" {path} was passed over, as it is {reason}." for path, reason in passed_over[:10])
    return f"has no files to {verb}.{reasons}"


def gather(paths: Sequence[Path], out: Path, profile: Path | None = None) -> tuple[dict[Path, Path], list[PassedOver]]:
    """For `check`: each input with the path that its results' names begin with, and what was passed over."""
    depths: dict[Path, int] = {}
    given_paths, passed_over = expand_inputs(paths)
    for given in given_paths:
        found = _found_at(given, profile)
        passed_over += found.passed_over
        if not found.inputs and len(paths) == 1:
            raise UserError(f"{given}: the folder {_nothing_to('check', passed_over)}")
        for path in found.inputs or [given]:
            depths.setdefault(path, len(path.relative_to(given).parts) or 1)
    return result_bases(depths, out), [each for each in dict.fromkeys(passed_over) if each.path not in depths]


def superseded_folder(path: Path, below: Path) -> Path | None:
    """The subfolder of that name that a file is in, if any."""
    parts = path.relative_to(below).parts[:-1]
    depth = next((at for at, name in enumerate(parts, 1) if name.strip().casefold() == SUPERSEDED), None)
    return below.joinpath(*parts[:depth]) if depth else None


def shared_folder(given_paths: Sequence[Path]) -> Path | None:
    """The folder that all of them are in, however they were typed. The top of a drive is none."""
    folders = [real_path(path) if path.is_dir() else real_path(path).parent for path in given_paths]
    try:
        shared = Path(os.path.commonpath(folders))
    except ValueError:
        return None  # they are on several drives
    return shared if shared.name else None


def filed_as(path: Path, given: Path, shared: Path | None = None) -> str:
    """The path of a file that was found at `given`, from the name of the shared folder down."""
    top = shared or shared_folder([given])
    place = real_path(given) / path.relative_to(given)
    return name_of(place.relative_to(top.parent if top else place.anchor).as_posix())


def gather_plant(paths: Sequence[Path], profile: Path | None) -> tuple[dict[str, Path], Filing]:
    """For a register: each file once, by name, and how the files are filed."""
    given_paths, passed_over = expand_inputs(paths)
    shared = shared_folder(given_paths)
    files, filing = dict[str, Path](), Filing()
    read, superseded = set[Path](), dict[Path, str]()  # by real path
    for given in sorted(given_paths, key=real_path):
        found = _found_at(given, profile)
        passed_over += found.passed_over
        filing.records += found.records
        for path in found.inputs:
            if folder := superseded_folder(path, given):
                superseded[real_path(path)] = name_of(folder.as_posix())
            elif real_path(path) not in read:
                read.add(real_path(path))
                name = free_name(path, files)
                files[name], filing.filed_as[name] = path, filed_as(path, given, shared)
    if not files:
        raise UserError(f"{', '.join(map(str, paths))}: {_nothing_to('join', passed_over)}")
    filing.superseded = [folder for path, folder in superseded.items() if path not in read]
    for path, reason in {real_path(each.path): each for each in passed_over}.values():
        if real_path(path) not in read:
            filing.passed_over[name_of(path)] = reason
    return files, filing


def load_input(path: Path) -> bytes:
    from ...workbooks.formats.loading import load

    if original := stands_for(path):
        cause = f"it only stands for {name_of(original.name)}, which has not been downloaded from the cloud drive"
        raise Refusal("file-unreadable", cause=cause)
    return load(long_path(path))


def load_patiently(path: Path) -> bytes:
    """Excel, OneDrive and a copy each lock a file for a moment."""
    from ...workbooks.formats.loading import IN_USE

    for _ in range(LOCK_TRIES):
        try:
            return load_input(path)
        except Refusal as refusal:
            if refusal.finding.code != IN_USE:
                raise
        time.sleep(LOCK_SECONDS / LOCK_TRIES)
    return load_input(path)
