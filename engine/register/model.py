"""The register: one row for each unit and conduit of the plant."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from math import fsum
from typing import Any, NamedTuple

from ...rules.layout import VOLTAGE_CLASS
from ..cables.model import CableList, summary_of
from ..catalogue import REFUSALS
from ..conduit import Conduit
from ..facts.rows import Origin
from ..findings import Finding
from ..ids import unit_key
from ..inspecting.populations import Groups
from ..results import CheckedFile
from ..review.answers import Answer
from ..review.merging import Stake, seen_of
from ..review.questions import Question
from ..review.seen import Seen
from .docket import Docket
from .holds import all_that_is_shown
from .judgment import REPLACED, STANDINGS, Judgment
from .since import Turn, turns_since
from .sources import Source


class PlantTotal(NamedTuple):
    unit: str | None
    voltage: str | None
    group: str | None
    standing: str
    conduits: int
    feet: float


@dataclass(kw_only=True)
class Register(CheckedFile):
    docket: Docket
    sources: list[Source]
    questions: list[Question] = field(default_factory=list)
    lapsed: list[Answer] = field(default_factory=list)
    cables: CableList | None = None

    @property
    def judgments(self) -> Sequence[Judgment]:
        """They go with `conduits` and `decisions`."""
        return self.docket.judgments

    @property
    def rows(self) -> int:
        """How many list a conduit."""
        return sum(len(judgment.dossier.listings) for judgment in self.judgments)

    @cached_property
    def standings(self) -> list[str]:
        return [judgment.standing for judgment in self.judgments]

    @cached_property
    def origins(self) -> list[list[Origin]]:
        """For each conduit, where its rows stand."""
        return [judgment.origins for judgment in self.judgments]

    def as_inspected(self) -> Iterator[tuple[int, Conduit]]:
        for place, conduit in super().as_inspected():
            damage = self.judgments[place].old_cable_damage
            if damage:
                yield place, conduit if damage == conduit.damage else replace(conduit, damage=damage)

    @cached_property
    def groups(self) -> Groups:
        return Groups(self, self.docket.study)

    @cached_property
    def turns(self) -> list[Turn]:
        """What has changed since the last signed list."""
        docket = self.docket
        return turns_since(docket.gone, docket.judgments, docket.cable_judgments) if docket.signed else []

    @cached_property
    def eased(self) -> list[Judgment]:
        """Those that answers made milder."""
        return [judgment for judgment in self.judgments if judgment.is_eased]

    def seen(self, question: Question) -> Seen:
        """What a reviewer is shown with a question, and so what an answer to it covers."""
        return seen_of(question, self._stakes_in(question))

    def _stakes_in(self, question: Question) -> Iterator[Stake]:
        for judgment in map(self.judgments.__getitem__, question.conduits):
            yield Stake(judgment.dossier.name, judgment.bearings, partial(all_that_is_shown, judgment))
        for of_cable in map(self.docket.cable_judgments.__getitem__, question.cables):
            yield Stake(of_cable.cable.name, of_cable.bearings, tuple)

    @cached_property
    def open_questions(self) -> list[Question]:
        return [each for each in self.questions if each.open]

    @cached_property
    def questions_by_batch(self) -> list[Question]:
        return self.docket.batches.in_order(self.questions)

    def batch_of(self, question: Question) -> str:
        return self.docket.batches.id_of(question)

    @property
    def ready_to_sign(self) -> bool:
        return not self.gaps and not self.open_questions

    @property
    def refusal(self) -> Finding | None:
        return None  # a refused file leaves the register incomplete, not unmade

    def exit_code(self, strict: bool = False) -> int:
        return 2 if any(each.refusal for each in self.sources) else super().exit_code(strict)

    def status(self, strict: bool = False) -> str:
        return "failed" if self.exit_code(strict) else "passed"

    @cached_property
    def plant_totals(self) -> list[PlantTotal]:
        """By unit, voltage level and group, as Table 3-37 has them."""
        lengths: dict[tuple[str, str, str, str], list[float]] = {}
        for conduit, decision, judgment in zip(self.conduits, self.decisions, self.judgments, strict=True):
            voltage = "" if decision.disposition == "hold" else VOLTAGE_CLASS[conduit.voltage or ""]
            key = (
                unit_key(conduit.unit).upper(),
                voltage,
                decision.group.letter if decision.group else "",
                judgment.standing,
            )
            lengths.setdefault(key, []).append(conduit.feet)
        return [
            PlantTotal(
                key[0] or None, key[1] or None, key[2] or None, key[3], len(lengths[key]), round(fsum(lengths[key]), 2)
            )
            for key in sorted(lengths, key=lambda key: (not key[0], key[0], not key[1], key))
        ]

    def standing(self, name: str) -> tuple[int, float]:
        """How many conduits, and how many feet."""
        totals = [each for each in self.plant_totals if each.standing == name]
        return sum(each.conduits for each in totals), round(fsum(each.feet for each in totals), 2)

    @cached_property
    def _gaps(self) -> list[str]:
        errors = [each for each in self.findings if each.severity == "error"]
        unjoined = {
            (e.file, e.sheet, e.cell) for e in errors if e.record is None and e.code not in (*REFUSALS, "answer-faulty")
        }
        faulty = sum(each.code == "answer-faulty" for each in errors)
        refused = sum(each.code in REFUSALS for each in errors)
        cables = self.cables.total.hold if self.cables else 0
        counts = {
            "on hold": self.standing("hold")[0],
            "cable on hold" if cables == 1 else "cables on hold": cables,
            "file refused" if refused == 1 else "files refused": refused,
            "not joined": len(unjoined),
            "faulty answer" if faulty == 1 else "faulty answers": faulty,
        }
        gaps = [f"{count:,} {what}" for what, count in counts.items() if count]
        return gaps or ([] if self.conduits else ["no conduit listed"])

    @property
    def gaps(self) -> list[str]:
        return self._gaps

    def summary(self, strict: bool = False) -> dict[str, Any]:
        (to_do, to_do_ft), (done, done_ft) = self.standing("replace"), self.standing(REPLACED)
        ordered = sum(
            each.standing == "replace" and bool(each.engineering.get("work_order")) for each in self.judgments
        )
        return {
            "complete": not self.gaps,
            "incomplete": self.gaps,
            "open_questions": len(self.open_questions),
            "ready_to_sign": self.ready_to_sign,
            **super().summary(strict),
            "rows": self.rows,
            "duplicates": self.rows - len(self.conduits),
            "standing": {name: self.standing(name)[0] for name in STANDINGS},
            "standing_feet": {name: self.standing(name)[1] for name in STANDINGS},
            "progress": {
                "replaced": done,
                "replaced_feet": done_ft,
                "to_do": to_do,
                "to_do_feet": to_do_ft,
                "with_work_order": ordered,
            },
            "totals": [each._asdict() for each in self.plant_totals],
            "cables": summary_of(self.cables),
            "left_in_plant": self.groups.left_in_plant,
        }
