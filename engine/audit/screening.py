"""Equation 3.1 against Tables 3-3 to 3-20, and what it gives at the top of each fill band."""

from ...rules import reference as printed
from ...rules.reference import Reference
from ..study import Study
from .model import Discrepancy, Section, agreeing, compared
from .structure import accepts

TOLERANCE = 1.2  # lb/ft: the tables are rounded, and the constants are fitted to them
SMALLEST, SMALLEST_SCREENED = 0.5, 0.75  # Section 3 treats the one as the other


def check(study: Study, reference: Reference) -> Section:
    found, rows, accepted, over = _constants(study, reference), [], 0, []
    for cell, row in reference[printed.SCREENING_VALUES.name].items():
        voltage, diameter, fill, length = cell
        name = f"Table {row['table']}, {diameter:g} in, {length:g} ft"
        computed = study.sidewall.pressure(*cell)
        if row["swbp"] is not None:
            agrees = computed is not None and abs(computed - row["swbp"]) <= TOLERANCE
            place = {column: row[column] for column in ("table", *printed.SCREENING_VALUES.key)}
            rounded = None if computed is None else round(computed, 1)
            rows.append(compared(place, row["swbp"], rounded, agrees))
            if not agrees:
                message = f"Printed {row['swbp']:,.0f} lb/ft; Equation 3.1 gives {rounded or 'nothing'}."
                found.append(Discrepancy("screening-value", name, message, example=cell))
        met = study.sorter.rules_met(*cell)
        if len(met) == 1 and accepts(study, voltage, met[0].group):
            accepted += 1
            top = round(min(study.sidewall.fill_band(fill).high, 100) - max(study.pack.settings.fill_step, 1e-6), 6)
            pressure = study.sidewall.pressure(voltage, diameter, top, length) or 0
            limit = study.pack.groups[voltage, met[0].group].swbp_limit
            if pressure > limit:
                over.append(pressure / limit - 1)
                message = (
                    f"Accepted, but at {top:g}% fill Equation 3.1 gives {pressure:,.0f} lb/ft; the limit is {limit:,g}."
                )
                found.append(
                    Discrepancy("band-top", name, message, (met[0].id,), (voltage, diameter, top, length), True)
                )
    result = (
        f"{agreeing(rows)} legible values agree within {TOLERANCE} lb/ft; {len(over)} of {accepted} accepted cells "
        f"go over TVA's limit at the top of their fill band, by up to {max(over, default=0):.0%}"
    )
    return Section("Screening values", result, found, {"Screening values": rows})


def _constants(study: Study, reference: Reference) -> list[Discrepancy]:
    """The parts of the pack's constants that the screening values do not test."""
    fractions = {key[:2]: row["weight_fraction"] for key, row in reference[printed.SCREENING_VALUES.name].items()}
    constants, found = study.pack.constants, []
    for (voltage, diameter), row in constants.items():
        screened = voltage, SMALLEST_SCREENED if diameter == SMALLEST else diameter
        expected = fractions.get(screened), constants.get(screened, row)["w_over_r_at_full_fill"]
        if (row["weight_fraction"], row["w_over_r_at_full_fill"]) != expected:
            message = "The weight fraction or constant is not that of the size's screening tables."
            found.append(Discrepancy("screening-constant", f"{voltage}, {diameter:g} in", message))
    return found
