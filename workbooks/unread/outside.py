"""What stands outside the tables' rows: titles, notes, page headers, a sheet's name, and sheets with no table."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import PureWindowsPath

from ...engine.facts.unread import FILE, MARK, SHEET_NAME, TITLE, Spot, Unread, plain_text
from ..formats.sheet import Cell, Sheet, address, shown
from ..forms.wording import is_own_wording
from ..reading.tables import line_of
from ..reading.values import clean
from ..words import any_of, word_lists
from .account import Account, names_in
from .marks import sign_of, words_of
from .tables import ReadTable
from .texts import is_bare, is_code, shape_of

_DEFAULT_NAME = re.compile(rf"{any_of(word_lists('forms')['default_sheet_names'])} ?\d*(?: \(\d+\))?", re.IGNORECASE)
_RULED = re.compile(r"[-=_+| ]{3,}")
_LONGEST_SHEET_NAME = 31
FIRST_LINES = 12


def account_for_outside(account: Account, sheet: Sheet, tables: Sequence[ReadTable], file: str) -> None:
    """For a sheet that has a table."""
    in_tables = {row for each in tables for row in each.rows}
    aside = {row for each in tables for row in each.table.aside}
    headings = _headings_by_column(tables)
    for row in sorted(sheet.rows.keys() - in_tables - aside):
        cells = sheet.rows[row]
        texts = {column: shown(cell) for column, cell in cells.items() if _is_text(cell)}
        # A row of headings, or a repeat of it, may have a band above that is no part of any heading.
        is_of_headings = {column for column, text in texts.items() if _is_in_heading(text, headings.get(column, ()))}
        if len(is_of_headings) < 2 and not any(
            each.table.header.top <= row <= each.table.header.bottom for each in tables
        ):
            is_of_headings = set()
        is_on_top = all(row < table.table.header.top for table in tables)
        for column in sorted(texts.keys() - is_of_headings):
            account.add_remark(texts[column], Spot(sheet.name, address(row, column)), TITLE if is_on_top else "")
    _account_for_surroundings(account, sheet, sorted(sheet.marks.keys() - in_tables))
    for each in tables:
        _account_for_rows_set_aside(account, each)
    if _is_named(sheet, file):
        account.add_remark(sheet.name or "", Spot(sheet.name, None), SHEET_NAME)


def _account_for_rows_set_aside(account: Account, read: ReadTable) -> None:
    """The profile ignores a tray's row, but not what it says of a conduit."""
    ids = read.table.header.columns.get("conduit")
    for row in read.table.aside:
        for column, cell in read.sheet.rows[row].items():
            if isinstance(cell, str) and (" " in cell.strip() or not cell.isascii() or (ids and column == ids.number)):
                spot = Spot(read.sheet.name, address(row, column))
                account.add_remark(cell, spot, "A row that is set aside", only_if_named=True)


def _headings_by_column(tables: Sequence[ReadTable]) -> dict[int, list[str]]:
    found: dict[int, list[str]] = {}
    for each in tables:
        for column, heading in each.table.header.headings.items():
            found.setdefault(column, []).append(f" {plain_text(heading)} ")
    return found


def _is_in_heading(text: str, headings: Sequence[str]) -> bool:
    return any(f" {plain_text(clean(text))} " in each for each in headings)


def _is_text(cell: Cell) -> bool:
    return not is_bare(cell) and not _RULED.fullmatch(shown(cell))


def _is_named(sheet: Sheet, file: str) -> bool:
    """Excel names the sheet of a text file after the file."""
    name = (sheet.name or "").strip()
    of_file = PureWindowsPath(file).stem[:_LONGEST_SHEET_NAME].strip()
    return bool(name) and not (_DEFAULT_NAME.fullmatch(name) or is_own_wording(name) or name == of_file)


def _account_for_surroundings(account: Account, sheet: Sheet, rows: Sequence[int]) -> None:
    """The marks on these rows, and all that has no cell."""
    for row in rows:
        for column, marks in sheet.marks[row].items():
            spot = Spot(sheet.name, address(row, column))
            for mark in marks:
                account.add_remark(words_of(mark), spot, "A note")
                if sign := sign_of(mark):
                    account.add(Unread(MARK, sign, spots=[spot]))
    for line in sheet.loose_text.splitlines():
        if _is_text(line):
            account.add_remark(line, Spot(sheet.name, None), "Text around the table")
    for text, cell in sheet.prompts.items():
        account.add_remark(text, Spot(sheet.name, cell), "A prompt")
    for what in sheet.unread:
        account.add(Unread(MARK, what, spots=[Spot(sheet.name, None)]))


def account_for_sheet(account: Account, sheet: Sheet, file: str) -> None:
    """A sheet that is read as nothing is one question. What it says of a conduit by its id is a remark as well."""
    texts = [(row, column, shown(cell)) for row, column, cell in _cells_of(sheet) if _is_text(cell)]
    own = [each for each in texts if is_own_wording(each[2])]
    if len(own) * 2 > len(texts) or not (texts or _is_named(sheet, file)):
        # One of our own forms, or a sheet with no words in its cells: only what has been added to it is asked.
        for row, column, text in texts:
            account.add_remark(text, Spot(sheet.name, address(row, column)))
        _account_for_surroundings(account, sheet, sorted(sheet.marks))
        if _is_named(sheet, file):
            account.add_remark(sheet.name or "", Spot(sheet.name, None), SHEET_NAME)
        return
    shows = (*first_lines(sheet), *sheet.unread)
    name = sheet.name or PureWindowsPath(file).name
    account.add(Unread(FILE, name, (_hash_of(sheet),), shows, "A sheet with no list", [Spot(sheet.name, None)]))
    _account_for_lines_with_ids(account, sheet, texts)


def _account_for_lines_with_ids(account: Account, sheet: Sheet, texts: list[tuple[int, int, str]]) -> None:
    shapes = {text: shape_of(text) for _, _, text in texts}
    counts, suspected = Counter(shapes[text] for _, _, text in texts), account.suspected_on(sheet.name)
    names: dict[int, tuple[str, ...]] = {}
    for row, column, text in texts:
        place, shape = address(row, column), shapes[text]
        if place in suspected or (shape and not is_code(shape, counts[shape], in_full_column=False)):
            if row not in names:
                names[row] = names_in(" ".join(each for each in sheet.rows[row].values() if isinstance(each, str)))
            account.add_remark(text, Spot(sheet.name, place, names=names[row]), only_if_named=place not in suspected)


def _cells_of(sheet: Sheet) -> Iterator[tuple[int, int, Cell]]:
    for row in sorted(sheet.rows):
        for column, cell in sorted(sheet.rows[row].items()):
            yield row, column, cell


def first_lines(sheet: Sheet) -> list[str]:
    lines = [line_of(sheet, row)[:200] for row in sheet.top(FIRST_LINES)]
    lines += sheet.loose_text.splitlines()[:FIRST_LINES]
    lines += [words_of(mark)[:200] for cells in sheet.marks.values() for marks in cells.values() for mark in marks]
    more = [f"And {len(sheet.rows) - FIRST_LINES:,} more rows."] if len(sheet.rows) > FIRST_LINES else []
    return [*(line for line in lines if line.strip()), *more][: 3 * FIRST_LINES]


def _hash_of(sheet: Sheet) -> str:
    """Of all that it shows. Saving the workbook again, or changing another sheet, leaves it as it is."""
    digest = hashlib.sha256()
    for row, column, cell in _cells_of(sheet):
        digest.update(ascii((row, column, shown(cell))).encode())
    marks = [(row, c, each.kind, each.text) for row, own in sheet.marks.items() for c in own for each in own[c]]
    colours = [
        (row, c, each.fill or "", each.font or "") for row, own in sheet.colours.items() for c, each in own.items()
    ]
    emphasis = [(row, c, sorted(each)) for row, own in sheet.emphasis.items() for c, each in own.items()]
    around = [sheet.loose_text, sorted(sheet.prompts), sorted(sheet.unread)]
    digest.update(ascii([sorted(marks), sorted(colours), sorted(emphasis), around]).encode())
    return digest.hexdigest()
