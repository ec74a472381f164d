"""The inspection plan."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...engine.evidence import evidence_warnings
from ...engine.inspecting.planning import Plan
from ...engine.register.judgment import REPLACED
from ...engine.register.model import Register
from ...engine.results import CheckedFile
from .. import charts, findings, provenance
from ..report import Report, Table, counted
from ..study import likelihood
from . import register
from .left import left_in_words

MOST_ON_SCREEN = 60


def _beyond_the_rules(plan: Plan) -> list[str]:
    if not isinstance(plan.result, Register):
        return []
    ruled = zip(plan.result.decisions, plan.result.judgments, strict=True)
    accepted = sum(entry.standing == "accept" and decision.disposition == "replace" for decision, entry in ruled)
    lines = []
    if accepted:
        lines.append(f"Counted as accepted by an engineering decision: {counted(accepted, 'conduit')}.")
    if replaced := plan.groups.standing(REPLACED):
        lines.append(f"Left out as already replaced: {counted(replaced, 'conduit')}.")
    return lines


def _file_tables(result: CheckedFile) -> list[Table]:
    if isinstance(result, Register):
        return [
            replace(each, on_screen=False)
            for each in (register.findings_table(result), *register.source_tables(result))
        ]
    return [findings.table(result, "conduit"), *findings.profile_tables(result)]


def _file_data(result: CheckedFile) -> dict[str, Any]:
    data = findings.data(result, "conduit")
    if isinstance(result, Register):
        for fields, found in zip(data["findings"], result.findings, strict=True):
            fields["file"] = found.file
        data["files"] = register.file_records(result)
    return data


def report(plan: Plan, run: dict[str, Any], cautions: Sequence[str] = ()) -> Report:
    result, study = plan.result, plan.study
    damage, left, stopping = plan.expected_damage(), plan.groups.left_in_plant, plan.stopping_rule()
    inspect, triage, as_built = plan.to_inspect(), plan.triage(), plan.as_built()
    goal = f"{plan.confidence * 100:g}% confidence that under {plan.limit * 100:g}% of a group is damaged"
    tables = [
        Table.of("Expected damage", damage, "Damaged conduits in each group, with the 90% interval."),
        Table.of(
            "Stopping rule",
            stopping,
            f"Clean needed: further inspections, all clean, that would give {goal}. The number without prior gives "
            "no credit to the study's experts or to earlier inspections, so it is larger where they expect little.",
            "Chance all clean: how likely that is. Where it is small, inspecting will probably not clear the group.",
            "Finds to change: damaged finds in a row that would raise the group's category.",
        ),
        Table.of(
            "To inspect", inspect, f"Drawn at random with seed {plan.seed}.", on_screen=len(inspect) <= MOST_ON_SCREEN
        ),
    ]
    lines = [
        left_in_words(left),
        f"{counted(len(inspect), 'conduit')} listed to inspect, for {goal}.",
        *_beyond_the_rules(plan),
        "This is advice. It changes no disposition, and its figures count the inspections in these files.",
        *provenance.profile_lines(run),
        *likelihood.evidence_lines(study),
    ]
    if triage:
        tables.append(
            Table.of("Triage", triage, "Likelihood by consequence (Section 2). The contours are this project's.")
        )
    warnings = [*cautions, *evidence_warnings(study)]
    if any(each.as_built_swbp for each in result.conduits):
        note = "Conduits that Equation 3.1 would put in another group with their as-built values (Section 3)."
        tables.append(Table.of("As built", as_built, note, on_screen=len(as_built) <= MOST_ON_SCREEN))
        harsher = sum(each["change"] == "harsher" for each in as_built)
        lines.append(f"As built, {counted(len(as_built) - harsher, 'conduit')} would be in a milder group.")
        if harsher:
            warnings.append(f"As built, {counted(harsher, 'conduit')} would be in a harsher group.")
    worst = plan.worst()
    note = (
        "The highest pressures of each group. They are no random sample, so do not count them toward the stopping rule."
    )
    tables.append(Table.of("Worst by pressure", worst, note))
    if tails := [f"{each['voltage']} {each['group']}" for each in stopping if each["rests_on_tail"]]:
        lines.append(
            f"The advice for {', '.join(tails)} rests on the tail of the fitted prior, below the experts' 5th "
            "percentile. "
            "That shape is this project's, so take the number of inspections as rough."
        )
    if held := plan.groups.standing("hold"):
        warnings.append(f"Left out of this plan: {counted(held, 'conduit')} on hold.")
    if isinstance(result, Register) and result.gaps:
        warnings.append(f"The register is INCOMPLETE: {', '.join(result.gaps)}.")
    lines += [
        f"'{each.title}' is too long for a terminal. The page and workbook (--out) and the JSON have it."
        for each in tables
        if not each.on_screen
    ]
    bars = [
        (
            f"{row['voltage']} {row['group']}",
            row["expected_damaged"],
            row["disposition"],
            f"{row['expected_damaged']:,.1f} ({row['p05']:,} to {row['p95']:,}): {row['disposition']}",
        )
        for row in damage
    ]
    groups = [one | other for one, other in zip(damage, stopping, strict=True)]
    sections = {
        "groups": groups,
        "left_in_plant": left,
        "inspect": inspect,
        "triage": triage,
        "as_built": as_built,
        "worst": worst,
    }
    return Report(
        f"Inspection plan for {result.file}",
        lines,
        [*tables, *_file_tables(result)],
        {"file": result.file, **sections, **_file_data(result), **likelihood.evidence_data(study)},
        Table.of("Groups", groups),
        provenance.of_file(result) | run,
        [charts.bars("Expected damaged conduits", "With the 90% interval and the group's disposition.", bars)],
        warnings,
        result.exit_code(),
        result,
    )
