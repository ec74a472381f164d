"""A profile among a plant's files is used with no flag."""

import io
import json
import shutil
from pathlib import Path

import openpyxl
import pytest

from pullby.plant.drop.checker import Checker
from pullby.plant.drop.folder import DropFolder
from pullby.plant.job import Job
from writers import HEADINGS, WRITERS, as_csv

EXPORT = [["KEY", "SVC", *HEADINGS[2:]], ["C1", "CTL", 2, 9, 58]]


def profile(level="V3"):
    lines = [["KEY", None, "Conduit"], ["SVC", None, "Voltage Level"], ["SVC", "CTL", level]]
    return [["Heading", "Value", "Means"], *lines]


def folder(name, **files):
    Path(name).mkdir()
    for file, rows in files.items():
        Path(name, f"{file}.csv").write_bytes(as_csv(rows))


@pytest.mark.parametrize("form", WRITERS)
def test_it_is_found_in_any_format_under_any_name(plant, form):
    made = plant({"export": EXPORT, "a/words.dat": WRITERS[form](profile())})
    assert (made["standings"], made["exit_code"]) == ({"C1": "accept"}, 0)
    assert Path(made["provenance"]["options"]["profile"]) == Path("plant/a/words.dat")
    assert [Path(each["file"]).name for each in made["files"]] == ["export.csv"]


def test_found_or_named_it_gives_one_fingerprint_and_a_record_that_verifies(pullby):
    folder("plant", export=EXPORT, words=profile())
    shutil.copy("plant/words.csv", "copy.csv")
    calls = [
        "plant",
        "plant --profile plant/words.csv",
        "plant --profile copy.csv",
        "plant/export.csv plant/words.csv",
        "plant/export.csv plant/words.csv --profile plant/words.csv",
    ]
    fingerprints = set()
    for call in calls:
        result = pullby("register", *call.split(), "--record", "--format", "json")
        fingerprints.add(result.data["provenance"]["fingerprint"])
        assert "Profile used: " in result.stderr
        assert pullby("verify", "pullby-results/register.record.zip").exit_code == 0
    assert len(fingerprints) == 1


def test_two_are_an_error_unless_one_is_named_or_superseded(pullby):
    folder("plant", export=EXPORT, one=profile(), two=profile("V5"))
    result = pullby("register", "plant")
    assert (result.exit_code, "one.csv and " in result.stderr, "two.csv" in result.stderr) == (2, True, True)
    assert "1 exempt" in pullby("register", "plant", "--profile", "plant/two.csv", "--verbose").stdout
    Path("plant/superseded").mkdir()
    shutil.move("plant/two.csv", "plant/superseded")
    assert "1 accepted" in pullby("register", "plant", "--verbose").stdout


@pytest.mark.parametrize("flags", [(), ("--profile", "plant/both.xlsx")])
def test_a_list_in_the_profile_s_workbook_is_not_lost(plant, pullby, flags):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for title, rows in {"Profile": profile(), "More": [EXPORT[0], ["C2", "CTL", 2, 90, 58]]}.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data)
    made = plant({"export": EXPORT, "both.xlsx": data.getvalue()}, "--record", *flags)
    assert made["standings"] == {"C1": "accept", "C2": "replace"}
    assert pullby("verify", "pullby-results/register.record.zip").exit_code == 0


def test_a_list_that_only_uses_the_three_words_is_no_profile(plant):
    made = plant({"list": [[*HEADINGS, "Remarks"], ["C1", 3, 2, 9, 58, "heading value means"]]})
    assert (made["provenance"]["options"]["profile"], list(made["standings"])) == (None, ["C1"])


def test_each_side_of_a_comparison_has_its_own(pullby):
    folder("old", export=EXPORT, words=profile())
    folder("new", export=EXPORT, words=profile("V5"))
    data = pullby("compare", "old", "new", "--format", "json").data
    assert [(each["before"], each["after"]) for each in data["changes"]] == [("accept", "exempt")]
    assert Path(data["provenance"]["old_profile"]) == Path("old/words.csv")
    assert not pullby("compare", "old", "new", "--profile", "old/words.csv", "--format", "json").data["changes"]


def test_a_running_drop_folder_follows_it_as_it_arrives_changes_and_goes(pullby):

    folder("drop", export=EXPORT)
    Path("out").mkdir()
    drop = DropFolder(Path("drop"), Path("out"), Checker(Job(lists=(Path("drop"),))), 0)

    def after_a_pass():
        drop.run_pass()
        counts = json.loads(Path("out/.pullby-register").read_text())["counts"]
        return drop.exit_code(), [name for name, count in counts.items() if count]

    assert after_a_pass() == (2, [])
    for level, standing in (("V3", "accept"), ("5", "exempt")):
        Path("drop/words.csv").write_bytes(as_csv(profile(level)))
        assert after_a_pass() == (0, [standing])
    shutil.copy("drop/words.csv", "drop/second.csv")
    assert after_a_pass()[0] == 2
    assert "each is a profile" in Path("out/index.html").read_text(encoding="utf-8")
    for name in ("words", "second"):
        Path(f"drop/{name}.csv").unlink()
    assert after_a_pass() == (2, [])


def test_check_takes_no_profile_unasked(pullby):
    folder("plant", export=EXPORT, words=profile())
    assert pullby("check", "plant").exit_code == 2
