"""The files that `estimate` reads: plant records, published estimates, and a saved population."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..engine.numeric import rates
from ..engine.numeric.estimates import Estimate
from ..engine.numeric.population import Population
from ..engine.numeric.rates import Record
from ..engine.results import FileResult
from ..rules.encoding import decode
from ..rules.errors import UserError
from .formats.loading import load

_OF_A_PLANT = ("failures", "exposure", "demands", "estimate", "range_factor")


def saved_population(path: Path) -> Population:
    """A saved result holds its data and hyperprior, from which its distribution is computed again in full."""
    try:
        saved = json.loads(decode(load(path))[0])
        rates.require(saved["format_version"] == 1, "it was written by a newer pullby")
        return Population(
            {"gamma": "gamma", "lognormal": "lognormal"}[saved["family"]],
            [Record(**each) for each in saved["records"]],
            [Estimate(**each) for each in saved["estimates"]],
            *(
                (float(low), float(high))
                for low, high in (saved["hyperprior"][key] for key in ("median", "error_factor"))
            ),
        )
    except UserError as error:
        raise UserError(f"{path}: {error}") from None
    except (ValueError, KeyError, TypeError, RecursionError):
        raise UserError(f"{path}: not a saved result of 'pullby estimate population --format json'.") from None


def sources(path: Path, spread: str | None) -> tuple[list[Estimate], list[str]]:
    """`spread` is the field that the model needs beside the estimate."""
    rows, warnings = _read(path, ["estimate", *filter(None, [spread])])
    return [Estimate(row["estimate"], row[spread] if spread else 0, row["bias"]) for row in rows], warnings


def plants(paths: list[Path]) -> tuple[list[Record], list[Estimate], list[str]]:
    """Each row is a plant's record or a published estimate."""
    records, estimates, warnings = [], [], []
    for path in paths:
        rows, found = _read(path, ["plant"])
        warnings += found
        for row in rows:
            given = {name for name in _OF_A_PLANT if row[name] is not None}
            try:
                if given in ({"failures", "exposure"}, {"failures", "demands"}):
                    records.append(Record(row["failures"], row["exposure"] or row["demands"], "demands" in given))
                else:
                    needs = "Give failures with either exposure or demands, or else an estimate with its range factor."
                    rates.require(given == {"estimate", "range_factor"}, needs)
                    rates.require(row["bias"] is None or row["bias"] > 0, "The bias must be above 0.")
                    estimates.append(Estimate(row["estimate"], row["range_factor"], row["bias"]))
            except UserError as error:
                raise UserError(f"{path}, {row['place']}: {error}") from None
    return records, estimates, warnings


def _read(path: Path, required: list[str]) -> tuple[list[dict[str, Any]], list[str]]:
    # Estimates typed on the command line should not wait for pandas.
    from .evidence import stop_on_errors
    from .forms.estimates import ESTIMATES
    from .reading import schema
    from .reading.files import open_records, reading

    form = replace(ESTIMATES, fields=tuple(replace(each, required=each.name in required) for each in ESTIMATES.fields))
    result, rows = FileResult(str(path)), []
    with reading(result):
        records = open_records(result, form, None)
        schema.validate(records)
        result.findings = records.sorted_findings()
        rows = [{**records.record(index), "place": records.place(index)} for index in range(len(records))]
    stop_on_errors(result, "Nothing was estimated.")
    noted = [each for each in result.findings if each.severity == "warning" or each.code == "rows-skipped"]
    return rows, [f"{path}: {each.message}" for each in noted]
