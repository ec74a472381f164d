"""Does for a drop folder what `check` does."""

import gc
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from ...engine.facts.rows import PARTIAL
from ...engine.register.sources import Source
from ...engine.results import CheckedFile
from ...reports.conduits.check import log_entry, shown
from ...reports.outputs import makers, save_refusal
from ...reports.report import counted
from ...reports.writers.files import publish, withdraw
from ...reports.writers.paths import real_path, signature
from ...rules.pack import SHIPPED
from ...workbooks.sources import read_sources
from ..files.inputs import name_of, scan, superseded_folder
from ..files.profiles import holds_profile, the_only_profile
from ..job import Job
from .run_log import LACKS_ONLY_VALUES


def _lacks_only_values(result: CheckedFile, strict: bool) -> bool:
    """Whether it fails only for empty cells, which another file may fill in the register."""
    failing = ("error", "warning") if strict else ("error",)
    return {each.code for each in result.findings if each.severity in failing} == {"value-missing"}


class Checker:
    def __init__(self, job: Job) -> None:
        self.job = job
        self._named_profile = job.profile_file
        self._stamp: object = None
        self._joined = False
        # A wrong call is refused at once. Evidence cannot be read without the folder's own profile.
        if job.profile_file or not job.evidence:
            self.refresh(job.profile_file)
        else:
            [folder] = job.lists
            self.refresh(self.profile_among(scan(folder).inputs, folder) if folder.is_dir() else None)

    def profile_among(self, paths: Sequence[Path], folder: Path) -> Path | None:
        """The profile that applies now."""
        if self._named_profile:
            return self._named_profile
        found = {}
        for path in paths:
            if superseded_folder(path, folder):
                continue
            holds = holds_profile(path)
            is_locked_profile = holds is None and path == self.job.profile_file
            if holds or is_locked_profile:
                found[name_of(path)] = path
        name = the_only_profile(list(found))
        return found[name] if name else None

    def without_profile(self, paths: list[Path]) -> list[Path]:
        if self.job.profile_alone is None:
            return paths
        profile = real_path(self.job.profile_alone)
        return [path for path in paths if real_path(path) != profile]

    def refresh(self, profile: Path | None) -> dict[str, Any]:
        """Takes up any change of the rules, evidence, profile or day. Returns what a file's results depend on."""
        pack = sorted((self.job.rules or SHIPPED).glob("*.csv"))
        evidence = self.job.files([self.job.evidence] if self.job.evidence else [])
        lists = self.job.files(self.job.lists) if self._joined else {}
        watched = (*pack, *evidence.values(), *lists.values(), profile)
        stamp = [(path, signature(path)) for path in watched if path]
        job, today = self.job, date.today()
        if stamp != self._stamp or today != job.today:
            job = replace(job, profile_file=profile, contents={}, filed_as={}, today=today)
        settings = {name: value for name, value in job.run.items() if name not in ("scope", "policy_engine")}
        self.job, self._stamp, self._joined = job, stamp, bool(job.study.evidence and job.study.evidence.joined)
        if self._joined:
            # The same results count for other groups once a list changes.
            settings["evidence_counts"] = [[each.damaged, each.inspected] for each in job.study.likelihoods.values()]
        return settings

    def check(self, path: Path, filed_as: str, data: bytes) -> CheckedFile | Source:
        """A file that only the register can use, such as inspections or a partial list, has no results of its own."""
        gc.collect(1)  # cli.main has all but switched the collector off
        result = self.job.check(path, data)
        if result.refusal:
            [source] = read_sources({filed_as: data}, self.job.study, self.job.profile, self.job.sheet)
            return result if source.refusal else source
        return result

    def save(self, result: CheckedFile | Source, base: Path, out: Path) -> dict[str, Any]:
        """Writes the outputs. Returns their paths, the status, a message and the counts."""
        job = self.job
        if isinstance(result, CheckedFile):
            if result.refusal:
                outputs = save_refusal(result.refusal, base, out)
            else:
                outputs = publish(base, makers(shown(result, job.study, job.run)), out)
            lacking = {LACKS_ONLY_VALUES: True} if _lacks_only_values(result, job.strict) else {}
            return {**log_entry(result, job.strict), **lacking, "outputs": outputs}
        withdraw(base, None, out)
        if result.has_answers and not result.has_rows:
            faulty = result.severities["error"]
            message = f"{counted(len(result.answers), 'answer')} for the review. {counted(faulty, 'error')}."
            return {"status": "failed" if faulty else "passed", "message": message, "outputs": []}
        if not result.has_rows and result.findings:
            return {"status": "passed", "message": result.findings[0].message, "outputs": []}
        findings = [each for rows in result.rows.values() for each in rows.findings([], {})]
        findings += [each for schedule in result.schedules for each in schedule.findings]
        errors = sum(each.severity == "error" for each in findings)
        kinds = [
            f"{'a partial list' if kind == PARTIAL else kind} ({counted(len(rows.listed.conduits), 'row')})"
            for kind, rows in result.rows.items()
        ]
        kinds += [f"cables ({counted(len(each.rows), 'row')})" for each in result.schedules]
        message = f"Joined into the register: {' and '.join(kinds) or 'no rows yet'}. {counted(errors, 'error')}."
        return {"status": "failed" if errors else "passed", "message": message, "outputs": []}
