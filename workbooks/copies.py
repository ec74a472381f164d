"""Tells a marked-up copy as pullby wrote it from one that a user has saved since."""

import zipfile
from pathlib import Path

# The zip comment of a marked-up copy. Any program that saves the workbook again drops it.
UNTOUCHED_COPY = b"pullby marked-up copy"
OUR_PART = "\n[pullby] "
# Opens a note that keeps a row held where the copy cannot show why the original was.
STILL_HELD = "Still held until you settle this and delete this note: "
MARK_FILLS = {"error": "F5B7B1", "warning": "FCE59A"}


def is_untouched_copy(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as package:
            return package.comment == UNTOUCHED_COPY
    except (OSError, zipfile.BadZipFile):
        return False


def without_our_notes(text: str) -> str:
    """What the user wrote in a cell's note, before pullby added to it."""
    return f"\n{text}".partition(OUR_PART)[0].strip()


def held_for(note: str) -> str | None:
    """Why the original was held, where a note says so."""
    return note.partition(STILL_HELD)[2].partition(OUR_PART)[0].strip() or None
