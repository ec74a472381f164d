"""Human error probabilities (HEP) by THERP, with dependence on the preceding task."""

from typing import NamedTuple

import numpy as np

from ...rules import companions
from ...rules.model import RulePack

TABLED_ERROR_FACTOR = 5  # as Table 20-21 prints beside its basic HEPs


class TaskEstimate(NamedTuple):
    probability: float
    p05: float | None
    p95: float | None
    doubt: str | None = None


def conditional_hep(pack: RulePack, level: str, hep: float) -> float:
    """The HEP given that the preceding task failed."""
    n: float = pack.rows(companions.EQUATIONS)[level,]["n"]
    return (1 + (n - 1) * hep) / n


def estimate_task(pack: RulePack, hep: float, error_factor: float, dependence: str) -> TaskEstimate:
    if dependence == "zero":
        return TaskEstimate(hep, hep / error_factor, min(hep * error_factor, 1.0))
    probability = conditional_hep(pack, dependence, hep)
    rows = [row for (level, _), row in sorted(pack.rows(companions.DEPENDENCE).items()) if level == dependence]
    basics = [row["bhep"] for row in rows]
    if hep > basics[-1]:
        doubt = f"Table 20-21 ends at a basic HEP of {basics[-1]:g}, so it gives no bounds for {hep:g}."
        return TaskEstimate(probability, None, None, doubt)
    # The table's first column covers every smaller HEP too.
    lower, upper = (float(np.interp(hep, basics, [row[bound] for row in rows])) for bound in ("lower", "upper"))
    leans = np.interp(hep, basics, [float(row["confirmed"] == "no") for row in rows]) > 0
    unconfirmed = "The bounds rest on an unconfirmed value of Table 20-21. Check it against a clean copy."
    return TaskEstimate(probability, lower, upper, unconfirmed if leans else None)
