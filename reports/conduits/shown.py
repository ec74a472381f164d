"""What a checked file or a register has to show, whichever form it then takes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from ...engine.results import CheckedFile
from ...engine.study import Study
from ..cables.listing import ShownCables
from ..report import Paper, Table
from ..seal import Seal
from ..short_paths import ShortPaths


@dataclass
class Shown:
    result: CheckedFile
    study: Study
    title: str
    source: str  # the files, in words
    verdict: str
    headline: str
    notes: list[str]
    counts: dict[str, int]
    feet: dict[str, float]
    columns: dict[str, list[Any]]  # a list for each field, with "reason"
    replacements: Table
    to_replace: str  # the list's totals, in words
    seal: Seal
    run: dict[str, Any]  # the provenance, with the fingerprint
    draft: str  # what every printed page says, unless it may be signed
    files: Table  # the source files, for the page that is signed
    next_steps: list[str]
    short: ShortPaths
    more: Sequence[Table] = ()  # for the page, after the conduits
    signed_with: Sequence[Table] = ()  # what people decided; it is printed after the replacement list
    questions: Table | None = None  # the open ones, in a register
    cables: ShownCables | None = None
    left: Table | None = None  # in the plant, by group
    changes: Table | None = None  # since the last signed list
    damaged: Sequence[tuple[str | None, str | None]] = ()  # the unit and id of each damaged conduit
    checked: str = ""  # how many of the answers that made a conduit milder a second person has checked
    plant: str = ""  # the name of its folder
    date: str = field(default_factory=lambda: datetime.now().astimezone().strftime("%Y-%m-%d"))

    @property
    def incomplete(self) -> str:
        return f"INCOMPLETE: {', '.join(self.result.gaps)}" if self.result.gaps else ""

    @property
    def paper(self) -> Paper:
        return Paper(self.plant or self.source, self.date, self.seal.fingerprint, self.to_replace, self.draft)
