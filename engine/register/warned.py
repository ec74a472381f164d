"""Asks about each error, and each warning that could bear on a standing, that no other question settles."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..catalogue import CATALOGUE, REFUSALS
from ..conduit import MILD
from ..facts.unread import REMARK, plain_text
from ..findings import Finding, Place
from ..ids import id_key, unit_key
from ..review.answers import DAMAGE, HARMLESS, HOLD, REPLACE
from ..review.questions import WARNING, Bearing, Point, Question, question_id
from ..review.rules import bearing_of_a_gap
from ..review.seen import numbered
from .docket import Docket
from .holds import values_shown

_MENDED_IN_ITS_FILE = ("answer-faulty", *REFUSALS)
_NAME_THE_CONDUIT = "This row records damage, which no answer clears. Answer damage, and enter its id under Conduit."


def bearings_of_findings(
    findings: Sequence[Finding], questions: Sequence[Question], docket: Docket
) -> Iterator[tuple[int | None, Bearing]]:
    """One for each finding that still needs a question, with its conduit's place in the register if it has one."""
    asked_at = {place for question in questions if question.kind == REMARK for place in question.places}
    settled = {found.key for question in questions for found in question.findings}
    times_met = Counter[str]()
    for found in findings:
        if not CATALOGUE[found.code].bears or found.code in _MENDED_IN_ITS_FILE or found.key in settled:
            continue
        # The remark itself is asked about, and so is each group that has something to lose.
        if found.code == "own-inspections" or (found.code == "remark-unplaced" and found.where in asked_at):
            continue
        if found.record is None:
            yield None, bearing_of_a_gap(_loose_point(found, docket, times_met), docket.book.loose)
        elif _needs_asking(found, docket.judgments[found.record].standing):
            dossier = docket.join.dossiers[found.record]
            name = question_id(WARNING, found.code, unit_key(dossier.name.unit), id_key(dossier.name.id), found.value)
            question = Question(name, WARNING, found.cause, [found.where], fields=(), findings=[found], is_late=True)
            yield found.record, bearing_of_a_gap(Point(question, values_shown(dossier)), docket.book.about(dossier))


def _needs_asking(found: Finding, standing: str) -> bool:
    """A held conduit's errors are questions already. A warning matters only where the old cables stay."""
    return standing != "hold" if found.severity == "error" else standing in MILD


def _loose_point(found: Finding, docket: Docket, times_met: Counter[str]) -> Point:
    if found.code == "conduit-not-read":
        barred = dict.fromkeys((DAMAGE, REPLACE), "No list has this conduit. Add it to one, with its Pullby Damage.")
        kind, name = HOLD, question_id(HOLD, found.code, id_key(found.subject))
    else:
        barred = {HARMLESS: _NAME_THE_CONDUIT} if found.where in docket.join.damage_with_no_id else {}
        kind, name = (
            WARNING,
            question_id(WARNING, found.code, id_key(found.subject), plain_text(found.cause), bool(barred)),
        )
    places = [found.where] if found.file else [Place("the rule pack and the evidence", None, None)]
    question = Question(name, kind, found.cause, places, fields=(), barred=barred, findings=[found], loose=())
    times_met[name] += 1
    # One more like finding is news to whoever answered for the others.
    return Point(question, numbered(["once"] * times_met[name])[-1:] if kind == WARNING else ())
