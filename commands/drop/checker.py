"""Does for a drop folder what `check` does."""

import gc
from pathlib import Path
from typing import Any

from ...engine.results import CheckedFile
from ...reports import provenance
from ...reports.conduits.check import log_entry
from ...reports.outputs import save_check
from ...rules.pack import SHIPPED
from ...workbooks.check import check_file
from ..running import load_study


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
    def __init__(self, rules: Path | None, basis: str, evidence: Path | None, sheet: str | None, strict: bool) -> None:
        self._sources, self._sheet, self._strict = (rules, basis, evidence), sheet, strict
        self._stamp: object = None
        self.refresh()

    def refresh(self) -> dict[str, Any]:
        """Takes up any change to the rules or evidence, and returns all that results depend on but the file."""
        rules, _, evidence = self._sources
        stamp = [signature(path) for path in (*sorted((rules or SHIPPED).glob("*.csv")), *filter(None, [evidence]))]
        if stamp != self._stamp:
            self._study, self._stamp = load_study(*self._sources), stamp
            self._run = provenance.of_study(self._study, sheet=self._sheet, strict=self._strict)
        return {name: value for name, value in self._run.items() if name not in ("scope", "policy_engine")}

    def check(self, path: Path, data: bytes) -> CheckedFile:
        gc.collect()  # cli.main has all but switched the collector off
        return check_file(path, self._study, sheet=self._sheet, data=data)

    def save(self, result: CheckedFile, base: Path) -> dict[str, Any]:
        """Writes the outputs. Returns their paths, the status, a message and the counts."""
        return {**log_entry(result, self._strict), "outputs": save_check(result, self._study, self._run, base)}
