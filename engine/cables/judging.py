"""Takes a cable's facts and answers to its standing and its questions. docs/cables.md has the rules."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ..deciding.doubts import Doubt
from ..facts.orders import Order, Trouble, days_of_work, not_shown_to_be_mended, order_in, why_not_counted
from ..facts.rows import RowFlag
from ..facts.signed import CARRIED_OVER
from ..facts.unread import COLUMN
from ..ids import id_key
from ..review.answers import HARMLESS, HOLD, Answer
from ..review.changes import Past, point_of_change, point_of_rerouting
from ..review.names import CABLE
from ..review.orders import as_settled, point_of_mending, point_of_order, votes_in
from ..review.questions import Bearing, Point
from ..review.rules import (
    Covered,
    Replies,
    answers_that_decide,
    bearing_of_a_gap,
    bearings_of_the_gone,
    harsh_replies,
    holds_among,
    is_answered,
    is_excusing,
    replies_to,
    troubles_among,
)
from .joining import Cable
from .raceways import id_of_raceway

STANDINGS = ("replace", "hold", "replaced", "accept")


class Passage(NamedTuple):
    """What a conduit on its route gives to a cable."""

    place: int  # in the register
    conduit: str | None
    standing: str
    work: Sequence[Order] = ()  # that has replaced the cable there
    past: Past | None = None  # the conduit on the last signed list


class CableJudgment(NamedTuple):
    cable: Cable
    standing: str
    because: Sequence[int] = ()  # the places of the conduits that give it that standing. None do for accept
    own_causes: Sequence[str] = ()  # what gives it that standing, besides its conduits and unknown raceways
    unknown: Sequence[str] = ()  # the raceways that no answer has settled
    bearings: Sequence[Bearing] = ()
    answers: Sequence[Answer] = ()  # those that bear on its standing
    flags: Sequence[RowFlag] = ()
    points: Sequence[Point] = ()  # all that could be asked of it, whether or not anything hangs on them


class _Work(NamedTuple):
    orders: Sequence[Order]  # its own
    done: Sequence[Order]
    why_not: str  # why what is done does not count
    raised: list[Point]  # what must be asked about it


def judge_cable(cable: Cable, route: Sequence[Passage], replies: Replies, today: date) -> CableJudgment:
    """The cable's standing and its questions."""
    points = list(cable.points.values())
    has_own_facts = cable.troubles or cable.orders or cable.past or replies.named or any(p.work for p in route)
    if not has_own_facts and all(_is_only_unread(point, replies) for point in points):
        standing = _standing_by(route)
        judgment = CableJudgment(cable, standing, _giving(standing, route))
        return _with_bearings(judgment, points, (), replies) if points else judgment
    while True:  # an answer can bring a new question, which may have its answer too
        covered = [(point, reply) for point in points for reply in replies.covering(point)]
        judgment = _weigh(cable, route, replies, covered, today)
        known = {(point.question.id, point.shown) for point in points}
        new = [point for point in judgment.points if (point.question.id, point.shown) not in known]
        if not new:
            return _with_bearings(judgment, points, covered, replies) if points or replies.named else judgment
        points += new


def _is_only_unread(point: Point, replies: Replies) -> bool:
    """Whether it is a text that raises no doubt and has no answer, and so cannot change a standing."""
    return not (point.doubts or point.question.kind == HOLD or replies.covering(point))


def _weigh(cable: Cable, route: Sequence[Passage], replies: Replies, covered: Covered, today: date) -> CableJudgment:
    """Its standing. `points` has what must be asked about that, and `bearings` those of its raceways and errors."""
    points, harsh, excused = list(cable.points.values()), harsh_replies(replies, covered), _excused(covered)
    troubles, holds = [*cable.troubles, *troubles_among(harsh, points)], holds_among(harsh)

    orders, done, why_not, raised = _work_on(cable, route, troubles, covered, today)
    is_replaced = bool(done) and not why_not
    condemning = [] if is_replaced else _what_condemns(troubles, orders)

    gaps = [bearing_of_a_gap(point, replies, not point.doubts) for point in points if point.question.kind == HOLD]
    unsettled = [gap.point for gap in gaps if gap.is_open and gap.point.doubts]
    suspected = [point for point in points if _is_suspected(point, excused) and not is_replaced]
    by_conduits = _standing_by(route)

    # These are the rows of the table under "A cable's standing" in docs/cables.md.
    if by_conduits == "replace" or condemning:
        standing, own_causes = "replace", condemning
    elif by_conduits == "hold" or holds or unsettled or suspected:
        standing, own_causes = "hold", _what_holds(holds, unsettled, suspected)
    elif is_replaced:
        standing, own_causes = "replaced", [f"the order in {order.place}" for order in orders if order.is_done]
    else:
        standing, own_causes = "accept", []

    raised += _unexplained_change(cable, route, standing, own_causes)
    if standing == "replaced" and not _what_condemns(troubles, orders):
        raised += _lost_cause(cable, done) + _rerouted(cable, route, done)
    unknown, flags = _unknown_raceways(cable, unsettled), _objections(orders, why_not)
    return CableJudgment(cable, standing, _giving(standing, route), own_causes, unknown, gaps, (), flags, raised)


def _standing_by(route: Sequence[Passage]) -> str:
    """The standing that its conduits alone give it, where no work is done."""
    standings = {passage.standing for passage in route}
    return "replace" if "replace" in standings else "hold" if "hold" in standings else "accept"


def _giving(standing: str, route: Sequence[Passage]) -> list[int]:
    """The places of the conduits that give it this standing. None do for accept."""
    return [] if standing == "accept" else sorted(passage.place for passage in route if passage.standing == standing)


def _work_on(
    cable: Cable, route: Sequence[Passage], troubles: Sequence[Trouble], covered: Covered, today: date
) -> _Work:
    """Its own orders and those of its conduits, as the answers leave them."""
    itself, votes = frozenset([cable]), votes_in(covered)
    as_filed = [order_in(row, itself, _excused(covered), today) for row in cable.orders]
    orders = as_settled(as_filed, votes)
    raised = [point_of_order(order) for order in as_filed if order.is_in_question]
    done = [*(order for order in orders if order.is_done), *(order for passage in route for order in passage.work)]
    why_not = why_not_counted(done, orders, troubles, itself) if done and (orders or troubles) else ""
    if done and not why_not and (unsure := _damage_of_its_own(done, troubles, route, cable)):
        mending = point_of_mending(cable.name, done, unsure)
        raised.append(mending)
        if mending.question.id in votes.no:
            why_not = f"question {mending.question.id} was answered no"
    return _Work(orders, done, why_not, raised)


def _excused(covered: Covered) -> frozenset[Doubt]:
    return frozenset(doubt for point, reply in covered if is_excusing(reply.answer) for doubt in point.doubts)


def _damage_of_its_own(
    done: Sequence[Order], troubles: Sequence[Trouble], route: Sequence[Passage], cable: Cable
) -> list[Trouble]:
    """That which the work may not have mended. A conduit that has been replaced asks about its cables' inspections."""
    asked_there = cable.troubles if any(passage.work for passage in route) else ()
    return not_shown_to_be_mended(done, [each for each in troubles if each not in asked_there], frozenset([cable]))


def _unexplained_change(cable: Cable, route: Sequence[Passage], standing: str, causes: Sequence[str]) -> list[Point]:
    """A point if it was to be replaced and now stays. Conduits that are still on its route answer for themselves."""
    past = cable.past
    if past and cable.lines[0].file == CARRIED_OVER:
        return [point_of_change(past, None)]
    if past and past.entry.is_ordered and standing == "replace" and not causes:
        return [point_of_change(past, standing)]  # the next record would not know of its own cause
    if not past or not past.entry.was_in_trouble or standing != "accept":
        return []
    on_its_route = {*(id_key(passage.conduit) for passage in route), *(step.key for step in cable.route)}
    is_explained = not past.entry.is_ordered and on_its_route.issuperset(map(id_key, past.entry.because))
    return [] if is_explained else [point_of_change(past, standing)]


def _lost_cause(cable: Cable, done: Sequence[Order]) -> list[Point]:
    """A point if what condemned it on the last signed list has left the files, and its work is no newer."""
    past = cable.past
    if past and past.entry.is_ordered and not past.is_older_than(days_of_work(done, cable)):
        return [point_of_change(past, "replaced")]
    return []


def _rerouted(cable: Cable, route: Sequence[Passage], done: Sequence[Order]) -> list[Point]:
    """A point for each conduit whose work was signed for before this cable was known to run through it."""
    if (cable.past and cable.past.entry.standing != "accept") or any(order.names_cables for order in done):
        return []
    points = []
    for past in (passage.past for passage in route if passage.work):
        was_replaced = past and past.entry.standing == "replaced" and not past.is_older_than(days_of_work(done, cable))
        if past and was_replaced and any(entry.noun == CABLE for entry in past.signed.entries):
            points.append(point_of_rerouting(cable.name, past))
    return points


def _with_bearings(
    judgment: CableJudgment, points: Sequence[Point], covered: Covered, replies: Replies
) -> CableJudgment:
    answers, holds = answers_that_decide(replies, covered), holds_among(harsh_replies(replies, covered))
    bearings, excused = list(judgment.bearings), _excused(covered)
    for point in points:
        if point.question.kind != HOLD and (bearing := _bearing(point, covered, judgment, holds, excused)):
            bearings.append(bearing)
    if replies.named:
        bearings += bearings_of_the_gone(replies, answers, bearings, is_held=judgment.standing == "hold")
    return judgment._replace(bearings=bearings, answers=answers, points=points)


def _bearing(
    point: Point, covered: Covered, judgment: CableJudgment, holds: Sequence[Answer], excused: frozenset[Doubt]
) -> Bearing | None:
    """Whether a point is open. None where nothing hangs on it."""
    (replies, answers), standing = replies_to(point, covered), judgment.standing
    if not _matters(point, judgment):
        is_harsh = any(answer.answer != HARMLESS for answer in answers)
        return Bearing(point, answers, False, hangs_on_it=is_harsh) if answers else None
    is_suspected = standing == "hold" and _is_suspected(point, excused)
    is_covered = is_answered(point, replies, is_replaced=standing == "replaced")
    is_open = is_suspected or not is_covered or any(answer in holds for answer in answers)
    return Bearing(point, answers, is_open, is_suspected=is_suspected)


def _matters(point: Point, judgment: CableJudgment) -> bool:
    """A column always does, as the feet to order may hang on it."""
    if point.question.kind == COLUMN or (point.question.id in judgment.cable.points and judgment.standing != "replace"):
        return True
    return any((point.question.id, point.shown) == (raised.question.id, raised.shown) for raised in judgment.points)


def _what_condemns(troubles: Sequence[Trouble], orders: Sequence[Order]) -> list[str]:
    causes = [f"the {'damage' if trouble.is_damage else 'answer'} in {trouble.place}" for trouble in troubles]
    return causes + [
        f"the {'decision' if order.values.decision else 'order'} in {order.place}" for order in orders if order.condemns
    ]


def _is_suspected(point: Point, excused: frozenset[Doubt]) -> bool:
    """Whether the word lists take a remark beside the cable for damage, and no answer has excused it."""
    return any(doubt.field == "damage" and doubt not in excused for doubt in point.doubts)


def _what_holds(holds: Sequence[Answer], unsettled: Sequence[Point], suspected: Sequence[Point]) -> list[str]:
    causes = [f"the answer in {answer.place}" for answer in holds]
    causes += [f"the remark '{point.question.text}'" for point in suspected]
    if any(point.question.field != "conduit" for point in unsettled):
        causes.append("an error in its rows")
    return causes


def _unknown_raceways(cable: Cable, unsettled: Sequence[Point]) -> list[str]:
    asked = {point.question.id for point in unsettled}
    return sorted({step.name for step in cable.route if step.is_unknown and id_of_raceway(step) in asked})


def _objections(orders: Sequence[Order], why_not: str) -> list[RowFlag]:
    flags = []
    for order in orders:
        if order.values.decision == "accept":
            cause = "it names a cable, and only a conduit can be accepted"
            flags.append(RowFlag(order.row, "decision", "decision-overruled", {"cause": cause}))
        if order.values.replaced_on and (order.void or why_not):
            flags.append(RowFlag(order.row, "replaced_on", "replacement-not-counted", {"cause": order.void or why_not}))
    return flags
