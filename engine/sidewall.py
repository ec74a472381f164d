"""Sidewall bearing pressure (SWBP) by Equation 3.1, and the screening of Section 3."""

import math
from bisect import bisect_left, bisect_right

from ..rules.model import Group, RulePack, ScreeningBand
from .conduit import Route


def pulls(route: Route) -> list[Route]:
    """The stretches between pull points, at each of which the tension starts again."""
    stretches: list[list[tuple[float, str]]] = [[]]
    for amount, unit in route:
        if unit == "pull point":
            stretches.append([])
        else:
            stretches[-1].append((amount, unit))
    return [tuple(each) for each in stretches]


class Sidewall:
    def __init__(self, pack: RulePack) -> None:
        self._pack = pack
        self._constants = pack.constants
        self._fill_tops = [band.high for band in pack.fill_bands]
        self._frictions = [band.friction or 0.0 for band in pack.fill_bands]
        self._usual_bend = math.radians(pack.settings.bend_degrees)
        self._length_tops = [band.high for band in pack.length_bands]

    def fill_band(self, fill: float) -> ScreeningBand:
        return self._pack.fill_bands[bisect_right(self._fill_tops, fill)]

    def length_band(self, length: float) -> ScreeningBand:
        return self._pack.length_bands[bisect_left(self._length_tops, length)]

    def pressure(
        self,
        voltage: str,
        diameter: float,
        fill: float,
        length: float,
        bend_degrees: float | None = None,
        weight_fraction: float | None = None,
    ) -> float | None:
        """In lb/ft; None where the pack has no constant for the size."""
        constant = self._constants.get((voltage, diameter))
        if constant is None:
            return None
        friction = self._frictions[bisect_right(self._fill_tops, fill)]
        bend = self._usual_bend if bend_degrees is None else math.radians(bend_degrees)
        w_over_r: float = constant["w_over_r_at_full_fill"] * fill / 100
        if weight_fraction is not None:
            w_over_r *= weight_fraction / constant["weight_fraction"]
        return w_over_r * friction * length * math.exp(friction * bend)

    def spread(self, fill: float, bend_degrees: float) -> float:
        """The share of the pressure that is left when the bends stand evenly along the run, and not at its end.

        They are taken as right angles, each after an equal straight. Then 360 degrees equal Section 3's bunched 280.
        """
        bends, turn = max(bend_degrees / 90, 1), (self.fill_band(fill).friction or 0.0) * math.pi / 2
        return math.expm1(-turn * bends) / math.expm1(-turn) / bends if turn else 1.0

    def pulled_feet(self, fill: float, route: Route, more_feet: float = 0.0, more_degrees: float = 0.0) -> float:
        """The straight length that would give the route's highest tension, in the worse direction.

        More feet and degrees go where they do most harm: the feet at the start of a pull, and the degrees at its end.
        """
        friction, highest = self.fill_band(fill).friction or 0.0, 0.0
        for pull in pulls(route):
            for steps in (pull, pull[::-1]):
                feet = more_feet
                for amount, unit in (*steps, (more_degrees, "deg")):
                    if unit == "deg":
                        feet = min(feet * math.exp(friction * math.radians(amount)), 1e200)
                    else:
                        feet += amount
                highest = max(highest, feet)
        return highest

    def screening(self, voltage: str, diameter: float, fill: float, length: float) -> float | None:
        """The pressure that the study gave the conduit's bands; infinite for fills that it did not screen."""
        at_fill, at_length = self.fill_band(fill).screened_at, self.length_band(length).screened_at
        if at_fill is None or at_length is None:
            return math.inf
        return self.pressure(voltage, diameter, at_fill, at_length)

    def group_at(self, voltage: str, pressure: float) -> Group | None:
        """Table 3-2."""
        for group in self._pack.groups.values():
            if group.voltage == voltage and group.swbp_min <= min(pressure, 1e300) < group.swbp_max:
                return group
        return None
