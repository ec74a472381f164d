"""Cuts the whole continuous input space into regions inside which no rule's answer can change."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from ...rules.layout import TABLED_VOLTAGES
from ...rules.model import RulePack
from ..sorting import edges

FULL = 100.0
Span = tuple[float, float]


class Region(NamedTuple):
    voltage: str
    diameter: float
    fills: Span  # from the first up to but not including the second
    lengths: Span  # above the first, up to and including the second

    @property
    def example(self) -> tuple[str, float, float, float]:
        """The voltage, diameter, fill and length of a conduit inside."""
        return self.voltage, self.diameter, *_middle(self.fills, self.lengths)


@lru_cache(maxsize=1_000)
def _middle(fills: Span, lengths: Span) -> tuple[float, float]:
    low, high = lengths
    length = low + 50 if high == math.inf else round((low + high) / 2, 10)
    return round((fills[0] + min(fills[1], FULL)) / 2, 10), length


def fill_words(span: Span) -> str:
    return f"{span[0]:g}% or more" if span[1] > FULL else f"{span[0]:g}% to under {span[1]:g}%"


def length_words(span: Span) -> str:
    return f"over {span[0]:g} ft" if span[1] == math.inf else f"over {span[0]:g} ft to {span[1]:g} ft"


def panels(*packs: RulePack) -> Iterator[list[list[Region]]]:
    """For each voltage and diameter of any of the packs: its regions, by rising fill and then rising length."""
    sizes = sorted({size for pack in packs for voltage in TABLED_VOLTAGES for size in pack.diameters(voltage)})
    for voltage, size in product(TABLED_VOLTAGES, sizes):
        rules = [rule for pack in packs for rule in pack.sorting if rule.voltage == voltage and size in rule.diameters]
        fills = edges([*(band for pack in packs for band in pack.fill_bands), *(rule.fill for rule in rules)])
        lengths = edges([*(band for pack in packs for band in pack.length_bands), *(rule.length for rule in rules)])
        yield [
            [Region(voltage, size, fill, length) for length in pairwise(lengths)]
            for fill in pairwise(fills)
            if fill[0] <= FULL
        ]


def every_region(pack: RulePack) -> Iterator[Region]:
    for panel in panels(pack):
        for strip in panel:
            yield from strip
