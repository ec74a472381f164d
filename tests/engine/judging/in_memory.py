"""A plant with no folder: tables are read once, and answers are given as objects to the judging functions."""

from datetime import date
from functools import cache
from itertools import count
from pathlib import Path

from pullby.engine.days import Day
from pullby.engine.findings import Place
from pullby.engine.register import build_register
from pullby.engine.register.sources import Source
from pullby.engine.review.answers import Answer
from pullby.engine.review.seen import read_seen
from pullby.engine.study import Study
from pullby.rules.pack import load_pack
from pullby.workbooks.forms.profile import read_profile
from pullby.workbooks.reading.profile import NO_PROFILE
from pullby.workbooks.sources import read_sources

STUDY = Study(load_pack(), today=date(2026, 12, 20))
LIST = "Conduit,Voltage Level,Diameter (inches),Length (feet),Percent Fill"
ORDERS, INSPECTIONS = "Conduit,Work Order,Replaced On", "Conduit,Pullby Damage,Inspected On"
DECISIONS = "Conduit,Engineering Decision,Group,Justification,Approved By,Approved On"
_rows = count(2)


def v3(name, feet, *more):
    """Accepted at 9 ft, and replaced at 90."""
    return ",".join(map(str, (name, "V3", 2, feet, 58, *more)))


@cache
def source(name, text, profile=""):
    lines = f"Heading,Value,Means\n{profile}".encode()
    [read] = read_sources({name: text.encode()}, STUDY, read_profile(Path("p.csv"), lines) if profile else NO_PROFILE)
    return read


class Plant:
    def __init__(self, profile="", signed=None, **files):
        self.files, self.answers, self.profile, self.signed, self._earlier = {}, [], profile, signed, None
        self.put(**files)

    def put(self, **files):
        """Each file is a list of lines, or None to supersede it."""
        for name, lines in files.items():
            self.files.pop(name, None)
            if lines:
                self.files[name] = source(f"{name.replace('__', '/')}.csv", "\n".join(lines) + "\n", self.profile)
        return self

    def _sources(self):
        return [*self.files.values(), Source("answers", answers=list(self.answers))]

    @property
    def register(self):
        self._earlier = build_register(self._sources(), STUDY, self.signed, self._earlier)
        return self._earlier

    def afresh(self):
        return build_register(self._sources(), STUDY, self.signed)

    def question(self, about):
        """The one open question that has this kind, or this in its text."""
        asked = self.register.open_questions
        [found] = [each for each in asked if each.kind == about] or [each for each in asked if about in each.text]
        return found

    def answer(
        self, question, word, field=None, value=None, *, by="QA", on="2026-11-02", reason="Why", seen=True, **more
    ):
        question = self.question(question) if isinstance(question, str) else question
        saw = read_seen(str(self.register.seen(question))) if seen else None
        where = Place("answers", None, f"B{next(_rows)}")
        day = Day.of(date.fromisoformat(on))
        self.answers.append(Answer(question.id, word, by, day, reason, field, value, seen=saw, where=where, **more))
        return self

    def wave_through(self):
        """Answers harmless to what is asked of columns, remarks and groups."""
        while asked := [each for each in self.register.open_questions if each.kind in ("column", "remark", "group")]:
            assert len(self.answers) < 50, asked
            for question in asked:
                self.answer(question, "harmless")
        return self

    @property
    def standings(self):
        return standings_in(self.register)

    @property
    def asked(self):
        """The kinds of the open questions, but for those of columns and groups."""
        return sorted(each.kind for each in self.register.open_questions if each.kind not in ("column", "group"))

    @property
    def codes(self):
        return {each.code for each in self.register.findings if each.severity != "info"} - {"own-inspections"}

    def is_(self, asked=(), codes=None, **standings):
        """Asserts what is open, and the standings of ids such as C1 and K1."""
        now = self.standings
        assert ({name: now.get(name) for name in standings}, self.asked) == (standings, sorted(asked))
        assert codes is None or self.codes == set(codes)
        return self


def standings_in(register):
    named = [(each.dossier.name, each.standing) for each in register.judgments]
    named += [(each.cable.name, each.standing) for each in register.docket.cable_judgments]
    return {f"{name.id}_{name.unit}" if name.unit else name.id: standing for name, standing in named}
