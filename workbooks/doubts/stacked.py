"""Several ids in one cell. One row of values cannot stand for several conduits."""

import re
from collections import Counter
from itertools import combinations

from ...engine.deciding.doubts import Doubt
from ...engine.facts.rows import Mention
from ..formats.sheet import shown
from ..reading.headless import id_shape
from ..reading.tables import Table
from .collector import Collector, place_in, quoted
from .ids import Ids
from .remarks import DAMAGED

_ANY_SEPARATOR = re.compile(r"[\s,;&+|/]")
# No plant has these within an id. It may have a slash or a space.
_LISTING = re.compile(r"[\n\r,;&+|]|\band\b", re.IGNORECASE)
_SLASH = re.compile(rf"{_LISTING.pattern}|/", re.IGNORECASE)
# Only a space after an id's number, so that 'MC 102 MC 103' has two pieces.
_SPACE = re.compile(rf"{_SLASH.pattern}|(?:(?<=\d)|(?<=\d[a-z])|(?<=\d-[a-z])|(?<=\d[a-z]{{2}}))\s", re.IGNORECASE)
_AND_A_NUMBER = re.compile(r"\d[a-z]?(?:, | ?& ?| and )\d+[a-z]?\s*$", re.IGNORECASE)  # C-102 & 3
_SHORTENED = re.compile(r"(\d{3,})[a-z]?", re.IGNORECASE)  # the 103 of C-102/103
_NUMBER = re.compile(r"\d+")
_MOST_PIECES = 20


def stacked_ids(collector: Collector, table: Table, ids: Ids) -> None:
    """Such a row is held. Damage that it records is a doubt for each conduit that it names."""
    texts = [cell if isinstance(cell, str) else "" for cell in table.used["conduit"]]
    if not _ANY_SEPARATOR.search("".join(texts)):
        return
    parted = {index: text for index, text in enumerate(texts, table.start) if _ANY_SEPARATOR.search(text)}
    plain = {
        id_shape(shown(cell)) for at, cell in enumerate(table.used["conduit"], table.start) if cell and at not in parted
    }
    # Where most ids are written as JB1/JB2 is, that is how the plant writes one id.
    layouts = Counter(map(_layout, parted.values()))
    customary = {layout for layout, count in layouts.items() if count >= 3 and count > len(table.rows) / 2}
    for index, text in parted.items():
        separators = [_LISTING] if _layout(text) in customary else [_LISTING, _SLASH, _SPACE]
        if names := _several_in(text, separators, plain):
            says = "The cell seems to hold several ids, and each conduit needs a row of its own"
            collector.doubts[index].append(Doubt("conduit", None, "value-implausible", says))
            _share_damage(collector, ids, index, names)


def _layout(text: str) -> str:
    return re.sub(r"[^\W_]+", "A", text.strip())


def _several_in(text: str, separators: list[re.Pattern[str]], plain: set[str]) -> list[str]:
    """The ids in the text, or none if it is one id. `plain` has the shapes of the list's ids with no separator."""
    for separator in separators:
        pieces = [each.strip(" ()") for each in separator.split(text) if _NUMBER.search(each)]
        if len(pieces) < 2:
            continue
        pairs = combinations(pieces[:_MOST_PIECES], 2)
        if _AND_A_NUMBER.search(text) or any(_are_two_ids(first, second, plain) for first, second in pairs):
            return pieces
    return []


def _are_two_ids(first: str, second: str, plain: set[str]) -> bool:
    """C-102 and C-103 are. The pieces of 'U1 C-102', 'C-102/2' and '3/4 C7' are not."""
    one, other = id_shape(first), id_shape(second)
    if {one, other} <= plain:
        return True
    if shortened := _SHORTENED.fullmatch(second):
        return len(shortened[1]) == len(_NUMBER.findall(first)[-1])
    if one.isdecimal() or other.isdecimal():
        return False
    # 1PM6398D and 2VC4102A differ in their letters, and each has the digits of a whole id.
    return one == other or all(sum(map(str.isdigit, each)) >= 3 and " " not in each for each in (first, second))


def _share_damage(collector: Collector, ids: Ids, index: int, names: list[str]) -> None:
    records = collector.records
    if "damage" not in records.values or records.values["damage"][index] != "yes":
        return
    sheet, (place, text) = records.tables[index].sheet, records.cell_of(index, "conduit")
    says = f"{place_in(sheet, place)} records damage for {quoted(text or '')}"
    for name in names:
        if listed := ids.listed(name):
            collector.offer(listed, [DAMAGED], says, sheet, place, text or "")
        else:
            collector.mentions.append(Mention(name, sheet.name, None, [Doubt(*DAMAGED, says, sheet.name, place, text)]))
