"""Writes the folder's profile. The earlier one is kept under 'superseded'."""

import re
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from ...plant.files.inputs import SUPERSEDED
from ...plant.job import PROFILE, Job
from ...reports.writers.files import write_files
from ...reports.writers.paths import long_path
from ...rules.errors import UserError
from ...workbooks.drafting.kept import Line
from ...workbooks.forms.profile import read_profile
from .writing import free_path, refuse_if_open, saving_in

_NAME = Path("profile.xlsx")
_CELL = re.compile(rf"{re.escape(_NAME.name)}, \w+![A-Z](\d+)")
_ADD_A_LINE = re.compile(r"Add one with no Value.*")
_FIRST_ROW = 2


def save_profile(folder: Path, lines: Sequence[Line], job: Job) -> str:
    """`job` has the folder's present profile, if any. Returns what was done, in words."""
    content = _checked(lines)
    if not job.profile_file:
        path = free_path(folder / _NAME)
        with saving_in(folder):
            write_files({path: content})
        return f"The meanings are saved in {path.name}."
    earlier = folder / job.profile_file
    if not job.profile_alone:
        raise UserError(
            f"The profile is a sheet of {earlier.name}, which holds other things too, so the desk leaves it alone. "
            "Change that sheet in Excel, or move it to a workbook of its own."
        )
    refuse_if_open(earlier)
    [earlier_content] = job.contents[PROFILE].values()
    kept = free_path(folder / SUPERSEDED / f"{earlier.stem} until {datetime.now():%Y-%m-%d %H%M}{earlier.suffix}")
    path = earlier if earlier.suffix.lower() == _NAME.suffix else free_path(earlier.with_suffix(_NAME.suffix))
    with saving_in(folder):
        if path == earlier:
            write_files({kept: earlier_content, path: content})
        else:
            _take_the_place(earlier, kept, path, content)
    return f"The meanings are saved in {path.name}. The earlier profile is kept as {SUPERSEDED}/{kept.name}."


def _take_the_place(earlier: Path, kept: Path, path: Path, content: bytes) -> None:
    """The folder is never without a profile, and is not left with two."""
    long_path(kept.parent).mkdir(exist_ok=True)
    write_files({path: content})
    try:
        long_path(earlier).rename(long_path(kept))
    except OSError:
        long_path(path).unlink()
        raise


def _checked(lines: Sequence[Line]) -> bytes:
    """A profile that would be refused is not written. The refusal names the line, as the page has no cells."""
    from ...workbooks.writing.draft import draft_bytes  # here, as openpyxl is slow to import

    def line_at(cell: re.Match[str]) -> str:
        line = lines[int(cell[1]) - _FIRST_ROW]
        return f"The line for '{line.value}' under {line.heading}" if line.value else f"The line for {line.heading}"

    content = draft_bytes(lines)
    try:
        read_profile(_NAME, content)
    except UserError as error:
        cause = _ADD_A_LINE.sub("Choose a meaning for that column too.", _CELL.sub(line_at, str(error)))
        raise UserError(f"Nothing was saved. {cause}") from None
    return content
