"""The names of pullby's own outputs, which the writers give and the folder scan must know."""

import zipfile
from pathlib import Path

RESULTS = ".results.xlsx"
REPORT = ".report.html"
NOTE = ".not-checked.txt"
INDEX = "index.html"
RUN_LOG = "run-log.jsonl"
TEMPORARY = ".pullby-*.tmp"
# The zip comment of a marked-up copy. Any program that saves the workbook again drops it.
UNTOUCHED_COPY = b"pullby marked-up copy"


def is_untouched_copy(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as package:
            return package.comment == UNTOUCHED_COPY
    except (OSError, zipfile.BadZipFile):
        return False
