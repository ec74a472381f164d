"""Percentiles and means that hold over the whole range of their inputs."""

import math
from collections.abc import Callable

import numpy as np
from scipy import special

from .distribution import Floats

SHARES = (0.05, 0.5, 0.95)
_REACH = 745.0  # past this, exp gives 0
_POINTS = 200_001


def beta_quantile(alpha: float, beta: float, share: float) -> float:
    """By root-finding, as SciPy's own inverse can be far off when a parameter is exactly 1000."""
    from scipy import optimize

    def excess(log_odds: float) -> float:
        if log_odds < 0:
            return float(special.betainc(alpha, beta, special.expit(log_odds))) - share
        return float(special.betaincc(beta, alpha, special.expit(-log_odds))) - share

    if excess(-700) >= 0 or excess(700) <= 0:
        return float(excess(700) <= 0)
    return float(special.expit(optimize.brentq(excess, -700, 700, xtol=1e-13, maxiter=500)))


def on_the_line(log_density: Callable[[Floats], Floats], log_value: Callable[[Floats], Floats]) -> list[float]:
    """The percentiles and the mean of a value, where both it and the density are given as logarithms along a line.

    The grid is finest at the mode and widens without end, so it takes in a narrow peak and a long tail alike.
    """
    low, high = -_REACH, _REACH
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(6):
            grid = np.linspace(low, high, 2001, dtype=np.float64)
            top = int(np.nanargmax(log_density(grid)))
            mode, low, high = grid[top], grid[max(top - 1, 0)], grid[min(top + 1, len(grid) - 1)]
        steps = np.linspace(-1, 1, _POINTS) * math.asinh(1e13 / 1e-7)
        places = mode + 1e-7 * np.sinh(steps)
        weights = special.log_softmax(
            np.nan_to_num(log_density(places), nan=-np.inf, neginf=-np.inf) + np.log(np.cosh(steps))
        )
        reached = np.cumsum(np.exp(weights)) - np.exp(weights) / 2
        percentiles = np.exp(log_value(np.interp(SHARES, reached, places)))
        return [*percentiles.tolist(), float(np.exp(special.logsumexp(weights + log_value(places))))]
