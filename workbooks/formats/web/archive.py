"""Reads MHTML: web pages and their style sheets in one MIME message. Excel saves a page for each sheet."""

import html
import posixpath
import re
from collections.abc import Callable
from contextlib import suppress
from email import message_from_bytes
from email.message import Message

from ....engine.findings import Refusal
from ....rules.encoding import decode, looks_garbled
from ..sheet import Sheet
from . import tables
from .page import as_declared

_HEADERS = re.compile(
    r"(?:[\w-]+:.*\n(?:[ \t].*\n)*+)*?(?:MIME-Version:|Content-Type: *multipart/related)", re.IGNORECASE
)
_LISTED = re.compile(r"<x:Name>([^<]*)</x:Name>\s*<x:WorksheetSource\s+HRef=\"([^\"]*)\"", re.IGNORECASE)
_ONLY_SHEET = re.compile(r"<x:ExcelWorksheet>\s*<x:Name>([^<]*)", re.IGNORECASE)
_HIDDEN = re.compile(r"<x:Visible>\s*Sheet(Very)?Hidden", re.IGNORECASE)
_TABS = "tabstrip.htm"  # Excel's row of sheet names


def is_archive(text: str) -> bool:
    return bool(_HEADERS.match(text[:10_000].lstrip()))


def read(data: bytes, is_heading: Callable[[str], bool]) -> list[Sheet]:
    parts = list(message_from_bytes(data.lstrip()).walk())
    css = "".join(_text(part)[0] for part in parts if part.get_content_type() == "text/css")
    pages = [(_file_name(part), *_text(part)) for part in parts if part.get_content_type() == "text/html"]
    # Decoding a part adds to its defects.
    if any(
        "Boundary" in type(each).__name__ or "Base64" in type(each).__name__ for part in parts for each in part.defects
    ):
        raise ValueError("its web archive is incomplete")
    names = {posixpath.basename(file): name for _, text, _ in pages for name, file in _LISTED.findall(text)}
    if missing := names.keys() - {file for file, _, _ in pages}:
        raise ValueError(f"its sheet '{names[min(missing)]}' is missing")
    sheets, around = [], []
    for file, text, assumed in pages:
        if file == _TABS or "<frameset" in text.lower():
            continue
        sheet = tables.read(text, is_heading, css)
        named = _ONLY_SHEET.search(text)
        sheet.name = html.unescape(names.get(file) or (named[1] if named else "")) or None
        sheet.hidden = bool(_HIDDEN.search(text))
        sheet.encoding_assumed, sheet.garbled = assumed, assumed and looks_garbled(text)
        if sheet.rows or sheet.name:
            sheets.append(sheet)
        else:
            around.append(sheet.loose_text)
    if not sheets:
        raise Refusal("file-format", what="a web archive with no table")
    for number, sheet in enumerate(sheets, 1):
        sheet.loose_text = "\n".join(filter(None, [*around, sheet.loose_text]))
        if len(sheets) > 1:
            sheet.name = sheet.name or f"Page {number}"
    return sheets


def _file_name(part: Message) -> str:
    return posixpath.basename(str(part.get("Content-Location", "")).strip().replace("\\", "/"))


def _text(part: Message) -> tuple[str, bool]:
    """And whether its code page had to be assumed."""
    data = part.get_payload(decode=True)
    data = data if isinstance(data, bytes) else b""
    if charset := part.get_content_charset():
        with suppress(LookupError, UnicodeError):
            return data.decode(charset), False
    return as_declared(data, *decode(data))
