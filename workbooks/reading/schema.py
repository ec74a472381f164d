"""Validates the parsed columns with pandera, lazily, so that one run reports every fault."""

from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
import pandera.pandas as pa

from .records import Records


def frame_of(records: Records) -> pd.DataFrame:
    # Nothing is coerced: the cells were parsed first, and an unreadable one is already reported.
    return pd.DataFrame(
        {
            each.name: pd.Series(records.values[each.name], dtype=float if each.numeric else object)
            for each in records.form.fields
        }
    )


def failures(frame: pd.DataFrame, columns: Mapping[str, pa.Column]) -> list[tuple[int, str, str]]:
    """The row index, field name and finding code of each failed check."""
    try:
        pa.DataFrameSchema(dict(columns)).validate(frame, lazy=True, inplace=True)
    except pa.errors.SchemaErrors as errors:
        cases = errors.failure_cases
        codes = cases["check"].replace("not_nullable", "value-missing")
        return list(zip(map(int, cases["index"]), cases["column"].tolist(), codes.tolist(), strict=True))
    return []


def column(checks: Mapping[str, Callable[[Any], Any]], required: bool = False) -> pa.Column:
    return pa.Column(
        checks=[pa.Check(check, name=code, error=code) for code, check in checks.items()], nullable=not required
    )


def validate(records: Records) -> pd.DataFrame:
    """Reports what is missing or out of range, and returns the typed table."""
    frame = frame_of(records)
    schema = {each.name: column(each.checks, each.required) for each in records.form.fields}
    for index, name, code in failures(frame, schema):
        if index not in records.unread and index not in records.reported[name]:
            records.report(index, name, code)
    return frame
