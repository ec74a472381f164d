"""Makes one question of all its bearings, and says what its reviewer is shown."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, compress
from operator import attrgetter
from typing import NamedTuple

from .names import Name
from .questions import GROUP, Bearing, Question
from .seen import LONGEST, MOST_NAMED, Phrases, Seen

_MOST_PLACES = 100  # of a question that is made of several


@dataclass(slots=True)
class _Bearings:
    """Those of one question on conduits, or on cables, each with its place in the register."""

    places: list[int] = field(default_factory=list)
    bearings: list[Bearing] = field(default_factory=list)

    def places_where(self, is_about: Callable[[Bearing], bool]) -> list[int]:
        return list(dict.fromkeys(compress(self.places, map(is_about, self.bearings))))

    def shown_at(self, places: Iterable[int]) -> set[Phrases]:
        is_wanted = set(places).__contains__
        return {bearing.point.shown for bearing in compress(self.bearings, map(is_wanted, self.places))}


def merge_questions(
    on_conduits: Iterable[tuple[int, Sequence[Bearing]]],
    on_cables: Iterable[tuple[int, Sequence[Bearing]]],
    loose: Iterable[Bearing],
    known: Mapping[str, Question],
) -> list[Question]:
    """The questions that are open, or have an answer, or that a standing hangs on. Bearings come with their places."""
    conduits, cables, others = _by_question(on_conduits), _by_question(on_cables), _by_question([(0, loose)])
    return [
        _merged(conduits[name], cables[name], others[name].bearings, known.get(name))
        for name in dict.fromkeys([*conduits, *cables, *others])
    ]


def _by_question(by_place: Iterable[tuple[int, Iterable[Bearing]]]) -> dict[str, _Bearings]:
    found: dict[str, _Bearings] = defaultdict(_Bearings)
    for place, bearings in by_place:
        for bearing in bearings:
            own = found[bearing.point.question.id]
            own.places.append(place)
            own.bearings.append(bearing)
    return found


def _merged(on_conduits: _Bearings, on_cables: _Bearings, loose: list[Bearing], known: Question | None) -> Question:
    """An open question is about the conduits and cables that still need an answer, and no others."""
    bearings = [*on_conduits.bearings, *on_cables.bearings, *loose]
    is_open = any(bearing.is_open for bearing in bearings)
    is_about = attrgetter("is_open" if is_open else "hangs_on_it")
    answers = list(dict.fromkeys([answer for bearing in bearings for answer in bearing.answers]))
    conduits, cables = on_conduits.places_where(is_about), on_cables.places_where(is_about)
    shown_loose = [bearing.point.shown for bearing in filter(is_about, loose)]
    question = _as_asked(bearings, known)
    return replace(
        question,
        places=question.places or [answer.where for answer in answers],
        conduits=conduits or question.conduits,
        cables=cables,
        codes=tuple(sorted(_together(on_conduits.shown_at(conduits) | on_cables.shown_at(cables)))),
        loose=_together(shown_loose) if shown_loose else None,
        open=is_open,
        suspected=any(bearing.is_suspected and is_about(bearing) for bearing in bearings),
        answers=answers,
    )


def _as_asked(bearings: Sequence[Bearing], known: Question | None) -> Question:
    """One wording of the question, with the cells and the findings of every time that it was raised."""
    # The last comes first, as a hold's wording is that of the latest time that it was raised.
    asked = list(dict.fromkeys([bearing.point.question for bearing in reversed(bearings)]))
    first = next((question for question in asked if question.places), known or asked[0])
    findings = [finding for question in asked for finding in question.findings]
    cells = [place for question in reversed(asked) for place in question.places] if len(asked) > 1 else []
    return replace(first, places=list(dict.fromkeys(cells))[:_MOST_PLACES] or first.places, findings=findings)


def _together(many: Iterable[Phrases]) -> Phrases:
    return tuple(dict.fromkeys(chain.from_iterable(many)))


class Stake(NamedTuple):
    """A conduit or a cable that a question is asked of."""

    name: Name
    bearings: Sequence[Bearing]
    values: Callable[[], Phrases]


def seen_of(question: Question, stakes: Iterable[Stake]) -> Seen:
    """What an answer to the question covers, as it is now asked of these conduits and cables."""
    # A group's answer is about the group, whichever conduits it comes to have.
    count = 0 if question.kind == GROUP else len(question.conduits) + len(question.cables)
    by_code = Seen(question.id, question.topic, {}, question.codes if count else None, question.loose)
    if not 0 < count <= MOST_NAMED:
        return by_code
    named: dict[Name, Phrases] = {}
    has_codes = question.covers_by_code
    for name, bearings, values in stakes:
        if name.id:
            points = [bearing.point for bearing in bearings if bearing.point.question.id == question.id]
            shown = [values(), *(point.shown for point in points), *(point.dates for point in points)]
            named[name] = _together([named.get(name, ()), *shown])
        else:
            has_codes = True
    seen = replace(by_code, named=named, anywhere=question.codes if has_codes else None)
    return seen if len(str(seen)) <= LONGEST else by_code
