"""Reads the files that have changed, and keeps what the others gave."""

from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

from ...engine.register.sources import Source
from ...plant.joining import Inputs, KeptSources, left_out
from ...workbooks.drafting.survey import SeenColumn, tables_on
from ...workbooks.formats.sheet import Sheet

_MOST_STEPS = 20  # many small files are read much quicker together


class Progress(NamedTuple):
    doing: str
    done: int = 0
    total: int = 0


class Reader:
    def __init__(self) -> None:
        self._sources = KeptSources()
        self._tables: dict[str, list[list[SeenColumn]]] = {}  # by file, for the meanings

    def read(self, inputs: Inputs, tell: Callable[[Progress], None]) -> list[Source]:
        fresh = self._sources.keep_unchanged(inputs.loaded, inputs.job)
        self._tables = {name: self._tables[name] for name in self._sources.by_name if name in self._tables}

        def survey(source: Source, sheets: list[Sheet]) -> None:
            self._tables[source.file] = list(tables_on(source.filed_as, sheets, inputs.job.profile))

        at_a_time = len(fresh) // _MOST_STEPS + 1
        for start in range(0, len(fresh), at_a_time):
            tell(Progress(f"Reading {fresh[start]}", start, len(fresh)))
            for source in self._sources.read(fresh[start : start + at_a_time], inputs, survey):
                if holds_only_answers(source):
                    del self._tables[source.file]
        return [*left_out(inputs.filing), *self._sources.by_name.values()]

    @property
    def tables(self) -> list[list[SeenColumn]]:
        return list(chain.from_iterable(self._tables[name] for name in sorted(self._tables)))


def holds_only_answers(source: Source) -> bool:
    return source.has_answers and not source.has_rows
