"""Gathers a file's unread things, each once, with all its places."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...engine.deciding.doubts import Doubt
from ...engine.facts.unread import REMARK, Spot, Unread, plain_text
from ..forms.wording import is_own_wording
from ..reading.records import Records

_WORD = re.compile(r"[A-Za-z0-9]+(?:[-‐-―_./][A-Za-z0-9]+)*")
_MOST_NAMES = 200


class Read(NamedTuple):
    """One kind's reading of a file."""

    records: Records
    doubts: Iterable[Doubt] = ()  # all that its word lists raised


def names_in(text: str) -> tuple[str, ...]:
    """The words that could be ids, in text of any language. A short number is more likely a measure."""
    words = _WORD.findall(text)
    words += [part for word in words if "/" in word for part in word.split("/")]
    likely = (word for word in words if re.search(r"\d", word) and (len(word) > 2 or not word.isdecimal()))
    return tuple(dict.fromkeys(likely))[:_MOST_NAMES]


class Account:
    def __init__(self, read: Mapping[str, Read]) -> None:
        self._unread: dict[tuple[object, ...], Unread] = {}
        self._suspected: dict[str | None, set[str]] = defaultdict(set)
        for each in read.values():
            for doubt in each.doubts:
                self._suspected[doubt.sheet].add(doubt.cell or "")

    @property
    def unread(self) -> list[Unread]:
        return list(self._unread.values())

    def suspected_on(self, sheet: str | None) -> set[str]:
        """The cells that raised a doubt."""
        return self._suspected[sheet]

    def add(self, unread: Unread) -> None:
        same = unread.kind, plain_text(unread.text), unread.content, unread.only_if_named
        if same in self._unread:
            self._unread[same].spots += unread.spots
        else:
            self._unread[same] = unread

    def add_remark(self, text: str, spot: Spot, heading: str = "", only_if_named: bool = False) -> None:
        """Outside a row, the wording of our own forms needs no question."""
        if text.strip() and (spot.kind or not is_own_wording(text)):
            spots = [
                spot._replace(
                    names=(*spot.names, *names_in(text)), shown=f"under {heading}" if heading and spot.kind else ""
                )
            ]
            self.add(Unread(REMARK, text.strip(), heading=heading, spots=spots, only_if_named=only_if_named))
