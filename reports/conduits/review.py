"""The register's review: its questions, and what the answers changed."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ...engine.conduit import in_words
from ...engine.facts.unread import COLUMN, FILE, REMARK
from ...engine.register.model import Register
from ...engine.review.answers import HOLD, Answer
from ...engine.review.names import Name
from ...engine.review.questions import Question
from ..report import Table, counted

EASED = "Made milder by answers"
_MOST_NAMED = 8
_STANDS = {"accept": "accepted", "exempt": "exempt", "replaced": "replaced", "hold": "on hold", "replace": "to replace"}


def answer_data(answer: Answer) -> dict[str, Any]:
    return {
        "answer": answer.answer,
        "field": answer.field,
        "value": _plain(answer.value),
        "conduit": answer.conduit,
        "reason": answer.reason,
        "reviewed_by": answer.reviewed_by,
        "reviewed_on": str(answer.reviewed_on),
        **answer.where._asdict(),
        "unit": answer.unit,
        "has_seen": answer.seen is not None,
    }


def _plain(value: object) -> object:
    return in_words(value) if isinstance(value, tuple) else value


def data(register: Register) -> dict[str, Any]:
    questions = [
        {
            "id": each.id,
            "kind": each.kind,
            "text": each.text,
            "conduits": [register.conduits[at].conduit for at in each.conduits],
            "places": [place._asdict() for place in each.places],
            "field": each.field,
            "readings": list(map(_plain, each.readings)),
            "open": each.open,
            "answers": list(map(answer_data, each.answers)),
            "suspected": each.suspected,
            "at_stake": at_stake(each, register),
            "shows": list(each.shows),
            "cables": [name.id for name in cables_of(each, register)],
            "asks": each.asks,
            "choices": [choice._asdict() for choice in each.choices.values()],
            "seen": str(register.seen(each)),
            "batch": register.batch_of(each) if each.open else None,
            "earlier_answers": list(map(answer_data, each.earlier)),
        }
        for each in register.questions
    ]
    return {
        "questions": questions,
        "eased": eased_table(register).records(),
        "suspected_damage": [
            {"unit": register.conduits[at].unit, "conduit": register.conduits[at].conduit, "says": says}
            for at, says in sorted(register.alleged.items())
        ],
        "lapsed_answers": [{"question": each.question, **answer_data(each)} for each in register.lapsed],
    }


def cables_of(question: Question, register: Register) -> list[Name]:
    return [register.docket.cable_judgments[at].cable.name for at in question.cables]


def at_stake(question: Question, register: Register) -> str:
    """What hangs on the answer."""
    if not question.conduits and question.cables:
        standings = Counter(register.docket.cable_judgments[at].standing for at in question.cables)
        return f"{counted(len(question.cables), 'cable')}: {_tally(standings)}."
    if not question.conduits:
        return "It reaches no conduit by itself."
    standings = Counter(map(register.standings.__getitem__, question.conduits))
    feet = sum([register.conduits[at].length_ft or 0 for at in question.conduits])
    return f"{counted(len(question.conduits), 'conduit')}, {feet:,.0f} ft: {_tally(standings)}."


def _tally(standings: Counter[str]) -> str:
    return ", ".join(f"{count:,} {_STANDS[name]}" for name, count in sorted(standings.items()))


def _some(names: Sequence[str], total: int, between: str) -> str:
    return between.join(names) + (f"{between}and {total - len(names):,} more" if total > len(names) else "")


def conduits_of(question: Question, register: Register) -> str:
    """The row of each, where there are few, and then the cables."""
    if len(question.conduits) > 3 or not question.conduits:
        return ids_of(question, register)
    lines = [row_of(at, register) for at in question.conduits]
    return "\n".join(filter(None, (*lines, _ids_of_cables(question, register))))


def ids_of(question: Question, register: Register) -> str:
    """The first few of its conduits and of its cables."""
    names = [register.judgments[at].dossier.name.with_unit for at in question.conduits[:_MOST_NAMED]]
    return "; ".join(filter(None, (_some(names, len(question.conduits), ", "), _ids_of_cables(question, register))))


def _ids_of_cables(question: Question, register: Register) -> str:
    cables = [register.docket.cable_judgments[at].cable for at in question.cables[:_MOST_NAMED]]
    return _some([f"cable {cable.name.with_unit}" for cable in cables], len(question.cables), ", ")


def row_of(place: int, register: Register) -> str:
    conduit = register.conduits[place]
    measures = zip(conduit.measures, (" in", "% fill", " ft"), strict=True)
    values = [conduit.voltage or "", *(f"{in_words(value)}{unit}" for value, unit in measures if value is not None)]
    unit = f" (unit {conduit.unit})" if conduit.unit else ""
    return f"{conduit.conduit or 'no id'}{unit}: {', '.join(filter(None, values))}"


def where(question: Question) -> str:
    """A column is named once for each of its sheets."""
    places = question.places
    if question.kind == COLUMN:
        places = list({place[:2]: place for place in reversed(places)}.values())[::-1]
    under = f" ({question.heading})" if question.heading and question.kind == REMARK else ""
    return _some([str(each) for each in places[:3]], len(places), "; ") + under


def open_table(register: Register) -> Table:
    rows = [
        (each.id, each.kind, each.text, at_stake(each, register), conduits_of(each, register), where(each))
        for each in register.open_questions
    ]
    return Table("Open questions", ("question", "kind", "text", "at_stake", "conduits", "where"), rows)


def said_before(answer: Answer) -> str:
    """An earlier answer to an open question."""
    about = f" for {answer.conduit}" if answer.conduit else ""
    return f"Answered before{about}: {answer.said}, by {answer.signed}"


def answers_table(register: Register) -> Table:
    rows = [
        (
            each.id,
            each.kind,
            each.text,
            own.said,
            own.conduit,
            own.reason,
            own.reviewed_by,
            str(own.reviewed_on),
            own.place,
        )
        for each in register.questions
        for own in each.answers
    ]
    fields = ("question", "kind", "text", "answer", "conduit", "reason", "reviewed_by", "reviewed_on", "where")
    return Table("Review", fields, rows, on_screen=False)


def eased_table(register: Register) -> Table:
    texts = {each.id: each.text for each in register.questions}
    rows = [
        (
            judgment.conduit.unit,
            judgment.conduit.conduit,
            judgment.by_files.standing,
            judgment.standing,
            texts.get(answer.question),
            answer.said,
            answer.reason,
            answer.reviewed_by,
            str(answer.reviewed_on),
        )
        for judgment in register.eased
        for answer in judgment.answers
    ]
    fields = ("unit", "conduit", "before", "standing", "text", "answer", "reason", "reviewed_by", "reviewed_on")
    return Table(EASED, fields, rows)


def set_aside_table(register: Register) -> Table:
    """Files, sheets and rows that a person left out. No conduit's standing shows them."""
    rows = [
        (each.text, where(each), answer.reason, answer.reviewed_by, str(answer.reviewed_on))
        for each in register.questions
        if not each.open and not each.conduits and each.kind in (FILE, HOLD)
        for answer in each.answers
        if answer.answer == "harmless"
    ]
    return Table("Left out by answers", ("text", "where", "reason", "reviewed_by", "reviewed_on"), rows)


def _other_settled_table(register: Register) -> Table:
    """The answers to holds, and those that overrode the rules, which neither of the other two tables shows."""
    shown = {id(answer) for each in register.eased for answer in each.answers}
    rows = [
        (
            own.conduit or ids_of(each, register),
            each.text,
            own.said,
            own.reason,
            own.reviewed_by,
            str(own.reviewed_on),
        )
        for each in register.questions
        for own in each.answers
        if id(own) not in shown and (own.answer != "harmless" or (each.kind == HOLD and each.conduits))
    ]
    return Table(
        "Other answers that decide", ("conduits", "text", "answer", "reason", "reviewed_by", "reviewed_on"), rows
    )


def signed_tables(register: Register) -> list[Table]:
    """Every case where a reviewer settled a doubt or overrode the rules."""
    tables = eased_table(register), _other_settled_table(register), set_aside_table(register)
    return [each for each in tables if each.rows]


def unseen_note(register: Register) -> list[str]:
    """A sentence that counts the answers which do not record what their reviewers were shown, if there are any."""
    count = len({answer for question in register.questions for answer in question.answers if not answer.seen})
    said = f"Answers with no Seen: {count:,}. Each counts for all that its question now bears on, even what is new."
    return [said] if count else []


def answered_column(register: Register) -> list[str | None]:
    """For each conduit, the answers that bear on its standing."""
    return [
        "; ".join(sorted({f"{own.said}, by {own.signed}" for own in each.answers})) if each.answers else None
        for each in register.judgments
    ]
