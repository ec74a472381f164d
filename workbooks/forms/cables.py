"""The columns of a cable schedule."""

from contextlib import suppress
from dataclasses import replace
from datetime import date

from ...engine.days import Day
from ..formats.sheet import Cell, Marked, shown
from ..reading import dates, values
from ..reading.form import Field, Form
from ..reading.values import Context, Fault, Parser
from .conduits import CONDUITS, LENGTH_UNITS, POSITIVE

# From a single thin wire to the largest power cable. Millimetres or mils that are taken for inches lie above it.
OUTSIDE_DIAMETERS = (0.05, 5.0)
_YEARS_OF_PULLS, _UNIX_DAY_ZERO = range(1950, 2099), date(1970, 1, 1)
_NOT_GIVEN = ("-", "?", "n/a", "na", "none", "null", "tbd", "unknown")


def is_not_given(cell: Cell) -> bool:
    return shown(cell).strip().lower() in _NOT_GIVEN


def _if_given(parse: Parser) -> Parser:
    return lambda cell, context: None if is_not_given(cell) else parse(cell, context)


def _pull_date(cell: Cell, context: Context) -> Day | None:
    """Cables were pulled in 1969, and on 1980-01-01. For recent work, such a day stands for an empty date."""
    if day := dates.date(cell, context):
        return day
    with suppress(Fault):
        day = Day.of(cell.date.date()) if isinstance(cell, Marked) and cell.date else dates.day_written(shown(cell))
    return day if day and day.month_first.year in _YEARS_OF_PULLS and day.month_first != _UNIX_DAY_ZERO else None


def _route(cell: Cell, context: Context) -> str | None:
    """Its text, with a semicolon for each new line. cables/routes.py divides it."""
    return values.text(cell.strip().replace("\n", ";") if isinstance(cell, str) else cell, context)


CABLES = Form(
    "cable",
    (
        CONDUITS.by_name["unit"],
        Field("cable", "Cable", values.text, "the cable's id", required=True),
        Field("system", "System", values.text, "the system that the cable serves", unused=True),
        Field(
            "raceways",
            "Raceways",
            _route,
            "the ids of its raceways in order, such as C-101; T-7; C-102",
            required=True,
            may_be_lacking=True,
            repeats=True,
            vital=True,
        ),
        Field(
            "sequence",
            "Sequence",
            values.number,
            "the raceway's place in the route, such as 2",
            numeric=True,
            unused=True,
            in_template=False,
        ),
        Field(
            "length_ft",
            "Cable Length (feet)",
            _if_given(values.distance("ft")),
            "the cable's length in feet",
            units=LENGTH_UNITS,
            numeric=True,
            unused=True,
            checks=POSITIVE,
            bounds=(0.01, 100_000),
        ),
        Field(
            "outside_diameter_in",
            "Outside Diameter (inches)",
            _if_given(values.distance("in")),
            "the cable's outside diameter in inches, such as 0.62",
            units=("in", "mm", "cm"),
            numeric=True,
            vital=True,
            checks={"cable-diameter-implausible": lambda column: column.between(*OUTSIDE_DIAMETERS)},
            bounds=OUTSIDE_DIAMETERS,
        ),
        Field(
            "pulled_on",
            "Pulled On",
            _if_given(_pull_date),
            "the date on which the cable was pulled, such as 1984-06-25",
            unused=True,
            vital=True,
        ),
        Field("length_unit", "Length Unit", values.word, "ft or m", unused=True, in_template=False),
        Field("from_end", "From", values.text, "where the cable begins", unused=True, in_template=False),
        Field("to_end", "To", values.text, "where the cable ends", unused=True, in_template=False),
    ),
    fewest_headings=2,
    continued=True,
    guidance=(
        "Put a cable's whole route in one cell, with semicolons between the raceways, or give it a row for each.",
        "Every raceway must be a listed conduit, or be set aside by the profile as a tray or a box is.",
    ),
)

# A partial list. It has no other column, so that the review has nothing to ask about it when it comes back.
SPARED = replace(
    CONDUITS,
    fields=tuple(CONDUITS.by_name[name] for name in ("unit", "conduit", "pullby")),
    guidance=(
        "By the cable schedule, all the cables in each of these conduits were pulled on one day.",
        "Check each against the pull records, fill in its last column, and save this file in the plant's folder.",
        "The sheet Could be spared, in the register's results, has the dates and what each conduit would save.",
    ),
    sheet_title="Could be spared",
)
