"""Writes a large synthetic folder with the mix of files that a real one has.

    python benchmarks/whole_plant.py CONDUITS FOLDER [--site]

It repeats the tests' plant of 300 conduits under new ids: exports, walkdowns, inspections, decisions, work orders, a
cable schedule and a profile. With --site it repeats the tests' site of 240, and numbers the copies of each remark, so
that nearly all remarks differ.
"""

import csv
import math
import re
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import openpyxl

TESTS = Path(__file__).resolve().parent.parent / "tests" / "plant"
_NUMBER_IN_AN_ID = re.compile(r"(?<=[A-Z-])\d{3,4}(?=-?[A-Z]\b)")


class Pattern(NamedTuple):
    files: list[Path]
    conduits: int
    remarks: frozenset[str] = frozenset()  # those that are to differ from copy to copy


def the_plant() -> Pattern:
    return Pattern(list((TESTS / "synthetic" / "plant").iterdir()), 300)


def the_site() -> Pattern:
    month = TESTS / "site" / "month1"
    with (month / "truth_remarks.csv").open(newline="", encoding="utf-8") as labelled:
        remarks = frozenset(row["text"] for row in csv.DictReader(labelled) if " " in row["text"])
    return Pattern([*(month / "plant").iterdir(), TESTS / "site" / "profile.csv"], 240, remarks)


def copy_of(cell: object, copy: int, remarks: frozenset[str]) -> object:
    if not isinstance(cell, str):
        return cell
    with_new_ids = _NUMBER_IN_AN_ID.sub(rf"\g<0>{copy:03}", cell)
    return f"{with_new_ids} #{copy}" if cell in remarks else with_new_ids


def repeated(rows: Iterable[Sequence[object]], times: int, remarks: frozenset[str]) -> Iterator[list[object]]:
    """Each row that has an id, once for each copy of the folder. Titles and headings stand once."""
    for row in rows:
        if any(_NUMBER_IN_AN_ID.search(str(cell)) for cell in row):
            yield from ([copy_of(cell, copy, remarks) for cell in row] for copy in range(times))
        else:
            yield list(row)


def write_workbook(file: Path, path: Path, times: int, remarks: frozenset[str]) -> None:
    book = openpyxl.Workbook(write_only=True)
    for sheet in openpyxl.load_workbook(file):
        copy = book.create_sheet(sheet.title)
        for row in repeated(sheet.values, times, remarks):
            copy.append(row)
    book.save(path)


def write_text(file: Path, path: Path, times: int, remarks: frozenset[str]) -> None:
    with file.open(newline="", encoding="utf-8") as read, path.open("w", newline="", encoding="utf-8") as written:
        csv.writer(written).writerows(repeated(csv.reader(read), times, remarks))


def main(pattern: Pattern, conduits: int, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    times = math.ceil(conduits / pattern.conduits)
    for file in pattern.files:
        if file.suffix == ".csv":
            write_text(file, folder / file.name, times, pattern.remarks)
        elif file.suffix == ".xlsx" and not file.name.startswith("~"):
            write_workbook(file, folder / file.name, times, pattern.remarks)
        elif file.name != "readme.txt":  # it would be refused, with the exit code of a run that failed
            shutil.copyfile(file, folder / file.name)


if __name__ == "__main__":
    main(the_site() if "--site" in sys.argv else the_plant(), int(sys.argv[1]), Path(sys.argv[2]))
