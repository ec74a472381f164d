"""Cuts the rows of an xlsx sheet into cells, where they are spelled as Excel and the common libraries spell them.

Any other spelling raises NeedsParser. A cell's text without its row number, here called its spelling, repeats down the
column, so it is decoded only once.
"""

import re
from collections.abc import Iterator

from ..sheet import Cell, Colours, Mark, column_number
from .decoder import Decoder
from .strings import NeedsParser

_ROW_NUMBER = "\0"  # stands in its place. No XML has this character
_ROW = re.compile(r'((?:[^>]*? )??r="(\d+)"[^>]*)>\s*(?:</row>\s*)?')
_CELL = re.compile(rf"([A-Z]{{1,3}}){_ROW_NUMBER}([^>/]*+(?:/|><v>[^<]*+</v></c|>.*?</c))>\s*(?:</row>\s*)?", re.DOTALL)


def rows_in(text: str) -> Iterator[tuple[int, str, list[str]]]:
    """Each row's number, its attributes, and the spellings of its cells."""
    before, *rows = text.split("<row ")
    if before.strip():
        raise NeedsParser
    for row in rows:
        if not (found := _ROW.match(row)):
            raise NeedsParser
        attributes, number = found.groups()
        yield int(number), attributes, _spellings(row[found.end() :], f'{number}"')


def _spellings(cells: str, ending: str) -> list[str]:
    """`ending` is what each address in the row ends in."""
    marked = cells.replace(ending, _ROW_NUMBER)
    before, *spellings = marked.split('<c r="')
    if before:
        raise NeedsParser
    if len(cells) - len(marked) == len(spellings) * (len(ending) - 1):
        return spellings
    # A style's number or a text ends in it too, and stays as it is.
    return [spelling.replace(ending, _ROW_NUMBER, 1) for spelling in cells.split('<c r="')[1:]]


class Spellings(dict[str, tuple[int, Cell] | None]):
    """The column and the value that each spelling stands for, or None where the cell is empty."""

    def __init__(self, decoder: Decoder) -> None:
        self._decoder = decoder
        # These have only the spellings that have been looked up, and that have any.
        self.marks: dict[str, tuple[int, tuple[Mark, ...]]] = {}
        self.colours: dict[str, tuple[int, Colours]] = {}
        self.emphasis: dict[str, tuple[int, frozenset[str]]] = {}
        self.styled: set[str] = set()  # those that are in any of the three

    def __missing__(self, spelling: str) -> tuple[int, Cell] | None:
        if not (found := _CELL.fullmatch(spelling)):
            raise NeedsParser
        column, (cell, marks, colours, emphasis) = column_number(found[1]), self._decoder.from_body(found[2])
        if marks:
            self.marks[spelling] = column, marks
        if colours:
            self.colours[spelling] = column, colours
        if emphasis:
            self.emphasis[spelling] = column, emphasis
        if marks or colours or emphasis:
            self.styled.add(spelling)
        self[spelling] = placed = None if cell is None else (column, cell)
        return placed
