"""Screens of like questions, and a second person's check."""

import shutil

import pytest
from site_reviewer import Reviewer

from at_the_desk import LONG, SHORT, Desk, contents, form_of, remarked, words
from pullby.engine.review.checking import count_checked
from support import TESTS
from writers import HEADINGS

SITE = TESTS / "plant" / "site"
LADDERS = [f"Ladder at el {number}" for number in range(700, 730)]


def with_initials(*texts):
    rows = [[f"1-PLC-{n}", *SHORT, text, "JRM" if n % 2 else "MAP"] for n, text in enumerate(texts * 3)]
    return {"list.csv": [[*HEADINGS, "Remarks", "Walked By"], *rows]}


@pytest.mark.parametrize(
    ("one", "other", "are_alike"),
    [
        ("Ladder at el 737, col A4", "LADDER AT EL. 692 COL T12", True),
        ("Ladder needed -JRM", "Ladder needed (MAP 10/18)", True),
        ("Ladder needed", "ladder needed, 3 March 2026, jrm", True),
        ("Runs beside 1-PLC-1", "Runs beside 2-V-77", True),
        ("Ladder needed", "Ladder needed -XYZ", False),
        ("Ladder needed", "Ladder neded", False),
        ("See map first", "See first", False),
        ("Box 3", "Box 3-kaputt", False),
        ("Box 3", "Box 3破損", False),
        ("IR > 2 Gohm", "IR < 2 Gohm", False),
        ("Jacket cut at 3 ft", "Jacket cut at 4 ft", False),
    ],
)
def test_remarks_share_a_batch_only_if_no_word_differs(desk, one, other, are_alike):
    desk = desk(with_initials(one, other))
    batches = {desk.register.batch_of(asked) for asked in desk.register.open_questions if asked.text in (one, other)}
    assert len(batches) == (1 if are_alike else 2)


def test_titles_share_a_batch_but_a_footnote_does_not(desk):
    desk = desk({"list.csv": [["Walkdown of May"], ["Crew North"], HEADINGS, ["C-1", *SHORT], [], ["Kabel kaputt"]]})
    batch_of = {asked.text: desk.register.batch_of(asked) for asked in desk.register.open_questions}
    assert batch_of["Walkdown of May"] == batch_of["Crew North"]
    assert list(batch_of.values()).count(batch_of["Crew North"]) == 2


def test_a_screen_answers_its_own_lines_and_undo_takes_them_all_back(desk):
    desk = desk(remarked(*LADDERS))
    assert "Ladder at el <mark>700</mark>" in desk.get("questions").text
    screen = desk.screen()
    damaged, left_out = screen[1]["question"][:2]
    lines = {f"answer-{damaged}": "damage", f"answer-{left_out}": "leave out"}
    page = desk.save(screen, answer="harmless", reason="Access only", **lines)
    assert len(form_of(page)[1]["question"]) == 5
    answers = {asked.id: asked.answers[0] for asked in desk.refresh().questions if asked.answers}
    assert answers.keys() == set(screen[1]["question"]) - {left_out}
    assert (answers[damaged].answer, answers.pop(damaged).reason) == ("damage", None)
    assert {(answer.answer, answer.reason) for answer in answers.values()} == {("harmless", "Access only")}
    assert "C-3" in words(desk.get("questions/answered"))

    assert "Your 24 answers are taken back" in words(desk.save(form_of(page, "undo")))
    assert list(contents(desk.folder)) == ["list.csv"]
    assert "was not taken back" in words(desk.save(form_of(page, "undo")))


def test_one_faulty_line_saves_nothing_and_keeps_what_was_typed(desk):
    desk = desk(remarked(*LADDERS[:3]))
    screen = desk.screen()
    page = desk.save(screen, answer="harmless", reason="Kept", **{f"answer-{screen[1]['question'][1]}": "value"})
    assert "Choose what the value is for" in words(page) and 'value="Kept"' in page.text
    assert "Choose an answer" in words(desk.save(screen))
    assert list(contents(desk.folder)) == ["list.csv"]


def test_an_older_page_neither_overwrites_an_answer_nor_signs_for_another_person(desk):
    desk = desk(remarked(*LADDERS[:3]))
    older = desk.screen()
    desk.answer(LADDERS[0], "damage")
    saved = contents(desk.folder)
    assert "You had answered there since" in words(desk.save(older, answer="harmless"))
    newer = desk.screen()
    desk.post("questions/name", name="Sam")
    assert "That page was for Pat Lee" in words(desk.save(newer, answer="harmless"))
    assert contents(desk.folder) == saved


def test_the_one_near_match_of_an_id_is_offered(desk):
    inspections = [["Conduit", "Pullby Damage"], ["VC1001", "No"], ["PM2002", "No"], ["ZZZ", "No"]]
    desk = desk({"list.csv": [HEADINGS, ["VC-1001", *SHORT], ["PM-2002", *SHORT]], "inspections.csv": inspections})
    page = desk.get("questions").text
    assert 'value="VC-1001"' in page and 'value="PM-2002"' in page


def test_a_checker_sees_the_milder_answers_first_and_agrees_or_differs(desk):
    files = remarked("Dusty", "Threads cut clean", "Jacket cut")
    files["list.csv"].append(["C-9", "V3", 2, "9O", 58, ""])
    pat = desk(files | {"more.csv": [HEADINGS, ["C-20", *LONG]]})
    pat.answer("Dusty")
    pat.answer("Threads cut clean", reason="Of the conduit")
    pat.answer("Jacket cut", reason="Misread")
    pat.answer("9O", "value", field="Length (feet)", value="9", reason="Taped")
    milder = count_checked(pat.refresh()).milder
    assert milder >= 2 and count_checked(pat.register).checked == 0
    assert "No answer is left for you to check" in words(pat.get("questions", check="yes"))

    sam, pages = Desk(pat.folder, "Sam"), []
    while form_of(page := sam.get("questions", check="yes")):
        pages.append(words(page))
        sam.save(form_of(page), answer="damage" if "Jacket cut" in pages[-1].split("Save the")[0] else "agree")
    assert ["made a conduit milder" in page for page in pages] == [True] * milder + [False] * (4 - milder)
    assert sam.standings == {"C-1": "accept", "C-2": "accept", "C-3": "replace", "C-9": "accept", "C-20": "replace"}
    assert count_checked(sam.register) == (milder - 1, milder - 1)
    assert form_of(Desk(pat.folder, "Kim").get("questions", check="yes")) is None


def review_at_the_desk(desk, reviewer):
    """How many screens it took. No screen has damage among other remarks."""
    screens = 0
    while screen := desk.screen() or (desk.refresh() and desk.screen()):
        register, typed, screens = desk.register, {"reason": "Looked"}, screens + 1
        names = screen[1].get("question") or [screen[0].rsplit("/", 1)[1]]
        given = [reviewer.answer_to(desk.sitting.snapshot.questions[name], register) for name in names]
        assert len({word == "damage" for word, _, _ in given}) == 1
        for name, cells in zip(names, given, strict=True):
            ending = f"-{name}" if len(names) > 1 else ""
            typed |= {field + ending: text for field, text in zip(("answer", "field", "value"), cells, strict=True)}
        assert desk.save(screen, **typed).status_code == 200
        if given[0][0] != "harmless" or desk.sitting.snapshot.questions[names[0]].kind != "remark":
            desk.refresh()
    return screens


def test_the_site_is_reviewed_in_few_screens_and_checked_with_no_change(tmp_path):
    reviewer = Reviewer(tmp_path / "plant", SITE / "profile.csv")
    reviewer.take_in(SITE / "month1")
    pat = Desk(reviewer.folder)
    assert review_at_the_desk(pat, reviewer) <= 100
    assert (pat.register.ready_to_sign, reviewer.wrong_standings(pat.register)) == (True, {})

    sam = Desk(shutil.copytree(reviewer.folder, tmp_path / "copy"), "Sam")
    while "made a conduit milder</span>" in (page := sam.get("questions", check="yes")).text:
        assert sam.save(form_of(page), answer="agree").status_code == 200
    assert (sam.refresh().ready_to_sign, reviewer.wrong_standings(sam.register)) == (True, {})
    milder, checked = count_checked(sam.register)
    assert milder == checked > 0
