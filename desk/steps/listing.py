"""Step 5: any conduit or cable, and its story."""

from collections.abc import Sequence
from typing import NamedTuple

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from ...engine.conduit import in_words
from ...engine.ids import squashed
from ...engine.register.judgment import STANDINGS
from ...engine.register.model import Register
from ...reports.cables import explanation as route
from ...reports.conduits import explanation
from ...reports.conduits.left import changes_table
from ...reports.conduits.story import Subject
from ..sitting import sitting
from ..wording import for_the_desk

pages = Blueprint("listing", __name__)
_MOST_CHANGES = 2_000
ON_A_PAGE = 100
_ORDER = ("hold", "replace", "replaced", "accept", "exempt")  # what needs work comes first


class Found(NamedTuple):
    name: str
    unit: str
    standing: str
    values: Sequence[object]


class Listing(NamedTuple):
    noun: str
    headings: Sequence[str]
    found: list[Found]


@pages.get("/list")
def page() -> ResponseReturnValue:
    register, text = sitting().snapshot.register, request.args.get("find", "").strip()
    standing = request.args.get("standing", "")
    listings = {each.noun: each for each in _listings(register, squashed(text), standing)}
    with_a_match = next((each for each in listings.values() if each.found), listings["conduit"])
    listing = listings.get(request.args.get("of", ""), with_a_match)
    start = max(request.args.get("start", 0, type=int), 0)
    return render_template(
        "list.html",
        signed=sitting().snapshot.register.docket.signed,
        listings=listings,
        listing=listing,
        shown=listing.found[start : start + ON_A_PAGE],
        start=start,
        on_a_page=ON_A_PAGE,
        text=text,
        standing=standing,
        standings=STANDINGS,
        as_text=lambda value: "" if value is None else in_words(value),
    )


def _listings(register: Register, wanted: str, standing: str) -> list[Listing]:
    def matching(every: list[Found]) -> list[Found]:
        found = [each for each in every if standing in ("", each.standing)]
        if wanted:
            found = [each for each in found if wanted in squashed(each.name)]
        return sorted(found, key=lambda each: (len(each.name) if wanted else 0, _ORDER.index(each.standing)))

    conduits = []
    for conduit, decision, standing_now in zip(register.conduits, register.decisions, register.standings, strict=True):
        values = conduit.voltage, *conduit.measures, decision.group and decision.group.letter
        conduits.append(Found(conduit.conduit or "", conduit.unit or "", standing_now, values))
    headings = ("Voltage", "Diameter (in)", "Fill (%)", "Length (ft)", "Group")
    listings = [Listing("conduit", headings, matching(conduits))]
    if register.cables:
        cables = []
        for judgment in register.cables.judgments:
            cable = judgment.cable
            cables.append(
                Found(cable.cable or "", cable.unit or "", judgment.standing, (cable.system, cable.length_ft))
            )
        listings.append(Listing("cable", ("System", "Length (ft)"), matching(cables)))
    return listings


def _is_asked_for(name: str | None, unit: str | None) -> bool:
    """With no unit in the address, those of every unit are."""
    return (name or "") == request.args.get("id") and request.args.get("unit", "") in ("", unit)


@pages.get("/list/conduit")
def conduit() -> ResponseReturnValue:
    with sitting().keeper.lock:
        snapshot = sitting().snapshot
        register = snapshot.register
        places = [at for at, each in enumerate(register.conduits) if _is_asked_for(each.conduit, each.unit)]
        chains = [explanation.chain_of(Subject(register, at, snapshot.job.study)) for at in places[:ON_A_PAGE]]
    if not places:
        abort(404)
    own = set(places)
    cables = register.cables.judgments if register.cables else []
    return render_template(
        "conduit.html",
        chains=chains,
        questions=[each for each in register.open_questions if not own.isdisjoint(each.conduits)],
        cables=[each for each in cables if not own.isdisjoint(each.cable.conduits)],
        for_the_desk=for_the_desk,
    )


@pages.get("/list/changes")
def changes() -> ResponseReturnValue:
    return render_template("changes.html", changes=changes_table(sitting().snapshot.register), most=_MOST_CHANGES)


@pages.get("/list/cable")
def cable() -> ResponseReturnValue:
    snapshot = sitting().snapshot
    register, cables = snapshot.register, snapshot.register.cables
    entries = [each for each in cables.judgments if _is_asked_for(each.cable.cable, each.cable.unit)] if cables else []
    if not cables or not entries:
        abort(404)
    report = route.report(register, cables, entries[:ON_A_PAGE], snapshot.job.run, [])
    return render_template(
        "cable.html",
        stories=zip(entries, report.lines, report.tables, strict=False),
        listed={conduit.conduit for conduit in register.conduits},
        for_the_desk=for_the_desk,
    )
