"""Takes a cable's facts and answers to its standing and its questions. docs/cables.md has the rules."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ..deciding.doubts import Doubt
from ..facts.orders import Order, Trouble, order_in, why_not_counted
from ..facts.rows import RowFlag
from ..facts.unread import COLUMN
from ..review.answers import HARMLESS, HOLD, Answer
from ..review.questions import Bearing, Point
from ..review.rules import (
    Replies,
    bearing_of_a_gap,
    bearings_of_the_gone,
    harsh_replies,
    holds_among,
    is_excusing,
    troubles_among,
)
from .joining import Cable
from .raceways import id_of_raceway

STANDINGS = ("replace", "hold", "replaced", "accept")


class Passage(NamedTuple):
    """What a conduit on its route gives to a cable."""

    place: int  # in the register
    standing: str
    work: Sequence[Order] = ()  # that has replaced the cable there


class CableJudgment(NamedTuple):
    cable: Cable
    standing: str
    because: Sequence[int] = ()  # the places of the conduits that give it that standing. None do for accept
    own_causes: Sequence[str] = ()  # what gives it that standing, besides its conduits and unknown raceways
    unknown: Sequence[str] = ()  # the raceways that no answer has settled
    bearings: Sequence[Bearing] = ()
    answers: Sequence[Answer] = ()  # those that bear on its standing
    flags: Sequence[RowFlag] = ()


def judge_cable(cable: Cable, route: Sequence[Passage], replies: Replies, today: date) -> CableJudgment:
    """The cable's standing and its questions."""
    points = list(cable.points.values())
    covered = [(point, reply) for point in points for reply in replies.covering(point)]
    harsh = harsh_replies(replies, covered)
    excusing = [(point, reply.answer) for point, reply in covered if point.doubts and is_excusing(reply.answer)]
    excused = frozenset(doubt for point, _ in excusing for doubt in point.doubts)
    troubles, holds = [*cable.troubles, *troubles_among(harsh, points)], holds_among(harsh)

    orders = [order_in(row, frozenset([cable]), excused, today) for row in cable.orders]
    done = [*(order for order in orders if order.is_done), *(order for passage in route for order in passage.work)]
    why_not = why_not_counted(done, orders, troubles, frozenset([cable])) if done and (orders or troubles) else ""
    is_replaced = bool(done) and not why_not
    condemning = [] if is_replaced else _what_condemns(troubles, orders)

    gaps = [bearing_of_a_gap(point, replies, not point.doubts) for point in points if point.question.kind == HOLD]
    unsettled = [gap.point for gap in gaps if gap.is_open and gap.point.doubts]
    suspected = [point for point in points if _is_suspected(point, excused) and not is_replaced]
    standings = {passage.standing for passage in route}

    # These are the rows of the table under "The standing of a cable" in docs/cables.md.
    if "replace" in standings or condemning:
        standing, own_causes = "replace", condemning
    elif "hold" in standings or holds or unsettled or suspected:
        standing, own_causes = "hold", _what_holds(holds, unsettled, suspected)
    elif is_replaced:
        standing, own_causes = "replaced", [f"the order in {order.place}" for order in orders if order.is_done]
    else:
        standing, own_causes = "accept", []

    answers = list(dict.fromkeys([*(reply.answer for reply in harsh), *(answer for _, answer in excusing)]))
    bearings = list(gaps)
    for point in points:
        own = [reply.answer for other, reply in covered if other is point]
        if point.question.kind != HOLD and (bearing := _bearing(point, own, standing, point in suspected, holds)):
            bearings.append(bearing)
    if replies.named:
        bearings += bearings_of_the_gone(replies, answers, bearings, is_held=standing == "hold")
    because = [passage.place for passage in route if passage.standing == standing != "accept"]
    unknown = _unknown_raceways(cable, unsettled)
    flags = _objections(orders, why_not)
    return CableJudgment(cable, standing, sorted(because), own_causes, unknown, bearings, answers, flags)


def _what_condemns(troubles: Sequence[Trouble], orders: Sequence[Order]) -> list[str]:
    causes = [f"the {'damage' if trouble.is_damage else 'answer'} in {trouble.place}" for trouble in troubles]
    return causes + [f"the decision in {order.place}" for order in orders if order.values.decision == "replace"]


def _is_suspected(point: Point, excused: frozenset[Doubt]) -> bool:
    """Whether the word lists take a remark beside the cable for damage, and no answer has excused it."""
    return any(doubt.field == "damage" and doubt not in excused for doubt in point.doubts)


def _what_holds(holds: Sequence[Answer], unsettled: Sequence[Point], suspected: Sequence[Point]) -> list[str]:
    causes = [f"the answer in {answer.place}" for answer in holds]
    causes += [f"the remark '{point.question.text}'" for point in suspected]
    if any(point.question.field != "conduit" for point in unsettled):
        causes.append("an error in its rows")
    return causes


def _bearing(
    point: Point, answers: Sequence[Answer], standing: str, is_suspected: bool, holds: Sequence[Answer]
) -> Bearing | None:
    """Whether a text is open for the cable. A column always matters, as the feet to order may hang on it."""
    if standing != "replace" or point.question.kind == COLUMN:
        is_held = any(answer in holds for answer in answers)
        return Bearing(point, answers, is_suspected or is_held or not answers, is_suspected=is_suspected)
    if answers:
        return Bearing(point, answers, False, hangs_on_it=any(answer.answer != HARMLESS for answer in answers))
    return None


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
