"""The names that pullby gives its outputs, and how it tells them from a user's file of a like name."""

import hashlib
import os
import re
import zipfile
from collections.abc import Mapping
from enum import Enum, auto
from functools import lru_cache
from pathlib import Path
from stat import S_ISREG

from ...reports.writers import names
from ...reports.writers.paths import Signature, long_path, signature
from ...workbooks.reading.copies import is_untouched_copy
from .clutter import stands_for

_SUFFIXES = (names.RESULTS, names.REPORT, names.NOTE, names.RECORD)
_TO_FILL_IN = (".annotated", names.QUESTIONS, names.SPARED, names.FIELDWORK)
_HEAD_BYTES = 65_536
_KEPT_AT = re.compile(r"\d{4}-\d\d-\d\dT\d{6}Z(-\d+)?")
_RESULTS_OF_A_FILE = re.compile(r".+\.(xls[xmb]?|ods|csv|tsv|txt|html?)", re.IGNORECASE)


def short_hash(text: str) -> str:
    return hashlib.sha256(os.fsencode(text)).hexdigest()[:8]


def output_name(relative: Path) -> Path:
    """Leaves room for a suffix within a file system's 255 bytes."""
    if len(os.fsencode(relative.name)) <= 220:
        return relative
    return relative.with_name(f"{relative.name[:45]}-{short_hash(relative.name)}{relative.suffix[:6]}")


def result_bases(depths: Mapping[Path, int], out: Path) -> dict[Path, Path]:
    """Each input, once, with the path that its results' names begin with.

    An input's depth is how many parts of its path, from the end, its results keep.
    """
    as_given: dict[Path, Path] = {}
    for path in depths:
        as_given.setdefault(Path(os.path.abspath(path)), path)  # noqa: PTH100 - links keep their own names
    kept = {full: depths[path] for full, path in as_given.items()}
    # Inputs of one name take as many of their folders' names as it needs to tell them apart.
    while deeper := [full for full in _clashing(kept) if kept[full] < len(full.parts) - 1]:
        for full in deeper:
            kept[full] += 1
    clashing, bases = _clashing(kept), {}
    for full, path in as_given.items():
        folder = out / short_hash(str(full)) if full in clashing else out
        bases[path] = folder / output_name(_tail(full, kept[full]))
    return bases


def _tail(full: Path, depth: int) -> Path:
    return Path(*full.parts[1:][-depth:])


def _clashing(depths: Mapping[Path, int]) -> set[Path]:
    sharing: dict[str, list[Path]] = {}
    for full, depth in depths.items():
        sharing.setdefault(_tail(full, depth).as_posix().casefold(), []).append(full)
    return {full for same in sharing.values() if len(same) > 1 for full in same}


class Author(Enum):
    PULLBY = auto()
    PULLBY_THEN_USER = auto()  # results that someone has saved since
    PROBABLY_PULLBY = auto()  # named as only pullby names files, but not to be opened
    USER = auto()


def author_of(path: Path) -> Author:
    if path.name.startswith(names.OWN_PREFIX):
        return Author.PULLBY
    named = stands_for(path) or path
    is_to_fill_in = any(suffix.removesuffix(".xlsx") in named.name for suffix in _TO_FILL_IN)
    if not (named.name.endswith(_SUFFIXES) or named.name in (names.INDEX, names.RUN_LOG) or is_to_fill_in):
        return Author.USER
    if named.name.endswith(_SUFFIXES) and _is_in_history(path):
        return Author.PULLBY
    try:
        if not S_ISREG(long_path(named).stat().st_mode):
            return Author.USER
        return _author_by_content(long_path(named.absolute()), signature(named))
    except OSError:
        return Author.PROBABLY_PULLBY if _has_our_name(named) else Author.USER


def _is_in_history(path: Path) -> bool:
    """The history only grows, so its files are not opened."""
    return any(folder.parent.name == names.HISTORY and _KEPT_AT.fullmatch(folder.name) for folder in path.parents)


def _has_our_name(path: Path) -> bool:
    """A user's own 'walkdown.results.xlsx' is an input. Ours repeat a whole file name, or are the register's."""
    stems = [path.name.removesuffix(suffix) for suffix in _SUFFIXES if path.name.endswith(suffix)]
    return path.name == names.RUN_LOG or names.REGISTER in stems or any(map(_RESULTS_OF_A_FILE.fullmatch, stems))


@lru_cache(maxsize=50_000)
def _author_by_content(path: Path, _signature: Signature | None) -> Author:
    """A watcher asks every few seconds, so the answer is kept until the file changes."""
    with path.open("rb") as stream:
        head = stream.read(_HEAD_BYTES)
    if path.name.endswith(names.RESULTS):
        return _author_of_workbook(path)
    if path.name.endswith(names.RECORD):
        ours = bool(_part(path, "seal.txt"))
    elif path.name.endswith(names.REPORT) or path.name == names.INDEX:
        ours = b" - pullby</title>" in head
    elif path.name.endswith(names.NOTE):
        ours = head.partition(b"\r\n")[0].endswith((b" has no current results.", b" could not be checked."))
    elif path.name == names.RUN_LOG:
        ours = head[:1] in (b"", b"{")
    else:
        ours = is_untouched_copy(path)
    return Author.PULLBY if ours else Author.USER


def _author_of_workbook(path: Path) -> Author:
    properties = _part(path, "docProps/core.xml")
    if b">pullby</dc:creator>" not in properties or b'name="Provenance"' not in _part(path, "xl/workbook.xml"):
        return Author.USER
    return Author.PULLBY if b">pullby</cp:lastModifiedBy>" in properties else Author.PULLBY_THEN_USER


def _part(path: Path, name: str) -> bytes:
    """The start of a file in a zip, or nothing."""
    try:
        with zipfile.ZipFile(path) as package, package.open(name) as part:
            return part.read(_HEAD_BYTES)
    except Exception:
        return b""  # a damaged zip can fail in any way, and is then read and refused like any input
