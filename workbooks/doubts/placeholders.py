"""Numbers that nobody may have measured: a length such as 9999, and a number that the profile makes of a word."""

import re
from collections import Counter
from collections.abc import Iterator

from ...engine.findings import Finding, finding
from ...rules.encoding import as_csv
from ..formats.sheet import address, shown
from ..reading.header import Column, looks_numeric
from ..reading.profile import EMPTY, key
from ..reading.records import Records
from ..reading.tables import Table
from .roles import VALUES

_NINES = re.compile(r"9{3,}(?:[.,](?:9+|0+))?(?: ?(?:ft|'))?")
_MANY = 3  # rows
_NOT_KNOWN = VALUES["empty"] | {"?", "??", "tba", "unk", "unknown", "later", "none"}


def placeholders(records: Records) -> Iterator[Finding]:
    for table in records.distinct_tables:
        if "length_ft" in table.used and records.form.noun == "conduit":
            yield from _shared_nines(records, table, table.header.columns["length_ft"])
        for name, column in table.header.columns.items():
            if records.form.by_name[name].numeric:
                for each in (column, *table.header.reserves.get(name, ())):
                    yield from _invented(records, table, name, each)


def _shared_nines(records: Records, table: Table, column: Column) -> Iterator[Finding]:
    explained = records.form.profile.words_under(column.heading)
    for cell, count in Counter(table.used["length_ft"]).items():
        if count >= _MANY and cell is not None and _NINES.fullmatch(key(cell)) and key(cell) not in explained:
            row, value = table.rows[table.used["length_ft"].index(cell)], shown(cell).strip()
            own = table.column_of("length_ft", row) or column
            line = as_csv([[own.heading, value, EMPTY]], line_end="")
            place = table.sheet.name, address(row, own.number)
            yield finding("length-placeholder", *place, value=value, heading=own.heading, line=line)


def _invented(records: Records, table: Table, name: str, column: Column) -> Iterator[Finding]:
    """A size may have codes of its own, but a length or a fill is measured."""
    for word, means in records.form.profile.words_under(column.heading).items():
        stands_for_nothing = word in _NOT_KNOWN or bool(_NINES.fullmatch(word))
        is_measured = name != "diameter_in" and not looks_numeric(word)
        if not looks_numeric(means) or not (stands_for_nothing or is_measured):
            continue
        for row in table.rows:
            cell = table.sheet.rows[row].get(column.number)
            if cell is not None and key(cell) == word:
                place = table.sheet.name, address(row, column.number)
                yield finding("profile-invents-value", *place, value=shown(cell), heading=column.heading, means=means)
                break
