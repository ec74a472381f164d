"""The manual holds: the tutorial's commands give what it says, and every link leads somewhere."""

import csv
import re
import shlex
import shutil
import subprocess
from collections import Counter
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import openpyxl
import pytest

from support import COMMAND, PROJECT

DOCS = PROJECT / "docs"
PAGES = [PROJECT / "README.md", *sorted(DOCS.rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
SAVING = re.compile(r"Save the workbook in the folder `plant` as `(.*?)`")


def text_of(page):
    return page.read_text(encoding="utf-8")


def table_rows(text, first_heading):
    """The rows of the first table that begins with that heading, each by its headings."""
    table = text[text.index(f"| {first_heading} |") :].partition("\n\n")[0]
    headings, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
    return [dict(zip(headings, row, strict=True)) for row in rows]


def fill_in(answer_to, saved_as):
    """Does what the reader does in Excel. Returns the texts of the questions."""
    book = openpyxl.load_workbook("pullby-results/register.questions.xlsx")
    rows = list(book.active.rows)
    top = next(at for at, row in enumerate(rows) if row[0].value == "Question")
    texts = []
    for row in rows[top + 1 :]:
        cells = {heading.value: cell for heading, cell in zip(rows[top], row, strict=True)}
        texts.append(cells["Text"].value)
        entries = {"Reviewed By": "A. Reader", "Reviewed On": "2026-11-20"} | answer_to(cells["Text"].value)
        for heading, value in entries.items():
            cells[heading].value = value or None
    book.save(saved_as)
    return texts


def answer_as_it_says(step, saved_as):
    """By the step's table, whose rows quote a part of a question. Returns how many questions each row answered."""
    answers = {row.pop("Question"): row for row in table_rows(step, "Question")}

    def row_for(text):
        return next((quoted for quoted in answers if quoted in text), "each of the other nine")

    return Counter(map(row_for, fill_in(lambda text: answers[row_for(text)], saved_as)))


def first_page_of_the_desk(arguments):
    with subprocess.Popen([*COMMAND, *arguments, "--no-browser"], stdout=subprocess.PIPE, text=True) as server:
        try:
            with build_opener(ProxyHandler({})).open(server.stdout.readline().strip()) as reply:
                return reply.read().decode()
        finally:
            server.kill()


def follow(pullby, text):
    """Runs each command, and finds each quoted line in what the commands before it printed."""
    printed = ""
    for language, block in BLOCK.findall(text):
        if language == "text":
            assert [line for line in block.splitlines() if line not in printed] == [], printed
            continue
        printed = ""
        for program, *arguments in map(shlex.split, block.splitlines()):
            assert program == "pullby"
            if arguments[0] == "open":
                assert "Files" in first_page_of_the_desk(arguments)
            else:
                result = pullby(*arguments)
                assert result.exit_code == 0, result.output
                printed += result.stdout


def standings(pullby, folder="plant"):
    return {row["conduit"]: row["standing"] for row in pullby("register", folder, "--format", "json").data["conduits"]}


def test_the_tutorial_takes_the_sample_plant_to_a_verified_record(pullby):
    opening, first_answers, groups, second_answers, signing = SAVING.split(text_of(DOCS / "tutorial.md"))
    follow(pullby, opening)
    unanswered = standings(pullby)
    assert sorted(answer_as_it_says(opening, f"plant/{first_answers}").values()) == [1, 1, 3, 9]
    follow(pullby, groups)
    answered = standings(pullby)
    changed = {name: (unanswered[name], now) for name, now in answered.items() if now != unanswered[name]}
    assert changed == {"SYN-103": ("replace", "accept"), "SYN-104": ("accept", "replace")}
    assert list(answer_as_it_says(groups, f"plant/{second_answers}").values()) == [1, 1]
    follow(pullby, signing)
    before, after = (Counter(plant.values())["replace"] for plant in (answered, standings(pullby)))
    assert f"from {before} conduits to {after}." in groups


def test_the_hold_on_the_page_about_the_review_is_settled_by_its_answer(pullby):
    pullby("sample", "plant", "--kind", "plant")
    shutil.move("plant/superseded/walkdown_first.xlsx", "plant")
    assert standings(pullby)["SYN-102"] == "hold"
    [answer] = table_rows(text_of(DOCS / "review.md"), "Answer | Field")
    fill_in(lambda text: answer if "90 ft" in text else {"Reviewed By": "", "Reviewed On": ""}, "plant/answers.xlsx")
    assert standings(pullby)["SYN-102"] == "accept"


def test_the_example_of_another_plant_gives_what_its_page_says(pullby):
    exporting, deriving = text_of(DOCS / "another-plant.md").split("In `mine/screening_constants.csv`")
    follow(pullby, exporting)
    [own] = table_rows(deriving, "voltage")
    constants = Path("mine/screening_constants.csv")
    rows = list(csv.DictReader(constants.read_text(encoding="utf-8-sig").splitlines()))
    for row in rows:
        if (row["voltage"], row["diameter_in"]) == (own["voltage"], own["diameter_in"]):
            row.update(own)
    with constants.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0] | own))
        writer.writeheader()
        writer.writerows(rows)
    follow(pullby, deriving)


def test_the_readme_says_what_its_first_command_gives(pullby):
    readme = text_of(PROJECT / "README.md")
    command, folder = BLOCK.search(readme)[2].split("/pullby ")[1].split()
    result = pullby(command, PROJECT / folder, "--format", "json")
    summary = result.data["summary"]
    counts = f"{summary['standing']['replace']} of the {summary['conduits']} conduits to replace"
    assert (result.exit_code, f"{counts}, and {summary['open_questions']} questions" in readme) == (0, True)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", text_of(page)), re.MULTILINE)
    shown = (re.sub(r"\]\(.*?\)", "", heading) for heading in headings)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in shown}


def leads_somewhere(link, page):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", [*PAGES, PROJECT / "CONTRIBUTING.md"], ids=lambda page: page.name)
def test_every_relative_link_and_anchor_resolves(page):
    links = re.findall(r"\]\((?!\w+:)([^)\s]+)\)", BLOCK.sub("", text_of(page)))
    assert [link for link in links if not leads_somewhere(link, page)] == []


def test_the_readme_leads_to_every_page():
    readme = text_of(PROJECT / "README.md")
    assert [page.name for page in DOCS.glob("*.md") if f"(docs/{page.name}" not in readme] == []
