"""A conduit as read, and what is decided about it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from ..rules.model import Group, SortingRule
from .policy import Ruling

# What a list says of a conduit, by the titles of the template.
TITLES = {
    "voltage": "Voltage Level",
    "diameter_in": "Diameter (inches)",
    "length_ft": "Length (feet)",
    "cables": "Number of Cables",
    "fill_percent": "Percent Fill",
    "recorded_group": "Susceptibility Group",
    "damage": "Pullby Damage",
    "pullby": "Pullby Occurred",
}
AS_BUILT = ("bend", "longest_pull", "weight_fraction", "route")
# Steps in order, each a number and "ft", "deg" or "pull point".
Route = tuple[tuple[float, str], ...]
MILD = ("accept", "exempt")
# Unit 1, U1_walkdown, Unit1Conduits, the outage U1R18, Unit 1 and 2. But not U1234, or an id such as U1A.
_NAMED_UNITS = re.compile(
    r"(?<![^\W_])(?:unit[ :#_-]*\d(?!\d)|u[ :#-]*\d(?=r\d|(?![^\W_])))(?: ?(?:and|[&+/]) ?\d(?![^\W_]))*", re.IGNORECASE
)


class Flag(NamedTuple):
    """A finding about one field of one conduit, which the caller gives its cell."""

    record: int
    field: str
    code: str
    details: Mapping[str, object]


class Decision(NamedTuple):
    """Shared by all conduits that meet the same rules with the same facts."""

    disposition: str
    ruling: Ruling
    sort_rule: SortingRule | None = None
    group: Group | None = None
    likelihood: str | None = None
    category: str | None = None
    reason: str = ""
    # Where the rule pack itself gave no single answer: the finding's code and the rules at fault.
    fault: tuple[str, str] | None = None


@dataclass(slots=True)
class Conduit:
    """A value is None where its cell is empty or unreadable."""

    unit: str | None = None
    conduit: str | None = None
    voltage: str | None = None
    diameter_in: float | None = None
    length_ft: float | None = None
    fill_percent: float | None = None
    cables: float | None = None
    recorded_group: str | None = None
    damage: str | None = None
    pullby: str | None = None
    # As built (Section 3).
    bend: float | None = None
    longest_pull: float | None = None
    weight_fraction: float | None = None
    route: Route | None = None
    sheet: str | None = None
    row: int | None = None
    valid: bool = True
    duplicate_of: str | None = None
    swbp: float | None = None
    as_built_swbp: float | None = None
    unread: str | None = None  # an as-built field whose cell has a number that cannot be read

    @property
    def measures(self) -> tuple[Any, Any, Any]:
        """Diameter, fill and length, in the order that sorting and Equation 3.1 take them."""
        return self.diameter_in, self.fill_percent, self.length_ft

    def copy(self) -> "Conduit":
        """Several times faster than dataclasses.replace."""
        return Conduit(*_all_values(self))


_all_values = attrgetter(*(each.name for each in fields(Conduit)))


@lru_cache(maxsize=256)
def unit_key(unit: str | None) -> str:
    """1, 01, 1.0, U1 and Unit 1 are one unit."""
    text = (unit or "").casefold()
    number = re.fullmatch(r"(?:unit|u)?[ #-]*0*(\d+)(?:[.,]0+)?", text)
    return number[1] if number else text


def unit_named_in(text: str) -> str | None:
    """The plant's unit, where a title or a file's name gives just one."""
    found = {digit for named in _NAMED_UNITS.findall(text) for digit in re.findall(r"\d", named)}
    return found.pop() if len(found) == 1 else None


def id_key(conduit: str | None) -> str:
    return (conduit or "").casefold()


def squashed(text: str) -> str:
    """1PM-102 and 1pm102 are near enough to raise a doubt, though not to be joined."""
    return re.sub(r"[\W_]+", "", text.casefold())


def same_unit(one: str | None, other: str | None) -> bool:
    """An empty unit could be any."""
    return not one or not other or unit_key(one) == unit_key(other)


def may_be_one(unit: str | None, other: str | None) -> bool:
    """WBN1, WBN-1 and 1 may be one unit. WBN1 and SQN1 are two."""
    short, long = sorted((squashed(unit_key(each)) for each in (unit, other)), key=len)
    return bool(short) and (short == long or (short.isdecimal() and re.findall(r"0*(\d+)", long) == [short]))


def place_of(conduit: Conduit) -> str:
    return f"row {conduit.row} of sheet '{conduit.sheet}'" if conduit.sheet else f"row {conduit.row}"


def route_total(route: Route | None, unit: str) -> float:
    return sum(amount for amount, step in route or () if step == unit)
