"""Text, JSON and CSV on standard output; progress and messages on standard error."""

import csv
import io
import json
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..report import FORMAT_VERSION, Report, Table, figure
from .paths import is_too_long_for_excel

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_BEFORE_COMMAND = re.compile(r"(?<=:) (?=pullby [a-z]+ )")


def printable(text: str) -> str:
    """Users' text must not move the cursor, change colours or forge a line."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def prepare(output_format: str) -> None:
    """A Windows pipe has a code page that cannot hold every character. Excel knows UTF-8 only by its mark."""
    encoding = {"text": None, "excel-csv": "utf-8-sig"}.get(output_format, "utf-8")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=encoding if stream is sys.stdout else None, errors="backslashreplace")


def say(lines: Iterable[str]) -> None:
    for line in lines:
        print(printable(line))
    sys.stdout.flush()


def tell(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)


def close_with(lines: Iterable[str], output_format: str) -> None:
    """A command's last words. Standard output is kept for JSON and CSV."""
    if output_format == "text":
        say(["", *(part for line in lines for part in wrapped(line))])
    else:
        for line in lines:
            tell(line)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A spinner that names the current step on a terminal, and nothing in a pipe."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("", spinner="line") as status:
        yield lambda step: status.update(Text(printable(step)))


def wrapped(text: str, indent: str = "") -> list[str]:
    """Only a terminal is wrapped for, so that a pipe keeps one message to a line."""
    if not sys.stdout.isatty():
        return [indent + text]
    return fitted(indent + text, hanging=indent + "  " if indent else "")


def fitted(text: str, most: int = sys.maxsize, hanging: str = "") -> list[str]:
    """The text in lines that fit the terminal. A command gets a line to itself, unbroken, so that it can be pasted."""
    if sys.stdout.isatty():
        most = min(most, max(shutil.get_terminal_size().columns - 1, 40))
    words, *commands = _BEFORE_COMMAND.split(text, maxsplit=1)
    lines = textwrap.wrap(words, most, subsequent_indent=hanging, break_long_words=False, break_on_hyphens=False)
    return [*(lines or [""]), *((hanging or "  ") + command for command in commands)]


def table_lines(table: Table) -> list[str]:
    rows = list(table.rows)
    texts = [table.columns(), *([printable(figure(value)) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    lines = [table.title, *(line for note in table.notes for line in wrapped(note, "  "))]
    if not rows:
        return [*lines, "  None."]
    if max(widths) > 60:
        # Sentences do not fit in columns: each row gets a line of its own words.
        for row in texts[1:]:
            lines += wrapped("  ".join(filter(None, row)), "  ")
        return lines
    right = [any(type(row[column]) in (int, float) for row in rows) for column in range(len(widths))]
    for row in texts:
        cells = zip(row, widths, right, strict=True)
        lines.append(("  " + "  ".join(c.rjust(w) if r else c.ljust(w) for c, w, r in cells)).rstrip())
    return lines


def print_json(data: dict[str, Any], provenance: dict[str, Any], indent: int | None = 2) -> None:
    print(json.dumps({"format_version": FORMAT_VERSION, **data, "provenance": provenance}, indent=indent))


def _csv_cell(value: Any) -> Any:
    if isinstance(value, str):
        # The apostrophe keeps a spreadsheet from running the text as a formula.
        text = value if value.isprintable() else "\n".join(map(printable, value.split("\n")))
        return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value


def print_csv(table: Table) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(map(_csv_cell, table.columns(readable=False)))
    writer.writerows(map(_csv_cell, row) for row in table.rows)


def show(report: Report, output_format: str) -> None:
    for warning in report.warnings:
        tell(f"Warning: {warning}")
    if output_format == "json":
        print_json({**report.data, "warnings": list(report.warnings)}, report.provenance)
    elif output_format == "csv":
        print_csv(report.csv)
    elif not (report.about and report.about.refusal):
        say([report.title, *(part for line in report.lines for part in wrapped(line, "  "))])
        for table in report.tables:
            if table.on_screen:
                say(["", *table_lines(table)])


def tell_written(paths: list[Path]) -> None:
    for path in paths:
        advice = " Excel cannot open so long a path: copy it to a shorter one." if is_too_long_for_excel(path) else ""
        tell(f"Wrote {path}{advice}")
