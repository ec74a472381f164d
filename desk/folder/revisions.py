"""Finds files that look like revisions of one another, and moves the one that a person says is replaced."""

import hashlib
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from ...engine.findings import Refusal
from ...plant.files.inputs import SUPERSEDED
from ...reports.writers.paths import long_path
from ...workbooks.drafting.file_kinds import matches_in
from ...workbooks.drafting.names import below_the_plant, series_of
from ...workbooks.drafting.survey import SeenColumn, tables_in
from ...workbooks.forms.cables import CABLES
from ...workbooks.forms.conduits import PLANNING
from ...workbooks.reading.profile import key
from .snapshot import Snapshot
from .writing import free_path, refuse_if_open, saving_in

_DAY_OR_REVISION = re.compile(r"(?<!\d)(20\d\d)[-_. ]?([01]\d)[-_. ]?(\d\d)?(?!\d)|rev\D?(\d+)", re.IGNORECASE)


class Revision(NamedTuple):
    name: str
    saved: datetime
    sha256: str
    tables: list[list[SeenColumn]]

    @property
    def ids(self) -> set[str]:
        return _ids_in(self.tables)


class Offer(NamedTuple):
    newer: Revision
    older: Revision

    @property
    def turned(self) -> "Offer":
        return Offer(self.older, self.newer)

    @property
    def lost(self) -> list[str]:
        """The ids that only the older file has."""
        return sorted(self.older.ids - self.newer.ids)

    @property
    def token(self) -> str:
        """It fits only these two files in this order, with the very bytes that they had."""
        return hashlib.sha256(ascii([(file.name, file.sha256) for file in self]).encode()).hexdigest()


def offers_in(folder: Path, snapshot: Snapshot) -> list[Offer]:
    """One for each file that another may replace: their names differ only by a date or a revision."""
    series: dict[str, list[Revision]] = {}
    for file in _movable(folder, snapshot):
        series.setdefault(series_of(file.name), []).append(file)
    offers = []
    for files in series.values():
        for older, newer in pairwise(_oldest_first(files)):
            if _revises(newer.tables, older.tables):
                offers.append(Offer(newer, older))
    return offers


def is_a_revision(name: str, data: bytes, folder: Path, snapshot: Snapshot) -> bool:
    """Whether an upload looks like a revision of the folder's file of the same name."""
    for file in _movable(folder, snapshot):
        if file.name.casefold() == name.casefold() and file.sha256 != hashlib.sha256(data).hexdigest():
            with suppress(Refusal):
                tables = tables_in(file.tables[0][0].file, data, snapshot.job.profile, snapshot.job.sheet)
                return _revises(list(tables), file.tables)
    return False


def supersede(folder: Path, name: str) -> str:
    """Moves a file, and gives its new name. No file is written over."""
    path, place = folder / name, free_path(folder / SUPERSEDED / name)
    refuse_if_open(path)
    with saving_in(folder):
        long_path(place.parent).mkdir(parents=True, exist_ok=True)
        long_path(place).touch(exist_ok=False)  # this fails if someone has taken the name meanwhile
        try:
            long_path(path).replace(long_path(place))
        except OSError:
            long_path(place).unlink()
            raise
    return place.relative_to(folder).as_posix()


def _movable(folder: Path, snapshot: Snapshot) -> list[Revision]:
    """The files with tables. One that also holds the profile or answers must stay."""
    tables: dict[str, list[list[SeenColumn]]] = {}
    for table in snapshot.meanings.tables:
        tables.setdefault(below_the_plant(table[0]), []).append(table)
    files = []
    for source in snapshot.register.sources:
        is_needed = source.has_answers or source.sha256 == snapshot.job.profile.sha256
        if source.sha256 and source.file in tables and not is_needed:
            with suppress(OSError):
                saved = datetime.fromtimestamp(long_path(folder / source.file).stat().st_mtime)
                files.append(Revision(source.file, saved, source.sha256, tables[source.file]))
    return files


def _oldest_first(files: list[Revision]) -> list[Revision]:
    """By the days or revisions in their names, if each has one. Copying a file can change its time."""
    marks = {}
    for file in files:
        found = _DAY_OR_REVISION.findall(file.name)
        marks[file.name] = [int(number) for numbers in found for number in numbers if number]
    is_marked = all(marks.values())
    return sorted(files, key=lambda file: (marks[file.name] if is_marked else [], file.saved, len(file.name)))


def _revises(newer: Sequence[list[SeenColumn]], older: Sequence[list[SeenColumn]]) -> bool:
    """Whether it has most of the other's headings and most of its ids. A walkdown of other conduits has not."""
    headings, old_headings = (
        {key(column.heading) for table in tables for column in table} for tables in (newer, older)
    )
    ids, old_ids = _ids_in(newer), _ids_in(older)
    return 2 * len(headings & old_headings) > len(old_headings) and 2 * len(ids & old_ids) >= len(old_ids)


def _ids_in(tables: Sequence[list[SeenColumn]]) -> set[str]:
    """Of its cables or conduits. Where no heading says which those are, the most varied column stands in."""
    ids = set[str]()
    for table in tables:
        named = matches_in(table, CABLES).get("cable") or matches_in(table, PLANNING).get("conduit")
        ids.update((named[0][0] if named else max(table, key=lambda column: len(column.cells))).words)
    return ids
