"""Validates the parsed columns with pandera, lazily, so that one run reports every fault."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, chain
from typing import Any

import pandas as pd
import pandera.pandas as pa

from .form import Field
from .records import Records


def frame_of(many: Sequence[Records], fields: Iterable[Field]) -> pd.DataFrame:
    # Nothing is coerced: the cells were parsed first, and an unreadable one is already reported.
    return pd.DataFrame(
        {
            each.name: pd.Series(
                list(chain.from_iterable(records.values[each.name] for records in many)),
                dtype=float if each.numeric else object,
            )
            for each in fields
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


def located(
    many: Sequence[Records], frame: pd.DataFrame, columns: Mapping[str, pa.Column]
) -> Iterator[tuple[Records, int, str, str]]:
    """Each failure in the frame of `many`, with the records that it is in and its index there."""
    starts = [0, *accumulate(map(len, many))]
    for index, name, code in failures(frame, columns):
        at = bisect_right(starts, index) - 1
        if index - starts[at] not in many[at].unread:
            yield many[at], index - starts[at], name, code


def validate(*many: Records) -> pd.DataFrame:
    """Reports what is missing or out of range, and returns the typed columns that have rules.

    Records of one form are validated together, as a run of pandera costs the same as reading a thousand rows.
    """
    rules = {each: (each.checks, each.required and not each.may_be_empty) for each in many[0].form.fields}
    columns = {each: column(*rule) for each, rule in rules.items() if any(rule)}
    frame = frame_of(many, columns)
    for records, index, name, code in located(many, frame, {each.name: columns[each] for each in columns}):
        if index not in records.reported[name]:
            records.report(index, name, code)
    return frame
