"""Whether a conduit's cable has been replaced: wholly, and since the last word against it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date
from typing import Any, NamedTuple

from dateutil import parser

from ..conduit import MILD
from .sources import Origin

UNDER_WAY = "under way"  # the other reading of a decision or a replacement that is not final
DATE = re.compile(
    r"(\d{1,4}([-/.])\d{1,2}\2\d{1,4}|\d{1,2}[- ][A-Za-z]{3,9}[- ]\d{2,4}|[A-Za-z]{3,9} \d{1,2}, \d{4})( .*)?"
)


class Ruled(NamedTuple):
    """A row of a decisions list."""

    values: dict[str, Any]
    void: str | None  # why it does not count
    origin: Origin
    listed: str | None  # where it is also a row of a list, the disposition of that row
    covers: frozenset[int]  # the conduit's readings that it is about
    under_way: bool  # it is void only as work that is not done yet


def unfinished(rows: Sequence[Ruled], found_on: Sequence[str]) -> str | None:
    """Why the dates in `rows` do not make the conduit replaced. `found_on` has the cells beside any damage."""
    done = [row for row in rows if row.values["replaced_on"] and not row.void]
    dates = [row.values["replaced_on"] for row in done]
    orders, sheets = {row.values["work_order"] for row in done}, {row.origin[:2] for row in done}
    if is_later(found_on, dates):
        return "damage was found after it"
    for row in (
        each for each in rows if each not in done and (each.under_way or not each.void) and each.listed not in MILD
    ):
        order, place = row.values["work_order"], f"row {row.origin.row} of {row.origin.file}"
        if row.values["decision"] == "replace" and is_later([row.values["approved_on"] or ""], dates):
            return f"a later decision, in {place}, says replace"
        lacks = "is not done" if row.under_way else "has no date"
        if order and order not in orders and orders != {None}:
            return f"work order {order}, in {place}, {lacks}"
        if row.origin[:2] in sheets and (row.listed or not row.values["decision"]):
            return f"{place} may be another part or cable of the conduit, and {lacks}"
    return None


def is_later(texts: Iterable[str], than: Sequence[str]) -> bool:
    """Whether any of the texts is a date after all of `than`. 1/12/2026 is tried both ways."""
    dated = [text for text in texts if DATE.fullmatch(text)]
    return any(
        max(_dates(dated, day_first), default=date.min) > max(_dates(than, day_first), default=date.max)
        for day_first in ((False, True) if dated else ())
    )


def _dates(texts: Iterable[str], day_first: bool) -> Iterator[date]:
    for text in texts:
        with suppress(ValueError, OverflowError):
            yield parser.parse(text, dayfirst=day_first and not text[:4].isdigit(), ignoretz=True).date()
