"""Reads Excel's binary workbook, by the record numbers of Microsoft's [MS-XLSB]."""

from collections.abc import Iterator
from struct import pack, unpack_from

from xlrd import error_text_from_code

from . import limits
from .number_formats import format_code, number_cell
from .package import Package
from .sheet import ZERO_FORMULA, Cell, Marked, Merge, Sheet, boolean

_ROW, _BLANK, _RK, _ERROR, _BOOLEAN, _REAL, _TEXT, _SHARED_TEXT = range(8)
_FORMULA_RESULTS = {8: _TEXT, 9: _REAL, 10: _BOOLEAN, 11: _ERROR}
# Short cells leave out their column, which is then the next one.
_SHORT_CELLS = {kind + 11: kind for kind in range(_BLANK, _SHARED_TEXT + 1)}
_STRING, _FORMAT, _STYLE, _RICH_TEXT = 19, 44, 47, 62
_END_SHEET, _PROPERTIES, _SHEET, _MERGE, _BEGIN_CELL_STYLES, _END_CELL_STYLES = 130, 153, 156, 176, 617, 618


def read(package: Package, workbook: str) -> list[Sheet]:
    parts = package.relationships(workbook)
    strings_part = package.related(workbook, "sharedStrings")
    strings = [
        limits.text_cell(_string(body, 1)[0])
        for kind, body in _records(package.read(strings_part) if strings_part and strings_part in package else b"")
        if kind == _STRING
    ]
    formats = _formats(package, package.related(workbook, "styles"))
    sheets, budget, dates_from_1904 = [], limits.Budget(), False
    for kind, body in _records(package.read(workbook)):
        if kind == _PROPERTIES:
            dates_from_1904 = bool(body[0] & 1)
        elif kind == _SHEET and body[8:12] != b"\xff\xff\xff\xff":
            part_id, offset = _string(body, 8)
            part_kind, part = parts[part_id]
            if part_kind == "worksheet":
                sheet = Sheet(_string(body, offset)[0], hidden=bool(body[0]))
                _fill(sheet, package.read(part), strings, formats, dates_from_1904, budget)
                sheets.append(sheet)
    return sheets


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    offset = 0
    while offset < len(data):
        kind, offset = _varint(data, offset)
        size, offset = _varint(data, offset)
        if offset + size > len(data):
            raise ValueError("a record ends early")
        yield kind, data[offset : offset + size]
        offset += size


def _varint(data: bytes, offset: int) -> tuple[int, int]:
    value = 0
    for place in range(4):
        byte = data[offset + place]
        value |= (byte & 0x7F) << 7 * place
        if byte < 0x80:
            break
    return value, offset + place + 1


def _string(body: bytes, offset: int) -> tuple[str, int]:
    end = offset + 4 + 2 * unpack_from("<I", body, offset)[0]
    return body[offset + 4 : end].decode("utf-16-le", "replace"), end


def _formats(package: Package, part: str | None) -> list[str]:
    custom: dict[int, str] = {}
    ids, inside = [], False
    for kind, body in _records(package.read(part) if part and part in package else b""):
        if kind == _FORMAT:
            custom[unpack_from("<H", body)[0]] = _string(body, 2)[0]
        elif kind in (_BEGIN_CELL_STYLES, _END_CELL_STYLES):
            inside = kind == _BEGIN_CELL_STYLES
        elif kind == _STYLE and inside:
            ids.append(unpack_from("<H", body, 2)[0])
    return [format_code(format_id, custom) for format_id in ids]


def _packed_number(body: bytes) -> float:
    (bits,) = unpack_from("<i", body)
    number = float(bits >> 2) if bits & 2 else unpack_from("<d", pack("<ii", 0, bits & ~3))[0]
    return number / 100 if bits & 1 else number


def _fill(
    sheet: Sheet, data: bytes, strings: list[str | None], formats: list[str], from_1904: bool, budget: limits.Budget
) -> None:
    row = column = 0
    ended = False
    for record, body in _records(data):
        ended |= record == _END_SHEET
        if record == _ROW:
            row, column = unpack_from("<I", body)[0] + 1, 0
            if body[11] & 0x10:
                sheet.hidden_rows.add(row)
        elif record == _MERGE:
            top, bottom, left, right = (edge + 1 for edge in unpack_from("<4I", body))
            sheet.merges.append(Merge(top, left, bottom, right))
        elif record < _STRING or record == _RICH_TEXT:
            if record in _SHORT_CELLS:
                column += 1
            else:
                column, body = unpack_from("<I", body)[0] + 1, body[4:]
            style = int.from_bytes(body[:3], "little")
            cell = _value(_SHORT_CELLS.get(record) or _FORMULA_RESULTS.get(record, record), body[4:], strings)
            if cell == 0 and record in _FORMULA_RESULTS:
                cell = ZERO_FORMULA
            elif isinstance(cell, float):
                sheet.formats_lost |= style >= max(len(formats), 1)
                cell = number_cell(cell, formats[style] if style < len(formats) else "", from_1904)
            if cell is not None:
                budget.spend(row not in sheet.rows, 1)
                sheet.put(row, column, cell)
    if not ended:
        raise ValueError(f"sheet '{sheet.name}' ends early")


def _value(kind: int, body: bytes, strings: list[str | None]) -> Cell | None:
    if kind == _RK:
        return _packed_number(body)
    if kind == _REAL:
        return float(unpack_from("<d", body)[0])
    if kind == _SHARED_TEXT:
        return strings[int.from_bytes(body[:4], "little")]
    if kind in (_TEXT, _RICH_TEXT):
        return limits.text_cell(_string(body, int(kind == _RICH_TEXT))[0])
    if kind == _ERROR:
        return Marked("error", error_text_from_code.get(body[0], "#VALUE!"))
    return boolean(body[0]) if kind == _BOOLEAN else None
