"""Advice for the engineer and the work planner. None of it changes a decision."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..conduit import MILD, Conduit
from ..days import Day
from ..study import Study
from .checking import pullby_by_dates
from .joining import Cable
from .judging import CableJudgment


class Spared(NamedTuple):
    """A conduit to replace whose cables were all pulled on one day."""

    place: int
    pulled_on: Day
    saved: list[Cable]  # those in it that no conduit would condemn, if all such conduits were exempt


class Passed(NamedTuple):
    """A conduit through which a new cable will be pulled, past cables that stay."""

    place: int
    swbp: float | None
    pulled: list[Cable]
    staying: int


def could_be_exempt(conduit: Conduit, cables: Sequence[Cable], study: Study) -> bool:
    """By the pull dates, unless a list knows of a pullby or of more cables than the schedule has."""
    if pullby_by_dates(cables) is not False or conduit.pullby == "yes" or len(cables) < (conduit.cables or 0):
        return False
    return study.decide(replace(conduit, pullby="no")).disposition in MILD


def spared(
    places: Collection[int], in_conduit: Sequence[Sequence[Cable]], judgments: Sequence[CableJudgment]
) -> list[Spared]:
    """`places` is the set of the conduits that could be exempt."""
    saved = set()
    for judgment in judgments:
        if judgment.standing == "replace" and not judgment.own_causes and all(at in places for at in judgment.because):
            saved.add(judgment.cable)
    return [
        Spared(place, in_conduit[place][0].pulled_on[0], [each for each in in_conduit[place] if each in saved])
        for place in sorted(places)
    ]


def repull_passes(
    conduits: Sequence[Conduit], in_conduit: Sequence[Sequence[Cable]], judgments: Sequence[CableJudgment]
) -> list[Passed]:
    """The worst sidewall pressure first, as screened or as built. Conduits that have none come last."""
    to_replace = {each.cable for each in judgments if each.standing == "replace"}
    passed = []
    for place, (conduit, cables) in enumerate(zip(conduits, in_conduit, strict=True)):
        pulled = [each for each in cables if each in to_replace]
        if 0 < len(pulled) < len(cables):
            swbp = max(conduit.swbp or 0, conduit.as_built_swbp or 0) or None
            passed.append(Passed(place, swbp, pulled, len(cables) - len(pulled)))
    return sorted(passed, key=lambda each: -(each.swbp or 0))
