"""The lists that join the register by id: partial lists, inspection results, and decisions with their progress."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...engine.facts.engineering import BACKING, Engineering, MadeFor
from ..reading import dates, values
from ..reading.form import Field, Form
from .conduits import CONDUITS

_UNIT, _CONDUIT, _DAMAGE, _GROUP = (CONDUITS.by_name[name] for name in ("unit", "conduit", "damage", "recorded_group"))

PARTIAL = replace(
    CONDUITS,
    fields=tuple(replace(each, required=each is _CONDUIT) for each in CONDUITS.fields),
    fewest_headings=2,
)

INSPECTIONS = replace(
    CONDUITS,
    fields=(_UNIT, _CONDUIT, replace(_DAMAGE, required=True, may_be_empty=True)),
    sheet_title="Inspections",
    doubtful=("damage",),
    takes_cables=True,
)

_DATE = "a date, such as 2026-12-01"
DECISIONS = Form(
    "conduit",
    (
        _UNIT,
        _CONDUIT,
        Field(
            "decision",
            "Engineering Decision",
            values.choice(
                {"accept": "accepted,accept as is,use as is", "replace": "to replace,to be replaced", None: "-,n/a"}
            ),
            "accept or replace, or leave it empty",
            vital=True,
            choices=("accept", "replace"),
        ),
        replace(_GROUP, title="Group", expects="the group that the decision was made for, such as K"),
        Field("justification", "Justification", values.text, "why the conduit may be accepted"),
        Field("approved_by", "Approved By", values.text, "who approved the decision"),
        Field("approved_on", "Approved On", dates.date, _DATE),
        Field("work_order", "Work Order", values.text, "the work order for the replacement"),
        Field("replaced_on", "Replaced On", dates.date, f"{_DATE}, once the cable has been replaced", vital=True),
    ),
    fewest_headings=2,
    continued=True,
    takes_cables=True,
    guidance=("To accept a conduit over the rules, fill in Group, Justification, Approved By and Approved On.",),
    sheet_title="Decisions",
)
# A sheet with one of these columns is about decisions.
DECIDING = ("decision", "work_order", "replaced_on")

_SAYS_NOTHING = re.compile(r"(?i)[\W_]*(tbd|tba|n/?a|none|pending)?[\W_]*")
_VOLTAGE_BEFORE_GROUP = re.compile(r"(V\d(?:/V2)?)\W*(?:GROUP )?")


def says_nothing(value: object) -> bool:
    return bool(_SAYS_NOTHING.fullmatch(str(value or "")))


def engineering_of(record: Mapping[str, Any]) -> Engineering:
    return Engineering(
        record["decision"],
        _made_for(record["recorded_group"]) if record["recorded_group"] else None,
        record["justification"],
        record["approved_by"],
        record["approved_on"],
        record["work_order"],
        record["replaced_on"],
        unbacked=tuple(name for name in BACKING if says_nothing(record[name])),
    )


def _made_for(text: str) -> MadeFor:
    voltage = _VOLTAGE_BEFORE_GROUP.match(text)
    return MadeFor(voltage[1], text[voltage.end() :], text) if voltage else MadeFor(None, text, text)
