"""One conduit's chain of reasons, in plain words."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from ...engine.analysis.margins import margins
from ...engine.conduit import Conduit, Decision
from ...engine.evidence import evidence_warnings
from ...engine.findings import Finding
from ...engine.numeric.distribution import Distribution
from ...engine.numeric.likelihood import summarise
from ...engine.results import CheckedFile
from ...engine.study import Study
from .. import findings
from ..provenance import profile_lines
from ..report import Report, Table, figure
from ..study.likelihood import evidence_lines
from . import check, register, story
from .story import Step, Subject

Chain = dict[str, Any]  # one conduit of the JSON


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
    if is_length and more:
        when = f"Over {edge} ft ({f'more than {by} ft' if margin['by'] else 'any'} longer)"
    elif is_length:
        when = f"At {edge} ft or less ({by} ft shorter)"
    elif more:
        when = f"At {edge}% or more ({by} points more)"
    else:
        when = f"Under {edge}% ({f'more than {by} points' if margin['by'] else 'any'} less)"
    group = f"group {margin['group']}" if margin["group"] else "in no group"
    return title, f"{when} it would be {group}: {margin['disposition']}."


def _by_the_rules(conduit: Conduit, decision: Decision, study: Study) -> tuple[list[Step], dict[str, Any]]:
    """The steps from a conduit's values to its disposition, and their figures."""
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
    return steps, data | {"policy_rules": [rule.id for rule in decision.ruling.fired]}


def _ending(steps: list[Step], found: Sequence[Finding]) -> dict[str, Any]:
    names = findings.fields("conduit")
    return {
        "steps": [{"step": step, "text": text} for step, text in steps],
        "findings": [
            dict(zip(names, each, strict=False)) | ({"file": each.file} if each.file else {}) for each in found
        ],
    }


def chains_of_rows(result: CheckedFile, indexes: list[int], study: Study, whole: Subject | None = None) -> list[Chain]:
    """A chain for each of a list's rows. `whole` is the conduit that the register makes of them."""
    chains = []
    for index, row in enumerate(check.conduit_rows(result)):
        if index not in indexes:
            continue
        found = [each for each in result.findings if each.record == index]
        steps, figures = _by_the_rules(result.conduits[index], result.decisions[index], study)
        steps += [(each.severity.capitalize(), f"{each.place}: {each.message}".removeprefix(": ")) for each in found]
        fields = dict(zip(check.FIELDS, row, strict=True))
        if whole:
            fields = _register_fields(whole) | fields
            steps.append(("Standing", f"All its rows together make the conduit: {whole.judgment.standing}."))
        chains.append(fields | figures | _ending(steps, found))
    return chains


def chain_of(subject: Subject) -> Chain:
    """The whole story of a conduit of the register."""
    by_the_rules, figures = _by_the_rules(subject.conduit, subject.decision, subject.study)
    steps = [*story.told(story.BEFORE_THE_RULES, subject), *by_the_rules, *story.told(story.AFTER_THE_RULES, subject)]
    return _register_fields(subject) | figures | _ending(steps, subject.findings)


def _register_fields(subject: Subject) -> dict[str, Any]:
    return register.conduit_data(subject.register)[subject.at]


def _title(chain: Chain, is_typed: bool) -> str:
    place = [f"{name} {chain[name]}" for name in ("unit", "sheet", "row") if chain[name]]
    return ", ".join(["This conduit" if is_typed else f"Conduit {chain['conduit']}", *place])


def _outcome(chain: Chain) -> str:
    ruled = chain["disposition"] + (f", group {chain['group']}" if chain["group"] else "")
    standing = chain.get("standing", chain["disposition"])
    return str(ruled) if standing == chain["disposition"] else f"{standing} (by the rules alone: {ruled})"


def report(
    chains: list[Chain],
    study: Study,
    run: dict[str, Any],
    warnings: Sequence[str] = (),
    is_typed: bool = False,
    lacks_a_file: bool = False,
) -> Report:
    lines = [f"{_title(chain, is_typed)}: {_outcome(chain)}" for chain in chains]
    tables = [
        Table(_title(chain, is_typed), ("step", "text"), [(f"{s['step']}:", s["text"]) for s in chain["steps"]])
        for chain in chains
    ]
    steps = [(c["unit"], c["conduit"], c["row"], *step.values()) for c in chains for step in c["steps"]]
    is_held = any("hold" in (chain["disposition"], chain.get("standing")) for chain in chains)
    return Report(
        "Chain of reasons",
        [*lines, *profile_lines(run), *evidence_lines(study)],
        tables,
        {"conduits": chains},
        Table("Steps", ("unit", "conduit", "row", "step", "text"), steps),
        run,
        warnings=[*warnings, *evidence_warnings(study)],
        exit_code=2 if lacks_a_file else int(is_held),
    )
