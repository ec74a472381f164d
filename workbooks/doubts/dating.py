"""When a row's inspection or walkdown took place."""

import re
from functools import lru_cache
from pathlib import PureWindowsPath
from typing import NamedTuple

from ...engine.days import Dated, Day
from ..formats.sheet import Cell, shown
from ..forms.conduits import CONDUITS
from ..reading.dates import date, dates_in, months_in
from ..reading.records import Records
from ..reading.tables import Table
from ..reading.values import Context, Fault
from ..words import any_of, word_lists
from .titles import titles_of

_HEADINGS = {name: frozenset(words) for name, words in word_lists("dates")["headings"].items()}
_OTHER_DATES = re.compile(any_of(word_lists("statuses")["headings"]["other_dates"]), re.IGNORECASE)
_INSPECTED = re.compile(rf"\b(?:inspect|walk|qc\b)(?:(?!{_OTHER_DATES.pattern}).)*", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"[\d.]+")


class _Purpose(NamedTuple):
    """What a heading says that its column is for."""

    other_dates: bool  # than those of an inspection
    dates: bool
    numbers: bool


def inspected_on(records: Records, index: int) -> Dated:
    """By the row's own dates, or else by those in its remarks, or else by a title or the file's name."""
    table = records.tables[index]
    read = {column.number for column in table.header.columns.values()}
    own: list[Day] = []
    in_remarks: list[Day] = []
    for column, cell in (_date_above(table, index) | table.sheet.rows[records.rows[index]]).items():
        if column in read:
            continue
        is_for_other_dates, is_for_dates, is_for_numbers = _purpose_of(table.header.headings.get(column, ""))
        if is_for_other_dates or (is_for_numbers and not is_for_dates and _BARE_NUMBER.fullmatch(shown(cell))):
            continue
        days = _days_of(cell)
        if days is not None:
            own += days
        elif not is_for_dates:
            in_remarks += dates_in(shown(cell))
        elif among_words := list(dates_in(shown(cell))):
            own += among_words
        else:
            return Dated(unread=shown(cell))
    return Dated(own or [*in_remarks, *_in_titles(table, records.file)])


@lru_cache(maxsize=1_000)
def _purpose_of(heading: str) -> _Purpose:
    words = set(CONDUITS.words(heading[:200]))
    other_dates = bool(_OTHER_DATES.search(heading))
    return _Purpose(other_dates, bool(words & _HEADINGS["dates"]), bool(words & _HEADINGS["numbers"]))


@lru_cache(maxsize=20_000)
def _days_of(cell: Cell) -> tuple[Day, ...] | None:
    """None where the cell is no date, and not empty either."""
    try:
        day = date(cell, Context())
    except Fault:
        return None
    return (day,) if day else ()


def _date_above(table: Table, index: int) -> dict[int, Cell]:
    """By column. A log may give the date only on each day's first row."""
    found = {}
    for column, heading in table.header.headings.items():
        if _purpose_of(heading).dates:
            above = (table.sheet.rows[table.rows[at]] for at in range(index - table.start, -1, -1))
            if cell := next((cells[column] for cells in above if column in cells), None):
                found[column] = cell
    return found


def _in_titles(table: Table, file: str) -> list[Day]:
    """'QC inspection of 15 June 2026'. An export's date is no such date, so a whole list's must be named as one."""
    path = PureWindowsPath(file)
    names = (re.sub(r"(?<=[A-Za-z])(?=\d{8})|_(?!\d\d(?!\d))", " ", each) for each in (path.stem, path.parent.name))
    titles = [*titles_of(table), table.sheet.name or "", *(each.replace("_", "-") for each in names)]
    if "voltage" in table.header.columns:
        titles = [said for title in titles for said in _INSPECTED.findall(title)]
    before_other_dates = [_OTHER_DATES.split(title)[0] for title in titles]
    return [day for title in before_other_dates for day in (*dates_in(title), *months_in(title))]
