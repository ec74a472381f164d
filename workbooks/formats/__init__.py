"""Tells a file's format by its content, and reads it into sheets."""

import re
from codecs import BOM_UTF8
from collections.abc import Callable
from functools import lru_cache
from zipfile import BadZipFile

from ...engine.findings import Refusal
from ...rules.encoding import decode, looks_garbled
from . import delimited, fixed_width, limits, ods, xls, xml_2003
from .ooxml import xlsb, xlsx
from .package import Package, text_events
from .sheet import Sheet
from .web import archive, page, tables

_OLE = b"\xd0\xcf\x11\xe0"
_BARE_XLS = (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00", b"\x09\x08")
_OTHER_FILES = {b"%PDF": "a PDF", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture", b"{\\rtf": "a document"}
_MARKUP = re.compile(
    r"\s*<(?:[!?]|(?:html|table|head|body|meta|div|style|h\d|p|title|link|(?:\w+:)?Workbook|office:document)\b)",
    re.IGNORECASE,
)
_WEB_TABLE = re.compile(r"<table[\s>]", re.IGNORECASE)
_WEB_CELL = re.compile(r"<t[dh][\s>]", re.IGNORECASE)
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')
_ROOT = re.compile(r"<(?:\w+:)?(\w+)")


def read_sheets(data: bytes, is_heading: Callable[[str], bool]) -> list[Sheet]:
    try:
        if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            sheets = _from_package(Package(data))
        elif data.startswith((_OLE, *_BARE_XLS)):
            sheets = xls.read(data)
        else:
            # Each way to split the text asks about the same words.
            sheets = _from_text(data, lru_cache(maxsize=100_000)(is_heading))
    except Refusal:
        raise
    except MemoryError:
        raise limits.too_large("it does not fit in this machine's memory") from None
    except BadZipFile:
        raise Refusal("file-damaged", cause="its zip package is incomplete") from None
    except Exception as error:
        # A damaged file can break a parser in any way at all.
        cause = str(error) if type(error) is ValueError else f"its contents do not parse ({error})"
        raise Refusal("file-damaged", cause=cause) from None
    if not any(sheet.rows for sheet in sheets):
        raise Refusal("file-empty")
    return sheets


def _from_package(package: Package) -> list[Sheet]:
    if package.encrypted or ods.is_protected(package):
        raise Refusal("file-protected")
    if "content.xml" in package:
        return ods.read_package(package)
    workbook = package.related("", "officeDocument") if "_rels/.rels" in package else None
    if not workbook or workbook.startswith(("word/", "ppt/")):
        raise Refusal("file-format", what="a zip archive or document with no workbook in it")
    return xlsb.read(package, workbook) if workbook.endswith(".bin") else xlsx.read(package, workbook)


def _from_text(data: bytes, is_heading: Callable[[str], bool]) -> list[Sheet]:
    for signature, what in _OTHER_FILES.items():
        if data.startswith(signature):
            raise Refusal("file-format", what=what)
    text, assumed = decode(data)
    if data and (data.endswith(b"\0\0\0\0") or not text.strip("\0")):
        raise ValueError("it ends in zero bytes, as an unfinished copy does")
    # XML with a lone zero is an export with a control character. More in a row are damage.
    if "\0" in text and ("\0\0" in text or _root(text) != "Workbook"):
        raise Refusal("file-format", what="neither a workbook nor text")
    text = text.lstrip("\ufeff")
    if _JSON.match(text):
        raise Refusal("file-format", what="JSON")
    if archive.is_archive(text):
        return archive.read(text.encode() if b"\0" in data[:400] else data.removeprefix(BOM_UTF8), is_heading)
    if _is_markup(text, is_heading):
        text, assumed = page.as_declared(data, text, assumed)
        sheets = _from_markup(text, is_heading)
    else:
        text = text.rstrip("\x1a")
        delimited.check_size(text)
        fit = delimited.best_fit(text, is_heading)
        sheets = fixed_width.read(text, is_heading, fit) or delimited.read(text, fit[0])
    for sheet in sheets:
        sheet.encoding_assumed = assumed
        sheet.garbled = assumed and looks_garbled(text)
    return sheets


def _is_markup(text: str, is_heading: Callable[[str], bool]) -> bool:
    if _MARKUP.match(text):
        return True
    # A web table may follow anything, except the headings of a list: then it is only a remark in that list.
    table = _WEB_TABLE.search(text)
    if not table or not _WEB_CELL.search(text, table.end()):
        return False
    if text.lstrip().startswith("<"):
        return True
    before = text[: min(table.start(), 100_000)]
    fit = delimited.best_fit(before, is_heading)
    return fit[1] < 3 and not fixed_width.read(before, is_heading, fit)


def _root(text: str) -> str | None:
    """The name of the first element."""
    found = _ROOT.search(re.sub(r"<!--.*?-->", "", text[:20_000], flags=re.DOTALL))
    return found[1] if found and _MARKUP.match(text.lstrip("\ufeff")) else None


def _from_markup(text: str, is_heading: Callable[[str], bool]) -> list[Sheet]:
    root = _root(text)
    if root == "Workbook":
        return xml_2003.read(text)
    if root == "document" and "opendocument" in text[:20_000]:
        return ods.read(text_events(text, "start", "end"))
    sheet = tables.read(text, is_heading) if _WEB_TABLE.search(text) else None
    if not (sheet and sheet.rows) and (folder := page.folder_of_frames(text)):
        raise Refusal("file-is-frame", folder=folder)
    if not sheet:
        raise Refusal("file-format", what="XML, or a web page with no table")
    return [sheet]
