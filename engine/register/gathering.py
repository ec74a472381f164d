"""Gathers the register's findings: those of each file's reader, and those of the join, each given its cell."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..conduit import Flag
from ..deciding.doubts import Doubt
from ..facts.rows import Row, RowFlag, Rows
from ..facts.unread import FILE
from ..findings import Finding, finding
from ..review.answers import HOLD
from ..review.questions import Question
from .docket import Docket
from .holds import is_needless
from .judgment import REPLACED, Judgment
from .sources import Source


def findings_of(sources: Sequence[Source], docket: Docket, places: Mapping[Row, int]) -> Iterator[Finding]:
    """`places` has each row's place in the register."""
    flags: dict[Rows, list[Flag]] = defaultdict(list)
    held_by: dict[Rows, dict[int, list[Doubt]]] = defaultdict(dict)
    differing = []
    for flag in _flags_in(docket):
        if flag.code == "sources-differ" and not _has_acceptance(docket.judgments[places[flag.row]]):
            differing.append(flag)
        else:
            flags[flag.row.rows].append(Flag(flag.row.at, flag.field, flag.code, flag.details))
    if differing:
        first = f"{differing[0].row.conduit.conduit}: {differing[0].details['readings']}"
        yield finding("differences-weighed", count=f"{len(differing):,}", first=first)
    for judgment in docket.judgments:
        for held, doubts in judgment.held_by.items():
            held_by[held.rows][held.at] = doubts

    for source in sources:
        yield from (found._replace(file=source.file) for found in source.findings)
        for kind, rows in source.rows.items():
            for found in rows.findings(flags[rows], held_by[rows]):
                row = None if found.record is None else Row(source.file, kind, rows, found.record)
                place = places.get(row) if row else None
                if row and place is not None and found.severity == "error":
                    if _is_mended(found, row, docket.judgments[place]):
                        continue
                    found = _unless_needless(found, row, docket.judgments[place])
                if not _is_listed_elsewhere(found, source.file, docket):
                    yield found._replace(record=place, file=found.file or source.file)


def _flags_in(docket: Docket) -> Iterator[RowFlag]:
    """An order for a cable may be objected to by the cable and by each of its conduits, and is named once."""
    yield from docket.join.flags
    objected_to = set()
    for flags in (*(each.flags for each in docket.judgments), *(each.flags for each in docket.cable_judgments)):
        for flag in flags:
            if flag.code != "replacement-not-counted" or flag.row not in objected_to:
                yield flag
            if flag.code == "replacement-not-counted":
                objected_to.add(flag.row)


def _has_acceptance(judgment: Judgment) -> bool:
    """It was made for one set of values, so other values are worth a warning."""
    return judgment.engineering.get("decision") == "accept"


def _is_mended(error: Finding, row: Row, judgment: Judgment) -> bool:
    if error.code == "held-by-answer" or not error.field or error.field not in row.faults:
        return False
    is_supplied = any(listing.row == row and error.field in listing.mended for listing in judgment.listings)
    return is_supplied or judgment.dossier.excuses(row, error.field)


def _is_listed_elsewhere(found: Finding, file: str, docket: Docket) -> bool:
    return found.code == "conduit-not-read" and (file, found.sheet, found.cell, found.subject) in docket.join.mentioned


def _unless_needless(error: Finding, row: Row, judgment: Judgment) -> Finding:
    """An error in a list need not be mended once its conduit is to be replaced whatever the mending would show."""
    if not is_needless(row, error.field, judgment):
        return error
    return error.recoded("hold-settled", standing="to be replaced" if judgment.standing == "replace" else REPLACED)


def once_for_the_plant(findings: Iterable[Finding]) -> Iterator[Finding]:
    """One line of the profile settles these, however many files have the heading."""
    messages = set()
    for found in findings:
        if found.code in ("length-placeholder", "profile-invents-value"):
            if found.message in messages:
                continue
            messages.add(found.message)
        yield found


def with_answers(findings: Iterable[Finding], questions: Sequence[Question]) -> Iterator[Finding]:
    """The findings, with a note in the place of each that an answer has settled."""
    settling = {}
    for question in questions:
        for found in question.findings:
            settling[found.key] = question
    for found in findings:
        settled_by = settling.get(found.key) if found.severity != "info" else None
        if settled_by and not settled_by.open and settled_by.answers:
            found = found.recoded("settled-by-answer", signed=settled_by.answers[0].signed)
        yield found


def pointing_to_questions(findings: Iterable[Finding], questions: Sequence[Question]) -> Iterator[Finding]:
    """The findings, each with the open questions that would settle it."""
    of_conduits, at_places = defaultdict(list), defaultdict(list)
    for question in questions:
        if question.open and (question.suspected or question.kind in (HOLD, FILE)):
            for conduit in question.conduits:
                of_conduits[conduit].append(question.id)
            for place in question.places:
                at_places[place].append(question.id)
    settling = {found.key: question.id for question in questions if question.open for found in question.findings}
    for found in findings:
        if found.key in settling:
            # A warning may end with a line to copy.
            own = [settling[found.key]]
            found = found.pointing_to(own) if found.severity == "error" else found._replace(questions=tuple(own))
        elif found.severity == "error" or found.code in ("decision-overruled", "replacement-not-counted"):
            here = at_places.get(found.where, [])
            if own := (here if found.record is None else of_conduits.get(found.record, [])):
                found = found.pointing_to(list(dict.fromkeys([name for name in own if name in here] or own)))
        yield found
