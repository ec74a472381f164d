"""What the register knows of one conduit, in plain sentences. Each function gives the steps on one topic."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...engine.conduit import MILD, VALUE_TITLES, Conduit, Decision, in_words
from ...engine.facts.engineering import OTHER_WORK, Engineering
from ...engine.facts.rows import DECISIONS, INSPECTIONS, LIST, PARTIAL, Row
from ...engine.findings import Finding, Place
from ...engine.ids import id_key
from ...engine.register.judgment import REPLACED, Judgment
from ...engine.register.model import Register
from ...engine.register.values import readings_explained
from ...engine.study import Study
from .register import cell_of

Step = tuple[str, str]  # a title, and its sentences
_KIND_IN_WORDS = {
    LIST: "a list",
    PARTIAL: "a partial list",
    INSPECTIONS: "inspection results",
    DECISIONS: "decisions and work orders",
}
_WHY_NO_ACCEPTANCE = ("decision-overruled", "decision-incomplete", "decision-lapsed")
_WHY_NO_REPLACEMENT = ("replacement-not-counted",)


@dataclass
class Subject:
    """The conduit at one place in the register."""

    register: Register
    at: int
    study: Study

    @property
    def conduit(self) -> Conduit:
        return self.register.conduits[self.at]

    @property
    def decision(self) -> Decision:
        return self.register.decisions[self.at]

    @property
    def judgment(self) -> Judgment:
        return self.register.judgments[self.at]

    @cached_property
    def findings(self) -> list[Finding]:
        return [each for each in self.register.findings if each.record == self.at]

    @property
    def rows(self) -> Sequence[Row]:
        return self.judgment.rows

    def objections(self, row: Row, codes: tuple[str, ...]) -> list[str]:
        """Why a row of decisions does not count."""
        fields = ("decision", "recorded_group", "justification", "approved_by", "approved_on", "replaced_on")
        places = {(row.file, row.conduit.sheet, row.rows.cell(row.at, name)) for name in fields}
        return [e.cause for e in self.findings if e.code in codes and (e.file, e.sheet, e.cell) in places]


def sources(subject: Subject) -> Iterator[Step]:
    for row in subject.rows:
        text = f"{cell_of(row.origin)}, in {_KIND_IN_WORDS[row.kind]}"
        given = {title: getattr(row.conduit, name) for name, title in VALUE_TITLES.items()}
        said = [f"{title} {in_words(value)}" for title, value in given.items() if value is not None]
        yield "Source", f"{text}, gives {', '.join(said)}." if said and row.kind != DECISIONS else f"{text}."


def values(subject: Subject) -> Iterator[Step]:
    """Only where there was a choice, as the sources have said the rest."""
    given = readings_explained(subject.judgment.listings)
    times_given = Counter(reading.field for reading, _, _ in given)
    for each, counted, why in given:
        if times_given[each.field] > 1 or subject.judgment.answers:
            verdict = "counts" if counted else "does not count"
            yield "Value", f"{VALUE_TITLES[each.field]} {in_words(each.value)}, in {each.place}, {verdict}: {why}."


def segments(subject: Subject) -> Iterator[Step]:
    if subject.judgment.segments:
        yield "Segments", f"{subject.judgment.segments}. The values below are those of the segment that decides."


def inspections(subject: Subject) -> Iterator[Step]:
    for row in subject.rows:
        if row.kind == DECISIONS or (row.kind != INSPECTIONS and not row.conduit.damage):
            continue
        found = {"yes": "records pullby damage", "no": "records no pullby damage", None: "gives no result"}
        days = " or ".join(map(str, row.rows.dates(row.at).days))
        yield (
            "Inspection",
            f"{cell_of(row.origin)} {found[row.conduit.damage]}.{f' It is dated {days}.' if days else ''}",
        )


def engineering_decisions(subject: Subject) -> Iterator[Step]:
    for row, values in _engineering(subject):
        if not values.decision:
            continue
        text = f"{cell_of(row.origin)} says {values.decision}"
        if values.made_for:
            text += f", for group {values.made_for.text}"
        if values.approved_by:
            text += f", approved by {values.approved_by}"
        if values.approved_on:
            text += f", on {values.approved_on}"
        if values.justification:
            text += f": '{values.justification}'"
        yield "Engineering decision", f"{text}. {_weight_of_decision(subject, row, values)}"


def _weight_of_decision(subject: Subject, row: Row, values: Engineering) -> str:
    if subject.judgment.standing == REPLACED:
        return "The cable has been replaced, so nothing depends on it."
    if values.decision == "replace":
        return "It counts, as a decision to replace always does."
    if objections := subject.objections(row, _WHY_NO_ACCEPTANCE):
        return " ".join(objections)
    if subject.decision.disposition in MILD and subject.judgment.standing in MILD:
        return "It is not needed, as the rules do not ask for a replacement."
    return "It counts." if subject.judgment.standing == "accept" else "It does not count."


def work_orders(subject: Subject) -> Iterator[Step]:
    for row, values in _engineering(subject):
        if not (values.work_order or values.replaced_on):
            continue
        has = [f"work order {values.work_order}"] if values.work_order else []
        if values.replaced_on:
            has.append(f"a replacement on {values.replaced_on}")
        yield "Work order", f"{cell_of(row.origin)} has {' and '.join(has)}. {_weight_of_work(subject, row, values)}"


def _weight_of_work(subject: Subject, row: Row, values: Engineering) -> str:
    if values.purpose == OTHER_WORK:
        return "It is for other work, and replaces nothing."
    if not values.replaced_on:
        return "It gives no date of replacement, so the work does not count as done."
    if objections := subject.objections(row, _WHY_NO_REPLACEMENT):
        return " ".join(objections)
    withdrawn = [each.says for each in row.doubts if each.code == "value-withdrawn"]
    if withdrawn and str(values.replaced_on) not in (subject.judgment.engineering.get("replaced_on") or ""):
        return f"It does not count: {withdrawn[0]}."
    if not row.conduit.valid:
        return "It does not count, as its row has an error."
    if values.replaced_on.is_after(subject.study.today):
        return "It does not count, as its date may be after the day of this run."
    return "It counts." if subject.judgment.standing == REPLACED else "It does not count."


def _engineering(subject: Subject) -> list[tuple[Row, Engineering]]:
    return [(row, row.rows.engineering(row.at)) for row in subject.rows if row.kind == DECISIONS]


def remarks(subject: Subject) -> Iterator[Step]:
    for remark in subject.register.remarks:
        if remark.record == subject.at:
            yield "Remark", f"{Place(remark.file or '', remark.sheet, remark.cell)} says '{remark.text}'."


def cables(subject: Subject) -> Iterator[Step]:
    listed = subject.register.cables
    if not listed or not (own := listed.routing.in_conduit[subject.at]):
        return
    sentences = [f"It carries {', '.join(each.cable or 'a cable with no id' for each in own)}."]
    if (fill := listed.fills[subject.at]) is not None:
        sentences.append(f"By the outside diameters, the fill is {fill:g}%.")
    if (pullby := listed.pullbys[subject.at]) is not None:
        sentences.append("The pull dates show a pullby." if pullby else "All were pulled on one day.")
    yield "Cables", " ".join(sentences)


def questions(subject: Subject) -> Iterator[Step]:
    for each in subject.register.questions:
        if subject.at not in each.conduits and all(own.question != each.id for own in subject.judgment.answers):
            continue
        yield "Open question" if each.open else "Question", f"{each.id} asks about the {each.kind} '{each.text}'."
        for own in each.answers:
            if not own.conduit or id_key(own.conduit) == id_key(subject.conduit.conduit):
                yield "Answer", f"{own.place} says {own.said}, by {own.signed}."


def findings(subject: Subject) -> Iterator[Step]:
    for each in subject.findings:
        yield each.severity.capitalize(), f"{each.place}: {each.message}".removeprefix(": ")


def standing(subject: Subject) -> Iterator[Step]:
    stands, by_the_rules = subject.judgment.standing, subject.decision.disposition
    if stands == REPLACED:
        text = f"Replaced, on {subject.judgment.engineering['replaced_on']}."
    elif stands != by_the_rules:
        by = "an open work order" if subject.judgment.condemning else "an answer"
        if subject.judgment.engineering.get("decision") == stands:
            by = "an engineering decision"
        text = f"{stands.capitalize()}, by {by}. The rules alone give {by_the_rules}."
    elif stands == "hold":
        text = "Hold. It is neither accepted nor on the replacement list until the errors above are settled."
    else:
        text = f"{stands.capitalize()}, as the rules give."
    yield "Standing", text


Topic = Callable[[Subject], Iterator[Step]]
BEFORE_THE_RULES: tuple[Topic, ...] = (sources, values, segments)
AFTER_THE_RULES: tuple[Topic, ...] = (
    inspections,
    engineering_decisions,
    work_orders,
    cables,
    remarks,
    questions,
    findings,
    standing,
)


def told(topics: tuple[Topic, ...], subject: Subject) -> list[Step]:
    return [step for topic in topics for step in topic(subject)]
