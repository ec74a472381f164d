"""Builds the Windows zip and uses it through pullby.cmd. WINE_DIR names the folder that .ci/wine made."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import time
import urllib.request
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from pullby import __version__
from pullby.workbooks.sample_files import SAMPLES
from support import COMMAND, PROJECT

pytestmark = pytest.mark.skipif("WINE_DIR" not in os.environ, reason="needs WINE_DIR, made by .ci/wine")
WINE = Path(os.environ.get("WINE_DIR", "")).resolve()
HOME = "Contrôle qualité & R (2) [new]"
# Wine would quote a list of arguments in its own way, so Windows' Python hands over the line as it stands.
START = "import os, subprocess, sys; sys.exit(subprocess.call(os.environ['LINE'], env=os.environ | %r))"


def on_windows(path):
    return "Z:" + str(path).replace("/", "\\")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    out = tmp_path_factory.mktemp("dist")
    python = WINE / "downloads" / "embed.zip"
    subprocess.run([sys.executable, PROJECT / "windows" / "build.py", "--python-zip", python, "--out", out], check=True)
    with zipfile.ZipFile(out / f"pullby-{__version__}-windows.zip") as archive:
        yield archive


@pytest.fixture(scope="module")
def home(built, tmp_path_factory):
    folder = tmp_path_factory.mktemp("unzipped") / HOME
    built.extractall(folder)
    subprocess.run([WINE / "mend", folder / "python"], check=True)
    return folder


@pytest.fixture
def share(home):
    """Wine takes this link for a share. No network is used."""
    link = WINE / "prefix" / "dosdevices" / "unc" / "server" / "share"
    link.parent.mkdir(parents=True, exist_ok=True)
    link.unlink(missing_ok=True)
    link.symlink_to(home.parent)
    # Wine 8 gives a DLL on a share a wrong name. Python then misses its list of folders, and takes this one instead.
    python = home / "python"
    folders = [python / "python312.zip", python, python / "Lib" / "site-packages"]
    (python / "python._pth").write_text("\n".join([*map(on_windows, folders), "import site"]), encoding="utf-8")
    yield r"\\server\share"
    link.unlink()


@pytest.fixture
def start(home, tmp_path):
    """Starts pullby.cmd as Explorer and PowerShell do, on a computer that is set up for another Python."""
    other = tmp_path / "other python"
    other.mkdir()
    (other / "typer.py").write_text("raise SystemExit('PYTHONPATH was used')")

    def started(arguments, folder=None, name="pullby.cmd"):
        line = rf'cmd.exe /c ""{folder or on_windows(home)}\{name}" {arguments}"'
        settings = {
            "PYTHONPATH": on_windows(other),
            "PYTHONHOME": on_windows(other),
            "USERPROFILE": on_windows(tmp_path),
            "BROWSER": "cmd.exe /c echo browser: %s",
            "CMDCMDLINE": line,  # Windows' Command Prompt sets this by itself, and Wine's does not
        }
        return subprocess.Popen(
            [WINE / "python", "-c", START % settings],
            env=os.environ | {"LINE": line},
            cwd=tmp_path,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        )

    return started


def stop_wine():
    subprocess.run(["/usr/lib/wine/wineserver", "--kill"], env=os.environ | {"WINEPREFIX": str(WINE / "prefix")})


def finished(process):
    try:
        out, errors = process.communicate(timeout=600)
    except subprocess.TimeoutExpired:
        stop_wine()
        raise
    return subprocess.CompletedProcess(process.args, process.returncode, out, errors)


@contextmanager
def desk(process):
    """Gives the address that the desk prints."""
    try:
        address = process.stdout.readline().strip()
        assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]+/", address)
        yield address
    finally:
        stop_wine()
        print(*process.communicate())  # shown if the test fails


def page(address, data=None):
    origin = address[: address.index("/", len("http://"))]
    without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with without_proxy.open(urllib.request.Request(address, data, {"Origin": origin}), timeout=120) as response:
        return response.read().decode()


def the_list(address):
    for _ in range(240):
        if 'id="found"' in (listing := page(f"{address}list")):
            return listing
        time.sleep(0.5)
    pytest.fail(f"The desk made no list: {listing}")


def test_each_file_has_its_hash_listed(built):
    listed = {line[66:]: line[:64] for line in built.read("SHA256SUMS.txt").decode().splitlines()}
    names = set(built.namelist()) - {"SHA256SUMS.txt"}
    assert listed == {name: hashlib.sha256(built.read(name)).hexdigest() for name in names}


def test_nothing_of_wine_is_in_the_zip(built):
    names = {Path(name).name for name in built.namelist()}
    assert not names & {path.name for path in (WINE / "workarounds").iterdir()}
    assert "_wmi.pyd" in names


def test_no_path_in_the_zip_is_longer_than_the_manual_allows_for(built):
    assert max(map(len, built.namelist())) <= 130


def test_selftest_passes(start):
    result = finished(start("selftest"))
    assert result.returncode == 0, result


def test_the_register_is_the_same_as_on_this_machine(start, tmp_path):
    plant = shutil.copytree(SAMPLES["plant"], tmp_path / "Unité 2 & (3)")
    result = finished(start(f'register "{on_windows(plant)}" --format json'))
    here = subprocess.run([*COMMAND, "register", plant, "--format", "json"], cwd=tmp_path, capture_output=True)
    assert result.returncode == here.returncode, result
    found, expected = json.loads(result.stdout), json.loads(here.stdout)
    assert found["summary"] == expected["summary"]
    assert found["provenance"]["fingerprint"] == expected["provenance"]["fingerprint"]


def test_a_command_gives_its_exit_code_and_does_not_wait(start, tmp_path):
    (tmp_path / "check").mkdir()
    result = finished(start("check missing.xlsx"))
    assert result.returncode == 2
    assert "missing.xlsx" in result.stdout + result.stderr
    assert "Press any key" not in result.stdout


def test_a_double_click_opens_the_desk_with_the_sample_to_try(start, tmp_path):
    process = start("")
    with desk(process) as address:
        assert "choose/sample" in page(address)
        page(f"{address}choose/sample", b"")
        assert "pullby sample plant" in the_list(address)
        assert process.stdout.readline().strip() == f"browser: {address}"


@pytest.mark.parametrize("name", ["Unité 2 & (3) [a]!", "R&D(é),1^"])
def test_a_dragged_folder_opens_in_the_desk(start, tmp_path, name):
    plant = on_windows(shutil.copytree(SAMPLES["plant"], tmp_path / name))
    as_explorer_gives_it = f'"{plant}"' if " " in plant else plant
    with desk(start(as_explorer_gives_it)) as address:
        assert name.replace("&", "&amp;") in the_list(address)


def test_it_starts_from_a_share_on_a_folder_of_that_share(start, home, share):
    shutil.copytree(SAMPLES["plant"], home.parent / "shared plant")
    with desk(start(rf'"{share}\shared plant"', rf"{share}\{HOME}")) as address:
        assert "shared plant" in the_list(address)


def test_the_window_stays_open_on_an_error(start, tmp_path):
    result = finished(start(f'"{on_windows(tmp_path)}\\no such plant"'))
    assert result.returncode == 2
    assert "no such folder" in result.stderr
    assert "Press any key" in result.stdout


def test_the_rest_of_a_cut_path_is_not_run(start, tmp_path):
    (tmp_path / "R").mkdir()
    (tmp_path / "D.cmd").write_text("echo ran> ran.txt")
    result = finished(start(rf"{on_windows(tmp_path)}\R&D"))
    assert "R&D: no such folder" in result.stderr
    assert not (tmp_path / "ran.txt").exists()


def test_a_batch_file_of_the_user_goes_on_afterwards(start, home, tmp_path):
    (tmp_path / "nightly.cmd").write_text("@call pullby.cmd C:\\plant\n@if errorlevel 1 echo it failed\n")
    shutil.copy(home / "pullby.cmd", tmp_path)
    assert "it failed" in finished(start("", on_windows(tmp_path), "nightly.cmd")).stdout


@pytest.mark.parametrize(("arguments", "waits"), [("", True), (r"C:\plant", True), ("selftest", False)])
def test_away_from_its_folder_it_says_to_unzip(start, built, tmp_path, arguments, waits):
    built.extract("pullby.cmd", tmp_path)
    result = finished(start(arguments, on_windows(tmp_path)))
    assert result.returncode == 2
    assert "Extract All" in result.stderr
    assert ("Press any key" in result.stdout) == waits
