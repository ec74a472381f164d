"""Which questions are left for a reviewer. Their own file is ahead of the register, so it has the last word."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from ...engine.ids import id_key
from ...engine.register.asking import subjects_of
from ...engine.register.judgment import REPLACED
from ...engine.register.model import Register
from ...engine.review.answers import HARMLESS, HARSH, HOLD, Answer
from ...engine.review.batches import PER_SCREEN
from ...engine.review.checking import easing_questions
from ...engine.review.questions import Question
from .answers_file import AnswersFile
from .entries import Entry


class Queue:
    """The questions that one reviewer has still to answer, screen by screen."""

    is_checking = False

    def __init__(self, register: Register, file: AnswersFile) -> None:
        self.register, self._own_file, self.reviewer = register, file.path.name, file.reviewer
        self.given = file.entries()
        self._by_question: dict[str, list[Entry]] = defaultdict(list)
        for entry in self.given:
            self._by_question[entry.question].append(entry)

    @cached_property
    def in_order(self) -> list[Question]:
        return self.register.questions_by_batch

    @cached_property
    def waiting(self) -> list[Question]:
        return [question for question in self.in_order if self._is_waiting(question)]

    def _batch_of(self, question: Question) -> object:
        return self.register.batch_of(question)

    def screen_from(self, first: Question) -> list[Question]:
        """That question, and the next ones of its batch that are waiting."""
        later = self.waiting[self.waiting.index(first) :][:PER_SCREEN]
        return [question for question in later if self._batch_of(question) == self._batch_of(first)]

    def after(self, question: Question) -> Question | None:
        """The next that is waiting, so that those which were skipped come round last."""
        waiting, every = set(self.waiting), self.in_order
        at = every.index(question) + 1
        return next((other for other in (*every[at:], *every[:at]) if other in waiting), None)

    @property
    def still_open(self) -> list[Question]:
        """Those that have an answer which does not close them."""
        waiting = set(self.waiting)
        return [question for question in self.register.open_questions if question not in waiting]

    @property
    def last_saved(self) -> list[Entry]:
        return [entry for entry in self.given if entry.saving == self.given[-1].saving]

    def own_answers(self, question: Question) -> list[Entry]:
        return self._by_question.get(question.id, [])

    def other_answers(self, question: Question) -> list[Answer]:
        own = (self._own_file, self.reviewer)
        return [answer for answer in question.answers if (answer.where.file, answer.reviewed_by) != own]

    def state_of(self, questions: Sequence[Question]) -> str:
        """It changes when this reviewer answers one of these, so an older page cannot undo that unseen."""
        own = [self.own_answers(question) for question in questions]
        return hashlib.sha256(repr([self.reviewer, own]).encode()).hexdigest()[:16]

    def to_check(self, question: Question) -> list[Answer]:
        """Other people's answers to a settled question, where no second person has spoken."""
        if question.open:
            return []
        own = {entry.seen for entry in self.own_answers(question)}
        if own and str(self.register.seen(question)) in own:
            return []
        others, found = self.other_answers(question), []
        for answer in others:
            is_own = answer.reviewed_by.casefold() == self.reviewer.casefold()
            is_checked = str(answer.seen) in own or any(_seconds(other, answer) for other in others)
            if not (is_own or is_checked or answer.answer == HOLD or self._is_overtaken(answer, question)):
                found.append(answer)
        return found

    def _is_overtaken(self, answer: Answer, question: Question) -> bool:
        """To say `damage` again after the replacement would say it of the new cable."""
        docket = self.register.docket
        standings = [docket.judgments[at].standing for at in question.conduits]
        standings += [docket.cable_judgments[at].standing for at in question.cables]
        return answer.answer in HARSH and REPLACED in standings

    def _is_waiting(self, question: Question) -> bool:
        others = self.other_answers(question)
        if not question.open:
            is_taken_back = bool(question.answers) and not others and not self.own_answers(question)
            return is_taken_back
        is_held_by_another = any(answer.answer == HOLD and not answer.conduit for answer in others)
        return not self._has_answered(question) and not is_held_by_another

    def _has_answered(self, question: Question) -> bool:
        """For all that it now shows, or for each of its conduits."""
        own = self.own_answers(question)
        seen = str(self.register.seen(question)) if own else ""
        own = [entry for entry in own if entry.seen in ("", seen) or (entry.answer == HOLD and entry.conduit)]
        if not own or any(not entry.conduit for entry in own):
            return bool(own)
        if question.reaches_nothing:
            return any(entry.answer != HARMLESS for entry in own)
        named = {id_key(entry.conduit) for entry in own if not entry.unit}
        named |= {id_key(answer.conduit) for answer in self.other_answers(question) if answer.answer == HOLD}
        return all(id_key(subject.name.id) in named for subject in subjects_of(question, self.register.docket))


class CheckersQueue(Queue):
    """The questions whose answers one reviewer can check. Those that made a conduit milder come first."""

    is_checking = True

    @cached_property
    def easing(self) -> dict[str, bool]:
        return easing_questions(self.register)

    @cached_property
    def in_order(self) -> list[Question]:
        return sorted(self.register.questions_by_batch, key=lambda question: question.id not in self.easing)

    def _batch_of(self, question: Question) -> object:
        return question.id in self.easing, self.register.batch_of(question)

    def _is_waiting(self, question: Question) -> bool:
        return bool(self.to_check(question))


def _seconds(other: Answer, answer: Answer) -> bool:
    """Whether another person has answered for all that this answer covers."""
    if other.reviewed_by.casefold() == answer.reviewed_by.casefold() or other.conduit not in (None, answer.conduit):
        return False
    return not other.seen or not answer.seen or other.seen.takes_in(answer.seen)
