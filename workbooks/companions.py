"""Takes a workbook of circuits or tasks through the same reader and validation as the conduits."""

from pathlib import Path

from ..engine.results import AssessedFile
from ..rules.model import RulePack
from .forms import FORMS
from .forms.circuits import assess_circuits
from .forms.tasks import assess_tasks
from .reading import schema
from .reading.files import open_records, reading
from .reading.profile import NO_PROFILE, Profile

_ASSESSORS = {"circuits": assess_circuits, "tasks": assess_tasks}


def assess_file(
    path: Path, kind: str, pack: RulePack, sheet: str | None = None, profile: Profile = NO_PROFILE
) -> AssessedFile:
    result = AssessedFile(str(path))
    with reading(result):
        records = open_records(result, FORMS[kind].under(profile), sheet)
        schema.validate(records)
        _ASSESSORS[kind](records, pack, result)
        result.estimates = [
            {"sheet": records.tables[each["record"]].sheet.name, "row": records.rows[each["record"]], **each}
            for each in result.estimates
        ]
        result.findings = records.sorted_findings()
    if result.refusal:
        result.estimates, result.sequences = [], []
    return result
