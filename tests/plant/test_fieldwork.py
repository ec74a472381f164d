"""What the sheets for the field list, and in which order."""

from pathlib import Path

import openpyxl
from fieldwork import BOOK, PLANT, fill_in, rows_of

from reviewing import LONG, SHORT, answer, answers, open_in, remarked
from writers import HEADINGS


def test_cables_to_replace_have_their_ends_and_are_sorted_by_location(plant):
    plant(PLANT)
    assert openpyxl.load_workbook(BOOK).sheetnames == ["To look at", "To inspect", "Cable work"]
    shown = ("Cable", "From", "To", "Because of", "BLDG", "ELEV")
    assert [[row[name] for name in shown] for row in rows_of("Cable work")] == [
        ["K-3", "MCC-3", "PMP-3", "C-2", "Aux", "692"],
        ["K-1", "MCC-1", "PMP-1", "C-1", "Aux", "1005"],
        ["K-2", "MCC-2", "PMP-2", "C-1", "Aux", "1005"],
    ]


def test_a_held_conduit_is_to_be_looked_at_and_the_sheet_says_why(plant):
    plant(PLANT)
    [row] = rows_of("To look at")
    assert (row["Conduit"], row["BLDG"]) == ("C-3", "Turbine")
    assert "is empty" in row["Why"]


def test_a_reviewers_hold_comes_with_its_remark_and_reason(plant):
    files = remarked("Odd smell here")
    [question] = open_in(plant(files))
    plant(files | answers(answer(question, "hold", reason="Open the box")))
    assert rows_of("To look at")[0]["Why"] == "Odd smell here Held by QA on 2026-12-01: Open the box."


def test_the_conduits_to_inspect_are_those_that_plan_draws(plant, pullby):
    plant({"list": [HEADINGS, *([f"C-{number}", *SHORT] for number in range(120))]})
    drawn = [row["conduit"] for row in pullby("plan", "plant", "--format", "json").data["inspect"]]
    assert 0 < len(drawn) < 120
    assert sorted(row["Conduit"] for row in rows_of("To inspect")) == sorted(drawn)


def test_a_conduit_whose_cables_no_file_names_is_listed_itself_and_stays_text(plant):
    plant(PLANT | {"more": [HEADINGS, ["=C9", *LONG]]})
    cell = openpyxl.load_workbook(BOOK)["Conduit work"]["B5"]
    assert (cell.value, cell.data_type) == ("=C9", "s")


def test_an_untouched_workbook_is_no_input_and_a_filled_one_is_never_written_over(plant, pullby):
    before = plant(PLANT)
    Path("plant", BOOK.name).write_bytes(BOOK.read_bytes())
    assert pullby("register", "plant", "--format", "json").data["files"] == before["files"]
    BOOK.write_bytes(filled := fill_in({"C-3": {"Remarks": "Ladder needed"}}))
    said = pullby("register", "plant").stdout
    assert BOOK.read_bytes() == filled
    assert BOOK.with_name("register.fieldwork-2.xlsx").exists()
    assert "has been typed in" in " ".join(said.split())
