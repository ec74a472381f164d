"""The question about a row that names no conduit, or several. An answer may give it its id or its unit."""

from collections import Counter

from ..conduit import VALUES
from ..facts.rows import DECISIONS, LIST, Row, RowFlag
from ..ids import id_key, unit_key
from ..review.answers import DAMAGE, HARMLESS, HOLD, REPLACE
from ..review.questions import NAMING, Point, Question, question_id
from ..review.seen import date_phrases, numbered

_MEND = "Answer value, with the Field Conduit or Unit and the right Value."


def point_of_unjoined(flag: RowFlag, is_listing: bool, met: Counter[tuple[str, str]]) -> Point:
    """`met` counts the like rows that have been asked about, as one more is news to whoever answered for those."""
    row, error = flag.row, flag.finding
    barred = dict.fromkeys((DAMAGE, REPLACE), f"This row is joined to no conduit. {_MEND}")
    if row.conduit.damage == "yes":
        barred[HARMLESS] = f"This row records damage, which no answer clears. {_MEND}"
    elif row.kind == LIST:
        barred[HARMLESS] = f"This row lists a conduit, so it cannot be set aside. {_MEND}"
    question = Question(
        _id_of(flag),
        HOLD,
        error.cause,
        [error.where],
        field="unit" if flag.code == "unit-needed" else "conduit",
        fields=("unit",) if is_listing else NAMING,
        barred=barred,
        findings=[error],
        loose=(),
    )
    is_a_find = row.is_inspection or row.reports_damage
    shown = " ".join(("a row", *(date_phrases(row.dated) if is_a_find else ())))
    met[question.id, shown] += 1
    return Point(question, numbered([shown] * met[question.id, shown])[-1:])


def _id_of(flag: RowFlag) -> str:
    row: Row = flag.row
    says = [getattr(row.conduit, name) for name in (*VALUES, "damage")]
    if row.kind == DECISIONS:
        says += [row.engineering.decision, row.engineering.work_order, row.engineering.replaced_on]
    return question_id(HOLD, flag.code, unit_key(row.conduit.unit), id_key(row.conduit.conduit), says)
