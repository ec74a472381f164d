"""Keeps a drop folder's index page true: the plant's totals, what is in the way, and each file's state."""

import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ...reports.outputs import save_index
from ...reports.report import counted
from ..files.inputs import name_of
from .run_log import Record

# It also says when the watcher last looked, so it is written this often even if nothing has changed.
REWRITE_SECONDS = 30.0
_MEND = "Mend what is in the way. pullby then tries again."
_WAIT = "Wait for the files that are in the way, or close them if they are open."


def _unchecked(name: str, status: str, why: str) -> Record:
    return {"file": name, "time": "", "status": status, "message": why, "outputs": []}


class Index:
    def __init__(self, folder: Path, out: Path) -> None:
        self._folder, self._out = folder, out
        self._written: object = None
        self._due = 0.0

    def update(
        self,
        latest: Mapping[str, Record],
        waiting: Mapping[str, str],
        passed_over: Mapping[str, str],
        plant: dict[str, Any],
        folder_trouble: str | None,
        register_trouble: str | None,
    ) -> None:
        """`waiting` says, by name, why a file is not checked yet, and `passed_over` why it will not be."""
        records = dict(latest)
        for name, record in latest.items():
            errors = plant["errors"].get(name_of(name))
            if errors and record["status"] == "passed":
                message = f"{record['message']} In the register it has {counted(errors, 'error')}."
                records[name] = record | {"status": "failed", "message": message}
        if folder_trouble:
            waiting = dict.fromkeys([*records, *waiting], folder_trouble)
        for name, why in waiting.items():
            records[name] = _unchecked(name, "waiting", why)
        for name, reason in passed_over.items():
            records[name] = _unchecked(name, "passed over", f"It is {reason}.")
        troubles = [each for each in (folder_trouble, register_trouble) if each]
        pending = troubles or [f"{name}: {why}" for name, why in sorted(waiting.items())]
        if pending:
            verdict = "INCOMPLETE: the register is out of date." if plant["outputs"] else plant["verdict"]
            plant = plant | {"verdict": verdict, "in_the_way": [*pending[:10], *plant["in_the_way"]]}
            plant["next_steps"] = [_MEND if troubles else _WAIT]
        listed = [records[name] for name in sorted(records)]
        if (listed, plant) != self._written or time.monotonic() >= self._due:
            save_index(self._folder, self._out, listed, plant)
            self._written, self._due = (listed, plant), time.monotonic() + REWRITE_SECONDS
