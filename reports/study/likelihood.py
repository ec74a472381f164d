"""The groups' posterior distributions."""

from collections.abc import Iterator
from typing import Any

from ...engine.analysis.sensitivity import sensitivity
from ...engine.evidence import category_changes, evidence_warnings
from ...engine.numeric.likelihood import summarise
from ...engine.study import Study
from .. import charts
from ..report import Chart, Report, Table, counted


def records(study: Study) -> list[dict[str, Any]]:
    return [
        {
            "voltage": group[0],
            "group": group[1],
            "inspected": each.inspected,
            "damaged": each.damaged,
            **summarise(each.posterior),
            "likelihood": each.likelihood,
            "category": study.group_ruling(group).category,
            "disposition": study.group_ruling(group).disposition,
        }
        for group, each in study.likelihoods.items()
    ]


def table(study: Study) -> Table:
    settings = study.pack.settings
    return Table.of(
        "Likelihoods",
        records(study),
        f"The fraction of conduits damaged, given a pullby: posterior percentiles and mean, {study.basis} basis.",
        f"Moderate from a mean of {settings.moderate_from:g}, high from {settings.high_from:g}. "
        "These thresholds are this project's; the 1989 study prints none.",
    )


def evidence_lines(study: Study) -> list[str]:
    if not study.evidence:
        return []
    changes = [
        f"{each['voltage']} {each['group']} from {each['before']} to {each['after']}"
        for each in category_changes(study)
    ]
    added = counted(len(study.evidence.inspections), "inspection")
    return [
        f"Evidence: {added} added from {study.evidence.file}.",
        *study.evidence.remarks,
        f"Changed category: {'; '.join(changes)}." if changes else "No group changed category.",
    ]


def evidence_data(study: Study) -> dict[str, Any]:
    if not study.evidence:
        return {}
    return {
        "evidence": {
            "added": len(study.evidence.inspections),
            "remarks": list(study.evidence.remarks),
            "changes": category_changes(study),
            "warnings": evidence_warnings(study),
        }
    }


def pictures(study: Study) -> Iterator[Chart]:
    yield charts.posteriors(study)
    yield charts.updates(study)


def report(study: Study, with_sensitivity: bool, run: dict[str, Any]) -> Report:
    tables = [table(study)]
    data = {"groups": records(study), **evidence_data(study)}
    if with_sensitivity:
        data["sensitivity"] = cases = sensitivity(study)
        changes = [
            {"case": case["case"], **change}
            for case in cases
            for change in case["changes"] or [dict.fromkeys(("voltage", "group", "before", "after", "mean", "effect"))]
        ]
        note = "The groups whose likelihood changes in each case. A case with no group beside it changes none."
        tables.append(Table.of("Sensitivity", changes, note))
    likelihoods = [each.likelihood for each in study.likelihoods.values()]
    split = ", ".join(f"{likelihoods.count(level)} {level}" for level in ("low", "moderate", "high"))
    return Report(
        "Likelihood of pullby damage",
        [f"{counted(len(likelihoods), 'group')}: {split}.", *evidence_lines(study)],
        tables,
        data,
        tables[-1],
        run,
        pictures(study),
        evidence_warnings(study),
    )
