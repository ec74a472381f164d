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


_OF_A_GROUP = {"voltage": _voltage, "group": _group}

MANIFEST = DataFile("manifest.csv", {"setting": text}, {"value": text})
SETTINGS = DataFile("settings.csv", {"setting": text}, {"value": number, "source": text})
GROUPS = DataFile(
    "groups.csv",
    _OF_A_GROUP,
    {
        "swbp_min": number,
        "swbp_max": optional(positive),
        "swbp_limit": positive,
        "jacket_factor": optional(text),
        "crew_factor": optional(text),
        "source": text,
    },
)
_FILLS = {"fill_min": number, "fill_max": optional(number)}
_LENGTHS = {"length_min": number, "length_max": optional(number)}
SORTING = DataFile(
    "sorting_criteria.csv",
    {"table": chapter_3_table, "row": whole},
    {**_OF_A_GROUP, "diameters_in": several(positive), **_FILLS, **_LENGTHS, "note": str},
)
ERRATA = DataFile(
    "errata.csv",
    {"rule": text, "column": one_of("group", "diameters_in", *_FILLS, *_LENGTHS)},
    {"printed": _quoted, "corrected": _quoted, "reason": text},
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
_OUTCOME = {"sets": one_of("category", "disposition"), "to": one_of(*LIKELIHOODS, *DISPOSITIONS)}
POLICY = DataFile("policy.csv", {"rule": text}, {**CONDITIONS, **_OUTCOME, "source": text, "reason": text})
FILL_BANDS = DataFile(
    "fill_bands.csv",
    {"fill_min": number},
    {"fill_max": optional(number), "screened_at": optional(positive), "friction": fraction, "source": text},
)
LENGTH_BANDS = DataFile(
    "length_bands.csv",
    {"length_min": number},
    {"length_max": optional(number), "screened_at": positive, "source": text},
)
_W_OVER_R = dict.fromkeys(("w_over_r_at_full_fill", "full_fill_weight_lb_per_ft", "radius_ft"), optional(positive))
CONSTANTS = DataFile(
    "screening_constants.csv",
    {"voltage": _voltage, "diameter_in": positive},
    {"weight_fraction": lambda cell: positive(cell) and fraction(cell), **_W_OVER_R, "source": text},
    may_lack=tuple(_W_OVER_R),
)
PRIORS = DataFile(
    "expert_priors.csv",
    {**_OF_A_GROUP, "expert": whole},
    {**dict.fromkeys(("p05", "p50", "p95", "mean"), fraction), "source": text},
)
INSPECTIONS = DataFile(
    "inspections.csv",
    {"unit": str, "conduit": text},
    {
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
    {**_OF_A_GROUP, "expert": whole, "configuration": text, "frequency": fraction},
    {"probability": fraction, "source": text},
)
CONFIGURATIONS = DataFile(
    "configurations.csv", {"configuration": text}, {"share": fraction, "final_share": fraction, "source": text}
)
FACTORS = DataFile(
    "factors.csv", {"factor": text}, {"minimum": positive, "mode": positive, "maximum": positive, "source": text}
)
TRIAGE = DataFile(
    "triage.csv",
    {"category": _likelihood, "consequence": _likelihood},
    {"action": one_of("replace", "sample", "accept"), "source": text},
)
AREAS = DataFile("conduit_areas.csv", {"diameter_in": positive}, {"area_sq_in": _area, "source": text})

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
