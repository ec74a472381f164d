"""Finds the headings on a sheet, over up to three rows, and what each column is."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, filterfalse
from typing import NamedTuple

from ...engine.findings import Refusal
from ..formats import limits
from ..formats.sheet import NUMBER_KINDS, Cell, Marked, Merge, Sheet, letters, shown
from .form import FALLBACK, GOVERNING, PROFILED, RESERVE, Field, Form, Match
from .summaries import columns_of_pivots, counts_conduits, is_summary
from .values import Context, Fault, clean

MOST_ROWS = 3
_DIGIT = re.compile(r"\d")
_LAST_DIGIT = re.compile(r"(?<=[a-zA-Z _])\d$")
_PLAINLY_DATA = re.compile(r"[^(\d]*\d.")  # a quick test, which most ids and numbers meet
_NOTE_OR_RANGE = re.compile(r"\(\D*\d( ?(-|to) ?V?\d+%?)?\)")


class Texts(NamedTuple):
    """What a sheet's text cells hold, each text once."""

    every: set[str]
    wordy: set[str]  # those with no digit


class Column(NamedTuple):
    number: int
    heading: str
    unit: str | None = None
    profiled: bool = False
    governs: bool = False

    def __str__(self) -> str:
        return f"'{self.heading}' (column {letters(self.number)})"


@dataclass
class Header:
    top: int
    bottom: int
    headings: dict[int, str]
    columns: dict[str, Column] = field(default_factory=dict)
    doubled: dict[Field, list[Column]] = field(default_factory=dict)
    missing: list[Field] = field(default_factory=list)
    reserves: dict[str, list[Column]] = field(default_factory=dict)  # by field, to fall back on in turn
    repeats: list[Column] = field(default_factory=list)  # in which the values of an earlier column go on
    advice: str = ""
    profile_lines: list[str] = field(default_factory=list)  # for the missing fields that have a likely heading
    of_pivots: set[int] = field(default_factory=set)  # the columns of a pivot table at the side

    def numbers_of(self, fields: Iterable[Field]) -> set[int]:
        return {self.columns[each.name].number for each in fields if each.name in self.columns}

    def governing(self) -> list[Column]:
        return [each for each in chain(self.columns.values(), *self.reserves.values()) if each.governs]

    def reads(self, each: Field, cells: dict[int, Cell]) -> bool:
        """Whether a row has a likely value for this field."""
        column = self.columns.get(each.name)
        if not column or column.number not in cells:
            return False
        try:
            value = each.parse(cells[column.number], Context(column.unit))
        except Fault as fault:
            return fault.code in ("fill-ambiguous", "number-ambiguous")
        return each.numeric or not each.choices or value in (*each.choices, "V1/V2")

    def refusal(self, sheet: Sheet) -> Refusal | None:
        """Why a table under these headings cannot be used."""
        where = f"Row {self.top}" + (f" of sheet '{sheet.name}' has" if sheet.name else " has")
        for each, columns in self.doubled.items():
            if each.required or each.vital:
                both = " and ".join(map(str, columns))
                return Refusal("column-doubled", where=where, title=each.title, columns=both, advice=self.advice)
        if self.missing:
            found = ", ".join(f"'{heading[:60]}'" for heading in list(self.headings.values())[:30])
            missing = ", ".join(each.title for each in self.missing)
            by_id = len(self.missing) > 2 and "conduit" in self.columns
            hint = " Inspection results and decisions are read by 'pullby register'." if by_id else ""
            if self.profile_lines:
                lines = " and ".join(f"'{each}'" for each in self.profile_lines)
                hint += f" If it has another heading, the profile's line is likely {lines} (Heading, Value, Means)."
            return Refusal("column-missing", where=where, missing=missing, found=found, hint=hint, advice=self.advice)
        return None


def looks_numeric(cell: Cell | None) -> bool:
    if isinstance(cell, str):
        return bool(re.fullmatch(r"\s*[-+]?[.,]?\d[\d.,/ -]*(\s*[a-z]{1,4}\.?|[%'\"])?\s*", cell))
    return cell is not None and (not isinstance(cell, Marked) or cell.kind in NUMBER_KINDS)


def is_only_of_conduits(heading: str, form: Form) -> bool:
    """Many things have an ID, a size and a length. Only conduits have a voltage level, a fill or pullby damage."""
    match = form.match(heading)
    if match and match.field.name == "conduit":
        return match.rank != FALLBACK
    return bool(match and match.field.name in ("voltage", "fill_percent", "damage", "pullby"))


def _has_digits(text: str) -> bool:
    """Other than in a footnote mark or a range, as in 'Fill (note 2)' and 'Voltage (1-5)'."""
    return bool(_DIGIT.search(_NOTE_OR_RANGE.sub("", text) if "(" in text else text))


def _names_a_field(form: Form, text: str) -> bool:
    if _PLAINLY_DATA.match(text) or _has_digits(_LAST_DIGIT.sub("", text)):
        return form.profile.has_numbered_headings and form.profile.meaning(text) is not None and form.is_heading(text)
    return form.is_heading(text)


def _ranked(found: list[tuple[Match, Column]]) -> tuple[list[Column], list[Column]]:
    """The columns that name a field best, and those to fall back on where its cell is empty."""
    found = sorted(found, key=lambda pair: pair[0].rank)
    best = found[0][0].rank
    if best == GOVERNING:
        return [found[0][1]], [column for _, column in found[1:]]
    columns = [column for match, column in found if match.rank == best]
    return columns, [column for match, column in found if best < match.rank >= RESERVE]


def with_profile_lines(header: Header, form: Form) -> Header:
    """For a refusal, which then gives the very lines that would mend it."""
    unknown = [each for each in header.headings.values() if not form.match(each) and not form.profile.meaning(each)]
    # A lone cell is a line of text, such as a readme's, and no profile makes a list of that.
    if not unknown or not form.advice or len(header.headings) == 1:
        return header
    guesses = form.likeliest_headings(header.missing, unknown[:200])
    # Where most of what is missing has no likely heading, this is another kind of table, and any likeness is chance.
    if len(guesses) * 2 < len(header.missing):
        return header
    return replace(header, profile_lines=[f"{guesses[f]},,{f.title}" for f in header.missing if f in guesses])


def texts_in(rows: dict[int, dict[int, Cell]]) -> Texts:
    every = {cell for cells in rows.values() for cell in cells.values() if isinstance(cell, str)}
    return Texts(every, set(filterfalse(_DIGIT.search, every)))


def hints_among(texts: Texts, form: Form) -> set[str]:
    """The texts that may be headings. Every row of headings has one of them."""
    # Ids are most of the text. They have digits, and some heading in every row of headings has none.
    hints = set(filter(form.hint.search, texts.wordy))
    if own := form.profile.heading_words:
        tried = texts.every if form.profile.has_numbered_headings else texts.wordy
        hints.update(text for text in tried if len(text) < 200 and own.issuperset(text.casefold().split()))
    return hints


def rows_with(texts: set[str], sheet: Sheet, among: Iterable[int] | None = None) -> list[int]:
    """In order, those that have any of these texts in a cell."""
    rows = sheet.rows if among is None else {row: sheet.rows[row] for row in among}
    return sorted(row for row, cells in rows.items() if not texts.isdisjoint(cells.values()))


def headers_at_the_top(sheet: Sheet, form: Form) -> list[Header]:
    top = sheet.top()
    return HeaderFinder(replace(sheet, rows=top), form).find(texts_in(top))


class HeaderFinder:
    def __init__(self, sheet: Sheet, form: Form) -> None:
        self._sheet = sheet
        self._form = form
        self._wide_merges: dict[int, list[Merge]] = defaultdict(list)
        for merge in sheet.merges:
            if 0 < merge.right - merge.left < limits.TABLE_COLUMNS:
                self._wide_merges[merge.top].append(merge)

    def find(self, texts: Texts, among: Iterable[int] | None = None) -> list[Header]:
        """Every row of headings on the sheet, or among these rows, whole or nearly so."""
        headers = list[Header]()
        for row in self._worth_reading(rows_with(hints_among(texts, self._form), self._sheet, among)):
            floor = headers[-1].bottom if headers else 0
            if row > floor and not (headers and self._is_data(row, headers[-1])):
                header = self.read(row, floor)
                if self._is_convincing(header):
                    headers.append(header)
        return headers

    def _is_data(self, row: int, above: Header) -> bool:
        """A number under a heading for numbers makes a row data, whatever words it has beside."""
        numeric = (column for name, column in above.columns.items() if self._form.by_name[name].numeric)
        return any(looks_numeric(self._sheet.rows[row].get(column.number)) for column in numeric)

    def _worth_reading(self, candidates: list[int]) -> Iterator[int]:
        """A quick test for rows among data. No row with digits adds to headings, so such a row must do by itself."""
        rows, form = self._sheet.rows, self._form
        cells = set(chain.from_iterable(rows[row].values() for row in candidates))
        names = {cell for cell in cells if _names_a_field(form, shown(cell))}
        needed = max(form.fewest_required, form.fewest_headings)
        beside = {row + step for row in candidates for step in (-1, 1)} & rows.keys()
        all_words = {row for row in beside if not any(map(_has_digits, map(shown, rows[row].values())))}
        for row in candidates:
            if row - 1 in all_words or row + 1 in all_words or len(names.intersection(rows[row].values())) >= needed:
                yield row

    def _is_convincing(self, header: Header) -> bool:
        """'Task 1' and 'Table 20-8' name fields but are data, so only names with no such digits count."""
        if len(header.missing) > 1 and any(map(self._form.names_cables, header.headings.values())):
            return False  # a schedule of cables, with their own lengths and sizes
        if is_summary(header.headings, self._sheet.rows.get(header.bottom + 1, {}), self._form):
            return False
        if self._is_of_other_things(header):
            return False
        named = {self._form.by_name[name]: [column] for name, column in header.columns.items()} | header.doubled
        plain = [
            each
            for each, columns in named.items()
            if each.repeats or any(one.profiled or not _has_digits(one.heading) for one in columns)
        ]
        required = sum(each.required and not each.may_be_lacking for each in plain)
        return required >= self._form.fewest_required and len(plain) >= self._form.fewest_headings

    def _is_of_other_things(self, header: Header) -> bool:
        """Pipes and parts also have a Tag, a Size and a Length."""
        lacks_both = {"voltage", "fill_percent"} <= {each.name for each in header.missing}
        return lacks_both and not any(is_only_of_conduits(each, self._form) for each in header.headings.values())

    def read(self, row: int, floor: int = 0) -> Header:
        top, bottom = self._extent(row, floor)
        header = Header(top, bottom, {}, advice=self._form.advice)
        names = {number: self._name(parts) for number, parts in self._parts(top, bottom).items()}
        header.headings = {number: clean(name) for number, name in names.items()}
        header.of_pivots = columns_of_pivots(self._sheet, header.headings, self._form)
        matches = self._matches({number: name for number, name in names.items() if number not in header.of_pivots})
        for each, found in matches.items():
            columns, reserves = _ranked(found)
            if reserves:
                header.reserves[each.name] = reserves
            if each.repeats and all(_DIGIT.search(column.heading) or column.profiled for column in columns[1:]):
                header.columns[each.name], *header.repeats = columns
            elif len(columns) == 1:
                header.columns[each.name] = columns[0]
            else:
                header.doubled[each] = columns
        header.missing = [each for each in self._form.required if each not in matches and not each.may_be_lacking]
        return header

    def _extent(self, row: int, floor: int) -> tuple[int, int]:
        """The first and last row of the headings that take in this row. They lie below the row `floor`."""
        top = bottom = row
        while bottom - top + 1 < MOST_ROWS and self._continues(bottom + 1, top, bottom + 1):
            bottom += 1
        while bottom - top + 1 < MOST_ROWS and top - 1 > floor and self._continues(top - 1, top - 1, bottom):
            top -= 1
        return top, bottom

    def _matches(self, names: dict[int, str]) -> dict[Field, list[tuple[Match, Column]]]:
        """For each field, the columns whose headings name it."""
        matches = defaultdict(list)
        for number, name in names.items():
            match = self._form.match(name)
            if match and (match.rank <= PROFILED or not counts_conduits(name)):
                profiled = match.rank <= PROFILED or match.rank >= RESERVE
                matches[match.field].append(
                    (match, Column(number, clean(name), match.unit, profiled, match.rank == GOVERNING))
                )
        return matches

    def _name(self, parts: list[str]) -> str:
        """An upper row may be a band or a title over several columns, and no part of their names."""
        names = ["\n".join(parts[start:]) for start in range(len(parts))]
        if profiled := next(filter(self._form.profile.meaning, names), None):
            return profiled
        lowest = self._form.match(parts[-1])
        settled = lowest.field if lowest and lowest.field.required else None
        if lowest and lowest.rank == FALLBACK and lowest.field.name == self._form.noun:
            settled = None  # 'ID' is whatever the row above makes it
        for name in names:
            if (match := self._form.match(name)) and settled in (None, match.field):
                return name
        return names[0]

    def _texts(self, row: int, spread: bool) -> dict[int, str]:
        texts = {column: shown(cell) for column, cell in self._sheet.rows.get(row, {}).items()}
        if not spread:
            return texts
        for merge in self._wide_merges.get(row, ()):
            if merge.left in texts:
                # Only over columns that have a name of their own below, or one heading would name two columns.
                below = self._sheet.rows.get(merge.bottom + 1, {})
                texts.update({c: texts[merge.left] for c in range(merge.left, merge.right + 1) if c in below})
        return texts

    def _parts(self, top: int, bottom: int) -> dict[int, list[str]]:
        parts: dict[int, list[str]] = defaultdict(list)
        for row in range(top, bottom + 1):
            for column, text in self._texts(row, spread=row < bottom).items():
                parts[column].append(text)
        return dict(sorted(parts.items()))

    def _continues(self, row: int, top: int, bottom: int) -> bool:
        """Whether `row` adds to the headings of the other rows from `top` to `bottom`."""
        texts = self._texts(row, spread=row < bottom)
        if not texts or any(map(_has_digits, texts.values())):
            return False
        parts = self._parts(top, bottom)
        joined = [column for column, text in texts.items() if len(parts[column]) > 1 and self._form.words(text)]
        names = ["\n".join(parts[column]) for column in joined]
        if any(self._form.is_heading(name) or self._form.profile.meaning(name) for name in names):
            return True
        if row == bottom and self._divides_bands(row, texts):
            return True
        # A unit that is not understood must spoil its heading, not pass for a row of data.
        return row == bottom and all(re.fullmatch(r"\s*[(\[].*[)\]]\s*", text) for text in texts.values())

    def _divides_bands(self, row: int, texts: dict[int, str]) -> bool:
        """As SAT and UNSAT do under one merged 'Inspection'."""
        banded = {c for merge in self._wide_merges.get(row - 1, ()) for c in range(merge.left, merge.right + 1)}
        above = self._sheet.rows.get(row - 1, {})
        return len(texts) > 1 and texts.keys() <= banded and not above.keys() <= banded
