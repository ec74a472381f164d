"""Seeded, synthetic conduit lists. They describe no real plant.

python benchmarks/synthetic.py 10000 plant.xlsx [--faulty] [--remarks] [--damage]
python benchmarks/synthetic.py 10000 folder --split       # in files of 50
"""

import random
import sys
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook

SIZES = (0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0)
FAULTS = (("Percent Fill", "TBD"), ("Percent Fill", 140), ("Length (feet)", None), ("Diameter (inches)", 3.5))
PER_FILE = 50
# Each row's remark differs, so that none is read from a cache.
REMARKS = ("No damage found at JB-{}", "see cut sheet {}", "walked down from box {} to the tray", "label {} is faded")
# Damage with a report's number, which is looked for among the ids.
DAMAGE = "jacket cut, see NCR-{}"


def synthetic_conduit(number: int, chance: random.Random, faulty: bool) -> dict[str, Any]:
    conduit = {
        "Unit": chance.choice((1, 2)),
        "Conduit": f"SYNTHETIC-{number:07d}",
        "Voltage Level": chance.choices((1, 2, 3, 4, 5), (10, 25, 40, 22, 3))[0],
        "Diameter (inches)": chance.choice(SIZES),
        "Length (feet)": round(1 + chance.lognormvariate(3.2, 0.8), 1),
        "Number of Cables": chance.randint(1, 40),
        "Percent Fill": round(chance.triangular(2, 68, 15), 1),
        "Pullby Damage": chance.choices((None, "No", "Yes"), (960, 38, 2))[0],
        "Pullby Occurred": chance.choices((None, "Yes", "No"), (80, 15, 5))[0],
    }
    fault = chance.choice(FAULTS)
    return conduit | dict([fault]) if faulty else conduit


def write_synthetic(
    path: Path, count: int, *, faulty: bool = False, remarks: bool = False, damage: bool = False, first: int = 0
) -> Path:
    chance = random.Random(1989 + first)
    conduits = (synthetic_conduit(number, chance, faulty) for number in range(first, first + count))
    if remarks:
        conduits = (each | {"Comments": chance.choice(REMARKS).format(n)} for n, each in enumerate(conduits))
    if damage:
        conduits = (each | {"Comments": DAMAGE.format(n)} for n, each in enumerate(conduits))
    # Shared strings and a reference on every cell, as Excel saves them.
    with Workbook(path) as book:
        sheet = book.add_worksheet("Synthetic conduits")
        for row, conduit in enumerate(conduits, 1):
            if row == 1:
                sheet.write_row(0, 0, list(conduit))
            sheet.write_row(row, 0, list(conduit.values()))
    return path


if __name__ == "__main__":
    total, target = int(sys.argv[1]), Path(sys.argv[2])
    if "--split" in sys.argv:
        target.mkdir()
        for start in range(0, total, PER_FILE):
            write_synthetic(target / f"{start:07d}.xlsx", PER_FILE, first=start)
    else:
        write_synthetic(target, total, **{name: f"--{name}" in sys.argv for name in ("faulty", "remarks", "damage")})
