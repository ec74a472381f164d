"""Runs the shipped acceptance cases through the product, as `selftest` does."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..engine.audit import run_audit
from ..engine.register import build_register
from ..engine.results import CheckedFile
from ..reports.conduits import check
from ..reports.outputs import makers
from ..reports.study.selftest import Outcome
from ..reports.writers.names import REPORT, RESULTS
from ..rules import layout
from ..rules.encoding import as_csv
from ..rules.reference import load_reference
from ..workbooks.formats import read_sheets
from ..workbooks.sample_files import SAMPLES
from ..workbooks.sources import read_sources
from .job import Job

CASES = Path(__file__).parents[1] / "workbooks" / "acceptance"
_GIVEN = ("Voltage Level", "Diameter (inches)", "Length (feet)", "Percent Fill", "Pullby Damage", "Pullby Occurred")
_OURS = "This project"
_AUDITED = {
    "Structure": "Tables 3-21 to 3-36",
    "Sorting rules": "Tables 3-2 and 3-21 to 3-36",
    "Screening values": "Equation 3.1, Tables 3-3 to 3-20",
    "Sample conduits": "Tables 5-1 and 5-4",
    "Priors and posteriors": "Tables 5-4, 6-1 and 6-2",
    "Policy": "Executive Summary, Section 3",
}


class _Case(NamedTuple):
    requirement: str
    expected: str
    got: str
    source: str = _OURS


def run_cases() -> Iterator[Outcome]:
    """A part that breaks is a failed case, and the other parts still run."""
    job = Job()
    for part, cases in {
        "Table 5-1": _table_5_1(job),
        "Band edges": _rows(job, "bands.csv", "group"),
        "Policy": _rows(job, "policy.csv", "group", "category", "disposition", "policy_rule", "category_rule"),
        "Workbook forms": _workbook_forms(job),
        "Doubts": _doubts(job),
        "Outputs": _outputs(job),
        "Register": _register(job),
        "Audit": _audit(job),
    }.items():
        try:
            yield from (Outcome(part, **case._asdict()) for case in cases)
        except Exception as error:
            yield Outcome(part, "These cases can be run", _OURS, "they run", f"{type(error).__name__}: {error}")


def _cases(name: str) -> list[dict[str, str]]:
    text = (CASES / name).read_text(encoding="utf-8")
    cases = list(csv.DictReader(text.splitlines(), delimiter="\t" if name.endswith(".tsv") else ","))
    if not cases:
        raise ValueError(f"{name} has no cases")
    return cases


def _table_5_1(job: Job) -> Iterator[_Case]:
    result = job.check(SAMPLES["conduits"])
    groups = {
        c.conduit: d.group.letter if d.group else d.disposition
        for c, d in zip(result.conduits, result.decisions, strict=True)
    }
    for row in load_reference()[layout.INSPECTIONS.name].values():
        got = groups.get(row["conduit"], "not read")
        yield _Case(f"{row['conduit']} is in its printed group", row["group"], got, "Table 5-1")


def _rows(job: Job, name: str, *fields: str) -> Iterator[_Case]:
    for case in _cases(name):
        text = as_csv([["Conduit", *_GIVEN], ["C1", *(case.get(title, "") for title in _GIVEN)]])
        got = check.outcome(job.check(name, text.encode()).decisions[0])
        expected, found = (", ".join(filter(None, map(each.get, fields))) for each in (case, got))
        yield _Case(case["case"][0].upper() + case["case"][1:], expected, found, case["source"])


def _decided(result: CheckedFile) -> list[tuple[str | None, str]]:
    return [(c.conduit, d.disposition) for c, d in zip(result.conduits, result.decisions, strict=True)]


def _against_clean(result: CheckedFile, clean: list[tuple[str | None, str]]) -> str:
    """How a file's result differs from that of the clean workbook, in the words of EXPECTED.tsv."""
    if result.refusal:
        return result.refusal.message if result.refusal.code == "internal-error" else "refuse"
    not_held = {pair for pair in _decided(result) if pair[1] != "hold"}
    if len(result.conduits) != len(clean) or not_held - set(clean):
        return "other decisions"
    if result.count("hold") == len(clean):
        return "hold all"
    rows = " ".join(str(each.row) for each in result.conduits if not each.valid)
    return f"hold {rows}" if rows else "same"


def _workbook_forms(job: Job) -> Iterator[_Case]:
    clean = _decided(job.check(CASES / "workbook_cases" / "clean.xlsx"))
    for case in _cases("workbook_cases/EXPECTED.tsv"):
        path = CASES / "workbook_cases" / case["file"]
        result = job.check(path, path.read_bytes())
        got = _against_clean(result, clean)
        held = case["cell"] if case["cell"] == "all" else " ".join(re.findall(r"\d+", case["cell"]))
        yield _Case(f"{case['file']}: {case['what']}", f"{case['expected']} {held}".strip(), got)


def _doubts(job: Job) -> Iterator[_Case]:
    for case in _cases("doubt_cases/EXPECTED.tsv"):
        path = CASES / "doubt_cases" / case["file"]
        result, expected = job.check(path, path.read_bytes()), case["conduits"]
        if case["expected"] == "exactly":
            decided = " ".join(f"{name}={disposition}" for name, disposition in _decided(result))
            got = result.status() if result.exit_code() else decided
        else:
            named = {each.subject for each in result.findings if each.severity == "error"}
            fates = [
                {disposition for conduit, disposition in _decided(result) if conduit == name}
                or {"hold" if name in named else "lost"}
                for name in expected.split()
            ]
            expected = "not accepted, not lost"
            got = ", ".join(sorted(set().union(*fates) - {"replace", "hold"})) or expected
        yield _Case(f"{case['file']}: {case['what']}", expected, got)


def _outputs(job: Job) -> Iterator[_Case]:
    result = job.check(SAMPLES["conduits"])
    outputs = makers(check.shown(result, job.study, job.run))
    wanted = [name for name, disposition in _decided(result) if disposition == "replace"]
    [sheet] = (each for each in read_sheets(outputs[RESULTS](), bool) if each.name == "Replacement list")
    page = outputs[REPORT]().decode().partition('id="replacement-list"')[2].partition("</table>")[0]
    lists = {
        "workbook": [cells[2] for cells in sheet.rows.values()][1:],
        "page": [name for name, _ in _decided(result) if f">{name}<" in page],
    }
    for form, listed in lists.items():
        got = f"{len(listed)} listed" if listed == wanted else "another list"
        yield _Case(f"The {form} lists each conduit to replace, and no other", f"{len(wanted)} listed", got)


def _register(job: Job) -> Iterator[_Case]:
    files = {
        name: f"Conduit,Voltage,Size,Length,Fill\nC1,3,2,{feet},58\n".encode() for name, feet in (("a", 9), ("b", 90))
    }
    for what, more, expected in (
        ("Sources that disagree hold", {}, "hold"),
        ("Damage anywhere replaces", {"c": b"Conduit,Damage\nC1,Yes\n"}, "replace"),
    ):
        plant = build_register(read_sources(files | more, job.study, job.profile), job.study)
        yield _Case(f"{what} a conduit", expected, " ".join(plant.standings))


def _audit(job: Job) -> Iterator[_Case]:
    audit = run_audit(job.study, load_reference())
    for section in audit.sections:
        new = [each.subject for each in section.discrepancies if not audit.reason(each)]
        got = f"new: {'; '.join(new[:5])}" if new else "no new discrepancy"
        source = _AUDITED.get(section.title, "The companion sources")
        yield _Case(f"{section.title}: {section.result}", "no new discrepancy", got, source)
