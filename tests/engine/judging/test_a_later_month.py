"""What comes after a replacement or a signed list, and reviewers who differ over a value."""

import pytest
from in_memory import DECISIONS, LIST, ORDERS, Plant, v3

from pullby.engine.facts.signed import Signed, SignedList

WALKDOWN, CABLES = "Conduit,Length (feet),Date,Remarks", ["Cable,Raceways", "K1,C1"]


@pytest.mark.parametrize("word", ["damage", "harmless"])
@pytest.mark.parametrize(("day", "asked"), [("2026-11-20", ["remark"]), ("2026-09-15", [])])
def test_the_same_words_after_a_replacement_are_asked_again(word, day, asked):
    plant = Plant(list=[LIST, v3("C1", 9)], walk=[WALKDOWN, "C1,9,2026-09-01,Rope sawed a slot"])
    plant.answer("Rope", word, on="2026-10-01")
    plant.put(work=[ORDERS, "C1,WO-1,2026-10-20"], again=[WALKDOWN, f"C1,9,{day},Rope sawed a slot"])
    plant.is_(asked, C1="replaced")
    if asked:
        plant.answer("Rope", "damage", on="2026-12-01").is_(C1="replace")


def test_the_same_words_beside_a_replaced_cable_are_asked_again():
    seen = "Cable,Pullby Damage,Date,Remarks"
    plant = Plant(list=[LIST, v3("C1", 9)], cables=[*CABLES, "K2,C1"], seen=[seen, "K1,,2026-09-01,Rope sawed a slot"])
    plant.answer("Rope", "harmless", on="2026-10-01")
    plant.put(work=["Cable,Work Order,Replaced On", "K1,WO-1,2026-10-20"]).is_(K1="replaced")
    plant.put(again=[seen, "K1,,2026-11-20,Rope sawed a slot"]).is_(["remark"], K1="replaced")


@pytest.mark.parametrize("noun", ["conduit", "cable"])
@pytest.mark.parametrize(("worked_on", "asked"), [("2026-06-01", ["change"]), ("2026-12-05", [])])
def test_older_work_does_not_explain_a_cause_that_has_left_the_files(noun, worked_on, asked):
    name = "C1" if noun == "conduit" else "K1"
    signed = SignedList("2026-11-30", "F1", [Signed(noun, name, None, "replace", is_ordered=True)])
    plant = Plant(signed=signed, list=[LIST, v3("C1", 9)], cables=CABLES, work=[ORDERS, f"C1,WO-1,{worked_on}"])
    plant.is_(asked, **{name: "replaced"})


def test_work_that_is_reported_late_is_explained_while_its_decision_stays():
    signed = SignedList("2026-11-30", "F1", [Signed("conduit", "C1", None, "replace", is_ordered=True)])
    files = {"eng": [DECISIONS, "C1,replace,,,,2026-05-01"], "work": [ORDERS, "C1,WO-1,2026-06-01"]}
    Plant(signed=signed, list=[LIST, v3("C1", 9)], **files).is_(C1="replaced")


@pytest.mark.parametrize(("second", "standing"), [("Bob", "replace"), ("Ann", "exempt")])
def test_another_reviewers_value_for_another_field_does_not_undo_a_harsh_one(second, standing):
    plant = Plant(list=[f"{LIST},Remarks", v3("C1", 9, "Crew note")])
    question = plant.question("Crew note")
    plant.answer(question, "value", "length_ft", 90.0, by="Ann").answer(question, "value", "pullby", "no", by=second)
    plant.is_(C1=standing)


def test_a_cancelled_order_is_asked_about_as_such():
    plant = Plant(list=[LIST, v3("C1", 90)], work=[f"{ORDERS},Status", "C1,WO-1,2026-03-02,Cancelled"])
    assert plant.question("remark").asks == "Does this row still count, despite this text?"


@pytest.mark.parametrize(("remark", "asked"), [("", "change"), ("Jacket cut", "remark")])
def test_an_acceptance_does_not_bury_a_suspicion_that_nobody_has_read(remark, asked):
    then = Signed("conduit", "C1", None, "replace", suspicion="it says 'Jacket cut'")
    files = {"list": [f"{LIST},Remarks", v3("C1", 90, remark)], "eng": [DECISIONS, "C1,accept,K,12,Eng,2026-12-01"]}
    plant = Plant(signed=SignedList("2026-11-30", "F1", [then]), **files)
    question = plant.question(asked if asked == "change" else remark)
    assert "Jacket cut" in " ".join((question.text, *question.shows))
    plant.answer(question, "harmless").wave_through().is_(C1="accept")


@pytest.mark.parametrize("then", [[], [Signed("cable", "K2", None, "accept")]])
@pytest.mark.parametrize(("word", "standing"), [("harmless", "replaced"), ("replace", "replace")])
def test_a_cable_that_comes_into_a_replaced_conduit_is_asked_about(then, word, standing):
    entries = [Signed("conduit", "C1", None, "replaced"), Signed("cable", "K1", None, "replaced"), *then]
    files = {"list": [LIST, v3("C1", 90)], "cables": [*CABLES, "K2,C1"], "work": [ORDERS, "C1,WO-1,2026-08-01"]}
    plant = Plant(signed=SignedList("2026-11-30", "F1", entries), **files).is_(["change"])
    plant.answer("change", word, on="2026-12-10").is_(K1="replaced", K2=standing)


@pytest.mark.parametrize(
    ("then", "still_there"),
    [
        ({"is_damaged": True}, {"seen": ["Conduit,Pullby Damage", "C1,Yes"]}),
        ({"is_ordered": True}, {"eng": [DECISIONS, "C1,replace,,,,2026-05-01"]}),
        ({"suspicion": "it says 'Jacket cut'"}, {"walk": [WALKDOWN, "C1,90,2026-09-01,Jacket cut"]}),
        ({"suspicion": "it says 'Jacket cut'"}, {"seen": ["Conduit,Pullby Damage", "C1,Yes"]}),
    ],
)
def test_a_cause_may_not_leave_unseen_while_another_keeps_the_conduit_on_the_list(then, still_there):
    signed = SignedList("2026-11-30", "F1", [Signed("conduit", "C1", None, "replace", **then)])
    assert "change" not in Plant(signed=signed, list=[LIST, v3("C1", 90)], **still_there).asked
    plant = Plant(signed=signed, list=[LIST, v3("C1", 90)]).is_(["change"], C1="replace")
    plant.answer("change", "replace").is_(C1="replace")
    plant.signed = SignedList("2026-12-20", "F2", [Signed("conduit", "C1", None, "replace")])
    plant.put(eng=[DECISIONS, "C1,accept,K,12,Eng,2026-12-01"]).wave_through().is_(C1="replace")


def test_a_cables_own_cause_may_not_leave_unseen_while_its_conduit_keeps_it_on_the_list():
    signed = SignedList("2026-11-30", "F1", [Signed("cable", "K1", None, "replace", is_ordered=True, because=["C1"])])
    plant = Plant(signed=signed, list=[LIST, v3("C1", 90)], cables=CABLES).is_(["change"], K1="replace")
    plant.answer("change", "harmless").is_(K1="replace")
