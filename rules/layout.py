"""The files and columns of a rule pack, format version 1."""

from . import companions
from .datafile import DataFile, chapter_3_table, fraction, number, one_of, optional, positive, several, text, whole

FORMAT_VERSION = 1

# The study treats V1 and V2 as one class, and has no tables for V5.
VOLTAGE_CLASS = {"V1": "V1/V2", "V2": "V1/V2", "V1/V2": "V1/V2", "V3": "V3", "V4": "V4", "V5": "V5"}
OUTSIDE_TABLES = "V5"
TABLED_VOLTAGES = ("V1/V2", "V3", "V4")
LIKELIHOODS = ("low", "moderate", "high")
DISPOSITIONS = ("replace", "accept", "exempt", "hold")
ANSWERS = ("yes", "no", "unknown")

_voltage = one_of(*TABLED_VOLTAGES)
_yes_no = one_of("yes", "no")
_likelihood = one_of(*LIKELIHOODS)


def _group(cell: str) -> str:
    return text(cell).upper()


def _area(cell: str) -> float:
    """No area is in the thousands, so 3,408 has a decimal comma."""
    return positive(cell.replace(",", "."))


def _quoted(cell: str) -> str:
    """A value of any sorting column, the same however Excel spells its number."""
    try:
        return f"{number(cell):.12g}"
    except ValueError:
        return cell


MANIFEST = DataFile("manifest.csv", ("setting",), {"setting": text, "value": text})
SETTINGS = DataFile("settings.csv", ("setting",), {"setting": text, "value": number, "source": text})
GROUPS = DataFile(
    "groups.csv",
    ("voltage", "group"),
    {
        "voltage": _voltage,
        "group": _group,
        "swbp_min": number,
        "swbp_max": optional(positive),
        "swbp_limit": positive,
        "jacket_factor": optional(text),
        "crew_factor": optional(text),
        "source": text,
    },
)
SORTING = DataFile(
    "sorting_criteria.csv",
    ("table", "row"),
    {
        "table": chapter_3_table,
        "row": whole,
        "voltage": _voltage,
        "group": _group,
        "diameters_in": several(positive),
        "fill_min": number,
        "fill_max": optional(number),
        "length_min": number,
        "length_max": optional(number),
        "note": str,
    },
)
ERRATA = DataFile(
    "errata.csv",
    ("rule", "column"),
    {
        "rule": text,
        "column": one_of("group", "diameters_in", "fill_min", "fill_max", "length_min", "length_max"),
        "printed": _quoted,
        "corrected": _quoted,
        "reason": text,
    },
)
CONDITIONS = {
    "valid": optional(several(_yes_no)),
    "damage": optional(several(one_of(*ANSWERS))),
    "pullby": optional(several(one_of(*ANSWERS))),
    "voltage": optional(several(one_of(*TABLED_VOLTAGES, OUTSIDE_TABLES))),
    "group": optional(several(_group)),
    "likelihood": optional(several(_likelihood)),
    "within_limit": optional(several(_yes_no)),
    "category": optional(several(_likelihood)),
}
POLICY = DataFile(
    "policy.csv",
    ("rule",),
    {
        "rule": text,
        **CONDITIONS,
        "sets": one_of("category", "disposition"),
        "to": one_of(*LIKELIHOODS, *DISPOSITIONS),
        "source": text,
        "reason": text,
    },
)
FILL_BANDS = DataFile(
    "fill_bands.csv",
    ("fill_min",),
    {
        "fill_min": number,
        "fill_max": optional(number),
        "screened_at": optional(positive),
        "friction": fraction,
        "source": text,
    },
)
LENGTH_BANDS = DataFile(
    "length_bands.csv",
    ("length_min",),
    {"length_min": number, "length_max": optional(number), "screened_at": positive, "source": text},
)
CONSTANTS = DataFile(
    "screening_constants.csv",
    ("voltage", "diameter_in"),
    {
        "voltage": _voltage,
        "diameter_in": positive,
        "weight_fraction": lambda cell: positive(cell) and fraction(cell),
        "w_over_r_at_full_fill": optional(positive),
        "source": text,
        "full_fill_weight_lb_per_ft": optional(positive),
        "radius_ft": optional(positive),
    },
    may_lack=("w_over_r_at_full_fill", "full_fill_weight_lb_per_ft", "radius_ft"),
)
PRIORS = DataFile(
    "expert_priors.csv",
    ("voltage", "group", "expert"),
    {
        "voltage": _voltage,
        "group": _group,
        "expert": whole,
        **dict.fromkeys(("p05", "p50", "p95", "mean"), fraction),
        "source": text,
    },
)
INSPECTIONS = DataFile(
    "inspections.csv",
    ("unit", "conduit"),
    {
        "unit": str,
        "conduit": text,
        "voltage": one_of("V1", "V2", *TABLED_VOLTAGES),
        "diameter_in": positive,
        "length_ft": positive,
        "fill_percent": positive,
        "group": _group,
        "damage": _yes_no,
        "source": text,
    },
)
ELICITATION = DataFile(
    "elicitation.csv",
    ("voltage", "group", "expert", "configuration", "frequency"),
    {
        "voltage": _voltage,
        "group": _group,
        "expert": whole,
        "configuration": text,
        "frequency": fraction,
        "probability": fraction,
        "source": text,
    },
)
CONFIGURATIONS = DataFile(
    "configurations.csv",
    ("configuration",),
    {"configuration": text, "share": fraction, "final_share": fraction, "source": text},
)
FACTORS = DataFile(
    "factors.csv",
    ("factor",),
    {"factor": text, "minimum": positive, "mode": positive, "maximum": positive, "source": text},
)
TRIAGE = DataFile(
    "triage.csv",
    ("category", "consequence"),
    {
        "category": _likelihood,
        "consequence": _likelihood,
        "action": one_of("replace", "sample", "accept"),
        "source": text,
    },
)
AREAS = DataFile("conduit_areas.csv", ("diameter_in",), {"diameter_in": positive, "area_sq_in": _area, "source": text})

# A pack that lacks one of these takes the shipped pack's.
OPTIONAL = (AREAS,)
# A pack that lacks these, or has no rows in them, has only its printed priors.
OF_THE_ELICITATION = (ELICITATION, CONFIGURATIONS, FACTORS)
FILES = (
    MANIFEST,
    SETTINGS,
    GROUPS,
    SORTING,
    ERRATA,
    POLICY,
    FILL_BANDS,
    LENGTH_BANDS,
    CONSTANTS,
    PRIORS,
    INSPECTIONS,
    ELICITATION,
    CONFIGURATIONS,
    FACTORS,
    TRIAGE,
    *companions.FILES,
    *OPTIONAL,
)
