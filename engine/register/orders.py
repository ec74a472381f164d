"""A conduit's decisions, work orders and reports of damage, each with the pieces and cables that it is about."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from ..conduit import MILD
from ..facts.orders import Order, Pieces, Trouble, order_in
from ..facts.rows import DECISIONS, Row
from ..study import Study
from .judgment import Judgment
from .pieces import cables_named, covered


def orders_of(judgment: Judgment, study: Study) -> list[Order]:
    dossier, orders = judgment.dossier, []
    for row in dossier.joined:
        if row.kind == DECISIONS:
            named = cables_named(row.facts, dossier.cables)
            order = order_in(
                row, _listings_in(row, judgment) | (named or frozenset(dossier.cables)), dossier.excused, study.today
            )
            listed = next((each.decision.disposition for each in judgment.outcomes if each.row.line == row.line), None)
            orders.append(replace(order, names_cables=bool(named), listed=listed))
    # Work on a cable that passes through an accepted conduit leaves that conduit as it is.
    if orders or dossier.troubles or judgment.decision.disposition not in MILD:
        for row, cable in dossier.cable_work:
            order = order_in(row, frozenset([*range(len(judgment.outcomes)), cable]), dossier.excused, study.today)
            orders.append(replace(order, values=order.values._replace(decision=None), names_cables=True))
    return orders


def condemning_among(orders: Sequence[Order]) -> list[Order]:
    """An open order for single cables condemns those, and not their neighbours."""
    return [order for order in orders if order.condemns and (order.values.decision or not order.names_cables)]


def troubles_of(judgment: Judgment) -> list[Trouble]:
    """The answers of damage and replace, and each row that tells of damage to it or to one of its cables."""
    dossier, troubles = judgment.dossier, list(judgment.dossier.troubles)
    troubles += [trouble for cable in dossier.cables for trouble in cable.troubles]
    for row in judgment.rows:
        alleged = [doubt for doubt in row.doubts if doubt.code == "damage-elsewhere"]
        if row.conduit.damage == "yes" or any(dossier.lets_stand(doubt, row.file) for doubt in alleged):
            listings = _listings_in(row, judgment)
            troubles.append(Trouble(row.place, row.dated, listings | frozenset(dossier.cables) if listings else None))
    return troubles


def _listings_in(row: Row, judgment: Judgment) -> Pieces:
    outcomes = judgment.outcomes
    if len(outcomes) == 1 and not outcomes[0].row.facts.labels:
        return frozenset([0])
    return covered(row.facts, [outcome.row.facts for outcome in outcomes])


def every_piece(judgment: Judgment) -> Pieces:
    return frozenset([*range(len(judgment.outcomes)), *judgment.dossier.cables])


def why_only_in_part(judgment: Judgment, orders: Sequence[Order], covering: Sequence[Order]) -> str:
    """What rows that name some segments, parts or cables leave out, of all that is to be replaced."""
    outcomes = judgment.outcomes
    needing: set[Hashable] = {at for at, outcome in enumerate(outcomes) if outcome.decision.disposition not in MILD}
    for order in orders:
        if order.values.decision == "replace":
            needing |= order.covers
    if judgment.dossier.troubles or not needing:
        needing = set(range(len(outcomes)))
    covers = frozenset[Hashable]().union(*(order.covers for order in covering))
    left_out = [outcome.place for at, outcome in enumerate(outcomes) if at in needing and at not in covers]
    left_out += [f"cable {cable.name.with_unit}" for cable in judgment.dossier.cables if cable not in covers]
    return f"it names only part of the conduit, and nothing covers {left_out[0]}" if left_out else ""
