import csv
import runpy
import sys
from pathlib import Path

from pullby.workbooks.sample_files import SAMPLES

TESTS = Path(__file__).parent
PROJECT = TESTS.parent
CASES = PROJECT / "workbooks" / "acceptance"
SAMPLE = SAMPLES["conduits"]
COMMAND = [sys.executable, "-P", "-m", "pullby"]
write_synthetic = runpy.run_path(str(PROJECT / "benchmarks" / "synthetic.py"))["write_synthetic"]


def read_cases(name, delimiter=","):
    return list(csv.DictReader((CASES / name).read_text().splitlines(), delimiter=delimiter))


def faults(result):
    return [(each.code, each.cell) for each in result.findings if each.severity != "info"]


def notes(result):
    return " ".join(each.message for each in result.findings if each.severity == "info")


def dispositions(result):
    return [decision.disposition for decision in result.decisions]


def outcomes(result):
    return [
        (c.unit, c.conduit, c.voltage, *c.measures, c.damage, c.pullby, d.group, d.disposition)
        for c, d in zip(result.conduits, result.decisions, strict=True)
    ]
