"""Holds the groups that the study accepts against the plant's own inspections (Section 2)."""

from collections.abc import Iterator, Sequence

from ...rules.model import GroupKey
from ..evidence import Found, raised_groups
from ..findings import Finding
from ..review.answers import REPLACE
from ..review.groups import is_about, point_of_group
from ..review.names import CONDUIT, Name
from ..review.questions import Bearing
from ..review.rules import bearing_of_a_gap
from .docket import Docket


def bearings_of_groups(found: Found, warnings: Sequence[Finding], docket: Docket) -> Iterator[Bearing]:
    """One for each accepted group that the inspections would raise, or that is harsher than one that they raise."""
    study = docket.study
    raised = raised_groups(found, study)
    if not raised and not study.raised:
        return
    places_in = _places_by_group(docket)
    for group in study.pack.groups:
        causes = [other for other in raised if _is_no_harsher(other, group, docket)]
        places = places_in.get(group, [])
        if group not in study.raised and not (causes and places):
            continue
        damaged = [
            Name(CONDUIT, conduit.conduit, conduit.unit).with_unit
            for conduit, own in found.damaged
            if own in (group, *causes)
        ]
        own_warnings = [warning for warning in warnings if warning.value == " ".join(group)]
        point = point_of_group(group, _text(group, causes, found), damaged, places, own_warnings)
        if group in study.raised:
            answers = [answer for answer in docket.book.answers if is_about(answer, group)]
            yield Bearing(point, sorted(answers, key=lambda answer: answer.answer != REPLACE), is_open=False)
        else:
            yield bearing_of_a_gap(point, docket.book.loose)


def _is_no_harsher(other: GroupKey, group: GroupKey, docket: Docket) -> bool:
    groups = docket.study.pack.groups
    return other[0] == group[0] and groups[other].swbp_min <= groups[group].swbp_min


def _places_by_group(docket: Docket) -> dict[GroupKey, list[int]]:
    """For each group, those of its conduits whose standing an answer about the group decides."""
    places: dict[GroupKey, list[int]] = {}
    for place, judgment in enumerate(docket.judgments):
        decision = judgment.decision
        if not decision.group or judgment.conduit.damage == "yes":
            continue
        group = decision.group.voltage, decision.group.letter
        if judgment.standing == decision.disposition == ("replace" if group in docket.study.raised else "accept"):
            places.setdefault(group, []).append(place)
    return places


def _text(group: GroupKey, causes: Sequence[GroupKey], found: Found) -> str:
    def results(key: GroupKey) -> str:
        return f"{found.count(key, 'yes'):,} of the {found.count(key):,} inspected conduits of group {' '.join(key)}"

    name = " ".join(group)
    if group in causes:
        return f"The study accepts group {name}. But {results(group)} are damaged, and by those it would be replaced."
    if causes:
        return (
            f"The study accepts group {name}. But {results(causes[0])} are damaged, and that group is pulled less hard."
        )
    return f"The study accepts group {name}, and an answer has raised it."
