"""The sheets for the field come back: what was typed is read or asked about, and what pullby printed is not."""

import shutil
import subprocess
from datetime import date
from pathlib import Path

import pytest
from fieldwork import PLANT, TOP, fill_in, rows_of
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill

from reviewing import LONG, asked
from writers import HEADINGS

RETURNED, DAY = "register.fieldwork.xlsx", date(2026, 3, 20)


def test_sheets_that_were_only_saved_say_nothing(plant):
    before = plant(PLANT)
    after = plant(PLANT | {RETURNED: fill_in({})})
    assert [after[name] for name in ("conduits", "questions", "codes")] == [
        before[name] for name in ("conduits", "questions", "codes")
    ]


def test_measures_inspections_and_work_are_read_and_the_record_verifies(plant, pullby):
    plant(PLANT)
    sound, damaged = (row["Conduit"] for row in rows_of("To inspect")[1:3])
    entries = {
        "C-3": {"Measured Length (ft)": 9},
        sound: {"Pullby Damage": "No", "Inspected On": DAY},
        damaged: {"Pullby Damage": "Yes", "Inspected On": DAY},
        "K-1": {"Work Order": "WO-71", "Replaced On": DAY},
        "K-3": {"Work Order": "WO-72", "Replaced On": DAY},
    }
    made = plant(PLANT | {RETURNED: fill_in(entries)}, "--record")
    standings = [made["standings"][name] for name in ("C-1", "C-2", "C-3", sound, damaged)]
    assert standings == ["replace", "replaced", "accept", "accept", "replace"]
    assert [cable["standing"] for cable in made["cables"]] == ["replaced", "replace", "replaced"]
    assert sum(group["inspected"] for group in made["evidence"]) == 2
    assert asked(made) == [("column", "Inspected On")]
    verified = pullby("verify", Path("pullby-results/register.record.zip"))
    assert verified.exit_code == 0, verified.stdout


def test_work_on_a_conduit_is_read_where_the_plant_lists_no_cables(plant):
    files = {"list": [HEADINGS, ["C-1", *LONG], ["C-2", *LONG]]}
    plant(files)
    made = plant(files | {RETURNED: fill_in({"C-2": {"Replaced On": DAY}})})
    assert (made["standings"], asked(made)) == ({"C-1": "replace", "C-2": "replaced"}, [])


@pytest.mark.parametrize(("row", "column"), [(1, 1), (2, 4), (TOP, 3), (TOP + 1, 4), (TOP + 1, 15), (300, 3)])
def test_text_that_is_typed_anywhere_is_asked_about(plant, row, column):
    plant(PLANT)
    made = plant(PLANT | {RETURNED: fill_in({}, lambda book: book["To inspect"].cell(row, column, "Mantel kaputt"))})
    assert any("Mantel kaputt" in text for _, text in asked(made))


def test_a_crews_remark_is_asked_about_though_the_profile_ignores_remarks(plant):
    plant(PLANT)
    name = rows_of("To inspect")[0]["Conduit"]
    made = plant(PLANT | {RETURNED: fill_in({name: {"Remarks": "Mantel kaputt"}})})
    assert [(each["text"], each["conduits"]) for each in made["questions"] if each["kind"] == "remark"] == [
        ("Mantel kaputt", [name])
    ]


def test_a_note_or_a_colour_on_rows_that_are_otherwise_empty_is_asked_about(plant):
    def mark(book):
        book["To inspect"].cell(TOP + 5, 3).comment = Comment("Mantel kaputt", "")
        for row in range(TOP + 1, TOP + 4):
            book["To inspect"].cell(row, 2).fill = PatternFill("solid", fgColor="FFFF00")

    plant(PLANT)
    made = plant(PLANT | {RETURNED: fill_in({}, mark)})
    found = {each["text"]: len(each["conduits"]) for each in made["questions"] if each["kind"] in ("remark", "mark")}
    assert found == {"Mantel kaputt": 1, "a yellow fill (FFFF00)": 3}


def test_an_empty_row_says_nothing_of_a_conduit_that_has_since_left_the_list(plant):
    plant(PLANT)
    filled = fill_in({"K-3": {"Replaced On": DAY}})
    made = plant(PLANT | {"list": [row for row in PLANT["list"] if row[0] != "C-3"], RETURNED: filled})
    assert (made["summary"]["complete"], made["standings"]["C-2"]) == (True, "replaced")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_it_reads_the_same_once_libreoffice_has_saved_it(plant):
    plant(PLANT)
    Path(RETURNED).write_bytes(fill_in({"C-3": {"Measured Length (ft)": 9}, "K-3": {"Replaced On": DAY}}))
    settings = f"-env:UserInstallation={Path('settings').absolute().as_uri()}"
    subprocess.run(
        ["soffice", settings, "--headless", "--convert-to", "xlsx", "--outdir", "saved", RETURNED], check=True
    )
    made = plant(PLANT | {RETURNED: Path("saved", RETURNED).read_bytes()})
    assert (made["standings"]["C-2"], made["standings"]["C-3"], asked(made)) == ("replaced", "accept", [])
