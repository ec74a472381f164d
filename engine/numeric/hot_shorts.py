"""The calculations behind the spurious-operation tables."""

from ...rules.companions import VALVE_STATES
from ...rules.errors import UserError
from .quantiles import beta_quantile


def binomial_bounds(hits: int, trials: int) -> tuple[float, float]:
    """One-sided Clopper-Pearson bounds at 5% and 95%."""
    if not 0 <= hits <= trials or not 1 <= trials <= 10**12:
        raise UserError("The trials must number from 1 to a trillion, and the hits from 0 to the trials.")
    lower = beta_quantile(hits, trials - hits + 1, 0.05) if hits else 0.0
    upper = beta_quantile(hits + 1, trials - hits, 0.95) if hits < trials else 1.0
    return lower, upper


def _valve_tree(hot_short: float, both: float, mode_92_18: float) -> tuple[float, ...]:
    """The source does not show its event tree. This form is fitted to its results."""
    one_way, cycling = hot_short / 2, hot_short * both * (1 - mode_92_18) / 4
    return one_way + cycling, one_way, 1 - one_way, 1 - one_way + cycling


def valve_states(
    hot_short: float, bounds: tuple[float, float], both: float, mode_92_18: float
) -> dict[str, tuple[float, float, float]]:
    """Each failure state's probability, 5th and 95th percentile, from those of the hot short."""
    trees = (_valve_tree(each, both, mode_92_18) for each in (hot_short, *bounds))
    return {state: (point, min(ends), max(ends)) for state, point, *ends in zip(VALVE_STATES, *trees, strict=True)}
