"""Puts a workbook together: XlsxWriter makes its frame of widths, styles and set-up, and the cells go in afterwards."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from .paper import AMPERSAND
from .sheet_data import Cells, Strings, rows_xml

Style = Mapping[str, Any]  # the properties of a format, as XlsxWriter names them
Parts = Mapping[str, bytes | Iterable[bytes]]  # the files in a workbook's package, each whole or in pieces


class Page:
    """One sheet. Its rows are added from the top down."""

    def __init__(self, frame: Any, styles: list[Style]) -> None:
        self.frame = frame  # XlsxWriter's worksheet, for all but the cells
        self.heights: dict[int, float] = {}  # in points, by the row's number from 1
        self.row_count = 0
        self._styles = styles
        self._blocks: list[tuple[int, Sequence[Sequence[Any]], list[int]]] = []

    def add_rows(self, rows: Sequence[Sequence[Any]], styles: Sequence[Style]) -> None:
        """`styles` has one for each column."""
        for style in styles:
            if style not in self._styles:
                self._styles.append(style)
        self._blocks.append((self.row_count + 1, rows, [self._styles.index(style) for style in styles]))
        self.row_count += len(rows)

    def xml(self, frame: str, numbers: Sequence[int], strings: Strings) -> Iterator[str]:
        """The frame with the rows in it. `numbers` has XlsxWriter's number for each of the book's styles."""
        before, after = re.split(r"<sheetData/>|<sheetData>.*</sheetData>", frame, flags=re.DOTALL)
        extent = xl_range(0, 0, self.row_count - 1, max(len(styles) for _, _, styles in self._blocks) - 1)
        yield re.sub(r'<dimension ref="[^"]*"', f'<dimension ref="{extent}"', before) + "<sheetData>"
        for first, rows, styles in self._blocks:
            yield from rows_xml(rows, [Cells(strings, numbers[style]) for style in styles], first, self.heights)
        yield "</sheetData>" + after.replace(AMPERSAND, "&amp;")


class Book:
    def __init__(self, title: str, comments: str = "") -> None:
        self._output = io.BytesIO()
        self.frame = Workbook(self._output, {"in_memory": True})
        self.frame.set_properties({"title": title, "author": "pullby", "comments": comments})
        self._pages: list[Page] = []
        self._styles: list[Style] = []

    def add_page(self, name: str) -> Page:
        self._pages.append(Page(self.frame.add_worksheet(name), self._styles))
        return self._pages[-1]

    def parts(self) -> Parts:
        """The finished package. Its parts must be taken in order, as the sheets fill the table of strings."""
        # XlsxWriter numbers only the styles that it has used, so each gets a cell that stands in for the real ones.
        for column, style in enumerate(self._styles):
            self._pages[0].frame.write_string(0, column, "stand-in", self.frame.add_format(style))
        self.frame.close()
        with zipfile.ZipFile(self._output) as package:
            frames = {name: package.read(name) for name in package.namelist()}
        by_cell = dict(re.findall(r'<c r="(\w+)" s="(\d+)"', frames["xl/worksheets/sheet1.xml"].decode()))
        numbers = [int(by_cell.get(xl_rowcol_to_cell(0, column), 0)) for column in range(len(self._styles))]
        strings, filled = Strings(), {}
        for number, page in enumerate(self._pages, 1):
            name = f"xl/worksheets/sheet{number}.xml"
            filled[name] = map(str.encode, page.xml(frames[name].decode(), numbers, strings))
        filled["xl/sharedStrings.xml"] = map(str.encode, strings.xml())
        return {**{name: frame for name, frame in frames.items() if name not in filled}, **filled}


def packed(parts: Parts) -> bytes:
    output = io.BytesIO()
    with (
        zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package,
        ThreadPoolExecutor(1) as packer,
    ):
        for name, pieces in parts.items():
            if isinstance(pieces, bytes):
                package.writestr(name, pieces)
                continue
            # Packing lets go of the interpreter, so it runs while the next piece is made.
            with package.open(name, "w") as part:
                for written in [packer.submit(part.write, piece) for piece in pieces]:
                    written.result()
    return output.getvalue()
