"""The estimators against independent root-finding and quadrature, over wide seeded ranges."""

import math
import random
from itertools import pairwise

import mpmath
import pytest
from scipy import integrate, stats

from pullby.engine.numeric import rates
from pullby.engine.numeric.hot_shorts import binomial_bounds
from pullby.engine.numeric.rates import Record


def between(chance, low, high):
    return math.exp(chance.uniform(math.log(low), math.log(high)))


def test_binomial_bounds_leave_five_percent_in_each_tail():
    chance = random.Random(1)
    for hits in (1, 998, 999, 1000, 1001, *(int(between(chance, 1, 1e6)) for _ in range(10))):
        for trials in (
            10_090 + hits - 999 if hits > 900 else 10,
            hits + 999,
            hits + 1000,
            *(hits + int(between(chance, 1, 1e9)) for _ in range(5)),
        ):
            lower, upper = binomial_bounds(hits, max(trials, hits + 1))
            tails = (
                stats.binom.sf(hits - 1, max(trials, hits + 1), lower),
                stats.binom.cdf(hits, max(trials, hits + 1), upper),
            )
            assert tails == pytest.approx((0.05, 0.05), rel=1e-4)
    assert binomial_bounds(999, 10_090)[1] == pytest.approx(0.104, abs=5e-4)


def test_conjugate_percentiles_invert_their_distributions():
    chance = random.Random(2)
    for alpha in (1000, 999, *(between(chance, 0.05, 1e7) for _ in range(30))):
        beta = between(chance, 0.5, 1e8)
        assert stats.beta.cdf(rates.update_beta(alpha, beta, Record(0, 1, True))[:3], alpha, beta + 1) == pytest.approx(
            rates.SHARES, rel=1e-5
        )
        found = rates.update_gamma(alpha, beta, Record(0, 1, False))[:3]
        assert stats.gamma.cdf(found, alpha, scale=1 / (beta + 1)) == pytest.approx(rates.SHARES, rel=1e-5)


def test_a_beta_prior_in_time_has_the_mean_of_kummers_function():
    chance = random.Random(3)
    cases = [
        (between(chance, 0.01, 100), between(chance, 0.01, 100), chance.randrange(20), between(chance, 0.01, 1e4))
        for _ in range(40)
    ]
    for alpha, beta, events, exposure in [(0.5, 0.1, 1, 1), *cases]:
        a = alpha + events
        mean = a / (a + beta) * mpmath.hyp1f1(a + 1, a + beta + 1, -exposure) / mpmath.hyp1f1(a, a + beta, -exposure)
        assert rates.update_beta(alpha, beta, Record(events, exposure, False)).mean == pytest.approx(
            float(mean), rel=1e-5
        )


@pytest.mark.parametrize("seed", range(12))
def test_a_lognormal_or_gamma_prior_against_quadrature(seed):
    chance = random.Random(seed)
    size = round(between(chance, 1, 1e7))
    record = Record(min(chance.choice((0, 1, 7, 300)), size), size, on_demand=seed % 3 > 0)
    if seed % 3 == 2:
        alpha, beta = between(chance, 0.2, 50), between(chance, 0.1, 1e5)
        found, prior = rates.update_gamma(alpha, beta, record), lambda x: alpha * x - beta * math.exp(x)
    else:
        median, factor = between(chance, 1e-8, 0.5), between(chance, 1.2, 1000)
        found = rates.update_lognormal(median, factor, record)
        prior = lambda x: -(((x - math.log(median)) * rates.Z95 / math.log(factor)) ** 2) / 2  # noqa: E731
    likelihood = (
        (lambda p: stats.binom.logpmf(record.failures, size, p))
        if record.on_demand
        else (lambda p: stats.poisson.logpmf(record.failures, p * size))
    )
    ends = [math.log(each) for each in found[:3]]
    peak, width = prior(ends[1]) + likelihood(found.p50), ends[2] - ends[0]
    top = min(ends[2] + 6 * width, 0 if record.on_demand else 50)
    edges = [ends[0] - 10 * width, *ends, top]

    def integral(low, high, power=0):
        return integrate.quad(
            lambda x: math.exp(prior(x) + likelihood(math.exp(x)) - peak + power * x), low, high, epsabs=0, epsrel=1e-6
        )[0]

    parts = [integral(*pair) for pair in pairwise(edges)]
    assert [part / sum(parts) for part in parts] == pytest.approx([0.05, 0.45, 0.45, 0.05], rel=1e-3)
    assert found.mean == pytest.approx(sum(integral(*pair, 1) for pair in pairwise(edges)) / sum(parts), rel=1e-3)
