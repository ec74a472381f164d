"""The inputs of `estimate`: plant records, published estimates, and a prior."""

import json
import math
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..engine.numeric import rates
from ..engine.numeric.estimates import Source
from ..engine.numeric.population import Population
from ..engine.numeric.rates import Record, Summary
from ..engine.results import FileResult
from ..rules.encoding import decode
from ..rules.errors import UserError
from .formats import load

_PRIORS = {"gamma": rates.update_gamma, "beta": rates.update_beta, "lognormal": rates.update_lognormal}


def numbers(text: str, counts: tuple[int, ...], example: str) -> list[float]:
    try:
        found = [float(part) for part in text.split(",")]
    except ValueError:
        found = []
    if len(found) not in counts or not all(math.isfinite(each) and abs(each) <= 1e30 for each in found):
        raise UserError(f"'{text}' cannot be read. Write it as {example}.")
    return found


def number_range(text: str | None) -> tuple[float, float] | None:
    if text is None:
        return None
    low, high = numbers(text, (2,), "LOW,HIGH")
    return low, high


def ratio(text: str) -> tuple[float, tuple[int, int] | None]:
    """A probability, or hits/trials, which then come back too."""
    hits, slash, trials = text.partition("/")
    example = "a probability from 0 to 1, or as hits/trials such as 9/14"
    top, bottom = numbers(hits, (1,), example)[0], numbers(trials, (1,), example)[0] if slash else 1.0
    if not 0 <= top <= bottom or not bottom:
        raise UserError(f"'{text}' cannot be read. Write it as {example}.")
    return top / bottom, (int(top), int(bottom)) if slash and top % 1 == bottom % 1 == 0 else None


def updated(prior: str, record: Record) -> tuple[Summary, list[str]]:
    """The posterior, and any warnings that the prior brings."""
    name, _, parameters = prior.partition(":")
    if prior.lower() == "jeffreys":
        return rates.update_jeffreys(record), []
    if name.lower() in _PRIORS:
        first, second = numbers(parameters, (2,), "gamma:A,B or beta:A,B or lognormal:MEDIAN,EF")
        rates.require(rates.is_positive(first, second), f"Both numbers of the {name} prior must be above 0.")
        return _PRIORS[name.lower()](first, second, record), []
    path = Path(parameters if name == "population" else prior)
    if name != "population" and not path.is_file():
        raise UserError(
            f"'{prior}' is no prior. Give gamma:A,B, beta:A,B, lognormal:MEDIAN,EF, jeffreys or population:FILE."
        )
    population = _saved_population(path)
    return population.update(record), population.warnings()


def _saved_population(path: Path) -> Population:
    """A saved result holds its data and hyperprior, from which its distribution is computed again in full."""
    try:
        saved = json.loads(decode(load(path))[0])
        rates.require(saved["format_version"] == 1, "it was written by a newer pullby")
        return Population(
            {"gamma": "gamma", "lognormal": "lognormal"}[saved["family"]],
            [Record(**each) for each in saved["records"]],
            [Source(**each) for each in saved["estimates"]],
            *(
                (float(low), float(high))
                for low, high in (saved["hyperprior"][key] for key in ("median", "error_factor"))
            ),
        )
    except UserError as error:
        raise UserError(f"{path}: {error}") from None
    except (ValueError, KeyError, TypeError, RecursionError):
        raise UserError(f"{path}: not a saved result of 'pullby estimate population --format json'.") from None


def sources(arguments: list[str], spread: str | None) -> tuple[list[Source], list[str]]:
    """From the command line, or from one file. `spread` is the field that the model needs beside the estimate."""
    if len(arguments) == 1 and (Path(arguments[0]).is_file() or Path(arguments[0]).suffix[1:].isalpha()):
        rows, warnings = _read(Path(arguments[0]), ["estimate", *filter(None, [spread])])
        return [Source(row["estimate"], row[spread] if spread else 0, row["bias"]) for row in rows], warnings
    if spread is None:
        return [Source(numbers(each, (1,), "a number such as 3e-4")[0], 0) for each in arguments], []
    example = f"ESTIMATE,{spread.upper()} or ESTIMATE,{spread.upper()},BIAS"
    return [Source(*numbers(each, (2, 3), example)) for each in arguments], []


def plants(paths: list[Path]) -> tuple[list[Record], list[Source], list[str]]:
    """Each row is a plant's record or a published estimate."""
    records, estimates, warnings = [], [], []
    for path in paths:
        rows, found = _read(path, ["plant"])
        warnings += found
        for row in rows:
            given = {
                name
                for name in ("failures", "exposure", "demands", "estimate", "range_factor")
                if row[name] is not None
            }
            try:
                if given in ({"failures", "exposure"}, {"failures", "demands"}):
                    records.append(Record(row["failures"], row["exposure"] or row["demands"], "demands" in given))
                else:
                    needs = "Give failures with either exposure or demands, or else an estimate with its range factor."
                    rates.require(given == {"estimate", "range_factor"}, needs)
                    rates.require(row["bias"] is None or row["bias"] > 0, "The bias must be above 0.")
                    estimates.append(Source(row["estimate"], row["range_factor"], row["bias"]))
            except UserError as error:
                raise UserError(f"{path}, {row['place']}: {error}") from None
    return records, estimates, warnings


def _read(path: Path, required: list[str]) -> tuple[list[dict[str, Any]], list[str]]:
    # Estimates typed on the command line should not wait for pandas.
    from . import schema
    from .check import open_records, reading
    from .estimate_form import ESTIMATES
    from .evidence import stop_on_errors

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
