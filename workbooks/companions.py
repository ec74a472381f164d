"""Takes a workbook of circuits or tasks through the same reader and validation as the conduits."""

from pathlib import Path

from ..engine.results import AssessedFile
from ..rules.model import RulePack
from .forms.circuits import CIRCUITS, assess_circuits
from .forms.conduits import CONDUITS
from .forms.tasks import TASKS, assess_tasks
from .reading import schema
from .reading.files import open_records, reading

FORMS = {"conduits": CONDUITS, "circuits": CIRCUITS, "tasks": TASKS}
_ASSESSORS = {"circuits": assess_circuits, "tasks": assess_tasks}


def assess_file(path: Path, kind: str, pack: RulePack, sheet: str | None = None) -> AssessedFile:
    result = AssessedFile(str(path))
    with reading(result):
        records = open_records(result, FORMS[kind], sheet)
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
