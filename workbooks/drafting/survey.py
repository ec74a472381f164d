"""Finds the table on each sheet of a file, whether or not its headings are known, and counts what its columns hold."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ..fieldwork import fieldwork_row
from ..formats import read_sheets
from ..formats.sheet import Cell, Marked, Sheet, shown
from ..forms.answers import answers_row
from ..forms.cables import CABLES
from ..forms.conduits import PLANNING
from ..forms.joined import DECISIONS, INSPECTIONS, PARTIAL
from ..forms.profile import heading_row
from ..forms.profile_wording import has_only_our_wording
from ..reading.dates import date
from ..reading.header import Header, HeaderFinder, headers_at_the_top, looks_numeric
from ..reading.parsing import chosen_sheets
from ..reading.profile import Profile
from ..reading.scoping import for_file
from ..reading.values import Context, Fault, clean

_FORMS = (PLANNING, PARTIAL, INSPECTIONS, DECISIONS, CABLES)
_LONGEST_HEADING = 60  # characters. Longer text is prose
_FIRST_ROWS = 3
_SAMPLED = 20  # distinct cells, to tell a column of dates


@dataclass(eq=False)
class SeenColumn:
    file: str  # its path from the plant's folder down
    sheet: str | None
    heading: str
    cells: Counter[Cell]
    profile: Profile  # the lines that hold on its sheet
    first: tuple[str, ...] = ()  # its cells in the table's first rows

    @cached_property
    def words(self) -> Counter[str]:
        words = Counter[str]()
        for cell, count in self.cells.items():
            words[clean(shown(cell))] += count
        return words

    @cached_property
    def has_numbers(self) -> bool:
        return sum(count for cell, count in self.cells.items() if looks_numeric(cell)) > self.cells.total() / 2

    @cached_property
    def has_dates(self) -> bool:
        sample = list(self.cells)[:_SAMPLED]
        return sum(map(_is_date, sample)) > len(sample) / 2


def _is_date(cell: Cell) -> bool:
    if isinstance(cell, Marked) and cell.date:
        return True
    if not isinstance(cell, str) or cell.replace(".", "", 1).isdecimal():
        return False
    try:
        return date(cell, Context()) is not None
    except Fault:
        return False


def tables_in(file: str, data: bytes, profile: Profile, sheet_name: str | None) -> Iterator[list[SeenColumn]]:
    """The columns of each table. A file that cannot be read raises a Refusal."""
    forms = [form.under(profile) for form in _FORMS]
    sheets, _ = chosen_sheets(read_sheets(data, lambda text: any(f.may_be_heading(text) for f in forms)), sheet_name)
    return tables_on(file, sheets, profile)


def tables_on(file: str, sheets: list[Sheet], profile: Profile) -> Iterator[list[SeenColumn]]:
    for sheet in sheets:
        if heading_row(sheet) or answers_row(sheet) or fieldwork_row(sheet) or has_only_our_wording(sheet):
            continue
        own = for_file(profile, file, [sheet])
        if (header := _header(sheet, own)) and header.headings:
            rows = [row for row in sheet.rows if row > header.bottom]
            columns = sheet.columns(header.headings, rows)
            yield [
                SeenColumn(file, sheet.name, heading, _counted(columns[at], heading), own, _first(columns[at]))
                for at, heading in header.headings.items()
            ]


def _first(cells: list[Cell | None]) -> tuple[str, ...]:
    return tuple("" if cell is None else clean(shown(cell)) for cell in cells[:_FIRST_ROWS])


def _counted(cells: list[Cell | None], heading: str) -> Counter[Cell]:
    """Without the empty cells, ruled lines and repeats of the heading."""
    counts = Counter(cells).items()
    return Counter({cell: count for cell, count in counts if cell not in (None, heading) and shown(cell).strip(" -")})


def _header(sheet: Sheet, profile: Profile) -> Header | None:
    """The headings that some form knows best, or else the first of the widest rows of short texts."""
    top = list(sheet.top())
    known = [header for form in _FORMS for header in headers_at_the_top(sheet, form.under(profile))]
    if known:
        return max(known, key=lambda each: (len(each.columns), -each.top))
    candidates = [
        row for row in top[:-1] if len(sheet.rows[row]) > 1 and all(map(_may_be_heading, sheet.rows[row].values()))
    ]
    widest = max(candidates, key=lambda row: len(sheet.rows[row]), default=None)
    return HeaderFinder(sheet, PLANNING.under(profile)).read(widest) if widest else None


def _may_be_heading(cell: Cell) -> bool:
    return not looks_numeric(cell) and len(shown(cell)) <= _LONGEST_HEADING
