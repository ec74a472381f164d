"""Writes a large synthetic plant with the mix of files that a real one has.

    python benchmarks/whole_plant.py CONDUITS FOLDER

It repeats the tests' plant of 300 conduits under new ids: exports, walkdowns, inspections, decisions, work orders, a
cable schedule and a profile.
"""

import csv
import math
import re
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import openpyxl

PATTERN = Path(__file__).resolve().parent.parent / "tests" / "plant" / "synthetic" / "plant"
CONDUITS_IN_PATTERN = 300
_NUMBER_IN_AN_ID = re.compile(r"(?<=[A-Z-])\d{3,4}(?=[A-Z]\b)")


def repeated(rows: Iterable[Sequence[object]], times: int) -> Iterator[list[object]]:
    """Each row that has an id, once for each copy of the plant. Titles and headings stand once."""
    for row in rows:
        has_an_id = any(_NUMBER_IN_AN_ID.search(str(cell)) for cell in row)
        for copy in range(times if has_an_id else 1):
            yield [_NUMBER_IN_AN_ID.sub(rf"\g<0>{copy:03}", cell) if isinstance(cell, str) else cell for cell in row]


def write_workbook(pattern: Path, path: Path, times: int) -> None:
    book = openpyxl.Workbook(write_only=True)
    for sheet in openpyxl.load_workbook(pattern):
        copy = book.create_sheet(sheet.title)
        for row in repeated(sheet.values, times):
            copy.append(row)
    book.save(path)


def write_text(pattern: Path, path: Path, times: int) -> None:
    with pattern.open(newline="", encoding="utf-8") as read, path.open("w", newline="", encoding="utf-8") as written:
        csv.writer(written).writerows(repeated(csv.reader(read), times))


def main(conduits: int, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    times = math.ceil(conduits / CONDUITS_IN_PATTERN)
    for pattern in PATTERN.iterdir():
        if pattern.suffix == ".csv":
            write_text(pattern, folder / pattern.name, times)
        elif pattern.suffix == ".xlsx" and not pattern.name.startswith("~"):
            write_workbook(pattern, folder / pattern.name, times)
        elif pattern.name != "readme.txt":  # it would be refused, with the exit code of a run that failed
            shutil.copyfile(pattern, folder / pattern.name)


if __name__ == "__main__":
    main(int(sys.argv[1]), Path(sys.argv[2]))
