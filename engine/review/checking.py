"""Which answers made a conduit milder, and how many of them a second person has checked."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from .answers import HARSH, Answer
from .questions import Bearing


class Answered(Protocol):
    @property
    def answers(self) -> Sequence[Answer]:
        """Those that bear on its standing."""

    @property
    def bearings(self) -> Sequence[Bearing]: ...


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
        given = [*conduit.answers, *(answer for bearing in conduit.bearings for answer in bearing.answers)]
        for answer in conduit.answers:
            if answer.answer not in HARSH:
                alike = [other for other in given if (other.question, other.said) == (answer.question, answer.said)]
                has_two = len({other.reviewed_by.casefold() for other in alike}) > 1
                is_checked[answer.question] = is_checked.get(answer.question, True) and has_two
    return is_checked


def count_checked(register: Reviewed) -> Checked:
    questions = easing_questions(register)
    return Checked(len(questions), sum(questions.values()))
