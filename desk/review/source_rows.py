"""The rows in which a question stands, cell by cell, as the file has them."""

from typing import NamedTuple

from ...engine.findings import Place
from ...engine.register.model import Register
from ...engine.register.sources import Source
from ...engine.review.questions import Question
from ...workbooks.cables.schedule import ReadSchedule
from ...workbooks.conduit_list import ReadList
from ...workbooks.formats.sheet import letters, position, shown
from ...workbooks.reading.tables import Table

MOST_ROWS = 3
_MOST_TRIED = 50
_MOST_COLUMNS = 40


class Cell(NamedTuple):
    heading: str
    text: str
    is_asked_about: bool


class SourceRows(NamedTuple):
    """Some rows of one table, by their numbers."""

    where: str
    rows: dict[int, list[Cell]]


def source_rows(question: Question, register: Register) -> list[SourceRows]:
    sources = {each.file: each for each in register.sources}
    found: dict[int, SourceRows] = {}  # by the table's identity
    for place in question.places[:_MOST_TRIED]:
        if sum(len(each.rows) for each in found.values()) == MOST_ROWS:
            break
        try:
            row, column = position(place.cell or "")
        except ValueError:
            continue  # it stands in no one cell
        if table := _table_with(row, place, sources.get(place.file)):
            where = f"{place.file}, sheet {place.sheet}" if place.sheet else place.file
            found.setdefault(id(table), SourceRows(where, {})).rows.setdefault(row, _cells(table, row, column))
    return list(found.values())


def _table_with(row: int, place: Place, source: Source | None) -> Table | None:
    read = [*source.rows.values(), *source.schedules] if source else []
    lists = [each for each in read if isinstance(each, ReadList | ReadSchedule)]
    tables = (table for each in lists for table in each.records.distinct_tables)
    return next((each for each in tables if each.sheet.name == place.sheet and row in each.rows), None)


def _cells(table: Table, row: int, asked: int) -> list[Cell]:
    headings, cells = table.header.headings, table.sheet.rows.get(row, {})
    columns = sorted({*sorted(headings)[:_MOST_COLUMNS], asked})
    return [
        Cell(headings.get(each) or f"Column {letters(each)}", shown(cells.get(each, "")), each == asked)
        for each in columns
    ]
