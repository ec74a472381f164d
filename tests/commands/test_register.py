import csv
import io
import json
import os
import shutil
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.styles import Font

from pullby.engine.register import build_register
from pullby.workbooks.reading.profile import NO_PROFILE
from pullby.workbooks.sample_files import SAMPLES
from pullby.workbooks.sources import read_sources
from writers import HEADINGS, as_csv, as_xlsx

SHORT, LONG, LIGHT = ["C-1", "V3", 2, 9, 58], ["C-1", "V3", 2, 90, 58], ["C-2", "V1", 1, 8, 10]
INSPECTED = ["Conduit", "Pullby Damage"]
DECIDED = ["Conduit", "Engineering Decision", "Group", "Justification", "Approved By", "Approved On"]
BACKED = ["accept", "K", "straight run", "Approver", "2026-12-01"]


@pytest.fixture(scope="module")
def join(study):
    def joined(*files):
        named = {f"f{n}": each if isinstance(each, bytes) else as_csv(each) for n, each in enumerate(files)}
        plant = build_register(read_sources(named, study, NO_PROFILE), study)
        assert "internal-error" not in [each.code for each in plant.findings], plant.findings
        return plant

    return joined


def standings(plant):
    return [(d.disposition, e.standing) for d, e in zip(plant.decisions, plant.judgments, strict=True)]


def codes(plant):
    return [each.code for each in plant.findings if each.severity != "info"]


@pytest.mark.parametrize(
    ("other", "disposition", "found"),
    [
        (LONG, "replace", []),
        (["c-1", 3, '2"', 95, 58], "replace", []),
        (SHORT, "hold", ["sources-conflict"]),
        ([*SHORT, "Yes"], "replace", []),
        (["C-1", "V3", 2, "TBD", 58], "replace", []),
        (["C-1", "V3", 2, "TBD", 58, "Yes"], "replace", []),
    ],
)
def test_two_crews_list_one_conduit(join, other, disposition, found):
    plant = join([HEADINGS, LONG], [[*HEADINGS, "Pullby Damage"], other])
    assert (standings(plant), codes(plant)) == ([(disposition, disposition)], found)
    assert {each[:4] for each in plant.judgments[0].origins} == {("f0", None, 2, "A2"), ("f1", None, 2, "A2")}
    assert plant.summary()["complete"] == (disposition != "hold")


def test_other_details_make_parts_only_within_a_file_or_between_other_ends(join):
    def crews(heading, *values):
        return standings(join(*([[*HEADINGS, heading], [*SHORT, value]] for value in values)))[0][0]

    assert (crews("Inspector", "A", "B"), crews("From", "JB-1", "jb1"), crews("From", "JB-1", "JB-2")) == (
        "accept",
        "accept",
        "hold",
    )
    assert standings(join([HEADINGS, SHORT, ["C-1", "V3", 2, 8, 58]])) == [("hold", "hold")]


@pytest.mark.parametrize(
    ("row", "disposition"),
    [
        (["c-2", "Yes"], "replace"),
        (["C-2", "No"], "accept"),
        (["C-2"], "accept"),
        (["C-2", "maybe"], "hold"),
        (["C-2", "No", "jacket cut"], "hold"),
    ],
)
def test_an_inspection_joins_by_id_as_a_file_or_a_sheet(join, row, disposition):
    inspections = [[*INSPECTED, "Comments"], row]
    for plant in (join([HEADINGS, LIGHT], inspections), join(as_xlsx([HEADINGS, LIGHT], inspections))):
        assert standings(plant) == [(disposition, disposition)]


def test_an_id_that_matches_nothing_names_its_near_matches_and_joins_none(join):
    plant = join([HEADINGS, ["1PM102", *LIGHT[1:]]], [INSPECTED, ["1PM-102", "Yes"], ["1PM120", "No"]])
    assert [(e.code, e.file, e.cell, "1PM102" in e.message) for e in plant.findings] == [
        *(("id-unmatched", "f1", cell, True) for cell in ("A2", "A3")),
        ("damage-elsewhere", "f0", "A2", False),
    ]
    assert (standings(plant), plant.gaps, plant.exit_code()) == ([("hold", "hold")], ["1 on hold", "2 not joined"], 1)


def test_an_id_in_two_units_needs_its_unit(join):
    both = [[*HEADINGS, "Unit"], [*LIGHT, 1], [*LIGHT, 2]]
    assert [each for each, _ in standings(join(both, [[*INSPECTED, "Unit"], ["C-2", "Yes", "U2"]]))] == [
        "accept",
        "replace",
    ]
    plant = join(both, [INSPECTED, ["C-2", "Yes"]])
    assert ("unit-needed" in codes(plant), plant.count("hold")) == (True, 2)
    assert join(both, [HEADINGS, LIGHT]).count("hold") == 1


@pytest.mark.parametrize(
    ("conduit", "decisions", "expected", "found"),
    [
        (LONG, [BACKED], ("replace", "accept"), []),
        (LONG, [["accept", "V3 K", *BACKED[2:]]], ("replace", "accept"), []),
        (LONG, [["accept", "V4 K", *BACKED[2:]]], ("replace", "replace"), ["decision-lapsed"]),
        (LONG, [["accept", "J", *BACKED[2:]]], ("replace", "replace"), ["decision-lapsed"]),
        *[
            (LONG, [[*BACKED[:n], None, *BACKED[n + 1 :]]], ("replace", "replace"), ["decision-incomplete"])
            for n in range(1, 5)
        ],
        (LONG, [[*BACKED[:4], "soon"]], ("replace", "replace"), ["decision-overruled", "value-unreadable"]),
        (LONG, [BACKED, ["replace"]], ("replace", "replace"), ["decision-overruled"]),
        ([*LONG, "Yes"], [BACKED], ("replace", "replace"), ["decision-overruled"]),
        ([*LONG, None, "jacket cut"], [BACKED], ("replace", "replace"), ["decision-overruled"]),
        (["C-1", "V3", 3.5, 90, 58], [BACKED], ("hold", "hold"), ["decision-overruled", "diameter-not-covered"]),
        (["C-1", "V3", 3.5, 90, 58], [["replace"]], ("hold", "replace"), ["hold-settled"]),
        (SHORT, [["replace"]], ("accept", "replace"), []),
        (SHORT, [["rework?"]], ("hold", "hold"), ["rival-value", "value-unreadable"]),
    ],
)
def test_an_engineering_decision(join, conduit, decisions, expected, found):
    plant = join([[*HEADINGS, "Pullby Damage", "Comments"], conduit], [DECIDED, *(["C-1", *row] for row in decisions)])
    assert (standings(plant), sorted(codes(plant))) == ([expected], found)


def test_an_acceptance_that_is_struck_out_does_not_stand(join):
    def strike(sheet):
        sheet["B2"].font = Font(strike=True)

    assert standings(join([HEADINGS, LONG], as_xlsx([DECIDED, ["C-1", *BACKED]], edit=strike))) == [("replace",) * 2]


@pytest.mark.parametrize(
    ("heading", "value", "standing"),
    [("Status", "VOID", "replace"), ("Remarks", "Rescinded by DCN 44", "replace"), ("Remarks", "as planned", "accept")],
)
def test_an_acceptance_that_its_own_row_voids_does_not_stand(join, heading, value, standing):
    assert standings(join([HEADINGS, LONG], [[*DECIDED, heading], ["C-1", *BACKED, value]])) == [("replace", standing)]
    assert (
        join([HEADINGS, LONG], [["DRAFT - not approved"], DECIDED, ["C-1", *BACKED]]).judgments[0].standing == "replace"
    )


@pytest.mark.parametrize(
    ("why", "standing"),
    [("insulation cut, conductor exposed", "replace"), ("the chance of cable damage is low", "accept")],
)
def test_a_justification_may_weigh_damage_but_not_report_it(join, why, standing):
    assert join([HEADINGS, LONG], [DECIDED, ["C-1", *BACKED[:2], why, *BACKED[3:]]]).judgments[0].standing == standing


DONE = [["Conduit", "Work Order", "Replaced On"], ["C-1", "WO-1", "2026-03-01"]]


@pytest.mark.parametrize(
    ("files", "standing"),
    [
        ([DONE], "replaced"),
        ([DONE, [DONE[0], ["C-1", "WO-1", "TBD"]]], "replaced"),
        ([[*DONE, ["C-1", "WO-1", None]]], "replace"),
        ([DONE, [DONE[0], ["C-1", "WO-2", None]]], "replace"),
        ([DONE, [[*INSPECTED, "Date"], ["C-1", "Yes", "11/20/2026"]]], "replace"),
        ([DONE, [[*INSPECTED, "Date"], ["C-1", "Yes", "2026-01-15"]]], "replaced"),
        ([DONE, [DECIDED, ["C-1", "replace", *BACKED[1:]]]], "replace"),
        ([DONE, [DECIDED, ["C-1", "replace", *BACKED[1:4], "2026-02-01"]]], "replaced"),
        ([[[*DONE[0], "Status"], [*DONE[1], "Cancelled"]]], "replace"),
    ],
)
def test_a_conduit_is_replaced_only_wholly_and_since_the_last_word_against_it(join, files, standing):
    plant = join([HEADINGS, LONG], *files)
    assert plant.judgments[0].standing == standing
    assert ("replacement-not-counted" in codes(plant)) == (standing == "replace")


def test_a_database_s_stand_in_for_no_date_is_none(join):
    plant = join([HEADINGS, LONG], [DONE[0], ["C-1", "WO-1", "1900-01-01"], ["C-1", "WO-1", "9999-12-31"]])
    assert (plant.judgments[0].standing, codes(plant)) == ("replace", [])


def test_a_title_keeps_one_unit_s_conduit_from_another_s(join):
    plant = join([["Unit", *HEADINGS], [1, *LONG]], [["Unit 2 walkdown"], HEADINGS, LONG], [["Unit 2"], *DONE])
    assert [(c.unit, e.standing) for c, e in zip(plant.conduits, plant.judgments, strict=True)] == [
        ("1", "replace"),
        ("2", "replaced"),
    ]


@pytest.mark.parametrize(
    ("note", "standing"), [("has its jacket cut", "hold"), ("is in the other crew's list", "accept")]
)
def test_a_note_reaches_a_conduit_in_another_file(join, note, standing):
    plant = join([HEADINGS, SHORT], [HEADINGS, LIGHT, [], [f"Note: C-1 {note}"]])
    assert (plant.judgments[0].standing, plant.gaps) == (standing, ["1 on hold"] if standing == "hold" else [])


def test_compare_sees_a_change_in_any_segment(pullby):
    Path("p.csv").write_bytes(as_csv([["Heading", "Value", "Means"], ["Run", None, "Segment"]]))
    for name, rows in (("a.csv", [[*LONG, 1], [*SHORT, 2]]), ("b.csv", [[*LONG, 1]])):
        Path(name).write_bytes(as_csv([[*HEADINGS, "Run"], *rows]))
    [change] = pullby("compare", "a.csv", "b.csv", "--profile", "p.csv", "--format", "json").data["changes"]
    assert change["fields"]["segments"]["before"] == "1: V3, 2 in, 58%, 90 ft, replace; 2: V3, 2 in, 58%, 9 ft, accept"
    Path("i.csv").write_bytes(as_csv([INSPECTED, ["C-1", "Yes"]]))
    assert "lists no conduits" in pullby("compare", "i.csv", "i.csv").stderr


def test_progress_is_counted_in_conduits_and_feet(join):
    rows = [[f"C-{n}", "V3", 2, 90 + n, 58] for n in range(3)]
    work = [["Conduit", "Work Order", "Replaced On"], ["C-0", "WO-1", date(2026, 11, 2)], ["C-1", "WO-2"]]
    plant = join([HEADINGS, *rows], as_xlsx(work))
    expected = {"replaced": 1, "replaced_feet": 90, "to_do": 2, "to_do_feet": 183, "with_work_order": 1}
    assert (plant.summary()["progress"], plant.judgments[0].engineering["replaced_on"]) == (expected, "2026-11-02")
    assert [tuple(each)[1:] for each in plant.plant_totals] == [
        ("V3", "K", "replace", 2, 183),
        ("V3", "K", "replaced", 1, 90),
    ]


rows = st.tuples(
    st.sampled_from([1, 2]),
    st.sampled_from(["V1", "V3", "V4", "V5"]),
    st.sampled_from([1, 2, 3.5, 4]),
    st.integers(1, 160),
    st.integers(3, 70),
    st.sampled_from([None, None, "No", "Yes"]),
)


@given(st.lists(rows, min_size=1, max_size=12), st.randoms(use_true_random=False))
def test_no_split_or_order_changes_a_decision_or_loses_a_row(join, check, values, chance):
    headings = ["Conduit", "Unit", *HEADINGS[1:], "Pullby Damage"]
    listed = [[f"C-{number}", *row] for number, row in enumerate(values)]
    whole = check(as_csv([headings, *listed]))
    listed += chance.sample(listed, len(listed) // 3)
    chance.shuffle(listed)
    cuts = sorted({0, len(listed), *(chance.randrange(len(listed)) for _ in range(3))})
    plant = join(*([headings, *listed[start:end]] for start, end in zip(cuts, cuts[1:], strict=False)))  # noqa: RUF007
    found, expected = (
        {c.conduit: (d.disposition, d.group) for c, d in zip(each.conduits, each.decisions, strict=True)}
        for each in (plant, whole)
    )
    assert (found, len(plant.conduits)) == (expected, len(values))
    assert len({origin for each in plant.judgments for origin in each.origins}) == len(listed)


def test_the_sample_plant_gives_one_register_whatever_the_order(pullby):
    pullby("sample", "plant", "--kind", "plant")
    data = pullby("register", "plant", "--format", "json").data
    summary = data["summary"]
    assert (summary["complete"], summary["conduits"], summary["rows"], summary["progress"]["replaced"]) == (
        True,
        90,
        90,
        3,
    )
    assert [each["file"] for each in data["findings"] if each["code"] == "folder-superseded"] == ["plant/superseded"]
    files = sorted(Path("plant").glob("*.*"), reverse=True)
    assert pullby("register", *files, files[0], "--format", "json").data["conduits"] == data["conduits"]
    book = openpyxl.load_workbook("pullby-results/register.results.xlsx")
    assert book["Replacement list"].max_row - 1 == summary["standing"]["replace"] + 3


def test_every_output_says_first_that_it_is_incomplete(pullby):
    Path("a.csv").write_bytes(as_csv([HEADINGS, LONG]))
    Path("scan.pdf").write_bytes(b"%PDF")
    result = pullby("register", ".")
    assert (result.exit_code, result.stdout.splitlines()[0]) == (2, "Register: INCOMPLETE: 1 file refused.")
    assert openpyxl.load_workbook("pullby-results/register.results.xlsx").active["A1"].value.startswith("INCOMPLETE")
    assert "INCOMPLETE: 1 file refused" in Path("pullby-results/register.report.html").read_text(encoding="utf-8")
    result = pullby("register", ".", "--format", "csv")
    assert result.stderr.startswith("Register: INCOMPLETE")
    assert [row["complete"] for row in csv.DictReader(io.StringIO(result.stdout))] == ["no"]


@pytest.mark.parametrize(
    ("kind", "row"), [("inspections", [None, "C-1", "Yes"]), ("decisions", [None, "C-1", "replace"])]
)
def test_the_new_templates_read_back(pullby, join, kind, row):
    pullby("template", "t.xlsx", "--kind", kind)
    book = openpyxl.load_workbook("t.xlsx")
    book.active.append(row)
    book.save("t.xlsx")
    plant = join([HEADINGS, SHORT], Path("t.xlsx").read_bytes())
    assert (plant.judgments[0].standing, plant.exit_code()) == ("replace", 0)


def test_compare_puts_what_vanished_or_became_milder_first(pullby):
    same, longer = ["C-5", *LIGHT[1:]], ["C-2", "V1", 1, 9, 10]
    Path("old.csv").write_bytes(as_csv([HEADINGS, LIGHT, LONG, ["C-9", *LONG[1:]], same]))
    Path("new").mkdir()
    Path("new/a.csv").write_bytes(as_csv([HEADINGS, ["C-0", *LONG[1:]], longer, same, SHORT]))
    result = pullby("compare", "old.csv", "new", "--format", "json", "--out", "out")
    assert [(c["conduit"], c["change"], c["before"], c["after"]) for c in result.data["changes"]] == [
        ("C-9", "removed", "replace", None),
        ("C-1", "changed", "replace", "accept"),
        ("C-0", "added", None, "replace"),
        ("C-2", "changed", "accept", "accept"),
    ]
    assert result.data["changes"][3]["fields"] == {"length_ft": {"before": 8, "after": 9}}
    assert (result.exit_code, result.data["summary"]["unchanged"], len(list(Path("out").iterdir()))) == (0, 1, 2)
    assert "Length (ft) 90 to 9" in pullby("compare", "old.csv", "new", "--format", "csv").stdout
    assert pullby("compare", "old.csv", "missing.csv").exit_code == 2


def test_the_drop_folder_keeps_the_register_current_and_its_past(pullby):
    shutil.copytree(SAMPLES["plant"], "drop")
    out, once = Path("drop/pullby-results"), ("watch", "drop", "--once", "--settle", 0)
    assert pullby(*once).exit_code == 0
    first, page = (out / "register.results.xlsx").read_bytes(), (out / "index.html").read_text(encoding="utf-8")
    assert page.index("90 conduits from 6 files") < page.index("last looked") < page.rindex("raceway_export.csv")
    assert not list(out.glob("*.not-checked.txt"))
    assert (pullby(*once).exit_code, (out / "history").exists()) == (0, False)
    Path("drop/late.csv").write_bytes(as_csv([INSPECTED, ["SYN-999", "Yes"]]))
    assert pullby(*once).exit_code == 1
    assert "No list has conduit &#39;SYN-999" in (out / "index.html").read_text(encoding="utf-8")
    assert [path.read_bytes() for path in (out / "history").glob("20*/register.results.xlsx")] == [first]
    os.rename("drop/work_orders.csv", "drop/superseded/later.csv")  # noqa: PTH104
    pullby(*once)
    assert " 0 replaced" in json.loads((out / ".pullby-register").read_text())["headline"]
    row = (out / "index.html").read_text(encoding="utf-8").partition("later.csv")[2].partition("</tr>")[0]
    assert "left out of the register" in row
    assert len(list((out / "history").rglob("register.report.html"))) == 2


def test_a_running_drop_folder_reads_only_the_new_file_again(tmp_path, monkeypatch):
    from pullby.plant.drop.checker import Checker
    from pullby.plant.drop.folder import DropFolder
    from pullby.plant.job import Job
    from pullby.workbooks import sources

    (tmp_path / "out").mkdir()
    drop, read, original = DropFolder(tmp_path, tmp_path / "out", Checker(Job()), 0), [], sources.read_sheets
    monkeypatch.setattr(sources, "read_sheets", lambda data, *more: read.append(data) or original(data, *more))
    files = [as_csv([HEADINGS, row]) for row in (LIGHT, LONG)]
    for number, data in enumerate(files):
        (tmp_path / f"{number}.csv").write_bytes(data)
        drop.run_pass()
    assert read == files
