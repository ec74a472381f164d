"""Takes the pictures of the README and the manual: python docs/take_pictures.py

It needs the test libraries, Chromium, and pdftoppm from Poppler.
"""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

PICTURES = Path(__file__).resolve().with_name("pictures")
PULLBY = [sys.executable, "-m", "pullby"]
HARSH = {"Rope sawed": "damage", "The study accepts": "replace"}  # the others get their first choice
SITE = Path(__file__).resolve().parents[1] / "tests" / "plant" / "site"


@contextmanager
def desk_on(plant: Path, page: Page) -> Iterator[None]:
    command = [*PULLBY, "open", plant.name, "--no-browser"]
    with subprocess.Popen(command, cwd=plant.parent, stdout=subprocess.PIPE, text=True) as desk:
        try:
            assert desk.stdout
            page.goto(desk.stdout.readline().strip())
            page.get_by_role("link", name="Next:").wait_for()
            yield
        finally:
            desk.kill()


def start_the_review(page: Page) -> None:
    page.get_by_role("link", name="Questions").first.click()
    page.get_by_label("Your name").fill("A. Sample")
    page.get_by_role("button", name="Start").click()


def answer_the_questions(page: Page) -> None:
    start_the_review(page)
    while page.wait_for_selector(".answering, #go-on").get_attribute("id") != "go-on":
        text = page.locator(".text, .words").first.inner_text()
        answer = next((word for start, word in HARSH.items() if text.startswith(start)), None)
        if answer == "damage":
            page.screenshot(path=PICTURES / "tutorial-question.png")
        page.locator(f"[name=answer][value={answer}]" if answer else "[name=answer]").first.check()
        page.locator("[name=reason]").fill("These are the conduit's threads" if text == "Threads cut clean" else "")
        with page.expect_navigation():
            page.keyboard.press("Enter")
        assert not page.locator("#complaint").count(), text
    page.get_by_text("Every question is answered").wait_for()


def show_the_site(page: Page, folder: Path) -> None:
    plant = shutil.copytree(SITE / "month1" / "plant", folder / "site")
    with desk_on(plant, page):
        page.screenshot(path=PICTURES / "desk-files.png")
        page.get_by_role("link", name="Next:").click()
        page.wait_for_load_state()
        page.screenshot(path=PICTURES / "desk-meanings.png")
    shutil.copy(SITE / "profile.csv", plant)
    with desk_on(plant, page):
        start_the_review(page)
        while page.wait_for_selector(".answering") and not page.locator("#batch:has-text('cables look good')").count():
            with page.expect_navigation():
                page.get_by_role("link", name="Skip for now").click()
        page.screenshot(path=PICTURES / "desk-question.png", full_page=True)


def follow_the_tutorial(page: Page, folder: Path) -> None:
    page.screenshot(path=PICTURES / "tutorial-files.png")
    answer_the_questions(page)
    page.get_by_role("link", name="The list").first.click()
    page.get_by_role("link", name="SYN-101").click()
    page.locator(".story").wait_for()
    page.screenshot(path=PICTURES / "tutorial-conduit.png")
    page.get_by_role("navigation").get_by_role("link", name="Sign").click()
    with page.expect_popup() as popup:
        page.get_by_role("link", name="Open the list to print").click()
    popup.value.wait_for_load_state()
    popup.value.pdf(path=folder / "list.pdf", prefer_css_page_size=True)
    picture = PICTURES / "tutorial-page-to-sign"
    subprocess.run(["pdftoppm", "-png", "-singlefile", "-r", "90", folder / "list.pdf", picture], check=True)
    page.get_by_role("button", name="Seal the record").click()
    page.get_by_text("is sealed in").wait_for()


if __name__ == "__main__":
    with TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1200, "height": 700})
        subprocess.run([*PULLBY, "sample", "plant", "--kind", "plant"], cwd=folder, check=True)
        subprocess.run([*PULLBY, "register", "plant"], cwd=folder, check=True)
        page.goto((folder / "pullby-results" / "register.report.html").as_uri())
        page.screenshot(path=PICTURES / "results-page.png")
        with desk_on(folder / "plant", page):
            follow_the_tutorial(page, folder)
        show_the_site(page, folder)
