"""File names: what stays the same from one revision to the next, and the Only In that fits a file."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath

from ..reading.profile import key
from ..reading.scoping import matches
from .kept import Line
from .survey import SeenColumn

_MONTH = (
    r"jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?"
)
# A date, a revision, or what Windows adds to a copy. V3 is a voltage level, and the 2 of 'Unit 2' is no day.
_REVISION_MARK = re.compile(
    r"[-_ .]*("
    r"(?<!\d)(20\d\d([-_. ]?\d\d){0,5}|\d\d?[-_.]\d\d?[-_.](20)?\d\d|\d{4}20\d\d)(?!\d)"
    rf"|(?<![a-z])((?<=[-_ ])\d\d[-_ ]?)?({_MONTH})([-_ ]?\d\d(?!\d))?(?![a-z])"
    r"|(?<![a-z])(rev(ision)?[-_ .]?(\d+|[a-z])|r\d+|copy|new|old|final|updated)(?![a-z])"
    r"|\(\d+\))",
    re.IGNORECASE,
)


def below_the_plant(column: SeenColumn) -> str:
    """The path of a column's file, without the plant's own folder."""
    return column.file.partition("/")[2] or column.file


def series_of(name: str) -> str:
    """What the names of all revisions of a file have in common."""
    return re.sub(r"[\W_]+", "", key(_REVISION_MARK.sub("", str(PurePosixPath(name).with_suffix("")))))


def only_in_for(columns: Sequence[SeenColumn], others: Sequence[SeenColumn]) -> str:
    """The Only In that fits these columns' files or sheets, and none of the others'."""
    return "; ".join(dict.fromkeys(_pattern_for(column, others) for column in columns))


def holds_for(line: Line, column: SeenColumn) -> bool:
    """Whether a line is under this column's heading, and its Only In lets it hold there."""
    if key(line.heading) != key(column.heading):
        return False
    patterns = [pattern for pattern in line.only_in.split(";") if pattern.strip()]
    return not patterns or any(_fits(pattern, column) for pattern in patterns)


def _pattern_for(column: SeenColumn, others: Sequence[SeenColumn]) -> str:
    """The most general one, so that it fits next month's file too."""
    path = PurePosixPath(column.file)
    undated = re.sub(r"\*+", "*", _REVISION_MARK.sub("*", path.stem) + "*")
    candidates = [undated, f"{path.stem}*", path.name, below_the_plant(column), column.sheet or path.name]
    for candidate in candidates:
        pattern = candidate.replace(";", "*")
        if pattern != "*" and not any(_fits(pattern, other) for other in others):
            return pattern
    return path.name.replace(";", "*")


def _fits(pattern: str, column: SeenColumn) -> bool:
    path = PurePosixPath(column.file)
    names = [path.name, path.stem, below_the_plant(column), column.sheet or ""]
    return any(matches(key(pattern), key(name)) for name in names)
