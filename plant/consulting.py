"""Makes the register of a file, a folder or a record, for the commands that only ask about it."""

from pathlib import Path
from typing import NamedTuple

from ..engine.facts.rows import LIST
from ..engine.register.model import Register
from ..engine.results import CheckedFile
from ..reports.writers.pasteable import command
from ..rules.errors import UserError
from ..workbooks.reading.form import Form
from .job import Job
from .joining import Inputs, inputs_at, join
from .records.archive import is_record
from .records.verifying import open_unaltered, sealed_inputs


class Consulted(NamedTuple):
    register: Register
    job: Job
    inputs: Inputs
    is_one_file: bool  # as `check` takes it
    warnings: list[str]

    @property
    def has_a_list(self) -> bool:
        return any(LIST in each.rows for each in self.register.sources)

    def checked(self, form: Form | None = None) -> CheckedFile:
        """The one file by itself, with a result for each of its rows."""
        name, data = next(iter(self.inputs.loaded.items()))
        if isinstance(data, bytes):
            return self.job.check(name, data, form)
        return CheckedFile(name, findings=[data])


def consult(path: Path, job: Job) -> Consulted:
    if is_record(path):
        return _consult_record(path, job)
    inputs = inputs_at([path], job)
    return Consulted(*join(inputs), inputs, not path.is_dir() and len(inputs.loaded) == 1, [])


def _consult_record(path: Path, job: Job) -> Consulted:
    if job.rules or job.evidence or job.own_evidence or job.profile_file or job.sheet or job.basis != "printed":
        raise UserError(
            f"{path}: is a record, which has its own rules, basis, evidence, profile and sheet. "
            "Leave those options out, or give the plant's folder."
        )
    record, verification = open_unaltered(path)
    warnings = []
    if verification.differences:
        to_see_how = f"To see how, run: {command('verify', path)}"
        warnings.append(f"This pullby decides {path} otherwise than the one that sealed it. {to_see_how}")
    inputs = sealed_inputs(record)
    return Consulted(*join(inputs), inputs, record.manifest.command == "check", warnings)
