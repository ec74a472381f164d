"""What checking one file gives."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import fsum
from typing import TYPE_CHECKING, Any, NamedTuple

from ..rules.layout import DISPOSITIONS, VOLTAGE_CLASS
from .catalogue import REFUSALS
from .conduit import Conduit, Decision
from .findings import Finding

if TYPE_CHECKING:
    from .deciding.doubts import Doubt
    from .study import Study

# Every provenance ends with this, which is also how a result is known when it is dropped back in.
NO_APPROVAL = "pullby reproduces a published study. It carries no regulatory approval."


class ColumnUse(NamedTuple):
    """Which column was taken for what."""

    sheet: str | None
    cell: str
    heading: str
    taken_for: str


class SetAside(NamedTuple):
    """A row that the profile says is not a conduit, and the word that says so."""

    sheet: str | None
    row: int
    id: str | None
    heading: str
    value: str


class Mapped(NamedTuple):
    """A line of the profile that a file made use of."""

    heading: str
    value: str | None
    means: str
    rows: int


class Remark(NamedTuple):
    """Free text about a conduit, for a person to read."""

    record: int
    sheet: str | None
    cell: str
    heading: str
    text: str
    file: str | None = None  # where several files are joined


@dataclass
class FileResult:
    file: str
    sha256: str | None = None
    findings: list[Finding] = field(default_factory=list)
    columns: list[ColumnUse] = field(default_factory=list)
    carried: dict[str, list[Any]] = field(default_factory=dict)
    set_aside: list[SetAside] = field(default_factory=list)
    mapped: list[Mapped] = field(default_factory=list)

    @cached_property
    def severities(self) -> Counter[str]:
        return Counter(finding.severity for finding in self.findings)

    @property
    def refusal(self) -> Finding | None:
        return next((finding for finding in self.findings[:1] if finding.code in REFUSALS), None)

    def exit_code(self, strict: bool = False) -> int:
        if self.refusal:
            return 2
        return int(bool(self.severities["error"] or (strict and self.severities["warning"])))

    def status(self, strict: bool = False) -> str:
        return ("passed", "failed", "refused")[self.exit_code(strict)]


@dataclass
class AssessedFile(FileResult):
    """A file of circuits or tasks. Each estimate holds the index of its row under "record"."""

    estimates: list[dict[str, Any]] = field(default_factory=list)
    sequences: list[dict[str, Any]] = field(default_factory=list)


class Total(NamedTuple):
    voltage: str
    group: str
    disposition: str
    conduits: int
    feet: float


@dataclass
class CheckedFile(FileResult):
    """`conduits` and `decisions` have an entry for each row of the list, in the file's order."""

    conduits: list[Conduit] = field(default_factory=list)
    decisions: list[Decision] = field(default_factory=list)
    replaced_on_other_basis: int = 0
    remarks: list[Remark] = field(default_factory=list)  # on conduits that are not to be replaced
    consequences: list[str | None] = field(default_factory=list)  # read only for `plan`
    alleged: dict[int, str] = field(default_factory=dict)  # damage that is not entered as such, on replaced conduits

    @cached_property
    def by_decision(self) -> list[tuple[Decision, list[Conduit]]]:
        """Without the exact duplicates."""
        shared: dict[int, tuple[Decision, list[Conduit]]] = {id(each): (each, []) for each in self.decisions}
        for conduit, decision in zip(self.conduits, self.decisions, strict=True):
            if not conduit.duplicate_of:
                shared[id(decision)][1].append(conduit)
        return [(decision, conduits) for decision, conduits in shared.values() if conduits]

    @cached_property
    def totals(self) -> list[Total]:
        """By group and disposition, with an exact duplicate counted once."""
        lengths: dict[tuple[str, str, str], list[float]] = {}
        for decision, conduits in self.by_decision:
            voltage = "" if decision.disposition == "hold" else VOLTAGE_CLASS[conduits[0].voltage or ""]
            key = voltage, decision.group.letter if decision.group else "", decision.disposition
            lengths.setdefault(key, []).extend([each.feet for each in conduits])
        keys = sorted(lengths, key=lambda key: (not key[0], key))
        return [Total(*key, len(lengths[key]), round(fsum(lengths[key]), 2)) for key in keys]

    @property
    def gaps(self) -> list[str]:
        """Why the replacement list is not complete."""
        unread = sum(each.severity == "error" and each.record is None for each in self.findings)
        counts = {"on hold": self.count("hold"), "not read": unread}
        return [f"{count:,} {what}" for what, count in counts.items() if count]

    @cached_property
    def standings(self) -> list[str]:
        """A plain list has no standing but its dispositions."""
        return [decision.disposition for decision in self.decisions]

    def as_inspected(self) -> Iterator[tuple[int, Conduit]]:
        """Each conduit that has a result which is evidence about its old cable, with its place."""
        return ((place, conduit) for place, conduit in enumerate(self.conduits) if conduit.damage)

    def note_alleged_damage(self, doubts: Mapping[int, Sequence["Doubt"]]) -> None:
        self.alleged |= {
            index: each.says for index, found in doubts.items() for each in found if each.field == "damage"
        }

    def count_on_other_basis(self, study: "Study") -> None:
        if not study.pack.has_two_bases:
            return
        self.replaced_on_other_basis = sum(
            len(same)
            for decision, same in self.by_decision
            if decision.disposition == "accept" and study.on_other_basis.decide(same[0]).disposition == "replace"
        )

    def count(self, disposition: str) -> int:
        return sum(total.conduits for total in self.totals if total.disposition == disposition)

    def feet(self, disposition: str) -> float:
        return round(fsum(total.feet for total in self.totals if total.disposition == disposition), 2)

    def summary(self, strict: bool = False) -> dict[str, Any]:
        conduits = sum(total.conduits for total in self.totals)
        return {
            "status": self.status(strict),
            "rows": len(self.conduits),
            "conduits": conduits,
            "duplicates": len(self.conduits) - conduits,
            **{disposition: self.count(disposition) for disposition in DISPOSITIONS},
            "feet": {disposition: self.feet(disposition) for disposition in DISPOSITIONS},
            "set_aside": len(self.set_aside),
            "errors": self.severities["error"],
            "warnings": self.severities["warning"],
            "replaced_on_other_basis": self.replaced_on_other_basis,
            "groups": [
                {**total._asdict(), "voltage": total.voltage or None, "group": total.group or None}
                for total in self.totals
            ],
        }
