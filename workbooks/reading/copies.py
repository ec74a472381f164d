"""Tells a marked-up copy as pullby wrote it from one that a user has saved since."""

import hashlib
import zipfile
from collections.abc import Callable
from pathlib import Path

# A copy names a hash of its own cells, so a change by any program shows.
_PROPERTIES = "docProps/core.xml"
_LARGEST = 2**30  # bytes, unpacked
PLACEHOLDER = "pullby marked-up copy"
OUR_PART = "\n[pullby] "
# Opens a note that keeps a row held where the copy cannot show why the original was.
STILL_HELD = "Still held until you settle this and delete this note: "
MARK_FILLS = {"error": "F5B7B1", "warning": "FCE59A"}


def _stamp(parts: dict[str, bytes], is_hashed: Callable[[str], bool]) -> bytes:
    digest = hashlib.sha256()
    for name in sorted(filter(is_hashed, parts)):
        digest.update(f"{name}\0{len(parts[name])}\0".encode() + parts[name])
    return f"{PLACEHOLDER} {digest.hexdigest()}".encode()


def _holds_cells(name: str) -> bool:
    """SharePoint and OneDrive add parts of their own, and change the lists of parts. They leave the cells alone."""
    return name.startswith("xl/") and "/_rels/" not in name


def _was_hashed_by_0_3(name: str) -> bool:
    return name != _PROPERTIES


def stamped(parts: dict[str, bytes]) -> dict[str, bytes]:
    """The parts of a workbook whose identifier is PLACEHOLDER, with the hash filled in."""
    return parts | {_PROPERTIES: parts[_PROPERTIES].replace(PLACEHOLDER.encode(), _stamp(parts, _holds_cells))}


def is_untouched_copy(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as package:
            if sum(each.file_size for each in package.infolist()) > _LARGEST:
                return False
            parts = {name: package.read(name) for name in package.namelist()}
        return any(_stamp(parts, rule) in parts[_PROPERTIES] for rule in (_holds_cells, _was_hashed_by_0_3))
    except Exception:
        return False  # whatever it is, it is not ours to skip or overwrite


def without_our_notes(text: str) -> str:
    """What the user wrote in a cell's note, before pullby added to it."""
    return f"\n{text}".partition(OUR_PART)[0].strip()


def held_for(note: str) -> str | None:
    """Why the original was held, where a note says so."""
    return note.partition(STILL_HELD)[2].partition(OUR_PART)[0].strip() or None
