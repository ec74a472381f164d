"""The columns of a table of plant records or published estimates. Each command requires those that it needs."""

from typing import Any

from ..reading import values
from ..reading.form import Field, Form
from .conduits import FROM_ONE, POSITIVE, WHOLE

_FROM_ZERO = {"out-of-range": lambda column: column >= 0}


def _number(name: str, expects: str, **traits: Any) -> Field:
    return Field(name, name.replace("_", " ").title(), values.number, expects, numeric=True, **traits)


ESTIMATES = Form(
    "plant",
    (
        Field("plant", "Plant", values.text, "the plant's or source's name"),
        _number("failures", "a whole number of failures", checks=WHOLE),
        _number("exposure", "the time in service", checks=POSITIVE),
        _number("demands", "a whole number of demands", checks=POSITIVE | WHOLE),
        _number("estimate", "the estimate, such as 5.6e-3"),
        _number("range_factor", "the 95th percentile divided by the median, 1 or more", checks=FROM_ONE),
        _number("standard_deviation", "the standard deviation of the source's error", checks=_FROM_ZERO),
        _number("bias", "the source's bias", vital=True),
    ),
    advice="",
    doubtful=("bias",),
    doubtful_mend="If it is the bias, head it Bias.",
)
