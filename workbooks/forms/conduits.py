"""The conduit workbook's columns."""

from dataclasses import replace
from functools import partial

from ...rules.layout import VOLTAGE_CLASS
from ..formats.sheet import ZERO_FORMULA, Cell, shown
from ..reading import values
from ..reading.form import Field, Form
from ..reading.values import Context, Fault, Parser
from .route import route

LENGTH_UNITS = tuple(values.INCHES_PER)
VOLTAGES = ("V1", "V2", "V3", "V4", "V5", "V1/V2")
POSITIVE = {"not-positive": lambda column: column > 0}
WHOLE = {"out-of-range": lambda column: (column >= 0) & (column % 1 == 0)}
FROM_ONE = {"out-of-range": lambda column: column >= 1}
PROBABILITY = {"out-of-range": lambda column: (column > 0) & (column <= 1)}


def _feet_only(cell: Cell, context: Context) -> None:
    """A separate column of units is not applied to the lengths, so it must not be overlooked."""
    if values.names_foreign_unit(cell) and context.length_unit not in (values.unit_named(cell), values.PER_ROW):
        raise Fault("unit-unclear", cause="lengths are read by their own heading or cell")


def _plant_unit(cell: Cell, context: Context) -> str | None:
    _feet_only(cell, context)
    return "0" if cell == ZERO_FORMULA else (values.word(cell, context) or "").removesuffix(".0") or None


def _group(cell: Cell, context: Context) -> str | None:
    group = (values.text(cell, context) or "").upper().removeprefix("GROUP ")
    return None if group in ("", "-", "N/A", "NA") else group


def _unless_blank(parse: Parser) -> Parser:
    return lambda cell, context: None if shown(cell).strip().lower() in ("-", "n/a", "na") else parse(cell, context)


FIELDS = (
    Field("unit", "Unit", _plant_unit, "the plant unit, such as 1"),
    Field(
        "conduit",
        "Conduit",
        values.text,
        "the conduit's id",
        required=True,
    ),
    Field(
        "voltage",
        "Voltage Level",
        values.voltage,
        "a voltage level from 1 to 5, such as 3 or V3",
        required=True,
        checks={"voltage-invalid": lambda column: column.isin(VOLTAGE_CLASS)},
        choices=("V1", "V2", "V3", "V4", "V5"),
    ),
    Field(
        "diameter_in",
        "Diameter (inches)",
        values.trade_size,
        "the conduit size in inches, such as 1.5",
        units=("in", "mm", "cm"),
        required=True,
        numeric=True,
        checks=POSITIVE,
        bounds=(0.1, 24),
    ),
    Field(
        "length_ft",
        "Length (feet)",
        values.distance("ft"),
        "the length in feet, such as 40",
        units=LENGTH_UNITS,
        required=True,
        numeric=True,
        checks=POSITIVE,
        bounds=(0.01, 100_000),
    ),
    Field(
        "cables",
        "Number of Cables",
        values.number,
        "a whole number of cables",
        numeric=True,
        unused=True,
        checks=WHOLE,
        bounds=(0, 10_000),
    ),
    Field(
        "fill_percent",
        "Percent Fill",
        values.percent_fill,
        "the final fill in percent, with all cables in, such as 30",
        units=("%",),
        required=True,
        numeric=True,
        checks={**POSITIVE, "fill-over-100": lambda column: column <= 100},
        bounds=(0.001, 100),
    ),
    Field(
        "recorded_group",
        "Susceptibility Group",
        _group,
        "the group's letter, or leave it empty",
        unused=True,
        choices=tuple("ABCDEFGHIJK"),
    ),
    Field(
        "damage",
        "Pullby Damage",
        values.yes_no(
            "not inspected,uninspected,null",
            yes="damaged,damage",
            no="none,undamaged,no damage,no damage found,none found,none observed,none noted,none seen",
        ),
        "Yes if a cut exposes a conductor, No if none does, or leave it empty if it was not inspected",
        vital=True,
        choices=("Yes", "No"),
    ),
    Field(
        "pullby",
        "Pullby Occurred",
        values.yes_no("unknown,not known,null"),
        "Yes or No, or leave it empty to assume a pullby",
        choices=("Yes", "No"),
    ),
)
_as_built = partial(Field, unused=True, carried=True)
AS_BUILT = (
    _as_built(
        "bend",
        "Total Bend (degrees)",
        _unless_blank(values.degrees),
        "the total bend in degrees, from 0 to 3600",
        units=("deg",),
        numeric=True,
        checks={"out-of-range": lambda column: column.between(0, 3600)},
    ),
    _as_built(
        "longest_pull",
        "Longest Pull (feet)",
        _unless_blank(values.distance("ft")),
        "the longest pull between pull points, in feet",
        units=LENGTH_UNITS,
        numeric=True,
        checks=POSITIVE,
    ),
    _as_built(
        "weight_fraction",
        "Pullby Weight Fraction",
        _unless_blank(values.share),
        "a fraction above 0 and at most 1, such as 0.25 or 25%",
        units=("%",),
        numeric=True,
        checks=PROBABILITY,
    ),
    _as_built("route", "Route", route, "its steps in order, such as 25 ft, 90 deg, pull point, 40 ft"),
)
LENGTH_UNIT = Field(
    "length_unit",
    "Length Unit",
    _feet_only,
    "ft",
    in_template=False,
)

CONDUITS = Form(
    "conduit",
    (*FIELDS, *AS_BUILT, LENGTH_UNIT),
    continued=True,
    guidance=(
        "A row is one segment of conduit, from one pull point to the next.",
        "Damage means that a cable is cut through its jacket and insulation, so that the conductor is exposed.",
        "V1 and V2 are instrumentation, V3 control and control power, V4 low-voltage power, and V5 "
        "medium-voltage power.",
    ),
    doubtful=("pullby", "damage"),
    doubtful_mend="If it is Pullby Damage or Pullby Occurred, give it that heading.",
)

PLANNING = replace(
    CONDUITS,
    fields=(
        *CONDUITS.fields,
        Field(
            "consequence",
            "Consequence",
            values.choice({"low": "l", "moderate": "m,medium,med,mod", "high": "h", None: "-,n/a"}),
            "low, moderate or high",
            unused=True,
        ),
    ),
)
