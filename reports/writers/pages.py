"""Web pages: single files that open offline."""

from collections.abc import Sequence
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2

from ...engine.evidence import evidence_warnings
from ...engine.findings import CATALOGUE, SEVERITIES, Finding
from ...engine.results import CheckedFile
from ...engine.study import Study
from .. import charts, findings, provenance
from ..conduits import check
from ..conduits.explanation import group_steps
from ..report import TONED_FIELDS, TONES, Report, counted, figure
from ..study import likelihood

MOST_CONDUITS = 20_000
MOST_FINDINGS_OF_A_KIND = 200
MOST_TABLE_ROWS = 2_000


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(Path(__file__).parent / "web")
    templates = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    templates.filters |= {"figure": figure, "counted": counted, "link": lambda path: quote(path, errors="replace")}
    templates.globals |= {"tones": TONES, "toned_fields": TONED_FIELDS, "most_rows": MOST_TABLE_ROWS}
    return templates


def _render(template: str, **values: Any) -> bytes:
    return _templates().get_template(template).render(**values).encode("utf-8", "replace")


def report_page(report: Report) -> bytes:
    return _render("report.html", title=report.title, report=report, provenance=provenance.table(report.provenance))


def index_page(folder: str, records: Sequence[dict[str, Any]], plant: dict[str, Any]) -> bytes:
    return _render(
        "index.html", title=f"Drop folder {folder}", records=records, plant=plant, looked=datetime.now().astimezone()
    )


def check_page(result: CheckedFile, study: Study, run: dict[str, Any]) -> bytes:
    kinds: dict[str, list[Finding]] = {}
    for each in result.findings:
        kinds.setdefault(each.code, []).append(each)
    ordered = sorted(kinds.values(), key=lambda found: (SEVERITIES.index(found[0].severity), -len(found)))
    maps = charts.group_maps(result, study)
    return _render(
        "check.html",
        title=Path(result.file).name,
        summary=result.summary(run["options"]["strict"]),
        tally=findings.tally(result),
        lines=[check.basis_line(result, study), *likelihood.evidence_lines(study), *evidence_warnings(study)],
        scope=study.pack.scope,
        kinds=[(CATALOGUE[found[0].code], found[:MOST_FINDINGS_OF_A_KIND], len(found)) for found in ordered],
        conduits=_conduit_data(result, study),
        charts=[charts.dispositions(result), *([maps] if maps.panels else []), *likelihood.pictures(study)],
        profile=findings.profile_tables(result),
        gaps=result.gaps,
        remarks=_remarks(result),
        columns=findings.columns_table(result),
        provenance=check.file_provenance(result, run),
    )


def _remarks(result: CheckedFile) -> list[tuple[str, list[str]]]:
    """Each text once, with its conduits, as a list often repeats a few."""
    places: dict[str, list[str]] = {}
    for each in result.remarks:
        places.setdefault(each.text, []).append(f"{result.conduits[each.record].conduit} ({each.cell})")
    return list(places.items())


def _conduit_data(result: CheckedFile, study: Study) -> dict[str, Any]:
    """Past the limit, those that need action come first."""
    urgency = {"hold": 0, "replace": 1, "accept": 2, "exempt": 3}
    ranks = [urgency[decision.disposition] for decision in result.decisions]
    shown = sorted(sorted(range(len(ranks)), key=ranks.__getitem__)[:MOST_CONDUITS])
    messages: dict[int, list[str]] = {index: [] for index in shown}
    for each in result.findings:
        if each.record in messages:
            messages[each.record].append(f"{each.cell}: {each.message}")
    distinct = {id(result.decisions[index]): result.decisions[index] for index in shown}
    numbers = {key: number for number, key in enumerate(distinct)}
    rows = []
    for index in shown:
        c, number = result.conduits[index], numbers[id(result.decisions[index])]
        values = [c.sheet, c.row, c.unit, c.conduit, c.voltage, c.diameter_in, c.length_ft, c.fill_percent, c.swbp]
        rows.append([*values, number, messages[index]])
    decisions = [
        [*list(check.outcome(each).values())[:5], [f"{step}: {text}" for step, text in group_steps(each, study)]]
        for each in distinct.values()
    ]
    return {"rows": rows, "decisions": decisions, "tones": TONES}
