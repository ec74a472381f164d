from datetime import datetime

import pytest

from pullby.workbooks.formats import read_sheets
from pullby.workbooks.formats.sheet import UNCALCULATED, ZERO_FORMULA, Mark, Marked, Merge
from writers import as_ods, xml_workbook

BOOK = """<ExcelWorkbook>{settings}</ExcelWorkbook><Styles>
<Style ss:ID="struck"><Font ss:StrikeThrough="1" ss:Color="#FF0000"/></Style>
<Style ss:ID="yellow" ss:Parent="struck"><Interior ss:Color="#FFFF00" ss:Pattern="Solid"/></Style>
<Style ss:ID="word"><NumberFormat ss:Format="Yes/No"/></Style>
<Style ss:ID="blank"><NumberFormat ss:Format=";;;"/></Style></Styles>
<Worksheet ss:Name="Liste é"><Table><Column ss:Index="3" ss:Hidden="1" ss:StyleID="blank"/>
<Row><Cell ss:MergeAcross="1" ss:MergeDown="1"><Data ss:Type="String">a</Data></Cell>
 <Cell><Data ss:Type="Number">9</Data></Cell></Row>
<Row ss:Index="3" ss:Hidden="1" ss:StyleID="yellow"><Cell><Data ss:Type="String">No</Data></Cell></Row>
<Row><Cell><ss:Data ss:Type="String" xmlns="http://www.w3.org/TR/REC-html40"><S>9</S> 90<Sup>1</Sup></ss:Data>
 <Comment><ss:Data><B>jacket</B> cut</ss:Data></Comment></Cell>
 <Cell ss:StyleID="word"><Data ss:Type="Number">0</Data></Cell></Row>
<Row><Cell ss:ArrayRange="RC:R[1]C" ss:Formula="=R9C:R10C"><Data ss:Type="Number">5</Data></Cell>
 <Cell ss:Formula="=R9C"/></Row>
<Row><Cell><Data ss:Type="Number">0</Data></Cell><Cell><Data ss:Type="Error">#N/A</Data></Cell>
 <Cell ss:Index="5"><Data ss:Type="DateTime">2002-01-01T00:00:00.000</Data></Cell></Row></Table>
<WorksheetOptions><PageSetup><Header Data="&amp;CLengths in metres"/></PageSetup></WorksheetOptions></Worksheet>
<Worksheet ss:Name="Old"><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_an_xml_spreadsheet_gives_all_that_it_holds(encoding):
    sheet, old = read_sheets(xml_workbook(BOOK.format(settings="")).encode(encoding), bool)
    assert sheet.rows == {
        1: {1: "a", 3: 9},
        3: {1: "No"},
        4: {1: "90", 2: Marked("worded", "No")},
        5: {1: 5, 2: UNCALCULATED},
        6: {1: ZERO_FORMULA, 2: Marked("error", "#N/A"), 5: Marked("date", "2002-01-01", date=datetime(2002, 1, 1))},
    }
    assert sheet.marks == {
        1: {3: [Mark("unseen")]},
        3: {1: [Mark("struck")]},
        4: {1: [Mark("footnote", "1"), Mark("struck part", "9"), Mark("note", "jacket cut")]},
    }
    assert (sheet.colours[3][1], sheet.colours[3][2]) == (("FFFF00", "FF0000"), ("FFFF00", None))
    assert (sheet.merges, sheet.hidden_rows, sheet.hidden_columns) == ([Merge(1, 1, 2, 2)], {3}, {3})
    assert (sheet.name, sheet.loose_text, sheet.hidden, old.hidden) == ("Liste é", "Lengths in metres", False, True)


def test_an_xml_spreadsheet_saved_uncalculated_is_stale():
    sheet, _ = read_sheets(xml_workbook(BOOK.format(settings="<Uncalced/>")).encode(), bool)
    assert (sheet.marks[5], sheet.marks[6]) == ({1: [Mark("stale")], 2: [Mark("stale")]}, {1: [Mark("stale")]})


@pytest.mark.parametrize(("name", "sheets"), [("'old.xlsx'#List", ["Sheet"]), ("Linked", ["Sheet", "Linked"])])
def test_only_the_cache_of_a_linked_file_is_no_sheet(name, sheets):
    linked = f'</table:table><table:table table:name="{name}"><table:table-source/>'
    assert [sheet.name for sheet in read_sheets(as_ods([["x"]], after=linked), bool)] == sheets
