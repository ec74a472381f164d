import html
import re
import shlex
import shutil
import sys
from pathlib import Path

from pullby import cli
from pullby.engine.catalogue import CATALOGUE, PROFILE_ADVICE
from pullby.reports.writers import terminal
from pullby.workbooks.forms.profile_wording import INSTRUCTIONS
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


def test_the_register_takes_one_screen_and_verbose_gives_the_cells(pullby):
    shutil.copytree(Path(__file__).parents[1] / "plant/site/month1/plant", "the site")
    result = pullby("register", "the site")
    lines = result.output.splitlines()
    assert (lines[0].startswith("Register: INCOMPLETE"), len(lines) <= 32, max(map(len, lines)) <= 100) == (True,) * 3
    assert ("150 errors: Raceway that no list has" in result.stdout, "J364" in result.stdout) == (True, False)
    verbose = pullby("register", "the site", "--verbose")
    assert ("Cable_Schedule.csv, J364" in verbose.stdout, verbose.exit_code) == (True, result.exit_code)
    [command] = [line for line in lines if line.startswith("  pullby ")]
    assert pullby(*shlex.split(command)[1:]).exit_code == 0


def test_the_screen_names_the_files_that_gave_nothing_and_counts_them_all(pullby):
    Path("p/superseded").mkdir(parents=True)
    for name in ("a.csv", "superseded/old.csv"):
        Path("p", name).write_bytes(as_csv([HEADINGS, ["C1", 3, 2, 9, 58]]))
    Path("p/qc.csv").write_bytes(as_csv([["RWY", "Found"], ["C1", "cut"]]))
    for number in range(12):
        Path(f"p/scan{number:02}.pdf").write_bytes(b"%PDF" + bytes([number]))
    said = " ".join(pullby("register", "p").stdout.split())
    wanted = ("13 files refused", "12 refused", "scan09.pdf and 2 more", "]: qc.csv", "1 left out: superseded")
    assert [text for text in wanted if text not in said] == []


def test_the_screen_has_the_totals_and_the_next_step_of_each_verdict(pullby):
    Path("a.csv").write_bytes(as_csv([[*HEADINGS, "Remarks"], ["C1", 3, 2, 9, 58, "Ladder needed"]]))
    said = " ".join(pullby("register", "a.csv").stdout.split())
    assert "On hold 1 conduit 0 (0 ft) 0 (0 ft) 1 0 0 1 to answer, by kind: remark 1" in said
    assert f"Next: Answer the 1 open question in {Path('pullby-results/register.questions.xlsx')}," in said
    Path("a.csv").write_bytes(as_csv([HEADINGS, ["C1", 3, 2, 9, 58]]))
    assert "Next: Open" in pullby("register", "a.csv").stdout
    assert "Keep a copy of the record" in pullby("register", "a.csv", "--record").stdout


def pasted(pullby, text):
    """Runs the last command that the text suggests."""
    words = shlex.split(re.findall(r"run: pullby ([^<\n]*)", text)[-1], posix=False)
    return pullby(*(word.strip('"') for word in words))


def test_the_command_beside_a_refusal_drafts_the_profile_of_that_file(pullby):
    pullby("sample", "my export.csv", "--kind", "export")
    assert pasted(pullby, pullby("check", "my export.csv").stderr).exit_code == 0
    assert Path("profile.xlsx").is_file()


def test_the_command_beside_a_missing_rule_pack_makes_one(pullby):
    assert pasted(pullby, pullby("audit", "--rules", "nowhere").stderr).exit_code == 0
    assert pullby("rules", "show", "--rules", "my-rules").exit_code == 0


def test_the_command_on_a_drop_folders_page_seals_the_same_list_from_anywhere(pullby, monkeypatch):
    Path("the site").mkdir()
    Path("the site/a.csv").write_bytes(as_csv([HEADINGS, ["C1", 3, 2, 9, 58]]))
    pullby("rules", "export", "our rules")
    pullby("watch", "the site", "--once", "--settle", 0, "--rules", "our rules", "--own-evidence", "--strict")
    index, page = (
        Path("the site/pullby-results", name).read_text(encoding="utf-8")
        for name in ("index.html", "register.report.html")
    )
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    assert pasted(pullby, html.unescape(index.replace("</li>", "\n"))).exit_code == 0
    assert pullby("verify", "pullby-results/register.record.zip", "--format", "json").data["fingerprint"] in page
    assert "adding --record" not in page


def test_no_message_or_instruction_suggests_a_command_with_a_placeholder():
    texts = [PROFILE_ADVICE, *INSTRUCTIONS, *(kind.template for kind in CATALOGUE.values())]
    assert [text for text in texts if re.search(r"pullby [a-z -]+ [A-Z]{3,}", text)] == []


def test_the_audit_calls_the_study_the_study(pullby):
    said = pullby("audit").stdout.lower()
    assert ("the study accepts v3 h" in said, "the report" in said) == (True, False)
