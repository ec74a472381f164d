"""Files each answer under the conduits and cables that it is about."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date
from typing import Any, NamedTuple, Protocol

from ..facts.unread import COLUMN
from ..ids import id_key, unit_key
from .answers import HARMLESS, HARSH, HOLD, REPLACE, VALUE, YES, Answer
from .names import CABLE, Directory, Name, units_of
from .questions import CHANGE, KINDS, NAMING, Point, Question
from .rules import Objection, Replies, Reply, contradiction_in
from .seen import Phrases, numbered, value_phrase

_MOST_CONFIRMING = 9  # files that may come to give the very value that a reviewer gave


class Subject(Protocol):
    """The facts of a conduit or of a cable."""

    @property
    def name(self) -> Name: ...

    @property
    def points(self) -> Mapping[str, Point]: ...


class Index(NamedTuple):
    """All that an answer can be about."""

    conduits: Directory[Any]
    cables: Directory[Any]
    questions: Mapping[str, Question]  # those that are known before anything is judged
    is_listed: Callable[[str], bool]  # whether a conduit, a cable or a raceway that is set aside has this id


class AnswerBook:
    def __init__(self, answers: Iterable[Answer], index: Index, today: date) -> None:
        self.answers, self._index, self._today = list(answers), index, today
        self.named: dict[Subject, list[Reply]] = defaultdict(list)
        self.general: dict[str, list[Reply]] = defaultdict(list)
        self._loose: dict[str, list[Reply]] = defaultdict(list)
        self._by_question: dict[str, list[Answer]] = defaultdict(list)
        self._to_all = Replies((), self.general)
        for answer in self.answers:
            if not self.objection_to(answer):
                self._file(answer)

    def about(self, subject: Subject) -> Replies:
        return Replies(self.named[subject], self.general) if subject in self.named else self._to_all

    @property
    def loose(self) -> Replies:
        """Those about what stands beside no conduit or cable."""
        return Replies((), self._loose)

    def changes_since(self, earlier: "AnswerBook") -> tuple[set[Subject], set[str]]:
        """The conduits and cables whose own replies differ, and the questions and topics whose general ones do."""
        subjects = {s for s in (*self.named, *earlier.named) if self.named.get(s) != earlier.named.get(s)}
        return subjects, {q for q in (*self.general, *earlier.general) if self.general.get(q) != earlier.general.get(q)}

    def given_before(self, question: Question, subjects: Iterable[Subject]) -> list[Answer]:
        """The answers to this question, and those to what it asks of these subjects under an earlier id."""
        found = list(self._by_question.get(question.id, ()))
        if question.topic:
            replies = [*self.general.get(question.topic, ()), *self._loose.get(question.topic, ())]
            replies += [reply for subject in subjects for reply in self.named.get(subject, ())]
            found += [reply.answer for reply in replies if reply.answer.topic == question.topic]
        return list(dict.fromkeys(found))

    def objection_to(self, answer: Answer) -> Objection | None:
        """Why an answer cannot be filed, if it cannot."""
        conduits = self._index.conduits
        if contradiction := contradiction_in(answer, self._index.questions.get(answer.question), self._today):
            return contradiction
        if answer.field == "conduit" and not self._index.is_listed(name := str(answer.value)):
            return Objection("Value", f"No list has conduit '{name}'.{conduits.near_matches(name)}")
        if not self._is_narrowed(answer):
            return None
        name, subjects = answer.conduit or "", self._narrowed_to(answer)
        if not subjects and not _was_seen(answer):
            unit = f" in unit {answer.unit}" if answer.unit else ""
            return Objection("Conduit", f"No list has conduit '{name}'{unit}.{conduits.near_matches(name)}")
        if len(units := units_of(subjects)) > 1 and answer.seen and answer.answer not in HARSH:
            return Objection("Unit", f"'{name}' stands in units {' and '.join(units)}. Enter its Unit.")
        if answer.answer == VALUE and any(subject.name.noun == CABLE for subject in subjects):
            return Objection("Conduit", f"'{name}' is a cable, and a value can be given only to a conduit.")
        return None

    def _is_narrowed(self, answer: Answer) -> bool:
        """A row that is not joined is its question's only subject, whatever stands under Conduit."""
        question = self._index.questions.get(answer.question)
        is_of_a_row = answer.field in NAMING or (question and question.kind == HOLD and question.reaches_nothing)
        return bool(answer.conduit) and not is_of_a_row

    def _narrowed_to(self, answer: Answer) -> list[Subject]:
        """Those that its Conduit names. Of several, those that its question was about."""
        named = [
            subject
            for directory in (self._index.conduits, self._index.cables)
            for subject in directory.find(answer.conduit, answer.unit)
        ]
        seen = {subject for subject, _ in self._seen_by(answer)} if len(named) > 1 else set()
        own = [s for s in named if s in seen] or [s for s in named if answer.question in s.points] or named
        return [subject for subject in own if subject.name.noun == own[0].name.noun]

    def _seen_by(self, answer: Answer) -> Iterator[tuple[Subject, Phrases]]:
        """Each conduit and cable in its Seen, with what was shown of it."""
        if not answer.seen:
            return
        for name, shown in answer.seen.named.items():
            directory = self._index.cables if name.noun == CABLE else self._index.conduits
            found = directory.find(name.id, name.unit)
            found = [subject for subject in found if unit_key(subject.name.unit) == unit_key(name.unit)] or found
            # An id that has since come to stand in two units may be either. Only a mild answer needs to know which.
            is_known = len(units_of(found)) < 2
            if is_known or answer.answer in (*HARSH, VALUE):
                yield from ((subject, shown if is_known else ()) for subject in found)

    def _file(self, answer: Answer) -> None:
        self._by_question[answer.question].append(answer)
        seen, is_narrowed = answer.seen, self._is_narrowed(answer)
        if is_narrowed:
            shown = dict(self._seen_by(answer))
            for subject in self._narrowed_to(answer):
                saw = shown.get(subject, seen.anywhere or ()) if seen else None
                self.named[subject].append(_reply(answer, saw))
        elif not seen or _keeps_what_has_gone(answer):
            self.general[answer.question].append(Reply(answer, None))
        else:
            self._file_by_seen(answer, seen.named, seen.anywhere)
        # Whoever names the conduits that a title or a file tells of has read it.
        if not is_narrowed or answer.answer not in (HARMLESS, YES, HOLD):
            if not seen or seen.nowhere is not None or answer.field in NAMING:
                for key in filter(None, (answer.question, answer.topic)):
                    self._loose[key].append(Reply(answer, (seen.nowhere or ()) if seen else None))
            elif answer.answer == HARMLESS and seen.anywhere is not None:
                self._loose[_code_key(answer)].append(Reply(answer, ()))  # the column may be empty now

    def _file_by_seen(self, answer: Answer, named: Mapping[Name, Phrases], anywhere: Phrases | None) -> None:
        is_by_code = answer.answer == HARMLESS or answer.field in NAMING or not named
        if anywhere is not None and is_by_code:
            self.general[_code_key(answer)].append(Reply(answer, anywhere))
        if anywhere is None or not is_by_code or answer.question[0] != KINDS[COLUMN].letter:
            for subject, saw in self._seen_by(answer):
                self.named[subject].append(_reply(answer, saw))


def naming_replies(answers: Iterable[Answer], today: date) -> Replies:
    """Those that give an id or a unit. They are needed before anything is joined."""
    by_question = defaultdict(list)
    for answer in answers:
        if not contradiction_in(answer, None, today):
            by_question[answer.question].append(Reply(answer, (answer.seen.nowhere or ()) if answer.seen else None))
    return Replies((), by_question)


def _reply(answer: Answer, saw: Phrases | None) -> Reply:
    """A file that comes to give the value that the reviewer gave is no news to them."""
    if saw is not None and answer.field:
        saw = (*saw, *numbered([value_phrase(answer.field, answer.value)] * _MOST_CONFIRMING))
    return Reply(answer, saw)


def _keeps_what_has_gone(answer: Answer) -> bool:
    """Its Seen names nothing, as no file had its conduit or cable then. The answer brings that back."""
    is_to_a_change = answer.question[0] == KINDS[CHANGE].letter
    return is_to_a_change and answer.answer == REPLACE and not (answer.seen and answer.seen.named)


def _code_key(answer: Answer) -> str:
    """A column's id changes with its codes, and `harmless` goes on covering those that were seen."""
    is_of_a_column = answer.question[0] == KINDS[COLUMN].letter
    return answer.topic if is_of_a_column and answer.topic and answer.answer == HARMLESS else answer.question


def _was_seen(answer: Answer) -> bool:
    """Whether its Conduit was listed when it was given. If that has gone since, the answer is not at fault."""
    return answer.seen is not None and any(id_key(name.id) == id_key(answer.conduit) for name in answer.seen.named)
