"""A screen of like questions: what each line shows, and the answers that its form gives."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from ...engine.conduit import in_words
from ...engine.register.model import Register
from ...engine.review.answers import Answer
from ...engine.review.questions import Question
from ..sitting import tidied
from .checking import checked
from .choices import FIELD_TITLES, Button, buttons_for, fields_for
from .entries import Complaint, Entry
from .queue import Queue

AGREE, LEAVE_OUT = "agree", "leave out"
_TEXT_KEPT = 200  # characters of the question, beside its answer
_TYPED = ("answer", "field", "value", "conduit", "unit", "reason")
_WORD = re.compile(r"(\w+)")


class Piece(NamedTuple):
    text: str
    differs: bool


class Line(NamedTuple):
    question: Question
    pieces: list[Piece]  # of its text
    seen: str
    choices: dict[str, Button]
    fields: dict[str, str]
    typed: Entry


def lines_of(questions: Sequence[Question], register: Register, form: Mapping[str, str]) -> list[Line]:
    """With what was typed in a form that was not saved."""
    lines = []
    for question, pieces in zip(questions, _marked([question.text for question in questions]), strict=True):
        typed = typed_in(form, question, register, f"-{question.id}")
        if not form:
            typed = typed._replace(value=near_match(question, register))
        lines.append(
            Line(question, pieces, str(register.seen(question)), buttons_for(question), fields_for(question), typed)
        )
    return lines


def _marked(texts: Sequence[str]) -> list[list[Piece]]:
    """Each text in pieces. A word differs if some text lacks it. Texts with nothing in common have no marks."""
    common = set.intersection(*(set(_WORD.findall(text.casefold())) for text in texts))
    marked = []
    for text in texts:
        pieces: list[Piece] = []
        for part in filter(None, _WORD.split(text)):
            differs = bool(common and _WORD.fullmatch(part)) and part.casefold() not in common
            if differs and len(pieces) > 1 and pieces[-2].differs and not _WORD.search(pieces[-1].text):
                part = pieces.pop().text + part  # an id is one mark, with its hyphens
            if pieces and pieces[-1].differs == differs:
                part = pieces.pop().text + part
            pieces.append(Piece(part, differs))
        marked.append(pieces)
    return marked


def near_match(question: Question, register: Register) -> str:
    """The id that an unknown one may be a slip for, if there is only one."""
    if question.field != "conduit" or not question.findings:
        return ""
    names = {name.id for name in register.docket.join.conduits.near(question.findings[0].value or "")}
    return names.pop() or "" if len(names) == 1 else ""


def typed_in(form: Mapping[str, str], question: Question, register: Register, ending: str = "") -> Entry:
    """What a form says of one question, in the fields whose names have this ending."""
    return Entry(
        question.id,
        **{name: tidied(form.get(name + ending, "")) for name in _TYPED},
        reviewed_on=date.today().isoformat(),
        # The answer covers what its page showed, even if the files have changed since.
        seen=form.get("seen" + ending) or str(register.seen(question)),
        text=tidied(question.text[:_TEXT_KEPT]),
    )


def entries_of(
    questions: Sequence[Question], form: Mapping[str, str], queue: Queue
) -> tuple[list[Entry], dict[str, Complaint]]:
    """The rows to write for a screen, and by question why one would not count."""
    entries, complaints = [], {}
    for_all, reason = form.get("answer", ""), tidied(form.get("reason", ""))
    for question in questions:
        typed = typed_in(form, question, queue.register, f"-{question.id}")
        word = typed.answer or for_all
        if word in ("", LEAVE_OUT):
            continue
        # The screen's reason is no reason for another answer.
        is_as_the_others = for_all in ("", word)
        typed = typed._replace(
            answer=word, reason=typed.reason or (reason if is_as_the_others else ""), reviewed_by=queue.reviewer
        )
        rows = [_agreeing(typed, other) for other in queue.to_check(question)] if word == AGREE else [typed]
        try:
            entries += [entry for row in rows for entry in checked(row, question, queue.register)]
        except Complaint as complaint:
            complaints[question.id] = complaint
    return list(dict.fromkeys(entries)), complaints


def _agreeing(typed: Entry, other: Answer) -> Entry:
    """The checker's own row for another person's answer. It covers no more than that one does."""
    return typed._replace(
        answer=other.answer,
        field=FIELD_TITLES.get(other.field or "", ""),
        value=in_words(other.value) if other.field else "",
        conduit=other.conduit or "",
        unit=other.unit or "",
        reason=typed.reason or f"Agrees with {other.reviewed_by}",
        seen=str(other.seen) if other.seen else typed.seen,
    )
