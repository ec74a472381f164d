"""Gives out what is printed and sealed, and only while the folder is as the person saw it."""

from pathlib import Path

from ...plant.records.sealing import save_record
from ...plant.registering import save_to_fill_in
from ...reports.outputs import makers
from ...reports.writers.files import publish
from ...reports.writers.names import REGISTER
from ...rules.errors import UserError
from .keeper import Keeper
from .snapshot import Snapshot
from .writing import saving_in


def _as_seen(keeper: Keeper, fingerprint: str) -> Snapshot:
    snapshot = keeper.current()
    if snapshot.shown.seal.fingerprint != fingerprint:
        raise UserError("The folder has changed since you opened this page. Check the new totals, and try again.")
    return snapshot


def output(keeper: Keeper, fingerprint: str, suffix: str) -> bytes:
    """It is made in memory, so a folder that is read-only can be printed too."""
    with keeper.lock:
        return makers(_as_seen(keeper, fingerprint).shown)[suffix]()


def seal(keeper: Keeper, fingerprint: str) -> Path:
    """Writes all that `pullby register --record` does, and returns the record's path."""
    with keeper.lock, saving_in(keeper.folder):
        snapshot = _as_seen(keeper, fingerprint)
        if not snapshot.register.ready_to_sign:
            raise UserError("The list is not ready to sign, so it was not sealed.")
        job, inputs, outputs = snapshot.job, snapshot.inputs, makers(snapshot.shown)
        publish(job.out / REGISTER, outputs, job.out)
        save_to_fill_in(snapshot.register, snapshot.shown, job.profile, job.out)
        return save_record(snapshot.shown, job, inputs.contents, outputs, job.out / REGISTER, inputs.filing)
