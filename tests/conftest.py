import csv
import gc
import json
import os
import shutil
import threading
from datetime import date
from functools import cache

import pytest
from hypothesis import HealthCheck, settings
from typer import testing
from typer.testing import CliRunner

from pullby.cli import app
from pullby.engine.study import Study
from pullby.plant import job
from pullby.rules.pack import SHIPPED, load_pack
from pullby.workbooks.check import check_file
from writers import HEADINGS, as_csv

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=25, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _start_up_once():
    """Over a thousand commands run in this process, and a third of each would go to the same start-up."""
    gc.freeze()
    gc.set_threshold(100_000)
    shipped = load_pack()
    shipped_study = cache(lambda basis, today: Study(shipped, basis, today=today))

    def study_of(pack, basis, evidence=None, today=None):
        """A study is for one thread at a time, so a desk's own thread gets its own."""
        is_shared = pack is shipped and not evidence and threading.current_thread() is threading.main_thread()
        return shipped_study(basis, today or date.today()) if is_shared else Study(pack, basis, evidence, today)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(job, "Study", study_of)
        patch.setattr(os, "fsync", lambda descriptor: None)  # the tests of a kill run in processes of their own
        patch.setattr(job, "load_pack", lambda folder: load_pack(folder) if folder else shipped)
        patch.setattr(testing, "_get_command", cache(testing._get_command))
        yield


@pytest.fixture(scope="session")
def study():
    return Study(load_pack())


@pytest.fixture(scope="session")
def check(study):
    """Checks a file's bytes, or rows under the five required headings and any more."""

    def run(source, *more, using=study, **options):
        data = source if isinstance(source, bytes) else as_csv([[*HEADINGS, *more], *source])
        result = check_file("conduits", using, data=data, **options)
        assert "internal-error" not in [each.code for each in result.findings], result.findings
        return result

    return run


@pytest.fixture
def pullby(tmp_path, monkeypatch):
    """Runs a command in an empty folder. With --format json, the output is parsed into `data`."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
        result.data = json.loads(result.stdout) if "json" in arguments and result.stdout else None
        return result

    return run


class EditablePack:
    def __init__(self, folder):
        self.folder = folder

    def replace(self, name, old, new):
        path = self.folder / name
        text = path.read_text()
        assert old in text
        path.write_text(text.replace(old, new, 1))
        return self.folder

    def rows(self, name):
        return list(csv.reader((self.folder / name).read_text().splitlines()))

    def study(self):
        return Study(load_pack(self.folder))


@pytest.fixture
def pack(tmp_path):
    return EditablePack(shutil.copytree(SHIPPED, tmp_path / "pack"))
