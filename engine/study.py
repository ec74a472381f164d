"""The study as a whole: a rule pack, a basis, the evidence and the day of the run, ready to decide conduits."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from ..rules import layout
from ..rules.errors import UserError
from ..rules.model import GroupKey, RulePack, SortingRule
from .conduit import Conduit, Decision
from .numeric.distribution import Distribution
from .numeric.likelihood import GroupLikelihood, merge
from .numeric.priors import elicited_priors, printed_priors
from .policy import INVALID, NO_RULING, Facts, Policy, Ruling
from .sidewall import Sidewall
from .sorting import Sorter

BASES = ("printed", "elicited")
Inspection = tuple[Conduit, GroupKey]
_OUTSIDE = Decision(
    "exempt", NO_RULING, reason="The profile puts it outside the study, which covers safety-related cables (Section 3)."
)


@dataclass(frozen=True)
class Evidence:
    """Inspection results beyond the pack's own."""

    file: str
    sha256: str
    inspections: Sequence[Inspection]
    damaged: Sequence[Conduit]
    remarks: Sequence[str]
    joined: bool = False  # its ids took their groups from the lists being checked


class Study:
    def __init__(
        self, pack: RulePack, basis: str = "printed", evidence: Evidence | None = None, today: date | None = None
    ) -> None:
        if basis not in BASES:
            raise UserError(f"The basis must be {' or '.join(BASES)}.")
        if basis == "elicited" and not pack.has_elicitation:
            raise UserError(f"{pack.folder}: has no elicitation, so the basis must be printed.")
        self.pack = pack
        self.basis = basis
        self.evidence = evidence
        self.today = today or date.today()
        self.sorter = Sorter(pack)
        self.sidewall = Sidewall(pack)
        self.policy = Policy(pack.policy)
        self.raised = frozenset[GroupKey]()  # the groups that an engineer's answer makes at least moderate
        self._decisions: dict[tuple[str | None, ...], Decision] = {}

    def raising(self, groups: frozenset[GroupKey]) -> "Study":
        """The same study, in which these groups are at least moderate."""
        if groups <= self.raised:
            return self
        raised = Study(self.pack, self.basis, self.evidence, self.today)
        raised.raised = self.raised | groups
        return raised

    @cached_property
    def without_evidence(self) -> "Study":
        """As the study left it."""
        return Study(self.pack, self.basis, today=self.today) if self.evidence or self.raised else self

    @cached_property
    def on_other_basis(self) -> "Study":
        other = next(basis for basis in BASES if basis != self.basis)
        return Study(self.pack, other, self.evidence, self.today).raising(self.raised)

    @cached_property
    def inspections(self) -> list[Inspection]:
        """The pack's own, then any new evidence. Those of Table 5-1 keep their printed groups."""
        found = []
        for key, row in self.pack.rows(layout.INSPECTIONS).items():
            values = {name: row[name] for name in ("unit", "conduit", "voltage", "damage")}
            conduit = Conduit(
                **values, diameter_in=row["diameter_in"], length_ft=row["length_ft"], fill_percent=row["fill_percent"]
            )
            met = self.rules_met(conduit)
            # Watts Bar's cables had Watts Bar's weights. And a gap or an overlap must not make evidence vanish.
            letter = met[0].group if len(met) == 1 and key not in self.pack.borrowed_inspections else row["group"]
            found.append((conduit, (layout.VOLTAGE_CLASS[row["voltage"]], letter)))
        return found + list(self.evidence.inspections if self.evidence else ())

    @cached_property
    def likelihoods(self) -> dict[GroupKey, GroupLikelihood]:
        return self.update({group: merge(self.expert_priors(group).values()) for group in self.pack.groups})

    def expert_priors(self, group: GroupKey) -> dict[int, Distribution]:
        return printed_priors(self.pack, group) if self.basis == "printed" else elicited_priors(self.pack, group)

    def update(
        self, priors: Mapping[GroupKey, Distribution], inspections: Iterable[Inspection] | None = None
    ) -> dict[GroupKey, GroupLikelihood]:
        results: dict[GroupKey, list[bool]] = {group: [] for group in priors}
        for conduit, group in self.inspections if inspections is None else inspections:
            results[group].append(conduit.damage == "yes")
        return {
            group: GroupLikelihood(group, prior, sum(results[group]), len(results[group]), self.pack.settings)
            for group, prior in priors.items()
        }

    def group_ruling(
        self, group: GroupKey, likelihood: str | None = None, damage: str | None = None, pullby: str | None = None
    ) -> Ruling:
        within_limit = "yes" if self.pack.groups[group].within_limit else "no"
        likelihood = likelihood or self.likelihoods[group].likelihood
        if likelihood == "low" and group in self.raised:
            likelihood = "moderate"
        return self.policy.rule_on(
            Facts("yes", damage or "unknown", pullby or "unknown", *group, likelihood, within_limit)
        )

    def rules_met(self, conduit: Conduit) -> tuple[SortingRule, ...]:
        diameter, fill, length = conduit.measures
        return self.sorter.rules_met(layout.VOLTAGE_CLASS[conduit.voltage or ""], diameter, fill, length)

    @cached_property
    def held(self) -> Decision:
        """An invalid row is held whatever a pack's policy says."""
        ruling = self.policy.rule_on(INVALID)
        if ruling.rule is None or ruling.disposition != "hold":
            return Decision("hold", ruling._replace(settled=False), reason="The row has an error.")
        return Decision("hold", ruling, reason=ruling.rule.reason)

    def decide(self, conduit: Conduit) -> Decision:
        if not conduit.valid:
            return self.held
        if conduit.outside and conduit.damage != "yes":
            return _OUTSIDE
        rule = None
        if conduit.voltage != layout.OUTSIDE_TABLES:
            met = self.rules_met(conduit)
            if len(met) != 1:
                return self._unanswered("rule-overlap" if met else "rule-gap", [rule.id for rule in met])
            rule = met[0]
        key = rule.id if rule else None, conduit.damage, conduit.pullby
        if key not in self._decisions:
            self._decisions[key] = self._decide(rule, conduit.damage, conduit.pullby)
        return self._decisions[key]

    def _decide(self, rule: SortingRule | None, damage: str | None, pullby: str | None) -> Decision:
        if rule is None:
            group = likelihood = None
            ruling = self.policy.rule_on(Facts("yes", damage or "unknown", pullby or "unknown", layout.OUTSIDE_TABLES))
        else:
            key = rule.voltage, rule.group
            group, likelihood = self.pack.groups[key], self.likelihoods[key].likelihood
            ruling = self.group_ruling(key, likelihood, damage, pullby)
        if ruling.rule is None:
            return self._unanswered("policy-unsettled", [fired.id for fired in ruling.fired])
        if rule and ruling.disposition == "accept" and self.likelihoods[key].stuck_low:
            return self._unanswered("evidence-beyond-prior", [" ".join(key)])
        if ruling.disposition == "hold":
            reason = ruling.rule.reason
            return Decision("hold", ruling, reason=reason, fault=("policy-hold", f"{ruling.rule.id}: {reason}"))
        reason = " ".join(fired.reason for fired in (*ruling.category_rules[:1], ruling.rule))
        if rule and key in self.raised and ruling.disposition == "replace":
            reason = f"An engineer's answer makes the group at least moderate. {reason}"
        return Decision(ruling.disposition, ruling, rule, group, likelihood, ruling.category, reason)

    def _unanswered(self, code: str, rule_ids: list[str]) -> Decision:
        return self.held._replace(fault=(code, " and ".join(rule_ids) or "none"))
