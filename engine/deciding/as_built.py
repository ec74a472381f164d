"""Equation 3.1 with a conduit's as-built values, against what the screening of Section 3 assumed."""

from typing import NamedTuple

from ...rules import layout
from ...rules.model import Group
from ..conduit import Conduit, route_total
from ..study import Study

HOLDS = ("as-built-over-limit", "as-built-unreadable")


class AsBuilt(NamedTuple):
    pressure: float | None
    # What to say if the conduit is accepted.
    code: str | None = None
    field: str = "length_ft"
    shown: float = 0.0  # the pressure that the finding names


def is_given(conduit: Conduit) -> bool:
    return conduit.bend is not None or bool(
        conduit.longest_pull or conduit.weight_fraction or conduit.route or conduit.unread
    )


def assess(conduit: Conduit, group: Group, study: Study) -> AsBuilt:
    """Milder values are only advice. Harsher ones matter where they go over TVA's limit."""
    diameter, fill, length = conduit.measures
    constant = study.pack.rows(layout.CONSTANTS).get((group.voltage, diameter))
    if conduit.unread:
        return AsBuilt(None, "as-built-unreadable", conduit.unread)
    if constant is None:
        return AsBuilt(None)

    def pressure(feet: float, bend: float | None) -> float:
        return study.sidewall.pressure(group.voltage, diameter, fill, feet, bend, conduit.weight_fraction) or 0.0

    harsher = {
        "bend": (conduit.bend or 0) > study.pack.settings.bend_degrees,
        "weight_fraction": (conduit.weight_fraction or 0) > constant["weight_fraction"],
        "longest_pull": (conduit.longest_pull or 0) > length,
    }
    cause, routed = next((name for name, applies in harsher.items() if applies), None), None
    if route := conduit.route:
        # Feet that the route leaves out are put where they do most harm.
        rest = ((max(length - route_total(route, "ft"), 0.0), "ft"),)
        routed = pressure(max(study.sidewall.pulled_feet(fill, each) for each in (rest + route, route + rest)), 0)
        assumed = study.sidewall.pressure(group.voltage, *conduit.measures) or 0.0
        if routed > group.swbp_limit and (routed > assumed or harsher["weight_fraction"]):
            return AsBuilt(routed, "as-built-over-limit", "route", routed)
        if round(conduit.bend or 0) <= round(route_total(route, "deg")) and not harsher["longest_pull"]:
            return AsBuilt(routed)
    bunched = pressure(conduit.longest_pull or length, conduit.bend)
    spread = bunched if conduit.bend is None else bunched * study.sidewall.spread(fill, conduit.bend)
    if cause and spread > group.swbp_limit:
        return AsBuilt(bunched, "as-built-over-limit", cause, spread)
    if cause and bunched > group.swbp_limit:
        return AsBuilt(bunched, "route-needed", "bend", spread)
    return AsBuilt(max(bunched, routed or 0))
