"""The columns of a table of plant records or published estimates. Each command requires those that it needs."""

from . import values
from .conduit_form import POSITIVE
from .form import Field, Form

_WHOLE = {"out-of-range": lambda column: (column >= 0) & (column % 1 == 0)}

ESTIMATES = Form(
    "plant",
    (
        Field(
            "plant", "Plant", values.text, "the plant's or source's name", "plant", also="no id name", fallback="source"
        ),
        Field(
            "failures",
            "Failures",
            values.number,
            "a whole number of failures",
            "failures,events",
            also="no",
            numeric=True,
            checks=_WHOLE,
        ),
        Field(
            "exposure",
            "Exposure",
            values.number,
            "the time in service",
            "exposure,hours,years",
            also="time hours years operating",
            numeric=True,
            checks=POSITIVE,
        ),
        Field(
            "demands",
            "Demands",
            values.number,
            "a whole number of demands",
            "demands",
            also="no",
            numeric=True,
            checks=POSITIVE | _WHOLE,
        ),
        Field(
            "estimate", "Estimate", values.number, "the estimate, such as 5.6e-3", "estimate,estimates", numeric=True
        ),
        Field(
            "range_factor",
            "Range Factor",
            values.number,
            "the 95th percentile divided by the median, 1 or more",
            "range factor,error factor,rf,ef",
            numeric=True,
            checks={"out-of-range": lambda column: column >= 1},
        ),
        Field(
            "standard_deviation",
            "Standard Deviation",
            values.number,
            "the standard deviation of the source's error",
            "standard deviation,sd,sigma",
            numeric=True,
            checks={"out-of-range": lambda column: column >= 0},
        ),
        Field("bias", "Bias", values.number, "the source's bias", "bias", also="factor", numeric=True, vital=True),
    ),
    doubtful=("bias",),
    doubtful_mend="If it is the bias, head it Bias.",
)
