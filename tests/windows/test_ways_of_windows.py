"""What Windows and its programs do to a command. Each is imitated, so that these run on any platform."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest
import typer
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from locks import locked
from pullby.console.running import with_exit_code
from pullby.plant.files.patterns import expand_arguments
from pullby.reports.writers import files
from support import PROJECT

BUILD = SimpleNamespace(**runpy.run_path(str(PROJECT / "windows" / "build.py")))


def test_a_brief_lock_is_waited_for(tmp_path, monkeypatch):
    path, pauses = tmp_path / "results.xlsx", []
    path.write_bytes(b"old")
    scanner = locked(path, readable=True)

    def pause(seconds):
        pauses.append(seconds)
        if len(pauses) == 2:
            scanner.__exit__(None, None, None)

    monkeypatch.setattr(files, "time", SimpleNamespace(sleep=pause))
    scanner.__enter__()
    files.write_files({path: b"new"})
    assert (path.read_bytes(), len(pauses), list(tmp_path.iterdir())) == (b"new", 2, [path])


def test_a_lasting_lock_leaves_the_file_as_it_was(tmp_path, monkeypatch):
    path = tmp_path / "results.xlsx"
    path.write_bytes(b"old")
    monkeypatch.setattr(files, "time", SimpleNamespace(sleep=lambda seconds: None))
    with locked(path, readable=True), pytest.raises(files.NotWritten, match="open in Excel"):
        files.write_files({path: b"new"})
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])


@pytest.mark.parametrize(
    ("arrived", "meant"),
    [
        ('Unit 2"', ["Unit 2"]),
        ('Unit 2" --record --format json', ["Unit 2", "--record", "--format", "json"]),
        ('2" conduit', ['2" conduit']),
    ],
)
def test_the_quote_that_powershell_leaves_after_a_folder(tmp_path, monkeypatch, arrived, meant):
    monkeypatch.chdir(tmp_path)
    Path("Unit 2").mkdir()
    assert expand_arguments(["register", arrived]) == ["register", *meant]


def failing_with(message):
    def command():
        raise ImportError(message)

    return with_exit_code(command)


def test_a_blocked_library_gets_a_plain_message(capsys):
    with pytest.raises(typer.Exit) as stopped:
        failing_with("DLL load failed while importing _multiarray_umath: A policy has blocked this file.")()
    assert (stopped.value.exit_code, "Smart App Control" in capsys.readouterr().err) == (2, True)
    with pytest.raises(ImportError):
        failing_with("No module named 'numpy'")()


def test_all_that_the_zip_needs_is_pinned_to_a_version_that_pullby_allows():
    lines = [line for line in BUILD.PINS.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    pins = dict(line.split("==") for line in lines)
    needs = runpy.run_path(str(PROJECT / ".ci" / "windows_requirements.py"))["requirements"]("3.12", [])
    assert len(pins) == len(lines) > len(needs)
    for need in map(Requirement, needs):
        assert need.specifier.contains(pins[canonicalize_name(need.name)]), need


@pytest.mark.parametrize("name", ["flask-0.1-py3-none-any.whl", "new_library-1.0-py3-none-any.whl"])
def test_a_wheel_that_is_not_pinned_stops_the_build(name):
    with pytest.raises(BUILD.BuildError, match="is not pinned"):
        BUILD.refuse_unpinned([BUILD.Source(name, "0" * 64, {})])
