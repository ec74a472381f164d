"""Decisions and work orders as they bear on one conduit or cable, and whether the work counts."""

from collections.abc import Container, Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from ..conduit import MILD
from ..days import Dated, Day, is_before, is_later
from ..deciding.doubts import Doubt
from .engineering import FOR_THE_CABLE, UNDER_WAY, Engineering
from .rows import Row, key_of

# What a row is about: some of a conduit's listings, by their places, and some of its cables.
Pieces = frozenset[Hashable]


@dataclass(frozen=True, eq=False)
class Order:
    """A row of a list of decisions or work orders."""

    row: Row
    values: Engineering
    void: str | None  # why it does not count
    under_way: bool  # it is void only as work that is not done yet
    covers: Pieces
    names_cables: bool = False  # so it is for those cables alone
    listed: str | None = None  # where it is also a row of a list, the disposition of that row

    @property
    def place(self) -> str:
        return f"row {self.row.conduit.row} of {self.row.file}"

    @property
    def is_done(self) -> bool:
        return bool(self.values.replaced_on) and not self.void

    @property
    def is_cancelled(self) -> bool:
        return bool(self.void) and not self.under_way

    @property
    def is_open(self) -> bool:
        """Whether it is work that is still to be done."""
        is_an_order = self.values.work_order or self.values.replaced_on
        return bool(is_an_order) and not self.is_done and not self.is_cancelled

    @property
    def is_in_question(self) -> bool:
        """Whether it may be for the cable, or may not. An open one beside a decision goes by that decision."""
        return not self.values.purpose and (self.is_done or (self.is_open and not self.values.decision))

    @property
    def condemns(self) -> bool:
        """A decision to replace does even if it is marked void."""
        is_ordered = self.is_open and self.values.purpose == FOR_THE_CABLE and not self.values.decision
        return is_ordered or self.values.decision == "replace"


class Trouble(NamedTuple):
    """Damage, or a reviewer's word to replace. Only work that comes after it counts."""

    place: str
    dated: Dated
    covers: Pieces | None = None  # None for all of it
    is_damage: bool = True
    known_on: Day | None = None  # the day of the answer that tells of it


def order_in(row: Row, covers: Pieces, excused: Container[Doubt], today: date) -> Order:
    """The row as an order, with why it is void if it is."""
    values = row.engineering
    withdrawn = [d for d in row.doubts if d.code == "value-withdrawn" and key_of(d, row.file) not in excused]
    still_to_come = [day for day in (values.replaced_on, values.approved_on) if day and day.is_after(today)]
    void, under_way = None, False
    if not row.conduit.valid:
        void = "its row has an error"
    elif withdrawn:
        void, under_way = withdrawn[0].says, all(doubt.other == UNDER_WAY for doubt in withdrawn)
    elif still_to_come:
        void, under_way = f"its date, {still_to_come[0]}, may be after the day of this run", True
    return Order(row, values, void, under_way, covers)


def days_of_work(orders: Iterable[Order], piece: Hashable) -> list[Day]:
    return [order.values.replaced_on for order in orders if order.values.replaced_on and piece in order.covers]


def why_not_counted(done: Sequence[Order], orders: Sequence[Order], troubles: Sequence[Trouble], pieces: Pieces) -> str:
    """Why finished work does not replace these pieces, or nothing if it does. `orders` has the unfinished too."""
    for trouble in troubles:
        if cause := _why_after_the_work(trouble, done, pieces):
            return cause
    for order in orders:
        needs_no_work = order.listed in MILD and not order.is_open
        is_beside_the_point = order in done or order.is_cancelled or needs_no_work
        if not is_beside_the_point and (cause := _why_more_work(order, done, pieces)):
            return cause
    return ""


def _why_after_the_work(trouble: Trouble, done: Sequence[Order], pieces: Pieces) -> str:
    """Damage with no date is taken for the reason for the work. One piece's work says nothing of another's damage."""
    for piece in pieces if trouble.covers is None else pieces & trouble.covers:
        worked = days_of_work(done, piece)
        if not worked or (trouble.known_on and is_later(worked, [trouble.known_on])):
            continue
        if not trouble.is_damage:
            return f"the answer in {trouble.place} says replace, and is not older than the work"
        if trouble.dated.unread:
            return f"the date of the damage in {trouble.place}, '{trouble.dated.unread}', cannot be read"
        if is_later(trouble.dated.days, worked):
            return f"damage was found after it, in {trouble.place}"
    return ""


def not_shown_to_be_mended(done: Sequence[Order], troubles: Sequence[Trouble], pieces: Pieces) -> list[Trouble]:
    """The damage that may have come after the work, as it has no date or the very same day."""
    unsure = []
    for trouble in troubles:
        for piece in pieces if trouble.covers is None else pieces & trouble.covers:
            worked = days_of_work(done, piece)
            was_known_before = trouble.known_on and is_before([trouble.known_on], worked)
            if trouble.is_damage and worked and not (was_known_before or is_before(trouble.dated.days, worked)):
                unsure.append(trouble)
                break
    return unsure


def _why_more_work(order: Order, done: Sequence[Order], pieces: Pieces) -> str:
    """What a row that is not done shows to be left."""
    values, lacks = order.values, "is not done" if order.under_way else "has no date"
    if values.decision == "replace" and values.approved_on:
        decided = [values.approved_on]
        if any(is_later(decided, days_of_work(done, piece)) for piece in order.covers & pieces):
            return f"a later decision, in {order.place}, says replace"
    finished_orders = {each.values.work_order for each in done}
    if values.work_order and values.work_order not in finished_orders and finished_orders != {None}:
        return f"work order {values.work_order}, in {order.place}, {lacks}"
    on_the_same_sheet = any(each.row.sheet == order.row.sheet for each in done)
    if on_the_same_sheet and (order.listed or not values.decision):
        return f"{order.place} may be another part or cable of the conduit, and {lacks}"
    return ""
