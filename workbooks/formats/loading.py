"""Reads a file's bytes once, so that its hash and its results are of the same bytes."""

import errno
import os
import sys
from pathlib import Path

from ...engine.findings import Refusal
from . import limits

IN_USE = "file-in-use"
_ACCESS_DENIED = 5  # Windows' own number


def load(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise Refusal("file-unreadable", cause="it is not an ordinary file")
        if path.stat().st_size > limits.FILE_BYTES:
            raise limits.too_large(f"it is over {limits.FILE_BYTES // limits.MB} MB")
        return path.read_bytes()
    except OSError as error:
        if error.errno in (errno.EBUSY, errno.EAGAIN) or (isinstance(error, PermissionError) and _may_read(path)):
            raise Refusal(IN_USE) from None
        raise Refusal("file-unreadable", cause=(error.strerror or str(error)).lower()) from None


def _may_read(path: Path) -> bool:
    """Python reports a lock and a lack of rights alike, as permission denied."""
    if sys.platform == "win32":
        import _winapi

        try:
            _winapi.CloseHandle(_winapi.CreateFile(str(path), _winapi.GENERIC_READ, 7, 0, _winapi.OPEN_EXISTING, 0, 0))
        except OSError as error:
            return error.winerror != _ACCESS_DENIED
    return os.access(path, os.R_OK)
