"""Writes a table in each supported format. A cell is None, text, a number, or a Percent."""

import csv
import io
import re
import zipfile
from email.message import EmailMessage
from html import escape
from struct import pack

import openpyxl
import xlwt

HEADINGS = ["Conduit", "Voltage Level", "Diameter (inches)", "Length (feet)", "Percent Fill"]
SHEET = "xl/worksheets/sheet1.xml"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


class Percent(float):
    """Stored as a fraction and shown as a percentage."""


def displayed(cell, decimal="."):
    if cell is None or isinstance(cell, str):
        return cell or ""
    return (
        f"{cell * 100:.10g}%"
        if isinstance(cell, Percent)
        else f"{cell:.17g}"
        if cell != round(cell, 6)
        else f"{cell:.12g}"
    ).replace(".", decimal)


def as_csv(rows, separator=",", decimal=".", encoding="utf-8", newline="\n", first_line=""):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=newline).writerows(
        [displayed(cell, decimal) for cell in row] + [""] * (len(rows[0]) - len(row)) for row in rows
    )
    return (first_line + newline * bool(first_line) + text.getvalue()).encode(encoding)


def as_xlsx(*sheets, edit=None):
    book = openpyxl.Workbook()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"Sheet {number + 1}") if number else book.active
        for r, row in enumerate(rows, 1):
            for c, cell in enumerate(row, 1):
                if cell is not None:
                    sheet.cell(r, c, float(cell) if isinstance(cell, Percent) else cell)
                    if isinstance(cell, Percent):
                        sheet.cell(r, c).number_format = "0.0%"
    if edit:
        edit(book.active)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return output.getvalue()


def rewritten(data, change, part=None):
    """The package with one part's text changed, or every part's."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        parts = {name: package.read(name).decode() for name in package.namelist()}
    return zipped({name: change(text) if part in (None, name) else text for name, text in parts.items()})


def as_strict(rows):
    def strict(text):
        text = text.replace(
            "http://schemas.openxmlformats.org/spreadsheetml/2006/main", "http://purl.oclc.org/ooxml/spreadsheetml/main"
        )
        return text.replace(RELATIONS, "http://purl.oclc.org/ooxml/officeDocument/relationships")

    return rewritten(as_xlsx(rows), strict)


def as_prefixed_xlsx(rows):
    return rewritten(
        as_xlsx(rows), lambda text: re.sub(r"<(/?)(?=\w)", r"<\1x:", text).replace("xmlns=", "xmlns:x="), SHEET
    )


def as_reversed_xlsx(rows):
    def reverse(text):
        found = re.findall("<row .*?</row>", text, re.DOTALL)
        return text.replace("".join(found), "".join(reversed(found)))

    return rewritten(as_xlsx(rows), reverse, SHEET)


def as_xls(rows):
    book, percent = xlwt.Workbook(), xlwt.easyxf(num_format_str="0.0%")
    sheet = book.add_sheet("Sheet")
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            if cell is not None:
                sheet.write(r, c, *((float(cell), percent) if isinstance(cell, Percent) else (cell,)))
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def as_html(rows):
    lines = ("<tr>" + "".join(f"<td>{escape(displayed(cell))}</td>" for cell in row) + "</tr>" for row in rows)
    return f"<html><body><table>{''.join(lines)}</table></body></html>".encode()


def as_mhtml(*pages, encoding="quoted-printable"):
    """Each page is its file name and its text."""
    message = EmailMessage()
    message["MIME-Version"] = "1.0"
    for name, text in pages:
        headers = [f"Content-Location: file:///C:/list_files/{name}"]
        message.add_related(text, subtype=name.rpartition(".")[2].replace("htm", "html"), cte=encoding, headers=headers)
    return message.as_bytes()


def xml_workbook(inside):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return f'<?xml version="1.0"?>\n<Workbook xmlns="{space}" xmlns:ss="{space}">{inside}</Workbook>'


def as_xml_2003(rows, encoding="utf-8"):
    def cell_xml(column, cell):
        kind, text = ("String", escape(cell)) if isinstance(cell, str) else ("Number", repr(float(cell)))
        style = ' ss:StyleID="percent"' if isinstance(cell, Percent) else ""
        return f'<Cell ss:Index="{column}"{style}><Data ss:Type="{kind}">{text}</Data></Cell>'

    lines = ("".join(cell_xml(*each) for each in enumerate(row, 1) if each[1] is not None) for row in rows)
    styles = '<Styles><Style ss:ID="percent"><NumberFormat ss:Format="Percent"/></Style></Styles>'
    table = "".join(f"<Row>{line}</Row>" for line in lines)
    return xml_workbook(f'{styles}<Worksheet ss:Name="Sheet"><Table>{table}</Table></Worksheet>').encode(encoding)


def as_flat_ods(rows):
    with zipfile.ZipFile(io.BytesIO(as_ods(rows))) as package:
        return package.read("content.xml").replace(b"office:document-content", b"office:document")


def as_ods(rows, after=""):
    def cell_xml(cell):
        if cell is None:
            return "<table:table-cell/>"
        kind = "string" if isinstance(cell, str) else "percentage" if isinstance(cell, Percent) else "float"
        value = "" if kind == "string" else f' office:value="{float(cell)!r}"'
        text = f"<text:p>{escape(displayed(cell))}</text:p>"
        return f'<table:table-cell office:value-type="{kind}"{value}>{text}</table:table-cell>'

    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    body = "".join(f"<table:table-row>{''.join(map(cell_xml, row))}</table:table-row>" for row in rows)
    table = f'<office:spreadsheet><table:table table:name="Sheet">{body}{after}</table:table></office:spreadsheet>'
    content = f"<office:document-content {spaces}><office:body>{table}</office:body></office:document-content>"
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def record(kind, body=b""):
    def varint(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varint(number >> 7)

    return varint(kind) + varint(len(body)) + body


def wide(text):
    encoded = text.encode("utf-16-le")
    return pack("<I", len(encoded) // 2) + encoded


def relationships(**targets):
    items = (f'<Relationship Id="{kind}" Type="{RELATIONS}/{kind}" Target="{to}"/>' for kind, to in targets.items())
    space = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{space}">{"".join(items)}</Relationships>'


def as_xlsb(rows):
    cells = b""
    for r, row in enumerate(rows):
        cells += record(0, pack("<IIH3xI", r, 0, 300, 0))
        for c, cell in enumerate(row):
            place = pack("<II", c, isinstance(cell, Percent))
            if isinstance(cell, str):
                cells += record(6, place + wide(cell))
            elif isinstance(cell, int):
                cells += record(2, place + pack("<i", cell << 2 | 2))
            elif cell is not None:
                cells += record(5, place + pack("<d", cell))
    extent = record(148, pack("<4I", 0, len(rows) - 1, 0, max(map(len, rows)) - 1))
    styles = b"".join(record(47, pack("<HH12x", 0, format_id)) for format_id in (0, 9))
    listed = record(143) + record(156, pack("<II", 0, 1) + wide("worksheet") + wide("Sheet")) + record(144)
    return zipped(
        {
            "_rels/.rels": relationships(officeDocument="xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": relationships(worksheet="worksheets/sheet1.bin", styles="styles.bin"),
            "xl/workbook.bin": record(131) + listed + record(132),
            "xl/styles.bin": record(617, pack("<I", 2)) + styles + record(618),
            "xl/worksheets/sheet1.bin": record(129) + extent + record(145) + cells + record(146) + record(130),
        }
    )


WRITERS = {
    "xlsx": as_xlsx,
    "strict": as_strict,
    "prefixed xlsx": as_prefixed_xlsx,
    "rows out of order": as_reversed_xlsx,
    "xls": as_xls,
    "xlsb": as_xlsb,
    "ods": as_ods,
    "flat ods": as_flat_ods,
    "html": as_html,
    "mhtml": lambda rows: as_mhtml(("list.htm", as_html(rows).decode())),
    "xml 2003": as_xml_2003,
    "csv": as_csv,
    "csv with a mark": lambda rows: as_csv(rows, encoding="utf-8-sig", newline="\r\n"),
    "semicolons": lambda rows: as_csv(rows, ";", ",", "cp1252", "\r\n"),
    "quoted decimal commas": lambda rows: as_csv(rows, ",", ","),
    "unicode text": lambda rows: as_csv(rows, "\t", encoding="utf-16"),
    "utf-16 with no mark": lambda rows: as_csv(rows, "\t", encoding="utf-16-be"),
    "utf-32": lambda rows: as_csv(rows, encoding="utf-32"),
    "old mac": lambda rows: as_csv(rows, "|", newline="\r"),
    "sep line": lambda rows: as_csv(rows, "^", first_line="sep=^"),
}
