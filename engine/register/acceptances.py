"""Whether an engineer's acceptance stands over the rules. It must be backed, and made for this very group."""

from collections.abc import Sequence
from typing import NamedTuple

from ...rules.layout import VOLTAGE_CLASS
from ...rules.model import Group
from ..conduit import MILD
from ..days import is_later
from ..deciding.doubts import Doubt
from ..facts.engineering import BACKING, MadeFor
from ..facts.orders import Order
from ..facts.rows import RowFlag
from ..facts.unread import plain_text
from ..ids import id_key, unit_key
from ..review.answers import NO, YES
from ..review.questions import ACCEPTANCE, Point, Question, question_id
from ..study import Study
from .judgment import Judgment
from .orders import why_only_in_part
from .outcomes import Outcome


class Acceptances(NamedTuple):
    counted: Sequence[Order] = ()
    of_some_pieces: Sequence[Order] = ()  # sound ones that count only if the rest of the conduit is replaced
    objections: Sequence[RowFlag] = ()
    points: Sequence[Point] = ()


def weigh_acceptances(judgment: Judgment, orders: Sequence[Order], study: Study) -> Acceptances:
    if judgment.decision.disposition in MILD and not _why_replaced(judgment, orders):
        return Acceptances()  # the conduit needs none
    sound, objections, points, votes = [], [], [], judgment.dossier.votes
    for order in orders:
        if order.values.decision != "accept":
            continue
        objection = _objection_to(order, judgment, orders, study)
        if objection and objection.field == "recorded_group" and order.values.unbacked in ((), ("recorded_group",)):
            points.append(_point_of(order, objection, judgment))
            if points[-1].question.id in votes.yes - votes.no:
                objection = None
        if objection:
            objections.append(objection)
        else:
            sound.append(order)
    if sound and (cause := why_only_in_part(judgment, orders, sound)):
        return Acceptances((), sound, objections + [_overruled(order, cause) for order in sound], points)
    return Acceptances(sound, (), objections, points)


def _objection_to(acceptance: Order, judgment: Judgment, orders: Sequence[Order], study: Study) -> RowFlag | None:
    if cause := _why_overruled(acceptance, judgment, orders, study):
        return _overruled(acceptance, cause)
    if missing := acceptance.values.unbacked:
        titles = ", ".join(BACKING[name] for name in missing)
        return RowFlag(acceptance.row, missing[0], "decision-incomplete", {"missing": titles})
    made_for = acceptance.values.made_for
    for group in _groups_to_replace(acceptance, judgment):
        if made_for and not _names(made_for, group):
            details = {"made_for": made_for.text, "group": f"{group.voltage} {group.letter}"}
            return RowFlag(acceptance.row, "recorded_group", "decision-lapsed", details)
    return None


def _point_of(acceptance: Order, objection: RowFlag, judgment: Judgment) -> Point:
    """For one that lacks only its Group, or whose conduit has changed group since."""
    conduit, values = judgment.conduit, acceptance.values
    groups = sorted({f"{group.voltage} {group.letter}" for group in _groups_to_replace(acceptance, judgment)})
    made_for = f"was made for group {values.made_for.text}" if values.made_for else "names no group"
    backing = plain_text(values.justification or ""), str(values.approved_on)
    question = Question(
        question_id(ACCEPTANCE, unit_key(conduit.unit), id_key(conduit.conduit), backing, groups),
        ACCEPTANCE,
        f"The acceptance of {conduit.conduit} {made_for}. The conduit is in group {' and '.join(groups)}.",
        [objection.finding.where],
        shows=[f"Approved by {values.approved_by} on {values.approved_on}: {values.justification}"],
        cause=objection.code,
        effects={YES: "The conduit is accepted in this group.", NO: "It stays to be replaced."},
        findings=[objection.finding],
    )
    return Point(question, tuple(f"group {group}" for group in groups))


def _groups_to_replace(acceptance: Order, judgment: Judgment) -> list[Group]:
    """Those of the pieces that it is about, and that the rules would replace."""
    decisions = [outcome.decision for at, outcome in enumerate(judgment.outcomes) if at in acceptance.covers]
    return [decision.group for decision in decisions if decision.group and decision.disposition == "replace"]


def _overruled(acceptance: Order, cause: str) -> RowFlag:
    return RowFlag(acceptance.row, "decision", "decision-overruled", {"cause": cause})


def _names(made_for: MadeFor, group: Group) -> bool:
    return made_for.letter == group.letter and VOLTAGE_CLASS.get(made_for.voltage or group.voltage) == group.voltage


def _why_overruled(acceptance: Order, judgment: Judgment, orders: Sequence[Order], study: Study) -> str | None:
    if judgment.conduit.damage == "yes":
        return "damage is recorded for the conduit"
    if judgment.decision.disposition == "hold":
        return "the conduit is on hold"
    return (
        _why_replaced(judgment, orders)
        or acceptance.void
        or _why_in_doubt(judgment, study)
        or _why_withdrawn(acceptance, orders)
    )


def _why_replaced(judgment: Judgment, orders: Sequence[Order]) -> str | None:
    if any(order.values.decision == "replace" for order in orders):
        return "another decision says replace"
    if judgment.condemning:
        return f"the order in {judgment.condemning[0].place} is to replace its cable"
    return "a reviewer's answer says replace" if judgment.dossier.troubles else None


def _why_in_doubt(judgment: Judgment, study: Study) -> str | None:
    """A doubt costs nothing while a conduit is to be replaced. It counts again before that is undone."""
    for doubt in judgment.doubts:
        if doubt.field == "disposition":
            continue  # the acceptance is the answer to it
        if doubt.other is None or doubt.field == "damage":
            return f"the conduit is in doubt: {doubt.says}"
        if any(_would_be_in_harsher_group(outcome, doubt, study) for outcome in judgment.outcomes):
            return f"its group is in doubt: {doubt.says}"
    return None


def _would_be_in_harsher_group(outcome: Outcome, doubt: Doubt, study: Study) -> bool:
    other = outcome.conduit.copy()
    setattr(other, doubt.field, doubt.other)
    now, then = outcome.decision, study.decide(other)
    if then.disposition == "hold":
        return True
    return bool(then.group and now.group and then.group.swbp_min > now.group.swbp_min)


def _why_withdrawn(acceptance: Order, orders: Sequence[Order]) -> str | None:
    """A log may withdraw an acceptance by a later line, and leave the first as it was."""
    approved_on = acceptance.values.approved_on
    listings = {piece for piece in acceptance.covers if isinstance(piece, int)}
    for other in orders:
        if not other.is_cancelled or listings.isdisjoint(other.covers):
            continue
        values = other.values
        is_only_a_status = not (values.decision or values.work_order or values.replaced_on)
        if values.decision != "accept" and not is_only_a_status:
            continue
        if is_only_a_status and not values.approved_on:
            return f"a line with no date, in {other.place}, withdraws it"
        if approved_on and values.approved_on and is_later([values.approved_on], [approved_on]):
            return f"a later line, in {other.place}, withdraws it"
    return None
