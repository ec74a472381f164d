"""The questions about cables: one for each unknown raceway, and one for each error in a schedule."""

from collections.abc import Callable, Iterator, Sequence

from ..deciding.doubts import Doubt
from ..facts.unread import plain_text
from ..findings import Finding, first_of
from ..ids import id_key
from ..review.answers import DAMAGE, HOLD
from ..review.questions import Point, Question, question_id
from .joining import Cable, finding_on
from .raceways import question_about_raceway
from .routing import Met, Routing

ROUTE_IN_DOUBT = frozenset([Doubt("raceways", None, "route", "")])  # of a point that holds its cable while it is open
_MOST_PLACES = 100
_MOST_NAMED = 5  # in one message


def file_cable_questions(
    routing: Routing, near_matches: Callable[[str], str]
) -> tuple[dict[str, Question], list[Finding]]:
    """The questions by id, and all the findings of the schedules. It files each question under its cables."""
    questions, findings = {}, []
    for met in routing.unknown:
        error = _unknown_raceway(met, near_matches(met.step.name))
        places = [line.place_of("raceways") for line in met.lines[:_MOST_PLACES]]
        question = question_about_raceway(met.step, error, places)
        questions[question.id] = question
        findings.append(error)
        for cable in met.cables:
            is_unknown = any(step.is_unknown and step.identity == met.step.identity for step in cable.route)
            cable.points[question.id] = Point(question, doubts=ROUTE_IN_DOUBT if is_unknown else frozenset())
    for found, own in routing.findings():
        findings.append(found)
        if own and found.severity == "error":
            point = _point_of_error(found, own)
            questions[point.question.id], own.points[point.question.id] = point.question, point
    for cables in _not_routed(routing).values():
        error = finding_on(cables[0].lines[0], "cable", "cable-not-routed", cables=_named(cables))
        places = [cable.lines[0].place_of("cable") for cable in cables[:_MOST_PLACES]]
        question = Question(
            question_id(HOLD, "cable-not-routed"), HOLD, error.cause, places, fields=(), findings=[error]
        )
        questions[question.id] = question
        findings.append(error)
        for cable in cables:
            cable.points[question.id] = Point(question, ("no route",), ROUTE_IN_DOUBT)
    return questions, findings


def _not_routed(routing: Routing) -> dict[str, list[Cable]]:
    """By file, the cables that no file gives a route. An empty cell for a route is an error of its own."""
    by_file: dict[str, list[Cable]] = {}
    for cable in routing.cables:
        if not cable.route and "raceways" not in cable.faulty:
            by_file.setdefault(cable.lines[0].file, []).append(cable)
    return by_file


def _named(cables: Sequence[Cable]) -> str:
    return first_of([cable.cable or "a cable with no id" for cable in cables], _MOST_NAMED)


def _unknown_raceway(met: Met, near_matches: str) -> Finding:
    return finding_on(
        met.lines[0],
        "raceways",
        "raceway-unknown",
        raceway=met.step.name,
        unit=f" of unit {met.step.unit}" if met.step.unit else "",
        cables=_named(met.cables),
        near=near_matches,
    )._replace(subject=met.step.name, value=met.step.name)


def _point_of_error(error: Finding, cable: Cable) -> Point:
    name = question_id(HOLD, *_what_is_wrong(error, cable))
    errors = [*(cable.points[name].question.findings if name in cable.points else ()), error]
    barred = {DAMAGE: "A cable's row can only be mended in its file, or be found harmless."}
    places = [each.where for each in errors[:_MOST_PLACES]]
    question = Question(name, HOLD, error.cause, places, fields=(), barred=barred, findings=errors)
    return Point(question, doubts=ROUTE_IN_DOUBT if error.field in ("cable", "raceways") else frozenset())


def _what_is_wrong(error: Finding, cable: Cable) -> Iterator[object]:
    """The same whichever of a cable's two routes comes first."""
    yield from (error.code, error.field, id_key(error.subject))
    yield sorted(step.key for step in cable.route)
    if error.code != "cable-routes-differ":
        yield plain_text(error.value or "")
