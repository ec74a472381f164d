"""Helps to choose the plant's folder. It shows the names of folders, and nothing of their files."""

import os
import string
import sys
from pathlib import Path

from platformdirs import user_documents_path

from ...plant.files.clutter import why_folder_is_clutter
from ...plant.files.inputs import name_of
from ...reports.writers.files import write_files
from ...reports.writers.paths import long_path, real_path
from ...rules.errors import UserError
from ...workbooks.sample_files import SAMPLES

SAMPLE_FOLDER = "pullby sample plant"
MOST_FILES = 5_000


def documents() -> Path:
    """Windows may have moved it, to OneDrive or to a share."""
    return user_documents_path() if user_documents_path().is_dir() else Path.home()


def drives() -> list[Path]:
    if sys.platform != "win32":
        return []
    return [Path(f"{letter}:\\") for letter in string.ascii_uppercase if os.path.isdir(f"{letter}:\\")]  # noqa: PTH112


def folder_typed(text: str) -> Path:
    """Windows' 'Copy as path' puts quotes around it."""
    typed = text.strip().strip('"')
    if not typed:
        raise UserError("Type or paste the path of the plant's folder.")
    try:
        folder = real_path(Path(typed).expanduser())
        if long_path(folder).is_dir():
            return folder
        if long_path(folder).is_file():
            raise UserError(f"{typed} is a file. Choose the folder that it is in.")
    except (OSError, ValueError, RuntimeError):
        pass  # a name that no folder could have
    raise UserError(f"There is no folder {typed}. Check its spelling.")


def folders_in(folder: Path) -> list[Path]:
    try:
        with os.scandir(long_path(folder)) as entries:
            names = [each.name for each in entries if _is_offered(each)]
    except OSError:
        raise UserError(f"You may not look into {name_of(folder)}.") from None
    return [folder / name for name in sorted(names, key=str.casefold)]


def _is_offered(entry: os.DirEntry[str]) -> bool:
    is_hidden = entry.name.startswith(".") or why_folder_is_clutter(entry.name)
    return not is_hidden and name_of(entry.name) == entry.name and os.path.isdir(entry)  # noqa: PTH112 - never raises


def refuse_if_vast(folder: Path) -> None:
    """Every file below it would be read, which for a whole drive takes hours."""
    files = 0
    for _, _, names in os.walk(long_path(folder)):
        files += len(names)
        if files > MOST_FILES:
            raise UserError(f"{folder} has over {MOST_FILES:,} files. Choose the folder with the plant's files alone.")


def sample_plant() -> Path:
    """A copy that the user may change. One that was made before is taken as it is."""
    folder, shipped = documents() / SAMPLE_FOLDER, SAMPLES["plant"]
    if not folder.is_dir() or not any(folder.iterdir()):
        write_files({folder / each.relative_to(shipped): each.read_bytes() for each in shipped.rglob("*.*")})
    return folder
