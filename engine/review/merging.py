"""Makes one question of all its bearings, and says what its reviewer is shown."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from operator import attrgetter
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
    is_about = attrgetter("is_open" if is_open else "hangs_on_it")
    answers = list(dict.fromkeys(answer for bearing in bearings for answer in bearing.answers))
    question = _as_asked(bearings, known)
    loose = [bearing.point.shown for bearing in filter(is_about, found.loose)]
    return replace(
        question,
        places=question.places or [answer.where for answer in answers],
        conduits=_places_of(found.conduits, is_about) or question.conduits,
        cables=_places_of(found.cables, is_about),
        loose=_together(loose) if loose else None,
        open=is_open,
        suspected=any(bearing.is_suspected for bearing in filter(is_about, bearings)),
        answers=answers,
    )


def _as_asked(bearings: Sequence[Bearing], known: Question | None) -> Question:
    """One wording of the question, with the cells and the findings of every time that it was raised."""
    # The last comes first, as a hold's wording is that of the latest time that it was raised.
    asked = list(dict.fromkeys(bearing.point.question for bearing in reversed(bearings)))
    first = next((question for question in asked if question.places), known or asked[0])
    findings = [finding for question in asked for finding in question.findings]
    cells = [place for question in reversed(asked) for place in question.places] if len(asked) > 1 else []
    return replace(first, places=list(dict.fromkeys(cells))[:_MOST_PLACES] or first.places, findings=findings)


def _places_of(bearings: Iterable[tuple[int, Bearing]], is_about: Callable[[Bearing], bool]) -> list[int]:
    return list(dict.fromkeys(place for place, bearing in bearings if is_about(bearing)))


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
