"""What all the desk's writing shares: plain words for a folder that is read-only, and for a file open in Excel."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, count
from pathlib import Path

from filelock import FileLock, Timeout

from ...reports.writers.files import NotWritten
from ...reports.writers.names import OWN_PREFIX, TEMPORARY
from ...reports.writers.paths import long_path
from ...rules.errors import UserError

READ_ONLY = (
    "You can read this folder but not write to it, so nothing can be saved. "
    "Ask for the right to write to it, or work on a copy of it."
)
_TURN_SECONDS = 5


def temporary_in(folder: Path) -> Path:
    return long_path(folder / TEMPORARY.replace("*", uuid.uuid4().hex[:12]))


def free_path(path: Path) -> Path:
    """This one, or else the first of 'name (2)', 'name (3)' and so on that is not taken."""
    numbered = (path.with_stem(f"{path.stem} ({number})") for number in count(2))
    return next(each for each in chain([path], numbered) if not long_path(each).exists())


def is_writable(folder: Path) -> bool:
    """On Windows and on shared drives, only trying tells."""
    trial = temporary_in(folder)
    try:
        trial.touch(exist_ok=False)
        trial.unlink()
    except OSError:
        return False
    return True


@contextmanager
def saving_in(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, NotWritten) as error:
        if not is_writable(folder):
            raise UserError(READ_ONLY) from None
        if isinstance(error, OSError):
            raise NotWritten(Path(error.filename or folder), error) from None
        raise


@contextmanager
def taking_turns(folder: Path, name: str) -> Iterator[None]:
    """Two desks that change the same file would each write over the other's change."""
    with saving_in(folder):
        try:
            with FileLock(long_path(folder / f"{OWN_PREFIX}{name}.lock"), timeout=_TURN_SECONDS):
                yield
        except Timeout:
            raise UserError("Another desk is saving the same file, so nothing was saved. Try again.") from None


def refuse_if_open(path: Path) -> None:
    """Where Excel does not lock a file, its next save would undo what the desk wrote."""
    for lock_file in (f"~${path.name}", f".~lock.{path.name}#"):
        if long_path(path.with_name(lock_file)).exists():
            raise UserError(
                f"{path.name} is open in Excel or a like program, so nothing was saved. Close it and try again. "
                f"If nobody has it open, delete the leftover file {lock_file}."
            )
