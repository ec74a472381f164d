import csv
import json
from collections import Counter
from pathlib import Path

import openpyxl
import pytest

from pullby.workbooks.sample_files import SAMPLES
from writers import WRITERS, as_csv

OWN = ["KEY1", "SVC", "SZ2", "L_INST", "PF"]
BASE = [
    ["KEY1", None, "Conduit"],
    ["SVC", None, "Voltage Level"],
    ["svc", "CTL", "V3"],
    ["SZ2", None, "Diameter (inches)"],
    ["L_INST", None, "Length (feet)"],
    ["PF", None, "Percent Fill"],
]
SHORT = ["C1", "CTL", 2, 9, 58]


@pytest.fixture
def run(pullby):
    def checked(lines, more, rows, base=BASE, form="csv"):
        Path("profile").write_bytes(WRITERS[form]([["Heading", "Value", "Means"], *base, *lines]))
        Path("export.csv").write_bytes(as_csv([[*OWN, *more], *rows]))
        result = pullby("check", "export.csv", "--profile", "profile", "--format", "json")
        return result.data["files"][0] if result.data else result

    return checked


def decided(file):
    return [each["disposition"] for each in file["conduits"]]


def codes(file, severity):
    return [(each["code"], each["cell"]) for each in file["findings"] if each["severity"] == severity]


@pytest.mark.parametrize("form", ["xlsx", "ods", "semicolons"])
def test_headings_and_words_are_mapped_and_an_unlisted_word_is_held(run, form):
    lines = [["QC", None, "Pullby Damage"], ["QC", "SAT", "No"], ["QC", "R", "Yes"], ["ABSENT", None, "Unit"]]
    rows = [[*SHORT, "sat"], ["C2", *SHORT[1:], "R"], ["C3", *SHORT[1:], "Q"], ["C4", "PWR", 2, 9, 58]]
    file = run(lines, ["QC"], rows, form=form)
    assert decided(file) == ["accept", "replace", "hold", "hold"]
    assert {"heading": "SVC", "value": "CTL", "means": "V3", "rows": 3} in file["profile"]


def test_a_fallback_is_used_only_where_the_first_is_empty_and_in_its_own_unit(run):
    lines = [["Design Length", None, "Length (m) if empty"], ["L_INST", "NULL", "empty"]]
    rows = [
        [*SHORT, 90],
        ["C2", "CTL", 2, "NULL", 58, 9],
        ["C3", "CTL", 2, None, 58, "TBD"],
        ["C4", "CTL", 2, None, 58],
    ]
    file = run(lines, ["Design Length"], rows)
    assert decided(file) == ["accept", "replace", "hold", "hold"]
    assert ("fallback-used", "F3") in codes(file, "info")
    assert codes(file, "error") == [("value-unreadable", "F4"), ("value-missing", "D5")]


def test_a_column_of_units_is_applied(run):
    lines = [["UM", None, "Length Unit"], ["UM", "2", "m"]]
    rows = [[*SHORT, "FT"], ["C2", *SHORT[1:], 2], ["C3", *SHORT[1:], "rods"]]
    assert decided(run(lines, ["UM"], rows)) == ["accept", "replace", "hold"]


def test_rows_that_are_not_conduits_are_counted_and_listed(run):
    tray = ["T1", "CTL", 24, 90, 58, "TRY"]
    file = run([["TYP", "TRY", "not a conduit"]], ["TYP"], [[*SHORT, "CND"], tray])
    assert (decided(file), file["summary"]["set_aside"]) == (["accept"], 1)
    assert file["set_aside"] == [{"sheet": None, "row": 3, "id": "T1", "heading": "TYP", "value": "TRY"}]
    assert openpyxl.load_workbook("pullby-results/export.csv.results.xlsx")["Set aside"].max_row == 2
    assert run([["TYP", "TRY", "not a conduit"]], ["TYP"], [tray])["summary"]["set_aside"] == 1


@pytest.mark.parametrize(
    ("means", "rows", "expected", "conduits", "feet"),
    [
        ("Part", [[2, 60, 30, "a"], [2, 60, 30, "b"]], ["replace"] * 2, 1, 120),
        ("Part", [[2, 60, 30, "a"], [2, 60, 30, "a"]], ["accept"] * 2, 1, 60),
        ("Part", [[2, 30, 10, "a"], [2, 9, 58, "b"]], ["replace"] * 2, 1, 39),
        ("Part", [[0.75, 50, 30, "a"], [4, 40, 30, "b"]], ["replace"] * 2, 1, 90),
        ("Part", [[2, 9, 30, "a"], [2, None, 30, "b"]], ["hold"] * 2, 2, 9),
        ("Segment", [[2, 9, 58, "a"], [2, 90, 58, "b"]], ["accept", "replace"], 2, 99),
        ("Cable", [[2, 9, 58, "a", "No"], [2, 9, 58, "b", "Yes"]], ["replace"] * 2, 1, 9),
        ("Cable", [[2, 90, 14.5, "a"], [2, 90, 14.5, "b"]], ["accept"] * 2, 1, 90),
        ("Cable", [[2, 9, 58, "a"], [2, 8, 58, "b"]], ["hold"] * 2, 2, 17),
    ],
)
def test_rows_of_one_id(run, means, rows, expected, conduits, feet):
    file = run([["RUN", None, means]], ["RUN", "Pullby Damage"], [["C1", "CTL", *row] for row in rows])
    summary = file["summary"]
    assert (decided(file), summary["conduits"], sum(summary["feet"].values())) == (expected, conduits, feet)


def test_rival_lengths_of_the_parts_add_up(run):
    rows = [["C1", "CTL", 2, 40, 30, part, 55] for part in "ab"]
    assert decided(run([["RUN", None, "Part"]], ["RUN", "As-built length"], rows)) == ["hold"] * 2


@pytest.mark.parametrize(
    ("lines", "heading", "value", "warned"),
    [
        ([["Design Length", None, "ignore"]], "Design Length", 90, False),
        ([["Jacket Damage", None, "ignore"]], "Jacket Damage", "Yes", True),
        ([["Pullby Damage", None, "ignore"]], "Pullby Damage", "No", True),
        ([["X9", None, "ignore"]], "X9", "jacket cut", True),
        ([["QC", None, "Pullby Damage"], ["QC", "UNSAT", "No"]], "QC", "UNSAT", True),
    ],
)
def test_a_profile_settles_a_doubt_but_never_hides_damage_unseen(run, lines, heading, value, warned):
    file = run(lines, [heading], [[*SHORT, value]])
    assert decided(file) == ["accept"]
    assert [code for code, _ in codes(file, "warning")] == (["profile-hides-damage"] if warned else [])


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (
            ["X", None, "Lenght (feet)"],
            "profile, C8: 'Lenght (feet)' is not a meaning of a column. Perhaps Length (feet)",
        ),
        (["SVC", "PWR", "V9"], "profile, C8: 'V9' is no Voltage Level"),
        (["SVC", "CTL", "V4"], "profile, C8: means 'V4', but profile, C4 says 'V3'"),
        (["QC", "R", "Yes"], "profile, C8: says what 'R' stands for"),
        (["TYP", None, "not a conduit"], "profile, B8: is empty"),
        ([None, None, "Unit"], "profile, A8: is empty"),
    ],
)
def test_a_faulty_profile_is_refused_with_its_cell(run, line, words):
    result = run([line], [], [SHORT])
    assert (result.exit_code, words in result.stderr) == (2, True), result.stderr


def test_every_command_that_reads_lists_takes_it(run, pullby):
    run([["QC", None, "Pullby Damage"]], ["QC"], [[*SHORT, "No"]])
    calls = ["explain export.csv --conduit C1", "plan export.csv", "likelihood --evidence export.csv"]
    for call in (*calls, f"tasks {SAMPLES['tasks']}"):
        result = pullby(*call.split(" ", 1 if "tasks" in call else -1), "--profile", "profile", "--format", "json")
        assert (result.exit_code, len(result.data["provenance"]["profile_sha256"])) == (0, 64)


def test_the_drop_folder_follows_an_edited_profile(run, pullby):
    for level in ("V3", "V5"):
        run([["SVC", "PWR", level]], [], [["C1", "PWR", 2, 9, 58]])
        assert pullby("watch", ".", "--once", "--settle", 0, "--profile", "profile").exit_code == 0
    log = map(json.loads, Path("pullby-results/run-log.jsonl").read_text().splitlines())
    assert [each["summary"]["exempt"] for each in log if each["file"] == "export.csv" and "summary" in each] == [0, 1]


def test_from_the_refusal_of_the_sample_export_to_its_result(pullby):
    pullby("sample", "export.csv", "--kind", "export")
    assert "pullby profile" in pullby("check", "export.csv").stderr
    assert pullby("profile", "export.csv", "draft.xlsx").exit_code == 0
    book, done = openpyxl.load_workbook("draft.xlsx"), openpyxl.load_workbook(SAMPLES["profile"]).active
    assert [cell.value for cell in book.active[2]][:3] == ["RACEWAY_KEY", None, "Conduit"]
    assert len(book.active.data_validations.dataValidation) == 2
    means = {row[:2]: row[2] for row in done.values}
    for row in book.active.iter_rows():
        row[2].value = means[row[0].value, row[1].value]
    book.save("draft.xlsx")
    result = pullby("check", "export.csv", "--profile", "draft.xlsx", "--format", "json")
    rows = list(csv.DictReader(Path("export.csv").read_text().splitlines()[1:]))
    summary, kinds = result.data["files"][0]["summary"], Counter(row["RWY_TYP"] for row in rows)
    assert (result.exit_code, len(rows), summary["set_aside"], summary["rows"]) == (
        0,
        10_000,
        kinds["TRY"],
        kinds["CND"],
    )
    feet = sum(float(row["L_INST"] or row["L_DES"]) for row in rows if row["RWY_TYP"] == "CND")
    assert sum(summary["feet"].values()) == feet


@pytest.mark.parametrize(
    ("line", "warned"),
    [(["SVC", "V3", "V5"], True), (["SVC", "CTL", "not a conduit"], True), (["SVC", "1", "V4"], False)],
)
def test_a_profile_that_overturns_a_plain_meaning_brings_a_warning(run, line, warned):
    file = run([line], [], [SHORT], base=[each for each in BASE if each[1] != line[1]])
    assert [code for code, _ in codes(file, "warning")] == (["profile-contradicts"] if warned else [])


def test_an_empty_unit_among_metres_is_held(run):
    base = [*BASE[:4], ["L_INST", None, "Length"], BASE[5], ["UM", None, "Length Unit"]]
    assert decided(run([], ["UM"], [[*SHORT, "M"], ["C2", *SHORT[1:], None]], base=base)) == ["replace", "hold"]


def test_a_draft_keeps_a_heading_s_own_unit(pullby):
    Path("a.csv").write_bytes(as_csv([["Conduit", "Voltage", "Size (mm)", "Length (m)", "Fill"], ["C1", 3, 53, 2, 58]]))
    pullby("profile", "a.csv", "draft.xlsx")
    assert "1 accepted" in pullby("check", "a.csv", "--profile", "draft.xlsx").stdout
