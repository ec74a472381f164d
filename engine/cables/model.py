"""The cable list: each cable of the plant once, with its standing."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..conduit import Conduit
from ..study import Study
from . import advice, checking
from .joining import Cable
from .judging import CableJudgment
from .routing import Routing
from .totals import CableTotal, SystemTotal, feet_of, total_of, totals_by_system


@dataclass
class CableList:
    """`conduits` and `standings` are the register's."""

    routing: Routing
    judgments: Sequence[CableJudgment]  # they go with the routing's cables
    conduits: Sequence[Conduit]
    standings: Sequence[str]
    study: Study
    ordered: Collection[int]  # the conduits that an engineer or a reviewer has decided to replace

    @cached_property
    def total(self) -> CableTotal:
        return total_of(self.judgments)

    @cached_property
    def by_system(self) -> list[SystemTotal]:
        return totals_by_system(self.judgments, by_unit=False)

    @cached_property
    def by_unit_and_system(self) -> list[SystemTotal]:
        return totals_by_system(self.judgments, by_unit=True)

    @cached_property
    def fills(self) -> list[float | None]:
        """For each conduit, its fill by its cables."""
        pairs = zip(self.conduits, self.routing.in_conduit, strict=True)
        return [checking.fill_by_cables(cables, each.diameter_in, self.study.pack.areas) for each, cables in pairs]

    @cached_property
    def pullbys(self) -> list[bool | None]:
        """For each conduit, whether the dates show a pullby."""
        return list(map(checking.pullby_by_dates, self.routing.in_conduit))

    @cached_property
    def _to_replace(self) -> list[int]:
        return [place for place, standing in enumerate(self.standings) if standing == "replace"]

    @property
    def without_cables(self) -> list[int]:
        """The conduits to replace that no route names."""
        if not self.routing.has_routes:
            return []
        return [place for place in self._to_replace if not self.routing.in_conduit[place]]

    @cached_property
    def spared(self) -> list[advice.Spared]:
        in_conduit = self.routing.in_conduit
        places = {
            place
            for place in self._to_replace
            if place not in self.ordered and advice.could_be_exempt(self.conduits[place], in_conduit[place], self.study)
        }
        return advice.spared(places, in_conduit, self.judgments)

    @cached_property
    def saved(self) -> set[Cable]:
        """The cables that could stay, if every conduit of `spared` were exempt."""
        return {cable for each in self.spared for cable in each.saved}

    @cached_property
    def passes(self) -> list[advice.Passed]:
        return advice.repull_passes(self.conduits, self.routing.in_conduit, self.judgments)


def summary_of(cables: CableList | None) -> dict[str, Any]:
    """A plant that lists no cables has the same fields."""
    systems, totals = (cables.by_system, cables.by_unit_and_system) if cables else ([], [])
    spared, saved = (cables.spared, cables.saved) if cables else ([], set())
    return {
        **(cables.total if cables else total_of([]))._asdict(),
        "systems": [{"system": each.system, **each.total._asdict()} for each in systems],
        "totals": [{"unit": each.unit, "system": each.system, **each.total._asdict()} for each in totals],
        "could_be_spared": {"conduits": len(spared), "cables": len(saved), "feet": feet_of(saved)},
    }
