"""What the crews are sent out to do, in the order in which they would walk the plant."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ...engine.conduit import in_words
from ...engine.findings import first_of
from ...engine.inspecting.planning import Plan
from ...engine.register.model import Register
from ...engine.review.answers import HOLD
from ..report import Table
from ..short_paths import ShortPaths

_MOST_NAMED = 12  # conduits


class Fieldwork:
    def __init__(self, register: Register, locations: Sequence[str]) -> None:
        """`locations` are the headings of the plant's own columns that say where a conduit is."""
        self._register, self._locations = register, locations

    def to_look_at(self) -> Table:
        """The conduits on hold."""
        register, rows, short = self._register, [], ShortPaths(self._register)
        causes = defaultdict(list)
        for found in register.findings:
            if found.severity == "error":
                causes[found.record].append(found.cause)
        texts = {question.id: question.text for question in register.questions}
        for place in self._standing("hold"):
            asked = [
                f"{texts.get(answer.question, '')} Held by {answer.signed}."
                for answer in register.judgments[place].answers
                if answer.answer == HOLD
            ]
            why = " ".join(dict.fromkeys(asked or causes[place])) or register.decisions[place].reason
            rows.append(self._row(place, short(why)))
        return self._table("Conduits to look at", ("unit", "conduit", "why"), rows)

    def to_inspect(self) -> Table:
        """The conduits that `plan` and the desk draw at random."""
        register = self._register
        places = {(conduit.unit, conduit.conduit): place for place, conduit in enumerate(register.conduits)}
        rows = [
            self._row(places[drawn["unit"], drawn["conduit"]], f"{drawn['voltage']} {drawn['group']}")
            for drawn in Plan(register.groups).to_inspect()
        ]
        return self._table("Conduits to inspect", ("unit", "conduit", "drawn_from_group"), rows)

    def cables_to_replace(self) -> Table:
        """A cable is where the first of its conduits to replace is."""
        rows = []
        for judgment in self._register.docket.cable_judgments:
            if judgment.standing == "replace":
                cable, places = judgment.cable, judgment.because
                because = first_of([self._register.conduits[at].conduit or "no id" for at in places], _MOST_NAMED)
                first = next(iter([*places, *cable.conduits]), None)
                values = cable.unit, cable.cable, cable.system, cable.length_ft, *cable.ends
                rows.append((*values, because or " ".join(judgment.own_causes), *self._location(first)))
        fields = ("unit", "cable", "system", "length_ft", "from", "to", "because_of")
        return self._table("Cables to replace", fields, rows)

    def conduits_to_repull(self) -> Table:
        """The conduits to replace whose cables no file names."""
        register = self._register
        rows = [
            self._row(place, register.conduits[place].diameter_in, register.conduits[place].length_ft)
            for place in self._standing("replace")
            if not register.judgments[place].dossier.cables
        ]
        fields = ("unit", "conduit", "diameter_in", "length_ft")
        return self._table("Conduits whose cables are to be replaced", fields, rows)

    def _standing(self, name: str) -> list[int]:
        return [place for place, standing in enumerate(self._register.standings) if standing == name]

    def _row(self, place: int, *values: Any) -> tuple[Any, ...]:
        conduit = self._register.conduits[place]
        return conduit.unit, conduit.conduit, *values, *self._location(place)

    def _location(self, place: int | None) -> list[Any]:
        return [None if place is None else self._register.carried[heading][place] for heading in self._locations]

    def _table(self, title: str, fields: Sequence[str], rows: Sequence[Sequence[Any]]) -> Table:
        """Every value as text, sorted by location and then by id."""
        texts = [["" if value is None else in_words(value) for value in row] for row in rows]
        texts.sort(key=lambda row: [_walking_order(text) for text in (*row[len(fields) :], *row[:2])])
        return Table(title, fields, texts, self._locations)


@lru_cache(maxsize=1_000)
def _walking_order(text: str) -> tuple[bool, list[str | float]]:
    """Elevation 692 comes before 1005, and -20 before both. What has no location comes last."""
    parts = re.split(r"((?:^-)?[0-9]+(?:\.[0-9]+)?)", text.casefold())
    return not text, [float(part) if at % 2 else part for at, part in enumerate(parts)]
