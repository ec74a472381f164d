"""Draws the register's questions from its judgments, and says what has become of each answer."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..findings import Finding
from ..ids import id_key
from ..review.answers import DAMAGE, HARSH, HOLD, REPLACE, VALUE, Answer
from ..review.book import Subject
from ..review.merging import merge_questions
from ..review.questions import Bearing, Point, Question, in_order_of_asking, question_id
from ..review.rules import Objection, bearing_of_a_gap, fault_for
from .docket import Docket

_MEND_ITS_FILE = "No list has this conduit. Add it to one, with its Pullby Damage."


def loose_bearings(docket: Docket) -> list[Bearing]:
    """Those of the files, titles and rows that stand beside no conduit or cable."""
    replies = docket.book.loose
    bearings = [bearing_of_a_gap(point, replies) for point in docket.loose]
    return bearings + [bearing_of_a_gap(point, replies, is_mended) for point, is_mended in docket.join.unjoined]


def bearings_of_findings(findings: Sequence[Finding], docket: Docket) -> Iterator[Bearing]:
    """One for each id that a note speaks of, and no list has."""
    for error in findings:
        if error.code == "conduit-not-read":
            name, barred = question_id(HOLD, error.code, id_key(error.subject)), (DAMAGE, REPLACE)
            question = Question(name, HOLD, error.cause, [error.where], fields=(), findings=[error], loose=())
            question = replace(question, barred=dict.fromkeys(barred, _MEND_ITS_FILE))
            yield bearing_of_a_gap(Point(question), docket.book.loose)


def questions_of(docket: Docket, loose: Sequence[Bearing]) -> list[Question]:
    """In the order of asking. An open one has the answers that were given to it before."""
    on_conduits = (judgment.bearings for judgment in docket.judgments)
    on_cables = (judgment.bearings for judgment in docket.cable_judgments)
    questions = merge_questions(on_conduits, on_cables, loose, docket.index.questions)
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
            code = "harsh-answer-lapsed" if may_be_harsh else "answer-lapsed"
            findings.append(answer.finding(code, "Question", signed=answer.signed))
            lapsed.append(answer)
    return findings, lapsed
