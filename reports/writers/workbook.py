"""Writes tables as the sheets of a workbook. Text is always written as text, never as a formula."""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, count, islice
from typing import Any

from rustpy_xlsxwriter import Format, write_worksheets

from ..report import TONED_FIELDS, TONES, Table, figure

ROWS_PER_SHEET = 1_048_000
STREAM_FROM_ROWS = 5_000
SAMPLE_ROWS = 1_000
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
        for name, size, rows in _pages(table):
            # Streaming saves time and memory, but needs temporary files and drops the heights of merged rows.
            options["dedupe_strings"][name] = size < STREAM_FROM_ROWS
            sample = list(islice(rows, SAMPLE_ROWS))
            for option, value in _look(table, columns, sample).items():
                options[option][name] = value
            # With no row at all the writer would leave out the headings too.
            sheets.append((name, _records(columns, chain(sample or [[None] * len(columns)], rows))))
    output = io.BytesIO()
    settings: dict[str, Any] = dict(options)
    try:
        write_worksheets(list(sheets), output, **settings)
    except BaseException as error:
        # The writer panics when the disk with the temporary folder is full, and a panic is no Exception.
        if type(error).__name__ == "PanicException":
            raise OSError(f"the workbook writer failed, as it does when the disk is full: {error}") from None
        raise
    return output.getvalue()


def _records(columns: list[str], rows: Iterable[Any]) -> Iterator[dict[str, Any]]:
    return (dict(zip(columns, row, strict=True)) for row in rows)


def _pages(table: Table) -> Iterator[tuple[str, int, Iterator[Any]]]:
    """A table longer than a sheet goes on to 'Findings 2'."""
    rows = list(table.rows)
    for page, start in zip(count(1), range(0, max(len(rows), 1), ROWS_PER_SHEET)):
        name = table.title[:28] if page == 1 else f"{table.title[:28]} {page}"
        yield name, len(rows), islice(rows, start, start + ROWS_PER_SHEET)


def _look(table: Table, columns: list[str], sample: list[Any]) -> dict[str, Any]:
    # A long list gets no cell formats: they slow the writing, and wrapping would make it too tall to scroll.
    short, top = len(sample) < SAMPLE_ROWS, len(table.notes) + 1 if table.notes else 0
    widths, formats, lines = [], {}, {top: 2}
    for index, name in enumerate(columns):
        values = [row[index] for row in sample]
        sizes = [len(figure(value)) for value in values]
        widths.append(min(max(max(sizes, default=0) * 1.1 + 3, max(map(len, name.split() or [""])) + 5), WIDEST))
        if not short:
            continue
        formats[name] = Format().set_align("left").set_align("top")
        if max(sizes, default=0) > WIDEST:
            formats[name].set_text_wrap()
            for row, size in enumerate(sizes, top + 1):
                lines[row] = max(lines.get(row, 1), 1 + size // WIDEST)
        elif name not in table.carried and any(isinstance(each, float) and each != round(each, 6) for each in values):
            formats[name].set_num_format("[=0]0;[<0.0001]0.0E+00;0.0000")
    last = max(len(columns) - 1, 1)
    lines |= {row: 1 + int(len(text) / sum(widths)) for row, text in enumerate(table.notes)}
    note = Format().set_text_wrap().set_align("top")
    return {
        "column_widths": widths,
        "column_formats": formats,
        "header_row": top,
        "header_format": Format().set_bold().set_text_wrap().set_background_color("#1F3A5F").set_font_color("white"),
        "merge_ranges": [(row, 0, row, last, text, note) for row, text in enumerate(table.notes)],
        "row_heights": {row: min(15 * number + 2, 400) for row, number in lines.items()},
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
