"""Writes the synthetic samples in workbooks/samples. They describe no real plant.

python benchmarks/samples.py
"""

import csv
import math
import random
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill

from pullby.plant.drafting import draft_for
from pullby.plant.job import Job
from pullby.rules.pack import load_pack
from pullby.workbooks.drafting.kept import Line
from pullby.workbooks.sample_files import SAMPLES
from pullby.workbooks.writing.draft import draft_bytes

ROWS = 10_000
HEADINGS = "RACEWAY_KEY U_NO RWY_TYP RUN SVC TRD_SZ L_INST L_DES PF_CALC PF_LIM QC_DISP"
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

Rows = list[list[Any]]
TITLE = "SYNTHETIC sample. It describes no real plant."
SHORT_CONTROL = {"service": "CTL", "size": 2, "feet": 9, "fill": 58}  # accepted, and replaced if it is much longer
LONG_CONTROL = {"service": "CTL", "size": 2, "feet": 90, "fill": 58}  # replaced, in group V3 K
LIGHT_SIGNAL = {"service": "MLS", "size": 1, "feet": 20, "fill": 12}  # accepted
IN_THE_MANUAL: dict[str, dict[str, Any]] = {
    **{f"SYN-{n}": SHORT_CONTROL for n in (101, 102)},
    **{f"SYN-{n}": LONG_CONTROL for n in (103, 130, 131, 132, 133, 134, 135, 136)},
    **{f"SYN-{n}": LIGHT_SIGNAL for n in (104, 105, 106, 107, 108, 110, 111, 112, 113, 114)},
}
MEASURED = {"SYN-101": 90, "SYN-103": 88, "SYN-106": 22, "SYN-107": 19}
REMARKS = {
    "SYN-103": "Threads cut clean",  # harmless, but suspected: it keeps the acceptance from counting
    "SYN-104": "Rope sawed a slot in the old cable",  # damage, in words that the word lists miss
    "SYN-105": "Tag faded",
    "SYN-106": "Tag faded",
    "SYN-107": "Measured from a ladder",
    "SYN-108": "Tag faded",
}
FIRST_WALKDOWN: Rows = [["Conduit", "Measured"], ["SYN-101", 90], ["SYN-102", 90], ["SYN-103", 88]]
INSPECTIONS: Rows = [
    ["Conduit", "Pullby Damage", "Inspected On", "Comments"],
    ["SYN-112", "No", date(2026, 9, 14), None],
    ["SYN-113", "No", date(2026, 9, 14), "Pull rope left in the box"],
    ["SYN-114", "No", date(2026, 9, 15), None],
    ["SYN-130", "Yes", date(2026, 9, 15), "Jacket cut at the pull box"],
]
DECISIONS: Rows = [
    ["Conduit", "Engineering Decision", "Group", "Justification", "Approved By", "Approved On"],
    ["SYN-103", "accept", "K", "Straight run, pulled by hand", "A. Sample", date(2026, 10, 5)],
    ["SYN-136", "accept", "K", "Straight run, pulled by hand", "A. Sample", date(2026, 10, 5)],
]
WORK_ORDERS: Rows = [
    ["WO_NUM", "RACEWAY_KEY", "WO_STAT", "ACT_FINISH"],
    ["WO-701", "SYN-131", "COMP", "2026-10-19"],
    ["WO-702", "SYN-132", "COMP", "2026-10-26"],
    ["WO-703", "SYN-133", "COMP", "2026-11-02"],
    ["WO-704", "SYN-134", "INPRG", ""],
    ["WO-705", "SYN-135", "INPRG", ""],
]
PLANT_PROFILE = [
    Line("RACEWAY_KEY", "", "Conduit"),
    Line("U_NO", "", "Unit"),
    Line("RWY_TYP", "CND", "a conduit"),
    Line("RWY_TYP", "TRY", "not a conduit"),
    Line("SVC", "", "Voltage Level"),
    *(Line("SVC", word, level) for word, level in SERVICES.items()),
    Line("TRD_SZ", "", "Diameter (inches)"),
    Line("L_DES", "", "Length (feet)"),
    Line("PF_CALC", "", "Percent Fill"),
    Line("Measured", "", "Length (feet) governs"),
    Line("WO_NUM", "", "Work Order"),
    Line("WO_STAT", "", "Status"),
    Line("WO_STAT", "COMP", "done"),
    Line("WO_STAT", "INPRG", "void"),
    Line("ACT_FINISH", "", "Replaced On"),
]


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
        writer.writerow(HEADINGS.split())
        writer.writerows(row for _, row in zip(range(ROWS), export_rows(random.Random(1989)), strict=False))


def write_table(path: Path, rows: Rows, yellow: Collection[str] = ()) -> None:
    """A title, then the rows. Those whose first cell is in `yellow` are highlighted."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".csv":
        with path.open("w", newline="") as stream:
            csv.writer(stream, lineterminator="\n").writerows([[TITLE], *rows])
        return
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Sheet1"
    for row in ([TITLE], *rows):
        sheet.append(row)
    for heading in sheet[2]:
        heading.font = Font(name="Calibri", bold=True)
        longest = max(len(str(cell.value or "")) for cell in sheet[heading.column_letter][1:])
        sheet.column_dimensions[heading.column_letter].width = longest + 4
    for cell in sheet["A"]:
        if cell.value in yellow:
            cell.fill = PatternFill("solid", fgColor="FFFF00")
    book.save(path)


@dataclass(frozen=True)
class Designed:
    """A conduit of the sample plant, as its database has it."""

    unit: int
    id: str
    service: str
    size: float
    feet: int
    fill: int

    @property
    def tray(self) -> str:
        return f"SYN-T{self.unit}"


def design_plant() -> list[Designed]:
    chance = random.Random(1989)
    conduits = [
        Designed(
            unit=1 + n // 60,
            id=f"SYN-{n + 100}",
            service=chance.choices(list(SERVICES), (10, 25, 40, 20, 5))[0],
            size=chance.choice((1, 1.5, 2, 3, 4)),
            feet=chance.randint(6, 110),
            fill=chance.randint(6, 44),
        )
        for n in range(90)
    ]
    return [replace(each, **IN_THE_MANUAL.get(each.id, {})) for each in conduits]


def raceway_export(conduits: list[Designed]) -> Rows:
    rows: Rows = [["RACEWAY_KEY", "U_NO", "RWY_TYP", "SVC", "TRD_SZ", "L_DES", "PF_CALC", "DWG_NO"]]
    for n, each in enumerate(conduits):
        rows.append([each.id, each.unit, "CND", each.service, each.size, each.feet, each.fill, f"E-{4100 + n // 6}"])
    rows.extend([f"SYN-T{unit}", unit, "TRY", "CTL", 24, 180, 35, "E-4090"] for unit in (1, 2))
    return rows


def walkdown(conduits: list[Designed]) -> Rows:
    rows: Rows = [["Conduit", "Measured", "Remarks"]]
    rows.extend([each.id, MEASURED.get(each.id, each.feet), REMARKS.get(each.id)] for each in conduits[:30])
    return rows


def cable_schedule(conduits: list[Designed]) -> Rows:
    """No conduit's cables fill more of it than its list says."""
    chance, areas = random.Random(1989), load_pack().areas
    rows: Rows = [["Cable", "System", "Raceways", "Cable Length (feet)", "Outside Diameter (inches)", "Pulled On"]]
    for start in range(0, len(conduits), 3):
        run, system = conduits[start : start + 3], chance.choice(("AFW", "CCS", "RHR", "SIS"))
        days = [date(chance.randint(1979, 1988), chance.randint(1, 12), 14) for _ in range(chance.choice((1, 3, 3)))]
        for route in (run, run[:2], run[2:]):
            room = min(areas[each.size] * each.fill / 100 for each in route) / 3
            diameter = math.floor(100 * math.sqrt(room * 4 / math.pi)) / 100
            feet = sum(MEASURED.get(each.id, each.feet) for each in route) + chance.randint(6, 30)
            raceways = [each.id for each in route]
            if route is run:
                raceways.append(run[0].tray)
            rows.append([f"SYN-K{len(rows):03}", system, "; ".join(raceways), feet, diameter, chance.choice(days)])
    return rows


def write_plant(folder: Path) -> None:
    """The plant of the tutorial. No conduit is on hold, and one round of answers makes it ready to sign."""
    conduits = design_plant()
    write_table(folder / "raceway_export.csv", raceway_export(conduits))
    write_table(folder / "walkdown.xlsx", walkdown(conduits), yellow=("SYN-110", "SYN-111"))
    write_table(folder / "superseded" / "walkdown_first.xlsx", FIRST_WALKDOWN)
    write_table(folder / "inspections.xlsx", INSPECTIONS)
    write_table(folder / "decisions.xlsx", DECISIONS)
    write_table(folder / "work_orders.csv", WORK_ORDERS)
    write_table(folder / "cable_schedule.xlsx", cable_schedule(conduits))
    (folder / "profile.xlsx").write_bytes(draft_bytes(PLANT_PROFILE))


if __name__ == "__main__":
    write_plant(SAMPLES["plant"])
    write_table(SAMPLES["cables"], cable_schedule(design_plant()))
    write_export(SAMPLES["export"])
    drafted = draft_for(SAMPLES["export"], Job()).lines
    lines = [replace(each, means=MEANS.get((each.heading, each.value), ""), hint="") for each in drafted]
    SAMPLES["profile"].write_bytes(draft_bytes(lines))
