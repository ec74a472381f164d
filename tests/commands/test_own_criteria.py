"""Derived tables, and a list's own inspections."""

import re
from pathlib import Path

import pytest

from pullby.engine.analysis.regions import panels
from pullby.engine.study import Study
from pullby.rules.pack import load_pack
from support import SAMPLE, faults
from writers import HEADINGS, as_csv

GROUP_A = [[f"C{number}", "V1", 1, 8, 10] for number in range(10)]


def regions(pack):
    return [region for panel in panels(pack) for strip in panel for region in strip]


def groups(study):
    return [[rule.group for rule in study.sorter.rules_met(*each.example)] for each in regions(study.pack)]


def test_tables_derived_from_the_shipped_pack_sort_as_the_corrected_printed_ones(pullby, study):
    assert pullby("rules", "derive", "derived").exit_code == 0
    derived = Study(load_pack("derived"))
    assert (groups(derived), len(groups(study))) == (groups(study), 1134)
    assert len(derived.pack.sorting) <= len(study.pack.sorting)
    assert "Watts Bar's: cable weights" in derived.pack.scope
    assert pullby("check", SAMPLE, "--rules", "derived", "--format", "json").data["files"][0]["findings"] == []


def test_a_pack_edited_to_360_degrees_warns_until_its_tables_are_derived(pullby, pack, check, study):
    pack.replace("settings.csv", "bend_degrees,280", "bend_degrees,360")
    assert "In 592 regions" in check(GROUP_A, using=pack.study()).findings[0].message
    pullby("rules", "derive", "derived", "--rules", pack.folder)
    derived = Study(load_pack("derived"))
    assert faults(check(GROUP_A, using=derived)) == []
    assert sum(one != other for one, other in zip(groups(derived), groups(study), strict=True)) == 592


def test_the_worst_case_accepts_nothing_over_the_limit_up_to_its_longest_length(pullby, check):
    assert "screened at 150 ft" in pullby("rules", "derive", "worst", "--worst-case").stdout
    worst = Study(load_pack("worst"))
    tops = [
        (each.voltage, each.diameter, min(each.lengths[1], 150), min(each.fills[1] - 1e-4, 100))
        for each in regions(worst.pack)
    ]
    rows = [[f"C{number}", *values] for number, values in enumerate(tops)]
    assert (faults(check(rows, using=worst)), {code for code, _ in faults(check(rows))}) == ([], {"swbp-over-limit"})


def test_a_lists_own_inspections_bring_a_warning_and_the_command_that_uses_them(pullby):
    Path("a.csv").write_bytes(
        as_csv([[*HEADINGS, "Pullby Damage"], *([*row, "Yes"] for row in GROUP_A[:2]), *GROUP_A[2:]])
    )
    [warning] = pullby("check", "a.csv", "--format", "json").data["files"][0]["findings"]
    assert (warning["code"], "8 conduits now accepted" in warning["message"]) == ("own-inspections", True)
    [file] = pullby(*warning["message"].partition("pullby ")[2].split(), "--format", "json").data["files"]
    assert (file["summary"]["replace"], file["findings"]) == (10, [])


def test_evidence_by_id_is_joined_to_the_list_being_checked(pullby):
    Path("plant").mkdir()
    Path("plant/a.csv").write_bytes(as_csv([HEADINGS, *GROUP_A]))
    Path("plant/seen.csv").write_text("Conduit,Pullby Damage\nC0,Yes\nC1,Yes\n")
    assert (
        pullby("check", "plant/a.csv", "--evidence", "plant/seen.csv", "--format", "json").data["files"][0]["summary"][
            "replace"
        ]
        == 10
    )
    assert "own-inspections" in pullby("register", "plant").stdout
    for evidence in ("plant", "plant/seen.csv"):
        data = pullby("register", "plant", "--evidence", evidence, "--format", "json").data
        assert (data["summary"]["replace"], data["evidence"]["added"], data["findings"]) == (10, 2, [])
    assert pullby("watch", "plant", "--once", "--settle", 0, "--evidence", "plant/seen.csv").exit_code == 0
    assert "needs a list" in pullby("likelihood", "--evidence", "plant/seen.csv").stderr
    Path("plant/seen.csv").write_text("Conduit,Pullby Damage\nC-0,Yes\n")
    result = pullby("check", "plant/a.csv", "--evidence", "plant/seen.csv")
    assert (result.exit_code, "Near matches: C0" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    "files", [{"a": "C0,Yes\nc0,No"}, {"a": "C0,No\nC1,No\nC0,Yes"}, {"a": "C0,No", "b": "C0,Yes"}]
)
def test_evidence_with_yes_and_no_for_one_id_stops_the_run(pullby, files):
    Path("list.csv").write_bytes(as_csv([HEADINGS, *GROUP_A]))
    Path("seen").mkdir()
    for name, rows in files.items():
        Path(f"seen/{name}.csv").write_text(f"Conduit,Pullby Damage\n{rows}\n")
    result = pullby("check", "list.csv", "--evidence", "seen")
    assert result.exit_code == 2
    assert re.search(r"conflict: conduit .0 has Yes in .*row \d, and No in .*row \d", " ".join(result.stderr.split()))


def test_a_list_in_the_evidence_that_an_inspection_contradicts_is_named(pullby):
    Path("plant").mkdir()
    Path("plant/a.csv").write_bytes(as_csv([[*HEADINGS, "Pullby Damage"], [*GROUP_A[0], "No"]]))
    Path("plant/seen.csv").write_text("Conduit,Pullby Damage\nC0,Yes\n")
    evidence = pullby("register", "plant", "--evidence", "plant", "--format", "json").data["evidence"]
    assert evidence["added"] == 1
    assert re.fullmatch(
        r"Results conflict: .*seen.csv, row 2, .*a.csv, row 2. It counts as damaged.", evidence["remarks"][0]
    )


@pytest.mark.parametrize("command", ["check", "register"])
def test_evidence_with_other_values_than_the_list_brings_a_warning(pullby, command):
    Path("a.csv").write_bytes(as_csv([HEADINGS, ["C1", 3, 2, 100, 20], ["C2", 3, 2, 100, 20]]))
    seen = [["C1", 3, 2, 90, 58, "No"], ["C2", 3, 2, 100, 20, "No"], ["C3", 3, 2, 9, 20, "No"]]
    Path("seen.csv").write_bytes(as_csv([[*HEADINGS, "Pullby Damage"], *seen]))
    data = pullby(command, "a.csv", "--evidence", "seen.csv", "--format", "json").data
    [warning] = data["findings"] if command == "register" else data["files"][0]["findings"]
    assert (warning["code"], warning["conduit"]) == ("evidence-differs", "C1")
    assert all(words in warning["message"] for words in ("Percent Fill is 58 there and 20 here", "group V3 K"))


def test_one_id_in_two_units_is_no_conflict(pullby):
    Path("a.csv").write_bytes(as_csv([["Unit", *HEADINGS], [1, *GROUP_A[0]], [2, *GROUP_A[0]]]))
    Path("seen.csv").write_text("Unit,Conduit,Pullby Damage\n1,C0,Yes\n2,C0,No\n")
    assert pullby("register", "a.csv", "--evidence", "seen.csv", "--format", "json").data["evidence"]["added"] == 2


def test_evidence_that_its_own_remark_contradicts_is_not_used(pullby):
    Path("a.csv").write_bytes(
        as_csv([[*HEADINGS, "Pullby Damage", "Comments"], ["C1", 3, 2, 90, 58, "No", "jacket cut"]])
    )
    assert "entered as undamaged" in pullby("likelihood", "--evidence", "a.csv").stderr


def test_the_plan_lists_the_worst_and_says_what_rests_on_the_priors_tail(pullby):
    Path("a.csv").write_bytes(as_csv([HEADINGS, *([f"K{n}", 3, 2, 80 + n, 58] for n in range(9)), *GROUP_A]))
    data = pullby("plan", "a.csv", "--format", "json").data
    assert [each["conduit"] for each in data["worst"] if each["group"] == "K"] == ["K8", "K7", "K6", "K5", "K4"]
    assert {each["group"]: each["rests_on_tail"] for each in data["groups"]} == {"A": False, "K": True}


def test_an_error_factor_that_the_dependence_table_does_not_use_brings_a_warning(pullby):
    Path("t.csv").write_text("Task,HEP,Error Factor,Dependence\nA,0.01,30,high\nB,0.01,30,zero\n")
    assert [each["cell"] for each in pullby("tasks", "t.csv", "--format", "json").data["files"][0]["findings"]] == [
        "C2"
    ]
