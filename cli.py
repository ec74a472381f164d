"""The commands: parse options, read -> decide -> report, set the exit code.

Imports stand inside the commands, so that --help does not wait for pandas and scipy.
"""

import functools
import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer
from typer import Argument, Option

from . import __version__
from .reports import terminal
from .rules.errors import UserError

if TYPE_CHECKING:
    from .engine.results import CheckedFile
    from .engine.study import Study
    from .reports.report import Report

PLAIN: dict[str, Any] = {"no_args_is_help": True, "rich_markup_mode": None}
app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, **PLAIN)

RESULTS = Path("pullby-results")
Format = Annotated[Literal["text", "json", "csv"], Option("--format", help="What to print.")]
Rules = Annotated[Path | None, Option(metavar="DIR", help="A rule pack to use in place of the shipped one.")]
Basis = Annotated[Literal["printed", "elicited"], Option(help="Where the experts' priors come from.")]
Evidence = Annotated[Path | None, Option(metavar="FILE", help="Inspection results to add to Table 5-1.")]
SheetName = Annotated[str | None, Option(metavar="NAME", help="Read only this sheet.")]
Strict = Annotated[bool, Option("--strict", help="Warnings fail too.")]
Out = Annotated[Path, Option(metavar="DIR", help="The folder for the results.")]
MaybeOut = Annotated[Path | None, Option(metavar="DIR", help="Also write a workbook and a web page into this folder.")]
# The reader says what is wrong with a file, so that one bad file does not stop the others.
File = Annotated[Path, Argument(readable=False)]
Kind = Literal["conduits", "circuits", "tasks"]


def command(group: typer.Typer) -> Callable[[Callable[..., int]], None]:
    """Registers a function that returns its exit code. A user's fault becomes a message and exit code 2."""

    def register(function: Callable[..., int]) -> None:
        @functools.wraps(function)
        def run(**options: Any) -> None:
            terminal.prepare(options.get("output", "text") != "text")
            try:
                code = function(**options)
            except UserError as error:
                terminal.tell(f"Error: {error}")
                code = 2
            except BrokenPipeError:
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                code = 2
            except OSError as error:
                terminal.tell(f"Error: {error.filename or 'output'}: {error.strerror or error}.")
                code = 2
            raise typer.Exit(code)

        group.command()(run)

    return register


def _study(rules: Path | None, basis: str, evidence: Path | None) -> "Study":
    from .engine.study import Study
    from .rules.pack import load_pack

    study = Study(load_pack(rules), basis)
    if evidence is None:
        return study
    from .workbooks.evidence import read_evidence

    return Study(study.pack, basis, read_evidence(evidence, study))


def _show(report: "Report", output: str, base: Path | None = None) -> int:
    terminal.show(report, output)
    if base:
        from .reports.outputs import save_report

        _tell_written(save_report(report, base))
    return report.exit_code


def _tell_written(paths: list[Path]) -> None:
    for path in paths:
        terminal.tell(f"Wrote {path}")


def _write_new(contents: dict[Path, bytes]) -> int:
    from .reports.files import write_files

    for path in contents:
        if path.exists():
            raise UserError(f"{path}: exists already, and is left as it is. Choose another name.")
    write_files(contents)
    _tell_written(list(contents))
    return 0


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"pullby {__version__}")
        raise typer.Exit


@app.callback()
def pullby(
    version: Annotated[bool, Option("--version", callback=_print_version, is_eager=True, help="Print it.")] = False,
) -> None:
    """Decide conduits by the 1989 Watts Bar cable pullby damage study.

    Exit codes: 0 no error finding; 1 at least one; 2 a file could not be used, or the call was wrong.
    """


@command(app)
def check(
    paths: Annotated[list[Path], Argument(metavar="PATH...", readable=False, help="Workbooks, or folders of them.")],
    out: Out = RESULTS,
    sheet: SheetName = None,
    strict: Strict = False,
    annotate: Annotated[bool, Option("--annotate", help="Also write a copy with the faulty cells marked.")] = False,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
) -> int:
    """Validate workbooks and decide every conduit."""
    from .reports import check as results_of
    from .reports import provenance
    from .reports.outputs import save_check
    from .workbooks.check import check_file
    from .workbooks.inputs import gather

    study = _study(rules, basis, evidence)
    run = provenance.of_study(study, sheet=sheet, strict=strict)
    results, code = [], 0
    for path, base in gather(paths, out).items():
        written, failure = [], None
        with terminal.progress() as step:
            step(f"Checking {path}")
            result = check_file(path, study, sheet=sheet)
            step(f"Writing the results of {path}")
            try:
                written += save_check(result, study, run, base) if path.exists() else []
                written += _annotate(result, base) if annotate and not result.refusal else []
            except UserError as error:
                failure = error
        results_of.announce(result, study, strict, output)
        _tell_written(written)
        if failure:
            terminal.tell(f"Error: {failure}")
        code = max(code, 2 if failure else result.exit_code(strict))
        results += [result] * (output != "text")
    results_of.conclude(results, study, run, output)
    return code


def _annotate(result: "CheckedFile", base: Path) -> list[Path]:
    from .reports.files import free_copy_path, write_files
    from .workbooks.annotate import annotated_copy

    content, extension = annotated_copy(result)
    path = free_copy_path(base, extension)
    write_files({path: content})
    return [path]


class _Checker:
    """Does for a drop folder what `check` does."""

    tell = staticmethod(terminal.tell)

    def __init__(self, rules: Path | None, basis: str, evidence: Path | None, sheet: str | None, strict: bool) -> None:
        self._sources, self._sheet, self._strict = (rules, basis, evidence), sheet, strict
        self._stamp: object = None
        self.refresh()

    def refresh(self) -> dict[str, Any]:
        from .reports import provenance
        from .rules.pack import SHIPPED
        from .workbooks.drop_folder import signature

        rules, _, evidence = self._sources
        stamp = [signature(path) for path in (*sorted((rules or SHIPPED).glob("*.csv")), *filter(None, [evidence]))]
        if stamp != self._stamp:
            self._study, self._stamp = _study(*self._sources), stamp
            self._run = provenance.of_study(self._study, sheet=self._sheet, strict=self._strict)
        return {name: value for name, value in self._run.items() if name not in ("scope", "policy_engine")}

    def check(self, path: Path, data: bytes) -> "CheckedFile":
        from .workbooks.check import check_file

        return check_file(path, self._study, sheet=self._sheet, data=data)

    def save(self, result: "CheckedFile", base: Path) -> dict[str, Any]:
        from .reports.check import log_entry
        from .reports.outputs import save_check

        return {**log_entry(result, self._strict), "outputs": save_check(result, self._study, self._run, base)}

    def write_index(self, folder: Path, out: Path, records: list[dict[str, Any]]) -> None:
        from .reports.outputs import save_index

        save_index(folder, out, records)


@command(app)
def watch(
    folder: Path,
    out: Annotated[Path | None, Option(metavar="DIR", help="[default: FOLDER/pullby-results]")] = None,
    once: Annotated[bool, Option("--once", help="Check what is there and stop, for schedulers.")] = False,
    poll: Annotated[bool, Option("--poll", help="Poll for changes, for network shares.")] = False,
    settle: Annotated[float, Option(min=0, max=3600, help="Seconds that a file must stay unchanged first.")] = 2.0,
    sheet: SheetName = None,
    strict: Strict = False,
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
) -> int:
    """Check whatever is dropped into a folder."""
    from .workbooks.drop_folder import DropFolder, claimed
    from .workbooks.watching import run_forever, run_once

    checker = _Checker(rules, basis, evidence, sheet, strict)
    with claimed(folder, out or folder / RESULTS) as results:
        drop = DropFolder(folder, results, checker, settle)
        if once:
            run_once(drop)
            for path in drop.waiting:
                terminal.tell(f"{path}: still being written, so not checked yet.")
            terminal.tell(f"The results are in {results}")
            return drop.exit_code()
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            terminal.tell(f"Watching {folder}. The results go to {results}. Press Ctrl+C to stop.")
            run_forever(drop, poll)
        except KeyboardInterrupt:
            terminal.tell("Stopped.")
    return 0


@command(app)
def template(file: Path) -> int:
    """Write a blank workbook with drop-downs."""
    from .workbooks.conduit_form import CONDUITS
    from .workbooks.template import template_bytes

    if file.suffix.lower() != ".xlsx":
        raise UserError(f"{file}: the name must end in .xlsx, or Excel will not open it.")
    return _write_new({file: template_bytes(CONDUITS)})


@command(app)
def likelihood(
    sensitivity: Annotated[bool, Option("--sensitivity", help="Show what other assumptions would change.")] = False,
    out: MaybeOut = None,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
) -> int:
    """Compute each group's likelihood of damage."""
    from .reports.likelihood import report

    return _show(report(_study(rules, basis, evidence), sensitivity), output, out and out / "likelihood")


def main() -> None:
    app(prog_name="pullby")
