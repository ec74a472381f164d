"""Four files of the synthetic site, from no profile to next month's files, by keyboard."""

from playwright.sync_api import expect
from test_desk_in_a_browser import PATIENCE, follow, look, page, pytestmark, running  # noqa: F401

from at_the_desk import write_plant
from support import TESTS

SITE = TESTS / "plant" / "site"
GOVERNS = "Length (feet) governs"
# By file in the order shown, what the guesses leave to a person.
CHOICES = [
    ("Raceway_Export", {"BLDG": "Location", "PULLBY_IND": "Pullby Occurred", "UNK under PULLBY_IND": "empty"}),
    ("WD_crewB", {"As-Built Lgth": GOVERNS}),
    ("Maximo", {"LOCATION": "Conduit", "WMATL under STATUS": "open", "WSCH under STATUS": "open"}),
    ("Cable_Schedule", {"TR-* under ROUTE": "not a conduit"}),
]


def files_of(month):
    return [path for name, _ in CHOICES for path in (SITE / month / "plant").glob(f"{name}*")]


def choose(page, label, means):  # noqa: F811
    drop_down = page.get_by_label(label, exact=True)
    drop_down.focus()
    page.keyboard.press("Home")
    for _ in range(
        drop_down.locator("option").evaluate_all("(all, means) => all.findIndex(o => o.value === means)", means)
    ):
        page.keyboard.press("ArrowDown")
    assert drop_down.input_value() == means


def test_a_site_is_explained_file_by_file_and_next_month_s_files_replace_it(page, tmp_path):  # noqa: F811
    folder = write_plant(tmp_path / "plant", {path.name: path.read_bytes() for path in files_of("month1")})
    with running(page, folder):
        follow(page, "link", "Next: Say what the headings mean")
        for name, choices in CHOICES:
            assert name in page.inner_text("h1")
            if name == "Maximo":
                look(page, "meanings-of-work-orders")
            for label, means in choices.items():
                choose(page, label, means)
            page.get_by_text("Add a code that is not shown").focus()
            follow(page, "button", "Save the meanings")
        page.wait_for_selector("text=Next: Answer the questions")
        assert "not read" not in page.inner_text("#files")

        with page.expect_navigation():
            page.set_input_files("#chosen", files_of("month2"))
        offers = page.locator("button.first[name=offer]")
        expect(offers).to_have_count(3, timeout=PATIENCE)
        look(page, "next-month")
        for left in range(3, 0, -1):
            expect(offers).to_have_count(left, timeout=PATIENCE)
            follow(page, "button", "replaces")
        page.wait_for_selector("text=Next: Answer the questions")
    newest = {path.read_bytes() for path in files_of("month2")}
    assert {path.read_bytes() for path in folder.glob("[!.]*.*") if path.name != "profile.xlsx"} == newest
