"""The numbers, estimates and priors that are typed after `estimate`."""

import math
from pathlib import Path

from ..engine.numeric import rates
from ..engine.numeric.estimates import Estimate
from ..engine.numeric.rates import Record, Summary
from ..rules.errors import UserError
from ..workbooks import estimates

_PRIORS = {"gamma": rates.update_gamma, "beta": rates.update_beta, "lognormal": rates.update_lognormal}


def numbers(text: str, counts: tuple[int, ...], example: str) -> list[float]:
    try:
        found = [float(part) for part in text.split(",")]
    except ValueError:
        found = []
    if len(found) not in counts or not all(math.isfinite(each) and abs(each) <= 1e30 for each in found):
        raise UserError(f"'{text}' cannot be read. Write it as {example}.")
    return found


def whole(number: float) -> int:
    """So that a count may be typed as 1e9."""
    if not math.isfinite(number) or number % 1:
        raise UserError(f"{number:g} must be a whole number.")
    return int(number)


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
        return _PRIORS[name.lower()](first, second, record), rates.range_warnings(name.lower(), first, second, record)
    path = Path(parameters if name == "population" else prior)
    if name != "population" and not path.is_file():
        raise UserError(
            f"'{prior}' is no prior. Give gamma:A,B, beta:A,B, lognormal:MEDIAN,EF, jeffreys or population:FILE."
        )
    population = estimates.saved_population(path)
    warnings = population.warnings()
    if record in population.records:
        warnings.append(
            "The population has a plant with this very record. If it is the same plant, its evidence is counted twice: "
            "leave it out of the population."
        )
    return population.update(record), warnings


def sources(arguments: list[str], spread: str | None) -> tuple[list[Estimate], list[str]]:
    """From the command line, or from one file. `spread` is the field that the model needs beside the estimate."""
    if len(arguments) == 1 and (Path(arguments[0]).is_file() or Path(arguments[0]).suffix[1:].isalpha()):
        return estimates.sources(Path(arguments[0]), spread)
    if spread is None:
        return [Estimate(numbers(each, (1,), "a number such as 3e-4")[0], 0) for each in arguments], []
    example = f"ESTIMATE,{spread.upper()} or ESTIMATE,{spread.upper()},BIAS"
    return [Estimate(*numbers(each, (2, 3), example)) for each in arguments], []
