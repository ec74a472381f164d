"""Adds a file that was dropped onto the page. A file that is there already is never replaced."""

import os
import re
from contextlib import suppress
from pathlib import Path

from ...reports.writers.names import OWN_PREFIX
from ...reports.writers.paths import long_path
from ...rules.errors import UserError
from .writing import saving_in, temporary_in

_LONGEST_NAME = 200  # bytes
# What Windows forbids in a name, or takes for a device. The folder may be shared with it.
_FORBIDDEN = re.compile(
    r'[\x00-\x1f<>:"/\\|?*]|[. ]$|^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)', re.IGNORECASE
)


def is_there_already(folder: Path, name: str, data: bytes) -> bool:
    """Whether the folder has this very file."""
    with suppress(OSError):
        for path in long_path(folder).iterdir():
            if path.name == name:
                return path.read_bytes() == data
    return False


def add_file(folder: Path, name: str, data: bytes) -> None:
    if _FORBIDDEN.search(name) or name.startswith(OWN_PREFIX) or len(name.encode()) > _LONGEST_NAME:
        raise UserError(f"'{name[:_LONGEST_NAME]}' was not added, as that name cannot be used. Rename the file.")
    temporary = temporary_in(folder)
    with saving_in(folder):
        try:
            if name.casefold() in {each.name.casefold() for each in long_path(folder).iterdir()}:
                raise FileExistsError
            with temporary.open("xb") as copy:
                copy.write(data)
                copy.flush()
                os.fsync(copy.fileno())
            _put_in_place(temporary, long_path(folder / name))
        except FileExistsError:
            raise UserError(
                f"{name} was not added, as the folder has a file of that name. If yours is another file, give it "
                "another name."
            ) from None
        finally:
            temporary.unlink(missing_ok=True)


def _put_in_place(temporary: Path, path: Path) -> None:
    """Both ways fail if someone has taken the name meanwhile."""
    try:
        path.hardlink_to(temporary)
    except OSError:  # some drives have no links
        path.touch(exist_ok=False)
        temporary.replace(path)
