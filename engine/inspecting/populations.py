"""The conduits of each group that still have their old cables, and the damage to be expected among them."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ...rules.model import GroupKey
from ..conduit import Conduit
from ..evidence import found_in
from ..ids import id_key, same_unit
from ..numeric.counts import damaged_counts, interval, total_counts
from ..results import CheckedFile
from ..study import Study

LIMIT, CONFIDENCE = 0.05, 0.95  # the stopping rule, unless `plan` is given another

_DECIMALS = 8  # the last digits differ between platforms


@dataclass
class Members:
    """Those of one group."""

    conduits: int = 0
    found_damaged: int = 0
    uninspected: list[Conduit] = field(default_factory=list)
    accepted: int = 0
    accepted_uninspected: int = 0


class Groups:
    """Every figure counts the plant's own inspections, whether or not the dispositions do."""

    def __init__(self, result: CheckedFile, study: Study) -> None:
        self.result, self.study, self.standings = result, study, result.standings
        self.found = found_in(result, study)
        self.likelihoods = self.found.likelihoods(study)
        # A conduit that is held, exempt, repeated or already replaced is no candidate.
        self.candidates: list[tuple[int, GroupKey]] = []
        for place, decision in enumerate(result.decisions):
            if decision.group and decision.disposition != "exempt" and self.is_in_plant(place):
                self.candidates.append((place, (decision.group.voltage, decision.group.letter)))

    def is_in_plant(self, place: int) -> bool:
        """Whether the row is a conduit of its own, which still has the cable that was pulled by."""
        return not self.result.conduits[place].duplicate_of and self.standings[place] != "replaced"

    def standing(self, name: str) -> int:
        """How many conduits stand so."""
        rows = zip(self.result.conduits, self.standings, strict=True)
        return sum(standing == name and not conduit.duplicate_of for conduit, standing in rows)

    @cached_property
    def members(self) -> dict[GroupKey, Members]:
        """Of each group that has any."""
        inspected: dict[str, list[Conduit]] = {}
        for conduit, _ in self.study.inspections:
            inspected.setdefault(id_key(conduit.conduit), []).append(conduit)
        members = {group: Members() for group in self.study.pack.groups}
        for place, group in self.candidates:
            conduit, own, is_accepted = self.result.conduits[place], members[group], self.standings[place] == "accept"
            twins = [each for each in inspected.get(id_key(conduit.conduit), ()) if same_unit(each.unit, conduit.unit)]
            results = {each.damage for each in (conduit, *twins)} - {None}
            own.conduits += 1
            own.accepted += is_accepted
            own.found_damaged += "yes" in results
            if not results:
                own.uninspected.append(conduit)
                own.accepted_uninspected += is_accepted
        return {group: own for group, own in members.items() if own.conduits}

    @cached_property
    def left_in_plant(self) -> dict[str, Any]:
        """The damaged conduits to be expected among those accepted."""
        parts = [(self.likelihoods[group].posterior, own.accepted_uninspected) for group, own in self.members.items()]
        low, high = interval(total_counts(damaged_counts(*part) for part in parts if part[1]))
        return {
            "accepted": self.standing("accept"),
            "uninspected": sum(count for _, count in parts),
            "expected_damaged": round(float(sum(posterior.mean * count for posterior, count in parts)), _DECIMALS),
            "p05": low,
            "p95": high,
        }

    @cached_property
    def evidence(self) -> list[dict[str, Any]]:
        """A row for each group that has accepted conduits, or inspections of the plant's own."""
        rows = []
        for group, likelihood in self.likelihoods.items():
            accepted = self.members[group].accepted if group in self.members else 0
            if accepted or self.found.count(group):
                posterior = likelihood.posterior
                row: dict[str, Any] = {"voltage": group[0], "group": group[1], "accepted": accepted}
                row |= {"inspected": self.found.count(group), "damaged": self.found.count(group, "yes")}
                figures = {
                    "mean": posterior.mean,
                    "p95": posterior.quantile(0.95),
                    "confidence": posterior.below(LIMIT),
                }
                rows.append(row | {name: round(float(figure), _DECIMALS) for name, figure in figures.items()})
        return rows
