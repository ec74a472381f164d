"""Holds a file as another program would: with a real sharing lock on Windows, and a hook that refuses elsewhere."""

import sys
from contextlib import contextmanager
from pathlib import Path

_held = {}


def _refuse(event, arguments):
    if _held and event in ("open", "os.rename", "os.remove"):
        for each in arguments[: 2 if event == "os.rename" else 1]:
            readable = _held.get(Path(each).absolute()) if isinstance(each, str | Path) else None
            if readable is False or (readable and event != "open"):
                raise PermissionError(13, "Permission denied")


if sys.platform != "win32":
    sys.addaudithook(_refuse)


@contextmanager
def locked(path, readable):
    """Excel lets others read a workbook that it has open. A copy in progress does not."""
    if sys.platform == "win32":
        import _winapi

        handle = _winapi.CreateFile(str(path), _winapi.GENERIC_READ, int(readable), 0, _winapi.OPEN_EXISTING, 0, 0)
        try:
            yield
        finally:
            _winapi.CloseHandle(handle)
    else:
        _held[Path(path).absolute()] = readable
        try:
            yield
        finally:
            _held.clear()
