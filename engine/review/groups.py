"""The question about a group that the study accepts, and the plant's own inspections speak against."""

from collections.abc import Iterable, Sequence
from datetime import date

from ...rules.model import GroupKey
from ..findings import Finding, Place, first_of
from .answers import HARMLESS, REPLACE, Answer
from .questions import GROUP, Point, Question, question_id
from .rules import contradiction_in
from .seen import phrase

_OF_THE_GROUP = 8  # characters of an id. The rest tell of the damage, so that more of it makes a new question


def _id_of(group: GroupKey, damaged: Sequence[str]) -> str:
    return question_id(GROUP, *group)[:_OF_THE_GROUP] + question_id(GROUP, sorted(damaged))[_OF_THE_GROUP:]


def groups_to_raise(groups: Iterable[GroupKey], answers: Iterable[Answer], today: date) -> frozenset[GroupKey]:
    """Those for which some answer says replace, whatever damage has been found since."""
    replacing = [answer for answer in answers if answer.answer == REPLACE and not contradiction_in(answer, None, today)]
    answered = {answer.question[:_OF_THE_GROUP] for answer in replacing}
    return frozenset(group for group in groups if answered and _id_of(group, ())[:_OF_THE_GROUP] in answered)


def is_about(answer: Answer, group: GroupKey) -> bool:
    return answer.question[:_OF_THE_GROUP] == _id_of(group, ())[:_OF_THE_GROUP]


def point_of_group(
    group: GroupKey, text: str, damaged: Sequence[str], accepted: Sequence[int], warnings: Sequence[Finding]
) -> Point:
    """`damaged` names the conduits that speak against it, and `accepted` has the places of those at stake."""
    question = Question(
        _id_of(group, damaged),
        GROUP,
        text,
        [Place("the plant's inspections", None, None)],
        topic=f"group {' '.join(group)}",
        shows=[f"Found damaged: {first_of(damaged, 20)}."] if damaged else [],
        effects={
            HARMLESS: "An engineer has a reason to go on accepting the group.",
            REPLACE: "The group counts as moderate. Engineers' acceptances still stand.",
        },
        findings=warnings,
        conduits=accepted,
        loose=(),
    )
    return Point(question, tuple(phrase(f"damage in {name}") for name in damaged))
