"""Paths past Windows' limit of 259 characters, and what tells that a file has changed."""

import os
import sys
from pathlib import Path

Signature = tuple[int, ...]

LONGEST = 259
# A folder's path must leave room for a file's name, and a write for that of its temporary file.
_SAFE = 200
_EXTENDED = "\\\\?\\"


def long_path(path: Path, always: bool = False) -> Path:
    """The form in which Windows takes a path of any length. It is for opening, never for showing."""
    full = os.path.abspath(path)  # noqa: PTH100 - links keep their own names
    if sys.platform != "win32" or full.startswith(_EXTENDED) or (len(full) < _SAFE and not always):
        return path
    return Path(f"{_EXTENDED}UNC{full[1:]}" if full.startswith("\\\\") else _EXTENDED + full)


def is_too_long_for_excel(path: Path) -> bool:
    return sys.platform == "win32" and len(os.path.abspath(path)) > LONGEST  # noqa: PTH100


def real_path(path: Path) -> Path:
    """With links followed. Some drives and shares cannot say where a path leads, and then it stands as it is."""
    try:
        return path.resolve()
    except OSError:
        return Path(os.path.abspath(path))  # noqa: PTH100


def signature(path: Path) -> Signature | None:
    """What changes whenever the file does. It is None once the file is gone, and empty if the system cannot say."""
    try:
        stat = long_path(path).stat()
    except FileNotFoundError:
        return None
    except OSError:
        return ()
    return stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns, stat.st_ino
