"""A conduit as read, and what is decided about it."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from math import fsum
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
# The four that sort a conduit, and all that a partial list can give but damage.
SORTING = ("voltage", "diameter_in", "length_ft", "fill_percent")
VALUES = (*SORTING, "cables", "recorded_group", "pullby", *AS_BUILT)
VALUE_TITLES = TITLES | {
    "bend": "Total Bend (degrees)",
    "longest_pull": "Longest Pull (feet)",
    "weight_fraction": "Pullby Weight Fraction",
    "route": "Route",
}
# Steps in order, each a number and "ft", "deg" or "pull point".
Route = tuple[tuple[float, str], ...]
MILD = ("accept", "exempt")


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
    outside: bool | None = None  # of the study, by the profile. None where its list has no column that says

    @property
    def measures(self) -> tuple[Any, Any, Any]:
        """Diameter, fill and length, in the order that sorting and Equation 3.1 take them."""
        return self.diameter_in, self.fill_percent, self.length_ft

    @property
    def feet(self) -> float:
        """What it adds to a total. A length that is missing or below nought adds nothing."""
        return self.length_ft if self.length_ft and self.length_ft > 0 else 0.0

    def copy(self) -> "Conduit":
        """Several times faster than dataclasses.replace."""
        return Conduit(*_all_values(self))


_all_values = attrgetter(*(each.name for each in fields(Conduit)))


def place_of(conduit: Conduit) -> str:
    return f"row {conduit.row} of sheet '{conduit.sheet}'" if conduit.sheet else f"row {conduit.row}"


def route_total(route: Route | None, unit: str) -> float:
    return fsum(amount for amount, step in route or () if step == unit)


def in_words(value: object) -> str:
    """A field's value as a person would type it."""
    if isinstance(value, tuple):
        return ", ".join(step if step == "pull point" else f"{amount:g} {step}" for amount, step in value)
    return f"{value:.10g}" if isinstance(value, float) else str(value)
