"""Says what each column of a table was taken for, and carries the others into the results."""

from collections.abc import Iterator

from ...engine.findings import Finding, finding
from ...engine.results import ColumnUse
from ..formats import limits
from ..formats.sheet import Cell, address, letters, plain
from .form import Form
from .records import Records
from .tables import Table

_NATIVE_UNITS = {"m": "metres", "mm": "millimetres", "cm": "centimetres", "yd": "yards"}


def account_for_columns(records: Records, table: Table) -> None:
    """Keeps the other columns for the results, and says what each column was taken for."""
    header, sheet = table.header, table.sheet
    known = {column.number: name for name, column in header.columns.items()}
    numbers = sorted({*header.headings, *table.filled_columns})
    if len(numbers) > limits.TABLE_COLUMNS:
        raise limits.too_large(f"its table has more than {limits.TABLE_COLUMNS} columns")
    titles = set()
    for number in numbers:
        heading, name = header.headings.get(number, ""), known.get(number)
        if name is None or records.form.by_name[name].carried:
            title = heading or f"Column {letters(number)}"
            if title in titles:
                title += f" ({letters(number)})"
            titles.add(title)
            cells = table.cells_in(number)
            _carry(records, table, title, cells)
            if name is None:
                table.carried[number] = cells
        if not table.headless:
            use = _use(records.form, heading, name)
            records.columns.append(ColumnUse(sheet.name, address(header.top, number), heading, use))
            records.findings += _findings_on(records.form, table, number, name)


def _carry(records: Records, table: Table, title: str, cells: list[Cell | None]) -> None:
    if title not in records.carried:
        if (len(records.carried) + 1) * len(records) > limits.CELLS:
            raise limits.too_large(f"its table has more than {limits.CELLS:,} cells")
        records.carried[title] = [None] * len(records)
    records.carried[title][table.start : table.start + len(cells)] = map(plain, cells)


def _findings_on(form: Form, table: Table, number: int, name: str | None) -> Iterator[Finding]:
    """`name` is the field that the column was taken for, if any."""
    header, column = table.header, letters(number)
    heading, place = header.headings.get(number, ""), (table.sheet.name, address(header.top, number))
    doubled = {one.number: each for each, columns in header.doubled.items() for one in columns}
    if name:
        if unit := _NATIVE_UNITS.get(header.columns[name].unit or ""):
            yield finding("length-converted", *place, value=heading, column=column, unit=unit)
    elif number in header.of_pivots:
        return
    elif not heading and _is_among_headings(table, number):
        yield finding("column-no-heading", *place, column=column)
    elif number in doubled or (form.is_doubtful(heading) and not form.profile.meaning(heading)):
        mend = f"Keep one {doubled[number].title} column." if number in doubled else form.doubtful_mend
        yield finding("column-ambiguous", *place, value=heading, column=column, mend=mend)


def _is_among_headings(table: Table, number: int) -> bool:
    """Or just after them. But a line of text with too many fields gets a finding of its own."""
    first, last = min(table.header.headings), max(table.header.headings)
    if number == last + 1:
        return table.sheet.field_counts.get(table.header.bottom) != last
    return first < number <= last


def _use(form: Form, heading: str, name: str | None) -> str:
    meaning = form.profile.meaning(heading)
    if name:
        return form.by_name[name].title
    if meaning is None or meaning.kind == "column":
        return "carried into the results"
    return "ignored" if meaning.kind == "ignore" else str(meaning)
