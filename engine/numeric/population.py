"""Two-stage estimation of plant-to-plant variability, from records (A.3), estimates (A.4.2) or both (A.5)."""

import math
from collections.abc import Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np
from scipy import optimize, special

from .distribution import Floats
from .estimates import Estimate
from .families import FAMILIES, Family, Gamma, log_sum
from .quantiles import SHARES
from .rates import Record, Summary, is_positive, log_grid, numeric_update, require, sigma_of

Range = tuple[float, float]
ERROR_FACTORS: Range = (1.1, 30.0)
# The quadrature's step is too coarse for a narrower population, and its reach too short for a wider.
ERROR_FACTOR_LIMITS: Range = (1.1, 1000.0)
MEDIAN_REACH = 100.0  # the default medians reach this factor beyond the data
SPREAD_STEPS, MEDIAN_STEPS = 48, 31
EDGE = 0.1  # the outer part of a range that counts as its bound
LEANING = 0.15  # the share of the probability, or of the mean, at a bound that brings a warning
_UNLIMITED = 300.0


@cache
def _likelihood_grid(record: Record) -> tuple[Floats, Floats]:
    # Below the low end a record of no failures is all but certain.
    low = math.log(1e-5 / record.size) - (20 if record.failures else 0)
    high = 0.0 if record.on_demand else math.log(100 * record.typical)
    return log_grid(record.log_likelihood, low, high, points=500)


def integrated_log_likelihood(members: Family, record: Record) -> Floats:
    """A.3.7, with the Poisson or the binomial (A.3.15)."""
    grid, values = _likelihood_grid(record)
    step = grid[1] - grid[0]
    inside = log_sum(members.log_density(grid) + values) + math.log(step)
    if record.failures:
        return inside
    return np.logaddexp(inside, np.log(np.maximum(members.below(grid[0] - step / 2), 1e-300)))


class Population:
    """The hyperprior is flat in ln(median) and in ln(error factor), within the two ranges."""

    def __init__(
        self,
        family: str,
        records: Sequence[Record],
        sources: Sequence[Estimate],
        medians: Range | None = None,
        error_factors: Range | None = None,
    ) -> None:
        require(bool(records or sources), "Give at least one plant's record or one estimate.")
        require(len({each.on_demand for each in records}) < 2, "Records in time and on demand cannot be mixed.")
        self.family, self.records, self.sources = family, records, sources
        self.on_demand = any(each.on_demand for each in records)
        self._estimates = [(each.estimate / (each.bias or 1), sigma_of(each.spread)) for each in sources]
        typical = [each.typical for each in records] + [estimate for estimate, _ in self._estimates]
        require(is_positive(*typical), "Each estimate must be above 0.")
        require(not self.on_demand or max(typical) <= 1, "An estimate per demand cannot be above 1.")
        ceiling = 1.0 if self.on_demand else math.inf
        self.medians = medians or (min(typical) / MEDIAN_REACH, min(max(typical) * MEDIAN_REACH, ceiling))
        self.error_factors = error_factors or ERROR_FACTORS
        (low, high), (least, most) = self.medians, ERROR_FACTOR_LIMITS
        require(
            is_positive(low, high) and low < high <= ceiling, "The medians must rise from above 0 (to 1 on demand)."
        )
        low, high = self.error_factors
        require(least <= low < high <= most, f"The error factors must rise, within {least:g} to {most:g}.")
        self._bounds = np.log([self.medians, self.error_factors])
        # A probability per demand stops at 1.
        self._top = 0.0 if self.on_demand else _UNLIMITED

    def log_likelihood(self, log_medians: Floats, spreads: Floats) -> Floats:
        members = FAMILIES[self.family](log_medians, spreads)
        total = -len(self.records) * np.log(members.below(self._top))
        for record in self.records:
            if isinstance(members, Gamma) and not record.on_demand:
                total += members.poisson_log_likelihood(record)
            else:
                total += integrated_log_likelihood(members, record)
        for estimate, sigma in self._estimates:
            total += members.estimate_log_likelihood(estimate, sigma)
        return np.asarray(total)

    @cached_property
    def _posterior(self) -> tuple[Floats, Floats, Floats]:
        """Ln(median), spread and probability on a grid. Each spread gets the medians that matter for it."""
        spreads = np.linspace(self._bounds[1, 0], self._bounds[1, 1], 2 * SPREAD_STEPS + 1)[1::2].repeat(MEDIAN_STEPS)
        low, high = (np.full((SPREAD_STEPS, 1), bound) for bound in self._bounds[0])
        for _ in range(3):
            step = (high - low) / MEDIAN_STEPS
            medians = low + step * (np.arange(MEDIAN_STEPS) + 0.5)
            values = self.log_likelihood(medians.ravel(), spreads).reshape(medians.shape)
            matters = values >= values.max(axis=1, keepdims=True) - 14
            low = np.maximum(np.where(matters, medians, np.inf).min(axis=1, keepdims=True) - step, low)
            high = np.minimum(np.where(matters, medians, -np.inf).max(axis=1, keepdims=True) + step, high)
        weights = special.softmax((values + np.log(step)).ravel())
        kept = weights > 1e-10
        return medians.ravel()[kept], spreads[kept], weights[kept]

    @cached_property
    def _mixture(self) -> tuple[Family, Floats]:
        medians, spreads, weights = self._posterior
        members = FAMILIES[self.family](medians, spreads)
        return members, weights / members.below(self._top)

    def _summary(self, members: Family, weights: Floats) -> Summary:
        def excess(log_rate: float, share: float) -> float:
            return float(weights @ members.below(log_rate)) - share

        p05, p50, p95 = (math.exp(optimize.brentq(excess, -700, self._top, args=(share,))) for share in SHARES)
        return Summary(p05, p50, p95, float(weights @ members.mean_below(self._top)))

    def expected(self) -> Summary:
        """A.3.12."""
        return self._summary(*self._mixture)

    def _misfit(self, point: Floats) -> float:
        return -float(self.log_likelihood(point[:1], point[1:])[0])

    @cached_property
    def _mode(self) -> Floats:
        medians, spreads, _ = self._posterior
        best = int(np.argmax(self.log_likelihood(medians, spreads)))
        # A first simplex that points inward cannot be flattened against a bound.
        start: Floats = np.array([medians[best], spreads[best]])
        inward = np.diag(np.where(start < self._bounds.mean(axis=1), 0.01, -0.01) * np.ptp(self._bounds, axis=1))
        options: Any = {"xatol": 1e-7, "fatol": 1e-10, "initial_simplex": np.vstack([start, start + inward])}
        bounds = [(float(low), float(high)) for low, high in self._bounds]
        found = optimize.minimize(self._misfit, start, method="Nelder-Mead", bounds=bounds, options=options)
        return np.asarray(found.x)

    def most_likely(self) -> dict[str, float]:
        """A.3.13: its parameters, then its percentiles and mean."""
        member = FAMILIES[self.family](self._mode[:1], self._mode[1:])
        return member.parameters() | self._summary(member, 1 / member.below(self._top))._asdict()

    def warnings(self) -> list[str]:
        medians, spreads, weights = self._posterior
        members, truncated = self._mixture
        means = truncated * members.mean_below(self._top)
        found = []
        for name, values, bounds, mode in zip(
            ("median", "error factor"), (medians, spreads), self._bounds, self._mode, strict=True
        ):
            for side, bound in zip(("lower", "upper"), bounds, strict=True):
                near = np.abs(values - bound) < EDGE * np.ptp(bounds)
                shares = {"probability": weights[near].sum(), "mean": means[near].sum() / means.sum()}
                signs = ["the most likely distribution is on it"] if abs(mode - bound) < 1e-4 else []
                signs += [f"{part:.0%} of the {of} comes from near it" for of, part in shares.items() if part > LEANING]
                if signs:
                    where = f"{side} bound for the {name}, {math.exp(bound):.3g}"
                    found.append(f"The result leans on the hyperprior's {where}: {', and '.join(signs)}.")
        return found

    def update(self, record: Record) -> Summary:
        """A.6, with the expected distribution as the prior."""
        kind = "demands" if self.on_demand else "exposure"
        require(not self.records or record.on_demand == self.on_demand, f"This population needs evidence in {kind}.")
        members, weights = self._mixture
        return numeric_update(lambda log_rate: log_sum(members.log_density(log_rate).T + np.log(weights)), record)
