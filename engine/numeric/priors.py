"""Each expert's prior for a group: fitted to the printed summary, or built from the elicitation."""

from functools import cache

import numpy as np

from ...rules import layout
from ...rules.datafile import Row
from ...rules.model import GroupKey, RulePack
from .distribution import Distribution, Floats

# The probability between zero, the three printed percentiles, and one.
PIECES = np.array([0.05, 0.45, 0.45, 0.05])
POINTS_PER_PIECE = 1000
POINTS_PER_FACTOR = 25
# An impossible mean would ask for an endless tilt, which collapses each piece to a point.
MAX_TILT = 50.0


@cache
def fit_prior(p05: float, p50: float, p95: float, mean: float, zero: float) -> Distribution:
    """Log-uniform pieces that keep the percentiles, tilted by exp(tilt * frequency) toward the mean."""
    edges = np.log(np.maximum([zero, p05, p50, p95, 1.0], zero))
    points = np.exp(edges[:-1, None] + np.diff(edges)[:, None] * _midpoints(POINTS_PER_PIECE))

    def weights(tilt: float) -> Floats:
        tilted = np.exp(tilt * points)
        return np.asarray(tilted * (PIECES / tilted.sum(axis=1))[:, None])

    # The mean rises with the tilt. Halving is done here because importing scipy.optimize would slow every command.
    low, high = -MAX_TILT, MAX_TILT
    while high - low > 1e-5:
        tilt = (low + high) / 2
        low, high = (tilt, high) if (weights(tilt) * points).sum() < mean else (low, tilt)
    return Distribution(points, weights(tilt))


def possible_means(p05: float, p50: float, p95: float) -> tuple[float, float]:
    """The least and greatest mean of any distribution on 0 to 1 with these percentiles."""
    return float(PIECES @ [0, p05, p50, p95]), float(PIECES @ [p05, p50, p95, 1])


def printed_priors(pack: RulePack, group: GroupKey) -> dict[int, Distribution]:
    return {
        row["expert"]: fit_prior(row["p05"], row["p50"], row["p95"], row["mean"], pack.settings.zero_frequency)
        for key, row in sorted(pack.rows(layout.PRIORS).items())
        if key[:2] == group
    }


def elicited_priors(
    pack: RulePack, group: GroupKey, *, final_mix: bool = False, jacket: bool = True, crew: bool = True
) -> dict[int, Distribution]:
    """Equation 4.1, then the factors by Table 4-30."""
    configurations, factors = pack.rows(layout.CONFIGURATIONS), pack.rows(layout.FACTORS)
    answers = [row for key, row in sorted(pack.rows(layout.ELICITATION).items()) if key[:2] == group]
    effects = (
        (jacket, pack.groups[group].jacket_factor, pack.settings.thermoplastic_share),
        (crew, pack.groups[group].crew_factor, pack.settings.suspect_crew_share),
    )
    share = "final_share" if final_mix else "share"
    priors = {}
    for expert in sorted({row["expert"] for row in answers}):
        rows = [row for row in answers if row["expert"] == expert]
        # The weights are normalised, so a configuration that was answered alone carries them all.
        prior = Distribution(
            [row["frequency"] or pack.settings.zero_frequency for row in rows],
            [row["probability"] * configurations[row["configuration"],][share] for row in rows],
        )
        for wanted, factor, affected in effects:
            if wanted and factor:
                prior = _with_factor(prior, factors[factor,], affected)
        priors[expert] = prior
    return priors


def _with_factor(prior: Distribution, factor: Row, affected: float) -> Distribution:
    multipliers = _triangular(factor["minimum"], factor["mode"], factor["maximum"])
    raised = Distribution(
        np.minimum(np.outer(prior.points, multipliers), 1.0), np.repeat(prior.weights, len(multipliers))
    )
    return Distribution.mixture([(1 - affected, prior), (affected, raised)])


def _triangular(low: float, mode: float, high: float) -> Floats:
    """Equally probable points of a triangular distribution."""
    share, width = _midpoints(POINTS_PER_FACTOR), high - low
    rising = low + np.sqrt(share * width * (mode - low))
    falling = high - np.sqrt((1 - share) * width * (high - mode))
    return np.where(share * width < mode - low, rising, falling)


def _midpoints(count: int) -> Floats:
    return (np.arange(count, dtype=np.float64) + 0.5) / count
