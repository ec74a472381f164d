"""Tells a marked-up copy as pullby wrote it from one that a user has saved since."""

import zipfile
from pathlib import Path

# The zip comment of a marked-up copy. Any program that saves the workbook again drops it.
UNTOUCHED_COPY = b"pullby marked-up copy"


def is_untouched_copy(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as package:
            return package.comment == UNTOUCHED_COPY
    except (OSError, zipfile.BadZipFile):
        return False
