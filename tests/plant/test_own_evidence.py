"""With --own-evidence, the register's inspections update the likelihoods."""

import json
from pathlib import Path

from writers import HEADINGS

LIST = [HEADINGS, *([f"C{number}", 3, 2, 9, 58] for number in range(40))]
INSPECTED = [["Conduit", "Pullby Damage"], *([f"C{number}", "Yes" if number < 12 else "No"] for number in range(20))]
FILES = {"list": LIST, "inspections": INSPECTED}


def test_it_does_what_naming_the_folder_as_evidence_does(plant, pullby):
    without, named = plant(FILES, asks_groups=True), plant(FILES, "--evidence", "plant")
    own = plant(FILES, "--own-evidence", "--record")
    assert own["standings"] == named["standings"] != without["standings"]
    assert (own["evidence"]["added"], own["evidence"]["changes"]) == (20, named["evidence"]["changes"])
    assert ("own-inspections" in without["codes"], "own-inspections" in own["codes"]) == (True, False)
    assert pullby("verify", "pullby-results/register.record.zip").exit_code == 0


def test_it_is_in_the_fingerprint_even_where_it_changes_nothing(plant):
    made = [plant({"list": LIST}, *flags) for flags in ([], ["--own-evidence"])]
    assert made[0]["standings"] == made[1]["standings"]
    assert made[0]["provenance"]["fingerprint"] != made[1]["provenance"]["fingerprint"]


def test_a_held_conduit_is_left_out_and_named(plant):
    held = [HEADINGS, ["H1", 3, 2, "TBD", 58]], [INSPECTED[0], ["H1", "No"]]
    made = plant(FILES | {"held": held[0], "more": held[1]}, "--own-evidence")
    assert (made["evidence"]["added"], made["evidence"]["remarks"]) == (20, ["Left out as on hold: H1."])


def test_beside_other_evidence_a_conduit_counts_once(plant, pullby):
    made = plant(FILES, "--own-evidence", "--evidence", "plant/inspections.csv", "--record")
    assert made["evidence"]["added"] == 20
    assert pullby("verify", "pullby-results/register.record.zip").exit_code == 0


def test_the_drop_folder_and_a_comparison_take_it(plant, pullby):
    made = plant(FILES, "--own-evidence", "--record")
    record = "pullby-results/register.record.zip"
    assert not pullby("compare", record, "plant", "--own-evidence", "--format", "json").data["changes"]
    assert pullby("compare", record, "plant", "--format", "json").data["changes"]
    pullby("watch", "plant", "--once", "--settle", 0, "--own-evidence", "--out", "out")
    assert json.loads(Path("out/.pullby-register").read_text())["counts"] == made["summary"]["standing"]
    assert made["provenance"]["fingerprint"] in Path("out/register.report.html").read_text(encoding="utf-8")
