"""What a draft says beside a line."""

from enum import StrEnum


class Hint(StrEnum):
    GUESS = "Our guess. Check it."
    NO_UNIT = "Our guess. Choose the title with its unit."
    UNDERSTOOD = "pullby understands this heading as it is."
    MAY_GOVERN = "If it should win over the values that other files give, choose its title with 'governs'."
    TWO_THINGS = "This heading may mean something else in another file, so check Only In."
    REMARKS = "Remarks are read as they are. Leave Means empty."
    DATES = "If these dates say when something was found or done, leave Means empty, so that they are read."
    OPTIONAL = "Choose a title if one fits. Choose ignore only if it says nothing about the conduit."
    REPLACED_ON = "If it is the day on which the cable was replaced, choose Replaced On."
    TYPES = "Leave Means empty here. Mark each word below as 'a conduit' or 'not a conduit'."
    WORD = "Say what this word stands for."
    PLACEHOLDER = "If this stands for a length that is not known, choose empty."
    PULLBY = "If it says whether cables were pulled past others, choose Pullby Occurred."
    PLACE = "If it says where the conduit is, choose Location. It then sorts the sheets for the field."
    WORK_TYPES = "Leave Means empty here. Say below which types of order replace the cable."
    WORK_TYPE = (
        "If every order of this type replaces the cable, or none does, say so. If not, each order is asked about."
    )
    CLASS = "If this class is not safety-related, you may choose exempt."
    PREFIX = "If these are trays, boxes or the like, choose 'not a conduit'. If they are conduits, add their list."


# Each of these opens a sentence.
PERHAPS = "Perhaps it means:"
LACKING = "Its file still lacks:"

BY_ROLE = {
    "damage": "It looks like damage. If so, choose Pullby Damage.",
    "soundness": "It looks like an inspection's result. If so, choose Pullby Damage and say what each word means.",
    "result": "If it is an inspection's result, choose Pullby Damage and say what each word means.",
    "either": "Choose Pullby Damage or Pullby Occurred.",
    "rival": "It offers another value. Choose its title, that title 'if empty', or ignore.",
}


def users_own(hint: str) -> str:
    """What someone has typed into the Hint column of an earlier draft."""
    for ours in (*Hint, *BY_ROLE.values()):
        hint = hint.replace(ours, "")
    for opening in (PERHAPS, LACKING):
        before, _, after = hint.partition(opening)
        hint = before + after.partition(".")[2]
    return hint.strip()
