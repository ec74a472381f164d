"""Checks that the files of a rule pack fit each other."""

import math
from collections import defaultdict
from pathlib import Path

from . import companions, layout
from .datafile import Key, Row, Rows
from .errors import UserError

_MAY_BE_EMPTY = (
    layout.ERRATA,
    layout.INSPECTIONS,
    *layout.OF_THE_ELICITATION,
    companions.CASE_ERRATA,
    companions.NOT_CREDIBLE,
)


def check_consistency(folder: Path, files: dict[str, Rows]) -> None:
    for file in layout.FILES:
        if not files[file.name] and file not in _MAY_BE_EMPTY:
            raise UserError(f"{folder / file.name}, line 2: has no rows below its headings.")
    _check_groups(files)
    for row in files[layout.PRIORS.name].values():
        if not row["p05"] <= row["p50"] <= row["p95"]:
            raise row.error("the percentiles must rise from p05 to p95.")
    for row in files[layout.FACTORS.name].values():
        if not row["minimum"] <= row["mode"] <= row["maximum"]:
            raise row.error("the mode must lie from the minimum to the maximum.")
    for row in files[layout.AREAS.name].values():
        # An area in square millimetres would make every conduit look empty.
        if not 0.5 <= row["area_sq_in"] / (math.pi / 4 * row["diameter_in"] ** 2) <= 2.5:
            raise row.error(f"area_sq_in cannot be the square inches inside a conduit of {row['diameter_in']:g} in.")
    if files[layout.ELICITATION.name]:
        _check_elicitation(files)
    companions.check_consistency(files)
    triage = files[layout.TRIAGE.name]
    if len(triage) != len(layout.LIKELIHOODS) ** 2:
        raise next(reversed(triage.values())).error("needs a line for every category and consequence.")


def _check_groups(files: dict[str, Rows]) -> None:
    groups = files[layout.GROUPS.name]
    for file in (layout.PRIORS, layout.ELICITATION, layout.INSPECTIONS):
        named = set()
        for row in files[file.name].values():
            key = layout.VOLTAGE_CLASS[row["voltage"]], row["group"]
            if key not in groups:
                raise row.error(f"{key[0]} has no group {key[1]} in {layout.GROUPS.name}.")
            named.add(key)
        for group, row in groups.items():
            if group not in named and named and file is not layout.INSPECTIONS:
                raise row.error(f"this group has no line in {file.name}.")
    for row in groups.values():
        if row["swbp_max"] is not None and row["swbp_max"] <= row["swbp_min"]:
            raise row.error("swbp_max must be above swbp_min.")
        for factor in filter(None, (row["jacket_factor"], row["crew_factor"])):
            if files[layout.ELICITATION.name] and (factor,) not in files[layout.FACTORS.name]:
                raise row.error(f"factor {factor} is not in {layout.FACTORS.name}.")


def _check_elicitation(files: dict[str, Rows]) -> None:
    configurations = files[layout.CONFIGURATIONS.name]
    for row in configurations.values():
        for column in ("share", "final_share"):
            if not row[column]:
                raise row.error(f"{column} must be above 0.")
    answers: dict[Key, list[Row]] = defaultdict(list)
    for key, row in files[layout.ELICITATION.name].items():
        if (row["configuration"],) not in configurations:
            raise row.error(f"'{row['configuration']}' is not in {layout.CONFIGURATIONS.name}.")
        answers[key[:-1]].append(row)
    for rows in answers.values():
        _check_total(rows, "probability")
    for column in ("share", "final_share"):
        _check_total(list(configurations.values()), column)


def _check_total(rows: list[Row], column: str) -> None:
    total = sum(row[column] for row in rows)
    if not math.isclose(total, 1, abs_tol=0.005):
        raise rows[0].error(f"the {column} values that start here add up to {total:g}, not 1.")
