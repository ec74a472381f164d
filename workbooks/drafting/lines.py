"""Makes one draft of the guesses for all files: a line for each heading, or for each thing that it means."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...engine.findings import first_of
from ..doubts.roles import role_of
from ..reading.profile import NO_PROFILE, key
from ..reading.scoping import matches
from . import hints
from .columns import Guess, Need, guess_columns
from .file_kinds import FileKind, kind_of
from .hints import Hint
from .kept import Line
from .names import below_the_plant, holds_for, only_in_for
from .prefixes import unknown_prefixes
from .survey import SeenColumn
from .words import MOST_WORDS, Word, open_words

_MOST_FILES_NAMED = 4


class _Block(NamedTuple):
    """The line of a column, and those of its words."""

    need: Need
    lines: list[Line]


def draft_lines(tables: Sequence[list[SeenColumn]], kept: Sequence[Line]) -> list[Line]:
    """What needs a meaning comes first. The kept lines come last and in their order, on which 'if empty' depends."""
    by_heading: dict[str, list[Guess]] = {}
    for table in tables:
        for guess in guess_table(table, kind_of(table), tables):
            by_heading.setdefault(key(guess.column.heading), []).append(guess)
    blocks = [block for guesses in by_heading.values() for block in _blocks(guesses)]
    # The first draft of one table is short, and is best read beside that table.
    if len(tables) > 1 or kept:
        blocks.sort(key=lambda each: each.need)
    new = [line for block in blocks for line in block.lines]
    return _beside_kept(new, kept, by_heading)


def guess_table(table: list[SeenColumn], kind: FileKind, tables: Sequence[list[SeenColumn]]) -> list[Guess]:
    """A guess for each column. One that the profile takes for another file's column is guessed afresh."""
    columns = [
        replace(column, profile=NO_PROFILE) if _is_mistaken_for_another(column, tables) else column for column in table
    ]
    guesses = guess_columns(columns, kind)
    for guess in guesses:
        if guess.field and guess.field.name == "raceways":
            guess.prefixes = unknown_prefixes(guess.column, tables)
    return guesses


def _is_mistaken_for_another(column: SeenColumn, tables: Sequence[list[SeenColumn]]) -> bool:
    """RESULT may be explained for the inspections, and then turn up among the work orders with other words."""
    meaning, explained = column.profile.meaning(column.heading), column.profile.words_under(column.heading)
    if not (meaning and explained and column.words) or role_of(column.heading).kind != "result" or _scope_of(column):
        return False
    namesakes = [each for table in tables for each in table if key(each.heading) == key(column.heading)]
    fitting = [each for each in namesakes if not explained.keys().isdisjoint(map(key, each.words))]
    return bool(fitting) and explained.keys().isdisjoint(map(key, column.words))


def _scope_of(column: SeenColumn) -> str:
    """The Only In of the profile's line for this column."""
    meaning = column.profile.meaning(column.heading)
    return next(("; ".join(each.only_in) for each in column.profile.lines if meaning and each.means == meaning), "")


def _blocks(guesses: list[Guess]) -> Iterable[_Block]:
    groups: list[list[Guess]] = []
    for guess in guesses:
        group = next((each for each in groups if any(_are_alike(guess, other) for other in each)), None)
        if group:
            group.append(guess)
        else:
            groups.append([guess])
    # Where nothing is to be entered, one line does for all files.
    if len(groups) > 1 and not any(each.means or each.need == Need.MEANING or open_words(each) for each in guesses):
        groups = [[each for each in guesses if not _is_explained(each)]]
    for group in filter(None, groups):
        others = [each.column for each in guesses if each not in group]
        yield _block(group, others if len(groups) > 1 else [])


def _is_explained(guess: Guess) -> bool:
    return not guess.hint


def _are_alike(one: Guess, other: Guess) -> bool:
    meanings = [each.column.profile.meaning(each.column.heading) for each in (one, other)]
    if any(meanings):
        return meanings[0] == meanings[1]
    if one.means != other.means or _is_explained(one) != _is_explained(other):
        return False
    if one.means or not (one.column.words and other.column.words):
        return True
    return _hold_like_values(one.column, other.column)


def _hold_like_values(one: SeenColumn, other: SeenColumn) -> bool:
    natures = {(each.has_dates, each.has_numbers and not each.has_dates) for each in (one, other)}
    if natures != {(False, False)}:
        return len(natures) == 1
    are_coded = max(len(one.words), len(other.words)) <= MOST_WORDS
    return not are_coded or not set(map(key, one.words)).isdisjoint(map(key, other.words))


def _block(group: list[Guess], others: list[SeenColumn]) -> _Block:
    """`others` are the columns of the same heading that are something else."""
    first, columns = min(group, key=lambda each: each.need), [each.column for each in group]
    heading, counts = first.column.heading, sum((each.words for each in columns), Counter[str]())
    if first.column.profile.meaning(heading):
        only_in = _scope_of(first.column)
    else:
        only_in = only_in_for(columns, others) if others else ""
    lines, need = list[Line](), Need.NONE
    if not _is_explained(first):
        hint = f"{first.hint} {Hint.TWO_THINGS}" if others else first.hint
        lines.append(Line(heading, "", first.means, only_in, _files(columns), _examples(counts), hint))
        need = min(first.need, Need.CHECKING) if others and first.means else first.need

    words = dict[str, Word]()
    for guess in group:
        words |= {key(each.text): each for each in open_words(guess)}
    for name, word in sorted(words.items()):
        count = sum(count for text, count in counts.items() if key(text) == name)
        having = [each for each in columns if name in map(key, each.words)]
        found = word.found or f"{count:,} of {counts.total():,} rows"
        lines.append(Line(heading, word.text, word.means, only_in, _files(having or columns), found, word.hint))
        need = min(need, need_of(word))
    return _Block(need, lines)


def need_of(word: Word) -> Need:
    if word.hint == Hint.CLASS:
        return Need.OPTIONAL
    return Need.CHECKING if word.means else Need.MEANING


def _files(columns: Sequence[SeenColumn]) -> str:
    return first_of(list(dict.fromkeys(map(below_the_plant, columns))), _MOST_FILES_NAMED)


def _examples(counts: Counter[str]) -> str:
    return ", ".join(word[:30] for word, _ in counts.most_common(4)) or "empty"


def _beside_kept(new: list[Line], kept: Sequence[Line], by_heading: dict[str, list[Guess]]) -> list[Line]:
    """A line that the user left empty, or cleared, stays empty. Our guess then goes into its hint."""
    rest, lines = list(kept), []
    left_empty = set[tuple[str, str]]()  # columns, by heading and Only In
    for line in new:
        heading, value, only_in = line.subject
        old = next((each for each in rest if each.subject == line.subject), None)
        if old and old.means:
            continue
        # A word's meaning would not load without its column's.
        if line.means and (old or (heading, only_in) in left_empty):
            if not value:
                left_empty.add((heading, only_in))
            line.means, line.hint = "", f"{hints.PERHAPS} {line.means}."
        if old:
            rest.remove(old)
            line.hint, line.notes = f"{line.hint} {old.hint}".strip(), old.notes
        lines.append(line)
    for line in rest:
        columns = [each.column for each in by_heading.get(key(line.heading), ())]
        lines.append(replace(line, files=_files([each for each in columns if _is_about(line, each)])))
    return lines


def _is_about(line: Line, column: SeenColumn) -> bool:
    if not holds_for(line, column):
        return False
    return not line.value or any(matches(key(line.value), key(word)) for word in column.words)
