"""What must be asked before a conduit may stay, though the rules let it."""

from collections.abc import Iterator
from dataclasses import replace
from math import fsum

from ..conduit import MILD, SORTING, in_words
from ..ids import grouped, id_key, unit_key
from ..review.answers import HARMLESS, REPLACE
from ..review.questions import LIMIT, WARNING, Point, Question, question_id
from ..study import Study
from .holds import values_shown
from .judgment import Judgment


def cautions_on(judgment: Judgment, study: Study) -> list[Point]:
    """A point for a pressure over the limit, and one for equal rows that may be pieces."""
    if judgment.standing not in MILD or judgment.decision.disposition not in MILD:
        return []
    return [*_over_the_limit(judgment), *_equal_rows(judgment, study)]


def _over_the_limit(judgment: Judgment) -> Iterator[Point]:
    flags = [flag for flag in judgment.flags if flag.code == "swbp-over-limit"]
    if not flags:
        return
    conduit, warnings = judgment.conduit, [flag.finding for flag in flags]
    pressures = sorted({str(flag.details["swbp"]) for flag in flags})
    question = Question(
        question_id(LIMIT, unit_key(conduit.unit), id_key(conduit.conduit), pressures),
        LIMIT,
        f"The tables accept {conduit.conduit}. But at its own length and fill, Equation 3.1 gives "
        f"{' or '.join(pressures)} lb/ft, over the sidewall limit of {flags[0].details['limit']}.",
        [warning.where for warning in warnings],
        topic="over the sidewall limit",
        effects={HARMLESS: "An engineer has a reason to accept it.", REPLACE: "Its cables are to be replaced."},
        findings=warnings,
    )
    yield Point(question, tuple(f"{pressure} lb/ft" for pressure in pressures))


def _equal_rows(judgment: Judgment, study: Study) -> Iterator[Point]:
    """Rows that differ are doubted as parts already. Those that are equal count once."""
    listings, conduit = judgment.listings, judgment.conduit
    if len(listings) == 1 or _is_excused_as_parts(judgment):
        return

    def piece(at: int) -> tuple[object, ...]:
        facts = listings[at].row.facts
        return facts.file, facts.segment, facts.part, facts.cable

    for same in grouped(range(len(listings)), piece):
        rows = [listings[at] for at in same]
        if len(rows) == 1 or rows[0].is_governed("length_ft"):
            continue
        feet = round(fsum(listing.conduit.length_ft or 0 for listing in rows), 9)
        if all(study.decide(replace(listing.conduit, length_ft=feet)).disposition in MILD for listing in rows):
            continue
        question = Question(
            question_id(WARNING, "equal rows", unit_key(conduit.unit), id_key(conduit.conduit), len(rows), feet),
            WARNING,
            f"{conduit.conduit} has {len(rows):,} like rows, which count once. As pieces of one run they come to "
            f"{in_words(feet)} ft, and it would be replaced.",
            [listing.row.place_of("length_ft") for listing in rows],
            field="length_ft",
            wording="Are these rows repeats of one conduit?",
            effects={HARMLESS: "They are repeats, and not pieces."},
        )
        yield Point(question, values_shown(judgment.dossier, SORTING))


def _is_excused_as_parts(judgment: Judgment) -> bool:
    return any(doubt.code == "conduit-in-parts" and doubt.field == "length_ft" for doubt in judgment.dossier.excused)
