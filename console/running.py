"""What every command does before and after its own work."""

import functools
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import typer

from ..reports.report import Report
from ..reports.writers import terminal
from ..reports.writers.paths import long_path
from ..rules.errors import UserError

_BLOCKED = (
    "Windows would not load one of pullby's libraries. Smart App Control, or a policy of your organisation, may block "
    "them, as they are not signed. Ask your IT staff to allow the folder that pullby is in."
)


def with_exit_code(function: Callable[..., int]) -> Callable[..., None]:
    """A command returns its exit code. A user's fault becomes a message and exit code 2."""

    @functools.wraps(function)
    def run(**options: Any) -> None:
        terminal.prepare(options.get("output", "text"))
        if options.get("output") == "excel-csv":
            options["output"] = "csv"
        try:
            code = function(**options)
        except UserError as error:
            terminal.tell(f"Error: {error}")
            code = 2
        except ImportError as error:
            if "DLL load failed" not in str(error):
                raise
            terminal.tell(f"Error: {_BLOCKED}")
            code = 2
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            code = 2
        except OSError as error:
            terminal.tell(f"Error: {error.filename or 'output'}: {error.strerror or error}.")
            code = 2
        raise typer.Exit(code)

    return run


def show(report: Report, output: str, base: Path | None = None) -> int:
    written = []
    try:
        # Saved first, so that a closed pipe cannot lose the files.
        if base:
            from ..reports.outputs import save_report

            written = save_report(report, base)
    finally:
        terminal.show(report, output)
        if report.about:
            from ..reports.findings import announce

            announce(report.about, output)
    terminal.tell_written(written)
    return report.exit_code


def refuse_existing(path: Path) -> None:
    if long_path(path).exists():
        raise UserError(f"{path}: exists already, and is left as it is. Choose another name.")


def write_new(contents: dict[Path, bytes]) -> int:
    from ..reports.writers.files import write_files

    for path, content in contents.items():
        if long_path(path).exists() and long_path(path).read_bytes() != content:
            refuse_existing(path)
    write_files(contents)
    terminal.tell_written(list(contents))
    return 0


def named_for_excel(file: Path, suffix: str = ".xlsx") -> Path:
    if file.suffix.lower() != suffix:
        raise UserError(f"{file}: the name must end in {suffix}, or Excel will not open it.")
    return file
