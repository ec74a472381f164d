"""How many conduits of a group are damaged, and how many inspections would settle a question."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable
from fractions import Fraction

import numpy as np

from .distribution import Distribution, Floats

SLICES = 500
MOST_INSPECTIONS = 10**7


def damaged_counts(fraction: Distribution, conduits: int) -> Floats:
    """The probability of 0, 1, ... `conduits` being damaged: a binomial, averaged over the uncertain fraction."""
    slices = np.minimum((fraction.cumulative - fraction.weights / 2) * SLICES, SLICES - 1).astype(int)
    masses, moments = np.bincount(slices, fraction.weights), np.bincount(slices, fraction.weights * fraction.points)
    counts = np.arange(conduits + 1.0)
    log_factorials = np.array([math.lgamma(count + 1) for count in range(conduits + 1)])
    log_ways = log_factorials[-1] - log_factorials - log_factorials[::-1]
    chances = np.zeros(conduits + 1)
    for mass, moment in zip(masses[masses > 0], moments[masses > 0], strict=True):
        share = min(moment / mass, 1.0)
        if share in (0, 1):
            chances[int(share) * conduits] += mass
            continue
        reach = 10 + 8 * math.sqrt(conduits * share * (1 - share))
        near = slice(max(int(conduits * share - reach), 0), int(conduits * share + reach) + 1)
        log_chances = counts[near] * (math.log(share) - math.log1p(-share)) + conduits * math.log1p(-share)
        chances[near] += mass * np.exp(log_ways[near] + log_chances)
    return chances


def total_counts(groups: Iterable[Floats]) -> Floats:
    """Of the sum over independent groups."""
    total = np.ones(1)
    for chances in groups:
        size = len(total) + len(chances) - 1
        total = np.maximum(np.fft.irfft(np.fft.rfft(total, size) * np.fft.rfft(chances, size), size), 0)
    return total


def interval(chances: Floats) -> tuple[int, int]:
    low, high = np.searchsorted(np.cumsum(chances), [0.05, 0.95])
    return int(low), int(high)


def fewest(is_enough: Callable[[int], bool]) -> int | None:
    """The least count that is enough, given that more is never less; None if no real number of inspections is."""
    too_few, enough = -1, 0
    while not is_enough(enough):
        if enough > MOST_INSPECTIONS:
            return None
        too_few, enough = enough, enough * 4 or 1
    return bisect_left(range(enough), True, lo=too_few + 1, key=is_enough)


def clean_without_prior(conduits: int, limit: float, confidence: float) -> int:
    """The fewest clean inspections that a group with `limit` of its conduits damaged would be unlikely to give.

    That is the least n with C(N - D, n) / C(N, n) <= 1 - confidence. It rests on no expert's opinion.
    """
    damaged, all_clean, drawn = max(math.ceil(round(limit * conduits, 9)), 1), Fraction(1), 0
    while all_clean > 1 - Fraction(str(confidence)):
        all_clean *= Fraction(conduits - damaged - drawn, conduits - drawn)
        drawn += 1
    return drawn
