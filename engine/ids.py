"""The one place that says whether two ids, or two units, are the same."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import takewhile

Texts = Sequence[str | None]  # the ids or the units of some rows

_DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2043, 0x2212, 0x2500, 0x30FC, 0xFE58], "-")
_NUMBER = re.compile(r"'?(\d{1,3}(?:,\d{3})+|\d+)(?:[.,](\d*))?")
_LIKE_LATIN = str.maketrans("авекмнорстхαβεκμνορτχ", "abekmhopctxabekmnoptx")  # Cyrillic and Greek, as capitals
_DIGITS, _PUNCTUATION = re.compile(r"(\d+)"), re.compile(r"[\W_]+")
_LETTER_O_IN_A_NUMBER = re.compile(r"(?<=\d)o")
_LEADING_ZEROS = re.compile(r"0(?<!\d0)0*(?=\d)")
# Unit 1, U1_walkdown, Unit1Conduits, the outage U1R18, Unit 1 and 2. But not U1234, or an id such as U1A.
_NAMED_UNITS = re.compile(
    r"(?<![^\W_])(?:unit[ :#_-]*\d(?!\d)|u[ :#-]*\d(?=r\d|(?![^\W_])))(?: ?(?:and|[&+/]) ?\d(?![^\W_]))*", re.IGNORECASE
)


@lru_cache(maxsize=256)
def unit_key(unit: str | None) -> str:
    """1, 01, 1.0, U1 and Unit 1 are one unit."""
    text = (unit or "").casefold()
    number = re.fullmatch(r"(?:unit|u)?[ #-]*0*(\d+)(?:[.,]0+)?", text)
    return number[1] if number else text


def unit_named_in(text: str) -> str | None:
    """The plant's unit, where a title or a file's name gives just one."""
    found = {digit for named in _NAMED_UNITS.findall(text) for digit in re.findall(r"\d", named)}
    return found.pop() if len(found) == 1 else None


def id_key(conduit: str | None) -> str:
    """Equal for ids that are the same, whatever their case and their kind of dash."""
    text = conduit or ""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_DASHES)
    if " " in text:
        text = re.sub(" ?- ?", "-", text)
    return text.casefold()


def number_key(conduit: str | None) -> str:
    """Equal also for ids that a spreadsheet makes one number of, such as 00102, 102 and 102.0."""
    key = id_key(conduit)
    number = not key[-1:].isalpha() and _NUMBER.fullmatch(key)
    if not number:
        return key
    return f"{number[1].replace(',', '').lstrip('0') or 0}.{(number[2] or '').rstrip('0')}".rstrip(".")


def looks_key(conduit: str | None) -> str:
    """Equal also for ids that are near enough to raise a doubt, such as C-0102 and C102."""
    plain = squashed(number_key(conduit))
    if not plain.isascii():
        plain = plain.translate(_LIKE_LATIN)
    if "o" in plain:
        plain = _LETTER_O_IN_A_NUMBER.sub("0", plain)
    return _LEADING_ZEROS.sub("", plain) if "0" in plain else plain


def squashed(text: str) -> str:
    """Without case and punctuation."""
    text = text.casefold().replace("-", "")  # which is the only mark in most ids
    return text if text.isalnum() else _PUNCTUATION.sub("", text)


def same_unit(one: str | None, other: str | None) -> bool:
    """An empty unit could be any."""
    return not one or not other or unit_key(one) == unit_key(other)


def may_be_one(unit: str | None, other: str | None) -> bool:
    """WBN1, WBN-1 and 1 may be one unit. WBN1 and SQN1 are two."""
    short, long = sorted((squashed(unit_key(each)) for each in (unit, other)), key=len)
    return bool(short) and (short == long or (short.isdecimal() and re.findall(r"0*(\d+)", long) == [short]))


def could_be_one(unit: str | None, other: str | None) -> bool:
    return same_unit(unit, other) or may_be_one(unit, other)


def in_natural_order(conduit: str | None) -> str:
    """A key by which C-9 comes before C-10."""
    pieces = _DIGITS.split(id_key(conduit))
    pieces[1::2] = [digits.zfill(12) for digits in pieces[1::2]]
    return "".join(pieces)


def grouped(indexes: Iterable[int], key: Callable[[int], Hashable]) -> list[list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for index in indexes:
        groups.setdefault(key(index), []).append(index)
    return list(groups.values())


def same_ids(ids: Texts, units: Texts, indexes: Iterable[int]) -> Iterator[list[int]]:
    """The rows of each unit and id. A row with no unit goes with the others where only one unit has its id."""
    for sharing in grouped(indexes, lambda index: id_key(ids[index])):
        if len(sharing) == 1:
            yield sharing
            continue
        by_unit = grouped(sharing, lambda index: unit_key(units[index]))
        if len(by_unit) == 2 and not all(units[index] for index in sharing):
            yield sharing
        else:
            yield from by_unit


def units_that_tell_apart(ids: Texts, units: Texts, implied: Mapping[int, str]) -> dict[int, str]:
    """Of the units that titles and names imply for some rows, those whose id stands in more than one unit."""
    # A title's Unit 1 is the WBN1 of a column.
    spellings = sorted({unit for unit in units if unit})
    spelled = {unit: [each for each in spellings if may_be_one(unit, each)] for unit in set(implied.values())}
    implied = {index: spelled[unit][0] if len(spelled[unit]) == 1 else unit for index, unit in implied.items()}
    units_of_id = defaultdict(set)
    for index, (name, unit) in enumerate(zip(ids, units, strict=True)):
        units_of_id[id_key(name)].add(unit_key(unit or implied.get(index)))
    return {index: unit for index, unit in implied.items() if len(units_of_id[id_key(ids[index])] - {""}) > 1}


def units_of_files(files: Iterable[str]) -> dict[str, str]:
    """The unit in each file's name, or else in its nearest folder's. A folder that holds them all tells none apart."""
    paths = {file: re.split(r"[/\\]", file) for file in files}
    shared = len(list(takewhile(lambda names: len(set(names)) == 1, zip(*paths.values(), strict=False))))
    units = {}
    for file, names in paths.items():
        if unit := next(filter(None, map(unit_named_in, reversed(names[shared:]))), None):
            units[file] = unit
    return units


def numbers_respelled(ids: Texts, list_of: Callable[[int], tuple[int, str] | None]) -> dict[int, str]:
    """The spelling for each row whose id is another's as a number: 00102, 102 and 102.0 are one, unless a list has two.

    `list_of` gives the rank and the file of a row that lists its id. The rows of the best rank give the spelling.
    """
    respelled: dict[int, str] = {}
    numbers = (index for index, name in enumerate(ids) if name and not (name[0].isalpha() or name[-1].isalpha()))
    for same in grouped(numbers, lambda index: number_key(ids[index])):
        if len(same) == 1:
            continue
        lists = {index: found for index in same if (found := list_of(index))}
        best = min((rank for rank, _ in lists.values()), default=0)
        listed = {(file, ids[index] or "") for index, (rank, file) in lists.items() if rank == best}
        if not listed or len({file for file, _ in listed}) < len({(file, id_key(name)) for file, name in listed}):
            continue
        # A spreadsheet drops leading zeros and adds a decimal point.
        spelling = min((name for _, name in listed), key=lambda name: (name.endswith(".0"), -len(name), name))
        respelled |= {index: spelling for index in same if id_key(ids[index]) != id_key(spelling)}
    return respelled
