"""Partial lists: those that list conduits of their own, those that are faulty lists, and rows that may be parts."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ..conduit import SORTING, Conduit
from ..deciding.repeats import added_up
from ..facts.rows import LIST, PARTIAL, Row
from ..ids import could_be_one, id_key, unit_key
from .dossier import Dossier
from .readings import listings_measured_by
from .sources import Source
from .spellings import as_doubts

_FEW_ROWS = 5  # so few may all have mistyped ids


def rows_that_list(named: Mapping[Row, Conduit]) -> set[Row]:
    """Where no whole list has an id, partial lists list it if they give its voltage level, or three of its values.

    The rows of the file that gives most are its listing. The others join it, like any partial list.
    """
    partial = [(row, conduit) for row, conduit in named.items() if row.kind == PARTIAL and conduit.conduit]
    if not partial:
        return set()
    units = defaultdict(list)
    for row, conduit in named.items():
        if row.kind == LIST:
            units[id_key(conduit.conduit)].append(conduit.unit)
    unlisted: dict[str, list[tuple[Row, Conduit]]] = defaultdict(list)
    for row, conduit in partial:
        if not any(could_be_one(unit, conduit.unit) for unit in units.get(id_key(conduit.conduit), ())):
            unlisted[id_key(conduit.conduit)].append((row, conduit))
    return {row for same_id in unlisted.values() for row in _listing(same_id)}


def _listing(same_id: list[tuple[Row, Conduit]]) -> Iterator[Row]:
    for unit in {unit_key(conduit.unit) for _, conduit in same_id} - {""} or {""}:
        own = [row for row, conduit in same_id if unit_key(conduit.unit) == unit]
        rows = [row for row, conduit in same_id if unit_key(conduit.unit) in (unit, "")]
        given = {name for row in rows for name in _columns_of(row)}
        if "voltage" in given or len(given) >= 3:
            fullest = max(own, key=lambda row: (len(_columns_of(row)), _columns_of(row)))
            yield from (row for row in own if row.file == fullest.file and _columns_of(row) == _columns_of(fullest))


def _columns_of(row: Row) -> list[str]:
    return [name for name in SORTING if row.rows.has_column(row.at, name)]


def refuse_faulty_lists(sources: Sequence[Source], dossiers: Sequence[Dossier]) -> dict[str, Source]:
    """By file, each partial list that completes no conduit, as refused. It is likely a list with an unknown heading."""
    suspects = {each.file: each.rows[PARTIAL] for each in sources if each.rows.keys() == {PARTIAL}}
    if not suspects:
        return {}
    completing, listing = _files_that_complete(dossiers, set(suspects))
    has_list = any(LIST in each.rows for each in sources)
    refusals = {}
    for file, partial in suspects.items():
        may_be_mistyped = has_list and file not in listing and len(partial.listed.conduits) < _FEW_ROWS
        if file not in completing and not may_be_mistyped and (refusal := partial.as_faulty_list()):
            refusals[file] = refusal
    return {
        source.file: replace(source, rows={}, findings=[refusals[source.file]], set_aside=[])
        for source in sources
        if source.file in refusals
    }


def _files_that_complete(dossiers: Sequence[Dossier], files: set[str]) -> tuple[set[str], set[str]]:
    """Of `files`, those with a row in a conduit that has all four columns. And all files that list a conduit."""
    completing: set[str] = set()
    for dossier in dossiers:
        rows = dossier.rows
        untried = {row.file for row in rows if row.file in files} - completing
        if untried and len({name for row in rows for name in _columns_of(row)}) == len(SORTING):
            completing |= untried
        if completing == files:
            break
    return completing, {each.row.file for dossier in dossiers for each in dossier.listings}


def doubt_pieces(dossier: Dossier) -> None:
    """Rows of a partial list may be about pieces of a conduit that is listed whole."""
    by_sheet = defaultdict(list)
    for row in dossier.joined:
        if row.kind != PARTIAL:
            continue
        is_piece = not listings_measured_by(row, dossier.listings)
        if is_piece:
            for doubt in as_doubts(row.conduit, f"{row.place} is about a piece of it"):
                if doubt.field != "pullby" or row.conduit.pullby:
                    dossier.doubt(doubt._replace(in_words=True))
        if row.conduit.length_ft and (is_piece or len(dossier.listings) == 1):
            by_sheet[row.sheet].append(row)
    for (file, sheet), rows in by_sheet.items():
        unlike = {(row.conduit.length_ft, frozenset(row.facts.others.items())): row for row in rows}
        if len(unlike) > 1:
            [length, *_] = added_up([row.conduit for row in unlike.values()], sheet, rows[0].origin.cell)
            dossier.doubt(length._replace(file=file, in_words=True))
