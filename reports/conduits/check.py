"""The results of `check`: terminal summary, JSON, CSV and the results workbook."""

from collections.abc import Iterator
from itertools import compress
from operator import attrgetter
from typing import Any

from ...engine.conduit import Decision
from ...engine.evidence import evidence_warnings
from ...engine.results import CheckedFile
from ...engine.study import Study
from ...rules.layout import DISPOSITIONS
from .. import findings, provenance
from ..report import Table, counted, heading
from ..study import likelihood
from ..writers import terminal
from ..writers.workbook import workbook_bytes

# The order and names are a contract: add at the end.
FIELDS = (
    *("file", "sheet", "row", "unit", "conduit", "voltage", "diameter_in", "length_ft", "fill_percent"),
    *("group", "likelihood", "category", "disposition", "sort_rule", "policy_rule", "swbp"),
    *("category_rule", "duplicate_of", "cables", "recorded_group", "damage", "pullby", "as_built_swbp"),
)
REMARK_FIELDS = ("unit", "conduit", "disposition", "sheet", "cell", "heading", "text")
_DECIDED = ("group", "likelihood", "category", "disposition", "sort_rule", "policy_rule", "category_rule")


def outcome(decision: Decision) -> dict[str, str | None]:
    rules = decision.sort_rule, decision.ruling.rule, next(iter(decision.ruling.category_rules), None)
    words = decision.group.letter if decision.group else None, decision.likelihood, decision.category
    return dict(
        zip(_DECIDED, (*words, decision.disposition, *(rule.id if rule else None for rule in rules)), strict=True)
    )


def conduit_columns(result: CheckedFile) -> dict[str, list[Any]]:
    """The values of FIELDS, a column at a time, which is several times faster than a row at a time."""
    keys = list(map(id, result.decisions))
    outcomes = {key: outcome(each) for key, each in dict(zip(keys, result.decisions, strict=True)).items()}
    columns: dict[str, list[Any]] = {"file": [result.file] * len(keys)}
    for name in FIELDS[1:]:
        if name in _DECIDED:
            columns[name] = list(map({key: each[name] for key, each in outcomes.items()}.get, keys))
        else:
            columns[name] = list(map(attrgetter(name), result.conduits))
    return columns


def conduit_rows(result: CheckedFile) -> Iterator[tuple[Any, ...]]:
    return zip(*conduit_columns(result).values(), strict=True)


def headline(result: CheckedFile) -> str:
    summary = result.summary()
    parts = [f"{summary['replace']:,} to replace ({result.feet('replace'):,.0f} ft)", f"{summary['accept']:,} accepted"]
    parts += [f"{summary['exempt']:,} exempt", f"{summary['hold']:,} on hold"]
    repeats = f" Counted once: {counted(summary['duplicates'], 'repeated row')}." if summary["duplicates"] else ""
    if result.set_aside:
        repeats += f" Set aside as not conduits: {counted(len(result.set_aside), 'row')}."
    return f"{counted(summary['conduits'], 'conduit')}: {', '.join(parts)}.{repeats}"


def basis_line(result: CheckedFile, study: Study) -> str:
    return (
        f"The {study.on_other_basis.basis} basis would replace {result.replaced_on_other_basis:,} "
        f"of the {result.count('accept'):,} accepted conduits."
    )


def notes(result: CheckedFile, study: Study) -> Iterator[str]:
    """What a reader should know beside the totals."""
    if result.remarks:
        yield remarks_line(result)
    yield basis_line(result, study)
    yield from likelihood.evidence_lines(study)
    yield from evidence_warnings(study)


def totals_table(result: CheckedFile, *notes: str) -> Table:
    rows: list[Any] = [(total.voltage or None, total.group or None, *total[2:]) for total in result.totals]
    rows += [("Total", None, each, result.count(each), result.feet(each)) for each in DISPOSITIONS]
    return Table("Summary", ("voltage", "group", "disposition", "conduits", "feet"), rows, notes=notes)


def remarks_table(result: CheckedFile) -> Table:
    rows = [
        (result.conduits[at].unit, result.conduits[at].conduit, result.decisions[at].disposition, *rest[:4])
        for at, *rest in result.remarks
    ]
    return Table("Remarks", REMARK_FIELDS, rows)


def remarks_line(result: CheckedFile) -> str:
    return f"Read the {counted(len(result.remarks), 'remark')} on accepted and exempt conduits: the report lists them."


def summary_lines(result: CheckedFile, study: Study, strict: bool) -> Iterator[str]:
    yield f"{result.file}: {result.status(strict).upper()} ({findings.tally(result)})"
    yield from terminal.wrapped(headline(result), "  ")
    yield from terminal.wrapped(basis_line(result, study), "  ")
    if result.remarks:
        yield from terminal.wrapped(remarks_line(result), "  ")
    for sheet in dict.fromkeys(use.sheet for use in result.columns):
        uses = [
            f"{use.cell.rstrip('0123456789')} {use.heading}"
            + ("" if use.heading == use.taken_for else f" = {use.taken_for}")
            for use in result.columns
            if use.sheet == sheet
        ]
        yield from terminal.wrapped(f"Columns{f' of {sheet}' if sheet else ''}: {'; '.join(uses)}", "  ")
    yield from ["", *terminal.table_lines(totals_table(result))[1:]]


def announce(result: CheckedFile, study: Study, strict: bool, output_format: str) -> None:
    """What is said as soon as a file is done."""
    if output_format == "text" and not result.refusal:
        terminal.say(summary_lines(result, study, strict))
    findings.announce(result, output_format)


def conclude(results: list[CheckedFile], study: Study, run: dict[str, Any], output_format: str) -> None:
    """What is said once all files are done."""
    if output_format == "json":
        _print_json(results, study, run)
    elif output_format == "csv":
        _print_csv(results)
    for line in likelihood.evidence_lines(study):
        terminal.say([line]) if output_format == "text" else terminal.tell(line)
    for warning in evidence_warnings(study):
        terminal.tell(f"Warning: {warning}")


def log_entry(result: CheckedFile, strict: bool) -> dict[str, Any]:
    summary = {name: value for name, value in result.summary(strict).items() if name != "groups"}
    message = result.refusal.message if result.refusal else f"{headline(result)} {findings.tally(result)}."
    return {"status": summary.pop("status"), "message": message, "summary": summary}


def file_provenance(result: CheckedFile, run: dict[str, Any]) -> Table:
    return provenance.table(provenance.of_file(result) | run)


def results_workbook(result: CheckedFile, study: Study, run: dict[str, Any]) -> bytes:
    held = findings.errors_by_row(result)
    # The id and the decision come first, and an optional column that is empty throughout is left out.
    first = ("unit", "conduit", "disposition", "voltage", "diameter_in", "length_ft", "fill_percent", "group")
    always = (*first, "likelihood", "category", "sort_rule", "policy_rule", "swbp", "reason", "sheet", "row")
    columns = conduit_columns(result)
    columns["reason"] = [held.get(index) or decision.reason for index, decision in enumerate(result.decisions)]
    used = [name for name in FIELDS[1:-1] if name not in always and columns[name].count(None) < len(result.conduits)]
    fields, listed = (*always, *used), (*first, "sort_rule", "policy_rule", "sheet", "row")
    # The pressure as built comes last, so that no released column moves.
    carried = dict(result.carried)
    if any(each is not None for each in columns["as_built_swbp"]):
        carried[heading("as_built_swbp")] = columns["as_built_swbp"]
    rows = zip(*(columns[name] for name in fields), *carried.values(), strict=True)
    pairs = zip(columns["disposition"], columns["duplicate_of"], strict=True)
    wanted = (disposition == "replace" and not repeats for disposition, repeats in pairs)
    replacements = compress(zip(*(columns[name] for name in listed), strict=True), wanted)
    undecided = [f"INCOMPLETE: {', '.join(result.gaps)}."] if result.gaps else []
    lines = [
        f"{result.status(run['options']['strict']).upper()}: {findings.tally(result)}.",
        headline(result),
        basis_line(result, study),
        *likelihood.evidence_lines(study),
        *evidence_warnings(study),
        study.pack.scope,
    ]
    return workbook_bytes(
        [
            totals_table(result, *lines, *undecided),
            Table("Conduits", fields, rows, list(carried)),
            Table("Replacement list", listed, replacements),
            findings.table(result, "conduit"),
            likelihood.table(study),
            findings.columns_table(result),
            file_provenance(result, run),
            *([remarks_table(result)] if result.remarks else []),
            *findings.profile_tables(result),
        ]
    )


def _file_data(result: CheckedFile, strict: bool) -> dict[str, Any]:
    conduits = [dict(zip(FIELDS, row, strict=True)) for row in conduit_rows(result)]
    for index, conduit in enumerate(conduits if result.carried else ()):
        conduit["other"] = {title: values[index] for title, values in result.carried.items()}
    head = {"file": result.file, "sha256": result.sha256, "summary": result.summary(strict)}
    remarks = [dict(zip(REMARK_FIELDS, row, strict=True)) for row in remarks_table(result).rows]
    return {**head, "conduits": conduits, **findings.data(result, "conduit"), "remarks": remarks}


def _print_json(results: list[CheckedFile], study: Study, run: dict[str, Any]) -> None:
    files = [_file_data(result, run["options"]["strict"]) for result in results]
    small = sum(len(result.conduits) for result in results) <= 1000
    terminal.print_json({"files": files, **likelihood.evidence_data(study)}, run, 2 if small else None)


def _print_csv(results: list[CheckedFile]) -> None:
    carried = list(dict.fromkeys(title for result in results for title in result.carried))
    rows = (
        (*row, *(result.carried[title][index] if title in result.carried else None for title in carried))
        for result in results
        for index, row in enumerate(conduit_rows(result))
    )
    terminal.print_csv(Table("Conduits", FIELDS, rows, carried))
