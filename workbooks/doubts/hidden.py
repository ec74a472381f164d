"""A profile wins over every guess, but cannot switch off recorded damage or overturn a plain meaning unseen."""

from collections.abc import Iterator
from contextlib import suppress

from ...engine.findings import Finding, finding
from ..formats.sheet import address, rows_having, shown
from ..reading.profile import key
from ..reading.records import Records
from ..reading.tables import Table
from ..reading.values import Context, Fault
from .cells import readings
from .collector import Collector, quoted
from .remarks import DAMAGED
from .roles import Role, role_of

_KEEPS = ("y", "damage", "not a")  # how the meanings begin that clear no damage


def hidden_damage(records: Records) -> Iterator[Finding]:
    if not records.form.profile.sha256:
        return
    for table in records.distinct_tables:
        for column, heading in table.header.headings.items():
            yield from _in_column(records, table, column, heading)
            yield from _contradictions(records, table, column, heading)
        yield from _in_rows_set_aside(records, table)
    if records.set_aside and not records.rows:
        yield finding("profile-contradicts", how="sets every row aside as no conduit")


def _contradictions(records: Records, table: Table, column: int, heading: str) -> Iterator[Finding]:
    """V3 taken for V5, or a heading in metres for one in feet. A bare number may be the plant's own code."""
    match, plain = records.form.match(heading), records.form.titled(heading)
    place = table.sheet.name, address(table.header.top, column)
    if not match:
        return
    if plain and plain.field is match.field and plain.unit and match.unit and plain.unit != match.unit:
        yield finding("profile-contradicts", *place, how=f"reads '{heading}' in {match.unit}")
    if match.field.name not in ("voltage", "pullby"):
        return
    for word, means in records.form.profile.words_under(heading).items():
        with suppress(Fault):
            said, meant = (match.field.parse(each, Context()) for each in (word, means))
            if said and said != meant and not word.isdecimal():
                how = f"takes '{word.upper()}' under '{heading}' for {means}"
                yield finding("profile-contradicts", *place, how=how)


def _warning(table: Table, rows: list[int], column: int, how: str) -> Finding:
    cell = address(rows[0] if rows else table.header.top, column)
    value = shown(table.sheet.rows[rows[0]][column]) if rows else table.header.headings[column]
    more = f" and in {len(rows) - 1:,} more" if len(rows) > 1 else ""
    where = f": {quoted(value)} in {cell}{more}" if rows else ""
    return finding("profile-hides-damage", table.sheet.name, cell, value=value[:200], how=how, where=where)


def _alleging(table: Table, column: int, role: Role) -> list[int]:
    return list(rows_having(table.rows, table.cells_in(column), lambda cell: DAMAGED in readings(role, cell)))


def _says_damage(word: str) -> bool:
    """A bare letter is the plant's own code, and only the profile knows it."""
    return word in ("y", "yes", "true") or (len(word) > 1 and DAMAGED in readings(Role("result"), word))


def _in_column(records: Records, table: Table, column: int, heading: str) -> Iterator[Finding]:
    profile, match, role = records.form.profile, records.form.match(heading), role_of(heading)
    meaning = profile.meaning(heading)
    if match and match.field.name == "damage":
        words = profile.words_under(heading)
        plain = {word for word, means in words.items() if _says_damage(word) and not means.lower().startswith(_KEEPS)}
        if rows := [row for row in table.rows if plain and key(table.sheet.rows[row].get(column, "")) in plain]:
            yield _warning(table, rows, column, f"takes a word under '{heading}' for no damage")
    elif meaning and role.kind != "either":
        rows = _alleging(table, column, role)
        if rows or role.kind in ("damage", "soundness"):
            how = "ignores" if meaning.kind == "ignore" else f"takes for {meaning.title}"
            yield _warning(table, rows, column, f"{how} the column '{heading}'")


def _in_rows_set_aside(records: Records, table: Table) -> Iterator[Finding]:
    column, collector = table.header.columns.get("damage"), Collector(records)
    if column:
        said = {
            row: collector.in_our_words(column.heading, table.sheet.rows[row].get(column.number, "-"))
            for row in table.aside
        }
        if rows := [row for row, cell in said.items() if DAMAGED in readings(Role("damage"), cell)]:
            yield _warning(table, rows, column.number, "sets a row aside as no conduit")
