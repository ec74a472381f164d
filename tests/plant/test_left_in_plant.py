"""The damage left in the plant and each group's evidence, against a simulation that shares only the priors."""

from fractions import Fraction
from math import comb

import numpy as np
import pytest

from writers import HEADINGS

SIZES = {"G": ["V3", 2, 20, 30], "H": ["V3", 2, 100, 30], "I": ["V3", 3, 100, 20], "K": ["V3", 2, 90, 58]}
INSPECTED = ["Conduit", "Pullby Damage", "Inspected On"]
PLANTS = 1_000_000


def listed(**counts):
    rows = [[f"{group}-{n}", *SIZES[group]] for group, count in counts.items() for n in range(count)]
    return {"list": [HEADINGS, *rows]}


def inspected(damaged, of):
    return {"seen": [INSPECTED, *([f"H-{n}", "Yes" if n < damaged else "No", "2026-01-05"] for n in range(of))]}


def fractions_drawn(study, chance, group, damaged=0, of=0):
    """The damaged fraction in each of many simulated plants whose inspections came out as these did."""
    known = study.likelihoods["V3", group]
    drawn = chance.choice(known.prior.points, PLANTS, p=known.prior.weights)
    kept = drawn[chance.binomial(known.inspected + of, drawn) == known.damaged + damaged]
    return chance.choice(kept, PLANTS // 4)


@pytest.mark.parametrize(("damaged", "of", "expected"), [(0, 0, 5.0), (1, 20, 7.5), (20, 20, 170)])
def test_the_figures_agree_with_a_simulation(plant, study, damaged, of, expected):
    made, chance = plant(listed(G=200, H=200) | inspected(damaged, of)), np.random.default_rng(30)
    fractions = {"G": fractions_drawn(study, chance, "G"), "H": fractions_drawn(study, chance, "H", damaged, of)}
    counts = chance.binomial(200, fractions["G"]) + chance.binomial(200 - of, fractions["H"])

    left = made["summary"]["left_in_plant"]
    assert (left["accepted"], left["uninspected"]) == (400 - damaged, 400 - of)
    assert left["expected_damaged"] == pytest.approx(expected, rel=0.01)
    assert left["expected_damaged"] == pytest.approx(counts.mean(), rel=0.02)
    assert [left["p05"], left["p95"]] == pytest.approx(np.percentile(counts, [5, 95]), abs=1, rel=0.02)

    tallies = [(row["group"], row["accepted"], row["inspected"], row["damaged"]) for row in made["evidence"]]
    assert tallies == [("G", 200, 0, 0), ("H", 200 - damaged, of, damaged)]
    for row in made["evidence"]:
        drawn = fractions[row["group"]]
        assert [row["mean"], row["p95"]] == pytest.approx([drawn.mean(), np.percentile(drawn, 95)], rel=0.04)
        assert row["confidence"] == pytest.approx((drawn < 0.05).mean(), abs=0.01)


def test_twenty_damaged_of_twenty_bar_signing_and_move_no_disposition(plant):
    made = plant(listed(H=200) | inspected(20, 20), asks_groups=True)
    assert [question["kind"] for question in made["questions"] if question["open"]] == ["group"]
    assert (made["summary"]["ready_to_sign"], made["summary"]["standing"]["accept"]) == (False, 180)


@pytest.mark.parametrize(("day", "counted"), [("2026-06-01", 20), ("2026-02-01", 80)], ids=["after", "before"])
def test_inspections_of_new_cable_are_no_evidence_about_the_old(plant, day, counted):
    names = [f"H-{n}" for n in range(20, 80)]
    work = [["Conduit", "Work Order", "Replaced On"], *([name, f"WO-{name}", "2026-03-02"] for name in names)]
    later = [INSPECTED, *([name, "No", day] for name in names)]
    made = plant(listed(H=200) | inspected(3, 20) | {"work": work, "later": later})
    assert [(row["damaged"], row["inspected"]) for row in made["evidence"]] == [(3, counted)]


@pytest.mark.parametrize(("size", "needed"), [(50, 31), (200, 51), (535, 55)])
def test_the_clean_inspections_that_need_no_prior(plant, pullby, size, needed):
    plant(listed(H=size))
    [group] = pullby("plan", "plant", "--format", "json").data["groups"]
    assert (group["clean_needed_without_prior"], group["clean_needed"]) == (needed, 5)
    damaged = -(-size // 20)
    all_missed = [Fraction(comb(size - damaged, drawn), comb(size, drawn)) for drawn in (needed - 1, needed)]
    assert all_missed[0] > Fraction(1, 20) >= all_missed[1]


def test_a_plan_draws_only_where_a_result_could_change_a_disposition(plant, pullby):
    plant(listed(H=200, I=200, K=200))
    plan = pullby("plan", "plant", "--format", "json").data
    groups = {group["group"]: group for group in plan["groups"]}
    assert {name: group["could_change"] for name, group in groups.items()} == {"H": True, "I": False, "K": False}
    assert groups["I"]["advice"] == "no result would change it"
    assert [row["group"] for row in plan["inspect"]] == ["H"] * 5


def test_a_plan_counts_what_the_register_has_found(plant, pullby):
    left = plant(listed(H=200) | inspected(20, 20))["summary"]["left_in_plant"]
    planned = pullby("plan", "plant", "--format", "json").data["left_in_plant"]
    assert {name: planned[name] for name in left} == pytest.approx(left)
