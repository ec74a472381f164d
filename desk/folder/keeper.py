"""Keeps a folder's register current in the background, so that no page waits for it."""

import gc
import threading
import time
from pathlib import Path

from ...engine.register.sources import Source
from ...plant.job import Job
from ...plant.joining import Inputs, plant_of
from ...rules.errors import UserError
from .loading import Loader
from .meanings import meanings_of
from .reading import Progress, Reader, holds_only_answers
from .snapshot import Snapshot

LOOK_EVERY_SECONDS = 1.0
_HEAD_START_SECONDS = 0.1  # for the page that follows an answer


class Keeper:
    """Pages read `snapshot`, `problem`, `progress` and `version` freely. Only the holder of `lock` sets them."""

    def __init__(self, folder: Path, options: Job) -> None:
        self.folder = folder
        self.snapshot: Snapshot | None = None
        self.problem: str | None = None  # why there is no snapshot
        self.progress: Progress | None = Progress("Looking at the folder")
        self.version = 0
        self.lock = threading.RLock()  # also for whoever uses the study, which one thread may use at a time
        self._loader, self._reader = Loader(folder, options), Reader()
        self._plant_files: list[Source] = []
        self._woken, self._stopped = threading.Event(), threading.Event()

    def start(self) -> None:
        threading.Thread(target=self._follow_the_folder, daemon=True).start()

    def stop(self) -> None:
        self._stopped.set()
        self._woken.set()

    def wake(self) -> None:
        """The desk has written to the folder."""
        self._woken.set()

    @property
    def doing(self) -> Progress | None:
        """None once the snapshot has caught up with what the desk wrote."""
        is_woken = self._woken.is_set()
        return self.progress or (Progress("Working out the totals") if is_woken else None)

    def current(self) -> Snapshot:
        """The snapshot of the very bytes that are in the folder now."""
        with self.lock:
            self._loader.forget()
            self.refresh()
            if not self.snapshot:
                raise UserError(self.problem)
            return self.snapshot

    def _follow_the_folder(self) -> None:
        while not self._stopped.is_set():
            self.refresh()
            if self._woken.wait(LOOK_EVERY_SECONDS):
                time.sleep(_HEAD_START_SECONDS)

    def refresh(self) -> None:
        with self.lock:
            self.progress = self.doing
            self._woken.clear()
            try:
                inputs = self._loader.load()
                if not self._has_seen(inputs):
                    self._publish(self._snapshot_of(inputs), None)
            except UserError as error:
                self._publish(None, str(error))
            except Exception as error:
                # An earlier register must not go on standing for files that could not be joined.
                self._publish(None, f"pullby itself failed ({type(error).__name__}: {error}). Please report this.")
            finally:
                self.progress = None

    def _has_seen(self, inputs: Inputs) -> bool:
        return self.snapshot is not None and self.snapshot.inputs.job is inputs.job and self.snapshot.inputs == inputs

    def _publish(self, snapshot: Snapshot | None, problem: str | None) -> None:
        if snapshot or problem != self.problem:
            self.snapshot, self.problem = snapshot, problem
            self.version += 1

    def _tell(self, progress: Progress) -> None:
        self.progress = progress

    def _snapshot_of(self, inputs: Inputs) -> Snapshot:
        sources = self._reader.read(inputs, self._tell)
        self._tell(Progress("Working out the totals"))
        register, job = plant_of(sources, inputs.filing, inputs.job, self.snapshot.register if self.snapshot else None)
        _ = register.gaps  # this adds up the totals, which the next page would otherwise wait for
        plant_files = [each for each in sources if each.sha256 and not holds_only_answers(each)]
        if self.snapshot and _are_the_same(plant_files, self._plant_files):
            meanings = self.snapshot.meanings
        else:
            meanings = meanings_of(self._reader.tables, job)
            self._free_earlier_files()
        self._plant_files = plant_files
        return Snapshot(inputs, register, job, meanings)

    def _free_earlier_files(self) -> None:
        """What they gave is freed now, and not between two questions. At the start there is nothing to look for."""
        if self.snapshot:
            gc.unfreeze()
            gc.collect()
        else:
            gc.freeze()


def _are_the_same(sources: list[Source], others: list[Source]) -> bool:
    return set(map(id, sources)) == set(map(id, others))
