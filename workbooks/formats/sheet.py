"""A sheet's cells, the same whatever format they came from."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from itertools import repeat
from typing import Any, Literal, NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name


class Marked(NamedTuple):
    """A cell that is more than a plain number or text. `text` is about what the user sees."""

    kind: Literal[
        "percent",
        "labelled",
        "padded",
        "formatted",  # numbers
        "worded",
        "date",
        "boolean",
        "error",
        "formula",
        "zero formula",
        "covered",
    ]
    text: str
    number: float = 0.0
    label: str = ""
    date: datetime | None = None
    display: str = ""  # exactly what a number's format shows, where `text` differs: 12.10, or MC-0007


HEADINGS_WITHIN = 60  # rows
_BLOCK = 500  # rows
NUMBER_KINDS = ("percent", "labelled", "padded", "formatted")
Cell = str | float | Marked
UNCALCULATED = Marked("formula", "a formula")
# Some writers store 0 as the result of every formula, and a reference to an empty cell gives 0 too.
ZERO_FORMULA = Marked("zero formula", "0")


class Mark(NamedTuple):
    """What a cell says beside its value."""

    kind: Literal[
        "struck",  # the whole value is struck through. The cell keeps it
        "unseen",  # the whole value is made invisible by its format. The cell keeps it
        "stale",  # a formula's result in a workbook that says it was saved uncalculated
        "struck part",  # `text` is struck through, and is no part of the value
        "hidden part",  # `text` is not displayed, and is no part of the value
        "footnote",  # `text` is a superscript, and is no part of the value
        "note",  # a comment, tooltip or text box
        "ticked",  # a ticked check box or option button; `text` is its caption
        "picture",  # an icon or picture; `text` is its description or file name
        "conditional",  # a conditional format that `colours` cannot show; `text` is its RRGGBB, if any, and its rule
        "format words",  # a number format shows `text` beside the value, and the cell's own text leaves it out
    ]
    text: str = ""


class Colours(NamedTuple):
    """As RRGGBB. None stands for no fill or a white one, and for black or automatic text."""

    fill: str | None = None
    font: str | None = None


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, reference: str) -> "Merge":
        first, _, last = reference.replace("$", "").partition(":")
        return cls(*position(first), *position(last or first))

    def __str__(self) -> str:
        return f"{address(self.top, self.left)}:{address(self.bottom, self.right)}"


@dataclass
class Sheet:
    """Only filled cells are held, so a far-away one costs nothing. Rows and columns count from 1."""

    name: str | None
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # Both by row and then column, for empty cells too.
    marks: dict[int, dict[int, list[Mark]]] = field(default_factory=dict)
    colours: dict[int, dict[int, Colours]] = field(default_factory=dict)
    # By row and then column, for filled cells: any of "bold", "italic" and "underlined", also if only a part is so.
    emphasis: dict[int, dict[int, frozenset[str]]] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)  # what a person sees and pullby cannot read, such as "a chart"
    prompts: dict[str, str] = field(default_factory=dict)  # each text that pops up at a cell, and the first such cell
    hidden: bool = False
    formats_lost: bool = False
    loose_text: str = ""  # what stands outside the cells, a line for each: a web page's text, print headers
    # Delimited text only.
    separator: str | None = None
    field_counts: dict[int, int] = field(default_factory=dict)
    unterminated_row: int | None = None
    encoding_assumed: bool = False
    garbled: bool = False

    def top(self, count: int = HEADINGS_WITHIN) -> dict[int, dict[int, Cell]]:
        """The first rows that are not empty, in order."""
        return {row: self.rows[row] for row in sorted(self.rows)[:count]}

    def column(self, number: int, rows: Sequence[int]) -> list[Cell | None]:
        """A column's cell in each of these rows, which must not be empty ones."""
        return self.columns([number], rows)[number]

    def columns(self, numbers: Iterable[int], rows: Sequence[int]) -> dict[int, list[Cell | None]]:
        """Several at once, which is quicker: each block of rows is fetched from memory only once."""
        found: dict[int, list[Cell | None]] = {number: [] for number in numbers}
        for start in range(0, len(rows), _BLOCK):
            block = [self.rows[row] for row in rows[start : start + _BLOCK]]
            for number, cells in found.items():
                cells += map(dict.get, block, repeat(number))
        return found

    def put(self, row: int, column: int, cell: Cell | None) -> None:
        if cell is not None:
            self.rows.setdefault(row, {})[column] = cell

    def mark(self, row: int, column: int, mark: Mark) -> None:
        self.marks.setdefault(row, {}).setdefault(column, []).append(mark)

    def cannot_read(self, what: str, words: str = "") -> None:
        """`words` are those that the thing shows, where they are known."""
        if words := " ".join(words.split()):
            what = f'{what} that says "{words}"'
        if what not in self.unread:
            self.unread.append(what)

    def add_prompt(self, row: int, column: int, text: str) -> None:
        if text := " ".join(text.split()):
            self.prompts.setdefault(text, address(row, column))


def rows_having(rows: Iterable[int], cells: list[Cell | None], is_wanted: Callable[[Cell], object]) -> dict[int, Cell]:
    """By row, those of a column's cells that are wanted. Most cells repeat, so each is put to the test only once."""
    wanted = {cell for cell in set(cells) if cell is not None and is_wanted(cell)}
    return {row: cell for row, cell in zip(rows, cells, strict=True) if cell in wanted} if wanted else {}


def boolean(value: object) -> Marked:
    return Marked("boolean", "TRUE" if value else "FALSE", float(bool(value)))


def shown(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return cell.text if isinstance(cell, Marked) else f"{cell:.15g}"


def plain(cell: Cell | None) -> Any:
    """The value to carry into the results."""
    if isinstance(cell, Marked):
        if cell.kind != "formatted":
            return cell.text
        cell = cell.number
    return int(cell) if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15 else cell


@cache
def letters(column: int) -> str:
    return str(xl_col_to_name(column - 1))


@cache
def column_number(name: str) -> int:
    return int(xl_cell_to_rowcol(f"{name.upper()}1")[1]) + 1


def address(row: int, column: int) -> str:
    return f"{letters(column)}{row}"


def position(cell_address: str) -> tuple[int, int]:
    match = re.fullmatch(r"([A-Za-z]{1,3})(\d+)", cell_address)
    if not match:
        raise ValueError(f"'{cell_address}' is not a cell address")
    return int(match[2]), column_number(match[1])
