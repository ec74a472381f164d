"""Writes the synthetic samples in workbooks/samples. They describe no real plant.

python benchmarks/samples.py
"""

import csv
import random
from collections.abc import Iterator
from pathlib import Path

from pullby.workbooks.draft import draft_bytes, draft_lines
from pullby.workbooks.template import SAMPLES

ROWS = 10_000
SERVICES = {"LLS": "V1", "MLS": "V2", "CTL": "V3", "PWR": "V4", "MVP": "V5"}
MEANS = {
    ("RACEWAY_KEY", ""): "Conduit",
    ("U_NO", ""): "Unit",
    ("RWY_TYP", "TRY"): "not a conduit",
    ("RUN", ""): "Part",
    ("SVC", ""): "Voltage Level",
    **{("SVC", word): level for word, level in SERVICES.items()},
    ("TRD_SZ", ""): "Diameter (inches)",
    ("L_INST", ""): "Length (feet)",
    ("L_DES", ""): "Length (feet) if empty",
    ("PF_CALC", ""): "Percent Fill",
    ("PF_LIM", ""): "ignore",
    ("QC_DISP", ""): "Pullby Damage",
    ("QC_DISP", "SAT"): "No",
    ("QC_DISP", "R"): "Yes",
}


def export_rows(chance: random.Random) -> Iterator[list[object]]:
    for number in range(1, ROWS):
        unit, service = chance.choice((1, 2)), chance.choices(list(SERVICES), (10, 25, 40, 22, 3))[0]
        if chance.random() < 0.12:
            yield [
                f"SYN-T{number:05}",
                unit,
                "TRY",
                1,
                service,
                24,
                chance.randint(20, 300),
                "",
                chance.randint(5, 60),
                60,
                "",
            ]
            continue
        size = chance.choices((0.75, 1, 1.5, 2, 3, 4), (25, 20, 20, 15, 12, 8))[0]
        for run in range(1, chance.choices((2, 3, 4), (90, 7, 3))[0]):
            designed = round(2 + chance.lognormvariate(3, 0.8))
            installed = max(designed + chance.randint(-3, 6), 1) if chance.random() < 0.95 else ""
            result = chance.choices(("", "SAT", "R"), (960, 39, 1))[0]
            fill = round(chance.triangular(2, 62, 12), 1)
            yield [f"SYN-C{number:05}", unit, "CND", run, service, size, installed, designed, fill, 40, result]


def write_export(path: Path) -> None:
    with path.open("w", newline="") as stream:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(["SYNTHETIC routing database export. It describes no real plant."])
        writer.writerow("RACEWAY_KEY U_NO RWY_TYP RUN SVC TRD_SZ L_INST L_DES PF_CALC PF_LIM QC_DISP".split())
        writer.writerows(row for _, row in zip(range(ROWS), export_rows(random.Random(1989)), strict=False))


if __name__ == "__main__":
    write_export(SAMPLES["export"])
    lines = [each._replace(means=MEANS.get(each[:2], ""), hint="") for each in draft_lines(SAMPLES["export"], None)]
    SAMPLES["profile"].write_bytes(draft_bytes(lines))
