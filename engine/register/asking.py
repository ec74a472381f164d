"""Draws the register's questions from its judgments, and says what has become of each answer."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..findings import Finding
from ..ids import id_key
from ..review.answers import HARSH, HOLD, VALUE, Answer
from ..review.book import Subject
from ..review.merging import merge_questions
from ..review.questions import KINDS, WARNING, Bearing, Question, in_order_of_asking
from ..review.rules import Objection, bearing_of_a_gap, fault_for
from .docket import Docket


def loose_bearings(docket: Docket) -> list[Bearing]:
    """Those of the files, titles and rows that stand beside no conduit or cable."""
    replies = docket.book.loose
    bearings = [bearing_of_a_gap(point, replies) for point in docket.loose]
    return bearings + [bearing_of_a_gap(point, replies, is_mended) for point, is_mended in docket.join.unjoined]


def questions_of(docket: Docket, loose: Sequence[Bearing]) -> list[Question]:
    """Those of the judgments, and those of these bearings."""
    on_conduits = enumerate(judgment.bearings for judgment in docket.judgments)
    on_cables = enumerate(judgment.bearings for judgment in docket.cable_judgments)
    return merge_questions(on_conduits, on_cables, loose, docket.index.questions)


def with_late(questions: Sequence[Question], late: Sequence[tuple[int | None, Bearing]]) -> list[Question]:
    """With the questions about findings. One of these takes the place of what only its answers had told of it."""
    on_conduits = [(place, [bearing]) for place, bearing in late if place is not None]
    loose = [bearing for place, bearing in late if place is None]
    return list(
        {question.id: question for question in (*questions, *merge_questions(on_conduits, (), loose, {}))}.values()
    )


def with_earlier_answers(questions: Sequence[Question], docket: Docket) -> list[Question]:
    """In the order of asking. An open one has the answers that were given to it before."""
    questions = list(questions)
    for at, question in enumerate(questions if docket.book.answers else ()):
        if question.open and (before := docket.book.given_before(question, subjects_of(question, docket))):
            questions[at] = replace(question, earlier=[answer for answer in before if answer.answer != HOLD])
    return in_order_of_asking(questions)


def subjects_of(question: Question, docket: Docket) -> Iterator[Subject]:
    """The conduits and cables that it is asked of."""
    yield from (docket.join.dossiers[place] for place in question.conduits)
    yield from (docket.join.routing.cables[place] for place in question.cables)


def objection_to(answer: Answer, question: Question | None, docket: Docket) -> Objection | None:
    """Why an answer does not count. It is not held to a question that has since moved on to other conduits."""
    if objection := docket.book.objection_to(answer):
        return objection
    if not question:
        return None
    if answer.seen and answer.seen.named and question.open and question.loose is None:
        seen = {id_key(name.id) for name in answer.seen.named}
        if seen.isdisjoint(id_key(subject.name.id) for subject in subjects_of(question, docket)):
            return None
    return fault_for(answer, question)


def findings_on_answers(questions: Sequence[Question], docket: Docket) -> tuple[list[Finding], list[Answer]]:
    """A finding for each answer that is faulty or has lapsed, and those that have lapsed."""
    by_id = {question.id: question for question in questions}
    counted = {answer for question in questions for answer in question.answers}
    findings, lapsed = [], []
    for answer in docket.book.answers:
        if objection := objection_to(answer, by_id.get(answer.question), docket):
            findings.append(answer.finding("answer-faulty", objection.title, cause=objection.cause))
        elif answer not in counted:
            # With no Seen, nothing shows whether a value made its conduit harsher.
            may_be_harsh = answer.answer in HARSH or (answer.answer == VALUE and not answer.seen)
            may_be_harsh &= not (answer.answer == HOLD and answer.question[0] == KINDS[WARNING].letter)
            code = "harsh-answer-lapsed" if may_be_harsh else "answer-lapsed"
            findings.append(answer.finding(code, "Question", signed=answer.signed))
            lapsed.append(answer)
    return findings, lapsed
