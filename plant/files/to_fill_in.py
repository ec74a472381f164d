"""A workbook that pullby writes for people to fill in. One that has been typed in is never written over."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from ...engine.register.model import Register
from ...reports.seal import sha256
from ...reports.writers.book import Book, packed
from ...reports.writers.files import making, write_files
from ...reports.writers.paths import long_path
from ...workbooks.reading.copies import is_untouched_copy, stamped


def stamped_bytes(book: Book) -> bytes:
    """The workbook with a hash of its own content, which shows later whether it has been typed in."""
    whole = {name: part if isinstance(part, bytes) else b"".join(part) for name, part in book.parts().items()}
    return packed(stamped(whole))


class ToFillIn:
    def __init__(self, out: Path, name: str) -> None:
        self._out, self._name = out, name
        present = sorted(path for path in long_path(out).glob(name.replace(".xlsx", "*.xlsx")) if path.is_file())
        self._untouched = {each.name for each in present if is_untouched_copy(each)}
        self._typed_in = [out / each.name for each in present if each.name not in self._untouched]

    def save(self, make: Callable[[], bytes]) -> Path:
        free = (name for name in self._names() if name in self._untouched or not long_path(self._out / name).exists())
        path = self._out / next(free)
        with making(path):
            content = make()
        write_files({path: content})
        self._untouched.discard(path.name)
        self.withdraw()
        return path

    def withdraw(self) -> None:
        """Removes those that nobody has typed in, as they are out of date."""
        for name in self._untouched:
            with suppress(OSError):
                long_path(self._out / name).unlink()

    def advice(self, register: Register) -> list[str]:
        return [
            f"{each} has been typed in, and is kept. It counts only once you move it into the plant's folder."
            for each in self._typed_in
            if not _was_read(each, register)
        ]

    def _names(self) -> Iterator[str]:
        yield self._name
        yield from (self._name.replace(".xlsx", f"-{number}.xlsx") for number in count(2))


def _was_read(path: Path, register: Register) -> bool:
    """It lies in the plant's folder, or a copy of it does."""
    try:
        return sha256(long_path(path).read_bytes()) in {each.sha256 for each in register.sources}
    except OSError:
        return False
