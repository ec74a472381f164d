import shlex
import sys
from pathlib import Path

from pullby import cli
from pullby.reports.writers import terminal
from writers import HEADINGS, as_csv


def test_help_lists_every_command_once_with_the_whole_job_first_and_the_calculators_last(pullby):
    sections = pullby("--help").stdout.partition("Make the replacement list:")[2]
    listed = [line.split()[0] for line in sections.splitlines() if line.startswith("  ") and line[2] != " "]
    assert sorted(listed) == sorted([*cli.COMMANDS, "rules", "estimate"])
    assert (listed[:2], listed[-4:]) == (["open", "register"], ["likelihood", "circuits", "tasks", "estimate"])
    assert "..." not in sections


def test_a_narrow_terminal_breaks_neither_a_command_nor_a_path(monkeypatch, capsys):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "41")
    command, path = 'pullby register "the plant of unit 2" --out "my results" --record', "long/" * 12
    lines = terminal.wrapped(f"Open {path} and read it. To seal a record of it, run: {command}")
    assert lines == ["Open", path, "and read it. To seal a record of it,", "run:", f"  {command}"]


def test_the_command_in_a_warning_runs_as_it_is(pullby):
    Path("unit 2").mkdir()
    Path("unit 2/a.csv").write_bytes(as_csv([HEADINGS, ["C1", 3, 2, None, 58]]))
    warning = pullby("compare", "unit 2", "unit 2").stderr.splitlines()[0]
    assert "1 on hold" in pullby(*shlex.split(warning.partition("run: pullby ")[2])).stdout
