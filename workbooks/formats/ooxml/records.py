"""The records that the parts of an xlsb are made of."""

from collections.abc import Iterator
from struct import unpack_from

_NO_STRING = 0xFFFFFFFF


def records(data: bytes) -> Iterator[tuple[int, bytes]]:
    offset = 0
    while offset < len(data):
        kind, offset = _varint(data, offset)
        size, offset = _varint(data, offset)
        if offset + size > len(data):
            raise ValueError("a record ends early")
        yield kind, data[offset : offset + size]
        offset += size


def _varint(data: bytes, offset: int) -> tuple[int, int]:
    value = 0
    for place in range(4):
        byte = data[offset + place]
        value |= (byte & 0x7F) << 7 * place
        if byte < 0x80:
            break
    return value, offset + place + 1


def string(body: bytes, offset: int) -> tuple[str, int]:
    """The text, and where it ends."""
    (length,) = unpack_from("<I", body, offset)
    end = offset + 4 + (0 if length == _NO_STRING else 2 * length)
    return body[offset + 4 : end].decode("utf-16-le", "replace"), end
