"""Finds a folder's files and its profile, and names them as the desk shows them."""

import os
from dataclasses import replace
from datetime import date
from pathlib import Path

from ...plant.files.inputs import Filing, free_name, gather_plant, load_input, name_of, scan, superseded_folder
from ...plant.files.kept import KeptFiles
from ...plant.job import PROFILE, Job
from ...plant.joining import Inputs
from ...reports.writers.names import RESULTS_FOLDER
from ...rules.errors import UserError


class Loader:
    """Files are named from the plant's folder down. The job stays the same until the profile or the day changes."""

    def __init__(self, folder: Path, options: Job) -> None:
        self._folder = folder
        self._options = replace(options, lists=(folder,), out=folder / RESULTS_FOLDER)
        self._files = KeptFiles(load_input)
        self._job: Job | None = None

    def forget(self) -> None:
        """A shared drive can be slow to report a change, so before anything is signed all bytes are loaded afresh."""
        self._files.forget()

    def load(self) -> Inputs:
        paths, filing = self._gather()
        every_file = self._files.load(paths)
        job = self._job_with(self._profile())
        loaded = {name: data for name, data in every_file.items() if not job.is_its_profile(data)}
        if not loaded:
            raise UserError("This folder has a profile, and no other files yet. Add the plant's lists.")
        return Inputs(loaded, filing, job)

    def _gather(self) -> tuple[dict[str, Path], Filing]:
        if not self._folder.is_dir():
            raise UserError("This folder cannot be found. If it is on a shared drive, check the connection.")
        try:
            found, filing = gather_plant([self._folder], None)
        except UserError:
            if any(not superseded_folder(each, self._folder) for each in scan(self._folder).inputs):
                raise
            raise UserError("This folder has no files to read yet. Add the plant's lists.") from None
        paths, filed_as = dict[str, Path](), dict[str, str]()
        for name, path in found.items():
            short = free_name(self._short(name), paths)
            paths[short], filed_as[short] = path, filing.filed_as[name]
        passed_over = {self._short(name): reason for name, reason in filing.passed_over.items()}
        return paths, Filing(filed_as, list(map(self._short, filing.superseded)), passed_over, filing.records)

    def _short(self, name: str) -> str:
        return name.replace(os.sep, "/").removeprefix(f"{name_of(self._folder.as_posix())}/")

    def _profile(self) -> dict[str, bytes]:
        found = self._files.profiles
        if len(found) > 1:
            raise UserError(
                f"{' and '.join(sorted(found))}: each is a profile, and a plant has one. "
                "Move the others to a subfolder named 'superseded'."
            )
        return found

    def _job_with(self, profile: dict[str, bytes]) -> Job:
        today = date.today()
        if not self._job or self._job.contents.get(PROFILE, {}) != profile or self._job.today != today:
            self._job = replace(
                self._options,
                profile_file=Path(*profile) if profile else None,
                contents={PROFILE: profile} if profile else {},
                today=today,
            )
        return self._job
