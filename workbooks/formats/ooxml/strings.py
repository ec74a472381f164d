"""The text of an xlsx, plain or rich."""

import codecs
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring

from .. import limits
from ..cells import Run
from ..package import Package, children, descendants, local
from .styles import Palette

Text = str | list[Run] | None

# Either plain text, or anything else for the XML parser.
_STRING = re.compile(
    r'<si>(?:<t(?: xml:space="preserve")?>((?:[^<&\r]++|&(?:amp|lt|gt|quot|apos);)*+)</t>|(.*?))</si>', re.DOTALL
)
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'", "&amp;": "&"}  # the ampersand last


class NeedsParser(Exception):
    """The XML is not spelled as the quick scan expects."""


def pieces(package: Package, part: str, end: str) -> Iterator[str]:
    """The part's text, in large pieces that are cut where `end` stands."""
    decoder, pending = codecs.getincrementaldecoder("utf-8")(), ""
    for chunk in package.xml_chunks(part):
        try:
            complete, found, pending = (pending + decoder.decode(chunk)).rpartition(end)
        except UnicodeDecodeError:
            raise NeedsParser from None
        if len(pending) > 8 * limits.MB:
            raise NeedsParser
        if found:
            yield complete + found
    yield pending


def unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    # Escapes can spell half of a surrogate pair, which no output could encode.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def rich_text(element: Element, palette: Palette) -> str | list[Run]:
    """Without its phonetic guide."""
    if len(element) == 1 and local(element[0].tag) == "t":
        return unescaped(element[0].text or "")
    runs = []
    for child in element:
        if local(child.tag) in ("t", "r"):
            font = children(child).get("rPr")
            text = "".join(piece.text or "" for piece in descendants(child, "t"))
            runs.append(Run(unescaped(text), None if font is None else palette.font(font)))
    return runs


def shared_strings(package: Package, workbook: str, palette: Palette) -> list[Text]:
    part = package.related(workbook, "sharedStrings") or "xl/sharedStrings.xml"
    if part not in package:
        return []
    try:
        return _scan(package, part, palette)
    except (NeedsParser, ParseError):
        return _parse(package, part, palette)


def _scan(package: Package, part: str, palette: Palette) -> list[Text]:
    strings: list[Text] = []
    text = ""
    for text in pieces(package, part, "</si>"):
        found = _STRING.findall(text)
        declared = re.match(r"\W*xml[^>]*encoding=.(?!(?i:utf-8))", text)
        if declared or len(found) != text.count("<si") or "<!" in text or ":si" in text:
            raise NeedsParser
        if "&" in text or "_x" in text:
            found = [(unescaped(_without_entities(plain)), other) for plain, other in found]
        strings += [rich_text(fromstring(f"<si>{other}</si>"), palette) if other else plain for plain, other in found]
    if not text.rstrip().endswith("</sst>"):
        raise NeedsParser
    return strings


def _without_entities(text: str) -> str:
    if "&" in text:
        for entity, character in _ENTITIES.items():
            text = text.replace(entity, character)
    return text


def _parse(package: Package, part: str, palette: Palette) -> list[Text]:
    strings: list[Text] = []
    for tag, element in package.elements(part):
        if tag == "si":
            strings.append(rich_text(element, palette))
            element.clear()
    return strings
