"""The policy, over every possible set of facts."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ...rules import layout
from ...rules.pack import policy_rule
from ...rules.reference import Reference
from ..policy import DirectEvaluator, Facts, Policy, Ruling, every_set_of_facts
from ..study import Study
from .model import Discrepancy, Section, transcription, verdict


def check(study: Study, reference: Reference | None) -> Section:
    """With no reference, the pack's own policy is the documented one."""
    rulings = {facts: study.policy.rule_on(facts) for facts in every_set_of_facts(study.pack)}
    fired = Counter(rule.id for ruling in rulings.values() for rule in ruling.fired)
    found = _wrong_rulings(study, reference, rulings)
    for rule in study.pack.policy:
        if not fired[rule.id]:
            found.append(Discrepancy("policy-unreachable", rule.id, "No facts fire it.", (rule.id,)))
    risky = {name for each in found if each.unsafe for name in each.rules}
    edited = transcription(study.pack, reference, [layout.POLICY]) if reference else []
    found += [replace(each, unsafe=not risky.isdisjoint(each.rules)) for each in edited]
    rows = [
        {
            "id": rule.id,
            "conditions": rule.conditions,
            "result": f"{rule.sets} {rule.to}",
            "source": rule.source,
            "times_fired": fired[rule.id],
            "verdict": verdict(not any(rule.id in each.rules for each in found)),
        }
        for rule in study.pack.policy
    ]
    result = (
        f"exactly one disposition for {sum(each.settled for each in rulings.values())} of {len(rulings)} sets of "
        f"facts; {len(fired)} of {len(study.pack.policy)} rules reachable"
    )
    return Section("Policy", result, found, {"Policy": rows})


def _wrong_rulings(study: Study, reference: Reference | None, rulings: dict[Facts, Ruling]) -> list[Discrepancy]:
    """One example of each fault of each set of rules: an unsafe one, if there is any."""
    documented_rules = [policy_rule(row) for row in (reference or study.pack.files)[layout.POLICY.name].values()]
    documented = Policy(documented_rules, DirectEvaluator(documented_rules))
    direct = Policy(study.pack.policy, DirectEvaluator(study.pack.policy))
    examples: dict[tuple[str, str], Discrepancy] = {}
    for facts, ruling in rulings.items():
        ids = tuple(rule.id for rule in ruling.fired)
        subject = " and ".join(ids) or "no rule"
        expected = documented.rule_on(facts)
        unsafe = ruling.disposition in ("accept", "exempt") and expected.disposition in ("replace", "hold")
        for code, what in _faults(facts, ruling, expected, direct.rule_on(facts)):
            earlier = examples.get((code, subject))
            if earlier is None or (unsafe and not earlier.unsafe):
                examples[code, subject] = Discrepancy(code, subject, f"{what}, as for: {facts}.", ids, unsafe=unsafe)
    return list(examples.values())


def _faults(facts: Facts, ruling: Ruling, documented: Ruling, direct: Ruling) -> Iterator[tuple[str, str]]:
    if not ruling.settled:
        yield "policy-unsettled", "There is not exactly one category and disposition"
    elif ruling.disposition != documented.disposition:
        what = f"It gives {ruling.disposition} where the documented policy gives {documented.disposition}"
        yield "policy-outcome", what
    if ruling.disposition == "accept" and (facts.likelihood, facts.within_limit) != ("low", "yes"):
        yield "policy-accepts", "It accepts a conduit that is not both low and within the sidewall limit"
    if ruling != direct:
        yield "policy-evaluators", "durable-rules and the direct evaluator disagree"
