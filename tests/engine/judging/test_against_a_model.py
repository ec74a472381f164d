"""Adds rows, supersedes files and gives answers, and holds the register against a model of docs/review.md."""

from collections import defaultdict

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule
from in_memory import LIST, Plant, standings_in, v3

NAMES, FEET = ("C-1", "C-2"), (9, 90)
PLAIN, SUSPECT = "ladder needed", "jacket cut"
SEVERITY = {"accept": 0, "hold": 1, "replace": 2}
CABLES = {"K-1": ["C-1"], "K-2": ["C-1", "C-2"]}
names, feet, remarks = st.sampled_from(NAMES), st.sampled_from(FEET), st.sampled_from(("", PLAIN, SUSPECT))


class Model:
    """What the manual says of one conduit."""

    def __init__(self):
        self.lengths, self.remarks = {}, {}  # by file
        self.is_condemned = False  # by damage or replace
        self.holds, self.values, self.excused = set(), [], set()

    def standing(self):
        in_files = sorted(self.lengths.values())
        overruling = [feet for feet, seen in self.values if has_all(seen, in_files, feet)]
        by_files = {9: "accept", 90: "replace"}[in_files[0]] if len(set(in_files)) == 1 else "hold"
        if self.is_condemned or 90 in (feet for feet, _ in self.values) or (by_files == "replace" and not overruling):
            return "replace"
        is_suspected = SUSPECT in self.remarks.values() and SUSPECT not in self.excused
        return "hold" if self.holds or is_suspected or (by_files == "hold" and not overruling) else "accept"


def has_all(seen, in_files, given):
    return all(seen.count(feet) >= in_files.count(feet) for feet in in_files if feet != given)


class Review(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.models, self.day = defaultdict(Model), 0
        self.plant = Plant(cables=["Cable,Raceways", *(f"{name},{';'.join(route)}" for name, route in CABLES.items())])
        for name in NAMES:
            self.list_it(name, 9, "")

    @rule(name=names, feet=feet, remark=remarks)
    def list_it(self, name, feet, remark):
        self.plant.put(**{f"list {name}": [f"{LIST},Remarks", v3(name, feet, remark)]})
        self.models[name].lengths["list"], self.models[name].remarks["list"] = feet, remark

    @rule(name=names, feet=feet)
    def walk_it_down(self, name, feet):
        before = self.plant.standings[name]
        is_new = "walk" not in self.models[name].lengths
        self.plant.put(**{f"walk {name}": ["Conduit,Length (feet)", f"{name},{feet}"]})
        self.models[name].lengths["walk"] = feet
        assert not (is_new and feet == 90 and SEVERITY[self.plant.standings[name]] < min(SEVERITY[before], 1))

    @rule(name=names)
    def supersede_the_walkdown(self, name):
        self.plant.put(**{f"walk {name}": None})
        self.models[name].lengths.pop("walk", None)

    def _open(self):
        return [
            each for each in self.plant.register.open_questions if each.kind in ("remark", "hold") and each.conduits
        ]

    @precondition(lambda self: self._open())
    @rule(pick=st.integers(0, 9), word=st.sampled_from(("harmless", "damage", "replace", "hold", 9, 90)))
    def answer(self, pick, word):
        asked, before = self._open(), self.plant.standings
        question = asked[pick % len(asked)]
        if word == "harmless" and word not in question.choices:
            return
        self._give(question, word)
        if word in ("damage", "replace", 90):
            assert all(SEVERITY[now] >= SEVERITY[before[name]] for name, now in self.plant.standings.items())

    def _give(self, question, word):
        self.day += 1
        about = [self.models[self.plant.register.conduits[place].conduit] for place in question.conduits]
        given = ("value", "length_ft", float(word)) if word in FEET else (word,)
        self.plant.answer(question, *given, on=f"2026-{self.day // 28 + 1:02}-{self.day % 28 + 1:02}")
        for model in about:
            asks = question.text if question.kind == "remark" else "lengths"
            model.holds = model.holds | {asks} if word == "hold" else model.holds - {asks}
            model.is_condemned |= word in ("damage", "replace")
            if word == "harmless":
                model.excused.add(asks)
            elif word in FEET:
                model.values.append((word, sorted(model.lengths.values())))

    @invariant()
    def no_standing_is_milder_than_the_manual_says(self):
        standings = self.plant.standings
        for name, model in self.models.items():
            # A length of 9 overrules the files only while its question stands, so the register may be harsher.
            if any(feet == 9 for feet, _ in model.values):
                assert SEVERITY[standings[name]] >= SEVERITY[model.standing()]
            else:
                assert standings[name] == model.standing()
        for cable, route in CABLES.items():
            assert standings[cable] == max((standings[name] for name in route), key=SEVERITY.get)

    @invariant()
    def judging_what_changed_equals_judging_afresh(self):
        def told(register):
            questions = [(each.id, each.open, each.conduits, str(register.seen(each))) for each in register.questions]
            return standings_in(register), questions, register.findings

        assert told(self.plant.register) == told(self.plant.afresh())

    def teardown(self):
        """Every hold can be settled by a mild answer."""
        for _ in range(12):
            for question in self._open()[:1]:
                self._give(question, "harmless" if "harmless" in question.choices else 9)
        assert "hold" not in self.plant.standings.values()


Review.TestCase.settings = settings(max_examples=120, stateful_step_count=14)
TestReview = Review.TestCase
