"""Reads inspection results, all or nothing."""

from pathlib import Path

from ..engine.conduit import Conduit, id_key, same_unit
from ..engine.results import FileResult
from ..engine.study import Evidence, Inspection, Study
from ..rules.errors import UserError
from ..rules.layout import VOLTAGE_CLASS
from .check import check_file
from .forms.conduits import CONDUITS
from .reading.profile import Profile


def stop_on_errors(result: FileResult, consequence: str) -> None:
    """For files that mean nothing in part."""
    errors = [each for each in result.findings if each.severity == "error"]
    if errors:
        listed = " ".join(f"{each.place}: {each.message}".removeprefix(": ") for each in errors[:10])
        if len(errors) > 10:
            listed += f" And {len(errors) - 10:,} more."
        raise UserError(f"{result.file}: {listed} {consequence}")


def read_evidence(path: Path, study: Study, profile: Profile) -> Evidence:
    """`study` has the pack's own inspections only."""
    result = check_file(path, study, profile=profile)
    stop_on_errors(result, "None of this evidence was used.")
    title = CONDUITS.by_name["damage"].title
    if not any(conduit.damage for conduit in result.conduits):
        raise UserError(
            f"{path}: holds no inspection result. Enter Yes or No under '{title}' for each conduit inspected."
        )
    printed: dict[str, list[Conduit]] = {}
    for conduit, _ in study.inspections:
        printed.setdefault(id_key(conduit.conduit), []).append(conduit)
    inspections: list[Inspection] = []
    left_out: dict[str, int] = {}
    for conduit, decision in zip(result.conduits, result.decisions, strict=True):
        twins = [each for each in printed.get(id_key(conduit.conduit), ()) if same_unit(each.unit, conduit.unit)]
        if conduit.damage and any(_facts(twin) != _facts(conduit) for twin in twins):
            where = f"row {conduit.row}" + (f" of sheet '{conduit.sheet}'" if conduit.sheet else "")
            raise UserError(
                f"{path}, {where}: conduit {conduit.conduit} conflicts with the rule pack's inspection of it "
                "(Table 5-1), which has other values or another result. None of this evidence was used."
            )
        reasons = {
            "not inspected": not conduit.damage,
            "already counted": twins or conduit.duplicate_of,
            "V5, outside the groups": not decision.group,
            # The likelihood is of damage given a pullby, so a sound conduit that had none says nothing.
            "undamaged with no pullby": conduit.damage == conduit.pullby == "no",
        }
        if reason := next((reason for reason, applies in reasons.items() if applies), None):
            left_out[reason] = left_out.get(reason, 0) + 1
        elif decision.group:
            inspections.append((conduit, (decision.group.voltage, decision.group.letter)))
    remarks = [f"Rows left out as {reason}: {count:,}." for reason, count in left_out.items()]
    remarks += [f"{each.place}: {each.message}" for each in result.findings if each.code in _ABOUT_READING]
    damaged = [conduit for conduit in result.conduits if conduit.damage == "yes"]
    return Evidence(str(path).encode(errors="replace").decode(), result.sha256 or "", inspections, damaged, remarks)


_ABOUT_READING = (
    "column-ambiguous",
    "column-no-heading",
    "rows-short",
    "rows-not-listed",
    "sheet-not-checked",
    "formats-lost",
)


def _facts(conduit: Conduit) -> tuple[object, ...]:
    return VOLTAGE_CLASS[conduit.voltage or ""], conduit.measures, conduit.damage
