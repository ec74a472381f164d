"""What else is known of a row: what tells it from the conduit's other rows, and what the profile makes of it."""

import re
from collections.abc import Container, Mapping, Sequence
from functools import lru_cache

from ..engine.conduit import Conduit
from ..engine.deciding.repeats import Label, RowFacts
from ..engine.facts.engineering import FOR_THE_CABLE, OTHER_WORK, Engineering
from ..engine.ids import squashed
from .doubts import Collected
from .doubts.roles import names_an_end
from .formats.sheet import shown
from .reading.profile import EXEMPT, Meaning, Profile, key
from .reading.records import Records
from .reading.tables import Table

_PIECE = re.compile(
    r"(?:(?P<Segment>seg(?:ment)?)|(?P<Part>part|piece|section|leg|span)|(?P<Cable>cable|cbl))"
    r"[ _-]*(?:no|num|number|id|tag|#)?\.?"
)


def facts_of(records: Records, collected: Collected, index: int) -> RowFacts:
    table, profile = records.tables[index], records.form.profile
    cells = table.sheet.rows[records.rows[index]]
    others = {title: column[index] for title, column in records.carried.items() if column[index] is not None}
    profiled: dict[str, str] = {}
    ends = set()
    for column, heading in table.header.headings.items():
        meaning, is_an_end = _role_of(heading, profile)
        if meaning and meaning.kind == "label":
            profiled[meaning.title] = f"{profiled.get(meaning.title, '')} {key(cells.get(column, ''))}".strip()
        elif meaning and meaning.kind == "ignore":
            others.pop(heading, None)
        elif is_an_end and column in cells and column in table.carried:
            ends.add(squashed(shown(cells[column])))
    return RowFacts(
        others,
        continues=index in collected.continuing and not profiled,
        # A side table that lacks a required column describes the conduits; it does not list them again.
        apart=index in collected.rounded or bool(table.header.missing),
        segment=profiled.get("Segment"),
        part=profiled.get("Part"),
        cable=profiled.get("Cable"),
        ends=frozenset(ends),
        labels=_labels(others, profiled),
    )


@lru_cache(maxsize=1_000)
def _role_of(heading: str, profile: Profile) -> tuple[Meaning | None, bool]:
    """What the profile makes of a column, and whether it names an end. Every row asks this of every heading."""
    return profile.meaning(heading), names_an_end(heading)


def _labels(others: Mapping[str, object], profiled: Mapping[str, str]) -> dict[str, Label]:
    """By heading, where SEG_NO and Segment are one, and by what the profile calls the column."""
    labels = {_title_of(heading): Label(str(value)) for heading, value in others.items()}
    return labels | {title: Label(text) for title, text in profiled.items() if text}


@lru_cache(maxsize=1_000)
def _title_of(heading: str) -> str:
    piece = _PIECE.fullmatch(heading.casefold())
    return piece.lastgroup if piece and piece.lastgroup else heading.casefold()


def _meanings_in(table: Table, row: int, profile: Profile, wanted: Container[str]) -> set[str | None]:
    """For each column that has a word with a wanted meaning, what this row's cell means. None for another word."""
    meanings = set()
    for column, heading in table.header.headings.items():
        words = profile.words_under(heading)
        if column in table.sheet.rows[row] and any(means in wanted for means in words.values()):
            meanings.add(words.get(key(table.sheet.rows[row][column])))
    return meanings


def mark_outside(records: Records, conduits: Sequence[Conduit], drafts: Container[Table]) -> None:
    """Marks the conduits that the profile puts outside the study. A draft exempts none."""
    profile = records.form.profile
    if "voltage" not in records.values or not any(line.means == EXEMPT for line in profile.lines):
        return
    for index, (table, row) in enumerate(zip(records.tables, records.rows, strict=True)):
        if table not in drafts and (meanings := _meanings_in(table, row, profile, (EXEMPT,))):
            conduits[index].outside = meanings == {EXEMPT}


def purpose_of(values: Engineering, table: Table, row: int, profile: Profile) -> str | None:
    """What an order is for, where the profile explains its type or the file leaves no doubt."""
    types = _meanings_in(table, row, profile, (FOR_THE_CABLE, OTHER_WORK))
    if types:
        return types.pop() if types in ({FOR_THE_CABLE}, {OTHER_WORK}) else None
    column = table.header.columns.get("replaced_on")
    says_replaced = column is not None and re.search("(?i)repl|repull", column.heading)
    return FOR_THE_CABLE if says_replaced and (values.decision == "replace" or not values.words) else None
