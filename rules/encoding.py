"""Text as Excel and Windows save it."""

import codecs
import csv
import io
import re
from collections.abc import Iterable
from contextlib import suppress

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def decode(data: bytes) -> tuple[str, bool]:
    """The text, and whether its code page had to be assumed. Raises UnicodeError on a false byte-order mark."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding), False
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 10:
            return data.decode(encoding), False
    try:
        return data.decode("utf-8"), False
    except UnicodeDecodeError:
        # A line pasted into a UTF-8 file must not spoil the other lines.
        return "".join(map(_decode_line, data.splitlines(keepends=True))), True


def _decode_line(line: bytes) -> str:
    for encoding in ("utf-8", "cp1252"):
        with suppress(UnicodeDecodeError):
            return line.decode(encoding)
    return line.decode("latin-1")


def looks_garbled(text: str) -> bool:
    """Cyrillic or East Asian text read as Windows-1252 gives runs of accented letters that no Western word has."""
    return bool(re.search("[\x80-\x9f]|[\xa1-\u2122]{3}|[ÂÃ][\xa0-\xbf]", text))


def as_csv(rows: Iterable[Iterable[object]], line_end: str = "\r\n") -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator=line_end).writerows(rows)
    return text.getvalue()
