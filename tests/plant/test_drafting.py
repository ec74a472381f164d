"""One draft of a profile for a whole folder."""

import shutil
from pathlib import Path

import openpyxl
import pytest

from pullby.plant.files.profiles import is_only_a_profile
from pullby.workbooks.forms.profile import read_profile
from pullby.workbooks.forms.profile_wording import COLUMN_MEANINGS, WORDING
from support import TESTS
from writers import as_csv

FILES = {
    "raceways": [
        ["RACEWAY_ID", "RWY_TYPE", "SVC_LVL", "TRADE_SZ", "LEN_DSGN", "FILL_PCT", "DWG_NO", "LAST_UPD"],
        ["C1", "CND", "CTL", 2, 9, 58, "45W810-5", "17-JAN-25"],
        ["C2", "CND", "CTL", 2, 9999, 58, "45W810-6", "18-JAN-25"],
        ["C3", "CND", "CTL", 2, 90, 58, "45W810-5", "17-JAN-25"],
        ["C4", "CND", "CTL", 2, 9, 58, "45W810-5", "17-JAN-25"],
        ["T1", "TRY", "CTL", 24, 90, 58, "45W810-5", "17-JAN-25"],
    ],
    "walkdown": [["Conduit No.", "Measured Length (ft)", "Walked By"], ["C2", 8, "J. Smith"]],
    "qc": [["Raceway", "Result"], ["C1", "SAT"], ["C4", "UNSAT"]],
    "orders": [
        ["WO_NUM", "RACEWAY_ID", "RESULT", "ACT_FINISH"],
        ["W1", "C3", "COMP", "23-JUL-20"],
        ["W2", "C4", "INPRG"],
    ],
}
ANSWERS = {
    ("SVC_LVL", None): "Voltage Level",
    ("SVC_LVL", "CTL"): "V3",
    ("LEN_DSGN", None): "Length (feet)",
    ("LEN_DSGN", "9999"): "empty",
    ("RESULT", "INPRG"): "open",
}


def put(**files):
    Path("plant").mkdir(exist_ok=True)
    for name, rows in files.items():
        Path("plant", f"{name}.csv").write_bytes(as_csv(rows))


@pytest.fixture
def draft(pullby):
    """Drafts, and gives the lines by their columns' titles. Every draft must load as a profile."""

    def made(out="draft.xlsx", *flags):
        result = pullby("profile", "plant", out, *flags)
        assert result.exit_code == 0, result.stderr
        read_profile(Path(out))
        made.told = result.stderr
        titles, *rows = openpyxl.load_workbook(out).active.values
        return [dict(zip(titles, row, strict=True)) for row in rows]

    return made


def said(lines):
    return [(each["Heading"], each["Value"], each["Means"], each["Only In"]) for each in lines]


def fill_in(path, answers):
    book = openpyxl.load_workbook(path)
    for heading, value, means, *_ in book.active.iter_rows():
        means.value = answers.get((heading.value, value.value), means.value)
    book.save(path)


def test_one_draft_takes_a_folder_to_its_register(draft, pullby):
    put(**FILES)
    draft("plant/profile.xlsx")
    fill_in("plant/profile.xlsx", ANSWERS)
    data = pullby("register", "plant", "--format", "json").data
    standings = {each["conduit"]: each["standing"] for each in data["conduits"]}
    assert standings == {"C1": "accept", "C2": "accept", "C3": "replaced", "C4": "replace"}
    assert (data["summary"]["complete"], len(data["files"])) == (True, 4)


def test_in_a_drop_folder_no_file_fails_that_the_register_can_use(draft, pullby):
    put(**FILES)
    draft("plant/profile.xlsx")
    fill_in("plant/profile.xlsx", ANSWERS)
    assert pullby("watch", "plant", "--once", "--settle", 0).exit_code == 0
    Path("plant/walkdown.csv").unlink()  # it gave the length that the export lacks
    assert pullby("watch", "plant", "--once", "--settle", 0).exit_code == 1


def test_what_needs_a_meaning_is_first_and_the_draft_is_short(draft):
    put(**FILES)
    lines = draft()
    assert {each["Heading"] for each in lines[:7]} == {"RESULT", "SVC_LVL", "LEN_DSGN"}
    assert {each["Heading"] for each in lines if each["Value"]} == {
        "RESULT",
        "Result",
        "SVC_LVL",
        "LEN_DSGN",
        "RWY_TYPE",
    }
    assert {("Result", None, "Pullby Damage", "qc*"), ("RESULT", None, "Status", "orders*")} <= set(said(lines))
    assert next(each["Files"] for each in lines if each["Heading"] == "RACEWAY_ID") == "orders.csv, raceways.csv"


def test_a_name_that_begins_another_s_is_given_whole(draft):
    put(log=FILES["qc"], log2=FILES["orders"])
    assert {each["Only In"] for each in draft()} == {None, "log.csv", "log2*"}


def test_two_sheets_of_one_workbook_are_told_apart(draft):
    put()
    book = openpyxl.Workbook()
    for title in ("qc", "orders"):
        sheet = book.create_sheet(title)
        for row in FILES[title]:
            sheet.append(row)
    book.save("plant/logs.xlsx")
    assert {each["Only In"] for each in draft()} == {None, "qc", "orders"}


def test_a_cable_schedule_s_route_and_a_planned_date_are_not_misread(draft):
    cables = [["CABLE_ID", "OD_IN", "ROUTE"], ["K1", 0.5, "C1;C2"]]
    put(cables=cables, orders=[["WO_NUM", "Conduit", "SCHED_FINISH"], ["W1", "C3", "2020-07-23"]])
    assert {("ROUTE", None, "Raceways", None), ("SCHED_FINISH", None, None, None)} <= set(said(draft()))


@pytest.mark.parametrize("is_named", [False, True])
def test_every_line_and_note_of_the_present_profile_is_kept(draft, is_named):
    old = [
        ["Why", "Heading", "Value", "Means", "Only In"],
        ["memo 12", "SVC_LVL", None, "Voltage Level"],
        [None, None, "CTL", "V3"],
        ["gone for now", "OLD", None, "ignore", "old*"],
        [None, "Result", None, "Pullby Damage"],
        [None, "Result", "SAT", "No"],
        ["not sure", "ACT_FINISH"],
    ]
    put(**FILES, words=old)
    flags = ["--profile", shutil.move("plant/words.csv", "words.csv")] if is_named else []
    lines = draft("plant/new.xlsx", *flags)
    assert said(lines[-5:]) == [
        ("SVC_LVL", None, "Voltage Level", None),
        ("SVC_LVL", "CTL", "V3", None),
        ("OLD", None, "ignore", "old*"),
        ("Result", None, "Pullby Damage", None),
        ("Result", "SAT", "No", None),
    ]
    assert {each["Why"] for each in lines} == {None, "memo 12", "gone for now", "not sure"}
    new = {("Result", "UNSAT", "Yes", None), ("RESULT", None, "Status", "orders*"), ("ACT_FINISH", None, None, None)}
    assert new <= set(said(lines[:-5]))
    assert ("superseded" in draft.told) != is_named


def test_a_second_draft_adds_nothing_to_a_finished_one(draft):
    put(**FILES)
    draft("plant/one.xlsx")
    fill_in("plant/one.xlsx", ANSWERS)
    finished = {row[:4] for row in list(openpyxl.load_workbook("plant/one.xlsx").active.values)[1:]}
    second = said(draft())
    assert (set(second), len(second)) == (finished, len(finished))


def test_it_never_writes_over_a_file_and_names_what_it_could_not_read(draft, pullby):
    put(**FILES)
    Path("plant/scan.pdf").write_bytes(b"%PDF-1.4")
    draft()
    assert "scan.pdf" in draft.told
    before = Path("draft.xlsx").read_bytes()
    assert (pullby("profile", "plant", "draft.xlsx").exit_code, Path("draft.xlsx").read_bytes()) == (2, before)


def test_every_meaning_of_a_column_on_offer_loads():
    lines = [[f"H{number}", None, means] for number, means in enumerate(COLUMN_MEANINGS)]
    assert len(read_profile(Path(), as_csv([["Heading", "Value", "Means"], *lines])).headings) == len(lines)


def test_the_instructions_of_this_draft_and_of_earlier_ones_are_our_wording(draft):
    put(**FILES)
    draft()
    drafts = [Path("draft.xlsx")]
    drafts += [each for each in (TESTS / "release").rglob("*.xlsx") if "profile" in each.name or "draft" in each.name]
    for path in drafts:
        assert {cell for row in openpyxl.load_workbook(path)["Instructions"].values for cell in row if cell} <= WORDING
        assert is_only_a_profile(path.read_bytes())


def test_a_list_with_no_known_heading_but_its_id_says_what_it_lacks(draft):
    put(export=[["Tag", "Niveau", "Taille", "Longueur", "Remplissage", "Tech"], ["A1", "BT", 2, 30, 25, "J. Smith"]])
    lines = draft()
    assert [(each["Heading"], each["Value"]) for each in lines if each["Value"]] == [("Niveau", "BT")]
    assert "Percent Fill" in next(each["Hint"] for each in lines if each["Heading"] == "Remplissage")


def test_a_guess_from_values_is_advice_and_an_unedited_draft_is_not_ready(draft, pullby):
    put(export=[["Conduit", "Voltage Level", "Size (in)", "Length (ft)", "Ambient Temp"], ["C1", "V3", 2, 90, 20]])
    line = next(line for line in draft("plant/profile.xlsx") if line["Heading"] == "Ambient Temp")
    assert (line["Means"], "Percent Fill" in line["Hint"]) == (None, True)
    assert "READY TO SIGN" not in pullby("register", "plant").output


def test_a_log_is_not_told_what_a_list_would_lack_and_its_numbers_are_no_codes(draft):
    headings = ["Report No", "Conduit", "Insp Date", "Method", "Inspector", "Result", "Findings"]
    put(log=[headings, *([f"IR-26-010{n}", f"C{n}", "2026-11-26", "Megger", "CEH", "SAT", "Dry"] for n in range(9))])
    lines = draft()
    assert [(line["Heading"], line["Value"]) for line in lines if line["Value"]] == [("Result", "SAT")]
    assert not [line for line in lines if "lacks" in (line["Hint"] or "")]


def test_a_prefix_of_many_unknown_raceways_is_proposed_unless_a_listed_conduit_has_it(draft):
    routes = [[f"K{n}", f"C1; TR-{n}; C9{n}"] for n in range(6)] + [["K9", "JB-1"]]
    put(raceways=FILES["raceways"][:3], cables=[["Cable", "Raceways"], *routes])
    assert [line for line in said(draft()) if line[0] == "Raceways" and line[1]] == [("Raceways", "TR-*", None, None)]


def test_an_approved_work_order_is_not_guessed_to_be_done(draft):
    orders = [[f"W{n}", "C1", status, "MOD"] for n, status in enumerate(("APPR", "COMP", "Cancelled"))]
    put(orders=[["WONUM", "Conduit", "STATUS", "WORKTYPE"], *orders])
    words = {line["Value"]: line["Means"] for line in draft() if line["Value"]}
    assert words == {"APPR": "open", "COMP": "done", "Cancelled": "void", "MOD": None}


def test_only_in_fits_next_month_s_file_too(draft):
    put(**{"qc_2026-11-30": FILES["qc"], "orders rev2": FILES["orders"]})
    assert {line["Only In"] for line in draft()} == {None, "qc*", "orders*"}
