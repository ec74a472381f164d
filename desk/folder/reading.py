"""Reads the files that have changed, and keeps what the others gave."""

from collections.abc import Callable
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

from ...engine.findings import Finding, Refusal
from ...engine.register.sources import Source
from ...plant.job import Job
from ...plant.joining import Inputs, KeptSources, left_out
from ...workbooks.drafting.survey import SeenColumn, tables_in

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
        at_a_time = len(fresh) // _MOST_STEPS + 1
        for start in range(0, len(fresh), at_a_time):
            tell(Progress(f"Reading {fresh[start]}", start, len(fresh)))
            for source in self._sources.read(fresh[start : start + at_a_time], inputs):
                self._tables[source.file] = _tables(source, inputs.loaded[source.file], inputs.job)
        return [*left_out(inputs.filing), *self._sources.by_name.values()]

    @property
    def tables(self) -> list[list[SeenColumn]]:
        return list(chain.from_iterable(self._tables[name] for name in sorted(self._tables)))


def holds_only_answers(source: Source) -> bool:
    return source.has_answers and not source.has_rows


def _tables(source: Source, data: bytes | Finding, job: Job) -> list[list[SeenColumn]]:
    if isinstance(data, bytes) and not holds_only_answers(source):
        with suppress(Refusal):  # the source has the refusal too
            return list(tables_in(source.filed_as, data, job.profile, job.sheet))
    return []
