"""The plant's units, where files give them only by their names or spell them differently."""

import re
from collections.abc import Iterable, Iterator
from itertools import takewhile

from ..conduit import TITLES, Conduit, unit_named_in
from ..deciding.doubts import Doubt


def units_of_files(files: Iterable[str]) -> dict[str, str]:
    """By the file's name, or else its nearest folder's. A folder that holds all the files tells none apart."""
    paths = {file: re.split(r"[/\\]", file) for file in files}
    shared = len(list(takewhile(lambda names: len(set(names)) == 1, zip(*paths.values(), strict=False))))
    named = {file: filter(None, map(unit_named_in, reversed(parts[shared:]))) for file, parts in paths.items()}
    return {file: unit for file, units in named.items() if (unit := next(units, None))}


def as_doubts(other: Conduit, place: str) -> Iterator[Doubt]:
    """What a row says that may be of the same conduit."""
    says = f"This id also stands under unit {other.unit}, in {place}"
    if other.damage == "yes":
        yield Doubt("damage", "yes", "damage-elsewhere", f"{says}, with damage")
    if other.pullby != "no":
        yield Doubt("pullby", "yes", "rival-value", f"{says}, with a pullby")
    for name in ("voltage", "diameter_in", "length_ft", "fill_percent"):
        if (value := getattr(other, name)) is not None:
            yield Doubt(name, value, "rival-value", f"{says}, with another {TITLES[name]}")
