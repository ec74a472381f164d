"""What new inspection results change, and whether they fit what was believed before."""

from typing import Any

from .study import Study


def category_changes(study: Study) -> list[dict[str, Any]]:
    before = Study(study.pack, study.basis)
    return [
        {
            "voltage": group[0],
            "group": group[1],
            "before": before.likelihoods[group].likelihood,
            "after": now.likelihood,
            "disposition_before": before.group_ruling(group).disposition,
            "disposition_after": study.group_ruling(group).disposition,
        }
        for group, now in study.likelihoods.items()
        if now.likelihood != before.likelihoods[group].likelihood
    ]


def evidence_warnings(study: Study) -> list[str]:
    """Where so many damaged conduits, or so few, lie far out in what the earlier distribution predicts."""
    warnings = []
    for group, before in Study(study.pack, study.basis).likelihoods.items() if study.evidence else ():
        now = study.likelihoods[group]
        damaged, inspected = now.damaged - before.damaged, now.inspected - before.inspected
        tails = {
            "few": before.posterior.at_most(damaged, inspected),
            "many": 1 - before.posterior.at_most(damaged - 1, inspected),
        }
        for side, probability in tails.items():
            if probability < study.pack.settings.improbable_evidence:
                chance = f"{probability:.2g}" if probability > 1e-6 else "under one in a million"
                warnings.append(
                    f"{now.name}: {damaged:,} damaged of {inspected:,} is very improbable under the prior (the chance "
                    f"of so {side} was {chance}). Check the evidence, and whether the prior suits these conduits."
                )
    return warnings
