"""Decides which files of a drop folder need checking, and keeps the record of it."""

import hashlib
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...engine.findings import Refusal
from ...engine.register.sources import Source
from ...engine.results import CheckedFile
from ...reports.outputs import save_refusal
from ...reports.writers.files import caution
from ...reports.writers.names import REGISTER, RUN_LOG
from ...reports.writers.paths import Signature, long_path, signature
from ...reports.writers.terminal import tell
from ...rules.errors import UserError
from ...workbooks.formats.loading import IN_USE
from ..files.clutter import PassedOver
from ..files.inputs import filed_as, load_input, name_of, scan, superseded_folder
from ..files.own_outputs import output_name
from ..files.patterns import tell_passed_over
from .checker import Checker
from .index import Index
from .register import UNSETTLED, PlantRegister
from .run_log import LACKS_ONLY_VALUES, Record, RunLog

RETRY_SECONDS = 10.0
# Some tools change a file and put its size and time back.
REHASH_SECONDS = 300.0
PATIENCE_SECONDS = 60.0
IN_USE_MESSAGE = "It is in use by another program, and will be tried again. Its results may be out of date."
_FINISHED = ("passed", "failed", "refused")
_EXIT_CODES = {"passed": 0, "removed": 0, "failed": 1}


@dataclass
class _Seen:
    signature: Signature
    since: float
    changed: bool
    look_again: float = 0.0
    sha256: str | None = None
    in_use: bool = False


class DropFolder:
    def __init__(self, folder: Path, out: Path, checker: Checker, settle: float, own_evidence: bool = False) -> None:
        self.folder = folder
        self.out = out
        self.settle = settle
        self.waiting: list[Path] = []  # still changing, at the last pass
        self._checker = checker
        self._log = RunLog(out / RUN_LOG)
        self._seen: dict[Path, _Seen] = {}
        self._settings: dict[str, Any] = {}
        self._profile: str | None = None
        self._troubles: dict[Path, str] = {}
        self._passed_over: dict[str, str] = {}  # by name, the reason
        self._plant = PlantRegister(folder, out, own_evidence)
        self._register_due = 0.0
        self._unsettled_since: float | None = None
        self._index = Index(folder, out)

    def exit_code(self) -> int:
        codes = [_EXIT_CODES.get(record["status"], 2) for record in self._states().values()]
        return 2 if self._troubles or self.waiting else max([*codes, self._plant.state["exit_code"]])

    def _states(self) -> dict[str, Record]:
        """The log's, except that a file passes once other files or the review have settled what it failed for."""
        states, plant = dict(self._log.latest), self._plant.state
        for name, record in self._log.latest.items():
            is_in_register = plant["made_from"] and not superseded_folder(Path(name), Path())
            if not is_in_register or plant["errors"].get(name_of(name)):
                continue
            if record.get(LACKS_ONLY_VALUES):
                settled = "In the register, other files settle its empty cells."
            elif record["status"] in ("failed", "refused") and name_of(name) in plant["reviewed"]:
                settled = "In the register, the review has settled that."
            else:
                continue
            states[name] = record | {"status": "passed", "message": f"By itself: {record['message']} {settled}"}
        return states

    def run_pass(self, last: bool = False) -> None:
        """Checks every file that has stopped changing and has no current results."""
        with self._guarded(self.folder):
            if not self.folder.is_dir():
                raise UserError(f"{self.folder}: the folder cannot be reached.")
            found = scan(self.folder)
            if self.folder in found.inputs:
                raise UserError(f"{self.folder}: the folder cannot be read.")
            settings = self._checker.refresh(self._checker.profile_among(found.inputs, self.folder))
            paths = self._checker.without_profile(found.inputs)
            self._note_profile(settings["options"]["profile"])
            self._note_passed_over(found.passed_over)
            if settings != self._settings:
                self._settings = settings
                for seen in self._seen.values():
                    seen.look_again = 0
            self._forget_all_but(paths)
            self.waiting = [path for path in paths if not self._has_settled(path)]
            # A file that was in hand when the last run died goes last, in case it was the cause.
            for path in sorted(set(paths) - set(self.waiting), key=lambda path: (self._was(path, "started"), path)):
                if self._is_due(path):
                    self._seen[path].look_again = time.monotonic() + RETRY_SECONDS
                    with self._guarded(path):
                        self._bring_up_to_date(path)
            self._update_register(paths, last)
        self._write_index()

    def _note_profile(self, profile: str | None) -> None:
        if profile != self._profile:
            tell(f"Profile used: {profile}." if profile else f"{self._profile}: is no longer used as the profile.")
        self._profile = profile

    def _note_passed_over(self, passed_over: list[PassedOver]) -> None:
        tell_passed_over(each for each in passed_over if self._name(each.path) not in self._passed_over)
        self._passed_over = {self._name(path): reason for path, reason in passed_over}

    def _update_register(self, paths: list[Path], last: bool) -> None:
        """It waits for files that are arriving, but not for ever: one that never settles leaves it incomplete."""
        now = time.monotonic()
        self._unsettled_since = (self._unsettled_since or now) if self.waiting else None
        patient = self._unsettled_since and now - self._unsettled_since < max(PATIENCE_SECONDS, 3 * self.settle)
        if (patient or now < self._register_due) and not last:
            return
        hashes = {
            self._name(path): UNSETTLED if path in self.waiting else self._seen[path].sha256
            for path in paths
            if os.path.lexists(long_path(path))
        }
        self._register_due = now + RETRY_SECONDS
        with self._guarded(self.out / REGISTER):
            if self._plant.update(hashes, self._passed_over, self._checker.job):
                tell(f"Register: {self._plant.state['verdict']} {self._plant.state['headline']}")
            self._register_due = 0

    @contextmanager
    def _guarded(self, path: Path) -> Iterator[None]:
        """Trouble is told once and tried again later. It never stops the other files."""
        try:
            yield
        except (UserError, OSError) as error:
            message = (
                str(error) if isinstance(error, UserError) else f"{self.out}: cannot be written ({error.strerror})."
            )
            if self._troubles.get(path) != message:
                tell(message)
            self._troubles[path] = message
        else:
            self._troubles.pop(path, None)

    def _name(self, path: Path) -> str:
        return path.relative_to(self.folder).as_posix()

    def _base(self, path: Path) -> Path:
        return self.out / output_name(path.relative_to(self.folder))

    def _last(self, path: Path) -> Record:
        return self._log.latest.get(self._name(path), {"status": None, "outputs": []})

    def _was(self, path: Path, *statuses: str) -> bool:
        return self._last(path)["status"] in statuses

    def _outputs_stand(self, path: Path) -> bool:
        return all(long_path(self.out / name).is_file() for name in self._last(path)["outputs"])

    def _is_due(self, path: Path) -> bool:
        lost = path not in self._troubles and not self._outputs_stand(path)
        return lost or time.monotonic() >= self._seen[path].look_again

    def _forget_all_but(self, paths: list[Path]) -> None:
        for path in self._seen.keys() - set(paths):
            del self._seen[path]
            self._troubles.pop(path, None)
        for name in sorted(self._log.latest.keys() - set(map(self._name, paths))):
            if self._log.latest[name]["status"] != "removed":
                self._log.append(name, "removed", "The file is no longer in the folder. Any results are of its past.")

    def _has_settled(self, path: Path) -> bool:
        now = signature(path) or ()
        if path not in self._seen or self._seen[path].signature != now:
            self._seen[path] = _Seen(now, time.monotonic(), changed=path in self._seen)
        return time.monotonic() - self._seen[path].since >= self.settle

    def _bring_up_to_date(self, path: Path) -> None:
        data, result = b"", None
        try:
            data = load_input(path)
        except Refusal as refusal:
            if signature(path) is None and not path.is_symlink():
                return
            if refusal.finding.code == IN_USE:
                self._wait_for(path, refusal)
                return
            result = CheckedFile(str(path), findings=[refusal.finding])
        if (signature(path) or ()) != self._seen[path].signature:
            self.waiting.append(path)
            return
        basis = {"sha256": None if result else hashlib.sha256(data).hexdigest(), **self._settings}
        self._seen[path].sha256, last = basis["sha256"], self._last(path)
        same = all(last.get(key) == value for key, value in basis.items())
        if not (same and self._was(path, *_FINISHED) and self._outputs_stand(path)):
            retrying = same and self._was(path, "not-saved")
            filed = filed_as(path, self.folder)
            self._redo(path, lambda: result or self._checker.check(path, filed, data), basis, retrying)
            if signature(path) not in (None, self._seen[path].signature):
                self.waiting.append(path)
        elif not self._was(path, "refused"):
            caution(self._base(path), None)
        self._seen[path].in_use = False
        self._seen[path].look_again = time.monotonic() + (RETRY_SECONDS if result else REHASH_SECONDS)

    def _wait_for(self, path: Path, refusal: Refusal) -> None:
        """A file that is in use keeps its results. If it has not changed since it was read, they are still current."""
        seen = self._seen[path]
        if (
            seen.sha256
            and self._outputs_stand(path)
            and all(self._last(path).get(key) == value for key, value in self._settings.items())
        ):
            return
        self.waiting.append(path)
        seen.look_again = 0
        if not seen.in_use:
            seen.in_use = True
            tell(f"{self._name(path)}: {IN_USE_MESSAGE}")
            if not self._was(path, "refused"):
                save_refusal(refusal.finding, self._base(path))

    def _redo(self, path: Path, check: Callable[[], CheckedFile | Source], basis: Record, retrying: bool) -> None:
        name = self._name(path)
        # Logged first, so that outputs left by a kill are never taken for those of an earlier record. On a full
        # disk the work goes on unlogged, as it is what withdraws the stale results.
        if not retrying:
            self._log.latest.pop(name, None)
            with suppress(OSError):
                self._log.append(name, "started", "Being checked.", **basis)
        try:
            outcome = self._checker.save(check(), self._base(path), self.out)
        except UserError as error:
            if not retrying:
                with suppress(OSError):
                    self._log.append(name, "not-saved", str(error), **basis)
            raise
        outcome["outputs"] = [each.relative_to(self.out).as_posix() for each in outcome["outputs"]]
        if outcome["status"] == "passed" and superseded_folder(path, self.folder):
            outcome["message"] = "It is superseded, and so is left out of the register."
        self._log.append(name, **basis, **outcome)
        tell(f"{name}: {outcome['status']}. {outcome['message']}")

    def _write_index(self) -> None:
        waiting = {
            self._name(path): IN_USE_MESSAGE if self._seen[path].in_use else "Waiting for it to stop changing."
            for path in self.waiting
            # Just after a start every file is waiting, though most have not changed.
            if self._seen[path].changed or self._seen[path].in_use or not self._was(path, *_FINISHED)
        }
        troubles = (self._troubles.get(each) for each in (self.folder, self.out / REGISTER))
        with self._guarded(self.out):
            self._index.update(self._states(), waiting, self._passed_over, self._plant.state, *troubles)
