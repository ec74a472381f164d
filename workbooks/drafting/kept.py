"""The lines of an existing profile as they are written, with the user's notes."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..formats import read_sheets
from ..formats.sheet import Sheet
from ..forms.profile import COLUMNS, ONLY_IN, as_written, heading_row
from ..reading.profile import key
from . import hints

FILES, FOUND, HINT = "Files", "Found in the export", "Hint"
TITLES = (*COLUMNS, ONLY_IN, FILES, FOUND, HINT)


@dataclass
class Line:
    """A row of a draft."""

    heading: str
    value: str = ""
    means: str = ""
    only_in: str = ""
    files: str = ""
    found: str = ""
    hint: str = ""
    notes: dict[str, str] = field(default_factory=dict)  # by the title of the user's own column

    @property
    def subject(self) -> tuple[str, str, str]:
        """The same for two lines about the same thing."""
        return key(self.heading), key(self.value), key(self.only_in)


def kept_lines(data: bytes) -> list[Line]:
    sheets = read_sheets(data, lambda text: key(text) in map(key, COLUMNS))
    return [line for sheet in sheets if (top := heading_row(sheet)) for line in _lines(sheet, top)]


def _lines(sheet: Sheet, top: int) -> Iterator[Line]:
    numbers = {key(cell): column for column, cell in sorted(sheet.rows[top].items(), reverse=True)}
    ours, above = [numbers.get(key(title)) for title in TITLES], ""
    for row in sorted(row for row in sheet.rows if row > top):
        texts = {column: as_written(cell) for column, cell in sorted(sheet.rows[row].items())}
        heading, value, means, only_in, files, found, hint = (texts.get(column or 0, "") for column in ours)
        above = heading or (above if value else "")  # an empty Heading beside a Value is the one above
        if (key(heading), key(value), key(means)) == tuple(map(key, COLUMNS)):
            continue
        line = Line(above, value, means, only_in, files, found, hints.users_own(hint))
        for column in sorted(texts.keys() - set(ours)):
            title = as_written(sheet.rows[top].get(column, "Notes"))
            line.notes[title] = f"{line.notes.get(title, '')} {texts[column]}".strip()
        yield line
