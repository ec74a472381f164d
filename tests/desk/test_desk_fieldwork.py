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
