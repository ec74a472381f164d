"""A file's findings, for every command that reads a workbook."""

from collections.abc import Iterator
from typing import Any

from ..engine.catalogue import PROFILE_ADVICE, SEVERITIES
from ..engine.findings import Finding
from ..engine.results import FileResult, Mapped, SetAside
from .causes import Cause, causes, to_draft_a_profile
from .report import Table, counted
from .writers.terminal import say, tell, wrapped

ON_SCREEN = 3  # of each cause


def fields(noun: str) -> tuple[str, ...]:
    return "code", "severity", "sheet", "cell", noun, "value", "message"


def by_severity(found: Finding) -> int:
    return SEVERITIES.index(found.severity)


def table(result: FileResult, noun: str) -> Table:
    ordered = sorted(result.findings, key=by_severity)
    return Table("Findings", fields(noun), [each[:7] for each in ordered], on_screen=False)


def columns_table(result: FileResult) -> Table:
    return Table("Columns", ("sheet", "cell", "heading", "taken_for"), result.columns, on_screen=False)


def profile_tables(result: FileResult) -> list[Table]:
    """What the profile did to this file, if anything."""
    tables = [
        Table("Profile", Mapped._fields, result.mapped, on_screen=False),
        Table("Set aside", SetAside._fields, result.set_aside, on_screen=False),
    ]
    return [each for each in tables if each.rows]


def data(result: FileResult, noun: str) -> dict[str, Any]:
    names = fields(noun)
    return {
        "findings": [dict(zip(names, each, strict=False)) for each in result.findings],
        "columns": [use._asdict() for use in result.columns],
        "profile": [each._asdict() for each in result.mapped],
        "set_aside": [each._asdict() for each in result.set_aside],
    }


def errors_by_row(result: FileResult) -> dict[int, str]:
    """Why each held row is held."""
    messages: dict[int, str] = {}
    for each in result.findings:
        if each.severity == "error" and each.record is not None:
            place = each.place if each.file else each.cell
            text = each.cause
            text = text if text.startswith(f"{each.place} ") else f"{place}: {text}"
            messages[each.record] = f"{messages.get(each.record, '')} {text}".lstrip()[:2000]
    return messages


def tally(result: FileResult) -> str:
    return f"{counted(result.severities['error'], 'error')}, {counted(result.severities['warning'], 'warning')}"


def announce(result: FileResult, output_format: str) -> None:
    """JSON holds the findings itself. CSV cannot, so they go to standard error."""
    if result.refusal:
        tell(f"{result.file}: REFUSED. {result.refusal.message} [{result.refusal.code}]")
        if PROFILE_ADVICE in result.refusal.advice:
            tell(to_draft_a_profile(result.file))
    elif result.findings and output_format == "text":
        say(["", *_lines(result)])
    elif result.findings and output_format == "csv":
        for line in (f"{result.file}: {tally(result)}", *_lines(result)):
            tell(line)


def _lines(result: FileResult) -> Iterator[str]:
    found = causes(result, ON_SCREEN)
    for cause in found:
        if cause.severity != "info":
            yield from _cause_lines(cause)
    if notes := [f"{each.title} [{each.code}]" for each in found if each.severity == "info"]:
        yield from wrapped(f"Notes that need no action, in the results: {'; '.join(notes)}", "  ")


def _cause_lines(cause: Cause) -> Iterator[str]:
    yield f"  {cause.severity}: {cause.title} ({cause.total:,}) [{cause.code}]"
    for each in cause.cases:
        where = " ".join(filter(None, (each.place, f"({each.subject})" if each.subject else "")))
        question = f" Question {each.question}." if each.question else ""
        yield from wrapped(f"{f'{where}: ' if where else ''}{each.found}{question}", "    ")
    if cause.total > len(cause.cases):
        yield f"    ... and {cause.total - len(cause.cases):,} more, in the results workbook."
    if cause.remedy:
        yield from wrapped(f"What to do: {cause.remedy}", "    ")
