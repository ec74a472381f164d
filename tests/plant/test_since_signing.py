"""What a plant is asked once the record of a signed list lies in its folder."""

import shutil
from pathlib import Path

import pytest
from sealing import RECORD, SEALED, altered

from reviewing import LONG, SHORT, open_in
from writers import HEADINGS, as_csv

ANSWERS = ["Question", "Answer", "Reason", "Reviewed By", "Reviewed On", "Seen"]
WORK = [["Conduit", "Work Order", "Replaced On"], ["C-1", "WO-1", "2026-03-02"]]


def write(name, rows):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(as_csv(rows))


def list_only(*rows):
    write("plant/list.csv", [HEADINGS, *rows])


def answer(question, word):
    write("plant/answers.csv", [ANSWERS, [question["id"], word, "Looked at it", "QA", "2026-03-01", question["seen"]]])


def standings(made):
    return {row["conduit"]: row["standing"] for row in made["conduits"]}


@pytest.fixture
def register(pullby):
    return lambda *flags: pullby("register", "plant", *flags, "--format", "json").data


@pytest.fixture
def seal(pullby, register):
    def sealed():
        made = register("--record")
        shutil.copy(SEALED, RECORD)
        return made | {"fingerprint": pullby("verify", RECORD, "--format", "json").data["fingerprint"]}

    return sealed


@pytest.fixture
def signed(seal):
    """C-1 is to be replaced, and C-2 is accepted."""
    list_only(["C-1", *LONG], ["C-2", *SHORT])
    made = seal()
    assert made["summary"]["ready_to_sign"]
    return made


def test_sealing_changes_neither_the_fingerprint_nor_the_verdict(signed, seal):
    made = seal()
    assert (made["fingerprint"], made["summary"]["ready_to_sign"], made["questions"]) == (
        signed["fingerprint"],
        True,
        [],
    )


@pytest.mark.parametrize("rows", [[["C-2", *SHORT]], [["C-1", *SHORT], ["C-2", *SHORT]]], ids=["gone", "milder"])
def test_a_conduit_that_was_to_be_replaced_is_asked_about(signed, register, rows):
    list_only(*rows)
    made = register()
    [question] = open_in(made)
    assert (question["kind"], "C-1" in question["text"]) == ("change", True)
    assert (made["summary"]["complete"], made["summary"]["ready_to_sign"]) == (True, False)
    answer(question, "harmless")
    made = register()
    assert (made["summary"]["ready_to_sign"], set(standings(made).values())) == (True, {"accept"})


def test_replace_carries_a_conduit_over_from_list_to_list(pullby, signed, register, seal):
    list_only(["C-2", *SHORT])
    answer(*open_in(register()), "replace")
    second = seal()
    assert (standings(second), second["summary"]["ready_to_sign"]) == ({"C-1": "replace", "C-2": "accept"}, True)
    assert (seal()["fingerprint"], pullby("verify", RECORD).exit_code) == (second["fingerprint"], 0)

    list_only(["C-2", *SHORT], ["C-3", *SHORT])
    third = register()
    assert (standings(third)["C-1"], third["summary"]["ready_to_sign"]) == ("replace", True)
    write("plant/work.csv", WORK)
    assert standings(register())["C-1"] == "replaced"


def test_work_explains_a_change_and_a_new_conduit_is_none(signed, register):
    list_only(["C-1", *LONG], ["C-2", *SHORT], ["C-3", *SHORT])
    write("plant/work.csv", WORK)
    made = register()
    assert (standings(made)["C-1"], made["summary"]["ready_to_sign"], made["questions"]) == ("replaced", True, [])


def test_the_record_of_a_draft_is_no_signed_list(seal, register):
    list_only(["C-1", *LONG], ["C-2", "V3", 2, "TBD", 58])
    assert not seal()["summary"]["ready_to_sign"]
    list_only(["C-2", *SHORT])
    assert register()["summary"]["ready_to_sign"]


def test_an_altered_record_cannot_hide_that_a_conduit_has_gone(signed, register):
    RECORD.write_bytes(altered(RECORD))
    list_only(["C-2", *SHORT])
    made = register()
    assert ([found["code"] for found in made["findings"]], made["summary"]["ready_to_sign"]) == (
        ["record-unusable"],
        False,
    )
    assert [question["kind"] for question in open_in(made)] == ["warning"]


def test_compare_puts_a_replacement_that_no_longer_counts_first(pullby):
    write("old/list.csv", [HEADINGS, ["C-0", *SHORT], ["C-1", *LONG], ["C-2", *LONG]])
    write("old/work.csv", WORK)
    write("new/list.csv", [HEADINGS, ["C-0", *LONG], ["C-1", *LONG], ["C-2", *SHORT]])
    changes = pullby("compare", "old", "new", "--format", "json").data["changes"]
    effects = [(change["conduit"], change["effect"]) for change in changes]
    assert effects == [("C-1", "stricter"), ("C-2", "milder"), ("C-0", "stricter")]
