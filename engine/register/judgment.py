"""What is decided of one conduit, and on what."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..cables.joining import Cable
from ..conduit import MILD, Conduit, Decision
from ..days import Day, is_before
from ..deciding.doubts import Doubt
from ..facts.orders import Order
from ..facts.rows import LIST, Origin, Row, RowFlag
from ..review.answers import Answer
from ..review.questions import Bearing, Point
from .dossier import Dossier, Listing
from .outcomes import Outcome, segments_of

REPLACED = "replaced"
STANDINGS = ("replace", REPLACED, "accept", "exempt", "hold")
STAYING = (*MILD, REPLACED)  # nothing more is to be done to its cables
SHOWN = ("decision", "justification", "approved_by", "approved_on", "work_order", "replaced_on")


@dataclass(slots=True, eq=False)
class Judgment:
    dossier: Dossier  # with the answers that count
    conduit: Conduit
    decision: Decision
    standing: str
    rows: list[Row]  # the first is the one whose values are shown
    listings: Sequence[Listing]
    outcomes: Sequence[Outcome]
    flags: list[RowFlag]
    engineering: Mapping[str, str | None] = field(default_factory=dict)  # by SHOWN
    work: Mapping[Cable, Sequence[Order]] = field(default_factory=dict)  # that counts, for each cable that has some
    done: Sequence[Order] = ()  # the finished orders for its cables, whether or not they count
    condemning: Sequence[Order] = ()  # the decisions and open orders that say to replace it
    raised: Sequence[Point] = ()  # what must be asked about its orders and its acceptances
    points: Sequence[Point] = ()  # all that could be asked of it, whether or not anything hangs on them
    bearings: Sequence[Bearing] = ()
    answers: Sequence[Answer] = ()  # those that bear on its standing
    without_answers: "Judgment | None" = None  # None where that is this one

    @property
    def by_files(self) -> "Judgment":
        """What the files alone give."""
        return self.without_answers or self

    @property
    def is_eased(self) -> bool:
        return self.standing in STAYING and self.by_files.standing not in STAYING

    @property
    def is_ordered(self) -> bool:
        """Whether an engineer, a work order or a reviewer has said that it is to be replaced."""
        return bool(self.condemning or self.dossier.troubles)

    @property
    def worked_on(self) -> list[Day]:
        return [order.values.replaced_on for order in self.done if order.values.replaced_on]

    @property
    def old_cable_damage(self) -> str | None:
        """What inspections found of the cable that was pulled by. One made after a replacement saw another cable."""
        if not self.worked_on:
            return self.conduit.damage
        first = [min(self.worked_on, key=lambda day: day.month_first)]
        damage = [row.dated for row in self.rows if row.conduit.damage == "yes"]
        damage += [trouble.dated for trouble in self.dossier.troubles if trouble.is_damage]
        # Where the dates do not show, damage counts and a clean result does not.
        if any(not is_before(first, dated.days) for dated in damage):
            return "yes"
        is_clean = any(row.conduit.damage == "no" and is_before(row.dated.days, first) for row in self.rows)
        return "no" if is_clean else None

    @property
    def held_by(self) -> dict[Row, list[Doubt]]:
        return {outcome.row: outcome.held_by for outcome in reversed(self.outcomes) if outcome.held_by}

    @property
    def doubts(self) -> list[Doubt]:
        """Those that would count, if it were not to be replaced anyway."""
        return [doubt for outcome in self.outcomes for doubt in outcome.doubts]

    @property
    def origins(self) -> list[Origin]:
        return [row.origin for row in self.rows]

    @property
    def segments(self) -> str | None:
        return segments_of(self.outcomes)

    @property
    def listing_rows(self) -> list[Row]:
        """Those of its rows that list it, and so have the user's own columns."""
        return [row for row in self.rows if row.kind == LIST or any(row == each.row for each in self.listings)]

    def standing_for(self, cable: Cable) -> str:
        """The standing that it gives to one of its cables, which may have been replaced ahead of the others."""
        return REPLACED if cable in self.work and not self.dossier.holds else self.standing
