"""The sorting tables are Equation 3.1 cut at Table 3-2. This works them out again from a pack's own constants."""

from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import Any

from ...rules import layout
from ...rules.errors import UserError
from ...rules.model import RulePack
from ..findings import Finding, finding
from ..sidewall import Sidewall
from ..study import Study
from .regions import every_region

# A fill band stops short of the next, whose friction may differ.
_SHORT_OF = 1e-6


def at_worst(pack: RulePack) -> RulePack:
    """The pack with each fill band screened at its top."""
    bands = [
        replace(each, screened_at=min(each.high - _SHORT_OF, 100)) if each.screened_at else each
        for each in pack.fill_bands
    ]
    return replace(pack, fill_bands=tuple(bands))


def derive_tables(pack: RulePack) -> list[dict[str, Any]]:
    """Rows for sorting_criteria.csv. Neighbouring bands, and sizes that sort alike, share a row."""
    sidewall = Sidewall(pack)
    fills, lengths = (
        [row for _, row in sorted(pack.rows(each).items())] for each in (layout.FILL_BANDS, layout.LENGTH_BANDS)
    )
    sizes: dict[tuple[str, str, int, int, int, int], list[float]] = {}
    for voltage, size in sorted(pack.rows(layout.CONSTANTS)):
        # For each stretch of length bands in one group, the fill bands that have it.
        stretches: dict[tuple[str, int, int], list[int]] = {}
        for at, band in enumerate(pack.fill_bands):
            letters = [_letter(sidewall, voltage, size, band.low, length.high) for length in pack.length_bands]
            for letter, run in groupby(range(len(letters)), letters.__getitem__):
                places = list(run)
                stretches.setdefault((letter, places[0], places[-1]), []).append(at)
        for (letter, shortest, longest), bands in stretches.items():
            for _, adjoining in groupby(enumerate(bands), lambda pair: pair[1] - pair[0]):
                places = [at for _, at in adjoining]
                sizes.setdefault((voltage, letter, places[0], places[-1], shortest, longest), []).append(size)
    rows = []
    for table, group in enumerate(pack.groups, 1):
        own = sorted((diameters, key[2:]) for key, diameters in sizes.items() if key[:2] == group)
        for row, (diameters, (low, high, shortest, longest)) in enumerate(own, 1):
            place = {"table": f"D-{table}", "row": row, "voltage": group[0], "group": group[1]}
            place |= {"fill_min": fills[low]["fill_min"], "fill_max": fills[high]["fill_max"]}
            place |= {"length_min": lengths[shortest]["length_min"], "length_max": lengths[longest]["length_max"]}
            rows.append(place | {"diameters_in": tuple(diameters), "note": "Derived by Equation 3.1 and Table 3-2"})
    return rows


def _letter(sidewall: Sidewall, voltage: str, size: float, fill: float, length: float) -> str:
    pressure = sidewall.screening(voltage, size, fill, length) or 0.0
    group = sidewall.group_at(voltage, pressure)
    if group is None:
        raise UserError(
            f"{layout.GROUPS.name}: {voltage} has no group for {pressure:,.0f} lb/ft. Its ranges must leave no gap."
        )
    return group.letter


@lru_cache(maxsize=4)
def _strays(study: Study) -> tuple[int, int]:
    """How many regions the tables sort otherwise than the equation, and how many of those more mildly."""
    count = milder = 0
    for region in every_region(study.pack):
        example = region.example
        met, pressure = study.sorter.rules_met(*example), study.sidewall.screening(*example)
        group = None if pressure is None else study.sidewall.group_at(example[0], pressure)
        if len(met) == 1 and group and group.letter != met[0].group:
            count += 1
            milder += study.pack.groups[example[0], met[0].group].swbp_min < group.swbp_min
    return count, milder


def pack_warnings(study: Study) -> list[Finding]:
    found = [finding("erratum-unused", rule=erratum["rule"]) for erratum in study.pack.unused_errata]
    count, milder = _strays(study)
    if count:
        found.append(finding("tables-not-derived", count=f"{count:,}", milder=f"{milder:,}"))
    return found
