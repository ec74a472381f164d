"""The kinds of file that a plant has, what the columns of each can mean, and which kind a table looks like."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from ...engine.conduit import SORTING
from ...engine.facts.engineering import FOR_THE_CABLE, OTHER_WORK
from ..doubts.roles import role_of
from ..forms.cables import CABLES
from ..forms.conduits import PLANNING, VOLTAGES
from ..forms.joined import DECISIONS
from ..reading.form import MEASURED, Form, Match
from ..reading.profile import (
    A_CONDUIT,
    DONE,
    EMPTY,
    EXEMPT,
    GOVERNS,
    IF_EMPTY,
    LABELS,
    LOCATION,
    NOT_A_CONDUIT,
    OPEN,
    STATUS,
    VOID,
    key,
)
from . import hints
from .survey import SeenColumn


class FileKind(NamedTuple):
    name: str
    title: str
    needs: tuple[str, ...]  # the names of the fields without which it says nothing
    meanings: tuple[str, ...]  # of a column
    codes: tuple[str, ...]  # the meanings of a code in a column that has none itself


PROGRESS = (DONE, OPEN, VOID)
_IDS = ("Conduit", "Unit")
_SORTED_BY = ("Voltage Level", "Diameter (inches)", "Length (feet)", "Percent Fill", "Diameter (mm)", "Length (m)")
_VALUES = (*_SORTED_BY, "Length (in)", "Length Unit", "Pullby Occurred", "Pullby Damage", "Number of Cables")
_AS_BUILT = ("Total Bend (degrees)", "Longest Pull (feet)", "Pullby Weight Fraction", "Route")
_GOVERNING = tuple(f"{title} {GOVERNS}" for title in (*_SORTED_BY, "Pullby Occurred"))
_IN_RESERVE = tuple(f"{title} {IF_EMPTY}" for title in ("Conduit", *_SORTED_BY[:4]))
_OF_A_LIST = (*VOLTAGES, "Yes", "No", EMPTY, A_CONDUIT, NOT_A_CONDUIT, EXEMPT)

LIST = FileKind(
    "list",
    "A list of conduits",
    tuple(field.name for field in PLANNING.required),
    (*_IDS, *_VALUES, LOCATION, "Susceptibility Group", "Consequence", *_AS_BUILT, *_GOVERNING, *_IN_RESERVE, *LABELS),
    _OF_A_LIST,
)
WALKDOWN = FileKind(
    "walkdown", "A walkdown", ("conduit",), (*_IDS, *_GOVERNING, *_VALUES, LOCATION, *_AS_BUILT, *LABELS), _OF_A_LIST
)
INSPECTIONS = FileKind(
    "inspections",
    "Inspections",
    ("conduit", "damage"),
    (*_IDS, "Cable", "Pullby Damage", LOCATION),
    ("Yes", "No", EMPTY),
)
WORK_ORDERS = FileKind(
    "work orders",
    "Work orders",
    ("conduit", "work_order", "replaced_on"),
    (*_IDS, "Cable", "Work Order", STATUS, "Replaced On"),
    (*PROGRESS, FOR_THE_CABLE, OTHER_WORK),
)
ENGINEERING = FileKind(
    "decisions",
    "Engineers' decisions",
    ("conduit", "decision", "justification", "approved_by", "approved_on"),
    (*_IDS, "Cable", *(field.title for field in DECISIONS.fields if field.title not in _IDS), STATUS),
    ("accept", "replace", *PROGRESS),
)
SCHEDULE = FileKind(
    "cables",
    "Cables",
    ("cable",),
    (*(field.title for field in CABLES.fields), "Cable Length (m)", "Outside Diameter (mm)"),
    (NOT_A_CONDUIT, EMPTY),
)
FILE_KINDS = {kind.name: kind for kind in (LIST, WALKDOWN, INSPECTIONS, WORK_ORDERS, ENGINEERING, SCHEDULE)}

_MOST_COLUMNS_OF_A_LOG = 6
# In a file's name or a heading, with a space for each sign.
_SIGNS = {
    WORK_ORDERS: re.compile(r"\b(wo|wonum|work ?orders?|work ?type)\b"),
    ENGINEERING: re.compile(r"\b(decisions?|dispositions?)\b"),
    WALKDOWN: re.compile(r"\b(wd|walk ?downs?|walked)\b"),
    INSPECTIONS: re.compile(r"\b(qc|insp|inspections?|inspector)\b"),
}

Matches = dict[str, list[tuple[SeenColumn, Match]]]  # by field, the best first


def matches_in(columns: Sequence[SeenColumn], form: Form) -> Matches:
    pairs = [(column, match) for column in columns if (match := form.under(column.profile).match(column.heading))]
    found: Matches = {}
    for column, match in sorted(pairs, key=lambda pair: pair[1].rank):
        found.setdefault(match.field.name, []).append((column, match))
    return found


def kind_of(columns: Sequence[SeenColumn]) -> FileKind:
    """The kind that a table looks like: by the columns that are known, then by its name, then by its width."""
    listed, decided, cabled = (matches_in(columns, form) for form in (PLANNING, DECISIONS, CABLES))
    sorted_by = ({role_of(column.heading).field for column in columns} | listed.keys()).intersection(SORTING)
    if _is_cable_schedule(listed, cabled):
        return SCHEDULE
    if len(sorted_by) >= len(SORTING) - 1:
        return LIST
    if "decision" in decided:
        return ENGINEERING
    if "work_order" in decided or "replaced_on" in decided:
        return WORK_ORDERS
    if "damage" in listed and not sorted_by:
        return INSPECTIONS
    names = [PurePosixPath(columns[0].file).stem, *(column.heading for column in columns)]
    wording = re.sub(r"[\W_\d]+", " ", key(" ".join(names)))
    for kind, sign in _SIGNS.items():
        if sign.search(wording) and (kind is WALKDOWN or not sorted_by):
            return kind
    return _kind_by_width(columns, listed) if "conduit" in listed else LIST


def _is_cable_schedule(listed: Matches, cabled: Matches) -> bool:
    """A list of conduits may have a row for each cable, but then it has their fill."""
    if "cable" not in cabled or "fill_percent" in listed:
        return False
    return "conduit" not in listed or not cabled.keys().isdisjoint(("outside_diameter_in", "pulled_on", "raceways"))


def _kind_by_width(columns: Sequence[SeenColumn], listed: Matches) -> FileKind:
    """A log is too narrow for a list, or is narrow and has a value or a result beside its ids."""
    is_narrow = len(columns) <= _MOST_COLUMNS_OF_A_LOG
    values = [found[0][1] for name, found in listed.items() if name not in ("conduit", "unit")]
    if values:
        return WALKDOWN if is_narrow or any(match.rank == MEASURED for match in values) else LIST
    roles = {role_of(column.heading).kind for column in columns}
    if is_narrow and not roles.isdisjoint(hints.BY_ROLE):
        return WALKDOWN if "rival" in roles else INSPECTIONS
    return WALKDOWN if len(columns) < len(PLANNING.required) else LIST
