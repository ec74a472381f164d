"""The notes and threaded comments of a sheet."""

from collections import defaultdict
from collections.abc import Iterator
from struct import unpack_from

from ..overlays import add_note
from ..package import Package, children, descendants, local
from ..sheet import Merge, Sheet
from .records import records, string
from .strings import unescaped

_COMMENT, _COMMENT_TEXT, _END_COMMENTS = 635, 637, 629

Note = tuple[tuple[int, int], str]


def read_comments(package: Package, notes: list[str], threads: list[str], sheet: Sheet) -> None:
    threaded = defaultdict(list)
    for part in threads:
        for cell, text in _from_xml(package, part):
            threaded[cell].append(text)
            add_note(sheet, *cell, text)
    for part in notes:
        for cell, text in _from_binary(package.read(part)) if part.endswith(".bin") else _from_xml(package, part):
            # Excel repeats each thread as a note, for its older versions.
            if cell not in threaded or not all(set(each.split()) <= set(text.split()) for each in threaded[cell]):
                add_note(sheet, *cell, text)


def _from_xml(package: Package, part: str) -> Iterator[Note]:
    for tag, element in package.elements(part):
        if tag in ("comment", "threadedComment") and (body := children(element).get("text")) is not None:
            runs = (piece for run in body if local(run.tag) in ("t", "r") for piece in descendants(run, "t"))
            text = "".join(piece.text or "" for piece in runs) or body.text or ""
            area = Merge.parse(element.attrib["ref"])
            yield (area.top, area.left), unescaped(text)
            element.clear()


def _from_binary(data: bytes) -> Iterator[Note]:
    row = column = kind = 0
    for kind, body in records(data):
        if kind == _COMMENT:
            row, column = unpack_from("<4xI4xI", body)
        elif kind == _COMMENT_TEXT:
            yield (row + 1, column + 1), string(body, 1)[0]
    if kind != _END_COMMENTS:
        raise ValueError("its comments end early")
