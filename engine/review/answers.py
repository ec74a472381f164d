"""A person's answer to one question."""

from collections.abc import Mapping
from dataclasses import dataclass
from dataclasses import field as option

from ..conduit import VALUE_TITLES, in_words
from ..days import Day
from ..findings import Finding, Place, finding
from .seen import Seen

HARMLESS, VALUE, HOLD, REPLACE, DAMAGE = "harmless", "value", "hold", "replace", "damage"
YES, NO = "yes", "no"
ANSWERS = (HARMLESS, DAMAGE, REPLACE, VALUE, HOLD, YES, NO)
HARSH = (HOLD, REPLACE, DAMAGE)  # these stay with their conduits. So does a value, while it makes one harsher


@dataclass(frozen=True, slots=True)
class Answer:
    question: str
    answer: str
    reviewed_by: str
    reviewed_on: Day
    reason: str | None = None
    field: str | None = None  # of Conduit
    value: object = None
    conduit: str | None = None  # with the unit, it narrows the answer to one conduit or cable
    unit: str | None = None
    seen: Seen | None = None  # 0.3.0 wrote none
    text: str | None = None  # of the question, as the answer's own row has it
    where: Place = Place("", None, None)  # noqa: RUF009 - a tuple
    cells: Mapping[str, str] = option(default_factory=dict, compare=False)  # by the title of each column

    @property
    def place(self) -> str:
        return str(self.where)

    @property
    def said(self) -> str:
        """Such as 'value: Length (feet) is 9'."""
        if not self.field:
            return self.answer
        return f"value: {VALUE_TITLES.get(self.field, self.field.capitalize())} is {in_words(self.value)}"

    @property
    def signed(self) -> str:
        reason = f": {self.reason}" if self.reason else ""
        return f"{self.reviewed_by} on {self.reviewed_on}{reason}"

    @property
    def topic(self) -> str:
        return self.seen.topic if self.seen else ""

    def finding(self, code: str, title: str = "Answer", **details: object) -> Finding:
        """A finding on its cell under this title."""
        file, sheet, cell = self.where
        cell = self.cells.get(title, cell)
        found = finding(code, sheet, cell, self.conduit, self.answer, None, question=self.question, **details)
        return found._replace(file=file)
