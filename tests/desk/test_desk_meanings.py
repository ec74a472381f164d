"""Meanings file by file, and next month's files."""

import html
import os
import re
from pathlib import Path

import pytest

from at_the_desk import LONG, SHORT, contents, words, write_plant
from locks import locked
from pullby.workbooks.drafting.file_kinds import FILE_KINDS
from pullby.workbooks.forms.profile import read_profile
from writers import HEADINGS, as_csv

LIST = [HEADINGS, ["C-1", *SHORT], ["C-2", *SHORT]]
LATER = [HEADINGS, ["C-1", *LONG], ["C-3", *SHORT]]
ORDERS = [["WONUM", "LOCATION", "WORKTYPE", "STATUS", "ACTFINISH"], ["W1", "C-1", "MOD", "COMP", "2020-07-23"]]
LOG = [["Report No", "Conduit", "Result"], ["IR-1", "C-2", "SAT"]]
CODED = [["Conduit", "SVC", *HEADINGS[2:]], ["C-1", "CTL", *LONG[1:]]]


def drop_downs(page):
    found = re.findall(r'<select name="([^"]*)"(.*?)</select>', page.text, re.DOTALL)
    return {html.unescape(name): re.findall(r'<option value="([^"]*)"( selected)?', body) for name, body in found}


def offered(page, name):
    return [value for value, _ in drop_downs(page)[name] if value]


def form_of(page):
    """As a browser would send it, untouched."""
    form = dict(re.findall(r'type="hidden" name="([^"]*)" value="([^"]*)"', page.text))
    for name, options in drop_downs(page).items():
        form[name] = next((value for value, selected in options if selected), "")
    return form


def save(desk, file, chosen):
    return desk.post("meanings", **(form_of(desk.get("meanings", file=file)) | chosen))


def said(desk):
    lines = desk.sitting.snapshot.meanings.lines
    return {(line.heading, line.value, line.means, line.only_in) for line in lines if line.means}


def offers(desk):
    desk.refresh()
    return re.findall(r'name="offer" value="(\w+)"', desk.get("files").text)


def test_a_file_is_offered_the_meanings_of_its_kind_alone(desk):
    desk = desk({"list.csv": LIST, "orders.csv": ORDERS, "log.csv": LOG})
    log, orders = desk.get("meanings", file="log.csv"), desk.get("meanings", file="orders.csv")
    assert (form_of(log)["kind"], form_of(orders)["kind"]) == ("inspections", "work orders")
    assert offered(log, "column result") == ["Conduit", "Unit", "Cable", "Pullby Damage", "Location", "ignore"]
    assert offered(orders, "code comp under status") == ["done", "open", "void"]
    assert offered(orders, "code mod under worktype") == ["replaces cable", "other work"]
    assert "No column is yet taken for: Conduit." in words(orders)
    assert "IR-1 C-2 SAT" in words(log)
    assert {"From", "To"} <= set(offered(desk.get("meanings", file="log.csv", kind="cables"), "column result"))


def test_every_meaning_that_a_kind_offers_can_be_saved():
    meanings = [means for kind in FILE_KINDS.values() for means in kind.meanings]
    lines = [[f"H{number}", None, means] for number, means in enumerate(meanings)]
    assert len(read_profile(Path(), as_csv([["Heading", "Value", "Means"], *lines])).headings) == len(lines)


def test_a_likely_column_is_advice_and_an_untouched_form_saves_no_meaning_for_it(desk):
    desk = desk({"export.csv": [["Conduit", "SVC_LVL", *HEADINGS[2:]], ["C-1", "V3", *LONG[1:]]]})
    assert "Perhaps it means: Voltage Level" in words(desk.get("meanings"))
    save(desk, "export.csv", {})
    assert "SVC_LVL" not in {heading for heading, *_ in said(desk)}


def test_a_file_is_shown_again_for_the_codes_that_a_chosen_column_brings(desk):
    desk = desk({"export.csv": [[*HEADINGS, "X7"], ["C-1", *LONG, "Qz"]]})
    page = save(desk, "export.csv", {"column x7": "Pullby Occurred"})
    assert offered(page, "code qz under x7") == ["Yes", "No", "empty"]


def test_a_guessed_code_goes_with_the_guess_for_its_column(desk):
    desk = desk({"list.csv": LIST, "log.csv": LOG})
    assert "Nothing was saved" not in words(save(desk, "log.csv", {"column result": ""}))
    assert {line for line in said(desk) if line[0] == "Result"} == set()


def test_what_is_chosen_for_one_file_leaves_another_as_it_is(desk):
    profile = [["Heading", "Value", "Means"], ["SVC", "", "Voltage Level"], ["SVC", "CTL", "V3"]]
    walkdown = [["Conduit", "SVC"], ["C-1", "CTL"]]
    desk = desk({"export 2026-11-30.csv": CODED, "walk.csv": walkdown, "profile.csv": profile})
    save(desk, "walk.csv", {"column svc": "ignore"})
    expected = {
        ("SVC", "", "Voltage Level", "export*"),
        ("SVC", "CTL", "V3", "export*"),
        ("SVC", "", "ignore", "walk*"),
    }
    assert {line for line in said(desk) if line[0] == "SVC"} == expected
    assert desk.standings == {"C-1": "replace"}


def test_a_heading_that_is_the_conduit_only_in_work_orders_is_so_only_there(desk):
    desk = desk({"list.csv": LIST, "orders 2026-11-30.csv": ORDERS})
    save(desk, "orders 2026-11-30.csv", {"column location": "Conduit", "code mod under worktype": "replaces cable"})
    assert {("LOCATION", "", "Conduit", "orders*"), ("WORKTYPE", "MOD", "replaces cable", "")} <= said(desk)
    assert desk.standings["C-1"] == "replaced"


def test_only_a_warning_that_bears_on_no_standing_is_said_to_need_no_answer(desk):
    desk = desk({"list.csv": [HEADINGS, *([f"C-{number}", "V3", 2, 9999, 58] for number in range(3))]})
    page = words(desk.get("files"))
    assert "Warnings that could bear on a standing" in page
    assert "need no answer" not in page


def test_a_double_click_saves_once_and_an_older_page_saves_nothing(desk):
    desk = desk({"export.csv": CODED})
    form = form_of(desk.get("meanings")) | {"column svc": "Voltage Level", "code ctl under svc": "V3"}
    desk.post("meanings", **form)
    before = contents(desk.folder)
    assert "Nothing was saved" not in words(desk.post("meanings", **form))
    assert "changed meanwhile" in words(desk.post("meanings", **(form | {"code ctl under svc": "V5"})))
    assert contents(desk.folder) == before


def test_a_later_revision_replaces_the_earlier_only_when_asked_and_only_once(desk):
    desk = desk({"list 2026-12-20.csv": LATER, "list 2026-11-30.csv": LIST})
    write_plant(desk.folder / "superseded", {"list 2026-11-30.csv": b"kept"})
    offer, _ = offers(desk)
    assert "lacks 1 id of the earlier: C-2" in words(desk.get("files"))
    assert set(desk.standings) == {"C-1", "C-2", "C-3"}
    desk.post("files/replace", offer=offer)
    assert "Nothing more was moved" in words(desk.post("files/replace", offer=offer))
    assert contents(desk.folder) == {
        "list 2026-12-20.csv": as_csv(LATER),
        "superseded/list 2026-11-30.csv": b"kept",
        "superseded/list 2026-11-30 (2).csv": as_csv(LIST),
    }
    assert desk.standings == {"C-1": "replace", "C-3": "accept"}


def test_an_upload_of_the_same_name_is_put_beside_the_file_that_it_revises(desk):
    desk = desk({"list.csv": LIST})
    os.utime(desk.folder / "list.csv", (1e9, 1e9))
    assert "unchanged: list.csv" in words(desk.upload("list.csv", as_csv(LIST)))
    assert "Added to the folder: list (2).csv" in words(desk.upload("list.csv", as_csv(LATER)))
    desk.post("files/replace", offer=offers(desk)[0])
    assert contents(desk.folder) == {"list (2).csv": as_csv(LATER), "superseded/list.csv": as_csv(LIST)}


def test_a_file_that_has_changed_or_is_open_is_not_moved(desk):
    desk = desk({"list rev1.csv": LIST, "list rev2.csv": LATER})
    offer, _ = offers(desk)
    with locked(desk.folder / "list rev1.csv", readable=True):
        assert "Excel" in words(desk.post("files/replace", offer=offer))
    write_plant(desk.folder, {"list rev1.csv": [*LIST, ["C-3", *LONG]]})
    assert "Nothing more was moved" in words(desk.post("files/replace", offer=offer))
    assert sorted(contents(desk.folder)) == ["list rev1.csv", "list rev2.csv"]


@pytest.mark.parametrize(
    "files",
    [
        {"Unit 1.csv": LIST, "Unit 2.csv": LIST},
        {"design.csv": LIST, "walkdown.csv": LIST},
        {"list 2026-11-30.csv": LIST, "list 2026-12-20.csv": [HEADINGS, ["C-8", *SHORT]]},
    ],
)
def test_another_unit_or_other_conduits_are_no_revision(desk, files):
    assert offers(desk(files)) == []
