"""The answers and the sealed record that commit 16a75f8 wrote, for a synthetic plant. None is ever edited.

`answers.xlsx` is its questions workbook, filled in. `answers-QA-2.xlsx` was written by its desk.
"""

import json
import shutil
import zipfile
from pathlib import Path

import pytest

from pullby.desk.review.answers_file import AnswersFile

RELEASE = Path(__file__).parent / "16a75f8"
RECORD, FINGERPRINT = RELEASE / "register.record.zip", "77CE-66AC-9B76-76BE-BF3D"


@pytest.fixture
def then():
    with zipfile.ZipFile(RECORD) as record:
        [name] = (each for each in record.namelist() if each.endswith("results.json"))
        return json.loads(record.read(name))


def answers_in(results):
    return {
        (question["id"], answer["answer"], answer["value"], answer["conduit"], answer["reviewed_by"])
        for question in results["questions"]
        for answer in question["answers"]
    }


def test_its_record_verifies(pullby):
    result = pullby("verify", RECORD, "--fingerprint", FINGERPRINT, "--format", "json")
    assert (result.data["status"], result.data["differences"], result.exit_code) == ("verified", [], 0)


def test_its_answers_go_on_counting(pullby, then):
    now = pullby("register", RELEASE / "plant", "--format", "json").data
    assert (answers_in(now), now["lapsed_answers"], now["summary"]["complete"]) == (answers_in(then), [], True)
    for part, noun in (("conduits", "conduit"), ("cables", "cable")):
        assert [(row[noun], row["standing"]) for row in now[part]] == [
            (row[noun], row["standing"]) for row in then[part]
        ]
    assert {each["id"] for each in now["questions"] if each["open"]}.isdisjoint(
        each["id"] for each in then["questions"]
    )


def test_the_desk_takes_up_its_own_earlier_file(tmp_path):
    file = AnswersFile(shutil.copytree(RELEASE / "plant", tmp_path / "plant"), "QA-2")
    first, *others = file.entries()
    assert (file.path.name, len(others), first.text, first.conduit) == ("answers-QA-2.xlsx", 7, "see photo", "SYN-8")
