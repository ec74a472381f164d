"""The zip package around xlsx, xlsb and ods, read as a stream within the limits."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, Literal
from urllib.parse import unquote
from xml.etree.ElementTree import Element, XMLPullParser, fromstring

from . import limits

Event = tuple[str, str, Element]
_ENTITIES = "it declares XML entities, which no workbook does"
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")  # in XML
_REFERENCE = re.compile(r"&#(?:x0*([0-9A-Fa-f]{1,4})|0*(\d{1,5}));")


@lru_cache(maxsize=1024)
def local(name: str) -> str:
    """A tag or attribute without its namespace, which differs in Strict Open XML."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.attrib.items()}


def children(element: Element) -> dict[str, Element]:
    return {local(child.tag): child for child in element}


def descendants(element: Element, *tags: str) -> Iterator[Element]:
    return (each for each in element.iter() if local(each.tag) in tags)


def xml_events(chunks: Iterable[str | bytes], *wanted: Literal["start", "end"]) -> Iterator[Event]:
    parser: Any = XMLPullParser(wanted)
    for chunk in chunks:
        parser.feed(chunk)
        for event, element in parser.read_events():
            yield event, local(element.tag), element
    parser.close()
    for event, element in parser.read_events():
        yield event, local(element.tag), element


def text_events(text: str, *wanted: Literal["start", "end"]) -> Iterator[Event]:
    """For XML that stands in no package."""
    if "<!ENTITY" in text:
        raise ValueError(_ENTITIES)
    text = _without_control_characters(text).lstrip("\ufeff \t\r\n")
    return xml_events((text[start : start + limits.MB] for start in range(0, len(text), limits.MB)), *wanted)


def _without_control_characters(text: str) -> str:
    """Exporters pass on whatever was pasted into their database. Each becomes a space, so that no digits are joined."""

    def allowed(reference: re.Match[str]) -> str:
        code = int(reference[1], 16) if reference[1] else int(reference[2])
        return " " if _FORBIDDEN.match(chr(code)) else reference[0]

    return _REFERENCE.sub(allowed, _FORBIDDEN.sub(" ", text))


class Package:
    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        parts = self._zip.infolist()
        self._parts = {part.filename.replace("\\", "/").lstrip("/").lower(): part for part in parts}
        self.encrypted = any(part.flag_bits & 1 for part in parts)
        if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES:
            raise limits.too_large(f"it unpacks to more than {limits.UNPACKED_BYTES // limits.MB:,} MB")
        for part in parts:
            if part.file_size > max(limits.PACKING_RATIO_FROM, part.compress_size * limits.PACKING_RATIO):
                raise limits.too_large(f"it unpacks to more than {limits.PACKING_RATIO} times its size")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def _part(self, name: str) -> zipfile.ZipInfo:
        if name not in self:
            raise ValueError(f"its part {name} is missing")
        return self._parts[name.lower()]

    def read(self, name: str) -> bytes:
        return self._zip.read(self._part(name))

    def xml_chunks(self, name: str) -> Iterator[bytes]:
        with self._zip.open(self._part(name)) as stream:
            while chunk := stream.read(limits.MB):
                if len(chunk) == limits.MB and b"<" not in chunk:
                    raise limits.long_cell()
                if b"<!ENTITY" in chunk:
                    raise ValueError(_ENTITIES)
                yield chunk

    def events(self, name: str, *wanted: Literal["start", "end"]) -> Iterator[Event]:
        return xml_events(self.xml_chunks(name), *wanted)

    def root(self, name: str) -> Element:
        return fromstring(b"".join(self.xml_chunks(name)))

    def elements(self, name: str) -> Iterator[tuple[str, Element]]:
        """Each element as it closes."""
        return ((tag, element) for _, tag, element in self.events(name, "end"))

    def has_relationships(self, name: str) -> bool:
        return _relationships_part(name) in self

    def relationships(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and the part name of each part that `name` refers to, by id."""
        folder = posixpath.dirname(name)
        found = {}
        for tag, element in self.elements(_relationships_part(name)):
            if tag == "Relationship":
                target = posixpath.join("/", folder, unquote(element.attrib["Target"]).replace("\\", "/"))
                kind = element.attrib["Type"].rpartition("/")[2]
                found[element.attrib["Id"]] = kind, posixpath.normpath(target).lstrip("/")
        return found

    def related(self, name: str, kind: str) -> str | None:
        return next((part for found, part in self.relationships(name).values() if found == kind), None)


def _relationships_part(name: str) -> str:
    folder, file = posixpath.split(name)
    return posixpath.join(folder, "_rels", f"{file}.rels")


def zipped(parts: dict[str, bytes]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as package:
        for name, part in parts.items():
            package.writestr(name, part)
    return output.getvalue()


def unzipped(data: bytes) -> dict[str, bytes]:
    """The parts of a workbook that pullby has just made."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return {name: package.read(name) for name in package.namelist()}
