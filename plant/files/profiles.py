"""Tells a site profile from a plant's other files by its content, whatever its name and format."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from ...engine.findings import Refusal
from ...reports.writers.paths import Signature, signature
from ...rules.errors import UserError
from ...workbooks.formats import limits, read_sheets
from ...workbooks.formats.sheet import Sheet
from ...workbooks.forms.profile import heading_row
from ...workbooks.forms.profile_wording import has_only_our_wording
from ...workbooks.reading.profile import key
from .inputs import load_input

_HEADINGS = ("heading", "value", "means")
_LONGEST_HEADING_BYTES = 32


def is_profile(data: bytes) -> bool:
    return _may_be_profile(data) and any(map(heading_row, _sheets(data)))


def is_only_a_profile(data: bytes) -> bool:
    """If its workbook holds anything else, such as a list, that must be read too."""
    return all(heading_row(sheet) or has_only_our_wording(sheet) for sheet in _sheets(data))


def the_only_profile(names: Sequence[str]) -> str | None:
    if len(names) > 1:
        raise UserError(
            f"{' and '.join(sorted(names))}: each is a profile, and a plant has one. Move the others to a subfolder "
            "named 'superseded', or choose one with --profile."
        )
    return names[0] if names else None


def holds_profile(path: Path) -> bool | None:
    """None if the file cannot be opened now."""
    now = signature(path)
    try:
        return _holds_profile(path.absolute(), now) if now else None
    except Refusal:
        return None


@lru_cache(maxsize=50_000)
def _holds_profile(path: Path, _signature: Signature) -> bool:
    """A watcher asks every few seconds, so the answer is kept until the file changes."""
    return is_profile(load_input(path))


def _sheets(data: bytes) -> list[Sheet]:
    try:
        return read_sheets(data, lambda text: key(text) in _HEADINGS)
    except Refusal:
        return []  # it is refused again, with its cause, where it is read


def _may_be_profile(data: bytes) -> bool:
    """A search of the bytes for the three headings, which spares a large export from being parsed twice."""
    lacking = {each.encode() for each in _HEADINGS}
    carried = b""
    try:
        for piece in _pieces(data):
            text = carried + piece.replace(b"\0", b"").lower()  # UTF-16 has a zero after each letter
            lacking = {word for word in lacking if word not in text}
            if not lacking:
                return True
            carried = text[-_LONGEST_HEADING_BYTES:]
    except Exception:
        return False  # a damaged zip can fail in any way, and is then read and refused like any input
    return False


def _pieces(data: bytes) -> Iterator[bytes]:
    if not data.startswith(b"PK\x03\x04"):
        yield from (data[start : start + limits.MB] for start in range(0, len(data), limits.MB))
        return
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        parts = package.infolist()
        if sum(each.file_size for each in parts) > limits.UNPACKED_BYTES:
            return
        for part in parts:
            with package.open(part) as stream:
                while piece := stream.read(limits.MB):
                    yield piece
