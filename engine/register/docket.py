"""Keeps the join and the judgments, so that an answer has only its own conduits and cables judged again."""

from collections.abc import Iterable, Sequence
from copy import copy
from itertools import chain, starmap
from operator import is_

from ...rules.model import GroupKey
from ..cables.joining import Cable
from ..cables.judging import CableJudgment, Passage, judge_cable
from ..cables.questions import file_cable_questions
from ..facts.signed import SignedList
from ..review.answers import Answer
from ..review.batches import Batches, initials_in
from ..review.book import AnswerBook, Index, naming_replies
from ..review.groups import groups_to_raise
from ..review.questions import NAMING, Point
from ..study import Study
from .filing import file_unread
from .joining import Join
from .judging import judge_conduit
from .judgment import Judgment
from .partial_lists import refuse_faulty_lists
from .since import file_the_past, points_of_the_gone
from .sources import Source


class Docket:
    """All that is before the review: the plant's conduits and cables with their facts, and how each is judged."""

    def __init__(self, sources: Sequence[Source], study: Study, signed: SignedList | None) -> None:
        self._made_from, self._naming = _with_facts(sources), _naming_answers(sources)
        self._as_given, self.signed = study, signed
        self.study = study = study.raising(_groups_raised(sources, study))
        naming = naming_replies(self._naming, study.today)
        self.join = Join(sources, naming, study)
        self.refused = refuse_faulty_lists(sources, self.join.dossiers)
        if self.refused:
            sources = [self.refused.get(source.file, source) for source in sources]
            self.join = Join(sources, naming, study)
        join = self.join
        of_texts, self.loose = file_unread(sources, join)
        of_cables, self.cable_findings = file_cable_questions(join.routing, join.conduits.near_matches)
        self.gone = file_the_past(signed, join) if signed else []
        self.loose += points_of_the_gone(self.gone, signed) if signed else ()
        of_rows = {point.question.id: point.question for point, _ in join.unjoined}
        self.index = Index(join.conduits, join.cables, of_texts | of_cables | of_rows, self._is_listed)
        self.batches = Batches(initials_in(text for source in sources for text in source.unread), self._is_listed)
        self.book = AnswerBook((), self.index, study.today)
        self.judgments: list[Judgment] = []
        self.cable_judgments: list[CableJudgment] = []

    def _is_listed(self, name: str) -> bool:
        return self.join.routing.raceways.has(name) or bool(self.join.cables.find(name, None))

    def fits(self, sources: Sequence[Source], study: Study, signed: SignedList | None) -> bool:
        """Whether these sources differ from its own in nothing but answers that leave the join as it is."""
        with_facts = _with_facts(sources)
        has_the_same = len(with_facts) == len(self._made_from) and all(map(is_, with_facts, self._made_from))
        is_same_study = study is self._as_given and self.study.raised == study.raised | _groups_raised(sources, study)
        return (
            has_the_same
            and is_same_study
            and signed == self.signed
            and _said(_naming_answers(sources)) == _said(self._naming)
        )

    def heard(self, answers: Iterable[Answer]) -> "Docket":
        """A copy that is judged by these answers, in the place of its own."""
        earlier, book = self.book, AnswerBook(answers, self.index, self.study.today)
        subjects, questions = book.changes_since(earlier)

        def is_touched(points: Iterable[Point]) -> bool:
            return bool(questions) and any(p.question.id in questions or p.question.topic in questions for p in points)

        judgments = []
        for at, dossier in enumerate(self.join.dossiers):
            last = self.judgments[at] if self.judgments else None
            if not last or dossier in subjects or is_touched(last.points):
                judgments.append(judge_conduit(dossier, book.about(dossier), self.study, last and last.by_files))
                subjects.update(dossier.cables)
            else:
                judgments.append(last)
        cable_judgments, usual = [], list(starmap(_passage, enumerate(judgments)))
        for at, cable in enumerate(self.join.routing.cables):
            if not self.cable_judgments or cable in subjects or is_touched(self.cable_judgments[at].points):
                route = [_passage(p, judgments[p], cable) if judgments[p].work else usual[p] for p in cable.conduits]
                cable_judgments.append(judge_cable(cable, route, book.about(cable), self.study.today))
            else:
                cable_judgments.append(self.cable_judgments[at])
        heard = copy(self)
        heard.book, heard.judgments, heard.cable_judgments = book, judgments, cable_judgments
        return heard


def _passage(place: int, judgment: Judgment, cable: Cable | None = None) -> Passage:
    """What a conduit gives to this cable, or else to those that have not been replaced ahead of the others."""
    work = judgment.work.get(cable, ()) if cable else ()
    standing = judgment.standing_for(cable) if cable else judgment.standing
    return Passage(place, judgment.conduit.conduit, standing, work, judgment.dossier.past)


def _with_facts(sources: Sequence[Source]) -> list[Source]:
    return [source for source in sources if source.has_rows or source.unread or (source.refusal and source.sha256)]


def _naming_answers(sources: Sequence[Source]) -> list[Answer]:
    answers = chain.from_iterable(source.answers for source in sources)
    return [answer for answer in answers if answer.field in NAMING]


def _groups_raised(sources: Sequence[Source], study: Study) -> frozenset[GroupKey]:
    return groups_to_raise(study.pack.groups, chain.from_iterable(source.answers for source in sources), study.today)


def _said(answers: Sequence[Answer]) -> list[tuple[object, ...]]:
    """Without their places, which shift as a file of answers grows."""
    return [(a.question, a.field, a.value, a.reason, a.reviewed_on, str(a.seen)) for a in answers]
