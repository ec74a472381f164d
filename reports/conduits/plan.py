"""The inspection plan."""

from typing import Any

from ...engine.analysis.planning import Plan
from ...engine.evidence import evidence_warnings
from .. import charts, findings, provenance
from ..report import Report, Table, counted
from ..study import likelihood

MOST_ON_SCREEN = 60


def report(plan: Plan, run: dict[str, Any]) -> Report:
    result, study = plan.result, plan.study
    damage, left, stopping = plan.expected_damage(), plan.left_in_plant(), plan.stopping_rule()
    inspect, triage, as_built = plan.to_inspect(stopping), plan.triage(), plan.as_built()
    goal = f"{plan.confidence * 100:g}% confidence that under {plan.limit * 100:g}% of a group is damaged"
    tables = [
        Table.of("Expected damage", damage, "Damaged conduits in each group, with the 90% interval."),
        Table.of(
            "Stopping rule",
            stopping,
            f"Clean needed: further inspections, all clean, that would give {goal}.",
            "Chance all clean: how likely that is. Where it is small, inspecting will probably not clear the group.",
            "Finds to change: damaged finds in a row that would raise the group's category.",
        ),
        Table.of(
            "To inspect", inspect, f"Drawn at random with seed {plan.seed}.", on_screen=len(inspect) <= MOST_ON_SCREEN
        ),
    ]
    lines = [
        f"About {left['expected_damaged']:,.1f} damaged conduits would stay in the plant among the "
        f"{left['accepted']:,} accepted (90% interval {left['p05']:,} to {left['p95']:,}).",
        f"{counted(len(inspect), 'conduit')} listed to inspect, for {goal}.",
        "This is advice. It changes no disposition, and this file's own inspections are not used as evidence.",
        *likelihood.evidence_lines(study),
    ]
    if triage:
        tables.append(
            Table.of("Triage", triage, "Likelihood by consequence (Section 2). The contours are this project's.")
        )
    warnings = evidence_warnings(study)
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
    if held := result.count("hold"):
        warnings.append(f"Left out of this plan: {counted(held, 'conduit')} on hold.")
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
        [*tables, findings.table(result, "conduit"), *findings.profile_tables(result)],
        {"file": result.file, **sections, **findings.data(result, "conduit"), **likelihood.evidence_data(study)},
        Table.of("Groups", groups),
        provenance.of_file(result) | run,
        [charts.bars("Expected damaged conduits", "With the 90% interval and the group's disposition.", bars)],
        warnings,
        result.exit_code(),
        result,
    )
