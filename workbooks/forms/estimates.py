"""The columns of a table of plant records or published estimates. Each command requires those that it needs."""

from ..reading import values
from ..reading.form import Field, Form
from .conduits import POSITIVE

_WHOLE = {"out-of-range": lambda column: (column >= 0) & (column % 1 == 0)}

ESTIMATES = Form(
    "plant",
    (
        Field("plant", "Plant", values.text, "the plant's or source's name"),
        Field(
            "failures",
            "Failures",
            values.number,
            "a whole number of failures",
            numeric=True,
            checks=_WHOLE,
        ),
        Field(
            "exposure",
            "Exposure",
            values.number,
            "the time in service",
            numeric=True,
            checks=POSITIVE,
        ),
        Field(
            "demands",
            "Demands",
            values.number,
            "a whole number of demands",
            numeric=True,
            checks=POSITIVE | _WHOLE,
        ),
        Field("estimate", "Estimate", values.number, "the estimate, such as 5.6e-3", numeric=True),
        Field(
            "range_factor",
            "Range Factor",
            values.number,
            "the 95th percentile divided by the median, 1 or more",
            numeric=True,
            checks={"out-of-range": lambda column: column >= 1},
        ),
        Field(
            "standard_deviation",
            "Standard Deviation",
            values.number,
            "the standard deviation of the source's error",
            numeric=True,
            checks={"out-of-range": lambda column: column >= 0},
        ),
        Field("bias", "Bias", values.number, "the source's bias", numeric=True, vital=True),
    ),
    advice="",
    doubtful=("bias",),
    doubtful_mend="If it is the bias, head it Bias.",
)
