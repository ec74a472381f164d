"""What the register is made from: each file as it was read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..facts.rows import Rows
from ..facts.schedule import Schedule
from ..facts.unread import Unread
from ..results import FileResult
from ..review.answers import Answer


@dataclass
class Source(FileResult):
    """A file as read. Its own `findings` are a refusal, why it was left out, or its faulty answers."""

    rows: Mapping[str, Rows] = field(default_factory=dict)  # by kind
    # Its name with the folders above it that may say something of it, however its path was typed.
    filed_as: str = ""
    unread: Sequence[Unread] = ()
    first_lines: Sequence[str] = ()  # of a file that is refused, for the reviewer
    has_answers: bool = False  # a table of them, even if it is empty
    answers: Sequence[Answer] = ()
    schedules: Sequence[Schedule] = ()  # its cable schedule, and the cables that its lists name

    @property
    def has_rows(self) -> bool:
        """Of conduits or of cables."""
        return bool(self.rows or self.schedules)
