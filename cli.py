"""The commands: parse options, read -> decide -> report, set the exit code.

Imports stand inside the commands, so that --help does not wait for pandas and scipy.
"""

import atexit
import functools
import gc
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
rules_app = typer.Typer(help="Read, copy and compare rule packs.", **PLAIN)
estimate_app = typer.Typer(help="The general estimators, for failures in time and on demand.", **PLAIN)
app.add_typer(rules_app, name="rules")
app.add_typer(estimate_app, name="estimate")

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


def command(group: typer.Typer, name: str | None = None) -> Callable[[Callable[..., int]], None]:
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

        group.command(name)(run)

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
    written = []
    try:
        # Saved first, so that a closed pipe cannot lose the files.
        if base:
            from .reports.outputs import save_report

            written = save_report(report, base)
    finally:
        terminal.show(report, output)
        if report.about:
            from .reports.findings import announce

            announce(report.about, output)
    _tell_written(written)
    return report.exit_code


def _tell_written(paths: list[Path]) -> None:
    for path in paths:
        terminal.tell(f"Wrote {path}")


def _write_new(contents: dict[Path, bytes]) -> int:
    from .reports.files import write_files

    for path, content in contents.items():
        if path.exists() and path.read_bytes() != content:
            raise UserError(f"{path}: exists already, and is left as it is. Choose another name.")
    write_files(contents)
    _tell_written(list(contents))
    return 0


def _xlsx(file: Path) -> Path:
    if file.suffix.lower() != ".xlsx":
        raise UserError(f"{file}: the name must end in .xlsx, or Excel will not open it.")
    return file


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
    from .reports.files import free_copy_path, making, write_files
    from .workbooks.annotate import annotated_copy

    with making(free_copy_path(base, ".xlsx")):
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

        gc.collect()  # see main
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
def template(file: Path, kind: Annotated[Kind, Option(help="What it will list.")] = "conduits") -> int:
    """Write a blank workbook with drop-downs."""
    from .workbooks.companions import FORMS
    from .workbooks.template import template_bytes

    return _write_new({_xlsx(file): template_bytes(FORMS[kind])})


@command(app)
def sample(file: Path, kind: Annotated[Kind, Option(help="Which sample.")] = "conduits") -> int:
    """Write a sample workbook: the 37 conduits of the report's Table 5-1."""
    from .workbooks.template import SAMPLES

    return _write_new({_xlsx(file): SAMPLES[kind].read_bytes()})


@command(app)
def explain(
    file: Annotated[Path | None, Argument(readable=False)] = None,
    conduit: Annotated[str | None, Option(metavar="ID", help="The conduit of FILE to explain.")] = None,
    unit: Annotated[str | None, Option(help="Its unit, where both have that id.")] = None,
    voltage: Annotated[str | None, Option(help="The voltage level, 1 to 5, in place of FILE.")] = None,
    diameter: Annotated[str | None, Option(help="In inches.")] = None,
    fill: Annotated[str | None, Option(help="In percent.")] = None,
    length: Annotated[str | None, Option(help="In feet.")] = None,
    damage: Annotated[str | None, Option(help="Whether pullby damage was found: yes or no.")] = None,
    pullby: Annotated[str | None, Option(help="Whether a pullby occurred: yes or no.")] = None,
    sheet: SheetName = None,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
) -> int:
    """Give one conduit's chain of reasons."""
    from .reports.explanation import report
    from .workbooks.one_conduit import from_file, from_options

    needed = {"voltage": voltage, "diameter_in": diameter, "fill_percent": fill, "length_ft": length}
    typed = {**needed, "damage": damage, "pullby": pullby}
    study = _study(rules, basis, evidence)
    if file and conduit and not any(typed.values()):
        return _show(report(*from_file(file, conduit, unit, sheet, study), study), output)
    if file or not all(needed.values()):
        raise UserError("Give either FILE --conduit ID, or all of --voltage, --diameter, --fill and --length.")
    return _show(report(from_options({"conduit": conduit or "typed", **typed}, study), [0], study), output)


@command(app)
def audit(
    as_printed: Annotated[bool, Option("--as-printed", help="Leave out the errata.")] = False,
    out: MaybeOut = None,
    output: Format = "text",
    rules: Rules = None,
) -> int:
    """Hold a rule pack against the report."""
    from .engine.audit import run_audit
    from .engine.study import Study
    from .reports.audit import report
    from .rules.pack import load_pack
    from .rules.reference import load_reference

    study = Study(load_pack(rules, errata=not as_printed))
    found = run_audit(study, load_reference(), as_printed)
    return _show(report(found, study, as_printed), output, out and out / "audit")


@command(rules_app)
def show(
    table: Annotated[str | None, Option(help="Only this table, such as 3-28.")] = None,
    output: Format = "text",
    rules: Rules = None,
) -> int:
    """Print the tables in the report's own arrangement."""
    from .reports import rule_packs
    from .rules.pack import load_pack

    return _show(rule_packs.show(load_pack(rules), table), output)


@command(rules_app)
def export(folder: Annotated[Path, Argument(metavar="DIR")], rules: Rules = None) -> int:
    """Copy a rule pack to edit."""
    from .rules.pack import load_pack, pack_files

    return _write_new({folder / name: content for name, content in pack_files(load_pack(rules).folder).items()})


@command(rules_app)
def diff(
    before: Annotated[Path, Argument(metavar="A", help="A pack's folder, or the word shipped.")],
    after: Annotated[Path, Argument(metavar="B", help="The same.")],
    output: Format = "text",
    basis: Basis = "printed",
) -> int:
    """Say which rules differ, and which regions change group or disposition."""
    from .reports import rule_packs

    folders = (None if str(path) == "shipped" and not path.exists() else path for path in (before, after))
    return _show(rule_packs.diff(*(_study(folder, basis, None) for folder in folders)), output)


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


@command(app)
def plan(
    file: File,
    limit: Annotated[float, Option(help="The damage fraction to show a group to be under.")] = 0.05,
    confidence: Annotated[float, Option(help="The confidence wanted in that.")] = 0.95,
    seed: Annotated[int, Option(help="Fixes the random list.")] = 1989,
    sheet: SheetName = None,
    out: MaybeOut = None,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
) -> int:
    """Advise what to inspect next. It changes no disposition."""
    from .engine.planning import Plan
    from .reports.plan import report
    from .workbooks.check import check_file
    from .workbooks.conduit_form import PLANNING

    study = _study(rules, basis, evidence)
    with terminal.progress() as step:
        step(f"Planning for {file}")
        advice = report(Plan(check_file(file, study, sheet=sheet, form=PLANNING), study, limit, confidence, seed))
    return _show(advice, output, out and out / f"{file.name}.plan")


def _add_companion(kind: str, summary: str) -> None:
    def assess(
        file: File,
        out: Out = RESULTS,
        sheet: SheetName = None,
        strict: Strict = False,
        output: Format = "text",
        rules: Rules = None,
    ) -> int:
        from .reports.companions import report
        from .rules.pack import load_pack
        from .workbooks.companions import assess_file

        pack = load_pack(rules)
        result = assess_file(file, kind, pack, sheet)
        # One workbook may list conduits too, and their results must stay.
        return _show(report(result, kind, pack, sheet, strict), output, out / f"{file.name}.{kind}")

    assess.__doc__ = summary
    command(app, kind)(assess)


_add_companion("circuits", "Give each circuit's probability of fire-induced spurious operation.")
_add_companion("tasks", "Give each task's human error probability.")


@command(estimate_app)
def update(
    prior: Annotated[str, Option(help="gamma:A,B, beta:A,B, lognormal:MEDIAN,EF, jeffreys or population:FILE.")],
    events: Annotated[int, Option(metavar="K", help="The failures seen.")],
    exposure: Annotated[float | None, Option(metavar="T", help="The time in which they were seen.")] = None,
    demands: Annotated[int | None, Option(metavar="N", help="The demands in which they were seen.")] = None,
    output: Format = "text",
) -> int:
    """Update a prior with one plant's evidence (A.6)."""
    from .engine.numeric.rates import Record
    from .reports import estimates
    from .workbooks.estimates import updated

    if (exposure is None) == (demands is None):
        raise UserError("Give exactly one of --exposure and --demands.")
    record = Record(events, exposure or demands or 0, on_demand=exposure is None)
    return _show(estimates.update(prior, record, *updated(prior, record)), output)


@command(estimate_app)
def combine(
    given: Annotated[list[str], Argument(metavar="ESTIMATE,SPREAD[,BIAS]... | FILE")],
    model: Literal["lognormal", "normal"] = "lognormal",
    output: Format = "text",
) -> int:
    """Combine several estimates of one true value (A.4.1).

    SPREAD is a range factor in the lognormal model, and a standard deviation in the normal.
    """
    from .reports import estimates
    from .workbooks.estimates import sources

    found, warnings = sources(given, "range_factor" if model == "lognormal" else "standard_deviation")
    return _show(estimates.combine(found, model, warnings), output)


@command(estimate_app)
def population(
    files: Annotated[list[Path], Argument(metavar="FILE...", readable=False)],
    family: Literal["lognormal", "gamma"] = "lognormal",
    median_range: Annotated[str | None, Option(metavar="LOW,HIGH", help="The hyperprior's medians.")] = None,
    error_factor_range: Annotated[str | None, Option(metavar="LOW,HIGH", help="Its error factors.")] = None,
    output: Format = "text",
) -> int:
    """Estimate plant-to-plant variability (A.3, A.4.2, A.5).

    Each row has a Plant, and either Failures with Exposure or Demands, or an Estimate with its Range Factor.
    """
    from .engine.numeric.population import Population
    from .reports import estimates
    from .workbooks.estimates import number_range, plants

    records, published, warnings = plants(files)
    found = Population(family, records, published, number_range(median_range), number_range(error_factor_range))
    return _show(estimates.population(found, warnings), output)


@command(estimate_app, "range")
def assessed_range(
    given: Annotated[list[str], Argument(metavar="ESTIMATE... | FILE")],
    sensitive_share: Annotated[float, Option(help="The share of piping that could start an accident.")] = 1.0,
    output: Format = "text",
) -> int:
    """Assess a range from a set of estimates, as WASH-1400 does."""
    from .reports import estimates
    from .workbooks.estimates import sources

    found, warnings = sources(given, None)
    return _show(estimates.assessed([each.estimate for each in found], sensitive_share, warnings), output)


@command(estimate_app)
def bounds(hits: Annotated[int, Option()], trials: Annotated[int, Option()], output: Format = "text") -> int:
    """Give the binomial bounds of your own test counts."""
    from .reports import estimates

    return _show(estimates.bounds(hits, trials), output)


@command(estimate_app)
def valve(
    hot_short: Annotated[str, Option(metavar="P", help="The probability of a hot short.")],
    both: Annotated[str, Option(metavar="P", help="That both coils are hit, given a short.")],
    mode_92_18: Annotated[str, Option(metavar="P", help="That the 92-18 failure mode occurs.")],
    output: Format = "text",
) -> int:
    """Run the motor-operated valve event tree. Each P is a probability, or hits/trials."""
    from .reports import estimates
    from .workbooks.estimates import ratio

    return _show(estimates.valve(*ratio(hot_short), ratio(both)[0], ratio(mode_92_18)[0]), output)


def main() -> None:
    # Millions of new cells hold no cycles, yet would set the collector off again and again.
    gc.set_threshold(5_000_000)
    atexit.register(gc.freeze)
    app(prog_name="pullby")
