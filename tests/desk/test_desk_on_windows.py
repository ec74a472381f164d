"""The desk in a folder that SharePoint keeps, and with the uploads that Windows allows. Both are imitated."""

import io
import zipfile

import pytest

from at_the_desk import contents, remarked, words
from pullby.desk import app
from pullby.workbooks.reading.copies import is_untouched_copy
from writers import rewritten, zipped


def as_sharepoint_leaves_it(path):
    with zipfile.ZipFile(path) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    added = {
        "[Content_Types].xml": (
            b"</Types>",
            b'<Override PartName="/customXml/item1.xml" ContentType="application/xml"/>',
        ),
        "xl/_rels/workbook.xml.rels": (
            b"</Relationships>",
            b'<Relationship Id="rId99" Type="customXml" Target="../customXml/item1.xml"/>',
        ),
    }
    for name, (end, entry) in added.items():
        parts[name] = parts[name].replace(end, entry + end)
    path.write_bytes(zipped(parts | {"customXml/item1.xml": b"<properties/>", "[trash]/0000.dat": b"\xff" * 8}))


def test_the_answers_file_stays_ours_when_parts_are_added(desk):
    desk = desk(remarked("Dusty", "Ladder"))
    desk.answer("Dusty", "damage")
    [path] = desk.folder.rglob("*.xlsx")
    as_sharepoint_leaves_it(path)
    assert desk.standings == {"C-1": "replace", "C-2": "accept"}
    desk.answer("Ladder")
    assert list(desk.folder.rglob("*.xlsx")) == [path]
    as_sharepoint_leaves_it(path)
    desk.refresh()
    desk.undo("Dusty")
    assert desk.standings == {"C-1": "accept", "C-2": "accept"}


def test_an_answers_file_whose_cells_were_edited_is_not_ours(desk):
    desk = desk(remarked("Dusty"))
    desk.answer("Dusty", "damage", reason="Seen from the ladder")
    [path] = desk.folder.rglob("*.xlsx")
    assert is_untouched_copy(path)
    path.write_bytes(rewritten(path.read_bytes(), lambda text: text.replace("the ladder", "the floor")))
    desk.refresh()
    before = contents(desk.folder)
    assert "not taken back" in words(desk.undo("Dusty"))
    assert (contents(desk.folder), desk.standings) == (before, {"C-1": "replace"})


@pytest.mark.parametrize(
    ("name", "is_added"),
    [
        ("CONIN$", False),
        ("conout$.csv", False),
        ("COM¹", False),
        ("lpt³ .csv", False),
        ("conduits.csv", True),
        ("COM10.csv", True),
    ],
)
def test_an_upload_may_not_have_the_name_of_a_device(desk, name, is_added):
    desk = desk(remarked("Ladder"))
    is_refused = "that name cannot be used" in words(desk.upload(name, b"x"))
    assert (name in contents(desk.folder), is_refused) == (is_added, not is_added)


def uploads(count):
    return [(io.BytesIO(b"x"), f"{number}.csv") for number in range(count)]


def test_over_a_thousand_uploads_arrive(desk):
    desk = desk(remarked("Ladder"))
    desk.post("files", files=uploads(1_001))
    assert len(contents(desk.folder)) == 1_002


def test_too_many_uploads_are_blamed_on_their_number(desk, monkeypatch):
    monkeypatch.setattr(app, "MOST_UPLOADED_FILES", 3)
    desk = desk(remarked("Ladder"))
    assert "The desk takes 5,000 files" in words(desk.post("files", files=uploads(5)))
    assert list(contents(desk.folder)) == ["list.csv"]
