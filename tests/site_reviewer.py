"""An honest reviewer of the synthetic site, who knows its truth and answers only what is asked."""

import csv
import shutil
from collections import Counter

from pullby.engine.ids import squashed
from pullby.plant.job import Job
from pullby.plant.joining import inputs_at, join
from writers import as_csv

TITLES = ["Question", "Answer", "Field", "Value", "Reason", "Reviewed By", "Reviewed On", "Seen"]


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


class Reviewer:
    def __init__(self, folder, profile):
        self.folder, self.rounds = folder, 0
        folder.mkdir(parents=True)
        shutil.copyfile(profile, folder / "profile.csv")

    def take_in(self, month):
        """Copies a month's files in, and moves the older dated exports to superseded."""
        self.truth = {row["conduit"]: row for row in read(month / "truth_conduits.csv")}
        self.damage = {row["text"].casefold() for row in read(month / "truth_remarks.csv") if row["label"] == "damage"}
        (self.folder / "superseded").mkdir(exist_ok=True)
        for older in list(self.folder.glob("*_2026-*")):
            older.rename(self.folder / "superseded" / older.name)
        shutil.copytree(month / "plant", self.folder, dirs_exist_ok=True)

    def answer_to(self, question, register):
        if question.kind == "remark" and question.text.casefold() in self.damage:
            return "damage", "", ""
        if question.kind == "work":
            return "no" if "TAG" in question.text or "CLAMP" in question.text else "yes", "", ""
        if question.kind == "acceptance":
            return "yes", "", ""
        if question.kind == "hold" and question.field == "conduit":
            [name] = [name for name in self.truth if squashed(name) == squashed(question.findings[0].value)]
            return "value", "Conduit", name
        if question.kind == "hold" and question.field in ("length_ft", "fill_percent"):
            return "value", question.field, self.truth[register.conduits[question.conduits[0]].conduit][question.field]
        return "harmless", "", ""

    def review(self):
        """Answers round after round. Returns the last register, and each round's open questions."""
        asked = []
        for _ in range(8):
            register = join(inputs_at([self.folder], Job())).register
            if not register.open_questions:
                break
            asked.append(register.open_questions)
            rows = [
                [
                    question.id,
                    *self.answer_to(question, register),
                    "Looked",
                    "QA",
                    "2026-12-21",
                    str(register.seen(question)),
                ]
                for question in register.open_questions
            ]
            self.rounds += 1
            (self.folder / f"answers-{self.rounds}.csv").write_bytes(as_csv([TITLES, *rows]))
        return register, asked

    def wrong_standings(self, register):
        found = {each.conduit.conduit: each.standing.replace("exempt", "accept") for each in register.judgments}
        return {
            name: (found.get(name), row["standing"])
            for name, row in self.truth.items()
            if found.get(name) != row["standing"]
        }


def kinds_in(asked):
    return Counter(question.kind for questions in asked for question in questions)
