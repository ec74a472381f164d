"""A probability distribution held as weighted points, as the study's own codes hold it."""

from collections.abc import Iterable
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...rules.errors import UserError

Floats = NDArray[np.float64]


class Distribution:
    def __init__(self, points: ArrayLike, weights: ArrayLike) -> None:
        values, masses = np.asarray(points, dtype=float).ravel(), np.asarray(weights, dtype=float).ravel()
        # Updating keeps the points, which are then in order already.
        order = slice(None) if (values[:-1] <= values[1:]).all() else np.argsort(values, kind="stable")
        self.points: Floats = values[order]
        self.weights: Floats = masses[order] / masses.sum()

    @classmethod
    def mixture(cls, parts: Iterable[tuple[float, "Distribution"]]) -> Self:
        shares = list(parts)
        return cls(
            np.concatenate([part.points for _, part in shares]),
            np.concatenate([share * part.weights for share, part in shares]),
        )

    @cached_property
    def cumulative(self) -> Floats:
        return np.cumsum(self.weights)

    @cached_property
    def mean(self) -> float:
        return float((self.points * self.weights).sum())

    def quantile(self, probability: float) -> float:
        # The allowance keeps rounding in the sum from stepping over a jump.
        index = np.searchsorted(self.cumulative, probability - 1e-9)
        return float(self.points[min(int(index), len(self.points) - 1)])

    def below(self, limit: float) -> float:
        return float(self.weights[self.points < limit].sum())

    def updated(self, damaged: int, inspected: int) -> "Distribution":
        """Bayes' theorem with the binomial likelihood (A.6.3), in logarithms so that large samples stay stable."""
        if not inspected:
            return self
        with np.errstate(divide="ignore"):
            log_weights = np.log(self.weights)
            if damaged:
                log_weights += damaged * np.log(self.points)
            if inspected > damaged:
                log_weights += (inspected - damaged) * np.log1p(-self.points)
        if not np.isfinite(log_weights.max()):
            raise UserError(f"{damaged} damaged of {inspected} inspected is impossible under the rule pack's prior.")
        return Distribution(self.points, np.exp(log_weights - log_weights.max()))

    def at_most(self, damaged: int, conduits: int) -> float:
        """The probability that no more than `damaged` of so many conduits are damaged."""
        from scipy import special  # here, as it would add a sixth to the time of a check

        if damaged < 0 or damaged >= conduits:
            return float(damaged >= 0)
        return float((self.weights * special.betainc(conduits - damaged, damaged + 1, 1 - self.points)).sum())
