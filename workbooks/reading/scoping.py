"""The lines of a profile that hold in one file: those for its name or its sheets, and those with a * in the Value."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain

from ...rules.errors import UserError
from ..formats.sheet import Cell, Sheet, shown
from .profile import A_CONDUIT, EMPTY, NOT_A_CONDUIT, OF_A_ROW, Meaning, Profile, Says, key

_WORD = re.compile(r"(?<![^\W_])[^\W\d_]{2,}(?![^\W_])")
_OF_ANY_COLUMN = (A_CONDUIT, NOT_A_CONDUIT, EMPTY, *OF_A_ROW)


def is_pattern(value: str) -> bool:
    """A star alone is a sign, such as a footnote's."""
    return "*" in value and bool(value.strip("* "))


@lru_cache(maxsize=1024)
def _pattern(text: str) -> re.Pattern[str]:
    # Each piece is taken at its first place, so that many stars cannot make a match slow.
    first, *rest = map(re.escape, text.split("*"))
    middle = "".join(f"(?>.*?{piece})" for piece in rest[:-1])
    return re.compile(f"{first}{middle}.*{rest[-1]}" if rest else first, re.DOTALL)


def matches(pattern: str, text: str) -> bool:
    """Both go by `key`."""
    return bool(_pattern(pattern).fullmatch(text))


def for_file(profile: Profile, file: str, sheets: Sequence[Sheet]) -> Profile:
    """Where one heading means two things on two sheets, it gets the sheet's name after it in the cells as read."""
    if not any(line.only_in or is_pattern(line.value) for line in profile.lines):
        return profile
    by_heading = defaultdict(list)
    for line in profile.lines:
        by_heading[line.heading].append(line)
    headings, words, stretched = {}, {}, set()
    for heading, lines in by_heading.items():
        for name, holding in _by_sheet(heading, lines, file, sheets):
            for line in holding:
                if isinstance(line.means, Meaning):
                    headings[name] = line.means
            if own := {line.value: line.means for line in holding if isinstance(line.means, str)}:
                words[name] = _with_matches(own, heading, sheets)
                stretched |= {(name, cell) for cell in words[name].keys() - own.keys() if _has_more_words(cell, own)}
    return replace(profile, headings=headings, words=words, stretched=frozenset(stretched))


def _has_more_words(cell: str, patterns: Iterable[str]) -> bool:
    """Than any pattern that fits it, as 'SAT except jacket cut' has. SATISFACTORY and JB-12 have not."""
    fitting = [pattern for pattern in patterns if matches(pattern, cell)]
    return len(_WORD.findall(cell)) > max(max(len(_WORD.findall(pattern)) for pattern in fitting), 1)


def _by_sheet(heading: str, lines: list[Says], file: str, sheets: Sequence[Sheet]) -> Iterator[tuple[str, list[Says]]]:
    """The lines that hold for a heading, under each name that it then has."""
    in_file = _holding(lines, _names_of(file))
    if not any(line.only_in for line in lines):
        yield heading, in_file
        return
    having = [sheet for sheet in sheets if _cells_with(heading, sheet)] or sheets
    on_sheets = [_holding(lines, [*_names_of(file), key(sheet.name or "")]) for sheet in having]
    if all(each == on_sheets[0] for each in on_sheets):
        yield heading, on_sheets[0] if on_sheets else in_file
        return
    yield heading, in_file
    for sheet, holding in zip(having, on_sheets, strict=True):
        if holding != in_file:
            for row, column in _cells_with(heading, sheet):
                sheet.rows[row][column] = f"{shown(sheet.rows[row][column])} [{sheet.name}]"
            yield key(f"{heading} [{sheet.name}]"), holding


def _cells_with(heading: str, sheet: Sheet) -> list[tuple[int, int]]:
    top = sheet.top()
    return [(row, column) for row in top for column, cell in top[row].items() if key(cell) == heading]


def _names_of(file: str) -> list[str]:
    """Its name with and without its ending, and with each number of the folders above it."""
    parts = re.split(r"[/\\]", key(file))
    paths = ["/".join(parts[start:]) for start in range(len(parts))]
    # The first folder is the plant's own, and 'qc*' does not mean all files of a plant in the folder QC.
    paths = paths[1:] or paths
    return [*paths, *(path.rpartition(".")[0] for path in paths)]


def _holding(lines: list[Says], names: Iterable[str]) -> list[Says]:
    """A line for these names wins over a general one."""
    names = [name for name in names if name]
    own: dict[str, Says] = {}
    for line in lines:
        if any(_is_for(pattern, name) for pattern in line.only_in for name in names):
            first = own.setdefault(line.value, line)
            if key(str(first.means)) != key(str(line.means)):
                raise UserError(
                    f"{line.place}: means '{line.means}' in {names[0]}, but so does {first.place}, which says "
                    f"'{first.means}'. Narrow the Only In of one."
                )
    general = {line.value: line for line in lines if not line.only_in}
    if "" in own and "" in general and str(own[""].means) != str(general[""].means):
        # It is another column here, so the general column's words say nothing of it.
        general = {value: line for value, line in general.items() if line.means in _OF_ANY_COLUMN}
    return list((general | own).values())


def _is_for(pattern: str, name: str) -> bool:
    return ("/" in pattern) == ("/" in name) and matches(pattern, name)


def _with_matches(words: dict[str, str], heading: str, sheets: Sequence[Sheet]) -> dict[str, str]:
    """Each cell that a pattern fits gets a line of its own. A line for the whole word wins."""
    if not any(map(is_pattern, words)):
        return words
    cells = {key(cell) for cell in set(chain.from_iterable(_columns_under(heading, sheet) for sheet in sheets))}
    # Where a cell has that very text, the star is a sign of the plant's own.
    patterns = [each for each in words if is_pattern(each) and each not in cells]
    found = {}
    for cell in cells:
        fitting = [each for each in patterns if matches(each, cell)]
        # JB-1* wins over JB-*. But UN* and *SAT say nothing of UNSAT, unless they agree.
        narrowest = [each for each in fitting if not any(matches(each, other) for other in fitting if other != each)]
        if len({key(words[each]) for each in narrowest}) == 1:
            found[cell] = words[narrowest[0]]
    return found | words


def _columns_under(heading: str, sheet: Sheet) -> Iterator[Cell]:
    """A heading over several rows ends with the text of its lowest cell."""
    endings = (heading, key(f"{heading} [{sheet.name}]"))
    columns = {
        column
        for cells in sheet.top().values()
        for column, cell in cells.items()
        if isinstance(cell, str) and any(f" {each}".endswith(f" {key(cell)}") for each in endings)
    }
    return (cells[column] for cells in sheet.rows.values() for column in columns if column in cells)
