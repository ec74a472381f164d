"""What the sources print, kept apart from every rule pack so that editing a pack cannot move it.

Only the audit reads this. No decision does.
"""

from functools import cache
from pathlib import Path

from . import companions, layout
from .datafile import DataFile, Rows, fraction, number, optional, text, whole

FOLDER = Path(__file__).parent / "report"

# The pack's files that transcribe a source or state a documented rule. The others are fitted or reconstructed, or
# are no part of the study.
_NOT_TRANSCRIBED = (layout.MANIFEST, layout.CONSTANTS, layout.FACTORS, layout.TRIAGE, layout.AREAS)
TRANSCRIBED = tuple(file for file in layout.FILES if file not in _NOT_TRANSCRIBED)
_GROUP = {"voltage": text, "group": text}

SCREENING_VALUES = DataFile(
    "screening_values.csv",
    {"voltage": text, "diameter_in": number, "fill_percent": number, "length_ft": number},
    {"table": text, "weight_fraction": number, "swbp": optional(number)},
)
MERGED_PRIORS = DataFile(
    "merged_priors.csv",
    _GROUP,
    {**dict.fromkeys(("p05", "p50", "p95", "mean"), optional(fraction)), "damaged": whole, "inspected": whole},
)
POSTERIORS = DataFile(
    "posteriors.csv",
    _GROUP,
    {**dict.fromkeys(("p05", "p10", "p50", "p90", "p95", "mean"), fraction), "likelihood": text},
)
BINOMIAL_BOUNDS = DataFile(
    "spurious_bounds.csv", {"case": text, "bound": text, "hits": whole, "trials": whole}, {"printed": text}
)
EVENT_TREES = DataFile(
    "spurious_trees.csv",
    {"case": text, "quantity": text},
    dict.fromkeys(
        ("hot_short", "hot_short_p05", "hot_short_p95", "both", "mode_92_18", *companions.ESTIMATE), fraction
    ),
)
KNOWN = DataFile("known_discrepancies.csv", {"code": text, "subject": text}, {"reason": text})
REASONS = DataFile("known_reasons.csv", {"reason": text}, {"text": text})

Reference = dict[str, Rows]


@cache
def load_reference() -> Reference:
    results = SCREENING_VALUES, MERGED_PRIORS, POSTERIORS, BINOMIAL_BOUNDS, EVENT_TREES, KNOWN, REASONS
    return {file.name: file.read(FOLDER) for file in (*TRANSCRIBED, *results)}
