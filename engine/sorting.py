"""Finds every sorting rule (Tables 3-21 to 3-36) that a conduit meets."""

import struct
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable

from ..rules.model import Band, RulePack, SortingRule


def denoise(value: float) -> float:
    """Removes the noise of binary arithmetic, so that 14.999999999999998 is 15."""
    if abs(value) < 1e7 and not float(value).is_integer():
        # Databases export single precision widened: 0.35 arrives as 0.349999994039536.
        (single,) = struct.unpack("f", struct.pack("f", value))
        shortest = float(f"{single:.6g}")
        if abs(single - value) <= 1e-14 * abs(value) and struct.pack("f", shortest) == struct.pack("f", single):
            return shortest
    return round(float(value), 9)


def edges(bands: Iterable[Band]) -> list[float]:
    return sorted({edge for band in bands for edge in (band.low, band.high)})


def covers(rule: SortingRule, fill: float, length: float) -> bool:
    return rule.fill.low <= fill < rule.fill.high and rule.length.low < length <= rule.length.high


class Sorter:
    def __init__(self, pack: RulePack) -> None:
        self._rules: dict[tuple[str, float], list[SortingRule]] = defaultdict(list)
        for rule in pack.sorting:
            for diameter in rule.diameters:
                self._rules[rule.voltage, diameter].append(rule)
        self._fill_edges = edges(rule.fill for rule in pack.sorting)
        self._length_edges = edges(rule.length for rule in pack.sorting)
        self._met: dict[tuple[str, float, int, int], tuple[SortingRule, ...]] = {}

    def rules_met(self, voltage: str, diameter: float, fill: float, length: float) -> tuple[SortingRule, ...]:
        """All of them, so that a gap or an overlap shows. Between neighbouring edges the answer cannot change."""
        cell = voltage, diameter, bisect_right(self._fill_edges, fill), bisect_left(self._length_edges, length)
        met = self._met.get(cell)
        if met is None:
            rules = self._rules.get((voltage, diameter), ())
            met = self._met[cell] = tuple(rule for rule in rules if covers(rule, fill, length))
        return met
