"""The files that a command leaves in its results folder."""

from pathlib import Path
from typing import Any

from ..engine.findings import Finding
from ..engine.register.model import Register
from ..engine.results import CheckedFile
from ..engine.study import Study
from . import provenance
from .conduits import check, register
from .report import Report, Table
from .writers import pages
from .writers.files import publish, withdraw, write_files
from .writers.names import INDEX, REGISTER, REPORT, RESULTS
from .writers.workbook import workbook_bytes


def _refused(refusal: Finding, base: Path, out: Path | None = None) -> list[Path]:
    return withdraw(base, f"It was refused. {refusal.message} [{refusal.code}]", out)


def save_check(
    result: CheckedFile, study: Study, run: dict[str, Any], base: Path, out: Path | None = None
) -> list[Path]:
    """The results workbook and the web report, or a note that says why there are none."""
    if result.refusal:
        return _refused(result.refusal, base, out)
    makers = {
        RESULTS: lambda: check.results_workbook(result, study, run),
        REPORT: lambda: pages.check_page(result, study, run),
    }
    return publish(base, makers, out)


def save_register(plant: Register, study: Study, run: dict[str, Any], out: Path, history: bool = False) -> list[Path]:
    makers = {
        RESULTS: lambda: workbook_bytes(register.tables(plant, study, run)),
        REPORT: lambda: pages.check_page(plant, study, run),
    }
    return publish(out / REGISTER, makers, out if history else None)


def save_index(folder: Path, out: Path, records: list[dict[str, Any]], plant: dict[str, Any]) -> None:
    write_files({out / INDEX: pages.index_page(folder.resolve().name, records, plant)})


def save_report(report: Report, base: Path) -> list[Path]:
    if report.about and report.about.refusal:
        return _refused(report.about.refusal, base) if Path(report.about.file).exists() else []
    lines = [report.title, *report.lines, *(f"Warning: {warning}" for warning in report.warnings)]
    summary = Table("Summary", ["summary"], [[line.encode(errors="replace").decode()] for line in lines])
    tables = [summary, *report.tables, provenance.table(report.provenance)]
    return publish(base, {RESULTS: lambda: workbook_bytes(tables), REPORT: lambda: pages.report_page(report)})
