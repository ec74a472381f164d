"""Which groups change likelihood when one assumption changes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...rules.model import GroupKey
from ..ids import unit_key
from ..numeric.likelihood import GroupLikelihood, merge
from ..numeric.priors import elicited_priors
from ..study import Study

Likelihoods = dict[GroupKey, GroupLikelihood]
# The printed priors cannot be taken apart, so these four cases are built from the elicitation.
_ELICITED = {
    "final field mix": {"final_mix": True},
    "no crew effect": {"crew": False},
    "no jacket effect": {"jacket": False},
    "neither effect": {"crew": False, "jacket": False},
}


def sensitivity(study: Study) -> list[dict[str, Any]]:
    """Each case is compared with the study as it stands."""
    return [{"case": name, "changes": list(_changes(study, case))} for name, case in _cases(study)]


def _changes(study: Study, case: Likelihoods) -> Iterator[dict[str, Any]]:
    for group, found in case.items():
        if found.likelihood == study.likelihoods[group].likelihood:
            continue
        was, now = study.group_ruling(group).disposition, study.group_ruling(group, found.likelihood).disposition
        yield {
            "voltage": group[0],
            "group": group[1],
            "before": study.likelihoods[group].likelihood,
            "after": found.likelihood,
            "mean": found.posterior.mean,
            "effect": f"stays {was}" if was == now else f"{was} becomes {now}",
        }


def _cases(study: Study) -> Iterator[tuple[str, Likelihoods]]:
    pack = study.pack

    if pack.has_two_bases:
        yield f"{study.on_other_basis.basis} basis", study.on_other_basis.likelihoods
    priors = {group: study.expert_priors(group) for group in pack.groups}
    for expert in sorted({expert for experts in priors.values() for expert in experts}):
        alone = {group: experts.get(expert) or merge(experts.values()) for group, experts in priors.items()}
        yield f"expert {expert} alone", study.update(alone)
    if pack.has_two_bases:
        for name, options in _ELICITED.items():
            elicited = {group: merge(elicited_priors(pack, group, **options).values()) for group in pack.groups}
            yield f"elicited, {name}", study.update(elicited)
    merged = {group: each.prior for group, each in study.likelihoods.items()}
    of_unit_1 = [(conduit, group) for conduit, group in study.inspections if unit_key(conduit.unit) == "1"]
    yield "Unit 1 evidence only", study.update(merged, of_unit_1)
    for level in ("moderate", "high"):
        for factor in (0.5, 2.0):
            threshold = getattr(pack.settings, f"{level}_from") * factor
            settings = replace(pack.settings, **{f"{level}_from": threshold})
            moved = {group: replace(each, settings=settings) for group, each in study.likelihoods.items()}
            yield f"{level} threshold at {threshold:g}", moved
