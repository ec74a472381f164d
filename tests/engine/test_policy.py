import sys

import pytest

from pullby.engine.policy import DirectEvaluator, Policy, best_evaluator, every_set_of_facts
from pullby.reports.conduits.check import outcome
from support import dispositions, faults, read_cases
from writers import HEADINGS

OPTIONAL = ["Pullby Damage", "Pullby Occurred"]


@pytest.mark.parametrize("case", read_cases("policy.csv"), ids=lambda case: case["case"])
def test_policy_case(check, case):
    [decision] = check([["C", *(case[name] for name in HEADINGS[1:] + OPTIONAL)]], *OPTIONAL).decisions
    found = {name: value or "" for name, value in outcome(decision).items() if name in case}
    assert found == {name: case[name] for name in found}


def test_any_low_group_over_the_limit_is_replaced(check, pack):
    pack.replace("settings.csv", "moderate_from,0.04", "moderate_from,0.08")
    [decision] = check([["C", 3, 3, 77, 22]], using=pack.study()).decisions
    assert list(outcome(decision).values()) == [
        "I",
        "low",
        "moderate",
        "replace",
        "T3-29-R10",
        "replace-moderate",
        "raise-over-limit",
    ]


@pytest.mark.parametrize("extra", ["", "always,,,,,,,,,disposition,exempt,test,Overlaps every rule.\n"])
def test_both_evaluators_agree_on_every_set_of_facts(pack, extra):
    pytest.importorskip("durable.engine", reason="durable-rules is installed only on Linux before Python 3.13")
    pack.replace("policy.csv", "accept-low,", extra + "accept-low,")
    loaded = pack.study().pack
    durable, direct = Policy(loaded.policy), Policy(loaded.policy, DirectEvaluator(loaded.policy))
    assert durable.evaluator.name.startswith("durable-rules")
    for facts in every_set_of_facts(loaded):
        assert durable.rule_on(facts) == direct.rule_on(facts)
        assert direct.rule_on(facts).settled == (not extra)


def test_the_direct_evaluator_takes_over_without_durable_rules(study, monkeypatch):
    monkeypatch.setitem(sys.modules, "pullby.engine.durable_policy", None)
    assert best_evaluator(study.pack.policy).name == "direct evaluator"


def test_no_policy_can_accept_an_invalid_row(check, pack):
    pack.replace("policy.csv", "disposition,hold", "disposition,accept")
    assert dispositions(check([["C", 2, 1, None, 20]], using=pack.study())) == ["hold"]


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("yes,low,disposition", "yes,high,disposition", "policy-unsettled"),
        ("disposition,accept", "disposition,hold", "policy-hold"),
    ],
)
def test_a_hold_by_the_pack_always_has_a_finding(check, pack, old, new, code):
    pack.replace("policy.csv", old, new)
    result = check([["C", 2, 1, 10, 10]], using=pack.study())
    assert (dispositions(result), faults(result)) == (["hold"], [(code, "A2")])
