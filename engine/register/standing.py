"""Takes a conduit's facts to its standing. It does not know which of them come from cells, and which from people."""

from collections.abc import Sequence

from ..conduit import MILD
from ..facts.orders import Order
from ..facts.rows import RowFlag
from ..review.orders import as_settled, point_of_order
from ..review.questions import Point
from ..study import Study
from .acceptances import weigh_acceptances
from .dossier import Dossier
from .judgment import REPLACED, Judgment
from .orders import condemning_among, orders_of
from .outcomes import merge, outcomes_of
from .values import completed_listings
from .work import weigh_work


def weigh(dossier: Dossier, study: Study) -> Judgment:
    """The conduit's disposition and standing, with no word yet of its questions."""
    judgment = _by_the_rules(dossier, study)
    as_filed = orders_of(judgment, study)
    if not (as_filed or dossier.troubles or dossier.holds):
        return judgment
    orders = as_settled(as_filed, dossier.votes)
    to_replace = judgment.condemning = condemning_among(orders)
    acceptances = weigh_acceptances(judgment, orders, study)
    work = weigh_work(judgment, orders, acceptances.of_some_pieces)
    disposition = judgment.decision.disposition
    is_condemned = to_replace or dossier.troubles or (disposition == "replace" and not acceptances.counted)

    # These are the rows of the table under "The standing" in docs/register.md.
    if is_condemned and not work.counted:
        judgment.standing = "replace"
    elif dossier.holds:
        _hold(judgment, study)
    elif work.counted:
        judgment.standing = REPLACED
    elif acceptances.counted:
        judgment.standing = "accept"
    else:
        judgment.standing = disposition

    # An acceptance that does not stand is not shown as the conduit's decision.
    judgment.engineering = _shown(
        [order for order in to_replace if order.values.decision] or acceptances.counted, orders, work.counted
    )
    judgment.work, judgment.done = work.by_cable, [order for order in orders if order.is_done]
    judgment.raised = [*_points_of_orders(as_filed, judgment), *work.points]
    if not work.counted:  # once the cables are replaced, what was wrong with another row no longer matters
        judgment.flags += [*acceptances.objections, *work.objections]
        judgment.raised += acceptances.points
    return judgment


def _points_of_orders(orders: Sequence[Order], judgment: Judgment) -> list[Point]:
    """One for each order that may not be for the cable. An open one cannot matter to a conduit with no way to stay."""
    may_stay = judgment.standing != "replace" or judgment.done
    return [point_of_order(order) for order in orders if order.is_in_question and (order.is_done or may_stay)]


def _by_the_rules(dossier: Dossier, study: Study) -> Judgment:
    listings = completed_listings(dossier, study)
    outcomes = outcomes_of(listings, dossier, study)
    shown, difference = merge(outcomes, study)
    flags = [*dossier.flags, *(flag for outcome in outcomes for flag in outcome.flags)]
    if difference:
        flags.append(difference)
    rows = [shown.row, *(row for row in dossier.rows if row != shown.row)]
    return Judgment(dossier, shown.conduit, shown.decision, shown.decision.disposition, rows, listings, outcomes, flags)


def _hold(judgment: Judgment, study: Study) -> None:
    judgment.standing = "hold"
    if judgment.decision.disposition in MILD:
        judgment.decision, judgment.conduit.valid = study.held, False
    for answer in judgment.dossier.holds:
        details = {"question": answer.question, "signed": answer.signed, "place": answer.place}
        judgment.flags.append(RowFlag(judgment.rows[0], "conduit", "held-by-answer", details))


def _shown(deciding: Sequence[Order], every: Sequence[Order], replacing: Sequence[Order]) -> dict[str, str | None]:
    shown = {name: _listed(deciding, name) for name in ("decision", "justification", "approved_by", "approved_on")}
    return shown | {"work_order": _listed(every, "work_order"), "replaced_on": _listed(replacing, "replaced_on")}


def _listed(orders: Sequence[Order], name: str) -> str | None:
    values = {getattr(order.values, name) for order in orders} - {None}
    return "; ".join(sorted(map(str, values))) or None
