"""From a workbook of tasks to their human error probabilities (HEP)."""

import math
from typing import Any, NamedTuple

from ...engine.companions.tasks import TABLED_ERROR_FACTOR, estimate_task
from ...engine.results import AssessedFile
from ...rules import companions
from ...rules.model import RulePack
from ..formats.sheet import Cell
from ..reading import values
from ..reading.form import Field, Form
from ..reading.records import Records
from ..reading.values import Context
from .conduits import FROM_ONE, PROBABILITY


def _table(cell: Cell, context: Context) -> str:
    return (values.text(cell, context) or "").lower().replace("–", "-").removeprefix("table").strip()


def _column(cell: Cell, context: Context) -> str | None:
    return (values.text(cell, context) or "").lower().strip("()-") or None


TASKS = Form(
    "task",
    (
        Field("task", "Task", values.text, "the task's name", required=True),
        Field(
            "table",
            "Table",
            _table,
            "Table 20-8 or Table 20-13, or else your own HEP and error factor",
            choices=("Table 20-8", "Table 20-13"),
        ),
        Field("item", "Item", values.number, "the item's number in its table", numeric=True, bounds=(1, 99)),
        Field("column", "Column", _column, "a, b or c, for Table 20-8 only", choices=("a", "b", "c")),
        Field(
            "dependence",
            "Dependence",
            values.choice({"zero": "zd,none,0", "low": "ld", "moderate": "md,medium", "high": "hd", "complete": "cd"}),
            "zero, low, moderate, high or complete: the dependence on the preceding task",
            vital=True,
            choices=("zero", *companions.DEPENDENCE_LEVELS),
        ),
        Field(
            "hep",
            "HEP",
            values.share,
            "your own human error probability, above 0 and at most 1, in place of a table's",
            numeric=True,
            checks=PROBABILITY,
            bounds=(0, 1),
        ),
        Field(
            "error_factor",
            "Error Factor",
            values.number,
            "the error factor of your own HEP, 1 or more",
            numeric=True,
            checks=FROM_ONE,
            bounds=(1, 1000),
        ),
        Field("sequence", "Sequence", values.text, "a name shared by tasks that must all fail"),
    ),
    fewest_headings=2,
    guidance=(
        "Table 20-13 presumes THERP's level 2 tagging of valves.",
        "Table 20-21 presumes skilled staff, with at least six months' experience of the task.",
    ),
    doubtful=("dependence", "dependency", "dep", "sequence"),
    doubtful_mend="If it is Dependence or Sequence, give it that heading.",
)


class _Basic(NamedTuple):
    """A task's probability before dependence."""

    hep: float
    error_factor: float
    source: str


def assess_tasks(records: Records, pack: RulePack, result: AssessedFile) -> None:
    sequences: dict[str, list[dict[str, Any]]] = {}
    for index in range(len(records)):
        task = records.record(index)
        basic = None if index in records.faulty else _basic(records, index, pack)
        row = {"record": index, **task, **dict.fromkeys(("probability", "p05", "p95", "source")), "status": "hold"}
        earlier = sequences.setdefault(task["sequence"].casefold(), []) if task["sequence"] else []
        if basic:
            _check_place_in_sequence(records, index, is_first=not earlier)
            row |= _with_dependence(records, index, basic, pack)
        earlier.append(row)
        result.estimates.append(row)
    # A row whose sequence cannot be read could belong to any.
    unplaced = bool(records.reported["sequence"] or records.unread)
    result.sequences.extend(_all_fail(rows, unplaced) for rows in sequences.values())


def _check_place_in_sequence(records: Records, index: int, is_first: bool) -> None:
    task = records.record(index)
    if not is_first and not task["dependence"]:
        cause = "Dependence is empty, so zero is assumed, which gives the lowest probability. Enter it."
        records.report(index, "dependence", "dependence-doubtful", cause=cause)
    elif is_first and task["sequence"] and task["dependence"] in companions.DEPENDENCE_LEVELS:
        cause = "This task is the first of its sequence, yet depends on one before it. That is applied as given."
        records.report(index, "dependence", "dependence-doubtful", cause=cause)


def _with_dependence(records: Records, index: int, basic: _Basic, pack: RulePack) -> dict[str, Any]:
    task, source = records.record(index), basic.source
    level = task["dependence"] or "zero"
    probability, p05, p95, doubt = estimate_task(pack, basic.hep, basic.error_factor, level)
    if level != "zero" and p05 is not None:
        source += "; Table 20-21"
        if task["error_factor"] not in (None, TABLED_ERROR_FACTOR):
            cause = (
                f"With dependence the bounds come from Table 20-21, which is drawn up for an error factor of "
                f"{TABLED_ERROR_FACTOR}. Your error factor of {basic.error_factor:g} is not used."
            )
            records.report(index, "error_factor", "dependence-doubtful", cause=cause)
    if doubt:
        records.report(index, "dependence", "dependence-doubtful", cause=doubt)
    return {
        "hep": basic.hep,
        "error_factor": basic.error_factor,
        "probability": probability,
        "p05": p05,
        "p95": p95,
        "source": source,
        "status": "estimated",
    }


def _all_fail(rows: list[dict[str, Any]], unplaced: bool) -> dict[str, Any]:
    chances = [row["probability"] for row in rows]
    named = {"sequence": rows[0]["sequence"], "tasks": len(rows)}
    if unplaced or None in chances:
        return {**named, "probability": None, "status": "hold"}
    return {**named, "probability": math.prod(chances), "status": "estimated"}


def _basic(records: Records, index: int, pack: RulePack) -> _Basic | None:
    """None once a fault is reported."""
    task = records.record(index)
    own = task["hep"] is not None or task["error_factor"] is not None
    tabled = task["table"] is not None or task["item"] is not None
    if own and tabled:
        cause = "This task has both a table item and its own HEP or error factor. Keep one or the other."
        records.report(index, "hep" if task["hep"] else "error_factor", "value-conflict", cause=cause)
    for name in ("hep", "error_factor") if own else ("table", "item"):
        if task[name] is None and index not in records.faulty:
            records.report(index, name, "value-missing")
    if index in records.faulty:
        return None
    if own:
        return _Basic(task["hep"], task["error_factor"], "own value")
    key, rows = (f"Table {task['table']}", task["item"], task["column"] or ""), pack.rows(companions.THERP)
    for size, name in enumerate(("table", "item", "column"), 1):
        if not any(each[:size] == key[:size] for each in rows):
            records.report(index, name, "value-missing" if task[name] is None else "out-of-range")
            return None
    row, source = rows[key], f"THERP {key[0]} item {key[1]:g}{key[2]}"
    if row["confirmed"] == "no":
        records.report(index, "item", "source-doubtful", cause=f"{source} is unconfirmed: {row['note']}.")
    return _Basic(row["hep"], row["error_factor"], source)
