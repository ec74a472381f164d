from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from pullby.engine.numeric.distribution import Distribution
from pullby.engine.numeric.priors import elicited_priors, fit_prior, possible_means
from pullby.engine.study import Study
from pullby.rules import layout, reference
from support import SAMPLE
from writers import HEADINGS, as_csv

V3_H = [3, 3, 40, 30]


def evidence(rows, name="evidence.csv"):
    Path(name).write_bytes(as_csv([[*HEADINGS, "Pullby Damage", "Unit", "Pullby Occurred"], *rows]))
    return name


def group_of(result, name):
    return next(group for group in result.data["groups"] if f"{group['voltage']} {group['group']}" == name)


def test_every_category_and_mean_agrees_with_table_6_1(pullby):
    result = pullby("likelihood", "--format", "json")
    printed = reference.load_reference()[reference.POSTERIORS.name]
    assert len(result.data["groups"]) == len(printed) == 16
    for group in result.data["groups"]:
        row = printed[group["voltage"], group["group"]]
        assert group["likelihood"] == row["likelihood"]
        assert group["mean"] == pytest.approx(row["mean"], rel=0.15)
        assert group["p05"] <= group["p10"] <= group["p50"] <= group["p90"] <= group["p95"]
    assert pullby("likelihood", "--format", "json").stdout == result.stdout


def test_a_fit_keeps_the_percentiles_and_reaches_the_mean_where_it_can(study):
    for row in study.pack.rows(layout.PRIORS).values():
        percentiles = row["p05"], row["p50"], row["p95"]
        fitted = fit_prior(*percentiles, row["mean"], 1e-5)
        assert [fitted.quantile(share) for share in (0.05, 0.5, 0.95)] == pytest.approx(percentiles, rel=0.06, abs=2e-5)
        if row["mean"] < possible_means(*percentiles)[1] - 0.005:
            assert fitted.mean == pytest.approx(row["mean"], rel=1e-4)


@pytest.mark.parametrize(("damaged", "inspected"), [(0, 5), (3, 10), (250, 5000)])
def test_the_update_agrees_with_the_conjugate_beta(damaged, inspected):
    points = (np.arange(100_000) + 0.5) / 100_000
    posterior = Distribution(points, stats.beta(2, 7).pdf(points)).updated(damaged, inspected)
    exact = stats.beta(2 + damaged, 7 + inspected - damaged)
    assert (posterior.mean, posterior.quantile(0.95)) == pytest.approx((exact.mean(), exact.ppf(0.95)), rel=1e-3)


@pytest.mark.parametrize("group", [("V3", "H"), ("V1/V2", "D"), ("V4", "I")])
def test_an_elicited_prior_agrees_with_a_simulation_of_table_4_30(study, group):
    chance, size = np.random.default_rng(1), 400_000
    crew = {"H": (1, 1.25, 3), "I": (1, 2, 3.5), "D": (1, 3, 5.5)}[group[1]]
    for expert, prior in elicited_priors(study.pack, group).items():
        rows = [row for key, row in study.pack.rows(layout.ELICITATION).items() if key[:3] == (*group, expert)]
        mix = {"clear": 0.4, "pull_wire": 0.45, "pull_cord": 0.15}
        weights = np.array([row["probability"] * mix[row["configuration"]] for row in rows])
        drawn = chance.choice([row["frequency"] or 1e-5 for row in rows], size, p=weights / weights.sum())
        drawn *= np.where(chance.random(size) < 0.55 * (group[1] != "D"), chance.triangular(1, 2, 6, size), 1)
        drawn *= np.where(chance.random(size) < 0.36, chance.triangular(*crew, size), 1)
        assert prior.mean == pytest.approx(np.minimum(drawn, 1).mean(), rel=0.015)


def test_the_elicited_basis_replaces_v3_h_and_check_says_so(check, study):
    rows = [["C1", *V3_H], ["C2", 2, 1, 10, 10]]
    elicited = Study(study.pack, "elicited")
    assert [
        key for key, each in elicited.likelihoods.items() if each.likelihood != study.likelihoods[key].likelihood
    ] == [("V3", "H")]
    assert (check(rows).count("accept"), check(rows).replaced_on_other_basis) == (2, 1)
    assert check(rows, using=elicited).count("replace") == 1


def test_sensitivity_names_the_groups_that_change(pullby):
    cases = pullby("likelihood", "--sensitivity", "--format", "json").data["sensitivity"]
    changed = {case["case"]: [f"{each['voltage']} {each['group']}" for each in case["changes"]] for case in cases}
    assert len(changed) == 12
    assert changed["elicited basis"] == changed["moderate threshold at 0.02"] == ["V3 H"]
    assert changed["expert 2 alone"] == ["V1/V2 C", "V1/V2 D"]
    assert changed["Unit 1 evidence only"] == ["V1/V2 C"]


def test_evidence_flows_through_to_the_dispositions(pullby):
    Path("plant.csv").write_bytes(as_csv([HEADINGS, ["C1", *V3_H]]))
    result = pullby("check", "plant.csv", "--evidence", evidence([["E1", *V3_H, "Yes"]]))
    assert "1 to replace" in result.stdout
    assert "Changed category: V3 H from low to high." in result.stdout


def test_the_checked_workbook_is_not_evidence(check):
    assert check([["C1", *V3_H, "Yes"], ["C2", *V3_H]], "Pullby Damage").count("accept") == 1


def test_a_conduit_damaged_in_the_evidence_is_not_accepted(pullby):
    Path("plant.csv").write_bytes(as_csv([HEADINGS, ["e0", *V3_H], ["C1", *V3_H]]))
    rows = [[f"E{number}", *V3_H, "No" if number else "Yes", 1] for number in range(200)]
    [file] = pullby("check", "plant.csv", "--evidence", evidence(rows), "--format", "json").data["files"]
    assert [conduit["disposition"] for conduit in file["conduits"]] == ["replace", "accept"]
    assert file["findings"][0]["code"] == "damage-in-evidence"


def test_a_conduit_counts_once_and_only_if_it_is_evidence(pullby):
    plain = pullby("likelihood", "--format", "json").data["groups"]
    assert pullby("likelihood", "--evidence", SAMPLE, "--format", "json").data["groups"] == plain
    rows = [
        ["E1", *V3_H, "No"],
        ["E1", *V3_H, "No"],
        ["E2", *V3_H],
        ["E3", *V3_H, "No", 1, "No"],
        ["E4", 5, 3, 9, 9, "No"],
    ]
    result = pullby("likelihood", "--evidence", evidence(rows), "--format", "json")
    assert (group_of(result, "V3 H")["inspected"], len(result.data["evidence"]["remarks"])) == (1, 4)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["E1", *V3_H, "No"], ["E2", 3, 3, "TBD", 30, "Yes"]], "D3"),
        ([["E1", *V3_H, "No"], ["E1", *V3_H, "Yes"]], "also stands at"),
        ([["MC400B", 3, 4, 92, 38, "No", 1]], "Table 5-1"),
        ([["MC400B", 3, 4, 92, 38, "No"]], "Table 5-1"),
        ([["E1", *V3_H]], "no inspection result"),
    ],
)
def test_faulty_evidence_stops_the_run(pullby, rows, cause):
    result = pullby("check", SAMPLE, "--evidence", evidence(rows))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "evidence.csv" in result.stderr
    assert cause in result.stderr


@pytest.mark.parametrize("basis", ["printed", "elicited"])
def test_thousands_of_improbable_inspections_stay_stable_and_warn(pullby, basis):
    rows = [[f"E{number}", 2, 1, 10, 10, "No" if number % 5 else "Yes"] for number in range(5000)]
    result = pullby("likelihood", "--evidence", evidence(rows), "--basis", basis, "--format", "json")
    # The elicited prior of group A allows nothing above 0.06.
    assert group_of(result, "V1/V2 A")["mean"] == pytest.approx(0.2 if basis == "printed" else 0.055, abs=0.005)
    assert "very improbable" in result.stderr


def test_a_group_that_no_evidence_could_move_is_held_not_accepted(pullby):
    Path("plant.csv").write_bytes(as_csv([HEADINGS, ["C1", 4, 1, 10, 10]]))
    found = evidence([[f"E{number}", 4, 1, 10, 10, "Yes"] for number in range(20)])
    for basis, disposition in (("printed", "replace"), ("elicited", "hold")):
        [file] = pullby("check", "plant.csv", "--evidence", found, "--basis", basis, "--format", "json").data["files"]
        assert file["conduits"][0]["disposition"] == disposition
    assert file["findings"][0]["code"] == "evidence-beyond-prior"
