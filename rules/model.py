"""What a loaded rule pack holds."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .datafile import DataFile, Key, Row, Rows
from .origins import NO_PART, SHIPPED_PART

GroupKey = tuple[str, str]  # voltage class, group letter


@dataclass(frozen=True)
class Settings:
    fill_step: float
    length_step: float
    bend_degrees: float
    zero_frequency: float
    moderate_from: float
    high_from: float
    thermoplastic_share: float
    suspect_crew_share: float
    improbable_evidence: float


@dataclass(frozen=True)
class Band:
    """A printed range, and the stretch that it stands for: [low, high) for fill, (low, high] for length."""

    label: str
    low: float
    high: float


@dataclass(frozen=True)
class ScreeningBand(Band):
    screened_at: float | None
    friction: float | None


@dataclass(frozen=True)
class Group:
    voltage: str
    letter: str
    swbp_min: float
    swbp_max: float
    swbp_limit: float
    jacket_factor: str | None
    crew_factor: str | None

    @property
    def within_limit(self) -> bool:
        return self.swbp_max <= self.swbp_limit


@dataclass(frozen=True)
class SortingRule:
    id: str
    table: str
    row: int
    voltage: str
    group: str
    diameters: tuple[float, ...]
    fill: Band
    length: Band
    erratum: str

    @property
    def source(self) -> str:
        return f"Table {self.table} row {self.row}"

    @property
    def sizes(self) -> str:
        return ", ".join(f"{diameter:g}" for diameter in self.diameters)

    @property
    def conditions(self) -> str:
        return f"{self.voltage}; {self.sizes} in; fill {self.fill.label}%; length {self.length.label} ft"


@dataclass(frozen=True)
class PolicyRule:
    id: str
    when: dict[str, tuple[str, ...]]
    sets: str
    to: str
    source: str
    reason: str

    @property
    def conditions(self) -> str:
        return "; ".join(f"{fact} {' or '.join(values)}" for fact, values in self.when.items()) or "always"


@dataclass(frozen=True)
class RulePack:
    folder: Path
    name: str
    scope: str
    origins: dict[str, str]  # for each of its parts, whether that is the study's
    constants: Rows  # of Equation 3.1, each with its W over R
    borrowed_inspections: frozenset[Key]  # those of Table 5-1
    sha256: str
    settings: Settings
    groups: dict[GroupKey, Group]
    sorting: tuple[SortingRule, ...]
    policy: tuple[PolicyRule, ...]
    fill_bands: tuple[ScreeningBand, ...]
    length_bands: tuple[ScreeningBand, ...]
    areas: dict[float, float]  # by trade size, the square inches inside a conduit
    unused_errata: tuple[Row, ...]
    files: dict[str, Rows]

    def rows(self, file: DataFile) -> Rows:
        """A file's rows as they stand, with no erratum applied."""
        return self.files[file.name]

    @property
    def has_elicitation(self) -> bool:
        return self.origins["elicitation"] != NO_PART

    @property
    def has_two_bases(self) -> bool:
        """Whether its priors and its elicitation are two readings of one study."""
        return self.has_elicitation and (self.origins["priors"] == SHIPPED_PART) == (
            self.origins["elicitation"] == SHIPPED_PART
        )

    def diameters(self, voltage: str) -> list[float]:
        return sorted({size for rule in self.sorting if rule.voltage == voltage for size in rule.diameters})

    @cached_property
    def rules_by_id(self) -> dict[str, SortingRule]:
        return {rule.id: rule for rule in self.sorting}


def rule_id(row: Row) -> str:
    # The letters keep Excel from turning an id into a date.
    return f"T{row['table']}-R{row['row']}"
