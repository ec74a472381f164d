"""A rule pack with another plant's figures. All of them are synthetic."""

import csv
import shutil
from pathlib import Path

import pytest

from pullby.engine.analysis.regions import every_region
from pullby.engine.study import Study
from pullby.rules import layout
from pullby.rules.errors import UserError
from pullby.rules.pack import load_pack
from writers import HEADINGS, as_csv

RATIO, WEIGHT, RADIUS, FRACTION = "w_over_r_at_full_fill", "full_fill_weight_lb_per_ft", "radius_ft", "weight_fraction"
IN_GROUP_H = ["C-1", "V3", 2, 100, 30]


def edit(folder, name, change):
    """`change` gives the new cells of a row."""
    path = Path(folder, name)
    rows = [row | change(row) for row in csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())]
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def weigh(folder, times):
    """Enters W and R in place of the study's ratio."""

    def own(row):
        return {RATIO: "", WEIGHT: times * 1.5 * float(row[RATIO]) / float(row[FRACTION]), RADIUS: 1.5}

    edit(folder, layout.CONSTANTS.name, own)


def double_the_fraction(folder):
    edit(folder, layout.CONSTANTS.name, lambda row: {FRACTION: 2 * float(row[FRACTION])})


@pytest.fixture
def derive(pullby, pack):
    def derived(source=pack.folder, folder="derived"):
        result = pullby("rules", "derive", folder, "--rules", source)
        assert result.exit_code == 0, result.stderr
        return Study(load_pack(Path(folder).resolve()))

    return derived


@pytest.mark.parametrize(("times", "pressure", "group"), [(1, 961, "H"), (2, 1922, "J")])
def test_twice_the_weight_gives_twice_the_pressure(pack, derive, check, times, pressure, group):
    weigh(pack.folder, times)
    result = check([IN_GROUP_H], using=derive())
    assert (result.conduits[0].swbp, result.decisions[0].group.letter) == (pytest.approx(pressure, abs=1), group)


@pytest.mark.parametrize("start", ["shipped", "derived", "weighed"])
def test_a_greater_fraction_is_never_milder(pack, derive, study, check, start):
    if start == "weighed":
        weigh(pack.folder, 1)
    source = pack.folder if start == "shipped" else derive(folder="first").pack.folder
    double_the_fraction(source)
    doubled = derive(source)

    def floor(own, example):
        [rule] = own.sorter.rules_met(*example)
        return own.pack.groups[rule.voltage, rule.group].swbp_min

    steps = [floor(doubled, region.example) - floor(study, region.example) for region in every_region(study.pack)]
    assert min(steps) == 0 < max(steps)
    as_built = [check([[*IN_GROUP_H, 0.5]], "Pullby Weight Fraction", using=own) for own in (study, doubled)]
    assert [result.conduits[0].as_built_swbp for result in as_built] == pytest.approx([1922, 1922], abs=1)
    assert [result.decisions[0].disposition for result in as_built] == ["hold", "replace"]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({WEIGHT: 3}, "only one of"),
        ({RADIUS: 2}, "only one of"),
        ({RATIO: ""}, "needs"),
        ({WEIGHT: 3, RADIUS: 0}, RADIUS),
    ],
)
def test_half_a_ratio_is_refused(pack, cells, cause):
    edit(pack.folder, layout.CONSTANTS.name, lambda row: cells)
    with pytest.raises(UserError, match=f"{layout.CONSTANTS.name}, line 2: .*{cause}"):
        load_pack(pack.folder)


def test_the_studys_inspections_keep_their_groups_and_a_plants_own_are_sorted(pack, derive, study):
    def groups(own):
        return {conduit.conduit: group for conduit, group in own.inspections}

    weigh(pack.folder, 0.5)
    with (pack.folder / layout.INSPECTIONS.name).open("a") as stream:
        stream.write("1,OWN-1,V3,2.0,100,30,H,no,Synthetic,\n")
    assert len(groups(study)) == 37
    assert groups(derive()) == groups(study) | {"OWN-1": ("V3", "G")}


def test_a_pack_that_was_edited_and_not_derived_bars_signing(pullby, pack, derive):
    Path("list.csv").write_bytes(as_csv([HEADINGS, ["C-1", "V3", 2, 20, 30]]))
    weigh(pack.folder, 2)
    derive()
    edited, derived = (
        pullby("register", "list.csv", "--rules", own, "--format", "json").data for own in (pack.folder, "derived")
    )
    assert [found["code"] for found in edited["findings"]] == ["tables-not-derived"]
    assert (edited["summary"]["ready_to_sign"], derived["summary"]["ready_to_sign"]) == (False, True)


def test_the_question_about_underived_tables_is_the_same_wherever_the_pack_is(pullby, pack):
    Path("list.csv").write_bytes(as_csv([HEADINGS, ["C-1", "V3", 2, 20, 30]]))
    weigh(pack.folder, 2)
    shutil.copytree(pack.folder, "moved")
    here, there = (
        pullby("register", "list.csv", "--rules", own, "--format", "json").data for own in (pack.folder, "moved")
    )
    assert len(here["questions"]) == 1
    assert here["questions"] == there["questions"]


def test_a_pack_may_leave_out_the_elicitation(pullby, pack, derive):
    Path("list.csv").write_bytes(as_csv([HEADINGS, IN_GROUP_H]))
    for file in layout.OF_THE_ELICITATION:
        (pack.folder / file.name).unlink()
    assert derive().pack.origins["elicitation"] == "left out"
    for arguments in (
        ["check", "list.csv"],
        ["register", "list.csv", "--record"],
        ["plan", "list.csv"],
        ["audit", "--without-study"],
    ):
        assert pullby(*arguments, "--rules", "derived").exit_code == 0
    assert pullby("verify", "pullby-results/register.record.zip").exit_code == 0
    refused = pullby("check", "list.csv", "--rules", "derived", "--basis", "elicited")
    assert (refused.exit_code, "elicitation" in refused.stderr) == (2, True)


def test_a_pack_says_where_its_parts_come_from(pack, study):
    assert set(study.pack.origins.values()) == {"Watts Bar's"}
    edit(pack.folder, layout.POLICY.name, lambda row: {"reason": "In the plant's own words."})
    edit(pack.folder, layout.PRIORS.name, lambda row: {"mean": 0.99 * float(row["mean"])})
    pack.replace(layout.CONSTANTS.name, "V3,2.0,0.25,1.0935", "V3,2.0,0.25,1.1")
    edited = load_pack(pack.folder)
    assert edited.origins == study.pack.origins | {"priors": "its own", "cable weights": "partly Watts Bar's"}
    assert "Its own: priors. Partly Watts Bar's: cable weights." in edited.scope


def _milder_tables(row):
    return {"group": "H"} if (row["voltage"], row["group"]) == ("V3", "J") else {}


@pytest.mark.parametrize(
    ("file", "change", "exit_code"),
    [
        (layout.SORTING, lambda row: {}, 0),
        (layout.SORTING, _milder_tables, 1),
        (layout.SORTING, lambda row: {"fill_max": 13.99} if row["fill_max"] == "14.99" else {}, 1),
        (layout.CONSTANTS, lambda row: {RADIUS: 1}, 1),
        (layout.POLICY, lambda row: {"to": "accept"} if row["rule"] == "replace-damaged" else {}, 1),
    ],
    ids=["as derived", "a milder group", "a gap", "another radius", "damage accepted"],
)
def test_the_audit_holds_a_derived_pack_against_itself(pullby, pack, derive, file, change, exit_code):
    weigh(pack.folder, 2)
    edit(derive().pack.folder, file.name, change)
    assert pullby("audit", "--without-study", "--rules", "derived").exit_code == exit_code
