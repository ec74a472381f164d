"""What must be asked about a work order: whether it is for the cable, and whether it came after the damage."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..facts.engineering import FOR_THE_CABLE, OTHER_WORK
from ..facts.orders import Order, Trouble
from ..ids import id_key, unit_key
from .answers import NO, YES
from .names import Name
from .questions import WORK, Point, Question, question_id
from .rules import Covered
from .seen import date_phrases, numbered, phrase


class Votes(NamedTuple):
    """The questions that some reviewer has answered yes, and those answered no. One may be among both."""

    yes: frozenset[str] = frozenset()
    no: frozenset[str] = frozenset()


def votes_in(covered: Covered) -> Votes:
    return Votes(*(frozenset(p.question.id for p, r in covered if r.answer.answer == word) for word in (YES, NO)))


def id_of_order(order: Order) -> str:
    """It stays the same when the order is finished."""
    named, values = order.row.conduit, order.values
    number = id_key(values.work_order) or str(values.replaced_on)
    return question_id(WORK, "order", unit_key(named.unit), id_key(named.conduit), number)


def as_settled(orders: Iterable[Order], votes: Votes) -> list[Order]:
    """The orders with their purposes as answered. Where reviewers differ, the harsher reading stands."""
    settled = []
    for order in orders:
        purpose = order.values.purpose
        if order.is_in_question and (votes.yes or votes.no):
            is_yes, is_no = id_of_order(order) in votes.yes, id_of_order(order) in votes.no
            if is_no and (order.is_done or not is_yes):
                purpose = OTHER_WORK
            elif is_yes:
                purpose = FOR_THE_CABLE
        values = order.values._replace(purpose=purpose)
        if purpose == OTHER_WORK:
            values = values._replace(work_order=None, replaced_on=None)
        if purpose != OTHER_WORK or values.decision:
            settled.append(replace(order, values=values))
    return settled


def point_of_order(order: Order) -> Point:
    values, row = order.values, order.row
    state = f"was finished on {values.replaced_on}" if order.is_done else "is open"
    text = f"{f'Work order {values.work_order}' if values.work_order else 'An order'} for {row.conduit.conduit} {state}"
    if order.is_done:
        asks, yes = "Did this order replace the cable?", "The cable has been replaced."
    else:
        asks, yes = "Is this an order to replace the cable?", "The cable is to be replaced."
    question = Question(
        id_of_order(order),
        WORK,
        f"{text}: {'; '.join(values.words)}" if values.words else f"{text}, and does not say what it is for.",
        [row.place_of("work_order" if values.work_order else "replaced_on")],
        wording=asks,
        effects={YES: yes, NO: "It is for other work, and replaces nothing."},
    )
    return Point(question, tuple(map(phrase, values.words)))


def point_of_mending(name: Name, done: Sequence[Order], troubles: Sequence[Trouble]) -> Point:
    """For damage that the dates do not show to have come before the work."""
    days = sorted({str(order.values.replaced_on) for order in done})
    places = " and ".join(trouble.place for trouble in troubles[:3])
    question = Question(
        question_id(WORK, "damage", name.noun, unit_key(name.unit), id_key(name.id), days),
        WORK,
        f"The {name.noun} {name.id} was replaced on {' and '.join(days)}. Its damage has no date, or the same day.",
        list(dict.fromkeys(order.row.place_of("replaced_on") for order in done)),
        shows=[f"The damage is in {places}."],
        wording="Did the replacement come after this damage, and mend it?",
        effects={YES: "The damage was to the old cable.", NO: "The damage is still there, so it is to be replaced."},
    )
    return Point(question, numbered(" ".join(("damage", *date_phrases(trouble.dated))) for trouble in troubles))
