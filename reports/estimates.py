"""The results of `estimate`."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from ..engine.numeric import hot_shorts
from ..engine.numeric.estimates import Estimate, assessed_range, combine_lognormal, combine_normal
from ..engine.numeric.population import Population
from ..engine.numeric.rates import Record, Summary
from . import provenance
from .report import Report, Table, counted

Counts = tuple[int, int]


def _report(title: str, lines: list[str], result: dict[str, Any], warnings: Sequence[str] = (), **more: Any) -> Report:
    table = Table.of("Result", [result])
    return Report(title, lines, [table], result | more, table, provenance.of_pack(), warnings=warnings)


def _out_of_range(estimates: list[float], p05: float, p95: float) -> list[str]:
    if p05 < 0:
        return [
            "The 5th percentile is negative, which no rate or probability can be. For those, use the lognormal model."
        ]
    if estimates and max(estimates) <= 1 < p95:
        return [
            "The 95th percentile is above 1. A rate can be, but if these are probabilities the model does not "
            "suit them."
        ]
    return []


def update(prior: str, record: Record, posterior: Summary, warnings: list[str]) -> Report:
    size = (
        f"{record.size:,.12g} demands (binomial)"
        if record.on_demand
        else f"an exposure of {record.size:,.12g} (Poisson)"
    )
    line = f"Prior {prior}, updated with {counted(int(record.failures), 'event')} in {size}."
    return _report(
        "Posterior distribution (A.6)", [line], posterior._asdict(), warnings, prior=prior, evidence=asdict(record)
    )


def combine(sources: list[Estimate], model: str, warnings: list[str]) -> Report:
    posterior, weights = (combine_lognormal if model == "lognormal" else combine_normal)(sources)
    warnings = [*warnings, *_out_of_range([each.estimate for each in sources], posterior.p05, posterior.p95)]
    weighted = [source._asdict() | {"weight": weight} for source, weight in zip(sources, weights, strict=True)]
    line = f"{counted(len(sources), 'estimate')}, by the {model} model with a flat prior."
    report = _report("One true value (A.4.1)", [line], posterior._asdict(), warnings, model=model, sources=weighted)
    report.tables = [*report.tables, Table.of("Sources", weighted)]
    return report


def population(found: Population, warnings: list[str]) -> Report:
    (low, high), (least, most) = found.medians, found.error_factors
    most_likely, summary = found.most_likely(), found.expected()
    published = [] if found.records else [each.estimate for each in found.sources]
    report = _report(
        "Plant-to-plant variability (A.3, A.4.2, A.5)",
        [
            f"A {found.family} population, from {counted(len(found.records), 'record')} and "
            f"{counted(len(found.sources), 'estimate')}.",
            f"Hyperprior (this project's): flat in ln(median) from {low:.3g} to {high:.3g}, "
            f"and in ln(error factor) from {least:g} to {most:g}.",
        ],
        summary._asdict(),
        [*warnings, *found.warnings(), *_out_of_range(published, summary.p05, summary.p95)],
        most_likely=most_likely,
        family=found.family,
        hyperprior={"median": found.medians, "error_factor": found.error_factors},
        records=[asdict(each) for each in found.records],
        estimates=[each._asdict() for each in found.sources],
    )
    expected = summary._asdict()
    parameters = {name: value for name, value in most_likely.items() if name not in expected}
    shown = {name: value for name, value in most_likely.items() if name != "p50" or "median" not in parameters}
    report.tables = [Table.of("Expected distribution", [expected]), Table.of("Most likely distribution", [shown])]
    report.csv = Table.of("Result", [expected | {f"most_likely_{name}": value for name, value in parameters.items()}])
    return report


def assessed(estimates: list[float], share: float, warnings: list[str]) -> Report:
    result = assessed_range(estimates, share)
    lines = [f"{counted(len(estimates), 'estimate')}, covered by a range that is rounded outward to half decades."]
    lines.append(
        "The median, error factor and mean are those of the rounded ends. WASH-1400 would quote the rounded median."
    )
    if share != 1:
        lines.append(f"Scaled first by the share of sensitive piping, {share:g}.")
    warnings = [*warnings, *_out_of_range(estimates, result["p05"], result["p95"])]
    return _report("Assessed range (WASH-1400, Appendix III)", lines, result, warnings, p50=result["median"])


def bounds(hits: int, trials: int) -> Report:
    p05, p95 = hot_shorts.binomial_bounds(hits, trials)
    line = f"{hits:,} of {trials:,}, with one-sided Clopper-Pearson bounds."
    return _report("Binomial bounds", [line], {"probability": hits / trials, "p05": p05, "p95": p95})


def valve(hot_short: float, counts: Counts | None, both: float, mode_92_18: float) -> Report:
    ends = hot_shorts.binomial_bounds(*counts) if counts else (hot_short, hot_short)
    states = [
        {"state": state, "probability": point, "p05": p05 if counts else None, "p95": p95 if counts else None}
        for state, (point, p05, p95) in hot_shorts.valve_states(hot_short, ends, both, mode_92_18).items()
    ]
    lines = ["The source does not show its event tree. This one is fitted to the source's results."]
    if not counts:
        lines.append("Give the hot shorts as hits/trials to get bounds.")
    table = Table.of("Failure states", states)
    return Report("Motor-operated valve", lines, [table], {"states": states}, table, provenance.of_pack())
