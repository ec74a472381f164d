"""The marked-up copy opens without repair, and is told from a mended one by its content."""

import io
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.worksheet.table import Table

from support import dispositions
from writers import HEADINGS, as_csv, as_html, as_xlsx, rewritten

ROWS = [[*HEADINGS, "Note"], ["C1", 2, 1, 10, "TBD", "x"]]
COPY = Path("pullby-results/a.annotated.xlsx")


def rich(sheet):
    bold = InlineFont(b=True)
    sheet["F2"] = CellRichText(TextBlock(bold, "one"), " ", TextBlock(bold, "two"))


def query(sheet):
    sheet.add_table(Table(displayName="Query", ref="A1:F2", tableType="queryTable", connectionId=1))


def template(sheet):
    sheet.parent.template = True


@pytest.mark.parametrize(
    "data",
    [
        *(as_xlsx(ROWS, edit=each) for each in (rich, query, template)),
        as_csv([ROWS[0], ["C\uffff", 2, 1, 10, "\uffff", "\ufffe"]]),
    ],
    ids=["rich text", "query table", "template", "U+FFFF"],
)
def test_the_copy_has_nothing_that_excel_would_repair(pullby, data):
    Path("a").write_bytes(data)
    assert pullby("check", "a", "--annotate").exit_code == 1
    with zipfile.ZipFile(COPY) as package:
        for name in package.namelist():
            ElementTree.fromstring(package.read(name))
            assert not re.search(rb"<t>\s|queryTable|connectionId|template\.main", package.read(name)), name


def test_a_copy_mended_by_any_program_is_checked_and_kept(pullby):
    Path("a").write_bytes(as_csv(ROWS))
    pullby("check", "a", "--annotate")

    def checked():
        return [
            Path(each["file"]).name for each in pullby("check", ".", "--out", "else", "--format", "json").data["files"]
        ]

    assert checked() == ["a"]
    mended = io.BytesIO(rewritten(COPY.read_bytes(), lambda text: text.replace(">TBD<", ">20<")))
    with zipfile.ZipFile(mended, "a") as package:
        package.comment = b"pullby marked-up copy"
    COPY.write_bytes(mended.getvalue())
    pullby("check", "a", "--annotate")
    assert (COPY.read_bytes(), checked()) == (mended.getvalue(), ["a", COPY.name])


def test_a_tick_that_the_copy_cannot_show_outlasts_the_mending_of_another_cell(pullby, check):
    Path("a").write_bytes(
        as_html([[*HEADINGS, "Pullby Damage"], ROWS[1]]).replace(b">x<", b'><input type="checkbox" checked><')
    )
    pullby("check", "a", "--annotate")
    book = openpyxl.load_workbook(COPY)
    book.active["E2"] = 20
    book.save("b.xlsx")
    assert dispositions(check(Path("b.xlsx").read_bytes())) == ["hold"]
