"""Writes tables as the sheets of a workbook. Text is always written as text, never as a formula."""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, count, islice
from typing import Any

from rustpy_xlsxwriter import Format, write_worksheets

from .report import TONED_FIELDS, TONES, Table, figure

ROWS_PER_SHEET = 1_048_000
WIDEST = 70
_COLOURS = {
    "bad": ("#FADBD8", "#922B21"),
    "good": ("#D5F0DC", "#145A32"),
    "doubt": ("#FDEBC0", "#7A4B00"),
    "plain": ("#E5E8EB", "#39424C"),
}


def workbook_bytes(tables: Iterable[Table]) -> bytes:
    sheets = []
    options: dict[str, dict[str, Any]] = defaultdict(dict)
    for table in tables:
        columns = table.columns()
        for name, rows in _pages(table):
            sample = list(islice(rows, 300))
            for option, value in _look(table, columns, sample).items():
                options[option][name] = value
            # With no row at all the writer would leave out the headings too.
            sheets.append((name, _records(columns, chain(sample or [[None] * len(columns)], rows))))
    output = io.BytesIO()
    settings: dict[str, Any] = dict(options)
    write_worksheets(list(sheets), output, **settings)
    return output.getvalue()


def _records(columns: list[str], rows: Iterable[Any]) -> Iterator[dict[str, Any]]:
    return (dict(zip(columns, row, strict=True)) for row in rows)


def _pages(table: Table) -> Iterator[tuple[str, Iterator[Any]]]:
    """A table longer than a sheet goes on to 'Findings 2'."""
    rows = table.rows if isinstance(table.rows, list) else list(table.rows)
    for page, start in zip(count(1), range(0, max(len(rows), 1), ROWS_PER_SHEET)):
        yield table.title[:28] + f" {page}" * (page > 1), islice(rows, start, start + ROWS_PER_SHEET)


def _look(table: Table, columns: list[str], sample: list[Any]) -> dict[str, Any]:
    widths, formats = [], {}
    for index, name in enumerate(columns):
        values = [row[index] for row in sample]
        longest = max((len(figure(value)) for value in values), default=0)
        widths.append(min(max(longest + 2, max(map(len, name.split() or [""])) + 5, 9), WIDEST))
        # Wrapping would make a long list too tall to scroll through.
        if longest > WIDEST and len(sample) < 300:
            formats[name] = Format().set_text_wrap().set_align("top")
        elif any(isinstance(value, float) and value != round(value, 6) for value in values):
            formats[name] = Format().set_num_format("[<0.0001]0.0E+00;0.0000")
    top = len(table.notes) + bool(table.notes)
    last = max(len(columns) - 1, 1)
    per_line = max(sum(widths), 40) * 0.95
    note = Format().set_text_wrap().set_align("top")
    return {
        "column_widths": widths,
        "column_formats": formats,
        "header_row": top,
        "header_format": Format().set_bold().set_text_wrap().set_background_color("#1F3A5F").set_font_color("white"),
        "merge_ranges": [(row, 0, row, last, text, note) for row, text in enumerate(table.notes)],
        "row_heights": {top: 32, **{row: 15 * (1 + len(text) // per_line) + 3 for row, text in enumerate(table.notes)}},
        "freeze_panes": {"row": top + 1, "col": 0},
        "autofilter": True,
        "conditional_formats": {
            column: _colour_rules() for name, column in zip(table.fields, columns, strict=False) if name in TONED_FIELDS
        },
        "page_setup": {"landscape": True, "fit_to_pages": (1, 0), "repeat_rows": top, "footer": "&L&A&RPage &P of &N"},
    }


def _colour_rules() -> list[dict[str, Any]]:
    return [
        {
            "type": "text",
            "criteria": "begins_with",
            "value": word,
            "format": Format().set_background_color(_COLOURS[tone][0]).set_font_color(_COLOURS[tone][1]),
        }
        for word, tone in TONES.items()
    ]
