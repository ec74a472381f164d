import contextlib
import csv
import hashlib
import io
import os
import shutil
import subprocess
from pathlib import Path
from typing import get_args

import openpyxl
import pytest

from pullby.commands.template import Kind
from pullby.reports.writers import workbook
from support import CASES, COMMAND, SAMPLE, faults, outcomes, write_synthetic
from writers import HEADINGS, WRITERS, Percent, as_csv, as_xlsx

CONTRACT = "file,sheet,row,unit,conduit,voltage,diameter_in,length_ft,fill_percent,"
CONTRACT += "group,likelihood,category,disposition,sort_rule,policy_rule,swbp"
OUT = Path("pullby-results")
GOOD, BAD = as_csv([HEADINGS, ["C1", 2, 1, 10, 10]]), as_csv([HEADINGS, ["C1", 2, 1, 10, "TBD"]])
NASTY_IDS = ["=1+1", "<b>", "[red]\x1b[31m", "</script>", "@x", "{{7*7}}"]


def test_json_follows_the_contract(pullby, study):
    result = pullby("check", SAMPLE, "--format", "json")
    [file] = result.data["files"]
    assert (result.exit_code, result.data["format_version"]) == (0, 1)
    assert file["sha256"] == hashlib.sha256(SAMPLE.read_bytes()).hexdigest()
    assert (file["summary"]["accept"], file["summary"]["replace"], file["summary"]["feet"]["replace"]) == (9, 28, 1953)
    assert list(file["conduits"][0].values())[1:16] == [
        "Conduits",
        2,
        "1",
        "1PM6398D",
        "V2",
        3,
        40,
        30,
        "C",
        "moderate",
        "moderate",
        "replace",
        "T3-23-R21",
        "replace-moderate",
        514.5,
    ]
    assert result.data["provenance"]["policy_engine"] == study.policy.evaluator.name


def test_csv_follows_the_contract_and_carries_other_columns(pullby):
    Path("a.csv").write_bytes(as_csv([[*HEADINGS, "Room", "Category"], ["C1", 2, 1, 10, "TBD", "007", "mine"]]))
    result = pullby("check", "a.csv", "--format", "csv")
    [row] = csv.DictReader(io.StringIO(result.stdout))
    assert result.stdout.startswith(CONTRACT)
    assert (row["disposition"], row["group"], row["Room"], row["Category (input)"]) == ("hold", "", "007", "mine")
    assert result.exit_code == 1
    assert "E2" in result.stderr


def test_the_results_workbook(pullby):
    pullby("check", CASES / "workbook_cases" / "error_cell.xlsx")
    book = openpyxl.load_workbook(OUT / "error_cell.xlsx.results.xlsx")
    assert book.sheetnames == [
        "Summary",
        "Conduits",
        "Replacement list",
        "Findings",
        "Likelihoods",
        "Columns",
        "Provenance",
    ]
    assert all(sheet.freeze_panes and sheet.auto_filter.ref for sheet in book)
    assert (book["Conduits"].max_row, book["Replacement list"].max_row) == (38, 29)
    assert book["Conduits"].conditional_formatting
    assert ("Total", None, "replace", 28, 1953) in book["Summary"].values
    assert list(book["Findings"].values)[1][:6] == ("value-error", "error", "Sheet", "G5", "1PM6451D", "#DIV/0!")
    assert {"File SHA-256", "Rule pack SHA-256", "Version", "Option: basis"} <= dict(book["Provenance"].values).keys()


def test_a_table_longer_than_a_sheet_goes_on_to_the_next(pullby, monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_PER_SHEET", 30)
    pullby("check", SAMPLE)
    book = openpyxl.load_workbook(OUT / f"{SAMPLE.name}.results.xlsx")
    assert (book["Conduits"].max_row, book["Conduits 2"].max_row) == (31, 8)


def test_users_text_stays_text(pullby):
    Path("a.csv").write_bytes(as_csv([[*HEADINGS, "=A1"], *([name, 2, 1, 10, 140, name] for name in NASTY_IDS)]))
    text = pullby("check", "a.csv").stdout
    assert "([red]" in text
    assert "\x1b" not in text
    rows = list(csv.DictReader(io.StringIO(pullby("check", "a.csv", "--format", "csv", "--annotate").stdout)))
    assert (rows[0]["conduit"], rows[0]["'=A1"], rows[1]["conduit"]) == ("'=1+1", "'=1+1", "<b>")
    for name in ("a.csv.results.xlsx", "a.csv.annotated.xlsx"):
        cells = [cell for sheet in openpyxl.load_workbook(OUT / name) for row in sheet for cell in row]
        assert "=1+1" in [cell.value for cell in cells]
        assert "f" not in [cell.data_type for cell in cells]


def test_one_bad_file_does_not_stop_the_others(pullby):
    Path("empty.csv").write_bytes(b"")
    result = pullby("check", "missing.xlsx", "empty.csv", SAMPLE, "--format", "json")
    assert result.exit_code == 2
    assert [file["summary"]["status"] for file in result.data["files"]] == ["refused", "refused", "passed"]
    assert "missing.xlsx: REFUSED" in result.stderr


def test_files_of_one_name_keep_their_own_results_and_outputs_are_not_inputs(pullby):
    for name, data in {"a/x.csv": GOOD, "b/x.csv": BAD, "b/~$x.xlsx": b"lock", "b/mine.results.xlsx": GOOD}.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(data)
    pullby("check", "a/x.csv", "b/x.csv", "a")
    assert {path.as_posix() for path in OUT.rglob("*.xlsx")} == {f"pullby-results/{d}/x.csv.results.xlsx" for d in "ab"}
    for _ in range(2):
        files = pullby("check", ".", "--out", ".", "--format", "json").data["files"]
        assert [Path(file["file"]).name for file in files] == ["x.csv", "mine.results.xlsx", "x.csv"]
    assert Path("a/x.csv").read_bytes() == GOOD


def test_a_refused_file_leaves_a_note_and_no_stale_results(pullby):
    for data, expected in ((GOOD, 2), (b"", 1), (GOOD, 2)):
        Path("a.csv").write_bytes(data)
        pullby("check", "a.csv")
        assert len(list(OUT.iterdir())) == expected
        assert (OUT / "a.csv.not-checked.txt").exists() == (not data)


def test_an_unwritable_results_folder_is_an_error(pullby):
    Path("taken").write_text("")
    result = pullby("check", SAMPLE, "--out", "taken")
    assert result.exit_code == 2
    assert "cannot be written" in result.stderr


def test_a_plant_sized_list_runs_through_and_stays_quiet_in_a_pipe(tmp_path):
    write_synthetic(tmp_path / "plant.xlsx", 10_000)
    run = subprocess.run(
        [*COMMAND, "check", "plant.xlsx", "--format", "csv"], cwd=tmp_path, capture_output=True, check=True
    )
    rows = list(csv.DictReader(io.StringIO(run.stdout.decode())))
    assert [row["conduit"] for row in rows] == [f"SYNTHETIC-{number:07d}" for number in range(10_000)]
    assert {row["disposition"] for row in rows} == {"accept", "replace", "exempt"}
    assert b"\x1b" not in run.stderr


def test_help_imports_no_heavy_library():
    run = subprocess.run(
        [COMMAND[0], "-X", "importtime", *COMMAND[1:], "--help"], capture_output=True, text=True, check=True
    )
    assert not [name for name in ("pandas", "numpy", "openpyxl") if f" {name}\n" in run.stderr]


@pytest.mark.parametrize("form", ["xlsx", "xls", "ods", "strict", "csv"])
def test_the_marked_up_copy_marks_the_faulty_cells_and_reads_the_same(pullby, check, form):
    data = WRITERS[form]([HEADINGS, ["007", 2, 1, 10, Percent(0.2)], ["C2", 2, 1, None, Percent(1.5)]])
    Path("a").write_bytes(data)
    pullby("check", "a", "--annotate")
    sheet = openpyxl.load_workbook(OUT / "a.annotated.xlsx").active
    assert [cell.coordinate for row in sheet for cell in row if cell.comment and cell.fill.fill_type] == ["D3", "E3"]
    assert "over 100%" in sheet["E3"].comment.text
    assert outcomes(check((OUT / "a.annotated.xlsx").read_bytes())) == outcomes(check(data))
    assert Path("a").read_bytes() == data


def test_a_mended_copy_is_never_overwritten_and_loses_its_marks(pullby):
    Path("a.xlsx").write_bytes(as_xlsx([HEADINGS, ["C1", 2, 1, 10, "TBD"]]))
    copy = OUT / "a.xlsx.annotated.xlsx"
    for _ in range(2):
        pullby("check", "a.xlsx", "--annotate")
    assert list(OUT.glob("*annotated*")) == [copy]
    book = openpyxl.load_workbook(copy)
    book.active["E2"] = 20
    book.save(copy)
    pullby("check", "a.xlsx", "--annotate")
    assert openpyxl.load_workbook(copy).active["E2"].value == 20
    assert pullby("check", shutil.copy(copy, "b.xlsx"), "--annotate").exit_code == 0
    assert openpyxl.load_workbook(OUT / "b.xlsx.annotated.xlsx").active["E2"].comment is None


def test_the_template_guides_and_reads_back(pullby, check):
    assert pullby("template", "t.xlsx").exit_code == 0
    assert check(Path("t.xlsx").read_bytes()).refusal.code == "no-rows"
    book = openpyxl.load_workbook("t.xlsx")
    assert book.active.column_dimensions["B"].number_format == "@"
    assert {"list", "decimal"} <= {each.type for each in book.active.data_validations.dataValidation}
    book.active.append([1, "007", "V3", 2, 40, 5, 20, None, "No", "Yes"])
    book.save("t.xlsx")
    assert pullby("template", "t.xlsx").exit_code == 2
    result = check(Path("t.xlsx").read_bytes())
    assert (result.conduits[0].conduit, result.count("accept"), faults(result)) == ("007", 1, [])


@pytest.mark.parametrize("kind", get_args(Kind))
def test_every_column_of_a_template_prompts_for_its_value(pullby, kind):
    """XlsxWriter leaves out a check whose prompt or list is too long for Excel."""
    assert pullby("template", "t.xlsx", "--kind", kind).exit_code == 0
    sheet = openpyxl.load_workbook("t.xlsx").active
    prompted = [check.promptTitle for check in sheet.data_validations.dataValidation]
    assert prompted == [cell.value for cell in sheet[1]]


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_progress_shows_on_a_terminal(tmp_path):
    ours, theirs = os.openpty()
    shown = b""
    with subprocess.Popen(
        [*COMMAND, "check", SAMPLE],
        cwd=tmp_path,
        stdout=subprocess.DEVNULL,
        stderr=theirs,
        env=os.environ | {"TERM": "xterm"},
    ):
        os.close(theirs)
        with os.fdopen(ours, "rb", buffering=0) as terminal, contextlib.suppress(OSError):
            while chunk := terminal.read(4096):
                shown += chunk
    assert b"Checking" in shown or b"Writing" in shown


def test_a_shifted_line_is_still_held_in_a_copy_that_was_not_mended(pullby, check):
    Path("a.csv").write_text(",".join(HEADINGS) + "\nC1,2,1,1,040,20\nC2,2,1,5,20\n")
    pullby("check", "a.csv", "--annotate")
    result = check((OUT / "a.csv.annotated.xlsx").read_bytes())
    assert [decision.disposition for decision in result.decisions] == ["hold", "accept"]
