"""A row of a list of engineering decisions and work orders."""

from typing import NamedTuple

from ..days import Day

UNDER_WAY = "under way"  # the other reading of a decision or a replacement that is not final
FOR_THE_CABLE, OTHER_WORK = "replaces cable", "other work"  # what an order is for, in the profile's words
# What an acceptance must have, with the titles of the form.
BACKING = {
    "recorded_group": "Group",
    "justification": "Justification",
    "approved_by": "Approved By",
    "approved_on": "Approved On",
}


class MadeFor(NamedTuple):
    """The group that an acceptance names, such as K or V3 K."""

    voltage: str | None
    letter: str
    text: str


class Engineering(NamedTuple):
    """Its values, None where a cell is empty."""

    decision: str | None
    made_for: MadeFor | None
    justification: str | None
    approved_by: str | None
    approved_on: Day | None
    work_order: str | None
    replaced_on: Day | None
    unbacked: tuple[str, ...]  # the fields that an acceptance needs, and that are empty or say only TBD or the like
    purpose: str | None = None  # of its order, where the file or the profile shows it
    words: tuple[str, ...] = ()  # what else its row says, and nobody has read
