"""The last list that was signed, as far as the next one is held against it."""

from collections.abc import Sequence
from typing import NamedTuple

CARRIED_OVER = "the last signed list"  # the source of what has left the files, and is to be replaced all the same


class Signed(NamedTuple):
    """A conduit or a cable as it stood then."""

    noun: str
    id: str | None
    unit: str | None
    standing: str
    is_damaged: bool = False
    is_ordered: bool = False  # by an engineer's decision, or for a cable by any cause of its own
    answered: str = ""  # the answers that bore on its standing
    because: Sequence[str] = ()  # for a cable, the conduits that gave it its standing
    values: Sequence[object] = ()  # enough to list it again
    suspicion: str = ""  # of damage, which was not asked about as it was to be replaced anyway

    @property
    def was_in_trouble(self) -> bool:
        return self.is_damaged or self.standing == "replace"


class SignedList(NamedTuple):
    date: str
    fingerprint: str
    entries: Sequence[Signed]
