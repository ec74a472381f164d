"""The gamma and lognormal families of plant-to-plant variability, each member named by its median and spread.

Every method works on many members at once. The spread is ln(95th percentile / median).
"""

import math

import numpy as np
from scipy import special

from .distribution import Floats
from .rates import Z95, Record


class Lognormal:
    def __init__(self, log_median: Floats, spread: Floats) -> None:
        self.mu, self.sigma = log_median, spread / Z95

    def log_density(self, log_rate: Floats) -> Floats:
        """Per unit of ln(rate): a row for each member, a column for each rate."""
        sigma = self.sigma[:, None]
        return np.asarray(-(((log_rate - self.mu[:, None]) / sigma) ** 2) / 2 - np.log(sigma * math.sqrt(2 * math.pi)))

    def below(self, log_rate: float) -> Floats:
        return np.asarray(special.ndtr((log_rate - self.mu) / self.sigma))

    def mean_below(self, log_rate: float) -> Floats:
        """The part of the mean that rates below this one give."""
        share = special.ndtr((log_rate - self.mu) / self.sigma - self.sigma)
        return np.asarray(np.exp(self.mu + self.sigma**2 / 2) * share)

    def estimate_log_likelihood(self, estimate: float, sigma: float) -> Floats:
        """A.4.28, per unit of ln(estimate)."""
        widened = Lognormal(self.mu, np.hypot(self.sigma, sigma) * Z95)
        return widened.log_density(np.array([math.log(estimate)]))[:, 0]

    def parameters(self) -> dict[str, float]:
        return {"median": math.exp(self.mu[0]), "error_factor": math.exp(self.sigma[0] * Z95)}


_LOG_SHAPES = np.linspace(math.log(500), math.log(0.05), 4000)
_SPREADS = np.log(special.gammaincinv(np.exp(_LOG_SHAPES), 0.95) / special.gammaincinv(np.exp(_LOG_SHAPES), 0.5))


class Gamma:
    def __init__(self, log_median: Floats, spread: Floats) -> None:
        self.alpha = np.exp(np.interp(spread, _SPREADS, _LOG_SHAPES))
        self.beta = special.gammaincinv(self.alpha, 0.5) / np.exp(log_median)

    def log_density(self, log_rate: Floats) -> Floats:
        constant = self.alpha * np.log(self.beta) - special.gammaln(self.alpha)
        return np.asarray(constant[:, None] + np.outer(self.alpha, log_rate) - np.outer(self.beta, np.exp(log_rate)))

    def below(self, log_rate: float) -> Floats:
        return np.asarray(special.gammainc(self.alpha, self.beta * math.exp(log_rate)))

    def mean_below(self, log_rate: float) -> Floats:
        return np.asarray(self.alpha / self.beta * special.gammainc(self.alpha + 1, self.beta * math.exp(log_rate)))

    def estimate_log_likelihood(self, estimate: float, sigma: float) -> Floats:
        """A.4.27, by quadrature over the source's error."""
        errors = np.linspace(-7, 7, 1 + 2 * min(int(100 * sigma) + 20, 400))
        weights = special.log_softmax(-(errors**2) / 2)
        return log_sum(self.log_density(math.log(estimate) + sigma * errors) + weights)

    def poisson_log_likelihood(self, record: Record) -> Floats:
        """A.3.9."""
        alpha, beta, failures = self.alpha, self.beta, record.failures
        ways = special.gammaln(alpha + failures) - special.gammaln(alpha) - special.gammaln(failures + 1)
        return np.asarray(ways - alpha * np.log1p(record.size / beta) - failures * np.log1p(beta / record.size))

    def parameters(self) -> dict[str, float]:
        return {"alpha": float(self.alpha[0]), "beta": float(self.beta[0])}


def log_sum(values: Floats) -> Floats:
    """Along each row. Several times faster here than scipy's logsumexp, which allows for signs."""
    top = values.max(axis=1)
    return np.asarray(top + np.log(np.exp(np.maximum(values - top[:, None], -60)).sum(axis=1)))


Family = Lognormal | Gamma
FAMILIES: dict[str, type[Lognormal] | type[Gamma]] = {"lognormal": Lognormal, "gamma": Gamma}
