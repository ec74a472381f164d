"""W over R of Equation 3.1, for each voltage level and size."""

from .datafile import Row, Rows

RATIO, WEIGHT, RADIUS, FRACTION = "w_over_r_at_full_fill", "full_fill_weight_lb_per_ft", "radius_ft", "weight_fraction"


def with_ratios(constants: Rows, shipped: Rows) -> Rows:
    """The rows, each with the ratio that its other columns give."""
    worked_out = {key: row.copy() for key, row in constants.items()}
    for key, row in worked_out.items():
        row[RATIO] = _ratio(row, shipped.get(key))
    return worked_out


def _ratio(row: Row, shipped: Row | None) -> float:
    if (row[WEIGHT] is None) != (row[RADIUS] is None):
        raise row.error(f"has only one of {WEIGHT} and {RADIUS}. Fill in both, or neither.")
    if row[WEIGHT] is not None:
        return float(row[FRACTION] * row[WEIGHT] / row[RADIUS])
    if row[RATIO] is None:
        raise row.error(f"needs {RATIO}, or else {WEIGHT} and {RADIUS}.")
    # The study's ratio has the study's fraction in it, so it follows another fraction.
    if shipped and row[RATIO] == shipped[RATIO] and row[FRACTION] != shipped[FRACTION]:
        return float(row[RATIO] * row[FRACTION] / shipped[FRACTION])
    return float(row[RATIO])
