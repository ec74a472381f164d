"""Makes one question of all its bearings, and says what its reviewer is shown."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import NamedTuple

from .names import Name
from .questions import Bearing, Point, Question
from .seen import LONGEST, MOST_NAMED, Phrases, Seen

_MOST_PLACES = 100  # of a question that is made of several


@dataclass(slots=True)
class _Bearings:
    """Those of one question. On conduits and cables they come with their places in the register."""

    conduits: list[tuple[int, Bearing]] = field(default_factory=list)
    cables: list[tuple[int, Bearing]] = field(default_factory=list)
    loose: list[Bearing] = field(default_factory=list)


def merge_questions(
    on_conduits: Iterable[tuple[int, Sequence[Bearing]]],
    on_cables: Iterable[tuple[int, Sequence[Bearing]]],
    loose: Iterable[Bearing],
    known: Mapping[str, Question],
) -> list[Question]:
    """The questions that are open, or have an answer, or that a standing hangs on. Bearings come with their places."""
    by_id: dict[str, _Bearings] = defaultdict(_Bearings)
    for place, bearings in on_conduits:
        for bearing in bearings:
            by_id[bearing.point.question.id].conduits.append((place, bearing))
    for place, bearings in on_cables:
        for bearing in bearings:
            by_id[bearing.point.question.id].cables.append((place, bearing))
    for bearing in loose:
        by_id[bearing.point.question.id].loose.append(bearing)
    return [_merged(bearings, known.get(name)) for name, bearings in by_id.items()]


def _merged(found: _Bearings, known: Question | None) -> Question:
    """An open question is about the conduits and cables that still need an answer, and no others."""
    bearings = [bearing for _, bearing in chain(found.conduits, found.cables)] + found.loose
    is_open = any(bearing.is_open for bearing in bearings)

    def is_about(bearing: Bearing) -> bool:
        return bearing.is_open if is_open else bearing.hangs_on_it

    # The last comes first, as a hold's wording is that of the latest time that it was raised.
    asked = list(dict.fromkeys(bearing.point.question for bearing in reversed(bearings)))
    first = next((question for question in asked if question.places), known or asked[0])
    answers = list(dict.fromkeys(answer for bearing in bearings for answer in bearing.answers))
    places = first.places or [answer.where for answer in answers]
    if len(asked) > 1:
        places = (
            list(dict.fromkeys(place for each in reversed(asked) for place in each.places))[:_MOST_PLACES] or places
        )
    loose = [bearing.point.shown for bearing in found.loose if is_about(bearing)]
    return replace(
        first,
        places=places,
        findings=[finding for question in asked for finding in question.findings],
        conduits=list(dict.fromkeys(place for place, bearing in found.conduits if is_about(bearing))) or first.conduits,
        cables=list(dict.fromkeys(place for place, bearing in found.cables if is_about(bearing))),
        loose=_together(loose) if loose else None,
        open=is_open,
        suspected=any(bearing.is_suspected for bearing in bearings if is_about(bearing)),
        answers=answers,
    )


def _together(many: Iterable[Phrases]) -> Phrases:
    return tuple(dict.fromkeys(chain.from_iterable(many)))


class Stake(NamedTuple):
    """A conduit or a cable that a question is asked of."""

    name: Name
    bearings: Sequence[Bearing]
    values: Callable[[], Phrases]


def seen_of(question: Question, subjects: Sequence[Stake]) -> Seen:
    """What an answer to the question covers, as it is now asked of these conduits and cables."""
    points: list[list[Point]] = [
        [bearing.point for bearing in bearings if bearing.point.question.id == question.id]
        for _, bearings, _ in subjects
    ]
    codes = tuple(sorted({text for own in points for point in own for text in point.shown}))
    by_code = Seen(question.id, question.topic, {}, codes if subjects else None, question.loose)
    if len(subjects) > MOST_NAMED:
        return by_code
    named: dict[Name, Phrases] = {}
    for (name, _, values), own in zip(subjects, points, strict=True):
        if name.id:
            shown = [values(), *(point.shown for point in own), *(point.dates for point in own)]
            named[name] = _together([named.get(name, ()), *shown])
    has_codes = question.covers_by_code or not all(name.id for name, _, _ in subjects)
    seen = replace(by_code, named=named, anywhere=by_code.anywhere if has_codes else None)
    return seen if len(str(seen)) <= LONGEST else by_code
