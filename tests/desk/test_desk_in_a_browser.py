"""The real command and a real browser, at 1366 by 768. With DESK_PICTURES set to a folder, each screen is saved."""

import os
import re
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from at_the_desk import LONG, contents, remarked, write_plant
from support import COMMAND
from writers import HEADINGS, as_csv

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "chrome"))), None)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium or Chrome on the PATH")
PATIENCE = 90_000  # milliseconds, for a busy machine
PLANT = {
    "export.csv": [
        ["RACEWAY_ID", "SVC_LVL", "TRADE_SZ", "LEN_DSGN", "FILL_PCT", "REMARKS"],
        ["C-1", "CTL", 2, 9, 58, "Jacket cut"],
        ["C-2", "CTL", 2, 9, 58, "Threads cut clean"],
        ["C-3", "CTL", 2, 9, 58, "Kabel kaputt"],
        ["C-4", "CTL", 2, 9, 58, "Ladder"],
        ["C-5", "CTL", 2, "9O", 58, ""],
        ["C-6", "MVP", 2, 9, 58, ""],
    ],
    "cables.csv": [["Cable", "Raceways"], ["K-1", "C-1;C-2"], ["K-2", "C-3;C-5"]],
}
MEANINGS = {
    "SVC_LVL": "Voltage Level",
    "LEN_DSGN": "Length (feet)",
    "CTL under SVC_LVL": "V3",
    "MVP under SVC_LVL": "V5",
}
STANDINGS = {"C-1": "replace", "C-2": "accept", "C-3": "replace", "C-4": "accept", "C-5": "replace", "C-6": "exempt"}


@pytest.fixture
def page():
    """A script error, a breach of the content security policy or a request to another host fails the test."""
    trouble = []
    with sync_playwright() as playwright:
        context = playwright.chromium.launch(executable_path=CHROMIUM).new_context(
            viewport={"width": 1366, "height": 768}
        )
        context.set_default_timeout(PATIENCE)
        context.on("weberror", lambda error: trouble.append(error.error))
        context.on("console", lambda said: "Content Security Policy" in said.text and trouble.append(said.text))
        context.on("request", lambda each: each.url.startswith("http://127.0.0.1:") or trouble.append(each.url))
        yield context.new_page()
    assert trouble == []


@contextmanager
def running(page, *arguments):
    """The server ends by being killed."""
    command = [*COMMAND, "open", *arguments, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().strip()
            assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{32}/", address)
            page.goto(address)
            yield
        finally:
            server.kill()


def look(page, name):
    violations = Axe().run(page).response["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == [], name
    assert page.evaluate("document.documentElement.scrollWidth") <= 1366
    if folder := os.environ.get("DESK_PICTURES"):
        page.screenshot(path=Path(folder, f"desk-{name}.png"))


def tab_to(page, target):
    target.wait_for()
    for _ in range(100):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"Tab does not reach {target}")


def press(page, key):
    with page.expect_navigation():
        page.keyboard.press(key)


def choose(page, key):
    """Keys rest for a moment on a new page."""
    page.wait_for_function("() => performance.now() > restsUntil")
    page.keyboard.press(key)


def act(page, key):
    with page.expect_navigation():
        choose(page, key)


def follow(page, role, name):
    tab_to(page, page.get_by_role(role, name=name).first)
    press(page, "Enter")


def type_where_the_cursor_is(page, text):
    page.wait_for_selector("input:focus")
    page.keyboard.type(text)


def choose_meanings(page):
    for label in MEANINGS:
        drop_down = page.get_by_label(label, exact=True)
        tab_to(page, drop_down)
        page.keyboard.type(MEANINGS[label])
        assert drop_down.input_value() == MEANINGS[label]


def start_the_review(page):
    follow(page, "link", "Next: Answer the questions")
    type_where_the_cursor_is(page, "Pat Lee")
    press(page, "Enter")


def answer_truthfully(page):
    text = page.inner_text(".text")
    if "9O" in text:
        choose(page, "v")
        look(page, "value")
        type_where_the_cursor_is(page, "90")
        press(page, "Enter")
        assert "needs a Reason" in page.inner_text("#complaint")
    else:
        choose(page, "d" if text in ("Jacket cut", "Kabel kaputt") else "h")
    type_where_the_cursor_is(page, "Checked")
    press(page, "Enter")


def test_the_whole_job_by_keyboard_with_the_server_killed_midway(page, pullby, home):
    folder = write_plant(home / "Documents" / "plant", PLANT)
    before = contents(folder)
    with running(page):
        look(page, "choose")
        follow(page, "link", "plant")
        follow(page, "button", "Open this folder")
        follow(page, "link", "Next: Say what the headings mean")
        choose_meanings(page)
        look(page, "meanings")
        follow(page, "button", "Save the meanings")
        page.wait_for_selector("text=Next: Answer the questions")
        look(page, "files")
        start_the_review(page)
        first, left = page.inner_text(".text"), int(page.inner_text("#left"))
        choose(page, "l")
        press(page, "Enter")
        act(page, "u")
        assert (page.inner_text(".text"), int(page.inner_text("#left"))) == (first, left)
        choose(page, "v")
        page.keyboard.press("Escape")
        answer_truthfully(page)
        look(page, "question")
        answer_truthfully(page)
        waiting = page.inner_text(".text")
    page.wait_for_selector("text=The desk has stopped")

    with running(page, folder):
        start_the_review(page)
        assert page.inner_text(".text") == waiting
        while page.wait_for_selector("#question, #go-on").get_attribute("id") == "question":
            answer_truthfully(page)
        look(page, "reviewed")
        follow(page, "link", "Your answers")
        look(page, "answered")
        follow(page, "link", "Evidence")
        look(page, "evidence")
        follow(page, "link", "The list")
        look(page, "list")
        conduit = "C-1"
        type_where_the_cursor_is(page, conduit.lower())
        press(page, "Enter")
        follow(page, "link", conduit)
        assert "replace" in page.inner_text("h1")
        look(page, "conduit")
        tab_to(page, page.locator("p:has-text('Its cables') a").first)
        press(page, "Enter")
        assert conduit in page.inner_text(".story")
        look(page, "cable")
        follow(page, "link", "Sign")
        fingerprint = page.inner_text("#fingerprint")
        look(page, "sign")
        follow(page, "button", "Seal the record")
        assert "is sealed in" in page.inner_text("main")
        tab_to(page, page.locator("#print"))
        with page.expect_popup() as opened:
            page.keyboard.press("Enter")
        expect(opened.value.locator("body")).to_contain_text(fingerprint, timeout=PATIENCE)

    made = pullby("register", folder, "--to-sign", "--format", "json")
    assert (made.exit_code, made.data["provenance"]["fingerprint"]) == (0, fingerprint)
    assert {each["conduit"]: each["standing"] for each in made.data["conduits"]} == STANDINGS
    assert pullby("verify", folder / "pullby-results" / "register.record.zip").exit_code == 0
    assert before.items() <= contents(folder).items()


def test_files_show_up_by_themselves_and_no_key_answers_unseen(page, tmp_path):
    folder = write_plant(tmp_path / "plant", remarked("Dusty", "Ladder 1", "Ladder 2", "Scaffold"))
    with running(page, folder):
        page.wait_for_selector("#files >> text=list.csv")
        write_plant(folder, {"copied.csv": [HEADINGS, ["A-1", *LONG]]})
        page.wait_for_selector("#files >> text=copied.csv")
        dropped = page.evaluate_handle(
            "text => { const all = new DataTransfer(); all.items.add(new File([text], 'dropped.csv')); return all; }",
            as_csv([HEADINGS, ["B-1", *LONG]]).decode(),
        )
        page.dispatch_event("body", "drop", {"dataTransfer": dropped})
        page.wait_for_selector("#files >> text=dropped.csv")
        assert "2 conduits to replace" in page.inner_text("#totals")

        follow(page, "link", "Next: Answer the questions")
        look(page, "name")
        type_where_the_cursor_is(page, "Dahl")
        press(page, "Enter")
        choose(page, "h")
        press(page, "Enter")
        page.keyboard.type("checked, he had held dust")  # meant for the page before
        assert page.locator(".choices :checked").count() == 0
        look(page, "batch")
        choose(page, "h")
        type_where_the_cursor_is(page, "hdlp")
        with page.expect_navigation():
            page.get_by_role("button", name="Save the answers").dblclick()
        assert (page.inner_text(".text"), page.inner_text("#left")) == ("Scaffold", "1")
        page.go_back()
        assert page.locator(".choices :checked").count() == 0

        follow(page, "link", "Dahl")
        page.fill("#name", "Sam")
        press(page, "Enter")
        follow(page, "link", "Check others' answers")
        page.wait_for_function("() => !document.querySelector('.doing')")
        page.reload()
        look(page, "check")
        choose(page, "a")
        press(page, "Enter")
        assert "by Dahl" in page.inner_text("#batch") and page.inner_text("#left") == "2"
