"""What else the row of an engineering decision says: that it is void, or that the cable is damaged."""

import re
from collections.abc import Callable, Iterator

from ..formats.sheet import address, shown
from ..forms.conduits import CONDUITS
from ..reading.tables import Table, line_of
from ..words import any_of
from .collector import Collector, place_in, quoted
from .remarks import DAMAGED, REPLACED, Reading, alleged
from .roles import HEADINGS, VALUES

_VOID = re.compile(rf"\b{any_of(VALUES['void'])}\b", re.IGNORECASE)
_VOIDED = [Reading("decision", None, "value-withdrawn")]
# A justification weighs the chance of damage, so the word alone alleges nothing.
_IN_GENERAL = re.compile(
    r"\b(?:damag\w*|failures?)\b(?! (?:was |is )?(?:found|observed|seen|noted|confirmed))", re.IGNORECASE
)
_TITLE_ROWS = 4
_SHORT = 40  # characters: a status, and no prose


def read_decisions(collector: Collector, table: Table) -> None:
    sheet, everyone = table.sheet, range(table.start, table.start + len(table.rows))
    for says in _voiding_all(table):
        collector.offer(everyone, _VOIDED, says, sheet, "", "")
    for column, is_void in _status_columns(table):
        for index, row in zip(everyone, table.rows, strict=True):
            text = shown(sheet.rows[row].get(column, ""))
            if len(text) <= _SHORT and is_void(text.strip()):
                place = address(row, column)
                collector.offer([index], _VOIDED, f"{place_in(sheet, place)} says {quoted(text)}", sheet, place, text)
    values = collector.records.values
    for index in everyone if "justification" in table.used else ():
        place, text = collector.records.cell_of(index, "justification")[0], values["justification"][index] or ""
        wanted = (DAMAGED,) if values["decision"][index] else (DAMAGED, REPLACED)
        found = [each for each in alleged(_IN_GENERAL.sub("", text)) if each in wanted]
        collector.offer([index], found, f"{place_in(sheet, place)} says {quoted(text)}", sheet, place, text)


def _voiding_all(table: Table) -> Iterator[str]:
    sheet = table.sheet
    if sheet.hidden:
        yield f"the sheet '{sheet.name}' is hidden"
    if _VOID.search(sheet.name or ""):
        yield f"the sheet is named '{sheet.name}'"
    for title in (line_of(sheet, row) for row in range(max(table.header.top - _TITLE_ROWS, 1), table.header.top)):
        if title.count(" ") < 12 and _VOID.search(title):
            yield f"a title says {quoted(title)}"


def _status_columns(table: Table) -> Iterator[tuple[int, Callable[[str], object]]]:
    """A remark must open with the word, as 'done as planned' voids nothing."""
    named = {column.number for name, column in table.header.columns.items() if name in ("approved_by", "work_order")}
    for column in sorted({*table.header.headings, *table.carried}):
        words = set(CONDUITS.words(table.header.headings.get(column, "")))
        if column in named or words & HEADINGS["states"]:
            yield column, _VOID.search
        elif not words or words & HEADINGS["remarks"]:
            yield column, _VOID.match
