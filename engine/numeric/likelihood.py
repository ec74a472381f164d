"""A group's likelihood of damage: the experts' priors merged, then updated with the inspections."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from ...rules.model import GroupKey, Settings
from .distribution import Distribution

PERCENTILES = {"p05": 0.05, "p10": 0.10, "p50": 0.50, "p90": 0.90, "p95": 0.95}


def merge(priors: Iterable[Distribution]) -> Distribution:
    return Distribution.mixture((1.0, prior) for prior in priors)


def categorise(mean: float, settings: Settings) -> str:
    if mean >= settings.high_from:
        return "high"
    return "low" if mean < settings.moderate_from else "moderate"


@dataclass(frozen=True)
class GroupLikelihood:
    group: GroupKey
    prior: Distribution
    damaged: int
    inspected: int
    settings: Settings

    @cached_property
    def posterior(self) -> Distribution:
        return self.prior.updated(self.damaged, self.inspected)

    @cached_property
    def likelihood(self) -> str:
        return categorise(self.posterior.mean, self.settings)

    @property
    def stuck_low(self) -> bool:
        """The inspections show more than low damage, but the prior ends below that, so no evidence can move it."""
        return bool(self.prior.points[-1] < self.settings.moderate_from <= self.damaged / max(self.inspected, 1))

    @property
    def name(self) -> str:
        return " ".join(self.group)


def summarise(distribution: Distribution) -> dict[str, float]:
    return {**{name: distribution.quantile(share) for name, share in PERCENTILES.items()}, "mean": distribution.mean}
