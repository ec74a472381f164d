"""One conduit's chain of reasons, in plain words."""

import math
from collections.abc import Iterator
from typing import Any

from ...engine.analysis.margins import margins
from ...engine.conduit import Conduit, Decision
from ...engine.evidence import evidence_warnings
from ...engine.numeric.distribution import Distribution
from ...engine.numeric.likelihood import summarise
from ...engine.results import CheckedFile
from ...engine.study import Study
from .. import findings
from ..report import Report, Table, figure
from . import check

Step = tuple[str, str]


def _spread(distribution: Distribution) -> str:
    low, high = figure(distribution.quantile(0.05)), figure(distribution.quantile(0.95))
    return f"a mean of {figure(distribution.mean)} (90% interval {low} to {high})"


def _as_read(conduit: Conduit) -> str:
    measures = zip(("size", "fill", "length"), conduit.measures, (" in", "%", " ft"), strict=True)
    values = ", ".join(
        f"{name} {'not read' if value is None else f'{value:.10g}{unit}'}" for name, value, unit in measures
    )
    damage = {"yes": "Damage is recorded", "no": "No damage was found", None: "No inspection is recorded"}
    pullby = {"yes": "a pullby is recorded", "no": "it had no pullby", None: "a pullby is assumed"}
    return f"Voltage {conduit.voltage or 'not read'}, {values}. {damage[conduit.damage]}, and {pullby[conduit.pullby]}."


def group_steps(decision: Decision, study: Study) -> Iterator[Step]:
    """The reasons that all conduits with this decision share."""
    if rule := decision.sort_rule:
        yield "Sorting rule", f"{rule.id}, {rule.source} ({rule.conditions}), gives group {rule.group}."
        if rule.erratum:
            yield "Erratum", f"That row is corrected. {rule.erratum}"
        found, settings = study.likelihoods[rule.voltage, rule.group], study.pack.settings
        yield (
            "Prior",
            f"The experts' {study.basis} priors give the damaged fraction of {found.name} {_spread(found.prior)}.",
        )
        seen = f"{found.damaged:,} of {found.inspected:,} inspected conduits of this group were damaged."
        yield "Evidence", seen if found.inspected else "No conduit of this group has been inspected."
        thresholds = f"moderate from {settings.moderate_from:g}, high from {settings.high_from:g}"
        yield "Posterior", f"That leaves {_spread(found.posterior)}, which is {found.likelihood} ({thresholds})."
    for each in decision.ruling.fired:
        yield "Policy", f"{each.id} ({each.source}): {each.reason}"


def _margin(margin: dict[str, Any]) -> Step:
    is_length, more = margin["quantity"] == "length_ft", margin["direction"] == "more"
    name = "length" if is_length else "fill"
    title = f"{margin['direction'].capitalize()} {name}"
    if margin["edge"] is None:
        return title, f"No {'greater' if more else 'smaller'} {name} alone would change the decision."
    edge, by = (f"{margin[key]:.10g}" for key in ("edge", "by"))
    when = (
        {
            (True, True): f"Over {edge} ft (more than {by} ft longer)",
            (True, False): f"At {edge} ft or less ({by} ft shorter)",
            (False, True): f"At {edge}% or more ({by} points more)",
            (False, False): f"Under {edge}% (more than {by} points less)",
        }[is_length, more]
        .replace("more than 0 ft longer", "any longer")
        .replace("more than 0 points less", "any less")
    )
    group = f"group {margin['group']}" if margin["group"] else "in no group"
    return title, f"{when} it would be {group}: {margin['disposition']}."


def _chain(result: CheckedFile, index: int, study: Study) -> dict[str, Any]:
    conduit, decision = result.conduits[index], result.decisions[index]
    found = [each for each in result.findings if each.record == index]
    steps, shared = [("As read", _as_read(conduit))], list(group_steps(decision, study))
    data: dict[str, Any] = dict.fromkeys(
        ("fill_band", "length_band", "screening_swbp", "swbp_limit", "prior", "posterior")
    )
    data["margins"] = []
    if group := decision.group:
        _, fill, length = conduit.measures
        bands = study.sidewall.fill_band(fill), study.sidewall.length_band(length)
        screening = study.sidewall.screening(group.voltage, *conduit.measures)
        if screening is None or screening == math.inf:
            screening, screened = None, "These bands have no screening value."
        else:
            at = f"{bands[0].screened_at:g}% and {bands[1].screened_at:g} ft"
            screened = f"The screening, at {at}, gives {screening:,.0f} lb/ft."
        own = f" Its own fill and length give {conduit.swbp:,.0f} lb/ft." if conduit.swbp is not None else ""
        steps += [("Bands", f"Fill {bands[0].label}%, length {bands[1].label} ft."), shared.pop(0)]
        steps += [("Sidewall pressure", f"{screened}{own} TVA's limit is {group.swbp_limit:,g} (Equation 3.1).")]
        each = study.likelihoods[group.voltage, group.letter]
        data |= {"fill_band": bands[0].label, "length_band": bands[1].label, "swbp_limit": group.swbp_limit}
        data |= {"screening_swbp": screening, "prior": summarise(each.prior), "posterior": summarise(each.posterior)}
        data |= {"inspected": each.inspected, "damaged": each.damaged, "margins": margins(conduit, study)}
    if conduit.as_built_swbp is not None:
        shared.append(("As built", f"With its as-built values, Equation 3.1 gives {conduit.as_built_swbp:,.0f} lb/ft."))
    steps += [*shared, ("Decision", f"{decision.disposition.capitalize()}."), *map(_margin, data["margins"])]
    steps += [(each.severity.capitalize(), f"{each.place}: {each.message}".removeprefix(": ")) for each in found]
    return {
        **data,
        "policy_rules": [rule.id for rule in decision.ruling.fired],
        "steps": [{"step": step, "text": text} for step, text in steps],
        "findings": [dict(zip(findings.fields("conduit"), each, strict=False)) for each in found],
    }


def report(result: CheckedFile, indexes: list[int], study: Study, run: dict[str, Any]) -> Report:
    rows = {index: row for index, row in enumerate(check.conduit_rows(result)) if index in indexes}
    chains = [dict(zip(check.FIELDS, rows[index], strict=True)) | _chain(result, index, study) for index in indexes]
    tables, lines = [], []
    for chain in chains:
        place = [f"{name} {chain[name]}" for name in ("unit", "sheet", "row") if chain[name]]
        title = ", ".join([f"Conduit {chain['conduit']}" if result.file else "This conduit", *place])
        group = f", group {chain['group']}" if chain["group"] else ""
        lines.append(f"{title}: {chain['disposition']}{group}")
        tables.append(Table(title, ("step", "text"), [(f"{s['step']}:", s["text"]) for s in chain["steps"]]))
    steps = [(c["unit"], c["conduit"], c["row"], *step.values()) for c in chains for step in c["steps"]]
    return Report(
        "Chain of reasons",
        lines,
        tables,
        {"conduits": chains},
        Table("Steps", ("unit", "conduit", "row", "step", "text"), steps),
        run,
        warnings=evidence_warnings(study),
        exit_code=int(any(chain["disposition"] == "hold" for chain in chains)),
    )
