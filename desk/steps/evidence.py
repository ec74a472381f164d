"""Step 4: what the plant's own inspections say of each group, and what to inspect next."""

from typing import Any, NamedTuple

from flask import Blueprint, Response, render_template
from flask.typing import ResponseReturnValue

from ...engine.inspecting.planning import Plan
from ...engine.inspecting.populations import CONFIDENCE, LIMIT
from ...engine.review.questions import GROUP, Question
from ...plant.files.fieldwork import field_sheets
from ...reports.charts import before_and_after
from ...reports.conduits.left import left_in_words
from ...reports.report import counted
from ...reports.writers.names import FIELDWORK, REGISTER
from ..sitting import sitting
from .sign import as_workbook

pages = Blueprint("evidence", __name__)


class Card(NamedTuple):
    """One group."""

    name: str
    disposition: str
    counts: str
    picture: str
    outlook: list[str]
    to_inspect: list[dict[str, Any]]
    question: Question | None


@pages.get("/evidence")
def page() -> ResponseReturnValue:
    with sitting().keeper.lock:
        register = sitting().snapshot.register
        plan = Plan(register.groups)
        rules = plan.stopping_rule()
        drawn, asked = plan.to_inspect(), [each for each in register.questions if each.kind == GROUP]
        cards = [_card(rule, plan, drawn, asked) for rule in rules]
    return render_template(
        "evidence.html",
        left=left_in_words(register.groups.left_in_plant),
        cards=sorted(cards, key=_urgency),
        threshold=plan.study.pack.settings.moderate_from,
    )


@pages.get("/evidence/fieldwork")
def fieldwork() -> Response:
    with sitting().keeper.lock:
        snapshot = sitting().keeper.current()
        content = field_sheets(snapshot.register, snapshot.shown, snapshot.job.profile)
    return as_workbook(content, f"{REGISTER}{FIELDWORK}")


def _card(rule: dict[str, Any], plan: Plan, drawn: list[dict[str, Any]], asked: list[Question]) -> Card:
    group, groups, study = (rule["voltage"], rule["group"]), plan.groups, plan.study
    name, inspected = " ".join(group), groups.found.count(group)
    counts = f"{counted(groups.members[group].conduits, 'conduit')} with their old cables. "
    if inspected:
        counts += f"The plant has inspected {inspected:,}, and found {groups.found.count(group, 'yes'):,} damaged."
    else:
        counts += "The plant has inspected none."
    before, disposition = study.without_evidence.likelihoods[group].posterior, study.group_ruling(group).disposition
    return Card(
        name,
        disposition,
        counts,
        before_and_after(name, before, groups.likelihoods[group].posterior, study.pack.settings.moderate_from),
        _outlook(rule, disposition),
        [row for row in drawn if (row["voltage"], row["group"]) == group],
        next((question for question in asked if question.topic == f"group {name}"), None),
    )


def _urgency(card: Card) -> tuple[bool, ...]:
    return not (card.question and card.question.open), not card.to_inspect, card.disposition != "accept"


def _outlook(rule: dict[str, Any], disposition: str) -> list[str]:
    """What the next inspections could change."""
    if not rule["could_change"]:
        return ["No result would change it: it is over the sidewall limit, or an answer has raised it."]
    goal = f"{CONFIDENCE:.0%} sure that under {LIMIT:.0%} of it is damaged"
    if rule["advice"] == "met":
        said = [f"You can already be {goal}."]
    elif rule["advice"] == "inspect":
        said = [
            f"If {counted(rule['clean_needed'], 'more inspection')} found no damage, you could be {goal}.",
            f"That trusts the study's experts. Without them, it takes {rule['clean_needed_without_prior']:,}.",
        ]
    else:
        said = [f"Too few conduits are left to inspect for you to become {goal}."]
    if disposition == "accept" and rule["category"] == "low" and rule["finds_to_change"]:
        finds = counted(rule["finds_to_change"], "inspection").removeprefix("1 ")
        said.append(f"If the next {finds} found damage, that would call for replacing it.")
    return said
