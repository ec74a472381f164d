"""Dates, as the readers hand them over."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple


@dataclass(frozen=True)
class Day:
    """1/12/2026 may be either of two dates. For any other text the two are the same."""

    month_first: date
    day_first: date
    text: str  # as 2026-12-01, or as it was typed if that could be either of two

    def __str__(self) -> str:
        return self.text

    def is_after(self, day: date) -> bool:
        """On either reading."""
        return max(self.month_first, self.day_first) > day

    @property
    def following(self) -> "Day":
        """The day after it, on each reading."""
        one = timedelta(days=1)
        return Day(self.month_first + one, self.day_first + one, f"the day after {self.text}")

    @classmethod
    def of(cls, day: date) -> "Day":
        return cls(day, day, day.isoformat())


class Dated(NamedTuple):
    """When something was found."""

    days: Sequence[Day] = ()
    unread: str | None = None  # a text that is meant as its date, and cannot be read


def is_later(days: Sequence[Day], than: Sequence[Day]) -> bool:
    """Whether any of `days` is after all of `than`, with the months first throughout or with the days first."""
    if not days or not than:
        return False
    with_months_first = max(each.month_first for each in days) > max(each.month_first for each in than)
    with_days_first = max(each.day_first for each in days) > max(each.day_first for each in than)
    return with_months_first or with_days_first


def is_before(days: Sequence[Day], than: Sequence[Day]) -> bool:
    """Whether all of `days` are before the last of `than`, both with the months first and with the days first."""
    if not days or not than:
        return False
    with_months_first = max(each.month_first for each in days) < max(each.month_first for each in than)
    return with_months_first and max(each.day_first for each in days) < max(each.day_first for each in than)
