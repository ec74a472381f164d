"""Failure rates in time and on demand: evidence, and priors updated with it (A.6)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from ...rules.errors import UserError
from .distribution import Floats
from .quantiles import SHARES, beta_quantile, on_the_line

Z95 = float(special.ndtri(0.95))  # the 1.645 of Equation A.4.20
# The logarithm of a density per unit of ln(rate), at values of ln(rate).
LogDensity = Callable[[Floats], Floats]


class Summary(NamedTuple):
    p05: float
    p50: float
    p95: float
    mean: float


def require(condition: bool, message: str) -> None:
    if not condition:
        raise UserError(message)


def is_positive(*numbers: float) -> bool:
    """Within a range that leaves room for products."""
    return all(1e-30 <= number <= 1e30 for number in numbers)


@dataclass(frozen=True)
class Record:
    """Failures in an exposure time (Poisson, A.6.2) or in a number of demands (binomial, A.6.3)."""

    failures: float
    size: float
    on_demand: bool

    def __post_init__(self) -> None:
        require(0 <= self.failures <= 1e9 and self.failures % 1 == 0, "Events must be a whole number from 0 to 1e9.")
        require(is_positive(self.size), f"The {'demands' if self.on_demand else 'exposure'} must be a number above 0.")
        if self.on_demand:
            require(self.size % 1 == 0, "The demands must be a whole number.")
            require(self.failures <= self.size, "There cannot be more events than demands.")

    @property
    def typical(self) -> float:
        return (self.failures + 0.5) / (self.size + 1 if self.on_demand else self.size)

    def log_likelihood(self, log_rate: Floats) -> Floats:
        failures, size, rate = self.failures, self.size, np.exp(log_rate)
        if self.on_demand:
            ways = -special.betaln(failures + 1, size - failures + 1) - math.log1p(size)
            return np.asarray(ways + failures * log_rate + special.xlog1py(size - failures, -np.minimum(rate, 1)))
        return np.asarray(failures * (log_rate + math.log(size)) - rate * size - special.gammaln(failures + 1))


def log_grid(log_density: LogDensity, low: float, high: float, points: int = 2000) -> tuple[Floats, Floats]:
    """Midpoints of equal steps in ln(rate), closed in on where the density matters, and its logarithm there."""
    for _ in range(12):
        step = (high - low) / points
        grid = low + step * (np.arange(points, dtype=np.float64) + 0.5)
        values = log_density(grid)
        # The mean draws on values further up than the density alone does.
        matters = np.flatnonzero((values > values.max() - 25) | (values + grid > (values + grid).max() - 25))
        require(len(matters) > 0, "The evidence is impossible under this prior.")
        low, high = max(grid[matters[0]] - 1.5 * step, low), min(grid[matters[-1]] + 1.5 * step, high)
        if high - low > step * points * 0.7:
            break
    return grid, values


def numeric_update(prior: LogDensity, record: Record) -> Summary:
    """For a prior that is costly to work out, and has no long tail."""
    top = 0.0 if record.on_demand else 200.0
    grid, values = log_grid(lambda log_rate: prior(log_rate) + record.log_likelihood(log_rate), -700.0, top)
    weights, step = special.softmax(values), grid[1] - grid[0]
    require(weights[0] < 1e-3, "The prior is too wide for this evidence: much of the result lies below 1e-300.")
    bounds, reached = np.append(grid - step / 2, grid[-1] + step / 2), np.append(0, np.cumsum(weights))
    p05, p50, p95 = np.exp(np.interp(SHARES, reached, bounds)).tolist()
    return Summary(p05, p50, p95, float((weights * np.exp(grid)).sum()))


def _update(prior: LogDensity, record: Record, beta: float | None = None) -> Summary:
    """`beta` adds a factor (1 - rate) ** (beta - 1) to the prior, which may pile up at 1."""
    if beta is None and not record.on_demand:
        return Summary(*on_the_line(lambda x: prior(x) + record.failures * x - record.size * np.exp(x), lambda x: x))

    def log_density(log_odds: Floats) -> Floats:
        log_rate, log_rest = special.log_expit(log_odds), special.log_expit(-log_odds)
        survival = (record.size - record.failures) * log_rest if record.on_demand else -record.size * np.exp(log_rate)
        return np.asarray(prior(log_rate) + (beta or 1) * log_rest + record.failures * log_rate + survival)

    return Summary(*on_the_line(log_density, special.log_expit))


def lognormal(median: float, sigma: float) -> Summary:
    factor = math.exp(Z95 * sigma)
    return Summary(median / factor, median, median * factor, median * math.exp(sigma**2 / 2))


def sigma_of(error_factor: float) -> float:
    require(1 <= error_factor <= 1e6, "An error factor or range factor must be from 1 to 1,000,000.")
    return math.log(error_factor) / Z95


def update_gamma(alpha: float, beta: float, record: Record) -> Summary:
    """`beta` is the rate parameter, in units of exposure."""
    if record.on_demand:
        return _update(lambda log_rate: alpha * log_rate - beta * np.exp(log_rate), record)
    alpha, beta = alpha + record.failures, beta + record.size
    p05, p50, p95 = (special.gammaincinv(alpha, SHARES) / beta).tolist()
    return Summary(p05, p50, p95, alpha / beta)


def update_beta(alpha: float, beta: float, record: Record) -> Summary:
    if not record.on_demand:
        return _update(lambda log_rate: alpha * log_rate, record, beta)
    alpha, beta = alpha + record.failures, beta + (record.size - record.failures)
    p05, p50, p95 = (beta_quantile(alpha, beta, share) for share in SHARES)
    return Summary(p05, p50, p95, alpha / (alpha + beta))


def update_lognormal(median: float, error_factor: float, record: Record) -> Summary:
    sigma = sigma_of(error_factor)
    require(sigma > 1e-6, "The error factor must be above 1, or no evidence could move the prior.")
    require(median < 1 or not record.on_demand, "The median of a probability per demand must be below 1.")
    return _update(lambda log_rate: -(((log_rate - math.log(median)) / sigma) ** 2) / 2, record)


def update_jeffreys(record: Record) -> Summary:
    return update_beta(0.5, 0.5, record) if record.on_demand else update_gamma(0.5, 0, record)


def range_warnings(family: str, first: float, second: float, record: Record) -> list[str]:
    """Where a prior and the evidence do not have the same range."""
    if family == "beta" and not record.on_demand:
        beyond = ", but the evidence suggests a higher one" if record.failures >= record.size else ""
        return [
            f"A beta prior allows no rate above 1 per unit of exposure{beyond}. A gamma or lognormal prior has "
            "no such limit."
        ]
    if family == "beta" or not record.on_demand:
        return []
    above = special.gammaincc(first, second) if family == "gamma" else special.ndtr(math.log(first) / sigma_of(second))
    if above < 0.01:
        return []
    return [f"{above:.0%} of this prior lies above 1, which no probability per demand can. It was cut off there."]
