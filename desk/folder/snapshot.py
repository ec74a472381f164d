"""The plant as its files stood at one moment."""

from dataclasses import dataclass
from functools import cached_property

from ...engine.register.model import Register
from ...engine.review.questions import Question
from ...plant.job import Job
from ...plant.joining import Inputs
from ...reports.conduits import register as results
from ...reports.conduits.shown import Shown
from .meanings import Meanings


@dataclass(eq=False)
class Snapshot:
    inputs: Inputs
    register: Register
    job: Job
    meanings: Meanings

    @cached_property
    def shown(self) -> Shown:
        return results.shown(self.register, self.job.study, self.job.run)

    @cached_property
    def questions(self) -> dict[str, Question]:
        return {each.id: each for each in self.register.questions}
