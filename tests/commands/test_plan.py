from pathlib import Path

import numpy as np
import pytest

from support import SAMPLE
from writers import HEADINGS, as_csv

V3_H, V2_B, V2_C = [3, 3, 40, 30], [2, 3, 20, 30], [2, 3, 40, 30]
PLANT = [
    [f"{name}{number}", *values]
    for name, values, count in (("H", V3_H, 400), ("B", V2_B, 900), ("C", V2_C, 10))
    for number in range(count)
]


@pytest.fixture
def plan(pullby):
    def run(rows, *headings, options=()):
        Path("plant.csv").write_bytes(as_csv([[*HEADINGS, *headings], *rows]))
        return pullby("plan", "plant.csv", "--format", "json", *options).data

    return run


def test_the_expected_damage_agrees_with_a_simulation(plan, study):
    data, chance, drawn = plan(PLANT), np.random.default_rng(2), {}
    for group in data["groups"]:
        posterior = study.likelihoods[group["voltage"], group["group"]].posterior
        drawn[group["group"]] = chance.binomial(
            group["conduits"], chance.choice(posterior.points, 400_000, p=posterior.weights)
        )
    for row, counts in [
        *((group, drawn[group["group"]]) for group in data["groups"]),
        (data["left_in_plant"], drawn["H"] + drawn["B"]),
    ]:
        assert row["expected_damaged"] == pytest.approx(counts.mean(), rel=0.02)
        assert [row["p05"], row["p95"]] == pytest.approx(np.percentile(counts, [5, 95]), abs=1)


def test_the_stopping_rule_gives_the_fewest_inspections(plan, study):
    data = plan(PLANT, options=["--limit", 0.02, "--confidence", 0.99])
    groups = {group["group"]: group for group in data["groups"]}
    posterior, needed = study.likelihoods["V3", "H"].posterior, groups["H"]["clean_needed"]
    for count, enough in ((needed - 1, False), (needed, True)):
        weights = posterior.weights * (1 - posterior.points) ** count
        assert (weights[posterior.points < 0.02].sum() / weights.sum() >= 0.99) == enough
    assert (groups["H"]["finds_to_change"], groups["C"]["advice"]) == (1, "too few conduits")
    assert len({each["conduit"] for each in data["inspect"] if each["group"] == "H"}) == needed


def test_the_list_depends_on_the_seed_alone(plan):
    def listed(rows, seed):
        return [each["conduit"] for each in plan(rows, options=["--seed", seed])["inspect"]]

    assert listed(PLANT, 1) == listed(PLANT[::-1], 1) != listed(PLANT, 2)


def test_inspected_exempt_and_held_conduits_are_not_candidates(plan, pullby):
    rows = [["A", *V3_H, "Yes"], ["B", *V3_H, "No"], ["C", *V3_H, None, "No"], ["D", 3, 3, None, 30], ["E", *V3_H]]
    data = plan(rows, "Pullby Damage", "Pullby Occurred")
    assert [data["groups"][0][name] for name in ("conduits", "uninspected", "found_damaged")] == [3, 1, 1]
    assert data["warnings"] == ["Left out of this plan: 1 conduit on hold."]
    assert pullby("plan", SAMPLE, "--format", "json").data["left_in_plant"]["expected_damaged"] == 0


def test_the_triage_grid(plan):
    rows = [
        ["A", *V3_H, "High"],
        ["B", *V2_C, "medium"],
        ["C", *V2_C, "high"],
        ["D", *V3_H, "low", "Yes"],
        ["E", *V3_H, "?"],
    ]
    filled = {tuple(cell.values()) for cell in plan(rows, "Consequence", "Pullby Damage")["triage"] if cell["conduits"]}
    assert filled == {
        ("low", "high", 1, "sample"),
        ("moderate", "moderate", 1, "sample"),
        ("moderate", "high", 1, "replace"),
        ("damaged", "any", 1, "replace"),
        ("low", "not given", 1, None),
    }


def test_as_built_values_give_advice_both_ways(plan):
    rows = [
        ["bend", *V2_C, "90°"],
        ["pull", *V2_C, None, 20],
        ["light", *V2_C, None, None, "10%"],
        ["worse", *V2_B, 360],
        ["unread", *V2_C, "lots", 20],
        ["full", 2, 3, 40, 70, 0],
    ]
    data = plan(rows, "Total Bend (degrees)", "Longest Pull (feet)", "Pullby Weight Fraction")
    assert [(each["conduit"], each["as_built_group"], each["change"]) for each in data["as_built"]] == [
        ("bend", "A", "milder"),
        ("pull", "A", "milder"),
        ("light", "A", "milder"),
        ("worse", "C", "harsher"),
    ]
    assert data["as_built"][1]["as_built_swbp"] == pytest.approx(643 * 20 / 50, abs=1)  # from Table 3-5
    assert [each["code"] for each in data["findings"]] == ["route-needed", "value-ignored"]


@pytest.mark.parametrize("arguments", [[SAMPLE, "--limit", 5], [SAMPLE, "--confidence", "nan"], ["missing.csv"]])
def test_a_wrong_call_is_an_error(pullby, arguments):
    result = pullby("plan", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
