"""The results of `circuits` and `tasks`."""

from collections import Counter
from typing import Any

from ..engine.results import AssessedFile
from . import findings, provenance
from .report import Report, Table, counted

MOST_ON_SCREEN = 200
_WORDS = {
    "circuits": (
        "Fire-induced spurious operation",
        "These are one expert's estimates, not the panel's consensus. They affect no pullby disposition.",
        ("row", "circuit", "device", "probability", "p05", "p95", "status", "source"),
    ),
    "tasks": (
        "Human error probabilities",
        "From THERP (NUREG/CR-1278), given that the preceding task failed. They affect no pullby disposition.",
        ("row", "task", "dependence", "hep", "probability", "p05", "p95", "status", "source"),
    ),
}


def report(result: AssessedFile, kind: str, run: dict[str, Any], strict: bool) -> Report:
    (title, caution, brief), noun = _WORDS[kind], kind.removesuffix("s")
    rows = [{"file": result.file, **{k: v for k, v in each.items() if k != "record"}} for each in result.estimates]
    others = [{name: values[each["record"]] for name, values in result.carried.items()} for each in result.estimates]
    fields = list(rows[0] if rows else brief)
    whole = [[*row.values(), *other.values()] for row, other in zip(rows, others, strict=True)]
    statuses, count = Counter(row["status"] for row in rows), len({each["record"] for each in result.estimates})
    tables = [
        Table(
            "Estimates", brief, [[row[name] for name in brief] for row in rows], on_screen=len(rows) <= MOST_ON_SCREEN
        ),
        Table(kind.capitalize(), fields[1:], [row[1:] for row in whole], list(result.carried), on_screen=False),
        findings.table(result, noun),
        findings.columns_table(result),
        *findings.profile_tables(result),
    ]
    if result.sequences:
        tables.insert(1, Table.of("Sequences", result.sequences, "The probability that all its tasks fail."))
    summary = {"status": result.status(strict), "rows": count, **statuses}
    data = {
        "file": result.file,
        "sha256": result.sha256,
        "summary": summary,
        kind: [row | {"other": other} if other else row for row, other in zip(rows, others, strict=True)],
        **({"sequences": result.sequences} if kind == "tasks" else {}),
        **findings.data(result, noun),
    }
    split = ", ".join(f"{number:,} {status}" for status, number in statuses.items())
    run = {name: value for name, value in run.items() if name != "scope"}
    return Report(
        f"{title}: {result.file}",
        [
            f"{result.status(strict).upper()} ({findings.tally(result)})",
            f"{counted(count, noun)}. Results: {split or 'none'}.",
            caution,
        ],
        tables,
        {"note": caution, "files": [data]},
        Table(kind, fields, whole, list(result.carried)),
        provenance.of_file(result) | run,
        exit_code=result.exit_code(strict),
        about=result,
    )
