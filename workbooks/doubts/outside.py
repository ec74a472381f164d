"""Accounts for every row that is in no list: titles, notes, continued lines, and whole other sheets."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from ...engine.deciding.doubts import Doubt
from ...engine.findings import Finding, finding
from ...engine.register.sources import Mention
from ...engine.results import Remark
from ..formats.sheet import Sheet, address, shown
from ..reading.header import looks_numeric
from ..reading.skipping import LEGEND, NOTE, SECTION
from ..reading.tables import ABOVE, Leftover, line_of
from ..words import any_of, word_lists
from .cells import readings
from .collector import Collector, place_in, quoted
from .ids import Ids
from .in_the_row import headings_of
from .legends import read_legend
from .references import referred_to
from .remarks import DAMAGED, DENIAL, THINGS, Reading, alleged, is_definition
from .roles import names_an_end
from .titles import lists_the_damaged
from .unread import id_of_record, not_read

_WORDS = word_lists("remarks")["banners"]
_ALL, _UNREAD = (re.compile(rf"\b{any_of(_WORDS[name])}\b", re.IGNORECASE) for name in ("all", "unread"))
_ASSERTS = re.compile(rf"\b{any_of(DENIAL['finding'] - {'yes'} | {'damaged'})}\b", re.IGNORECASE)
_OF_METAL = re.compile(rf"\b{any_of(THINGS['metal'])}\b", re.IGNORECASE)
_OF_NO_CONDUIT = ("a total", "a ruled line", "a repeated title")


def read_text(
    collector: Collector, ids: Ids, sheet: Sheet, row: int, column: int, text: str, but: int | None = None
) -> bool:
    """Gives a line of text to the conduits that it names. Returns whether it named any."""
    words, found = ids.words(text), alleged(text, True)
    named = [index for word in words for index in ids.listed(word)]
    named += referred_to(text, sheet, collector.records, ids) if found and not is_definition(text) else ()
    named = [index for index in dict.fromkeys(named) if index != but]
    place = address(row, column) if row else ""
    says = f"{place_in(sheet, place) if row else 'The text around the table'} says {quoted(text)}"
    collector.offer(named, found, says, sheet, place, text)
    collector.remarks.extend(Remark(index, sheet.name, place, "", text) for index in named)
    doubts = [Doubt(*each, says, sheet.name, place, text[:200]) for each in found]
    collector.mentions += [Mention(word, sheet.name, place or None, doubts) for word in words if not ids.listed(word)]
    return bool(named)


class Outside:
    """The leftover rows of one sheet, from the top down."""

    def __init__(self, collector: Collector, ids: Ids, leftover: Leftover, must_be_listed: bool) -> None:
        self._collector, self._ids, self._must_be_listed = collector, ids, must_be_listed
        self._sheet, self._reasons = leftover
        records = collector.records
        self._tables = [each for each in records.distinct_tables if each.sheet is self._sheet]
        listed = sorted((row, index) for each in self._tables for index, row in enumerate(each.rows, each.start))
        self._rows, self._indexes = [row for row, _ in listed], [index for _, index in listed]
        self._headings: dict[int, str] = {}  # of a side table, such as results by id
        self._damaged_title = self._sheet.name if lists_the_damaged(self._sheet.name or "") else None
        self._about: tuple[int, list[int]] = 0, []  # the last row that was about conduits, and those conduits
        # A form is about one conduit: that of the sheet's name, or the last one given beside a label such as Conduit.
        self._subject = [] if self._tables else ids.listed(self._sheet.name or "")
        self._parts: dict[tuple[int, int], list[float]] = {}  # by conduit and column, the lengths of its segments

    def read(self) -> Iterator[Finding]:
        if self._damaged_title:
            self._doubt_all(self._indexes, f"The sheet is named {quoted(self._damaged_title)}", "", self._damaged_title)
        for row, reason in self._reasons.items():
            if reason not in _OF_NO_CONDUIT:
                yield from self._read_row(row, reason)
        for row in sorted(self._sheet.marks.keys() - self._sheet.rows.keys()):
            for column, marks in self._sheet.marks[row].items():
                for note in (each.text for each in marks if each.kind == "note"):
                    yield from self._read_line(row, column, note, ABOVE)
        for line in self._sheet.loose_text.splitlines():
            yield from self._read_line(0, 0, line, ABOVE)

    def _read_row(self, row: int, reason: str) -> Iterator[Finding]:
        sheet, cells = self._sheet, self._sheet.rows[row]
        id_columns = [column for column, heading in self._headings.items() if self._names(heading) == "conduit"]
        unit = next(
            (shown(cells[c]) for c, h in self._headings.items() if c in cells and self._names(h) == "unit"), None
        )
        # A bare number is an id only under a heading that says so.
        texts = {c: shown(cell) for c, cell in cells.items() if c in id_columns or not looks_numeric(cell)}
        listed = {column: found for column, text in texts.items() if (found := self._ids.all_listed(text, unit))}
        own = listed.keys() & id_columns if id_columns and cells.keys() & id_columns else listed.keys()
        if own:
            self._read_results(row, [index for column in own for index in listed[column]], list(listed))
            is_form = not self._tables and not self._headings
            if is_form and any(self._names(texts.get(column - 1, "")) == "conduit" for column in own):
                self._subject = self._about[1]
        elif self._subject and row > min(self._reasons) and not self._unlisted(row, id_columns):
            self._collector.read_row(self._subject, sheet, row, {})
        elif len(texts) == len(cells) and self._is_headings(row, reason):
            self._headings, self._about = texts, (0, [])
        elif column := self._unlisted(row, id_columns):
            self._about, self._subject = (0, []), []
            if self._must_be_listed and not self._ids.is_set_aside(shown(cells[column])):
                name, place = shown(cells[column]), address(row, column)
                yield not_read(sheet, row, column, name, "seems to be a conduit, but is not in the list")
                says = f"{place_in(sheet, place)} begins a row about it that could not be read"
                unknown = Doubt("conduit", None, "rival-value", says, sheet.name, place, name)
                self._collector.mentions.append(Mention(name, sheet.name, None, [unknown]))
        elif not [c for c in texts if read_legend(self._collector, sheet, row, c, self._entry(row, c))]:
            yield from self._read_line(row, min(cells), line_of(sheet, row), reason)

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
        follows = (
            len(texts) > 1 and not self._about[1] and row + 1 in self._reasons and any(map(self._ids.listed, below))
        )
        return follows and not any(self._ids.words(text) for text in texts)

    def _unlisted(self, row: int, id_columns: list[int]) -> int | None:
        cells = self._sheet.rows[row]
        like = [column for column, cell in cells.items() if isinstance(cell, str) and self._ids.is_unlisted(cell)]
        if id_columns:
            # Under a heading for ids, any id counts that has a result or a value beside it.
            telling = any(
                self._collector.role(self._headings.get(c, "")).kind in ("damage", "result", "rival") for c in cells
            )
            counts = [c for c in id_columns if looks_numeric(cells.get(c)) and "conduits" in self._headings[c].lower()]
            like = [
                c
                for c in sorted({*id_columns} - {*counts})
                if c in like or (c in cells and telling and self._ids.words(f"conduit {shown(cells[c])}"))
            ]
        elif like and shown(cells.get(like[0] - 1, "")).strip().lower().rstrip(":").startswith(
            ("draw", "dwg", "doc", "ref")
        ):
            like = []
        return like[0] if like else id_of_record(cells, self._ids)

    def _read_results(self, row: int, indexes: list[int], id_columns: list[int]) -> None:
        self._about = row, indexes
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
        of_cables = any(map(self._collector.records.form.names_cables, self._headings.values()))
        for column, cell in () if of_cables else self._sheet.rows[row].items():
            role, place = self._collector.role(self._headings.get(column, "")), address(row, column)
            for each in readings(role, cell) if role.field == "length_ft" else ():
                lengths = self._parts.setdefault((indexes[0], column), [])
                lengths += [each.other] if isinstance(each.other, float) else []
                says = f"The {len(lengths)} parts down to {place_in(self._sheet, place)} add up to {sum(lengths):g} ft"
                whole = [Reading("length_ft", sum(lengths), "conduit-in-parts")] if len(lengths) > 1 else []
                self._collector.offer(indexes, whole, says, self._sheet, place, shown(cell))

    def _read_line(self, row: int, column: int, text: str, reason: str) -> Iterator[Finding]:
        sheet, ids = self._sheet, self._ids
        damage = DAMAGED in alleged(text, True)
        words = ids.words(text)
        unread = bool(_UNREAD.search(text) or re.search(r"\bV[1-5]\b.*\d ?(ft|%)", text))
        for word in words if self._must_be_listed else ():
            opens = text.strip().startswith(word) and bool(self._tables) and reason != ABOVE
            if (ids.is_unlisted(word) and (unread or damage or (self._tables and reason != ABOVE))) or (
                opens and unread and not ids.listed(word)
            ):
                yield not_read(sheet, row, column, word, "is named here, but is not in the list")
        if read_text(self._collector, ids, sheet, row, column, text) or any(map(ids.is_unlisted, words)):
            return
        if (not row and read_legend(self._collector, sheet, 0, 0, text)) or reason == LEGEND:
            return
        place = address(row, column) if row else ""
        says = f"{place_in(sheet, place) if row else 'The text around the table'} says {quoted(text)}"
        above = self._above(row)
        in_own_column = bool(above) and column in self._list_headings(above[0], NOTE)
        if lists_the_damaged(text) and len(sheet.rows.get(row, {})) <= 1 and not in_own_column:
            self._damaged_title = text
            # A bare 'damaged' may be about the line above as well as the lines below.
            heads_a_list = re.search(r"(?i)\b(conduits|cables|list)\b", text)
            self._doubt_all([*self._section(row), *([] if heads_a_list else above)], says, place, text)
        elif damage and _ALL.search(text) and not is_definition(text):
            self._doubt_all(self._indexes or list(range(len(self._collector.records))), says, place, text)
        elif above and row in sheet.rows and not (reason == NOTE and is_definition(text)):
            if reason != SECTION or damage:
                headings = (
                    self._headings
                    if self._about[0] == row - 1 and self._headings
                    else self._list_headings(above[0], reason)
                )
                self._collector.read_row(above, sheet, row, headings)
                self._about = row, above
        elif damage and not is_definition(text) and (_ASSERTS.search(text) or _OF_METAL.search(text)):
            yield finding("remark-unplaced", sheet.name, place or None, value=text[:200])

    def _list_headings(self, index: int, reason: str) -> dict[int, str]:
        """A note that starts in a column of the list's own values is prose, and no such value."""
        table = self._collector.records.tables[index]
        return {
            c: each for c, each in headings_of(table).items() if c in table.carried or reason not in (NOTE, SECTION)
        }

    def _above(self, row: int) -> list[int]:
        """The conduits of the line just above, which this one may go on from."""
        at = bisect_left(self._rows, row - 1)
        if self._rows[at : at + 1] == [row - 1]:
            return [self._indexes[at]]
        return self._about[1] if self._about[0] == row - 1 else []

    def _section(self, row: int) -> list[int]:
        """The conduits from a title down to the next."""
        start = bisect_right(self._rows, row)
        titles = (
            each
            for each, why in self._reasons.items()
            if why in (NOTE, SECTION) and start < len(self._rows) and each > self._rows[start]
        )
        return self._indexes[start : bisect_left(self._rows, next(titles, 2**31))]

    def _doubt_all(self, indexes: list[int], says: str, place: str, text: str) -> None:
        self._collector.offer(indexes, [DAMAGED], says, self._sheet, place, text)

    def _names(self, heading: str) -> str | None:
        match = self._collector.records.form.match(heading)
        return match.field.name if match else None
