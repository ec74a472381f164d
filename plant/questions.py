"""The workbook of a register's open questions, for a reviewer."""

from ..engine.facts.unread import COLUMN, FILE, MARK, REMARK
from ..engine.register.model import Register
from ..engine.review.answers import HOLD
from ..engine.review.questions import Question
from ..reports.conduits import review
from ..reports.short_paths import ShortPaths
from ..workbooks.forms.answers import FIELDS
from .files.question_sheet import Line, questions_bytes

_TITLES = {each.name: each.title for each in FIELDS if each.name != "damage"}


def question_sheets(register: Register) -> bytes:
    short = ShortPaths(register)
    in_batches = [question for question in register.questions_by_batch if question.open]
    return questions_bytes([_line(question, register, short) for question in in_batches])


def _line(question: Question, register: Register, short: ShortPaths) -> Line:
    if question.kind == COLUMN:
        beside = f"It holds: {', '.join(question.shows)}" if question.shows else ""
    else:
        beside = "\n".join(question.shows)
    # The lines above the table speak of texts and holds only.
    is_explained = question.kind in (REMARK, COLUMN, MARK, FILE, HOLD)
    asks = question.wording if is_explained else f"{question.asks} Answer one of: {', '.join(question.choices)}."
    beside = "\n".join(filter(None, (asks, beside, *map(review.said_before, question.earlier[:3]))))
    return Line(
        question.id,
        question.kind,
        short(question.text),
        short(beside),
        review.at_stake(question, register),
        review.conduits_of(question, register),
        short(review.where(question)),
        question.suspected,
        list(question.choices),
        str(register.seen(question)),
        register.batch_of(question),
        _TITLES.get(question.field or "", ""),
    )
