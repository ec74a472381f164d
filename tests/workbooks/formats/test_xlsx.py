import io
import re
import zipfile

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Color, PatternFill

from pullby.engine.findings import Refusal
from pullby.workbooks.formats import read_sheets
from pullby.workbooks.formats.sheet import UNCALCULATED, ZERO_FORMULA, Mark
from support import TESTS
from writers import RELATIONS, SHEET, as_xlsx, relationships, rewritten, zipped

MARKED = (TESTS / "saved_by" / "marks_xlsxwriter.xlsx").read_bytes()
NOTICE = (
    "[Threaded comment]\n\nYour version of Excel allows you to read this threaded comment. Learn more: "
    "https://go.microsoft.com/fwlink/?linkid=870924\n\nComment:\n    jacket cut\nReply:\n    agreed"
)


def first_sheet(data):
    return read_sheets(data, bool)[0]


def with_parts(data, more):
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return zipped({name: package.read(name) for name in package.namelist()} | more)


def changed(data, part, change):
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return with_parts(data, {part: change(package.read(part).decode())})


def workbook(rows, after="", calculation="", **related):
    """`related` gives the text of a part for each kind."""
    space = f'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="{RELATIONS}"'
    data = rewritten(as_xlsx([["x"]]), lambda text: re.sub("<calcPr[^>]*>", f"<calcPr {calculation}/>", text))
    parts = {f"xl/worksheets/{kind}.xml": text for kind, text in related.items() if text}
    parts["xl/worksheets/_rels/sheet1.xml.rels"] = relationships(**{kind: f"{kind}.xml" for kind in related})
    return with_parts(data, parts | {SHEET: f"<worksheet {space}><sheetData>{rows}</sheetData>{after}</worksheet>"})


def column(*cells):
    return "".join(
        f'<row r="{row}"><c r="A{row}"><v>1</v></c><c r="B{row}"{cell}</c></row>' for row, cell in enumerate(cells, 1)
    )


@pytest.fixture(params=["scanned", "parsed"])
def read(request):
    comment = "<!-- -->" if request.param == "parsed" else ""
    return lambda data: first_sheet(changed(data, SHEET, lambda text: text.replace("</row>", f"</row>{comment}")))


@pytest.mark.parametrize("part", [SHEET, "xl/sharedStrings.xml"])
def test_the_scan_and_the_parser_agree(part):
    commented = changed(MARKED, part, lambda text: re.sub("(</row>|</si>)", r"\1<!-- <si><t>x</t></si> -->", text))
    assert first_sheet(commented) == first_sheet(MARKED)


def inline(address, text):
    return f'<c r="{address}" t="inlineStr"><is><t>{text}</t></is></c>'


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ('<row r="2">' + inline("A2", '2" and 12"') + inline("B2", "x") + "</row>", {2: {1: '2" and 12"', 2: "x"}}),
        ('<row r="2"><c r="A2"><v>1</v></c><c r="B12"><v>5</v></c></row>', {2: {1: 1}, 12: {2: 5}}),
        ('<row r="2"><c r="A3"><v>1</v></c>' + inline("B2", '2"') + "</row>", {3: {1: 1}, 2: {2: '2"'}}),
        ('<row r="1"><c r="A1"><v>1</v></c><c t="n" r="B1"><v>2</v></c></row>', {1: {1: 1, 2: 2}}),
        ('<row r="1"><c t="n" r="A1"><v>1</v></c><c r="B1"><v>2</v></c></row>', {1: {1: 1, 2: 2}}),
        ('<row r="1"><c r="A1"><v>1</v></c></row><row><c><v>2</v></c></row>', {1: {1: 1}, 2: {1: 2}}),
        ('<row r="1"><c r="A1"><v>1</v></c><!-- <c r="B1"><v>2</v></c> --></row>', {1: {1: 1}}),
        ('\n <row r="1"/>\n <row spans="1:1" r="2">\n  <c r="A2"><v>1</v></c>\n </row>\n', {2: {1: 1}}),
        ('<row r="1"><c r="A1"><v>1</v></c></row><row r="1"><c r="B1"><v>2</v></c></row>', {1: {1: 1, 2: 2}}),
    ],
)
def test_each_cell_goes_by_its_own_address_however_its_row_is_spelled(rows, expected):
    assert first_sheet(workbook(rows)).rows == expected


def test_shared_strings_lose_their_escapes():
    escaped = "&amp;lt; &quot;a&quot;_x000A_b"
    data = changed(MARKED, "xl/sharedStrings.xml", lambda text: text.replace("<t>struck<", f"<t>{escaped}<"))
    assert first_sheet(data).rows[1][1] == '&lt; "a"\nb'


def test_a_zero_from_any_kind_of_formula_is_known(read):
    cells = (
        '><f t="array" ref="B1:B3">Z1:Z3</f><v>5</v>',
        "><v>0</v>",
        ' t="str"><v>0</v>',
        "><v>0</v>",
        ' t="str"><f>Z1</f><v>0</v>',
        '><f t="shared" si="0"/><v>0</v>',
        '><f t="array" ref="B7:B8">Z1:Z2</f>',
        ">",
    )
    zero, empty = ZERO_FORMULA, UNCALCULATED
    assert [row[2] for row in read(workbook(column(*cells))).rows.values()] == [
        5,
        zero,
        zero,
        0,
        zero,
        zero,
        empty,
        empty,
    ]


@pytest.mark.parametrize(
    ("calculation", "stale"),
    [
        ('calcCompleted="0"', [1, 2, 3]),
        ('calcMode="manual" calcOnSave="0"', [1, 2, 3]),
        ('calcMode="manual"', []),
        ('calcOnSave="0" fullCalcOnLoad="1"', []),
    ],
)
def test_formulas_are_stale_where_the_workbook_says_so(read, calculation, stale):
    cells = (' t="str"><f>Z1</f><v></v>', '><f t="array" ref="B2:B3">Z1:Z2</f><v>5</v>', "><v>6</v>", "><v>7</v>")
    assert read(workbook(column(*cells), calculation=calculation)).marks == {row: {2: [Mark("stale")]} for row in stale}


def test_theme_and_indexed_colours_are_resolved(read):
    def edit(sheet):
        for name, colour in {"A1": Color(theme=0, tint=-0.5), "B1": Color(theme=4), "C1": Color(indexed=10)}.items():
            sheet[name].fill = PatternFill("solid", colour)
        sheet["D1"].fill = PatternFill(None, "FF0000")

    fills = {column: each.fill for column, each in read(as_xlsx([["x"]], edit=edit)).colours[1].items()}
    assert fills == {1: "808080", 2: "4F81BD", 3: "FF0000"}


def test_a_threaded_comment_is_given_once_and_without_its_notice():
    legacy = f'<comments><comment ref="B1"><text><t>{NOTICE}</t></text></comment></comments>'
    thread = "".join(f'<threadedComment ref="B1"><text>{t}</text></threadedComment>' for t in ("jacket cut", "agreed"))
    both = workbook(column(">"), comments=legacy, threadedComment=f"<all>{thread}</all>")
    assert first_sheet(both).marks == {1: {2: [Mark("note", "jacket cut"), Mark("note", "agreed")]}}
    resaved = as_xlsx([["x"]], edit=lambda sheet: setattr(sheet["B1"], "comment", Comment(NOTICE, "QA")))
    assert first_sheet(resaved).marks == {1: {2: [Mark("note", "jacket cut\nagreed")]}}


@pytest.mark.parametrize(
    ("anchor", "row"),
    [("1, 2, 1, 76, 1, 40, 3, 1", 3), ("1, 2, 1, 30, 1, 40, 2, 2", 2), ("1, 2, 3, 0, 1, 40, 3, 0", 4)],
)
def test_a_tick_belongs_to_the_cell_under_its_middle(read, anchor, row):
    rows = column(">", ">", ">", ">").replace('r="2"', 'r="2" ht="60"').replace('r="4"', 'r="4" hidden="1"')
    data = f'<ClientData ObjectType="Checkbox"><Anchor>{anchor}</Anchor><Checked>1</Checked></ClientData>'
    vml = f"<xml><shape><textbox><div>Jacket<br>cut</div></textbox>{data}</shape></xml>"
    assert read(workbook(rows, vmlDrawing=vml)).marks == {row: {2: [Mark("ticked", "Jacket cut")]}}


@pytest.mark.parametrize(("state", "marks"), [('checked="Checked"', {2: {2: [Mark("ticked")]}}), ("", {})])
def test_a_control_with_no_vml_is_read(read, state, marks):
    corners = "<from><col>1</col><row>1</row></from><to><col>2</col><row>2</row></to>"
    control = f'<control shapeId="1025" r:id="ctrlProp"><controlPr><anchor>{corners}</anchor></controlPr></control>'
    properties = f'<formControlPr objectType="CheckBox" {state}/>'
    assert read(workbook(column(">", ">"), f"<controls>{control}</controls>", ctrlProp=properties)).marks == marks


@pytest.mark.parametrize("part", ["xl/comments1.xml", "xl/drawings/drawing1.xml", "xl/drawings/vmlDrawing1.vml"])
def test_a_broken_overlay_refuses_the_file(part):
    with pytest.raises(Refusal, match="damaged"):
        first_sheet(changed(MARKED, part, lambda text: text[:-30]))


def test_a_missing_drawing_matters_only_if_the_sheet_uses_it(read):
    assert read(workbook(column(">"), drawing=None)).rows == {1: {1: 1}}
    with pytest.raises(Refusal, match="missing"):
        read(workbook(column(">"), '<drawing r:id="drawing"/>', drawing=None))
