"""Keeps a drop folder's register current. Only a file that has changed is read again."""

import hashlib
import json
import os
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ...engine.findings import finding
from ...engine.register.model import Register
from ...engine.register.sources import Source
from ...reports.causes import causes
from ...reports.conduits.front import next_steps
from ...reports.conduits.register import cable_lines, shown
from ...reports.conduits.shown import Shown
from ...reports.outputs import makers
from ...reports.writers.files import publish, write_files
from ...reports.writers.names import REGISTER
from ...reports.writers.paths import long_path, real_path
from ...rules.errors import UserError
from ..files.inputs import Filing, filed_as, free_name, load_patiently, name_of, scan, superseded_folder
from ..files.kept import KeptFiles
from ..job import Job
from ..joining import Inputs, KeptSources, left_out, plant_of
from ..registering import save_to_fill_in

# What the register was last made from, and its totals. It only saves work: without it, the register is made again.
STAMP = ".pullby-register"
MOST_CASES = 10  # of each cause
NOT_YET: dict[str, Any] = {
    "verdict": "INCOMPLETE: there is no register yet.",
    "headline": "",
    "in_the_way": ["No file has been checked."],
    "next_steps": ["Put the plant's files in the folder."],
    "cables": "",
    "causes": [],
    "outputs": [],
    "counts": {},
    "errors": {},
    "reviewed": [],
    "exit_code": 0,
    "made_from": None,
}
UNSETTLED = "still being written, or in use"


class _Settled(NamedTuple):
    path: Path
    sha256: str | None  # None if it cannot be opened


class PlantRegister:
    def __init__(self, folder: Path, out: Path, own_evidence: bool) -> None:
        self._folder, self._out, self._own_evidence = folder, out, own_evidence
        self._files, self._sources = KeptFiles(load_patiently), KeptSources()
        self.state = NOT_YET
        with suppress(OSError, ValueError, TypeError):
            self.state = NOT_YET | json.loads((out / STAMP).read_bytes())

    def update(self, hashes: Mapping[str, str | None], passed_over: Mapping[str, str], job: Job) -> Register | None:
        """`hashes` has each file's, by name. Returns the register if it was made anew.

        What is passed over comes and goes, often because results were written, so it is no reason to make it anew.
        """
        whole = replace(job, own_evidence=self._own_evidence, given_study=job.study) if self._own_evidence else job
        records = scan(self._folder).records
        basis = json.dumps(
            [real_path(self._folder).name, *records, sorted(hashes.items()), whole.run, job.today], default=str
        )
        made_from = hashlib.sha256(basis.encode()).hexdigest()
        stands = all(long_path(self._out / name).is_file() for name in self.state["outputs"])
        is_wanted = hashes or self.state["outputs"] or any(self._out.glob("register.*"))
        if (made_from == self.state["made_from"] and stands) or not is_wanted:
            return None
        plant, job = plant_of(self._read(hashes, passed_over, job), Filing(records=records), whole)
        # Withdrawn first, so that what a kill leaves is never taken for the register of the earlier files.
        self.state = NOT_YET | {"verdict": "INCOMPLETE: the register could not be saved.", "in_the_way": []}
        (self._out / STAMP).unlink(missing_ok=True)
        results = shown(plant, job.study, job.run)
        results.next_steps = self._next_steps(plant, whole)
        outputs = publish(self._out / REGISTER, makers(results), self._out)
        outputs += save_to_fill_in(plant, results, job.profile, self._out)[0]
        self.state = _state(plant, results, job) | {"outputs": [each.name for each in outputs], "made_from": made_from}
        write_files({self._out / STAMP: json.dumps(self.state).encode()})
        return plant

    def _next_steps(self, plant: Register, job: Job) -> list[str]:
        """Its pages are read far from where the watcher runs, so their commands have whole paths."""
        folder = real_path(self._folder)
        rules, evidence, profile = (path and real_path(path) for path in (job.rules, job.evidence, job.profile_file))
        job = replace(job, lists=(folder,), out=Job.out, rules=rules, evidence=evidence, profile_file=profile)
        return list(next_steps(plant, f"{folder}{os.sep}", job.register_command))

    def _read(self, hashes: Mapping[str, str | None], passed_over: Mapping[str, str], job: Job) -> list[Source]:
        filing = Filing(passed_over={name_of(name): reason for name, reason in passed_over.items()})
        unsettled, settled = list[Source](), dict[str, _Settled]()
        for relative, sha256 in hashes.items():
            name, path = free_name(relative, settled), self._folder / relative
            if folder := superseded_folder(Path(relative), Path()):
                filing.superseded.append(name_of(folder.as_posix()))
            elif sha256 == UNSETTLED:
                unsettled.append(Source(name, findings=[finding("file-unreadable", cause=f"it is {UNSETTLED}")]))
            elif job.profile_alone is None or sha256 != job.profile.sha256:  # a copy of the profile is no input
                settled[name], filing.filed_as[name] = _Settled(path, sha256), filed_as(path, self._folder)
        return [*self._read_settled(settled, filing, job), *unsettled, *left_out(filing)]

    def _read_settled(self, files: Mapping[str, _Settled], filing: Filing, job: Job) -> list[Source]:
        loaded = self._files.load({name: file.path for name, file in files.items()})
        self._sources.read(self._sources.keep_unchanged(loaded, job), Inputs(loaded, filing, job))
        sources = self._sources.by_name
        if changed := [name for name, file in files.items() if sources[name].sha256 != file.sha256]:
            self._files.forget(changed)
            raise UserError(
                f"{changed[0]}: changed or was in use while the register was being made. It will be tried again."
            )
        return list(sources.values())


def _state(plant: Register, results: Shown, job: Job) -> dict[str, Any]:
    """What the index needs of a register, as JSON can hold it. Its words are those of the results page."""
    summary, errors = plant.summary(), [found for found in plant.findings if found.severity == "error"]
    to_look_into = [cause for cause in causes(plant, MOST_CASES) if cause.severity != "info"]
    return {
        "verdict": results.verdict,
        "headline": results.headline,
        "cables": " ".join(cable_lines(plant)),
        "next_steps": results.next_steps,
        "in_the_way": [],
        "causes": [cause._asdict() | {"cases": [case._asdict() for case in cause.cases]} for cause in to_look_into],
        "counts": summary["standing"],
        "feet": summary["standing_feet"],
        "errors": Counter(each.file for each in errors),
        "reviewed": sorted({place.file for each in plant.questions if each.answers for place in each.places}),
        "exit_code": plant.exit_code(job.strict),
    }
