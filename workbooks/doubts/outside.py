"""Accounts for every row that is in no list: titles, notes, continued lines, and whole other sheets."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ...engine.deciding.doubts import Doubt
from ...engine.facts.rows import Mention
from ...engine.findings import Finding, finding
from ...engine.results import Remark
from ..formats.sheet import Cell, Sheet, address, shown
from ..reading.header import looks_numeric
from ..reading.headless import has_headings_of_conduits
from ..reading.skipping import LEGEND, NOTE, SECTION
from ..reading.summaries import counts_conduits, may_count_conduits
from ..reading.tables import ABOVE, SUMMARY, Leftover, Table, line_of
from ..words import any_of, word_lists
from .cells import readings
from .collector import Collector, place_in, quoted
from .ids import Ids
from .in_the_row import headings_of
from .legends import read_legend
from .references import referred_to
from .remarks import DAMAGED, DENIAL, THINGS, OtherReading, alleged, is_definition
from .roles import names_an_end
from .titles import lists_the_damaged
from .unread import id_of_record, not_read

_WORDS = word_lists("remarks")["banners"]
_ALL, _UNREAD = (re.compile(rf"\b{any_of(_WORDS[name])}\b", re.IGNORECASE) for name in ("all", "unread"))
_ASSERTS = re.compile(rf"\b{any_of(DENIAL['finding'] - {'yes'} | {'damaged'})}\b", re.IGNORECASE)
_OF_METAL = re.compile(rf"\b{any_of(THINGS['metal'])}\b", re.IGNORECASE)
_LEVEL_AND_MEASURE = re.compile(r"\bV[1-5]\b.*\d ?(ft|%)")
_HEADS_A_LIST = re.compile(r"\b(conduits|cables|list)\b", re.IGNORECASE)
_OF_NO_CONDUIT = ("a total", "a ruled line", "a repeated title")


class _Line(NamedTuple):
    """Text outside the lists. Row 0 stands for what is in no cell, such as a page's header."""

    row: int
    column: int
    text: str
    reason: str  # why its row is in no table


class _About(NamedTuple):
    """A row that was about some conduits."""

    row: int
    indexes: list[int]


_ABOUT_NONE = _About(0, [])


def _cited(sheet: Sheet, row: int, column: int, text: str) -> tuple[str, str]:
    """The address of a text, and a sentence that quotes it."""
    if not row:
        return "", f"The text around the table says {quoted(text)}"
    place = address(row, column)
    return place, f"{place_in(sheet, place)} says {quoted(text)}"


def read_text(
    collector: Collector, ids: Ids, sheet: Sheet, row: int, column: int, text: str, but: int | None = None
) -> bool:
    """Gives a line of text to the conduits that it names. Returns whether it named any."""
    words, found = ids.words(text), alleged(text, True)
    named = [index for word in words for index in ids.listed(word)]
    if found and not is_definition(text):
        named += referred_to(text, sheet, collector, ids)
    named = [index for index in dict.fromkeys(named) if index != but]
    place, says = _cited(sheet, row, column, text)
    collector.offer(named, found, says, sheet, place, text)
    collector.remarks.extend(Remark(index, sheet.name, place, "", text) for index in named)
    doubts = [Doubt(*each, says, sheet.name, place, text[:200], in_words=True) for each in found]
    collector.mentions += [Mention(word, sheet.name, place or None, doubts) for word in words if not ids.listed(word)]
    return bool(named)


def _labels_a_document(cell: Cell) -> bool:
    return shown(cell).strip().lower().startswith(("draw", "dwg", "doc", "ref"))


class Outside:
    """The leftover rows of one sheet, from the top down."""

    def __init__(self, collector: Collector, ids: Ids, leftover: Leftover, must_be_listed: bool) -> None:
        self._collector, self._ids, self._must_be_listed = collector, ids, must_be_listed
        self._sheet, self._reasons = leftover
        records = collector.records
        self._tables = [each for each in records.distinct_tables if each.sheet is self._sheet]
        indexes = chain.from_iterable(table.indexes for table in self._tables)
        self._indexes = sorted(indexes, key=records.rows.__getitem__)
        self._rows = [records.rows[index] for index in self._indexes]
        self._headings: dict[int, str] = {}  # of a side table, such as results by id
        self._damaged_title = self._sheet.name if lists_the_damaged(self._sheet.name or "") else None
        self._about = _ABOUT_NONE  # the last row that was about conduits
        # A form is about one conduit: that of the sheet's name, or the last one given beside a label such as Conduit.
        self._subject = [] if self._tables else ids.listed(self._sheet.name or "")
        self._parts: dict[tuple[int, int], list[float]] = {}  # by conduit and column, the lengths of its segments
        self._titles = [row for row, reason in self._reasons.items() if reason in (NOTE, SECTION)]
        self._headings_of: dict[Table, dict[int, str]] = {}

    @cached_property
    def _is_about_conduits(self) -> bool:
        """Whether the sheet has a list, a heading that only conduits have, or the id of a listed one."""
        sheet, form = self._sheet, self._collector.records.form
        rows = [row for row, reason in self._reasons.items() if reason != SUMMARY]
        if self._tables or has_headings_of_conduits(sheet, rows, form):
            return True
        cells = {cell for row in rows for cell in sheet.rows[row].values()}
        return any(self._ids.listed(shown(cell)) for cell in cells if not looks_numeric(cell))

    def read(self) -> Iterator[Finding]:
        if self._damaged_title:
            self._doubt_all(self._indexes, f"The sheet is named {quoted(self._damaged_title)}", "", self._damaged_title)
        for row, reason in self._reasons.items():
            if reason not in _OF_NO_CONDUIT:
                yield from self._read_row(row, reason)
        for row in sorted(self._sheet.marks.keys() - self._sheet.rows.keys()):
            for column, marks in self._sheet.marks[row].items():
                for mark in marks:
                    if mark.kind == "note":
                        yield from self._read_line(_Line(row, column, mark.text, ABOVE))
        for line in self._sheet.loose_text.splitlines():
            yield from self._read_line(_Line(0, 0, line, ABOVE))

    def _read_row(self, row: int, reason: str) -> Iterator[Finding]:
        """A row is a result by id, a line of a form, headings, an unlisted conduit, a legend, or else text."""
        sheet, cells = self._sheet, self._sheet.rows[row]
        id_columns = self._columns_for("conduit")
        # A bare number is an id only under a heading that says so.
        texts = {c: shown(cell) for c, cell in cells.items() if c in id_columns or not looks_numeric(cell)}
        if self._read_by_id(row, texts, id_columns):
            return
        unlisted = self._unlisted(row, id_columns)
        if self._subject and row > next(iter(self._reasons)) and not unlisted:
            self._collector.read_row(self._subject, sheet, row, {})
        elif len(texts) == len(cells) and self._is_headings(row, reason):
            self._headings, self._about = texts, _ABOUT_NONE
        elif unlisted:
            self._about, self._subject = _ABOUT_NONE, []
            yield from self._report_unlisted(row, unlisted)
        elif reason == SUMMARY and len(cells) > 1:
            # Its labels, such as Damaged, are about no conduit but one that they name.
            read_text(self._collector, self._ids, sheet, row, min(cells), " ".join(texts.values()))
        else:
            self._mention_ids(row, id_columns)
            legends = [read_legend(self._collector, sheet, row, column, self._entry(row, column)) for column in texts]
            if not any(legends):
                yield from self._read_line(_Line(row, min(cells), line_of(sheet, row), reason))

    def _columns_for(self, name: str) -> list[int]:
        return [column for column, heading in self._headings.items() if self._names(heading) == name]

    def _read_by_id(self, row: int, texts: dict[int, str], id_columns: list[int]) -> bool:
        """Reads a row that gives the ids of listed conduits. Returns whether it is one."""
        cells = self._sheet.rows[row]
        unit = next((shown(cells[column]) for column in self._columns_for("unit") if column in cells), None)
        listed = {column: found for column, text in texts.items() if (found := self._ids.all_listed(text, unit))}
        own = listed.keys() & id_columns if cells.keys() & id_columns else listed.keys()
        if not own:
            return False
        indexes = [index for column in own for index in listed[column]]
        self._read_results(row, indexes, list(listed))
        is_form = not self._tables and not self._headings
        if is_form and any(self._names(texts.get(column - 1, "")) == "conduit" for column in own):
            self._subject = indexes
        return True

    def _report_unlisted(self, row: int, column: int) -> Iterator[Finding]:
        sheet = self._sheet
        name = shown(sheet.rows[row][column])
        if self._must_be_listed and not self._ids.is_set_aside(name):
            yield not_read(sheet, row, column, name, "seems to be a conduit, but is not in the list")
            self._mention(row, column)

    def _mention_ids(self, row: int, id_columns: list[int]) -> None:
        """What is no conduit of this file, under a heading such as ID, may still be one of another."""
        cells = self._sheet.rows[row]
        for column in id_columns:
            if self._must_be_listed and self._may_be_id(cells, column) and self._has_a_result(cells, column):
                self._mention(row, column)

    def _mention(self, row: int, column: int) -> None:
        sheet = self._sheet
        name, place = shown(sheet.rows[row][column]), address(row, column)
        says = f"{place_in(sheet, place)} begins a row about it that could not be read"
        unknown = Doubt("conduit", None, "rival-value", says, sheet.name, place, name)
        self._collector.mentions.append(Mention(name, sheet.name, None, [unknown]))

    def _entry(self, row: int, column: int) -> str:
        """A legend's entry may have its colour or sign in the cell before."""
        cells = self._sheet.rows[row]
        before = shown(cells.get(column - 1, ""))
        return f"{before} {shown(cells[column])}" if 0 < len(before) <= 12 else shown(cells[column])

    def _is_headings(self, row: int, reason: str) -> bool:
        texts = [shown(cell) for cell in self._sheet.rows[row].values()]
        below = map(shown, self._sheet.rows.get(row + 1, {}).values())
        if any(self._names(text) == "conduit" for text in texts):
            return True
        if reason == SUMMARY and self._reasons.get(row - 1) != SUMMARY:
            return True
        if len(texts) < 2 or self._about.indexes or row + 1 not in self._reasons:
            return False
        return any(map(self._ids.listed, below)) and not any(map(self._ids.words, texts))

    def _unlisted(self, row: int, id_columns: list[int]) -> int | None:
        """The column in which the row seems to give a conduit that is not listed."""
        cells = self._sheet.rows[row]
        like = [column for column, cell in cells.items() if isinstance(cell, str) and self._ids.is_unlisted(cell)]
        if id_columns:
            like = [column for column in sorted(id_columns) if self._is_id(cells, column, is_like_ours=column in like)]
        elif like and _labels_a_document(cells.get(like[0] - 1, "")):
            like = []
        if like:
            return like[0]
        if self._reasons[row] == SUMMARY:
            return None
        # Among unrelated figures, a bare 3 is no sign of a voltage level.
        return id_of_record(cells, self._ids, lettered_level=not self._is_about_conduits)

    def _is_id(self, cells: dict[int, Cell], column: int, is_like_ours: bool) -> bool:
        """Under a heading for ids. On a sheet about conduits, any id counts that has a result or a value beside it."""
        if not self._may_be_id(cells, column):
            return False
        if is_like_ours:
            return True
        could_be_ours = self._is_about_conduits or self._ids.has_the_shape(shown(cells[column]))
        return could_be_ours and self._has_a_result(cells, column)

    def _may_be_id(self, cells: dict[int, Cell], column: int) -> bool:
        return column in cells and not (looks_numeric(cells[column]) and may_count_conduits(self._headings[column]))

    def _has_a_result(self, cells: dict[int, Cell], column: int) -> bool:
        """Whether the column has a word that could be an id, with a result or a value beside it."""
        roles = (self._collector.role(self._headings.get(each, "")) for each in cells)
        telling = any(role.kind in ("damage", "result", "rival") for role in roles)
        return telling and bool(self._ids.words(f"conduit {shown(cells[column])}"))

    def _read_results(self, row: int, indexes: list[int], id_columns: list[int]) -> None:
        self._about = _About(row, indexes)
        self._collector.read_row(indexes, self._sheet, row, self._headings, but=id_columns)
        if any(map(names_an_end, self._headings.values())):
            self._add_up(row, indexes)
        titles = [self._damaged_title or "", *(self._headings.get(column, "") for column in id_columns)]
        title = next(filter(lists_the_damaged, titles), None)
        # A column for damage speaks for itself.
        others = (heading for column, heading in self._headings.items() if column not in id_columns)
        if title and not any(self._collector.role(heading).kind == "damage" for heading in others):
            place = address(row, id_columns[0])
            self._doubt_all(indexes, f"{place_in(self._sheet, place)} lists it under {quoted(title)}", place, title)

    def _add_up(self, row: int, indexes: list[int]) -> None:
        """Under headings such as Segment, From and To, the lengths of one conduit's rows may be its parts."""
        if any(map(self._collector.records.form.names_cables, self._headings.values())):
            return
        for column, cell in self._sheet.rows[row].items():
            role, place = self._collector.role(self._headings.get(column, "")), address(row, column)
            if role.field != "length_ft":
                continue
            lengths = self._parts.setdefault((indexes[0], column), [])
            for each in readings(role, cell):
                if isinstance(each.other, float):
                    lengths.append(each.other)
                if len(lengths) > 1:
                    total = sum(lengths)
                    says = f"The {len(lengths)} parts down to {place_in(self._sheet, place)} add up to {total:g} ft"
                    whole = OtherReading("length_ft", total, "conduit-in-parts")
                    self._collector.offer(indexes, [whole], says, self._sheet, place, shown(cell))

    def _read_line(self, line: _Line) -> Iterator[Finding]:
        """A line speaks of the conduits that it names. If it names none, its place shows which it means."""
        collector, ids, sheet = self._collector, self._ids, self._sheet
        words = ids.words(line.text)
        for word in words:
            if self._must_be_listed and self._is_missing_conduit(word, line):
                yield not_read(sheet, line.row, line.column, word, "is named here, but is not in the list")
        if read_text(collector, ids, sheet, line.row, line.column, line.text) or any(map(ids.is_unlisted, words)):
            return
        if line.reason == LEGEND or (not line.row and read_legend(collector, sheet, 0, 0, line.text)):
            return
        yield from self._read_by_place(line)

    def _is_missing_conduit(self, word: str, line: _Line) -> bool:
        """Whether a word of the line names a conduit that should be in the list, and is not."""
        among_the_rows = bool(self._tables) and line.reason != ABOVE
        says_unread = bool(_UNREAD.search(line.text) or _LEVEL_AND_MEASURE.search(line.text))
        if self._ids.is_unlisted(word) and (among_the_rows or says_unread or DAMAGED in alleged(line.text, True)):
            return True
        return among_the_rows and says_unread and line.text.strip().startswith(word) and not self._ids.listed(word)

    def _read_by_place(self, line: _Line) -> Iterator[Finding]:
        """A line that names no conduit is a title of the damaged, speaks of all, or goes on from the row above."""
        sheet, row, text = self._sheet, line.row, line.text
        place, says = _cited(sheet, row, line.column, text)
        damage, defines = DAMAGED in alleged(text, True), is_definition(text)
        above = self._above(row)
        if self._is_title_of_damaged(line, above):
            self._damaged_title = text
            meant = self._section(row)
            # A bare 'damaged' may be about the line above as well as the lines below.
            if not _HEADS_A_LIST.search(text):
                meant += above
            self._doubt_all(meant, says, place, text)
        elif damage and not defines and _ALL.search(text):
            self._doubt_all(self._indexes or list(range(len(self._collector.records))), says, place, text)
        elif above and row in sheet.rows and not (line.reason == NOTE and defines):
            if line.reason != SECTION or damage:
                self._read_continued(line, above)
        elif damage and not defines and (_ASSERTS.search(text) or _OF_METAL.search(text)):
            yield finding("remark-unplaced", sheet.name, place or None, value=text[:200])

    def _is_title_of_damaged(self, line: _Line, above: list[int]) -> bool:
        """It stands alone in its row, and in no column of the conduit above, where it would be a remark."""
        if not lists_the_damaged(line.text) or len(self._sheet.rows.get(line.row, {})) > 1:
            return False
        return not above or line.column not in self._list_headings(above[0], NOTE)

    def _read_continued(self, line: _Line, above: list[int]) -> None:
        in_side_table = self._headings and self._about.row == line.row - 1
        headings = self._headings if in_side_table else self._list_headings(above[0], line.reason)
        self._collector.read_row(above, self._sheet, line.row, headings)
        self._about = _About(line.row, above)

    def _list_headings(self, index: int, reason: str) -> dict[int, str]:
        """A note that starts in a column of the list's own values is prose, and no such value."""
        table = self._collector.records.tables[index]
        if table not in self._headings_of:
            self._headings_of[table] = headings_of(table)
        headings = self._headings_of[table]
        return {c: each for c, each in headings.items() if c in table.carried or reason not in (NOTE, SECTION)}

    def _above(self, row: int) -> list[int]:
        """The conduits of the line just above, which this one may go on from."""
        at = bisect_left(self._rows, row - 1)
        if self._rows[at : at + 1] == [row - 1]:
            return [self._indexes[at]]
        return self._about.indexes if self._about.row == row - 1 else []

    def _section(self, row: int) -> list[int]:
        """The conduits from a title down to the next."""
        start = bisect_right(self._rows, row)
        if start == len(self._rows):
            return []
        following = bisect_right(self._titles, self._rows[start])
        if following == len(self._titles):
            return self._indexes[start:]
        return self._indexes[start : bisect_left(self._rows, self._titles[following])]

    def _doubt_all(self, indexes: list[int], says: str, place: str, text: str) -> None:
        self._collector.offer(indexes, [DAMAGED], says, self._sheet, place, text)

    def _names(self, heading: str) -> str | None:
        match = self._collector.records.form.match(heading)
        return match.field.name if match and not counts_conduits(heading) else None
