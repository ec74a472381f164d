"""Whether a conduit's cables have been replaced: all of them, and since the last word against them."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ..cables.joining import Cable
from ..facts.orders import Order, Trouble, not_shown_to_be_mended, why_not_counted
from ..facts.rows import RowFlag
from ..review.orders import point_of_mending
from ..review.questions import Point
from .judgment import Judgment
from .orders import every_piece, troubles_of, why_only_in_part
from .work_questions import questions_on_cables


class Work(NamedTuple):
    counted: Sequence[Order] = ()  # that replace the whole conduit
    by_cable: dict[Cable, Sequence[Order]] = {}  # noqa: RUF012 - a tuple's default, never changed
    objections: Sequence[RowFlag] = ()
    points: Sequence[Point] = ()


def weigh_work(judgment: Judgment, orders: Sequence[Order], accepted_pieces: Sequence[Order]) -> Work:
    dossier, done = judgment.dossier, [order for order in orders if order.is_done]
    if not done:
        return Work(objections=_objections(orders, ""))
    troubles, points = troubles_of(judgment), list[Point]()
    cause = why_not_counted(done, orders, troubles, every_piece(judgment))
    cause = cause or why_only_in_part(judgment, orders, [*done, *accepted_pieces])
    by_cable = _by_cable(dossier.cables, lambda cable: _work_on(cable, done, orders, troubles))
    if not cause and (unsure := not_shown_to_be_mended(done, troubles, every_piece(judgment))):
        points.append(point_of_mending(dossier.name, done, unsure))
        if points[0].question.id in dossier.votes.no:
            cause, by_cable = f"question {points[0].question.id} was answered no", {}
    if not cause:
        for point, replaced_anyway in questions_on_cables(judgment, done):
            points.append(point)
            if point.question.id in dossier.votes.no:
                cause = f"question {point.question.id} was answered no"
                by_cable |= dict.fromkeys(replaced_anyway, done)
    if not cause:
        return Work(done, _by_cable(dossier.cables, partial(_covering, done)), (), points)
    # An order that names a cable alone, and counts for it, claims nothing of the conduit.
    in_use = {order for own in by_cable.values() for order in own if order.row not in dossier.joined}
    return Work((), by_cable, _objections([order for order in orders if order not in in_use], cause), points)


def _by_cable(cables: Sequence[Cable], work_on: Callable[[Cable], Sequence[Order]]) -> dict[Cable, Sequence[Order]]:
    """Only the cables that have some work."""
    return {cable: own for cable in cables if (own := work_on(cable))}


def _covering(orders: Sequence[Order], cable: Cable) -> list[Order]:
    return [order for order in orders if cable in order.covers]


def _work_on(
    cable: Cable, done: Sequence[Order], orders: Sequence[Order], troubles: Sequence[Trouble]
) -> Sequence[Order]:
    """The finished orders that replace this cable, whatever becomes of its neighbours."""
    own = _covering(done, cable)
    if not any(order.names_cables for order in own):
        return ()
    return () if why_not_counted(own, _covering(orders, cable), troubles, frozenset([cable])) else own


def _objections(orders: Sequence[Order], cause: str) -> list[RowFlag]:
    rows = {order.row: order.void or cause for order in orders if order.values.replaced_on}
    return [RowFlag(row, "replaced_on", "replacement-not-counted", {"cause": why}) for row, why in rows.items()]
