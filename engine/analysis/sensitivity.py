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


def sensitivity(study: Study) -> list[dict[str, Any]]:
    """Each case is compared with the study as it stands."""
    return [
        {
            "case": name,
            "changes": [
                _change(study, each)
                for group, each in case.items()
                if each.likelihood != study.likelihoods[group].likelihood
            ],
        }
        for name, case in _cases(study)
    ]


def _change(study: Study, case: GroupLikelihood) -> dict[str, Any]:
    before, after = study.group_ruling(case.group), study.group_ruling(case.group, case.likelihood)
    same = before.disposition == after.disposition
    return {
        "voltage": case.group[0],
        "group": case.group[1],
        "before": study.likelihoods[case.group].likelihood,
        "after": case.likelihood,
        "mean": case.posterior.mean,
        "effect": f"stays {before.disposition}" if same else f"{before.disposition} becomes {after.disposition}",
    }


def _cases(study: Study) -> Iterator[tuple[str, Likelihoods]]:
    pack = study.pack

    if pack.has_two_bases:
        yield f"{study.on_other_basis.basis} basis", study.on_other_basis.likelihoods
    priors = {group: study.expert_priors(group) for group in pack.groups}
    for expert in sorted({expert for experts in priors.values() for expert in experts}):
        alone = {group: experts.get(expert) or merge(experts.values()) for group, experts in priors.items()}
        yield f"expert {expert} alone", study.update(alone)
    # The printed priors cannot be taken apart, so these four are built from the elicitation.
    variants: dict[str, dict[str, bool]] = {
        "final field mix": {"final_mix": True},
        "no crew effect": {"crew": False},
        "no jacket effect": {"jacket": False},
        "neither effect": {"crew": False, "jacket": False},
    }
    for name, options in variants.items() if pack.has_two_bases else ():
        yield (
            f"elicited, {name}",
            study.update({group: merge(elicited_priors(pack, group, **options).values()) for group in pack.groups}),
        )
    merged = {group: each.prior for group, each in study.likelihoods.items()}
    yield (
        "Unit 1 evidence only",
        study.update(merged, [each for each in study.inspections if unit_key(each[0].unit) == "1"]),
    )
    for level in ("moderate", "high"):
        for factor in (0.5, 2.0):
            threshold = getattr(pack.settings, f"{level}_from") * factor
            settings = replace(pack.settings, **{f"{level}_from": threshold})
            moved = {group: replace(each, settings=settings) for group, each in study.likelihoods.items()}
            yield f"{level} threshold at {threshold:g}", moved
