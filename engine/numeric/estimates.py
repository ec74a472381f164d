"""Published estimates: combined into one true value (A.4.1), or covered by a WASH-1400 assessed range."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .rates import Z95, Summary, is_positive, lognormal, require, sigma_of

_NOISE = 1e-9  # of floating point: 0.1 times 0.03 is on the half decade


class Estimate(NamedTuple):
    estimate: float
    spread: float  # a range factor in the lognormal model, a standard deviation in the normal
    bias: float | None = None  # a factor in the lognormal model, an amount in the normal


def _weighted(values: list[float], sigmas: list[float]) -> tuple[float, float, list[float]]:
    """The mean, standard deviation and weights of A.4.12 to A.4.14, with a flat prior."""
    require(bool(values), "Give at least one estimate.")
    perfect = np.array(sigmas) < 1e-100
    if perfect.any():
        require(np.ptp(np.array(values)[perfect]) == 0, "Two estimates with no uncertainty at all disagree.")
    precisions = perfect.astype(float) if perfect.any() else np.array(sigmas) ** -2.0
    weights = precisions / precisions.sum()
    return float(weights @ values), 0.0 if perfect.any() else float(precisions.sum() ** -0.5), weights.tolist()


def combine_lognormal(sources: Sequence[Estimate]) -> tuple[Summary, list[float]]:
    biases = [1.0 if each.bias is None else each.bias for each in sources]
    require(is_positive(*biases, *(each.estimate for each in sources)), "Each estimate and bias must be above 0.")
    values = [math.log(each.estimate / bias) for each, bias in zip(sources, biases, strict=True)]
    centre, sigma, weights = _weighted(values, [sigma_of(each.spread) for each in sources])
    return lognormal(math.exp(centre), sigma), weights


def combine_normal(sources: Sequence[Estimate]) -> tuple[Summary, list[float]]:
    require(all(each.spread >= 0 for each in sources), "A standard deviation cannot be negative.")
    values = [each.estimate - (each.bias or 0) for each in sources]
    centre, sigma, weights = _weighted(values, [each.spread for each in sources])
    return Summary(centre - Z95 * sigma, centre, centre + Z95 * sigma, centre), weights


def _half_decade(step: int) -> float:
    """Ten to the power of half of `step`. WASH-1400 writes the half decade, 3.16, as 3."""
    decade, half = divmod(step, 2)
    return float(f"{3 if half else 1}e{decade}")


def _nearest_step(value: float) -> int:
    return math.floor(2 * math.log10(value) + 0.5 + 1e-9)


def _covering_half_decades(lowest: float, highest: float) -> tuple[float, float]:
    """The nearest half decade to each end, or the next one out where the nearest would leave that end uncovered."""
    low, high = _nearest_step(lowest), _nearest_step(highest)
    if _half_decade(low) > lowest * (1 + _NOISE):
        low -= 1
    if _half_decade(high) < highest * (1 - _NOISE):
        high += 1
    return _half_decade(low), _half_decade(high)


def assessed_range(estimates: Sequence[float], sensitive_share: float = 1.0) -> dict[str, float]:
    require(len(estimates) > 1, "Give at least two estimates, so that they span a range.")
    require(is_positive(*estimates), "Each estimate must be above 0.")
    require(is_positive(sensitive_share) and sensitive_share <= 1, "The share must be above 0 and at most 1.")
    lowest, highest = min(estimates) * sensitive_share, max(estimates) * sensitive_share
    midpoint = math.sqrt(lowest * highest)
    low, high = _covering_half_decades(lowest, highest)
    median = float(f"{math.sqrt(low * high):.12g}")
    error_factor = math.sqrt(high / low)
    return {
        "lowest": lowest,
        "highest": highest,
        "midpoint": midpoint,
        "p05": low,
        "median": median,
        "p95": high,
        "error_factor": error_factor,
        "mean": lognormal(median, sigma_of(error_factor)).mean,
        "rounded_median": _half_decade(_nearest_step(midpoint)),
    }
