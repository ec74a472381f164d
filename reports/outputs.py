"""The files that a command leaves in its results folder."""

from collections.abc import Callable
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Any

from ..engine.findings import Finding
from ..engine.register.model import Register
from . import provenance
from .conduits import check, register
from .conduits.page import conduit_page
from .conduits.shown import Shown
from .report import Paper, Report, Table
from .writers import pages
from .writers.files import caution, publish, withdraw, write_files
from .writers.names import INDEX, REPORT, RESULTS
from .writers.paths import real_path
from .writers.workbook import workbook_bytes


def save_refusal(refusal: Finding, base: Path, out: Path | None = None) -> list[Path]:
    """A note that says why there are no results. With `out`, earlier ones are kept in its history."""
    if refusal.code == "file-in-use":
        return caution(base, f"{refusal.message} [{refusal.code}]")
    return withdraw(base, f"It was refused. {refusal.message} [{refusal.code}]", out)


def makers(shown: Shown) -> dict[str, Callable[[], bytes]]:
    """The results workbook and the web report, by suffix. Each is made once, however often it is asked for."""
    result = shown.result

    def workbook() -> bytes:
        return workbook_bytes(
            register.tables(result, shown) if isinstance(result, Register) else check.tables(shown), shown.paper
        )

    return {RESULTS: cache(workbook), REPORT: cache(lambda: conduit_page(shown))}


def save_index(folder: Path, out: Path, records: list[dict[str, Any]], plant: dict[str, Any]) -> None:
    write_files({out / INDEX: pages.index_page(real_path(folder).name, records, plant)})


def save_report(report: Report, base: Path) -> list[Path]:
    if report.about and report.about.refusal:
        return save_refusal(report.about.refusal, base) if Path(report.about.file).exists() else []
    lines = [report.title, *report.lines, *(f"Warning: {warning}" for warning in report.warnings)]
    summary = Table("Summary", ["summary"], [[line.encode(errors="replace").decode()] for line in lines])
    tables = [summary, *report.tables, provenance.table(report.provenance)]
    paper = Paper(report.title, datetime.now().astimezone().strftime("%Y-%m-%d"))
    return publish(base, {RESULTS: lambda: workbook_bytes(tables, paper), REPORT: lambda: pages.report_page(report)})
