"""Turns the facts about a conduit into a disposition by the pack's policy."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple, Protocol

from ..rules.layout import ANSWERS, LIKELIHOODS, OUTSIDE_TABLES
from ..rules.model import PolicyRule, RulePack

NONE = "none"


class Facts(NamedTuple):
    valid: str
    damage: str = "unknown"
    pullby: str = "unknown"
    voltage: str = NONE
    group: str = NONE
    likelihood: str = NONE
    within_limit: str = NONE

    def __str__(self) -> str:
        return ", ".join(f"{name} {value}" for name, value in self._asdict().items() if value != NONE)


INVALID = Facts(valid="no")


class Ruling(NamedTuple):
    category: str | None
    disposition: str
    category_rules: tuple[PolicyRule, ...]
    disposition_rules: tuple[PolicyRule, ...]
    settled: bool  # False where the policy gave no answer, or more than one

    @property
    def rule(self) -> PolicyRule | None:
        return self.disposition_rules[0] if self.settled else None

    @property
    def fired(self) -> tuple[PolicyRule, ...]:
        return self.category_rules + self.disposition_rules


NO_RULING = Ruling(None, "exempt", (), (), settled=False)  # for a conduit that the policy is not asked about


class Evaluator(Protocol):
    name: str

    def fired(self, step: str, facts: dict[str, str]) -> set[str]:
        """The ids of all rules that set `step` and whose conditions the facts meet."""


class DirectEvaluator:
    name = "direct evaluator"

    def __init__(self, rules: Sequence[PolicyRule]) -> None:
        self._rules = rules

    def fired(self, step: str, facts: dict[str, str]) -> set[str]:
        return {
            rule.id
            for rule in self._rules
            if rule.sets == step and all(facts[fact] in values for fact, values in rule.when.items())
        }


def best_evaluator(rules: Sequence[PolicyRule]) -> Evaluator:
    try:
        from .durable_policy import DurableEvaluator
    except (ImportError, SystemError):
        return DirectEvaluator(rules)
    return DurableEvaluator(rules)


class Policy:
    def __init__(self, rules: Sequence[PolicyRule], evaluator: Evaluator | None = None) -> None:
        self._rules = rules
        self.evaluator = evaluator or best_evaluator(rules)
        self._rulings: dict[Facts, Ruling] = {}

    def rule_on(self, facts: Facts) -> Ruling:
        if facts not in self._rulings:
            self._rulings[facts] = self._evaluate(facts)
        return self._rulings[facts]

    def _evaluate(self, facts: Facts) -> Ruling:
        moving = self._fired("category", facts, NONE)
        categories = {rule.to for rule in moving} or {facts.likelihood}
        category = min(categories)
        deciding = self._fired("disposition", facts, category)
        if len(categories) != 1 or len(deciding) != 1:
            return Ruling(None, "hold", moving, deciding, settled=False)
        return Ruling(None if category == NONE else category, deciding[0].to, moving, deciding, settled=True)

    def _fired(self, step: str, facts: Facts, category: str) -> tuple[PolicyRule, ...]:
        ids = self.evaluator.fired(step, {**facts._asdict(), "category": category})
        return tuple(rule for rule in self._rules if rule.id in ids)


def every_set_of_facts(pack: RulePack) -> Iterator[Facts]:
    """New evidence can give a group any likelihood, so each is tried."""
    yield INVALID
    for damage, pullby in product(ANSWERS, ANSWERS):
        yield Facts("yes", damage, pullby, OUTSIDE_TABLES)
        for group, likelihood, within_limit in product(pack.groups, LIKELIHOODS, ("yes", "no")):
            yield Facts("yes", damage, pullby, *group, likelihood, within_limit)
