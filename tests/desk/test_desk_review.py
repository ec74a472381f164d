import csv
import shutil
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest

from at_the_desk import LONG, SHORT, Desk, contents, remarked, words
from locks import locked
from pullby.desk.review.answers_file import AnswersFile
from pullby.desk.review.choices import buttons_for, fields_for
from pullby.desk.review.entries import Entry
from support import TESTS
from writers import HEADINGS

SYNTHETIC = TESTS / "plant" / "synthetic"
OWN = "answers-Pat-Lee.xlsx"
EVERY_KIND = {
    "list.csv": [
        [*HEADINGS, "Remarks", "Crew"],
        ["C-1", *SHORT, "Ladder", "A"],
        ["C-2", *SHORT, "Jacket cut", "B"],
        ["C-3", "V3", 2, "9O ft", 58, "", "A"],
        ["C-4", *SHORT, "", "A"],
    ],
    "again.csv": [["Walkdown of May"], HEADINGS, ["C-4", *LONG]],
    "inspections.csv": [["Conduit", "Pullby Damage"], ["X-8", "No"], ["X-9", "Yes"]],
    "cables.csv": [["Cable", "Raceways"], ["K-1", "C-1;Z-7"]],
    "readme.txt": b"Ask Sam first.",
}


def truth(name, key, value):
    with (SYNTHETIC / name).open(encoding="utf-8") as stream:
        return {row[key]: row[value] for row in csv.DictReader(stream)}


def test_truthful_answers_bring_the_synthetic_plant_to_its_true_standings(tmp_path):
    desk = Desk(shutil.copytree(SYNTHETIC / "plant", tmp_path / "plant"))
    labels, fills = truth("truth_remarks.csv", "text", "label"), truth("truth_conduits.csv", "conduit", "fill_percent")
    for question in desk.register.open_questions:
        form = {"answer": labels.get(question.text, next(iter(question.choices))), "reason": "Checked"}
        if question.field == "fill_percent":
            fill = fills[desk.register.conduits[question.conduits[0]].conduit]
            form |= {"answer": "value", "field": "Percent Fill", "value": fill}
        assert desk.post(f"questions/{question.id}", **form).status_code == 200
    standings = {name: standing.replace("exempt", "accept") for name, standing in desk.standings.items()}
    assert standings == truth("truth_conduits.csv", "conduit", "standing")
    assert desk.is_ready_but_for_groups()


def test_the_name_is_asked_once_and_is_no_login(desk):
    desk = Desk(desk(remarked("Ladder")).folder, reviewer="")
    assert "A name is not a login" in words(desk.answer("Ladder"))
    assert "Enter your name" in words(desk.post("questions/name", name=" - "))
    assert "Ladder" in words(desk.post("questions/name", name="../José  O'Neil"))
    desk.answer("Ladder")
    assert sorted(contents(desk.folder)) == ["answers-José-O-Neil.xlsx", "list.csv"]
    assert desk.refresh().questions[0].answers[0].reviewed_by == "../José O'Neil"


def test_the_next_question_and_undo_do_not_wait_for_the_register(desk):
    desk = desk(remarked("Dusty", "Ladder"))
    first = words(desk.get("questions"))
    assert "2 left" in first
    assert "1 conduit, 9 ft: 1 accepted." in first
    assert "2 C-1 V3 2 9 58 Dusty" in first
    register = desk.register
    assert "1 left" in words(desk.answer("Dusty", "damage"))
    assert "UPDATING" in words(desk.answer("Ladder"))
    assert desk.register is register
    assert desk.standings == {"C-1": "replace", "C-2": "accept"}
    assert "Should this group be replaced?" in words(desk.get("questions"))
    assert "2 left" in words(desk.undo("Dusty"))
    desk.undo("Ladder")
    assert list(contents(desk.folder)) == ["list.csv"]
    assert len(desk.refresh().open_questions) == 2


@pytest.mark.parametrize(
    ("text", "word", "more", "complaint"),
    [
        ("Ladder", "fine", {}, "Choose one of the answers"),
        ("Jacket cut", "harmless", {"reason": "n/a"}, "needs a reason"),
        ("Ladder", "value", {"value": "9", "reason": "Taped"}, "Choose what the value is for"),
        ("Ladder", "value", {"field": "Percent Fill", "value": "140", "reason": "Sum"}, "Not saved. Enter "),
        ("Ladder", "value", {"field": "Length (feet)", "value": "9"}, "needs a Reason"),
        ("Ladder", "harmless", {"conduit": "C-2"}, "not about C-2"),
        ("Ladder", "harmless", {"reason": "x" * 1_001}, "within 1,000 characters"),
        ("Walkdown of May", "damage", {}, "Enter the conduit's id"),
        ("Walkdown of May", "damage", {"conduit": "C-1, C-11"}, "No list has conduit 'C-11'. Near matches: C-1"),
        ("9O ft", "harmless", {"reason": "Looked"}, "Not saved. It does not say which value is right"),
        ("X-9", "harmless", {"reason": "Looked"}, "records damage, which no answer clears"),
        ("X-9", "value", {"field": "Conduit", "value": "Q-5", "reason": "Looked"}, "No list has conduit 'Q-5'"),
    ],
)
def test_the_complaint_comes_before_anything_is_written(desk, text, word, more, complaint):
    desk = desk(EVERY_KIND)
    assert complaint in words(desk.answer(text, word, **more))
    assert OWN not in contents(desk.folder)


def test_every_answer_on_offer_counts_and_all_but_hold_close_the_question(desk):
    desk = desk(EVERY_KIND)
    start = desk.sitting.snapshot
    assert {each.kind for each in start.register.open_questions} == {"remark", "column", "hold", "file"}
    for question in start.register.open_questions:
        for choice in buttons_for(question).values():
            field, value = ("Conduit", "C-1") if "conduit" in fields_for(question) else ("Length (feet)", "9")
            form = {"reason": "Looked" * choice.needs_reason, "conduit": "C-1" * choice.needs_conduit}
            page = desk.post(f"questions/{question.id}", answer=choice.answer, field=field, value=value, **form)
            assert page.status_code == 200, (question.text, words(page))
            register = desk.refresh()
            assert not [each for each in register.findings if "answer-" in each.code], (question.text, choice)
            is_open = question.id in {each.id for each in register.open_questions}
            leaves_the_damage = choice.answer == "value" and question.suspected
            assert is_open == (choice.answer == "hold" or leaves_the_damage), (question.text, choice)
            desk.post(f"questions/{question.id}/undo")
            desk.refresh()


def test_an_answer_for_one_conduit_leaves_the_question_for_the_others(desk):
    desk = desk(remarked("Ladder", "Ladder"))
    assert "You answered: damage, for C-2" in words(desk.answer("Ladder", "damage", conduit="c-2"))
    desk.answer("Ladder")
    assert desk.standings == {"C-1": "accept", "C-2": "replace"}
    assert desk.is_ready_but_for_groups()


def test_a_hold_waits_at_the_end_until_its_reviewer_answers_again(desk):
    desk = desk(remarked("Ladder"))
    desk.answer("Ladder", "hold")
    assert desk.standings == {"C-1": "hold"}
    other = Desk(desk.folder, "Sam")
    assert "still open" in words(other.get("questions"))
    assert "by Pat Lee" in words(other.get(f"questions/{other.question('Ladder').id}"))
    desk.answer("Ladder")
    assert desk.standings == {"C-1": "accept"}


@pytest.mark.parametrize("reason", ["=1+1", "007", "<r>x</r>", '"a", b; c', "_x000D_ 1/2", "Geprüft 検査 ✓", "#N/A x"])
def test_a_reason_reads_back_as_it_was_typed(desk, reason):
    desk = desk(remarked("Dusty", "Ladder"))
    desk.answer("Dusty", reason=reason)
    desk.answer("Ladder")
    desk.refresh()
    assert desk.question("Dusty").answers[0].reason == reason
    assert openpyxl.load_workbook(desk.folder / OWN).active["F2"].data_type == "s"


def test_two_desks_lose_nothing_and_the_harsher_answer_stands(desk):
    pat = desk(remarked("Dusty", "Ladder"))
    sam = Desk(pat.folder, "Sam")
    pat.answer("Dusty", "damage")
    sam.answer("Dusty")
    sam.answer("Ladder")
    pat.undo("Ladder")
    assert pat.standings == sam.standings == {"C-1": "replace", "C-2": "accept"}
    assert pat.is_ready_but_for_groups()


def test_one_name_at_several_desks_loses_nothing(tmp_path):
    entries = [Entry(f"R-{number:010}", "harmless", reviewed_by="Pat") for number in range(8)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda each: AnswersFile(tmp_path, "Pat").add([each]), entries))
    assert sorted(entry._replace(saved="") for entry in AnswersFile(tmp_path, "Pat").entries()) == entries


def test_a_workbook_that_a_person_has_saved_is_never_written_over(desk):
    desk = desk(remarked("Dusty", "Ladder"))
    desk.answer("Dusty")
    book = openpyxl.load_workbook(desk.folder / OWN)
    book.active["B2"] = "damage"
    book.save(desk.folder / OWN)
    saved = contents(desk.folder)[OWN]
    desk.answer("Ladder")
    assert contents(desk.folder)[OWN] == saved
    assert desk.standings == {"C-1": "replace", "C-2": "accept"}
    assert desk.is_ready_but_for_groups()


def test_an_answer_is_not_taken_while_its_file_is_open_in_excel(desk):
    desk = desk(remarked("Dusty", "Ladder"))
    desk.answer("Dusty")
    with locked(desk.folder / OWN, readable=True):
        assert "If it is open in Excel, close it" in words(desk.answer("Ladder"))
    (desk.folder / f"~${OWN}").touch()
    page = words(desk.answer("Ladder", reason="Kept for the next try"))
    assert f"Your answer was not saved. {OWN} is open in Excel" in page
    assert [each.text for each in desk.refresh().open_questions] == ["Ladder"]


def test_an_answer_to_a_question_that_has_gone_or_is_another_plants_is_not_saved(desk):
    desk = desk(remarked("Ladder"))
    assert "that question has gone" in words(desk.post("questions/R-0123456789", answer="harmless"))
    assert "about another folder" in words(desk.answer("Ladder", **{"for-folder": "elsewhere"}))
    assert OWN not in contents(desk.folder)
