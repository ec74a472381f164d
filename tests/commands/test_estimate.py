import math
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from pullby.engine.numeric.estimates import Estimate
from pullby.engine.numeric.families import Gamma, Lognormal
from pullby.engine.numeric.population import Population, integrated_log_likelihood
from pullby.engine.numeric.rates import Record, numeric_update
from support import SAMPLE, read_cases

PLANTS = SAMPLE.with_name("appendix_a3_plants.csv")
Z = stats.norm.ppf(0.95)


@pytest.fixture
def estimate(pullby):
    return lambda line, *more: pullby("estimate", *line.split(), *more, "--format", "json").data


def four(data):
    return [data[name] for name in ("p05", "p50", "p95", "mean")]


def four_of(exact):
    return [*exact.ppf([0.05, 0.5, 0.95]), exact.mean()]


def four_drawn(values, weights):
    return [
        *np.quantile(values, [0.05, 0.5, 0.95], weights=weights, method="inverted_cdf"),
        np.average(values, weights=weights),
    ]


@pytest.mark.parametrize(
    ("line", "exact"),
    [
        ("gamma:2,1000 --events 3 --exposure 500", stats.gamma(5, scale=1 / 1500)),
        ("beta:1,99 --events 2 --demands 50", stats.beta(3, 147)),
        ("jeffreys --events 0 --exposure 100", stats.gamma(0.5, scale=0.01)),
        ("jeffreys --events 4 --demands 4", stats.beta(4.5, 0.5)),
    ],
)
def test_conjugate_updates(estimate, line, exact):
    assert four(estimate(f"update --prior {line}")) == pytest.approx(four_of(exact))


@pytest.mark.parametrize(("alpha", "events", "exposure"), [(0.3, 0, 1e4), (2, 3, 500), (5, 10**6, 1e12)])
def test_the_numeric_update_agrees_with_the_conjugate(alpha, events, exposure):
    found = numeric_update(lambda x: alpha * x - 1000 * np.exp(x), Record(events, exposure, False))
    assert list(found) == pytest.approx(four_of(stats.gamma(alpha + events, scale=1 / (1000 + exposure))), rel=1e-3)


@pytest.mark.parametrize(
    ("prior", "exact"),
    [
        ("lognormal:0.01,5", stats.lognorm(math.log(5) / Z, scale=0.01)),
        ("gamma:2,100", stats.gamma(2, scale=0.01)),
        ("beta:2,80", stats.beta(2, 80)),
    ],
)
@pytest.mark.parametrize("kind", ["exposure", "demands"])
def test_any_update_agrees_with_a_simulation(estimate, prior, exact, kind):
    rates = np.minimum(exact.rvs(300_000, random_state=3), 1)
    weights = stats.poisson.pmf(4, rates * 100) if kind == "exposure" else stats.binom.pmf(4, 100, rates)
    assert four(estimate(f"update --prior {prior} --events 4 --{kind} 100")) == pytest.approx(
        four_drawn(rates, weights), rel=0.015
    )


def test_the_example_of_a_4_1(estimate):
    # The report rounds sigma to 0.67 for its mean, which is 7.00e-3 unrounded.
    assert four(estimate("combine 5.6e-3,3")) == pytest.approx([1.87e-3, 5.60e-3, 1.68e-2, 7.01e-3], rel=0.002)


def test_combining_weighs_by_precision_and_removes_bias(estimate):
    Path("sources.csv").write_text("Source,Estimate,Range Factor,Bias\nA,2e-3,3,2\nB,4e-3,3,\n")
    for given in ("2e-3,3,2 4e-3,3", "sources.csv"):
        data = estimate(f"combine {given}")
        assert (data["p50"], data["p95"] / data["p50"]) == pytest.approx((2e-3, 3 ** math.sqrt(0.5)))
    assert four(estimate("combine 11,1,1 20,2 --model normal")) == pytest.approx(four_of(stats.norm(12, 0.8**0.5)))
    assert estimate("combine 1e-3,1 5e-3,10")["p95"] == pytest.approx(1e-3)


@pytest.mark.parametrize("failures", [0, 1, 40, 5000])
def test_the_integral_agrees_with_a_3_9(failures):
    record = Record(failures, 1e4, False)
    members = Gamma(np.log([record.typical] * 3) + np.array([0, 0.5, -1]), np.log([1.1, 3, 30]))
    exact = stats.nbinom.logpmf(failures, members.alpha, members.beta / (members.beta + 1e4))
    assert members.poisson_log_likelihood(record) == pytest.approx(exact)
    assert integrated_log_likelihood(members, record) == pytest.approx(exact, abs=1e-4)


def test_the_likelihood_of_an_estimate_agrees_with_a_4_27_and_a_4_28():
    rates = np.exp(np.linspace(-30, 5, 20_001))
    error = stats.norm.pdf(math.log(5.6e-3), np.log(rates), 0.67)
    gamma = Gamma(np.log([1e-3]), np.log([4.0]))
    families = {
        Lognormal(np.log([1e-3]), np.array([0.9 * Z])): stats.lognorm(0.9, scale=1e-3),
        gamma: stats.gamma(gamma.alpha[0], scale=1 / gamma.beta[0]),
    }
    for members, exact in families.items():
        integral = np.trapezoid(error * exact.pdf(rates), rates)
        assert math.exp(members.estimate_log_likelihood(5.6e-3, 0.67)[0]) == pytest.approx(integral, rel=1e-4)


def test_perfect_sources_give_a_4_32_and_a_4_33():
    values = [1e-3, 5.6e-3, 1e-3, 2e-4]
    found = Population("lognormal", [], [Estimate(value, 1) for value in values]).most_likely()
    assert found["median"] == pytest.approx(stats.gmean(values), rel=1e-5)
    assert math.log(found["error_factor"]) / Z == pytest.approx(np.log(values).std(), rel=1e-5)


def test_the_population_and_its_update_agree_with_a_simulation(pullby, estimate):
    saved = pullby(
        "estimate",
        "population",
        PLANTS,
        "--median-range",
        "5e-4,1e-2",
        "--error-factor-range",
        "1.5,10",
        "--format",
        "json",
    )
    chance, size = np.random.default_rng(4), 20_000
    mu, sigma = chance.uniform(*np.log([5e-4, 1e-2]), (size, 1)), chance.uniform(*np.log([1.5, 10]), (size, 1)) / Z
    weights = np.ones((size, 1))
    for plant in read_cases(PLANTS):
        # As a function of the rate, the binomial likelihood is a beta density.
        failures, demands = int(plant["failures"]), int(plant["demands"])
        rates = stats.beta(failures + 1, demands - failures + 1).ppf((np.arange(50) + 0.5) / 50)
        weights *= stats.lognorm.pdf(rates, sigma, scale=np.exp(mu)).mean(axis=1, keepdims=True)
    rates, weights = np.exp(mu + sigma * chance.standard_normal((size, 40))).ravel(), weights.repeat(40)
    assert four(saved.data) == pytest.approx(four_drawn(rates, weights), rel=0.03)
    Path("saved.json").write_text(saved.stdout, encoding="utf-16")  # as Windows PowerShell redirects
    updated = estimate("update --prior population:saved.json --events 15 --demands 5315")
    assert four(updated) == pytest.approx(
        four_drawn(rates, weights * stats.binom.pmf(15, 5315, np.minimum(rates, 1))), rel=0.015
    )


@pytest.mark.parametrize(
    ("family", "parameters"), [("lognormal", {"median", "error_factor"}), ("gamma", {"alpha", "beta"})]
)
def test_records_and_estimates_mix_and_a_bound_brings_a_warning(estimate, family, parameters):
    Path("more.csv").write_text("Plant,Estimate,Range Factor\nA,1e-2,3\nB,3e-2,5\n")
    alone, both = (estimate(f"population --family {family}", PLANTS, *more) for more in ([], ["more.csv"]))
    assert both["p50"] > alone["p50"]
    assert parameters <= both["most_likely"].keys()
    assert "upper bound for the median" in " ".join(
        estimate(f"population --family {family} --median-range 1e-5,1e-3", PLANTS)["warnings"]
    )
    Path("none.csv").write_text("Plant,Failures,Exposure\n1,0,1000\n2,0,3000\n")
    assert "lower bound for the median" in " ".join(estimate(f"population none.csv --family {family}")["warnings"])


def test_the_assessed_range(estimate):
    data = estimate("range 1.2e-4 2e-3 9e-3")
    assert [data[name] for name in ("p05", "median", "p95", "error_factor")] == [1e-4, 1e-3, 1e-2, 10]
    assert data["mean"] == pytest.approx(stats.lognorm(math.log(10) / Z, scale=1e-3).mean())
    Path("pipes.csv").write_text("Estimate\n1e-3\n1e-1\n")
    assert estimate("range pipes.csv --sensitive-share 0.03")["median"] == 3e-4


@pytest.mark.parametrize(
    ("estimates", "ends"),
    [
        ("1.5e-3 1.7e-3", (1e-3, 3e-3)),
        ("2e-3 2.5e-3", (1e-3, 3e-3)),
        ("1e-4 1.5e-2", (1e-4, 3e-2)),
        ("9e-4 3.1e-3", (3e-4, 1e-2)),
        ("3e-5 3e-3", (3e-5, 3e-3)),
        ("1e-2 1e-1 --sensitive-share 0.3", (3e-3, 3e-2)),
    ],
)
def test_an_assessed_range_is_the_narrowest_that_covers_its_estimates(estimate, estimates, ends):
    data = estimate(f"range {estimates}")
    assert (data["p05"], data["p95"]) == ends


@pytest.mark.parametrize(
    "line",
    [
        *(
            f"update --prior {prior} --events 1 --demands 9"
            for prior in (
                "gamma:0,1",
                "gamma:1",
                "beta:a,b",
                "beta:nan,1",
                "lognormal:1e-3,0.5",
                "lognormal:2,3",
                "weibull:1,2",
                "population:bad.csv",
            )
        ),
        *(
            f"update --prior jeffreys {rest}"
            for rest in (
                "--events 1",
                "--events -1 --exposure 5",
                "--events 9 --demands 3",
                "--events 1 --exposure 0",
                "--events 1 --exposure inf",
                "--events 1 --exposure 2 --demands 3",
            )
        ),
        *(
            f"combine {given}"
            for given in ("1e-3", "0,3", "1e-3,0.5", "1e-3,3,0", "1,1 2,1", "1,-1 --model normal", "missing.csv")
        ),
        *(f"population {rest}" for rest in ("bad.csv", "mixed.csv", "words.csv", "mixed.csv --median-range 1")),
        *(
            "range 1e-3",
            "range 0 1",
            "range 1 2 --sensitive-share 2",
            "bounds --hits 3 --trials 2",
            "valve --hot-short 3/2 --both 1 --mode-92-18 1",
        ),
    ],
)
def test_bad_parameters_get_a_clear_error(pullby, line):
    Path("bad.csv").write_text("Plant,Failures,Demands\n1,5,3\n")
    Path("words.csv").write_text("Plant,Failures,Demands\n1,some,3\n2,1,9\n")
    Path("mixed.csv").write_text("Plant,Failures,Demands,Exposure\n1,1,3,\n2,1,,5\n")
    result = pullby("estimate", *line.split())
    assert (result.exit_code, result.stdout, result.stderr[:6]) == (2, "", "Error:")


def test_an_assessed_range_describes_its_own_ends(estimate):
    data = estimate("range 1e-4 3e-3")
    assert (data["median"] / data["error_factor"], data["median"] * data["error_factor"]) == pytest.approx((1e-4, 3e-3))
    assert data["rounded_median"] == 3e-4


def test_a_count_may_be_typed_as_a_power_of_ten(estimate):
    assert estimate("update --prior jeffreys --events 2 --demands 1e9")["mean"] == pytest.approx(2.5e-9)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("combine 1e-3,1e-2 --model normal", "negative"),
        ("combine 0.5,10", "above 1"),
        ("update --prior lognormal:0.5,10 --events 1 --demands 4", "cut off"),
        ("update --prior beta:1,1 --events 9 --exposure 2", "suggests a higher"),
    ],
)
def test_a_value_outside_its_range_brings_a_warning(estimate, line, words):
    assert words in " ".join(estimate(line)["warnings"])


def test_a_plant_counted_twice_brings_a_warning(pullby, estimate):
    Path("plants.csv").write_text("Plant,Failures,Demands\nA,2,1000\nB,5,3000\n")
    Path("saved.json").write_text(pullby("estimate", "population", "plants.csv", "--format", "json").stdout)
    for demands, twice in ((1000, True), (1001, False)):
        warnings = estimate(f"update --prior population:saved.json --events 2 --demands {demands}")["warnings"]
        assert ("counted twice" in " ".join(warnings)) == twice
