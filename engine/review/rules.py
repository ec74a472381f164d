"""The rules for answers, as in docs/review.md. They stand here once, for the register and for the desk."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from ..conduit import VALUES
from ..days import is_later
from ..facts.orders import Trouble
from ..facts.rows import DECISIONS
from ..facts.unread import COLUMN, MARK, REMARK
from ..ids import id_key, unit_key
from .answers import DAMAGE, HARMLESS, HARSH, HOLD, NO, REPLACE, VALUE, YES, Answer
from .questions import GROUP, KINDS, NAMING, Bearing, Point, Question, question_behind
from .seen import Phrases, as_compared, dated_by

_COMPARED = 60  # letters and digits of a question's text. The desk keeps only its start


class Reply(NamedTuple):
    """An answer as it is filed under one conduit or cable."""

    answer: Answer
    saw: Phrases | None  # what its reviewer was shown of that one. None for an answer with no Seen

    def has_seen(self, shown: Phrases) -> bool:
        return self.saw is None or as_compared(shown) <= as_compared(self.saw)


Covered = Sequence[tuple[Point, Reply]]  # each answer that counts, with the point that it covers


class Replies(NamedTuple):
    """All the answers that may be about one conduit or cable."""

    named: Sequence[Reply] = ()  # those whose Conduit or Seen names it
    general: Mapping[str, Sequence[Reply]] = {}  # those that name none, by their question's id or topic

    def covering(self, point: Point) -> list[Reply]:
        """Those that answer this point, and whose reviewers were shown all that it has."""
        if not (self.named or self.general):
            return []
        question = point.question
        replies = [*self.general.get(question.id, ()), *self.general.get(question.topic, ())]
        replies += [reply for reply in self.named if _speaks_to(reply, question)]
        return [r for r in replies if r.has_seen(point.shown) and not fault_for(r.answer, question)]


class Objection(NamedTuple):
    """Why an answer does not count."""

    title: str  # of the column at fault
    cause: str


def _speaks_to(reply: Reply, question: Question) -> bool:
    """Whether it was given to this question, under this id or an earlier one, or gives the value that it asks for."""
    answer = reply.answer
    if answer.question == question.id or (question.topic and answer.topic == question.topic):
        return True
    return answer.answer == VALUE and answer.seen is not None and answer.field == question.field


def replies_to(point: Point, covered: Covered) -> tuple[Sequence[Reply], Sequence[Answer]]:
    """Those that cover this point, and their answers."""
    if not covered:
        return (), ()
    replies = tuple(reply for other, reply in covered if other is point)
    return replies, tuple(reply.answer for reply in replies)


def is_answered(point: Point, replies: Sequence[Reply], is_replaced: bool) -> bool:
    """Whether any of the replies that cover a point settles it."""
    return any(_has_seen_its_dates(reply, point) for reply in replies) if is_replaced else bool(replies)


def _has_seen_its_dates(reply: Reply, point: Point) -> bool:
    """Once cables are replaced, the same words on another day may be about the new cable, so they are news."""
    if point.question.kind not in (REMARK, MARK) or not (reply.answer.seen and reply.answer.seen.named):
        return True
    return reply.has_seen(point._replace(rows=[row for row in point.rows if row.kind != DECISIONS]).dates)


def harsh_replies(replies: Replies, covered: Iterable[tuple[Point, Reply]]) -> list[Reply]:
    """The harsh answers that count. One that names this conduit or cable does, whatever became of its question."""
    every = dict.fromkeys([*replies.named, *(reply for _, reply in covered)])
    return [reply for reply in every if reply.answer.answer in HARSH and not _is_lifted(reply.answer, every)]


def _is_lifted(hold: Answer, replies: Iterable[Reply]) -> bool:
    """Whether this is a hold whose own reviewer answered the same question otherwise on a later day."""
    if hold.answer != HOLD:
        return False
    for other, _ in replies:
        is_same_question = other.question == hold.question or (hold.topic and other.topic == hold.topic)
        is_own = other.reviewed_by.casefold() == hold.reviewed_by.casefold()
        if is_same_question and is_own and other.answer != HOLD and is_later([other.reviewed_on], [hold.reviewed_on]):
            return True
    return False


def answers_that_decide(replies: Replies, covered: Covered, values: Sequence[Reply] = ()) -> list[Answer]:
    """The harsh ones, the values that count, and each that settles a doubt or an order."""
    deciding = [*harsh_replies(replies, covered), *values]
    for point, reply in covered:
        if reply.answer.answer in (YES, NO) or (point.doubts and is_excusing(reply.answer)):
            deciding.append(reply)
    return list(dict.fromkeys(reply.answer for reply in deciding))


def holds_among(harsh: Iterable[Reply]) -> list[Answer]:
    return [reply.answer for reply in harsh if reply.answer.answer == HOLD]


def troubles_among(harsh: Iterable[Reply], points: Sequence[Point]) -> list[Trouble]:
    """The answers of damage and replace. Damage takes the dates of its remark, as they were seen and as they are."""
    troubles = []
    for answer, saw in harsh:
        if answer.answer in (DAMAGE, REPLACE):
            now = [text for point in points if point.question.id == answer.question for text in point.dates]
            dated = dated_by([*(saw or ()), *now])
            troubles.append(Trouble(answer.place, dated, None, answer.answer == DAMAGE, answer.reviewed_on))
    return troubles


def bearings_of_the_gone(
    replies: Replies, counted: Iterable[Answer], bearings: Sequence[Bearing], is_held: bool
) -> list[Bearing]:
    """A bearing for each answer that counts and covers no point. So it is listed, and a hold can be lifted."""
    listed = {answer for bearing in bearings for answer in bearing.answers}
    counted = list(counted)
    harsh = [reply.answer for reply in replies.named if reply.answer.answer in HARSH]
    gone = {answer.question: answer for answer in (*counted, *harsh) if answer not in listed}
    found = []
    for name, first in gone.items():
        answers = [reply.answer for reply in replies.named if reply.answer.question == name] or [first]
        is_open = is_held and any(answer.answer == HOLD and answer in counted for answer in answers)
        found.append(Bearing(Point(question_behind(first)), answers, is_open))
    return found


def bearing_of_a_gap(point: Point, replies: Replies, is_mended: bool = False) -> Bearing:
    """What becomes of a point that is open whatever the standings are, such as a title or a row that is not joined.

    Any answer but hold settles it. But an id that reviewers give must have mended it, so they must agree.
    """
    covering = replies.covering(point)
    answers = [reply.answer for reply in covering]
    is_held = bool(holds_among(harsh_replies(Replies(), ((point, reply) for reply in covering))))
    is_disputed = not is_mended and any(answer.field in NAMING for answer in answers)
    return Bearing(point, answers, is_open=is_held or is_disputed or not answers)


def name_given(point: Point, replies: Replies) -> dict[str, str]:
    """The id and the unit that answers give to a row or a raceway, by field. None is given where they disagree."""
    given: dict[str, str] = {}
    for answer, _ in replies.covering(point):
        if answer.field in NAMING:
            key = unit_key if answer.field == "unit" else id_key
            first = given.setdefault(answer.field, str(answer.value))
            if key(first) != key(str(answer.value)):
                return {}
    return given


def fault_for(answer: Answer, question: Question) -> Objection | None:
    """Why this question cannot take this answer, if it cannot."""
    choices = question.choices
    if answer.answer not in choices:
        return Objection("Answer", question.barred.get(answer.answer, f"Answer one of: {', '.join(choices)}."))
    choice = choices[answer.answer]
    if answer.answer == VALUE and answer.field not in question.fields:
        if question.fields is VALUES:
            return Objection(
                "Field", "This question is not about an id or a unit. A list's own are mended in its file."
            )
        return Objection("Field", f"To mend the id, enter {' or '.join(map(str.capitalize, question.fields))}.")
    # Once another answer has settled a suspect remark, this one clears no doubt.
    if choice.needs_reason and not answer.reason and (question.open or not question.suspected):
        return Objection("Reason", "It would settle a hold or a doubt, so it needs a Reason. Say how you know.")
    names_a_conduit = answer.conduit or (answer.seen and answer.seen.named)
    if choice.needs_conduit and not names_a_conduit:
        return Objection("Conduit", "This reaches no conduit. Enter the conduit's id under Conduit, a row for each.")
    if question.is_late and answer.answer in (DAMAGE, REPLACE) and not names_a_conduit:
        return Objection("Conduit", "It has no Seen, so enter the conduit's id under Conduit.")
    return None


def contradiction_in(answer: Answer, question: Question | None, today: date) -> Objection | None:
    """Why an answer's row contradicts itself, if it does. `question` is the one that has its id, if it is asked."""
    sorted_apart = "Was one column sorted without the others? Copy the row afresh from the questions workbook."
    if answer.seen and answer.seen.question != answer.question:
        return Objection("Question", f"Its Seen belongs to question {answer.seen.question}. {sorted_apart}")
    if question and answer.text and question.kind in (REMARK, COLUMN, MARK):
        own, asked = _letters_of(answer.text), _letters_of(question.text)
        if not own.startswith(asked) and not (len(answer.text) >= 150 and asked.startswith(own)):
            return Objection("Question", f"Its Text is not what that question asks. {sorted_apart}")
    if answer.conduit and answer.question[0] == KINDS[GROUP].letter:
        return Objection("Conduit", "This question is about a whole group. Leave Conduit empty.")
    if min(answer.reviewed_on.month_first, answer.reviewed_on.day_first) > today:
        return Objection("Reviewed On", "It is dated after today. Enter the day on which it was given.")
    return None


def _letters_of(text: str) -> str:
    """Only plain letters and digits, as saving in another format may garble the rest."""
    return re.sub(r"[^a-z0-9]", "", text.lower())[:_COMPARED]


def is_excusing(answer: Answer) -> bool:
    """Whether it says that a doubt is unfounded. That takes a Reason."""
    return answer.answer == HARMLESS and bool(answer.reason)
