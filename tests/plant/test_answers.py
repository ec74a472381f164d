"""What answers do, and that none is lost."""

import csv
import shutil
from pathlib import Path

import openpyxl
import pytest

from reviewing import COLUMNS, LONG, SHORT, answer, answers, asked, open_in, remarked
from writers import HEADINGS, as_csv

SYNTHETIC = Path(__file__).parent / "synthetic"
CONFLICT = {"a": [HEADINGS, ["C-1", *SHORT]], "b": [["Conduit", "Length"], ["C-1", 90]]}
WORK = {"work": [["Conduit", "Work Order", "Replaced On"], ["C-1", "WO-1", "2026-03-01"]]}


@pytest.fixture
def answering(plant):
    """Gives each set of answer's options to the folder's first question."""

    def made(files, *given):
        question = next(each for each in open_in(plant(files)) if each["kind"] != "work")
        return plant(files | answers(*(answer(question, **each) for each in given)))

    return made


def outcome(made):
    return list(made["standings"].values()), made["summary"]["ready_to_sign"]


@pytest.mark.parametrize(
    ("given", "standings", "ready"),
    [
        ([{"reason": None}], ["accept", "accept"], True),
        ([{"word": "damage"}], ["replace", "replace"], True),
        ([{"word": "hold"}], ["hold", "hold"], False),
        ([{"word": "value", "field": "Length (m)", "value": 30}], ["replace", "replace"], True),
        ([{"word": "damage", "conduit": "c-2"}], ["accept", "replace"], False),
        ([{"word": "damage", "conduit": "C-2"}, {}], ["accept", "replace"], True),
        ([{}, {"word": "hold"}, {"conduit": "C-1"}], ["hold", "hold"], False),
        ([{"word": "value", "field": "length_ft", "value": each} for each in (8, 90, 7)], ["replace"] * 2, True),
    ],
)
def test_each_answer_to_a_remark(answering, given, standings, ready):
    assert outcome(answering(remarked("siehe Foto", "Siehe Foto"), *given)) == (standings, ready)


def test_harmless_clears_a_doubt_only_with_a_reason_and_is_then_listed(answering):
    files = remarked("Threads cut clean")
    made = answering(files, {"reason": None})
    [fault] = (each for each in made["findings"] if each["code"] == "answer-faulty")
    assert (outcome(made), fault["cell"]) == ((["hold"], False), "F2")
    made = answering(files, {"reason": "The conduit's threads"})
    assert outcome(made) == (["accept"], True)
    assert [(each["conduit"], each["reviewed_by"], each["reason"]) for each in made["eased"]] == [
        ("C-1", "QA", "The conduit's threads")
    ]
    page = Path("pullby-results/register.report.html").read_text(encoding="utf-8")
    assert "conduit&#39;s threads" in page.partition('<div class="reference">')[0]


@pytest.mark.parametrize("given", [{}, {"word": "value", "field": "Pullby Damage", "value": "No"}])
def test_no_answer_clears_recorded_damage(plant, given):
    files = remarked("Jacket cut")
    [question] = plant(files)["questions"]
    seen = {"seen": [["Conduit", "Pullby Damage"], ["C-1", "Yes"]]}
    assert outcome(plant(files | seen | answers(answer(question, **given)))) == (["replace"], True)


@pytest.mark.parametrize(("walked_on", "standing"), [("2026-01-05", "replaced"), ("2026-06-14", "replace")])
def test_damage_is_as_of_the_remark_and_not_of_the_review(plant, walked_on, standing):
    walked = [["Conduit", "Length", "Date", "Remarks"], ["C-1", 90, walked_on, "Kabel kaputt"]]
    listed = {"list": [HEADINGS, ["C-1", *SHORT]], "walkdown": [walked[0], ["C-1", 9, *walked[1][2:]]]}
    remark = next(each for each in plant(listed)["questions"] if each["kind"] == "remark")
    made = plant({"list": [HEADINGS, ["C-1", *LONG]], "walkdown": walked, **WORK} | answers(answer(remark, "damage")))
    assert made["standings"] == {"C-1": standing}


@pytest.mark.parametrize(("word", "standing"), [("harmless", "replaced"), ("damage", "replace"), ("hold", "hold")])
@pytest.mark.parametrize("remark", ["nur die Hälfte", "Planned outage work"])
def test_what_is_said_beside_a_work_order(answering, remark, word, standing):
    work = [[*WORK["work"][0], "Remarks"], [*WORK["work"][1], remark]]
    made = answering({"list": [HEADINGS, ["C-1", *LONG]], "work": work}, {"word": word})
    is_still_planned = remark.startswith("Planned") and word == "hold"
    assert made["standings"] == {"C-1": "replace" if is_still_planned else standing}


def test_a_justification_is_asked(plant):
    headings = ["Conduit", "Decision", "Group", "Justification", "Approved By", "Approved On"]
    decided = [headings, ["C-1", "accept", "K", "Straight run", "QA", "2026-01-05"]]
    made = plant({"list": [HEADINGS, ["C-1", *LONG]], "decided": decided})
    assert asked(made) == [("remark", "Straight run"), ("column", "Approved By")]


@pytest.mark.parametrize(
    ("files", "given", "standing"),
    [
        (CONFLICT, {"word": "value", "field": "length_ft", "value": 9}, "accept"),
        (CONFLICT, {"word": "value", "field": "Length (feet)", "value": 90}, "replace"),
        (CONFLICT, {"word": "damage"}, "replace"),
        ({"a": [HEADINGS, ["C-1", "V3", 2, "9O", 58]]}, {"word": "value", "field": "length_ft", "value": 9}, "accept"),
        ({"a": [HEADINGS, ["C-1", "V3", 2, None, 58]]}, {"word": "damage"}, "replace"),
        ({"a": [HEADINGS, ["C-1", "V3", 7, 9, 58]]}, {"word": "value", "field": "diameter_in", "value": 2}, "accept"),
        (
            {"a": [HEADINGS[:4], ["C-1", "V3", 2, 9]], "b": [HEADINGS[::4], ["C-1", None]]},
            {"word": "value", "field": "Percent Fill", "value": "58%"},
            "accept",
        ),
        ({"a": [[*HEADINGS, "Pullby Damage"], ["C-1", *SHORT, "see log"]]}, {}, "accept"),
        ({"a": CONFLICT["a"], "b": [["Conduit", "Length"], ["C-1", "9O"]]}, {}, "accept"),
        ({"a": [[*HEADINGS, "Total Bend"], ["C-1", "V3", 2, 100, 20, 900]]}, {}, "accept"),
        ({"a": [HEADINGS, ["C-1", *SHORT], ["C-1", "V3", 2, 8, 58]]}, {}, "accept"),
        ({"a": [HEADINGS, ["C-1", "V3", 2, 0.2, 58]]}, {}, "accept"),
    ],
)
def test_an_answer_settles_a_hold_with_no_file_edited(plant, files, given, standing):
    rows = []
    for _ in range(3):
        made = plant(files | answers(*rows))
        rows += [answer(each, **given) for each in open_in(made)]
    assert (outcome(made), made["summary"]["errors"], made["lapsed_answers"]) == (([standing], True), 0, [])


def test_harmless_does_not_say_which_value_is_right(answering):
    made = answering(CONFLICT, {})
    assert (outcome(made), "answer-faulty" in made["codes"]) == ((["hold"], False), True)


def test_an_answer_lapses_when_the_values_in_conflict_change(plant):
    [question] = plant(CONFLICT)["questions"]
    given = answers(answer(question, "value", "length_ft", 9))
    made = plant(CONFLICT | {"b": [["Conduit", "Length"], ["C-1", 95]]} | given)
    assert (outcome(made), [each["question"] for each in made["lapsed_answers"]]) == (
        (["hold"], False),
        [question["id"]],
    )


def test_damage_that_lapses_is_a_warning(plant):
    [question] = plant(remarked("kaputt"))["questions"]
    assert plant(remarked(None) | answers(answer(question, "damage")))["codes"] == {"harsh-answer-lapsed"}


def test_a_file_is_set_aside_until_its_bytes_change(plant):
    files = remarked(None) | {"notes.pdf": b"%PDF-1.4 one"}
    made = plant(files)
    assert (made["exit_code"], asked(made)) == (2, [("file", "notes.pdf")])
    given = answers(answer(made["questions"][0], reason=None))
    made = plant(files | given, "--to-sign")
    assert (made["exit_code"], outcome(made)) == (0, (["accept"], True))
    assert asked(plant(files | given | {"notes.pdf": b"%PDF-1.4 two"})) == [("file", "notes.pdf")]


@pytest.mark.parametrize(
    ("damage", "given", "standing", "ready"),
    [
        ("No", {}, "accept", True),
        ("Yes", {}, "accept", False),
        ("Yes", {"word": "value", "field": "Conduit", "value": "C-1"}, "replace", True),
    ],
)
def test_a_row_that_matches_no_conduit_is_set_aside_or_given_its_id(answering, damage, given, standing, ready):
    files = remarked(None) | {"seen": [["Conduit", "Pullby Damage"], ["X-99", damage]]}
    assert outcome(answering(files, given)) == ([standing], ready)


def test_damage_in_text_that_reaches_no_conduit_must_name_one(answering):
    files = {"list": [["Das erste Kabel ist kaputt"], [], HEADINGS, ["C-1", *SHORT], ["C-2", *SHORT]]}
    assert "answer-faulty" in answering(files, {"word": "damage"})["codes"]
    assert outcome(answering(files, {"word": "damage", "conduit": "C-1"})) == (["replace", "accept"], True)


@pytest.mark.parametrize(
    ("faulty", "cell"),
    [
        ({"word": "fine"}, "B3"),
        ({"by": None}, "G3"),
        ({"on": "soon"}, "H3"),
        ({"conduit": "C-9"}, "E3"),
        ({"word": "value", "field": "colour", "value": 1}, "C3"),
        ({"word": "value", "field": "Percent Fill", "value": 140}, "D3"),
        ({"word": "value", "field": "Percent Fill", "value": 40, "reason": "TBD"}, "F3"),
    ],
)
def test_a_faulty_answer_is_an_error_with_its_cell_and_the_others_count(plant, faulty, cell):
    first, second = plant(remarked("eins", "zwei"))["questions"]
    made = plant(remarked("eins", "zwei") | answers(answer(first, "damage"), answer(second, **faulty)))
    [error] = (each for each in made["findings"] if each["severity"] == "error")
    assert (error["code"], Path(error["file"]).name, error["cell"]) == ("answer-faulty", "answers.csv", cell)
    assert (outcome(made), asked(made)) == ((["replace", "accept"], False), [("remark", "zwei")])


def test_several_reviewers_files_join(plant):
    first, second = plant(remarked("eins", "zwei"))["questions"]
    files = {"one": [COLUMNS, answer(first), answer(second)], "other": [COLUMNS, answer(second, "damage", by="QC")]}
    assert outcome(plant(remarked("eins", "zwei") | files)) == (["accept", "replace"], True)


def type_answers(path):
    book = openpyxl.load_workbook(path)
    rows = list(book.active.iter_rows())
    [top] = (row for row in rows if row[0].value == "Question")
    columns = {cell.value: cell.column for cell in top}
    assert set(COLUMNS) <= columns.keys()
    for row in range(top[0].row + 1, len(rows) + 1):
        assert book.active.cell(row, columns["Answer"]).value is None
        for title, value in (("Answer", "harmless"), ("Reviewed By", "QA"), ("Reviewed On", "2026-12-01")):
            book.active.cell(row, columns[title], value)
    book.save(path)
    return Path(path).read_bytes()


def test_a_questions_workbook_that_is_typed_in_is_kept_and_counts_in_the_folder(plant, pullby):
    plant(remarked("=1+1", "<r>x</r>"))
    typed = type_answers(path := Path("pullby-results/register.questions.xlsx"))
    result = pullby("register", "plant", "--to-sign")
    assert (path.read_bytes(), result.exit_code, "has been typed in, and is kept" in result.stdout) == (typed, 1, True)
    shutil.move(path, "plant")
    result = pullby("register", "plant", "--to-sign", "--record")
    assert (result.exit_code, "READY TO SIGN" in result.stdout) == (0, True)
    assert [each.name for each in Path("pullby-results").glob("*questions*")] == ["register.questions.xlsx"]
    assert pullby("verify", "pullby-results/register.record.zip").exit_code == 0


def test_watch_takes_up_answers_where_they_are_typed(plant, pullby):
    plant(remarked("Fresh paint"))
    for verdict in ("TO REVIEW", "READY TO SIGN"):
        assert pullby("watch", "plant", "--once", "--settle", 0).exit_code == 0
        assert verdict in Path("plant/pullby-results/index.html").read_text(encoding="utf-8")
        if verdict == "TO REVIEW":
            type_answers("plant/pullby-results/register.questions.xlsx")


def test_watch_does_not_say_that_a_superseded_file_was_joined(pullby):
    Path("drop/superseded").mkdir(parents=True)
    Path("drop/superseded/old.csv").write_text("Conduit,Pullby Damage\nC-1,No\n")
    said = pullby("watch", "drop", "--once", "--settle", 0).output
    assert "It is superseded" in said and "Joined" not in said


def test_explain_and_compare_show_what_an_answer_did(plant, pullby):
    [question] = plant(CONFLICT)["questions"]
    shutil.copytree("plant", "before")
    assert question["id"] in pullby("explain", "plant", "--conduit", "C-1").stdout
    plant(CONFLICT | answers(answer(question, "value", "length_ft", 9, reason="Taped twice")))
    assert "Taped twice" in pullby("explain", "plant", "--conduit", "C-1").stdout
    [change] = pullby("compare", "before", "plant", "--format", "json").data["changes"]
    assert (change["effect"], "Taped twice" in change["fields"]["answered"]["after"]) == ("milder", True)


def truth(name):
    return list(csv.DictReader((SYNTHETIC / f"truth_{name}.csv").read_text(encoding="utf-8").splitlines()))


def test_the_synthetic_plant_goes_from_its_untouched_folder_to_ready_to_sign(pullby):
    shutil.copytree(SYNTHETIC / "plant", "plant")
    damage = {each["text"] for each in truth("remarks") if each["label"] == "damage"}
    rows = []
    for _ in range(3):
        questions = pullby("register", "plant", "--format", "json").data["questions"]
        for each in (each for each in questions if each["open"]):
            rows.append(answer(each, "damage" if each["text"] in damage else each["choices"][0]["answer"]))
        Path("plant/answers.csv").write_bytes(as_csv([COLUMNS, *rows]))
    result = pullby("register", "plant", "--to-sign", "--format", "json")
    assert (result.exit_code, len(questions) <= 100) == (0, True)
    standings = {each["conduit"]: each["standing"].replace("exempt", "accept") for each in result.data["conduits"]}
    wrong = [each for each in truth("conduits") if standings[each["conduit"]] != each["standing"]]
    assert {each["why"] for each in wrong} <= {"understated-fill"}


def test_a_value_eases_no_conduit_that_the_reviewer_did_not_see(plant):
    files = remarked("see walkdown")
    given = answers(answer(plant(files)["questions"][0], "value", "length_ft", 8))
    files["list"].append(["C-2", *LONG, "see walkdown"])
    assert outcome(plant(files | given)) == (["accept", "replace"], True)


def test_a_file_that_is_refused_may_tell_of_damage(answering):
    files = remarked(None) | {"readme.txt": b"C-1 Mantel gerissen"}
    assert outcome(answering(files, {"word": "damage", "conduit": "C-1"})) == (["replace"], True)
