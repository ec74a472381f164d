"""What a site profile says of a plant's own headings and words. It wins over every guess."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from ...engine.facts.engineering import FOR_THE_CABLE, OTHER_WORK
from ..formats.sheet import Cell, Marked, shown
from .values import clean

NOT_A_CONDUIT, A_CONDUIT, EMPTY = "not a conduit", "a conduit", "empty"
DONE, VOID, OPEN = "done", "void", "open"  # what a status stands for
EXEMPT, LOCATION = "exempt", "Location"
# What a word can mean in a column that is none of a form's.
OF_A_ROW = (DONE, VOID, OPEN, FOR_THE_CABLE, OTHER_WORK, EXEMPT)
IGNORE, IF_EMPTY, GOVERNS, STATUS = "ignore", "if empty", "governs", "Status"
# What tells rows of one id apart.
LABELS = ("Part", "Segment", "Cable")


def key(cell: Cell) -> str:
    """Headings and words are compared as they show, without regard to case or spacing."""
    return _key(cell.display if isinstance(cell, Marked) and cell.display else shown(cell))


@lru_cache(maxsize=2_000)
def _key(text: str) -> str:
    return clean(text).casefold()


@dataclass(frozen=True)
class Meaning:
    kind: Literal["column", "if empty", "governs", "ignore", "label", "status", "location"]
    title: str  # of a column of some form, or one of LABELS
    order: int = 0

    def __str__(self) -> str:
        return f"{self.title} {self.kind}" if self.kind in (IF_EMPTY, GOVERNS) else self.title


class Says(NamedTuple):
    """One line of a profile, checked. Heading and value go by `key`."""

    heading: str
    value: str  # empty where the line is about the column
    means: Meaning | str
    only_in: tuple[str, ...]  # patterns for the names of files and sheets; none for a general line
    place: str


@dataclass(frozen=True, eq=False)
class Profile:
    """Both mappings go by `key`. They have the general lines, until `scoping.for_file` adds those of one file."""

    file: str = ""
    sha256: str | None = None
    headings: Mapping[str, Meaning] = field(default_factory=dict)
    words: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    lines: Sequence[Says] = ()
    stretched: frozenset[tuple[str, str]] = frozenset()  # by heading, each cell in which a * covers further words

    def meaning(self, heading: str) -> Meaning | None:
        return self.headings.get(key(heading)) if self.headings else None

    def words_under(self, heading: str) -> Mapping[str, str]:
        return self.words.get(key(heading), {})

    @cached_property
    def headings_in_some_files(self) -> frozenset[str]:
        return frozenset(each.heading for each in self.lines if each.only_in)

    @cached_property
    def has_numbered_headings(self) -> bool:
        return any(map(str.isdigit, "".join(self.headings)))

    @cached_property
    def heading_words(self) -> frozenset[str]:
        return frozenset(word for heading in self.headings for word in heading.split())


NO_PROFILE = Profile()
