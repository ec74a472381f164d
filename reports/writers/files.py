"""Writes output files whole or not at all, and keeps stale results from passing for current."""

import os
import time
import uuid
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ...rules.errors import UserError
from .history import copies, places_in_history
from .names import NOTE, REPORT, RESULTS, TEMPORARY
from .paths import long_path

_PAUSES = (0.05, 0.2, 0.5)  # seconds


class NotWritten(UserError):
    def __init__(self, path: Path, error: Exception) -> None:
        advice = " If it is open in Excel, close it." if isinstance(error, PermissionError) else ""
        super().__init__(
            f"{path}: cannot be written ({str(getattr(error, 'strerror', None) or error).lower()}).{advice}"
        )


@contextmanager
def making(path: Path) -> Iterator[None]:
    """Whatever goes wrong with one output must not stop the other files."""
    try:
        yield
    except Exception as error:
        raise NotWritten(path, error) from None


def write_files(contents: Mapping[Path, bytes]) -> None:
    """All are staged before any is put in place."""
    staged: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            long_path(path).parent.mkdir(parents=True, exist_ok=True)
            staged[path] = long_path(path).with_name(TEMPORARY.replace("*", uuid.uuid4().hex[:12]))
            with staged[path].open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
        for path, temporary in staged.items():
            _replace_patiently(temporary, long_path(path))
    except OSError as error:
        raise NotWritten(path, error) from None
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink(missing_ok=True)


def _replace_patiently(temporary: Path, path: Path) -> None:
    """Windows replaces no file while a virus scanner or another desk is reading either."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            temporary.replace(path)
            return
        time.sleep(pause)
    temporary.replace(path)


def beside(base: Path, suffix: str) -> Path:
    return base.with_name(base.name + suffix)


def publish(base: Path, makers: Mapping[str, Callable[[], bytes]], out: Path | None = None) -> list[Path]:
    """Makes and writes one input's results, by suffix. If that fails in any way, its earlier results are withdrawn.

    With `out`, the results folder, they are kept in its history.
    """
    contents = {}
    try:
        for suffix, make in makers.items():
            with making(beside(base, suffix)):
                contents[beside(base, suffix)] = make()
        with making(beside(base, RESULTS)):
            kept = places_in_history(list(contents), out) if out else {}
            earlier = copies(kept)
        write_files(earlier | contents)
        with making(beside(base, NOTE)):
            long_path(beside(base, NOTE)).unlink(missing_ok=True)
    except NotWritten as failure:
        with suppress(NotWritten):
            withdraw(base, f"Its results could not be saved. {failure}", out)
        raise
    return list(contents)


def withdraw(base: Path, why: str | None, out: Path | None = None) -> list[Path]:
    """Replaces an input's results by a note that says why, if any. Raises if a stale result cannot be removed."""
    lines, failure = [f"{base.name} has no current results.", "", why or ""], None
    paths, kept = [beside(base, RESULTS), beside(base, REPORT)], {}
    with suppress(OSError):
        kept = places_in_history(paths, out) if out else {}
    for path in paths:
        try:
            if path in kept:
                _move(path, kept[path])
            long_path(path).unlink(missing_ok=True)
        except OSError as error:
            failure = NotWritten(path, error)
            lines += ["", f"{path.name} is OUT OF DATE and could not be removed. Close it and do not use it."]
    note = beside(base, NOTE)
    if why or failure:
        _write_note(note, lines)
    else:
        long_path(note).unlink(missing_ok=True)
    if failure:
        raise failure
    return [note]


def caution(base: Path, why: str | None) -> list[Path]:
    """Leaves an input's results as they are, with a note beside them. With no reason, the note is taken away."""
    note = beside(base, NOTE)
    if why:
        _write_note(note, [f"{base.name} could not be checked.", "", why])
    else:
        with making(note):
            long_path(note).unlink(missing_ok=True)
    return [note]


def _write_note(note: Path, lines: list[str]) -> None:
    write_files({note: "\r\n".join([*lines, ""]).encode("utf-8-sig", "replace")})


def _move(path: Path, place: Path) -> None:
    """A move needs no room. If even that fails, losing old results is better than leaving them to pass for current."""
    with suppress(OSError):
        long_path(place).parent.mkdir(parents=True, exist_ok=True)
        long_path(path).replace(long_path(place))
