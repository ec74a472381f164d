"""Which questions are left for a reviewer. Their own file is ahead of the register, so it has the last word."""

from collections import defaultdict

from ...engine.ids import id_key
from ...engine.register.asking import subjects_of
from ...engine.review.answers import HARMLESS, HOLD, Answer
from ...engine.review.questions import Question
from ..folder.snapshot import Snapshot
from .answers_file import AnswersFile
from .entries import Entry


class Queue:
    def __init__(self, snapshot: Snapshot, file: AnswersFile) -> None:
        self._register, self._own_file, self._reviewer = snapshot.register, file.path.name, file.reviewer
        self.given = file.entries()
        self._by_question: dict[str, list[Entry]] = defaultdict(list)
        for each in self.given:
            self._by_question[each.question].append(each)
        self.to_answer = [each for each in self._register.questions if self._is_to_answer(each)]

    def own_answers(self, question: Question) -> list[Entry]:
        return self._by_question.get(question.id, [])

    def other_answers(self, question: Question) -> list[Answer]:
        own = (self._own_file, self._reviewer)
        return [each for each in question.answers if (each.where.file, each.reviewed_by) != own]

    def _is_to_answer(self, question: Question) -> bool:
        others = self.other_answers(question)
        if not question.open:
            is_taken_back = bool(question.answers) and not others and not self.own_answers(question)
            return is_taken_back
        return not self._has_answered(question) and not any(map(self._holds_all_of, others))

    @staticmethod
    def _holds_all_of(answer: Answer) -> bool:
        return answer.answer == HOLD and not answer.conduit

    def _has_answered(self, question: Question) -> bool:
        """For all that it now shows, or for each of its conduits."""
        own = self.own_answers(question)
        seen = str(self._register.seen(question)) if own else ""
        own = [entry for entry in own if entry.seen in ("", seen) or (entry.answer == HOLD and entry.conduit)]
        if not own or any(not each.conduit for each in own):
            return bool(own)
        if question.reaches_nothing:
            return any(each.answer != HARMLESS for each in own)
        named = {id_key(entry.conduit) for entry in own if not entry.unit}
        named |= {id_key(answer.conduit) for answer in self.other_answers(question) if answer.answer == HOLD}
        return all(id_key(subject.name.id) in named for subject in subjects_of(question, self._register.docket))

    def after(self, question: Question) -> Question | None:
        """The next to answer, so that those which were skipped come round last."""
        waiting = {each.id for each in self.to_answer}
        every = self._register.questions
        at = every.index(question) + 1
        return next((each for each in (*every[at:], *every[:at]) if each.id in waiting), None)

    @property
    def still_open(self) -> list[Question]:
        """Those that have an answer which does not close them."""
        waiting = {each.id for each in self.to_answer}
        return [each for each in self._register.open_questions if each.id not in waiting]
