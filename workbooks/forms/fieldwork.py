"""The sheets for the field: their names, what a crew enters, and how pullby knows its own printing again.

Each row that pullby prints ends in a hidden cell with a short hash of each of its texts. So a text that has no hash
there was typed by a person, however the rows have been sorted, copied or saved since.
"""

import hashlib
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ..formats.sheet import Cell
from ..reading.profile import key

ID_TITLES = ("Unit", "Conduit", "Cable")
DAMAGE, INSPECTED_ON, REPLACED_ON, REMARKS = "Pullby Damage", "Inspected On", "Replaced On", "Remarks"
_CHECK = re.compile(r"pullby(-[0-9a-f]{8})+")
_OF_AN_INSPECTION = (DAMAGE, INSPECTED_ON, "Inspected By", REMARKS)
_OF_WORK = ("Work Order", REPLACED_ON, REMARKS)
_YES_OR_NO = "Under Pullby Damage, enter Yes or No. Enter No only if the cables themselves were inspected."
_ONCE_DONE = "Enter the date under Replaced On only once the new cable is in."


class FieldSheet(NamedTuple):
    name: str  # it is read too, and "To replace" would speak against every row
    to_fill_in: tuple[str, ...]
    instruction: str


LOOK_AT = FieldSheet("To look at", ("Measured Length (ft)", "Measured Fill (%)", *_OF_AN_INSPECTION), _YES_OR_NO)
INSPECT = FieldSheet("To inspect", _OF_AN_INSPECTION, _YES_OR_NO)
CABLE_WORK = FieldSheet("Cable work", _OF_WORK, _ONCE_DONE)
CONDUIT_WORK = FieldSheet(
    "Conduit work", _OF_WORK, "Enter the date under Replaced On only once all its cables are new."
)
SHEETS = (LOOK_AT, INSPECT, CABLE_WORK, CONDUIT_WORK)


@lru_cache(maxsize=1_000)
def hash_of(heading: Cell, text: Cell) -> str:
    """Of a text under its heading. Stored workbooks hold it, so it never changes."""
    return hashlib.sha256(ascii((key(heading), key(text))).encode()).hexdigest()[:8]


def check_of(texts: Mapping[str, str]) -> str:
    """The hidden cell of a row that has these texts, by heading."""
    return "-".join(["pullby", *(hash_of(heading, text) for heading, text in texts.items())])


def is_check(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_CHECK.fullmatch(cell))
