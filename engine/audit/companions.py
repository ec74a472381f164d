"""The spurious-operation and human-error tables, recomputed."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ...rules import companions
from ...rules import reference as printed
from ...rules.model import RulePack
from ...rules.reference import Reference
from ..companions.tasks import conditional_hep
from ..numeric.hot_shorts import binomial_bounds, valve_states
from .model import Discrepancy, Section, agreeing, compared, transcription

TREE_TOLERANCE = 0.01
DEPENDENCE_TOLERANCE = 0.005
_NOISE = 1e-9
_SPURIOUS_FILES = companions.CASES, companions.CASE_POWERS, companions.NOT_CREDIBLE


def check(pack: RulePack, reference: Reference, as_printed: bool) -> list[Section]:
    bounds, trees, dependence = list(_bounds(reference)), list(_trees(reference)), list(_dependence(pack))
    files = [*_SPURIOUS_FILES] if as_printed else [*_SPURIOUS_FILES, companions.CASE_ERRATA]
    spurious = [*transcription(pack, reference, files), *_cases(pack)]
    spurious += [*_misses("binomial-bound", bounds), *_misses("event-tree", trees)]
    human = transcription(pack, reference, [companions.THERP, companions.DEPENDENCE, companions.EQUATIONS])
    human += _misses("dependence", dependence)
    for (level, hep), row in pack.rows(companions.DEPENDENCE).items():
        human += _order(f"{level} at {hep:g}", row["chep"], row["lower"], row["upper"])
    recomputed = (
        f"{agreeing(bounds)} binomial bounds agree to the printed digit; "
        f"{agreeing(trees)} event-tree values within {TREE_TOLERANCE}"
    )
    of_dependence = f"{agreeing(dependence)} dependence values agree to the printed digit"
    return [
        Section("Spurious operation", recomputed, spurious, {"Binomial bounds": bounds, "Event tree": trees}),
        Section("Human error", of_dependence, human, {"Dependence": dependence}),
    ]


def _compared(subject: str, value: float, computed: float, tolerance: float) -> dict[str, Any]:
    agrees = abs(computed - value) <= tolerance + _NOISE
    return compared({"value": subject}, value, computed, agrees, tolerance=tolerance)


def _misses(code: str, rows: list[dict[str, Any]]) -> Iterator[Discrepancy]:
    for row in rows:
        if row["verdict"] != "agrees":
            yield Discrepancy(code, row["value"], f"Printed {row['printed']:g}; computed {row['computed']:.3g}.")


def _bounds(reference: Reference) -> Iterator[dict[str, Any]]:
    for (case, bound, hits, trials), row in reference[printed.BINOMIAL_BOUNDS.name].items():
        half_digit = 0.5 * 10.0 ** int(Decimal(row["printed"]).as_tuple().exponent)
        computed = binomial_bounds(hits, trials)[bound == "p95"]
        yield _compared(f"{case} {bound} of {hits} in {trials}", float(row["printed"]), computed, half_digit)


def _trees(reference: Reference) -> Iterator[dict[str, Any]]:
    for (case, state), row in reference[printed.EVENT_TREES.name].items():
        bounds = row["hot_short_p05"], row["hot_short_p95"]
        computed = valve_states(row["hot_short"], bounds, row["both"], row["mode_92_18"])[state]
        for column, value in zip(companions.ESTIMATE, computed, strict=True):
            yield _compared(f"{case} {state} {column}", row[column], value, TREE_TOLERANCE)


def _dependence(pack: RulePack) -> Iterator[dict[str, Any]]:
    for (level, hep), row in pack.rows(companions.DEPENDENCE).items():
        yield _compared(f"{level} at {hep:g}", row["chep"], conditional_hep(pack, level, hep), DEPENDENCE_TOLERANCE)


def _order(name: str, point: float, lower: float, upper: float) -> Iterator[Discrepancy]:
    if lower > upper:
        yield Discrepancy("percentiles-out-of-order", name, f"The lower bound {lower:g} is above the upper, {upper:g}.")
    elif not lower <= point <= upper:
        yield Discrepancy("point-outside-bounds", name, f"{point:g} is outside its bounds, {lower:g} to {upper:g}.")


def _cases(pack: RulePack) -> Iterator[Discrepancy]:
    rows = {key: row for key, row in pack.rows(companions.CASES).items() if row["point"] is not None}
    for (case, quantity), row in rows.items():
        name = f"{case} {quantity}"
        yield from _order(name, row["point"], row["p05"], row["p95"])
        # In the event tree a valve fails to open exactly when it does not close spuriously.
        if quantity == "mov_fail_open" and (closes := rows.get((case, "mov_spurious_close"))):
            pairs = ("point", "point"), ("p05", "p95"), ("p95", "p05")
            if any(abs(row[one] + closes[other] - 1) > TREE_TOLERANCE + _NOISE for one, other in pairs):
                complement = "{:.2f} ({:.2f} to {:.2f})".format(*(1 - closes[other] for _, other in pairs))
                yield Discrepancy("not-complement", name, f"The complement of spurious close is {complement}.")
        if row["mode"] == "aggregate" and not quantity.startswith("mov_fail"):
            same = (
                each for each in rows.values() if all(each[key] == row[key] for key in ("cable", "power", "quantity"))
            )
            if (largest := max(each["point"] for each in same)) > row["point"]:
                yield Discrepancy("aggregate-below-part", name, f"{row['point']:g} is below a part of it, {largest:g}.")
