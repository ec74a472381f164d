"""Which answers made a conduit milder, and how many of them a second person has checked."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from .answers import HARSH, Answer


class Answered(Protocol):
    @property
    def answers(self) -> Sequence[Answer]: ...


class Reviewed(Protocol):
    @property
    def eased(self) -> Iterable[Answered]:
        """The conduits that answers made milder."""


class Checked(NamedTuple):
    milder: int
    checked: int


def easing_questions(register: Reviewed) -> dict[str, bool]:
    """By question, whether two people gave its answer for every conduit that this made milder."""
    is_checked: dict[str, bool] = {}
    for conduit in register.eased:
        reviewers: dict[tuple[str, str], set[str]] = defaultdict(set)
        for answer in conduit.answers:
            if answer.answer not in HARSH:
                reviewers[answer.question, answer.said].add(answer.reviewed_by.casefold())
        for (question, _), names in reviewers.items():
            is_checked[question] = is_checked.get(question, True) and len(names) > 1
    return is_checked


def count_checked(register: Reviewed) -> Checked:
    questions = easing_questions(register)
    return Checked(len(questions), sum(questions.values()))
