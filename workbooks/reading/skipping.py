"""The reasons why a row under the headings is no record. A row that no rule skips is kept, and held if it is faulty."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ..formats.sheet import Cell, shown
from ..words import any_of, word_lists
from .form import Form
from .header import Header, looks_numeric

NOTE, REMARKS = "a note", "remarks"
_TOTALS, _NOTES = word_lists("rows")["total"], word_lists("rows")["note"]

RULED = re.compile(r"\s*[-=_*+]+\s*")
TOTAL = re.compile(
    rf"""\s*(unit\ \w+\ |page\ )?                              # its scope
    ({any_of(_TOTALS["kinds"])}[-\ ]?)?{any_of(_TOTALS["words"])}
    ([\ ,:(]+({any_of(_TOTALS["after"])}|unit\ \w+|\d+))*[\ :)]*  # what it is the total of""",
    re.IGNORECASE | re.VERBOSE,
)
_NOTE = re.compile(
    rf"""\s*( {any_of(_NOTES["labels"])}\s*\d*:                 # Note 2:
    | {any_of(_NOTES["numbered"])}\ \d+(\ of\ \d+)?\s*$         # Sheet 2 of 5
    | {any_of(_NOTES["openings"])}\b[\ :]                       # Prepared by
    | .*\b{any_of(_NOTES["anywhere"])}\b                        # Unit 1, continued
    | .*\bpage\ \d                                              # Walkdown list, page 2
    | [*\#]+\                                                   # * a footnote
    | \(?\d+\ {any_of(_NOTES["counted"])}\b )                   # (37 rows)""",
    re.IGNORECASE | re.VERBOSE,
)


@dataclass
class Row:
    cells: dict[int, Cell]
    header: Header
    form: Form
    is_banner: bool = False  # merged across the table
    repeats_a_title: bool = False

    @cached_property
    def first(self) -> str:
        return shown(self.cells[min(self.cells)])

    @cached_property
    def id_column(self) -> int:
        column = self.header.columns.get(self.form.noun)
        return column.number if column else 0

    @cached_property
    def required(self) -> set[int]:
        return self.header.numbers_of(self.form.required)

    @cached_property
    def lone_words(self) -> int:
        """How many words a row of one cell has, unless they stand where they would decide something."""
        vital = self.header.numbers_of(each for each in self.form.fields if each.vital)
        if len(self.cells) > 1 or not vital.isdisjoint(self.cells):
            return 0
        return len(re.findall(r"\b[^\W\d]{2,}\b", self.first))

    def holding(self, pattern: re.Pattern[str]) -> list[int]:
        return [column for column, cell in self.cells.items() if isinstance(cell, str) and pattern.fullmatch(cell)]


def _ruled_line(row: Row) -> bool:
    return len(row.holding(RULED)) == len(row.cells)


def _repeated_title(row: Row) -> bool:
    return row.repeats_a_title


def _total(row: Row) -> bool:
    labels = [column for column in row.holding(TOTAL) if column <= max(row.required, default=0)]
    counts_the_ids = min(row.cells) in labels and looks_numeric(row.cells.get(row.id_column))
    if not labels or not (row.id_column in labels or row.id_column not in row.cells or counts_the_ids):
        return False
    # A conduit may be named Total, but a total has no voltage level.
    kinds = [each for each in row.form.required if each.choices and not each.numeric]
    return not (kinds and row.header.reads(kinds[0], row.cells))


def _several_numbers(row: Row) -> bool:
    """Perhaps a record in the wrong columns, or all in one cell."""
    pieces = [piece for cell in row.cells.values() for piece in re.split(r"[;,|\s]+", shown(cell))]
    return sum(bool(re.fullmatch(r"[\d.]+%?", piece)) for piece in pieces) >= 3


def _labelled_note(row: Row) -> bool:
    if not _NOTE.match(row.first) or any(looks_numeric(row.cells.get(c)) for c in row.required - {row.id_column}):
        return False
    # Beside 'Prepared by:' stands a name or a date, but beside 'Unit 2' stands an id.
    return min(row.cells) == row.id_column or row.id_column not in row.cells or row.first.rstrip().endswith(":")


def _words_away_from_the_ids(row: Row) -> bool:
    return row.lone_words >= 2 and (row.id_column not in row.cells or row.is_banner)


def _sentence_among_the_ids(row: Row) -> bool:
    return row.lone_words >= 4


def _name_among_the_ids(row: Row) -> bool:
    return row.lone_words >= 2


def _outside_the_table(row: Row) -> bool:
    return row.header.headings.keys().isdisjoint(row.cells)


def _stray_cell(row: Row) -> bool:
    return _outside_the_table(row) and len(row.cells) < 3


def _only_other_columns(row: Row) -> bool:
    known = chain(row.header.columns.values(), *row.header.doubled.values())
    return {column.number for column in known}.isdisjoint(row.cells)


class Rule(NamedTuple):
    applies: Callable[[Row], bool]
    skip_as: str | None  # None keeps the row
    example: str  # under the headings Conduit|Voltage|Size|Length|Fill|Room, below a title "Walkdown"


# The first that applies decides.
RULES = (
    Rule(_ruled_line, "a ruled line", "-----|-----|-----"),
    Rule(_repeated_title, "a repeated title", "Walkdown"),
    Rule(_total, "a total", "Grand Total|||75|36"),
    Rule(_several_numbers, None, "C9;2;1.5;15;24 as built run"),
    Rule(_labelled_note, NOTE, "Prepared by:|QA"),
    Rule(_words_away_from_the_ids, NOTE, "|Auxiliary Building"),
    Rule(_sentence_among_the_ids, REMARKS, "The rest follow next week"),
    Rule(_name_among_the_ids, None, "SPARE RUN A"),
    Rule(_stray_cell, "a stray cell outside the table", "||||||||x"),
    Rule(_outside_the_table, None, "||||||C9|V2|large"),
    Rule(_only_other_columns, REMARKS, "|||||R12"),
)


def rule_for(row: Row) -> Rule | None:
    return next((rule for rule in RULES if rule.applies(row)), None)
