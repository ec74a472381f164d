"""What may be signed, what is a draft, and what the screen tells a person to do next."""

import shlex
from pathlib import Path

import openpyxl
import pytest

from pullby.plant.records.archive import Verification
from pullby.plant.records.holding import Sealed, hold_page, hold_workbook
from pullby.plant.records.printed import read_page, read_workbook
from pullby.reports.writers.pasteable import command
from writers import HEADINGS, as_csv

OUT = Path("pullby-results")
LONG, SHORT = ["C1", 3, 2, 90, 58], ["C2", 3, 2, 9, 58]


def write(name, *rows):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(as_csv(rows))


def outputs(name="register"):
    page = (OUT / f"{name}.report.html").read_text(encoding="utf-8")
    return page, openpyxl.load_workbook(OUT / f"{name}.results.xlsx")


def all_text(book):
    return " ".join(f"{list(sheet.values)} {sheet.oddFooter}" for sheet in book)


@pytest.mark.parametrize(
    ("run", "row", "why"),
    [
        ("check", SHORT, "DRAFT: one file, checked with no review"),
        ("register", [*SHORT, "Ladder needed"], "DRAFT: TO REVIEW: 1 open question"),
        ("register", ["C2", 3, 2, None, 58], "DRAFT: INCOMPLETE: 1 on hold"),
    ],
)
def test_a_draft_says_why_on_every_page_and_has_no_sign_off(pullby, run, row, why):
    write("a.csv", [*HEADINGS, "Remarks"], LONG, row)
    pullby(run, "a.csv")
    page, book = outputs("a.csv" if run == "check" else "register")
    assert f'@top-center {{ content: "{why}"' in page
    assert all(why in sheet.oddHeader.center.text for sheet in book)
    assert "Approved by" not in page + all_text(book)


def test_a_list_that_is_ready_has_a_sign_off_and_prints_only_the_crews_columns(pullby):
    write("a.csv", HEADINGS, LONG, SHORT)
    pullby("register", "a.csv")
    page, book = outputs()
    front = dict(row for row in book["Page to sign"].values)
    assert "DRAFT" not in page + " ".join(str(sheet.oddHeader) for sheet in book)
    assert "Signature" in front["Approved by"]
    assert f"Fingerprint {front['Fingerprint']}." in page.partition('id="sign-off"')[2]
    assert front["Source file"].startswith("a.csv: 2 conduit rows.")
    sheet = book["Replacement list"]
    assert (sheet.print_area, sheet.column_dimensions["D"].hidden) == ("'Replacement list'!$A$1:$I$2", True)
    assert "Rules gave" not in page


def test_what_people_decided_is_printed_with_the_list(pullby):
    write("p/a.csv", [*HEADINGS, "Remarks"], LONG, SHORT, ["C3", 3, 2, 9, 58, "Kabel defekt"])
    write("p/b.csv", ["Conduit", "Decision"], ["C2", "Replace"])
    [question] = pullby("register", "p", "--format", "json").data["questions"]
    answer = [question["id"], "damage", "Seen", "QA", "2020-01-01"]
    write("p/c.csv", ["Question", "Answer", "Reason", "Reviewed By", "Reviewed On"], answer)
    record = pullby("register", "p", "--record")
    page, book = outputs()
    printed = page.partition('id="replacement-list"')[2].partition('<div class="reference">')[0]
    assert all(each in printed for each in ("Rules gave", "Engineering decisions", "Kabel defekt"))
    assert [row[0] for row in book["Other answers that decide"].values] == ["Conduits", "C3"]
    assert not book["Replacement list"].column_dimensions["D"].hidden
    assert record.exit_code == 0
    verified = pullby("verify", *OUT.rglob("*.zip"))
    assert (verified.exit_code, "no such column" in verified.stdout) == (0, False)


def test_people_see_paths_from_the_plants_folder_and_programs_as_given(pullby):
    write("the site/unit 1/a.csv", HEADINGS, LONG, ["C2", 3, 2, None, 58])
    said = pullby("register", "the site", "--verbose").stdout
    page, _ = outputs()
    questions = all_text(openpyxl.load_workbook(OUT / "register.questions.xlsx"))
    short, long = str(Path("unit 1/a.csv")), str(Path("the site/unit 1/a.csv"))
    assert all(short in each and long not in each for each in (said, page, questions.replace("\\\\", "\\")))
    assert "failed" not in page.partition('<script id="data"')[0]
    assert pullby("register", "the site", "--format", "json").data["findings"][0]["file"] == long


def test_a_suggested_command_runs_as_it_is(pullby):
    write("the site/a.csv", HEADINGS, LONG)
    said = pullby("register", "the site", "--out", "my results", "--basis", "elicited").stdout
    suggested = said.partition("To seal a record of it, run:")[2].strip()
    assert suggested == 'pullby register "the site" --basis elicited --out "my results" --record'
    assert pullby(*shlex.split(suggested)[1:]).exit_code == 0
    assert len(list(Path("my results").rglob("*.zip"))) == 1


def test_a_record_that_lies_outside_the_plant_is_named_until_it_is_copied_in(pullby):
    write("site/a.csv", HEADINGS, LONG)
    assert "Nothing was compared" not in pullby("register", "site", "--record").stdout
    assert "Nothing was compared" in pullby("register", "site").stdout
    Path("site/signed.record.zip").write_bytes((OUT / "register.record.zip").read_bytes())
    assert "Nothing was compared" not in pullby("register", "site").stdout


def test_unknown_headings_lead_to_the_command_that_drafts_a_profile(pullby):
    write("site/a.csv", ["RWY", "VL", "SZ", "LN", "PF"], LONG)
    assert f"pullby profile site {Path('site/profile.xlsx')}" in pullby("register", "site").stdout


@pytest.mark.parametrize("word", ["plain.csv", "two words", "R&D (1).csv", "50%;x"])
def test_a_name_in_a_command_stays_one_word(word):
    assert shlex.split(command("check", word)) == ["pullby", "check", word]


def test_a_voltage_that_is_no_level_is_no_rival_value(pullby):
    write("a.csv", HEADINGS, SHORT)
    write("b.csv", ["Cable", "Conduit", "Size", "Voltage", "Length"], ["K1", "C2", 2, 600, 9])
    result = pullby("register", "a.csv", "b.csv", "--format", "json")
    assert [each["conduit"] for each in result.data["conduits"]] == ["C2"]


def test_cells_with_one_code_and_two_remedies_are_two_causes(pullby):
    write("a.csv", HEADINGS, ["C1", 3, 2, None, 58], ["C2", 3, 2, None, 58], ["C3", 3, 2, 9, None])
    said = pullby("check", "a.csv").stdout
    assert [said.count(each) for each in ("(2) [value-missing]", "(1) [value-missing]", "What to do")] == [1, 1, 2]


def test_a_draft_is_sealed_only_without_to_sign_and_verify_then_says_what_it_is(pullby):
    write("a.csv", [*HEADINGS, "Remarks"], [*SHORT, "Ladder needed"])
    refused = pullby("register", "a.csv", "--to-sign", "--record")
    assert (refused.exit_code, "No record was sealed" in refused.stdout, list(OUT.rglob("*.zip"))) == (1, True, [])
    pullby("register", "a.csv", "--record")
    assert "record of a DRAFT" in pullby("verify", OUT / "register.record.zip").stdout


def test_a_hold_on_one_value_comes_with_its_field_and_the_answers_stay_out_of_a_drafted_profile(pullby):
    write("p/a.csv", HEADINGS, ["C1", 3, 2, "long", 58])
    pullby("register", "p")
    book = openpyxl.load_workbook(OUT / "register.questions.xlsx")
    row = dict(zip((cell.value for cell in book.active[5]), book.active[6], strict=True))
    for name, value in {"Answer": "value", "Value": 9, "Reason": "Taped", "Reviewed By": "QA"}.items():
        row[name].value = value
    row["Reviewed On"].value = "2020-01-01"
    book.save("p/answers.xlsx")
    assert pullby("register", "p", "--to-sign").exit_code == 0
    assert "answers.xlsx" not in pullby("profile", "p", "draft.xlsx").stderr
    assert "Reviewed By" not in all_text(openpyxl.load_workbook("draft.xlsx"))


def test_an_edited_total_in_the_sign_off_is_found(pullby):
    write("a.csv", HEADINGS, LONG)
    [conduit] = pullby("register", "a.csv", "--format", "json").data["conduits"]
    (page, book), sealed, found = outputs(), Sealed([conduit], is_register=True), Verification()
    hold_page("page", read_page(page.replace("below: 1 to", "below: 2 to").encode()), sealed, found)
    total = book["Page to sign"]["B4"]
    total.value = total.value.replace("1 still", "2 still")
    book.save("edited.xlsx")
    hold_workbook("workbook", read_workbook(Path("edited.xlsx").read_bytes()), sealed, found)
    assert [each.what for each in found.differences] == [
        "The total in its sign-off is not what the sealed decisions add up to.",
        "The total on its page to sign is not what the sealed decisions add up to.",
    ]


def answer_all(pullby, reviewer, *said):
    questions = pullby("register", "Unit & Co", "--format", "json").data["questions"]
    rows = [[question["id"], "Looked", reviewer, "2020-01-01", *said] for question in questions]
    headings = ["Question", "Reason", "Reviewed By", "Reviewed On", "Answer", "Field", "Value"]
    write(f"Unit & Co/{reviewer}.csv", headings, *rows)
    pullby("register", "Unit & Co")


def test_like_answers_are_printed_once_and_the_plant_is_named(pullby):
    write("Unit & Co/a.csv", HEADINGS, *([f"C{number}", 3, 2, None, 58] for number in range(3)))
    answer_all(pullby, "QA", "value", "Length (feet)", 9)
    page, book = outputs()
    printed = page.partition('id="made-milder-by-answers"')[2].partition("</section>")[0]
    assert [printed.count(text) for text in ("is empty", "Looked", "C0 = 9", "C1 = 9", "C2 = 9")] == [1] * 5
    assert book["Made milder by answers"].max_row == 4
    assert "<h1>Register of Unit &amp; Co</h1>" in page
    assert dict(row for row in book["Page to sign"].values)["Plant"] == "Unit & Co"


def test_page_1_counts_the_answers_that_a_second_person_has_checked(pullby):
    write("Unit & Co/a.csv", [*HEADINGS, "Remarks"], [*SHORT, "jacket cut"])
    for checked, reviewer in enumerate(("QA", "Checker")):
        answer_all(pullby, reviewer, "harmless", None, None)
        page, book = outputs()
        assert all(f"has checked {checked} of the 1 answer " in text for text in (page, all_text(book)))


def test_the_record_of_a_cable_with_a_work_order_of_its_own_verifies(pullby):
    write("p/a.csv", HEADINGS, LONG)
    write("p/b.csv", ["Cable", "Raceways"], ["K1", "C1"], ["K2", "C1"])
    write("p/c.csv", ["Cable", "Replaced On"], ["K1", "2020-01-01"])
    assert pullby("register", "p", "--record", "--format", "json").data["cables"][0]["own_causes"]
    assert pullby("verify", OUT / "register.record.zip").exit_code == 0


def test_a_damaged_conduit_is_marked_and_the_note_on_own_inspections_is_printed_once(pullby):
    write("a.csv", [*HEADINGS, "Pullby Damage"], LONG, SHORT, ["C3", 3, 2, 9, 58, "Yes"], ["C4", 3, 2, 9, 58, "Yes"])
    pullby("register", "a.csv")
    page, book = outputs()
    assert dict(row for row in book["Page to sign"].values)["Damaged"] == "C3, C4"
    rows = read_page(page.encode()).tables["Replacement list"]
    assert {row["Conduit"]: row["Damaged"] for row in rows} == {"C1": None, "C3": "DAMAGED", "C4": "DAMAGED"}
    printed = page.partition('id="source-files"')[2].partition("</section>")[0]
    assert printed.lower().count("own inspections") == 1
