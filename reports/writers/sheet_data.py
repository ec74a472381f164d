"""The cells of a workbook, as SpreadsheetML. Text is always a string, so never a formula or markup.

XlsxWriter writes all else. It takes six times as long over the cells, and writes text like <r>...</r> as raw XML.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, islice
from typing import Any

_CHUNK = 2_000  # rows
_SAMPLE = 100
_CELL_CHARACTERS = 32_767
# An underscore is special only where it would begin an escape.
_SPECIAL = re.compile(r"[&<>\r\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff_](?:(?<!_)|(?=x[0-9A-Fa-f]{4}_))")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}


def _escaped(match: re.Match[str]) -> str:
    return _ENTITIES.get(match[0]) or f"_x{ord(match[0]):04X}_"


class Strings(dict[str, int]):
    """Each text with its number."""

    def xml(self) -> Iterator[str]:
        yield '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
        yield '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
        texts = iter(self)
        while chunk := list(islice(texts, _CHUNK)):
            escaped = (_SPECIAL.sub(_escaped, text[:_CELL_CHARACTERS]) for text in chunk)
            yield "".join([f'<si><t xml:space="preserve">{text}</t></si>' for text in escaped])
        yield "</sst>"


class Cells(dict[Any, str]):
    """The XML of each value in one style. Most values repeat, and are worked out once."""

    def __init__(self, strings: Strings, style: int) -> None:
        self._strings, self._open = strings, f'<c s="{style}"' if style else "<c"
        self[None] = self[""] = f"{self._open}/>"

    def of(self, column: Sequence[Any]) -> Iterable[str]:
        """Ids, row numbers and remarks do not repeat, and are quicker written out than looked up."""
        start = self._open
        if len(set(column[:_SAMPLE])) > _SAMPLE * 0.9:
            kinds = set(map(type, column))
            if kinds == {int}:
                return [f"{start}><v>{each}</v></c>" for each in column]
            if (
                kinds == {str}
                and all(column)
                and max(map(len, column)) <= _CELL_CHARACTERS
                and not _SPECIAL.search(" ".join(column))
            ):
                return [f'{start} t="inlineStr"><is><t xml:space="preserve">{each}</t></is></c>' for each in column]
        return map(self.__getitem__, column)

    def __missing__(self, value: Any) -> str:
        kind, strings = type(value), self._strings
        if kind is bool:
            return f'{self._open} t="b"><v>{value:d}</v></c>'
        if kind is int:
            cell = f"{self._open}><v>{value}</v></c>"
        elif kind is not str and isinstance(value, float) and math.isfinite(value):
            cell = f"{self._open}><v>{repr(float(value)).removesuffix('.0')}</v></c>"
        else:
            cell = f'{self._open} t="s"><v>{strings.setdefault(str(value), len(strings))}</v></c>'
        self[value] = cell
        return cell


def rows_xml(
    rows: Iterable[Sequence[Any]], cells: Sequence[Cells], first: int, heights: Mapping[int, float]
) -> Iterator[str]:
    """`cells` has an entry for each column. Rows count from 1, and a cell's place is its order in the row."""
    rows, numbers = iter(rows), count(first)
    while chunk := list(islice(rows, _CHUNK)):
        opening = [
            f'<row r="{number}" ht="{heights[number]}" customHeight="1">'
            if number in heights
            else f'<row r="{number}">'
            for number in islice(numbers, len(chunk))
        ]
        columns = (own.of(column) for own, column in zip(cells, zip(*chunk, strict=True), strict=True))
        yield "</row>".join(map("".join, zip(opening, *columns, strict=True))) + "</row>"
