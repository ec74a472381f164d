"""The drop folder. Kills, full disks and slow copies are tried on real processes."""

import json
import re
import shutil
import subprocess
import sys
import threading
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from locks import locked
from support import COMMAND, SAMPLE
from writers import HEADINGS, as_csv

GOOD, BAD = as_csv([HEADINGS, ["C1", 2, 1, 10, 10]]), as_csv([HEADINGS, ["C1", 2, 1, 10, "TBD"]])
WINDOWS = sys.platform == "win32"
ONCE = ["--once", "--settle", "0"]


@pytest.fixture
def drop(tmp_path):
    (tmp_path / "drop").mkdir()
    (tmp_path / "drop" / "a.csv").write_bytes(GOOD)
    return tmp_path / "drop"


def results(drop):
    return sorted(path.name for path in (drop / "pullby-results").glob("a.csv*"))


def logged(drop):
    """The finished records."""
    path = drop / "pullby-results" / "run-log.jsonl"
    lines = path.read_text().splitlines() if path.exists() else []
    return [record for line in lines if line.endswith("}") and (record := json.loads(line))["status"] != "started"]


def statuses(drop):
    return [record["status"] for record in logged(drop)]


def run_hooked(drop, hook):
    """A real run, with `hook` called before each audited operation, such as opening or renaming a file."""
    script = f"import os, sys\nfrom pullby.cli import main\n{hook}\nsys.addaudithook(hook)\nmain()"
    return subprocess.run([sys.executable, "-P", "-c", script, "watch", drop, *ONCE], capture_output=True, text=True)


def disk_with_room(room):
    """A real limit on the size of files where there is one. On Windows, a write past it fails as it is flushed."""
    if not WINDOWS:
        return f"import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))\nhook = lambda *_: None"
    return f"""def fsync(descriptor):
    if os.fstat(descriptor).st_size > {room}:
        raise OSError(28, "No space left on device")
os.fsync, hook = fsync, lambda *_: None"""


@contextmanager
def watching(drop, *options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "watch", drop, *options], text=True, **pipes) as process:
        try:
            assert "Watching" in process.stderr.readline()
            yield process
        finally:
            process.kill()


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_each_file_gets_results_or_a_note(pullby, drop):
    for name, data in {"sub/a.csv": BAD, "scan.pdf": b"%PDF", "~$a.xlsx": b"x", "b.tmp": b"x"}.items():
        (drop / name).parent.mkdir(exist_ok=True)
        (drop / name).write_bytes(data)
    assert pullby("watch", drop, *ONCE).exit_code == 2
    assert {r["file"]: r["status"] for r in logged(drop)} == {
        "a.csv": "passed",
        "sub/a.csv": "failed",
        "scan.pdf": "refused",
    }
    assert "a PDF" in (drop / "pullby-results" / "scan.pdf.not-checked.txt").read_text()
    assert 'href="./sub/a.csv.report.html"' in (drop / "pullby-results" / "index.html").read_text(encoding="utf-8")
    assert {"format_version", "time", "sha256", "rule_pack_sha256", "options"} <= logged(drop)[0].keys()
    assert (drop / "a.csv").read_bytes() == GOOD


def test_a_file_is_redone_only_when_something_changes(pullby, drop, pack):
    def runs(*options):
        before = len(logged(drop))
        pullby("watch", drop, *ONCE, "--rules", pack.folder, *options)
        return len(logged(drop)) - before

    assert (runs(), runs()) == (1, 0)
    (drop / "a.csv").write_bytes(GOOD)
    assert runs() == 0
    (drop / "a.csv").write_bytes(BAD)
    assert (runs(), runs("--strict"), runs("--strict"), runs()) == (1, 1, 0, 1)
    pack.replace("settings.csv", "0.04", "0.03")
    assert runs() == 1
    (drop / "pullby-results" / "a.csv.results.xlsx").unlink()
    assert (runs(), runs()) == (1, 0)


def test_stale_results_go_when_a_file_is_refused_and_removal_is_logged(pullby, drop):
    pullby("watch", drop, *ONCE)
    (drop / "a.csv").write_bytes(SAMPLE.read_bytes()[:900])
    pullby("watch", drop, *ONCE)
    assert results(drop) == ["a.csv.not-checked.txt"]
    (drop / "a.csv").unlink()
    assert pullby("watch", drop, *ONCE).exit_code == 0
    assert statuses(drop) == ["passed", "refused", "removed"]


def test_two_folders_can_share_a_results_folder(pullby, drop):
    for folder in (drop, shutil.copytree(drop, "other")) * 2:
        pullby("watch", folder, *ONCE, "--out", "out")
    assert len(list(Path("out").rglob("a.csv.results.xlsx"))) == 2


def test_results_may_go_into_the_drop_folder_itself(pullby, drop):
    for _ in range(2):
        assert pullby("watch", drop, *ONCE, "--out", drop).exit_code == 0
    assert len((drop / "run-log.jsonl").read_text().splitlines()) == 2


def test_a_users_index_page_is_not_overwritten(pullby, drop):
    (drop / "index.html").write_text("mine")
    assert pullby("watch", drop, *ONCE, "--out", drop).exit_code == 2
    assert (drop / "index.html").read_text() == "mine"


def test_a_torn_log_line_is_passed_over_and_a_newer_log_is_refused(pullby, drop):
    pullby("watch", drop, *ONCE)
    log = drop / "pullby-results" / "run-log.jsonl"
    torn = log.read_bytes()[:-30].rstrip(b"}")
    log.write_bytes(torn)
    assert pullby("watch", drop, *ONCE).exit_code == 0
    assert log.read_bytes().startswith(torn + b"\n")
    assert statuses(drop) == ["passed"]
    log.write_text('{"format_version": 2}\n')
    assert "newer pullby" in pullby("watch", drop, *ONCE).stderr


@pytest.mark.parametrize("options", [[], ["--poll"]])
def test_a_running_watcher_waits_for_a_copy_and_follows_the_rules(pullby, drop, pack, options):
    with watching(drop, "--settle", "1.5", "--rules", pack.folder, *options) as process:
        wait_until(lambda: logged(drop))
        assert "already watching" in pullby("watch", drop, *ONCE).stderr
        data = SAMPLE.read_bytes()
        with (drop / "slow.xlsx").open("wb", buffering=0) as stream:
            for start in range(0, len(data), 200):
                stream.write(data[start : start + 200])
                time.sleep(0.07)
        wait_until(lambda: len(logged(drop)) == 2)
        pack.replace("settings.csv", "0.04", "0.03")
        wait_until(lambda: len(logged(drop)) == 4)
        process.terminate()
        assert process.wait() == (1 if WINDOWS else 0)  # there it is killed outright
    assert statuses(drop) == ["passed"] * 4


@pytest.mark.parametrize("step", [1, 3, 5, 6, 7, 8, 10, 13, 14, 15])
def test_a_kill_at_any_write_leaves_whole_files_and_is_made_good(pullby, drop, step):
    pullby("watch", drop, *ONCE)
    (drop / "a.csv").write_bytes(BAD)
    hook = f"""steps = []
def hook(event, args):
    if event == "os.rename" or event == "open" and str(args[0]).endswith((".tmp", ".jsonl")) and args[1] != "r":
        steps.append(event)
        if len(steps) == {step}:
            os.kill(os.getpid(), 9)"""
    assert run_hooked(drop, hook).returncode == (9 if WINDOWS else -9)
    out = drop / "pullby-results"
    assert zipfile.ZipFile(out / "a.csv.results.xlsx").testzip() is None
    assert zipfile.ZipFile(out / "register.results.xlsx").testzip() is None
    assert all(page.read_bytes().endswith(b"</html>") for page in out.rglob("*.html"))
    # Going back to the content of the last finished record must not leave the killed run's outputs standing.
    (drop / "a.csv").write_bytes(GOOD)
    assert pullby("watch", drop, *ONCE).exit_code == 0
    assert b"Passed" in (out / "a.csv.report.html").read_bytes()
    assert b"INCOMPLETE" not in (out / "register.report.html").read_bytes()
    assert not list(out.rglob("*.tmp"))


@pytest.mark.parametrize("room", [0, 5000])
def test_a_full_disk_leaves_nothing_stale_or_half_written(pullby, drop, room):
    pullby("watch", drop, *ONCE)
    (drop / "a.csv").write_bytes(BAD)
    run = run_hooked(drop, disk_with_room(room))
    assert (run.returncode, "cannot be written" in run.stderr, "Traceback" in run.stderr) == (2, True, False)
    assert results(drop) == (["a.csv.not-checked.txt"] if room else [])
    assert not (drop / "pullby-results" / "register.results.xlsx").exists()
    assert len(list((drop / "pullby-results" / "history").rglob("*.results.xlsx"))) == 2
    assert pullby("watch", drop, *ONCE).exit_code == 1
    assert results(drop) == ["a.csv.report.html", "a.csv.results.xlsx"]


@pytest.mark.parametrize("name", ["a.csv", "register"])
def test_a_results_workbook_open_in_excel_is_flagged_and_redone_later(pullby, drop, name):
    pullby("watch", drop, *ONCE)
    (drop / "a.csv").write_bytes(BAD)
    out = drop / "pullby-results"
    with locked(out / f"{name}.results.xlsx", readable=True):
        run = pullby("watch", drop, *ONCE)
    assert (run.exit_code, "close it" in run.stderr) == (2, True)
    assert "OUT OF DATE" in (out / f"{name}.not-checked.txt").read_text()
    assert pullby("watch", drop, *ONCE).exit_code == 1
    assert statuses(drop) == (["passed", "not-saved", "failed"] if name == "a.csv" else ["passed", "failed"])
    assert sorted(path.name for path in out.glob(f"{name}.[!qf]*")) == [f"{name}.report.html", f"{name}.results.xlsx"]


@pytest.mark.parametrize(("data", "expected"), [(GOOD, ["passed"]), (BAD, ["passed", "failed"])])
def test_an_input_that_is_locked_keeps_its_results_and_is_waited_for(pullby, drop, data, expected):
    pullby("watch", drop, *ONCE)
    (drop / "a.csv").write_bytes(data)
    held, during = threading.Event(), []

    def hold():
        with locked(drop / "a.csv", readable=False):
            held.set()
            wait_until((drop / "pullby-results" / "a.csv.not-checked.txt").exists)
            during.extend(results(drop))

    holder = threading.Thread(target=hold)
    holder.start()
    held.wait()
    run = pullby("watch", drop, *ONCE)
    holder.join()
    assert during == ["a.csv.not-checked.txt", "a.csv.report.html", "a.csv.results.xlsx"]
    assert ("in use" in run.stderr, run.exit_code, statuses(drop), results(drop)) == (
        True,
        len(expected) - 1,
        expected,
        during[1:],
    )


def test_a_file_that_vanishes_as_it_is_opened_stops_nothing(drop):
    (drop / "b.csv").write_bytes(GOOD)
    hook = """def hook(event, args):
    if event == "open" and os.path.basename(str(args[0])) == "a.csv":
        os.remove(args[0])"""
    assert run_hooked(drop, hook).returncode == 0
    assert [record["file"] for record in logged(drop)] == ["b.csv"]


@pytest.mark.parametrize(("length", "tone"), [(9, "good"), (None, "bad")])
def test_the_index_has_the_verdict_and_steps_of_the_results_page_and_links_every_result(pullby, length, tone):
    Path("plant").mkdir()
    Path("plant/a.csv").write_bytes(as_csv([HEADINGS, ["C1", 3, 2, length, 58]]))
    pullby("watch", "plant", "--once", "--settle", 0, "--out", "out")
    index, page = (Path("out", name).read_text(encoding="utf-8") for name in ("index.html", "register.report.html"))
    for part in (f'class="verdict {tone}">\n<p class="lead">.*?</p>', "What to do next</h2>.*?</ol>"):
        assert re.search(part, index, re.DOTALL)[0] == re.search(part, page, re.DOTALL)[0]
    assert sorted(re.findall(r'href="\./(register\..*?)"', index)) == sorted(
        path.name for path in Path("out").glob("register.*")
    )


def test_an_index_that_is_out_of_date_does_not_say_to_sign(pullby):
    Path("plant").mkdir()
    Path("plant/a.csv").write_bytes(as_csv([HEADINGS, ["C1", 3, 2, 9, 58]]))
    pullby("watch", "plant", "--once", "--settle", 0, "--out", "out")
    assert "sign its first page" in Path("out/index.html").read_text(encoding="utf-8")
    for name in ("one.csv", "two.csv"):
        Path("plant", name).write_bytes(as_csv([["Heading", "Value", "Means"], [name, None, "Conduit"]]))
    pullby("watch", "plant", "--once", "--settle", 0, "--out", "out")
    index = Path("out/index.html").read_text(encoding="utf-8")
    assert ("INCOMPLETE" in index, "Mend what is in the way" in index, "sign its first" in index) == (True, True, False)
