"""The sample of Table 5-1, and the priors and posteriors of Sections 4 to 6."""

import math
from collections.abc import Iterator
from typing import Any

from ...rules import layout
from ...rules import reference as printed
from ...rules.datafile import Row, Rows
from ...rules.model import GroupKey
from ...rules.reference import Reference
from ..numeric.distribution import Distribution
from ..numeric.likelihood import summarise
from ..numeric.priors import elicited_priors, possible_means
from ..study import Study
from .model import Discrepancy, Section, agreeing, compared, transcription

MEAN_TOLERANCE = 0.15
# Three percentiles and a mean do not fix a distribution's shape, so its other percentiles can only be near.
PERCENTILE_FACTOR = 2.0
PERCENTILE_MARGIN = 0.1
NEGLIGIBLE = 0.001
PERCENTILE_TOLERANCE = f"both a factor of {PERCENTILE_FACTOR:g} and {PERCENTILE_MARGIN:g}"


def check_sample(study: Study, reference: Reference) -> Section:
    found, conduits, counts = transcription(study.pack, reference, [layout.INSPECTIONS]), [], []
    for row in reference[layout.INSPECTIONS.name].values():
        example = layout.VOLTAGE_CLASS[row["voltage"]], row["diameter_in"], row["fill_percent"], row["length_ft"]
        met = study.sorter.rules_met(*example)
        group = " and ".join(rule.group for rule in met) or "no group"
        conduits.append(compared({"conduit": row["conduit"]}, row["group"], group, group == row["group"]))
        if group != row["group"]:
            message = f"Table 5-1 prints group {row['group']}; the pack gives {group}."
            found.append(Discrepancy("sample-group", row["conduit"], message, tuple(rule.id for rule in met), example))
    for key, row in reference[printed.MERGED_PRIORS.name].items():
        own = study.likelihoods.get((key[0], key[1]))
        was, now = f"{row['damaged']} of {row['inspected']}", f"{own.damaged} of {own.inspected}" if own else "no group"
        counts.append(compared({"group": " ".join(key)}, was, now, was == now))
        if was != now:
            message = f"Table 5-4 prints {was} damaged; counted {now}."
            found.append(Discrepancy("evidence-count", " ".join(key), message))
    result = f"{agreeing(conduits)} conduits get their printed group; {agreeing(counts)} evidence counts agree"
    return Section("Sample conduits", result, found, {"Sample conduits": conduits, "Evidence counts": counts})


def check(study: Study, reference: Reference) -> Section:
    files = layout.SETTINGS, layout.PRIORS, layout.ELICITATION, layout.CONFIGURATIONS
    found = [*transcription(study.pack, reference, files), *_printed_priors(study)]
    posteriors = reference[printed.POSTERIORS.name]
    tables = {
        "Merged priors": _side_by_side(
            reference[printed.MERGED_PRIORS.name], {key: each.prior for key, each in study.likelihoods.items()}
        ),
        "Posteriors": _side_by_side(posteriors, {key: each.posterior for key, each in study.likelihoods.items()}),
    }
    for code, rows in zip(("merged-prior", "posterior"), tables.values(), strict=True):
        for row in rows:
            if row["verdict"] != "agrees":
                message = f"{row['table']} prints {row['printed']:g}; computed {row['computed']:.3g}."
                found.append(Discrepancy(code, f"{row['group']} {row['statistic']}", message))
    categories = []
    for key, each in study.likelihoods.items():
        was = posteriors[key]["likelihood"] if key in posteriors else "nothing"
        categories.append(compared({"group": each.name}, was, each.likelihood, was == each.likelihood))
        if was != each.likelihood:
            unsafe = each.likelihood == "low" and study.group_ruling(key).disposition == "accept"
            message = f"Table 6-1 prints {was}; computed {each.likelihood}."
            found.append(Discrepancy("category", each.name, message, unsafe=unsafe))
    rows = [row for table in tables.values() for row in table]
    result = (
        f"{agreeing(categories)} categories agree; "
        f"{agreeing([row for row in rows if row['statistic'] == 'mean'])} means within {MEAN_TOLERANCE:.0%}; "
        f"{agreeing([row for row in rows if row['statistic'] != 'mean'])} percentiles within {PERCENTILE_TOLERANCE}"
    )
    return Section("Priors and posteriors", result, found, {**tables, "Categories": categories})


def _side_by_side(table: Rows, distributions: dict[GroupKey, Distribution]) -> list[dict[str, Any]]:
    rows = []
    for key, distribution in distributions.items():
        if key not in table:
            continue
        for statistic, computed in summarise(distribution).items():
            value = table[key].get(statistic)
            if value is None:
                continue
            if statistic == "mean":
                tolerance, agrees = f"{MEAN_TOLERANCE:.0%}", abs(computed / value - 1) <= MEAN_TOLERANCE
            else:
                tolerance = f"{PERCENTILE_TOLERANCE}; or {NEGLIGIBLE:g}"
                near = value / PERCENTILE_FACTOR <= computed <= value * PERCENTILE_FACTOR
                agrees = abs(computed - value) <= (PERCENTILE_MARGIN if near else NEGLIGIBLE)
            what = {"table": _printed_in(table[key], statistic), "group": " ".join(key), "statistic": statistic}
            rows.append(compared(what, value, computed, agrees, tolerance=tolerance))
    return rows


def _printed_in(row: Row, statistic: str) -> str:
    is_posterior = "likelihood" in row
    if not is_posterior:
        return "Table 5-4"
    return "Table 6-2" if statistic in ("p10", "p90") else "Table 6-1"


def _printed_priors(study: Study) -> Iterator[Discrepancy]:
    for (voltage, letter, expert), row in study.pack.rows(layout.PRIORS).items():
        group, name = (voltage, letter), f"{voltage} {letter} expert {expert}"
        least, most = possible_means(row["p05"], row["p50"], row["p95"])
        if not least <= row["mean"] <= most:
            message = f"The printed mean is {row['mean']:g}, but its percentiles allow only {least:.3f} to {most:.3f}."
            yield Discrepancy("impossible-prior", name, message)
        raw = elicited_priors(study.pack, group, jacket=False, crew=False).get(expert)
        # The factors can only raise a mean. One unit of its second figure is allowed for rounding.
        if raw and raw.mean - row["mean"] > 10.0 ** (math.floor(math.log10(raw.mean)) - 1):
            other = study.on_other_basis
            unsafe = study.group_ruling(group).disposition == "accept" != other.group_ruling(group).disposition
            message = (
                f"The printed mean is {row['mean']:g}, below the {raw.mean:.3g} of the elicitation before any factor."
            )
            if unsafe:
                message += f" From the elicitation the group is {other.likelihoods[group].likelihood}."
            yield Discrepancy("prior-below-input", name, message, unsafe=unsafe)
