"""Web pages: single files that open offline."""

import io
from collections.abc import Sequence
from datetime import datetime
from functools import cache, lru_cache, partial
from html import escape
from itertools import islice
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
from markupsafe import Markup

from .. import provenance
from ..report import TONED_FIELDS, TONES, Report, Table, counted, figure

MOST_TABLE_ROWS = 2_000
MOST_TO_REPLACE = 10_000
_AS_READ = ("diameter_in", "length_ft", "fill_percent", "feet")  # never rounded


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(Path(__file__).parent / "web")
    templates = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    templates.filters["rows"] = _rows
    templates.filters |= {"figure": figure, "counted": counted, "link": lambda path: quote(path, errors="replace")}
    templates.globals |= {"tones": TONES, "most_to_replace": MOST_TO_REPLACE, "most_rows": MOST_TABLE_ROWS}
    return templates


def _rows(table: Table, most: int) -> Markup:
    """A table's body. A template takes ten times as long over thousands of rows."""

    def cell(toned: bool, own: bool, value: Any) -> str:
        text = escape(f"{value:.10g}" if own and isinstance(value, float) else figure(value))
        if toned and value:
            return f'<td><span class="badge {TONES.get(value, "plain")}">{text}</span></td>'
        if type(value) in (int, float):
            return f'<td class="number">{text}</td>'
        return f'<td class="long">{text}</td>' if len(text) > 20 else f"<td>{text}</td>"

    kinds = [(name in TONED_FIELDS, name in _AS_READ) for name in table.fields] + [(False, True)] * len(table.carried)
    columns = (
        map(lru_cache(maxsize=None, typed=True)(partial(cell, *kind)), values)
        for kind, values in zip(kinds, zip(*islice(table.rows, most), strict=True), strict=False)
    )
    return Markup("".join([f"<tr>{''.join(cells)}</tr>\n" for cells in zip(*columns, strict=True)]))


def render(template: str, **values: Any) -> bytes:
    page = io.BytesIO()
    _templates().get_template(template).stream(**values).dump(page, "utf-8", "replace")
    return page.getvalue()


def report_page(report: Report) -> bytes:
    return render("report.html", title=report.title, report=report, provenance=provenance.table(report.provenance))


def index_page(folder: str, records: Sequence[dict[str, Any]], plant: dict[str, Any]) -> bytes:
    return render(
        "index.html", title=f"Drop folder {folder}", records=records, plant=plant, looked=datetime.now().astimezone()
    )
