import pytest

from pullby.workbooks.formats import read_sheets
from pullby.workbooks.formats.sheet import ZERO_FORMULA, Mark, Marked, Merge
from writers import HEADINGS, as_csv, as_html, as_mhtml

CSS = """<style><!-- /* synthetic */ .void, tr.old td {text-decoration: line-through} .key {display: none}
@media print {td {display: none}} td:hover {color: white} .bad {background: rgb(255, 0, 0)} --></style>"""
LIST = as_html([HEADINGS, ["C1", 2, 1, 5, 20]]).decode().removeprefix("<html><body>").removesuffix("</body></html>")
STRUCK, UNSEEN = Mark("struck"), Mark("unseen")


def sheets(data):
    return read_sheets(data.encode() if isinstance(data, str) else data, HEADINGS.__contains__)


def lines(sheet):
    return [list(cells.values()) for cells in sheet.rows.values()]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("<td><del>No</del>", ("No", STRUCK)),
        ("<td class=void>No", ("No", STRUCK)),
        ('<td>\n <span style="text-decoration: line-through">9</span>\n 90', ("90", Mark("struck part", "9"))),
        ("<td>9<sup><a href=#n>1</a></sup>", ("9", Mark("footnote", "1"))),
        ("<td>1<sup>1</sup>/<sub>2</sub>", ("1 1/2",)),
        ("<td><span class=key>009</span>9", ("9", Mark("hidden part", "009"))),
        ("<td><span hidden>No</span>", ("No", UNSEEN)),
        ("<td class=key>No", ("No", UNSEEN)),
        ("<td><font color=white>No</font>", ("No", UNSEEN)),
        ('<td><span class=bad style="color:#fff">Yes</span>', ("Yes",)),
        ('<td title="jacket cut">No', ("No", Mark("note", "jacket cut"))),
        ("<td title=No>No", ("No",)),
        ("<td><comment>jacket cut</comment>No", ("No", Mark("note", "jacket cut"))),
        ("<td><input type=checkbox checked><input type=hidden value=false>", (None, Mark("ticked"))),
        ("<td><div class=checkbox><label><input type=checkbox title=Tick> No</label></div>", (None,)),
        ("<td><input type=radio> No <input type=radio checked> Yes", (None, Mark("ticked", "Yes"))),
        ("<td>Yes <input type=radio checked> No <input type=radio>", (None, Mark("ticked", "Yes"))),
        ("<td><input type=checkbox> C-101", ("C-101",)),
        ("<td><input value=90>", ("90",)),
        ("<td><textarea>jacket\ncut</textarea>", ("jacket cut",)),
        ("<td><select><option>No<option selected>Yes</select>", ("Yes",)),
        ('<td><img src="icons/tick.png?v=2">', (None, Mark("picture", "tick.png"))),
        ('<td><i class="fa fa-check"></i>', (None, Mark("picture", "fa fa-check"))),
        ("<td><svg><title>Damaged</title><path/></svg>", (None, Mark("picture", "Damaged"))),
        ("<td><span class=label></span>", (None,)),
        ("<td>a<table><tr><td>b<tr><td><s>c</s></table>d", ("a b d", Mark("struck part", "c"))),
        ("<td><table><tr><td><input type=checkbox checked></table>", (None, Mark("ticked"))),
        ('<td x:num="7">MC-0007', (Marked("labelled", "7 MC", 7, "MC", display="MC-0007"),)),
        ('<td sdval="0">No', (Marked("worded", "No"),)),
        ('<td x:num="9">', (9, UNSEEN)),
        ('<td x:num x:fmla="=Z1">0', (ZERO_FORMULA,)),
    ],
)
def test_a_cell_gives_its_value_and_marks(cell, expected):
    [sheet] = sheets(f"{CSS}<table><tr><td>a<td>b<td>c<tr><td>d{cell}<td>e</table>")
    assert (sheet.rows[2].get(2), *sheet.marks.get(2, {}).get(2, ())) == expected
    assert (sheet.rows[2][3], len(sheet.rows), set(sheet.marks.get(2, {2}))) == ("e", 2, {2})


def test_a_row_passes_its_style_to_its_cells():
    [sheet] = sheets(
        f'{CSS}<table><tr class="old bad"><td>a<td bgcolor=yellow><tr hidden><td style="color:navy">b</table>'
    )
    assert (sheet.marks, sheet.hidden_rows) == ({1: {1: [STRUCK]}}, {2})
    assert sheet.colours == {1: {1: ("FF0000", None), 2: ("FFFF00", None)}, 2: {1: (None, "000080")}}


def test_a_hidden_cell_takes_a_column_only_under_a_heading():
    [sheet] = sheets(f"{CSS}<table><tr><td>a<td class=key>b<td>c<tr><td>1<td class=key>2<td>3</table>")
    assert (lines(sheet), sheet.hidden_columns, sheet.marks) == ([["a", "b", "c"], ["1", "2", "3"]], {2}, {})
    [sheet] = sheets(f"{CSS}<table><tr><td>a<td>c<tr><td>1<td class=key>2<td>3</table>")
    assert (lines(sheet), sheet.hidden_columns) == ([["a", "c"], ["1", "3", "2"]], {3})


def test_spans_end_with_their_row_group():
    groups = "<tfoot><tr><td colspan=99>z<thead><tr><td rowspan=5>a<td>b<tbody><tr><td rowspan=0>c<td>d<tr><td>e"
    [sheet] = sheets(f"<h1>Walk<b>down</b>\nlist</h1><table><caption>In metres</caption>{groups}</table><p>One<p>Two")
    assert sheet.rows == {1: {1: "a", 2: "b"}, 2: {1: "c", 2: "d"}, 3: {2: "e"}, 4: {1: "z"}}
    assert sheet.merges == [Merge(2, 1, 3, 1), Merge(4, 1, 4, 2)]
    assert sheet.loose_text == "Walkdown list\nIn metres\nOne\nTwo"


@pytest.mark.parametrize(
    "page",
    [
        f"<center>{LIST}",
        f"Synthetic list, unit 1\n{LIST}",
        f"<table><tr><td>Menu<td><table><tr><td>{LIST}</table><tr><td>Footer</table>",
        f"<html><body>{LIST.removesuffix('</table>')}</body></html>",
    ],
)
def test_a_list_is_found_whatever_surrounds_it(page):
    assert lines(sheets(page)[0])[-2:] == [HEADINGS, ["C1", "2", "1", "5", "20"]]


def test_a_list_within_a_record_is_also_its_note():
    details = "<table><tr><td>cable<td>1<td>jacket<td>cut</table>"
    [sheet] = sheets(f"<table><tr><td>C1<td>2<td>1<td>{details}<tr><td>C2</table>")
    assert lines(sheet) == [["C1", "2", "1"], ["C2"], ["cable", "1", "jacket", "cut"]]
    assert sheet.marks == {1: {4: [Mark("note", "cable 1 jacket cut")]}}


def test_a_table_in_a_remark_leaves_a_csv_a_csv():
    assert sheets(as_csv([[*HEADINGS, "Remarks"], ["C1", 2, 1, 5, 20, LIST]]))[0].separator == ","


def test_what_excel_adds_to_its_pages_is_understood():
    [sheet] = sheets(
        """<meta name=Generator content="Microsoft Excel 15"><style>@page {mso-header-data:"&CIn metres\\000A";}</style>
        <table><tr><td>Voltage Le<span style='display:none'>vel</span><td>No<![if !supportAnnotations]>
        <span class=msocomspan1><a class=msocomanch href="#_msocom_1">[1]</a></span><![endif]></table>
        <div id="_com_1" class=msocomtxt><div><a class=msocomhide>[1]</a><font>jacket cut</font></div></div>"""
    )
    assert (lines(sheet), sheet.marks) == ([["Voltage Level", "No"]], {1: {2: [Mark("note", "jacket cut")]}})
    assert sheet.loose_text == "In metres"


@pytest.mark.parametrize("encoding", ["quoted-printable", "base64"])
def test_an_archive_gives_a_sheet_for_each_page(encoding):
    listed = '<x:Name>Unit {0}</x:Name><x:WorksheetSource HRef="list_files/sheet00{0}.htm"/>'
    data = as_mhtml(
        ("list.htm", f"{listed.format(1)}{listed.format(2)}<frameset></frameset>"),
        ("stylesheet.css", ".xl65 {text-decoration: line-through}"),
        ("tabstrip.htm", "<table><tr><td>Unit 1<td>Unit 2</table>"),
        ("sheet001.htm", LIST),
        ("sheet002.htm", '<table><tr><td class="xl65">é</table>'),
        encoding=encoding,
    )
    one, two = sheets(data)
    assert (one.name, lines(one)[0]) == ("Unit 1", HEADINGS)
    assert (two.name, lines(two), two.marks) == ("Unit 2", [["é"]], {1: {1: [STRUCK]}})
