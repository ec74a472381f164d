"""What to inspect next (Section 2), and what as-built data would change (Section 3). Advice only."""

import hashlib
import heapq
from collections import Counter
from functools import cached_property
from typing import Any

from ...rules import layout
from ...rules.errors import UserError
from ...rules.model import GroupKey
from ..conduit import Conduit
from ..ids import id_key, unit_key
from ..numeric.counts import clean_without_prior, damaged_counts, fewest, interval
from ..numeric.distribution import Distribution
from ..numeric.likelihood import categorise
from .populations import CONFIDENCE, LIMIT, Groups, Members

WORST = 5  # of each group
SEED = 1989


def _named(conduit: Conduit) -> dict[str, Any]:
    return {"unit": conduit.unit, "conduit": conduit.conduit, "sheet": conduit.sheet, "row": conduit.row}


class Plan:
    def __init__(self, groups: Groups, limit: float = LIMIT, confidence: float = CONFIDENCE, seed: int = SEED) -> None:
        if not (0 < limit < 1 and 0 < confidence < 1):
            raise UserError(
                "The limit and the confidence must be fractions above 0 and below 1, such as 0.05 and 0.95."
            )
        self.groups, self.result, self.study = groups, groups.result, groups.study
        self.limit, self.confidence, self.seed = limit, confidence, seed

    def expected_damage(self) -> list[dict[str, Any]]:
        rows = []
        for group, population in self.groups.members.items():
            posterior, unknown = self.groups.likelihoods[group].posterior, len(population.uninspected)
            low, high = interval(damaged_counts(posterior, unknown))
            found = population.found_damaged
            rows.append(
                {
                    "voltage": group[0],
                    "group": group[1],
                    "disposition": self.study.group_ruling(group).disposition,
                    "conduits": population.conduits,
                    "uninspected": unknown,
                    "found_damaged": found,
                    "expected_damaged": found + unknown * posterior.mean,
                    "p05": found + low,
                    "p95": found + high,
                }
            )
        return rows

    def stopping_rule(self) -> list[dict[str, Any]]:
        return [self._stopping_rule(group, each) for group, each in self.groups.members.items()]

    @cached_property
    def _clean_needed(self) -> dict[GroupKey, int | None]:
        """For each group, how many clean inspections would meet the stopping rule. None where no number would."""
        return {group: self._fewest_clean(self.groups.likelihoods[group].posterior) for group in self.groups.members}

    def _fewest_clean(self, posterior: Distribution) -> int | None:
        if not posterior.below(self.limit):
            return None
        return fewest(lambda count: posterior.updated(0, count).below(self.limit) >= self.confidence)

    def _could_change(self, group: GroupKey) -> bool:
        """Whether any result of inspecting the group would give it another disposition."""
        return len({self.study.group_ruling(group, likelihood).disposition for likelihood in layout.LIKELIHOODS}) > 1

    def _advice(self, group: GroupKey) -> str:
        clean = self._clean_needed[group]
        if clean is None:
            return "out of reach"
        if clean > len(self.groups.members[group].uninspected):
            return "too few conduits"
        if clean and not self._could_change(group):
            return "no result would change it"  # and to inspect means to pull cable out
        return "inspect" if clean else "met"

    def _stopping_rule(self, group: GroupKey, members: Members) -> dict[str, Any]:
        posterior, settings = self.groups.likelihoods[group].posterior, self.study.pack.settings
        clean = self._clean_needed[group]
        category = self.study.group_ruling(group, self.groups.likelihoods[group].likelihood).category

        def changes(finds: int) -> bool:
            likelihood = categorise(posterior.updated(finds, finds).mean, settings)
            return self.study.group_ruling(group, likelihood).category != category

        return {
            "voltage": group[0],
            "group": group[1],
            "confidence_now": posterior.below(self.limit),
            "clean_needed": clean,
            "chance_all_clean": posterior.at_most(0, clean) if clean else None,
            "uninspected": len(members.uninspected),
            "advice": self._advice(group),
            "category": category,
            "finds_to_change": None if category == "high" else fewest(changes),
            # Below the experts' 5th percentile, the prior's shape is this project's fit and not their word.
            "rests_on_tail": bool(clean)
            and self.study.basis == "printed"
            and self.study.likelihoods[group].prior.below(self.limit) < 0.05,
            "clean_needed_without_prior": clean_without_prior(members.conduits, self.limit, self.confidence),
            "could_change": self._could_change(group),
        }

    def to_inspect(self) -> list[dict[str, Any]]:
        def lot(conduit: Conduit) -> bytes:
            # A hash gives the same draw whatever the order of the rows or the version of a library.
            return hashlib.sha256(f"{self.seed} {unit_key(conduit.unit)} {id_key(conduit.conduit)}".encode()).digest()

        drawn = []
        for group, members in self.groups.members.items():
            if self._advice(group) == "inspect":
                for conduit in sorted(members.uninspected, key=lot)[: self._clean_needed[group]]:
                    drawn.append({"voltage": group[0], "group": group[1], **_named(conduit)})
        return drawn

    def triage(self) -> list[dict[str, Any]]:
        """The grid of Figure 2-3, then the conduits that have no place on it."""
        if not self.result.consequences:
            return []
        consequences = self.result.consequences
        counts = Counter[tuple[Any, ...]]()
        for index, _ in self.groups.candidates:
            if self.result.conduits[index].damage == "yes":
                counts["damaged", "any"] += 1
            else:
                counts[self.result.decisions[index].category, consequences[index] or "not given"] += 1
        actions = {key: row["action"] for key, row in self.study.pack.rows(layout.TRIAGE).items()}
        for key in sorted(counts.keys() - actions.keys(), key=str):
            actions[key] = "replace" if key[0] == "damaged" else None
        return [
            {"category": key[0], "consequence": key[1], "conduits": counts[key], "action": action}
            for key, action in actions.items()
        ]

    def worst(self) -> list[dict[str, Any]]:
        """The uninspected conduits of each group that have the highest pressure, as built where that is known."""

        def pressure(conduit: Conduit) -> float:
            return (conduit.swbp if conduit.as_built_swbp is None else conduit.as_built_swbp) or 0.0

        return [
            {"voltage": group[0], "group": group[1], **_named(conduit), "swbp": pressure(conduit)}
            for group, population in self.groups.members.items()
            for conduit in heapq.nlargest(WORST, population.uninspected, key=pressure)
        ]

    def as_built(self) -> list[dict[str, Any]]:
        """The conduits whose as-built values give another group, milder or harsher. Some are held for it."""
        rows, study = [], self.study
        ignored = {each.record for each in self.result.findings if each.code == "value-ignored"}
        for index, (conduit, decision) in enumerate(zip(self.result.conduits, self.result.decisions, strict=True)):
            is_candidate = self.groups.is_in_plant(index) and decision.disposition != "exempt"
            if not conduit.as_built_swbp or not is_candidate or index in ignored:
                continue
            # Section 3 puts the fullest conduits in the top group without calculating.
            if not study.sidewall.fill_band(conduit.measures[1]).screened_at:
                continue
            [rule] = study.rules_met(conduit)
            built = study.sidewall.group_at(rule.voltage, conduit.as_built_swbp)
            if built and built.letter != rule.group:
                milder = built.swbp_min < study.pack.groups[rule.voltage, rule.group].swbp_min
                rows.append(
                    {
                        **_named(conduit),
                        "voltage": rule.voltage,
                        "group": rule.group,
                        "as_built_swbp": conduit.as_built_swbp,
                        "as_built_group": built.letter,
                        "change": "milder" if milder else "harsher",
                        "would_be": study.group_ruling((rule.voltage, built.letter), damage=conduit.damage).disposition,
                    }
                )
        return rows
