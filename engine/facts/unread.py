"""What a file says that no reader used as a value or a heading, and that no line of the profile ignores."""

from dataclasses import dataclass, field
from typing import NamedTuple

REMARK, COLUMN, MARK, FILE = "remark", "column", "mark", "file"
TITLE, SHEET_NAME = "A title", "The name of a sheet"  # the headings of such remarks


class Spot(NamedTuple):
    """Where it stands, and in which of the file's rows, if in any."""

    sheet: str | None
    cell: str | None
    kind: str | None = None
    at: int = 0
    names: tuple[str, ...] = ()  # the words in it, or beside it, that could be ids
    shown: str = ""  # what tells it from the same text elsewhere: its heading, or a column's code or kind of value
    words: str = ""  # the cell's text, where it could say what its row is about


@dataclass(slots=True)
class Unread:
    kind: str
    text: str
    # What else its question depends on: a column's codes, or a hash of what a sheet holds.
    content: tuple[str, ...] = ()
    shows: tuple[str, ...] = ()  # for the reviewer: the codes, examples, or a sheet's first lines
    heading: str = ""
    spots: list[Spot] = field(default_factory=list)
    only_if_named: bool = False  # it stands on a sheet that is asked about as a whole
    is_headed: bool = False  # it is a column that can be known again by its heading


def plain_text(text: str) -> str:
    """Equal for texts that differ only in case and spacing."""
    return " ".join(text.casefold().split())
