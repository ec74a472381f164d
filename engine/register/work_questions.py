"""What must be asked before a replacement can be trusted."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from ..cables.joining import Cable
from ..days import is_later
from ..facts.orders import Order, days_of_work
from ..findings import first_of
from ..ids import id_key, unit_key
from ..review.answers import NO, YES
from ..review.questions import WORK, Point, Question, question_id
from ..review.seen import phrase
from .judgment import Judgment
from .pieces import names_of_cables

# An order may be closed long after its cables were pulled.
_PULLED_FOR_THE_WORK = timedelta(days=365)


def questions_on_cables(judgment: Judgment, done: Sequence[Order]) -> Iterator[tuple[Point, Sequence[Cable]]]:
    """Where the work may not be the whole story of the cables. Each comes with those that `no` leaves replaced."""
    cables = judgment.dossier.cables
    if later := [cable for cable in cables if is_later(cable.pulled_on, days_of_work(done, cable))]:
        text = f"The schedule has a pull after the work, which may be a new pullby: {_pulls_of(later)}."
        asks = "Does the replacement still stand, with no pullby since?"
        yield _point(judgment, done, "a later pull", text, asks, later), ()

    new = [cable for cable in cables if _shows_the_work(cable, done)]
    named = {piece for order in done if order.names_cables for piece in order.covers}
    old = [cable for cable in cables if cable not in new and cable not in named]
    asks = "Did the work replace all the cables of this conduit?"
    if new and old:
        text = f"The schedule shows the work for only some of its cables, and not for these: {_pulls_of(old)}."
        yield _point(judgment, done, "some cables", text, asks, old), new
    elif _may_have_other_cables(judgment, done):
        text = "Its orders name single cables, and no file shows that these are all that it has."
        yield _point(judgment, done, "other cables", text, asks, cables), ()


def _shows_the_work(cable: Cable, done: Sequence[Order]) -> bool:
    worked = days_of_work(done, cable)
    return any(pull.is_after(day.month_first - _PULLED_FOR_THE_WORK) for pull in cable.pulled_on for day in worked)


def _may_have_other_cables(judgment: Judgment, done: Sequence[Order]) -> bool:
    """Whether every order is for single cables, and neither a schedule nor a list vouches for their number."""
    names = [names_of_cables(order.row.facts) for order in done if not order.names_cables]
    listed_by_cable = any("Cable" in listing.row.facts.labels for listing in judgment.listings)
    if not all(names) or listed_by_cable:
        return False
    if names:  # of cables that no schedule has in it
        return bool(judgment.dossier.cables) or len(frozenset[str]().union(*names)) != judgment.conduit.cables
    return (judgment.conduit.cables or 0) > len(judgment.dossier.cables)


def _pull_of(cable: Cable) -> str:
    days = " and ".join(map(str, cable.pulled_on)) or "no known day"
    return f"{cable.cable or 'a cable with no id'} pulled on {days}"


def _pulls_of(cables: Sequence[Cable]) -> str:
    return first_of(list(map(_pull_of, cables)), 10)


def _point(
    judgment: Judgment, done: Sequence[Order], cause: str, text: str, asks: str, cables: Sequence[Cable]
) -> Point:
    conduit = judgment.conduit
    days = sorted({str(order.values.replaced_on) for order in done})
    question = Question(
        question_id(WORK, cause, unit_key(conduit.unit), id_key(conduit.conduit), days),
        WORK,
        f"Conduit {conduit.conduit} was replaced on {' and '.join(days)}. {text}",
        list(dict.fromkeys(order.row.place_of("replaced_on") for order in done)),
        wording=asks,
        effects={YES: "The replacement stands.", NO: "Some of its cables are still to be replaced."},
    )
    return Point(question, tuple(phrase(_pull_of(cable)) for cable in cables))
