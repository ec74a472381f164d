"""Does for a drop folder what `check` does."""

import gc
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...engine.results import CheckedFile
from ...reports.conduits.check import log_entry
from ...reports.outputs import save_check
from ...rules.pack import SHIPPED
from ..job import Job


def signature(path: Path) -> tuple[int, ...] | None:
    """Changes whenever the file does; None once it is gone."""
    try:
        stat = path.stat()
    except FileNotFoundError:
        return None
    except OSError:
        return ()
    return stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns, stat.st_ino


class Checker:
    def __init__(self, job: Job) -> None:
        self.job = job
        self._stamp: object = None
        self.refresh()

    def refresh(self) -> dict[str, Any]:
        """Takes up any change to the rules, evidence or profile. Returns all that results depend on but the file."""
        pack = sorted((self.job.rules or SHIPPED).glob("*.csv"))
        stamp = [signature(path) for path in (*pack, self.job.evidence, self.job.profile_file) if path]
        job = self.job if stamp == self._stamp else replace(self.job)
        settings = {name: value for name, value in job.run.items() if name not in ("scope", "policy_engine")}
        self.job, self._stamp = job, stamp
        return settings

    def check(self, path: Path, data: bytes) -> CheckedFile:
        gc.collect()  # cli.main has all but switched the collector off
        return self.job.check(path, data)

    def save(self, result: CheckedFile, base: Path) -> dict[str, Any]:
        """Writes the outputs. Returns their paths, the status, a message and the counts."""
        return {**log_entry(result, self.job.strict), "outputs": save_check(result, self.job.study, self.job.run, base)}
