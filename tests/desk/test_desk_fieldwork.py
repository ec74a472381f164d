"""The desk gives out the sheets for the field."""

import io

import openpyxl

from at_the_desk import LONG, contents
from writers import HEADINGS


def test_the_sheets_are_offered_under_evidence_and_sign_and_nothing_is_written(desk, tmp_path):
    desk = desk({"list.csv": [HEADINGS, ["C-1", *LONG], ["C-2", "V3", 2, None, 58]]})
    before = contents(tmp_path)
    assert all("/evidence/fieldwork" in desk.get(step).text for step in ("/evidence", "/sign"))
    response = desk.get("/evidence/fieldwork")
    book = openpyxl.load_workbook(io.BytesIO(response.data))
    assert "register.fieldwork.xlsx" in response.headers["Content-Disposition"]
    assert [book[name]["B5"].value for name in ("To look at", "Conduit work")] == ["C-2", "C-1"]
    assert contents(tmp_path) == before


def test_the_evidence_says_who_kept_a_group_that_the_inspections_speak_against(desk):
    rows = [[f"G-{n}", "V3", 2, 20, 30, "Yes" if n < 3 else None] for n in range(6)]
    desk = desk({"list.csv": [[*HEADINGS, "Pullby Damage"], *rows]})
    assert "An engineer must decide about group V3 G" in desk.get("/evidence").text
    desk.answer(
        "The study accepts group V3 G. But 3 of the 3 inspected conduits of group V3 G are damaged, "
        "and by those it would be replaced.",
        reason="All three share one bad bend",
    )
    desk.refresh()
    page = desk.get("/evidence").text
    assert "The answer is harmless, by Pat Lee" in page and "All three share one bad bend" in page
    assert "must decide about group V3 G" not in page
