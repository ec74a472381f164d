"""Runs the policy on durable-rules. Importing this fails where that library cannot be installed."""

from collections.abc import Callable, Sequence
from importlib.metadata import version
from typing import Any

from durable.engine import Host, MessageNotHandledException

from ..rules.model import PolicyRule

_RULESET = "policy"


class _QuietHost(Host):  # type: ignore[misc]
    def _run(self) -> None:
        """The stock host starts timer threads, which can take over an action before its result is read."""


class DurableEvaluator:
    def __init__(self, rules: Sequence[PolicyRule]) -> None:
        self.name = f"durable-rules {version('durable-rules')}"
        self._fired: set[str] = set()
        self._host = _QuietHost(
            {
                _RULESET: {
                    f"r{index}": {"all": [{"m": _condition(rule)}], "run": self._recorder(rule.id)}
                    for index, rule in enumerate(rules)
                }
            }
        )

    def _recorder(self, rule_id: str) -> Callable[[Any], None]:
        return lambda _: self._fired.add(rule_id)

    def fired(self, step: str, facts: dict[str, str]) -> set[str]:
        # A fact fires every matching rule, where an event would fire only the first.
        fact = {"step": step, **facts}
        self._fired = set()
        try:
            state = self._host.assert_fact(_RULESET, fact)
        except MessageNotHandledException:
            return set()
        if state and "exception" in state:
            raise RuntimeError(f"durable-rules failed: {state['exception']}")
        self._host.retract_fact(_RULESET, fact)
        return self._fired


def _condition(rule: PolicyRule) -> dict[str, Any]:
    tests: list[dict[str, Any]] = [{"step": rule.sets}]
    for fact, values in rule.when.items():
        tests.append({"$or": [{fact: value} for value in values]} if len(values) > 1 else {fact: values[0]})
    return {"$and": tests} if len(tests) > 1 else tests[0]
