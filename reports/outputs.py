"""The files that a command leaves in its results folder."""

from pathlib import Path
from typing import Any

from ..engine.findings import Finding
from ..engine.results import CheckedFile
from ..engine.study import Study
from . import provenance
from .conduits import check
from .report import Report, Table
from .writers import pages
from .writers.files import publish, withdraw, write_files
from .writers.names import INDEX, REPORT, RESULTS
from .writers.workbook import workbook_bytes


def _refused(refusal: Finding, base: Path) -> list[Path]:
    return withdraw(base, f"It was refused. {refusal.message} [{refusal.code}]")


def save_check(result: CheckedFile, study: Study, run: dict[str, Any], base: Path) -> list[Path]:
    """The results workbook and the web report, or a note that says why there are none."""
    if result.refusal:
        return _refused(result.refusal, base)
    return publish(
        base,
        {
            RESULTS: lambda: check.results_workbook(result, study, run),
            REPORT: lambda: pages.check_page(result, study, run),
        },
    )


def save_index(folder: Path, out: Path, records: list[dict[str, Any]]) -> None:
    write_files({out / INDEX: pages.index_page(folder.resolve().name, records)})


def save_report(report: Report, base: Path) -> list[Path]:
    if report.about and report.about.refusal:
        return _refused(report.about.refusal, base) if Path(report.about.file).exists() else []
    lines = [report.title, *report.lines, *(f"Warning: {warning}" for warning in report.warnings)]
    summary = Table("Summary", ["summary"], [[line.encode(errors="replace").decode()] for line in lines])
    tables = [summary, *report.tables, provenance.table(report.provenance)]
    return publish(base, {RESULTS: lambda: workbook_bytes(tables), REPORT: lambda: pages.report_page(report)})
