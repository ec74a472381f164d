"""The ids of a list: rows that go on from the one above, ids that Excel has rounded, and ids named in other text."""

import re
import sys
from bisect import bisect_left
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...engine.conduit import Conduit
from ...engine.deciding.doubts import Doubt
from ...engine.deciding.repeats import added_up, tell_apart_by_unit
from ...engine.findings import finding
from ...engine.ids import id_key, same_unit, squashed, unit_key, unit_named_in
from ...engine.results import SetAside
from ..formats.sheet import address
from ..reading.headless import id_shape
from ..reading.records import Records
from ..reading.tables import Table, line_of
from ..reading.values import typed
from .collector import Collector
from .in_the_row import headings_of
from .roles import VALUES

_CONTINUED = re.compile(r"(.*?)[\s,-]*[(\[]?\b(?:cont'?d|cont\.|cont\b|continued)\.?[)\]]?", re.IGNORECASE)
_ROUNDED = re.compile(r"\d([.,]\d+)?[Ee]\+\d\d")
_PART = re.compile(
    r"(.*?\w)[ ,-]+\(?(?:\d+ of \d+|(?<=\()\d/\d|(?:part|pt)\.? ?\w{1,2}|ext\.?|extension)\)?", re.IGNORECASE
)
_SEVERAL = re.compile(r"\d\S* (?:thru|through) \S*\d", re.IGNORECASE)
_DIGIT = re.compile(r"[0-9]")
_WORD = re.compile(r"[^\W_](?:[\w./-]*[^\W_])?")


class Ids:
    """Finds the listed conduits, and ids like theirs, in other text."""

    def __init__(self, conduits: list[Conduit], set_aside: list[SetAside]) -> None:
        self._conduits = conduits
        self._aside = {squashed(each.id or "") for each in set_aside}

    @cached_property
    def _rows(self) -> dict[str, list[int]]:
        rows = defaultdict(list)
        for index, each in enumerate(self._conduits):
            if each.conduit:
                rows[squashed(each.conduit)].append(index)
        return dict(rows)

    @cached_property
    def _backwards(self) -> list[str]:
        """The ids spelled backwards, in order, so that those with one ending stand together."""
        return sorted(name[::-1] for name in self._rows)

    @cached_property
    def _all_shapes(self) -> set[str]:
        return set(map(id_shape, self._rows))

    @cached_property
    def _shapes(self) -> set[str]:
        shapes = {each for each in self._all_shapes if not each.isdecimal()}
        # Where ids such as 1PM6398D vary in their letters, any letters will do.
        general = Counter(re.sub(r"[^\W\d]+", "A", each) for each in shapes)
        return {each for each in shapes if "9" in each} | {
            each for each, count in general.items() if count > 2 and len(each) > 2
        }

    def listed(self, text: str, unit: str | None = None) -> list[int]:
        rows = self._rows.get(squashed(text), []) if len(text) < 80 else []
        return [index for index in rows if same_unit(unit, self._conduits[index].unit)] or rows

    def all_listed(self, text: str, unit: str | None = None) -> list[int]:
        """A cell of one id, or of several, as a cable's route is."""
        found = self.listed(text, unit)
        if found or len(text) >= 2000:
            return found
        pieces = re.split(r" ?[,;>\n] ?| and | & ", text)
        if len(pieces) > 1 and all(" " not in each.strip() for each in pieces):
            found = [index for each in pieces for index in self.listed(each, unit)]
        return found

    def ending_in(self, word: str) -> list[int]:
        """People write 4102A for 1VC4102A."""
        tail = squashed(word)
        if len(tail) < 4:
            return []
        first, last = (bisect_left(self._backwards, tail[::-1] + end) for end in ("", chr(sys.maxunicode)))
        return sorted(index for name in self._backwards[first:last] for index in self._rows[name[::-1]])

    def has_the_shape(self, text: str) -> bool:
        """Of one of the ids. Unlike `is_unlisted`, it takes a bare number for one, where ids have as many digits."""
        return id_shape(text) in self._all_shapes

    def is_set_aside(self, text: str) -> bool:
        return squashed(text) in self._aside

    def is_unlisted(self, text: str) -> bool:
        """Whether it looks like one of the ids, and is none of them."""
        if len(text) > 40 or squashed(text) in self._rows or re.fullmatch(r"(?i)\s*(v ?[1-5]|rev\W*\d+)\s*", text):
            return False
        if self.is_set_aside(text):
            return False
        shape = id_shape(text)
        return shape in self._shapes or re.sub(r"[^\W\d]+", "A", shape) in self._shapes

    def words(self, text: str) -> list[str]:
        """Those that could be ids. A bare number is one only after the word conduit."""
        found = [word for word in _WORD.findall(text) if re.search(r"\d", word) and re.search(r"[^\W\d]", word)]
        found += [part for word in found if "/" in word for part in word.split("/") if not part.isdigit()]
        spaced = [each for each in re.findall(r"\b[A-Z]{1,4} \d\w*", text) if self.listed(each)]
        return found + spaced + re.findall(r"(?i)\bconduits? (?:no\.? ?|#)?(\d+)\b", text)


class Mended(NamedTuple):
    continuing: set[int]  # rows that go on from the one above
    rounded: set[int]  # rows whose id Excel has rounded


def mend_ids(collector: Collector, table: Table, conduits: list[Conduit]) -> Mended:
    """Gives a ditto mark the id above it, and doubts an id that Excel has rounded."""
    mended = Mended(_merged_with_the_id_above(table), set())
    for index in table.indexes:
        name = conduits[index].conduit
        if not name or (_DIGIT.search(name) and "+" not in name and "cont" not in name.lower()):
            continue  # an ordinary id
        continued = _CONTINUED.fullmatch(name)
        if _ROUNDED.fullmatch(name):
            mended.rounded.add(index)
            collector.doubts[index].append(
                Doubt("conduit", None, "id-rounded", "Excel has rounded a long id to E notation")
            )
        elif continued or _is_ditto(name):
            mended.continuing.add(index)
            above = conduits[index - 1] if index > table.start else Conduit()
            _go_on_from(above, conduits[index], continued[1] if continued else "")
            collector.records.values["conduit"][index] = conduits[index].conduit
            if not conduits[index].conduit:
                collector.records.report(index, "conduit", "value-unreadable")
    return mended


def _is_ditto(name: str) -> bool:
    return name == '"' or typed(name) in VALUES["ditto"] or name in VALUES["ditto"]


def _go_on_from(above: Conduit, conduit: Conduit, own_id: str) -> None:
    """`own_id` is the C-7 of "C-7 (cont'd)", and is empty for a ditto mark."""
    conduit.conduit = own_id or above.conduit
    if id_key(conduit.conduit) == id_key(above.conduit):
        conduit.unit = conduit.unit or above.unit


def _merged_with_the_id_above(table: Table) -> set[int]:
    column, merged = table.header.columns["conduit"].number, set[int]()
    for merge in table.sheet.merges:
        if merge.left == column:
            merged.update(range(merge.top + 1, min(merge.bottom, table.rows[-1]) + 1))
    return {index for index, row in enumerate(table.rows, table.start) if row in merged}


def ids_with_words(collector: Collector, table: Table, conduits: list[Conduit]) -> None:
    """'C-7 (1 of 3)' and 'C 7' may be parts of C-7. 'C-7 thru C-9' stands for conduits that have no row."""
    names = collector.records.values["conduit"][table.start : table.start + len(table.rows)]
    wholes = defaultdict(list)
    odd = {index: name for index, name in enumerate(names, table.start) if name and (" " in name or not name.isascii())}
    if not odd:
        return
    for index, name in odd.items():
        whole = part[1] if (part := _PART.fullmatch(name)) else name
        wholes[unit_key(conduits[index].unit), re.sub(r"[ ‐-―]+", "-", id_key(whole))].append(index)
        if _SEVERAL.search(name):
            says = "The id seems to stand for several conduits, and each needs a row of its own"
            collector.doubts[index].append(Doubt("conduit", None, "value-implausible", says))
    for index, name in enumerate(names, table.start):
        if index not in odd and (key := (unit_key(conduits[index].unit), id_key(name))) in wholes:
            wholes[key].append(index)
    # Rows whose ids are spelled alike are weighed as repeats.
    for parts in wholes.values():
        if len({id_key(conduits[index].conduit) for index in parts}) > 1:
            whole = added_up([conduits[index] for index in sorted(parts)])[:1]
            for index in sorted(parts):
                collector.doubts[index] += whole


def rows_with_no_id(collector: Collector, table: Table, conduits: list[Conduit]) -> None:
    """Such a row is held itself. It may also be more of the conduit above."""
    column, runs, above = table.header.columns["conduit"].number, defaultdict(list), None
    for index, cell in enumerate(table.used["conduit"], table.start):
        if cell is not None:
            above = index
        elif above is not None:
            runs[above].append(index)
    headings = headings_of(table)
    for above, below in runs.items():
        rows = [collector.records.rows[index] for index in below]
        whole = [conduits[index] for index in (above, *below)]
        collector.doubts[above] += added_up(whole, table.sheet.name, address(rows[0], column))
        for row in rows:
            collector.read_row([above], table.sheet, row, headings)


def fill_units(records: Records, conduits: list[Conduit]) -> dict[int, str]:
    """A unit may stand only on the first row of its block, in a section's title or in the sheet's name.

    Returns the units that are only implied, by row.
    """
    implied: dict[int, str] = {}
    for table in records.distinct_tables:
        given = [unit_key(conduits[index].unit) for index in table.indexes if conduits[index].unit]
        if len(given) == len(table.rows):
            continue
        titled = _units_in_titles(records, table)
        if not given and not titled:
            continue
        below = _units_from_above(table, conduits, titled)
        implied |= below
        in_blocks = given and conduits[table.start].unit and all(a != b for a, b in pairwise(given))
        if in_blocks:
            for index, unit in below.items():
                conduits[index].unit = unit
            records.findings.append(finding("unit-filled-down", table.sheet.name, count=len(below)))
    tell_apart_by_unit(conduits, implied)
    return implied


def units_by_titles(records: Records, ids: Sequence[str | None]) -> dict[int, str]:
    """By row, the unit that a section's title or the sheet's name implies."""
    if not any(_units_in_titles(records, table) for table in records.distinct_tables):
        return {}
    return fill_units(records, [Conduit(conduit=name) for name in ids])


def _units_in_titles(records: Records, table: Table) -> dict[int, str]:
    """By row, from the top down. The sheet's name counts as row 0."""
    rows = next(each.rows for each in records.leftovers if each.sheet is table.sheet)
    titles = {0: table.sheet.name or ""} | {row: line_of(table.sheet, row) for row in rows}
    return {row: unit for row, text in titles.items() if (unit := unit_named_in(text))}


def _units_from_above(table: Table, conduits: list[Conduit], titled: dict[int, str]) -> dict[int, str]:
    """For each conduit with no unit, the last one that a title or another conduit gives above it."""
    titles = deque(titled)
    unit, found = None, {}
    for index, row in enumerate(table.rows, table.start):
        while titles and titles[0] < row:
            unit = titled[titles.popleft()]
        if conduits[index].unit:
            unit = conduits[index].unit
        elif unit:
            found[index] = unit
    return found
