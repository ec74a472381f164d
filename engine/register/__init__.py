"""Joins lists, inspections, decisions and answers into the register.

files -> facts -> a dossier for each conduit and each cable -> standings and questions. The result depends on the
sources alone, and not on their order.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from ..analysis.deriving import pack_warnings
from ..cables.model import CableList
from ..conduit import MILD
from ..evidence import own_inspections
from ..facts.rows import LIST, Row, RowFlag
from ..facts.signed import SignedList
from ..facts.unread import FILE
from ..findings import Finding, finding, in_order
from ..review.questions import Bearing
from ..study import Study
from .asking import findings_on_answers, loose_bearings, questions_of, with_earlier_answers, with_late
from .docket import Docket
from .gathering import findings_of, once_for_the_plant, pointing_to_questions, with_answers
from .groups import bearings_of_groups
from .judgment import STAYING, Judgment
from .model import Register
from .sources import Source
from .warned import bearings_of_findings


def build_register(
    sources: Iterable[Source], study: Study, signed: SignedList | None = None, earlier: Register | None = None
) -> Register:
    """With an `earlier` register of the same files, only what other answers touch is judged again."""
    sources = sorted(sources, key=lambda source: (source.filed_as or source.file, source.file))
    docket = (
        earlier.docket if earlier and earlier.docket.fits(sources, study, signed) else Docket(sources, study, signed)
    )
    docket = docket.heard(answer for source in sources for answer in source.answers)
    study, loose = docket.study, loose_bearings(docket)
    sources = _without_files_set_aside([docket.refused.get(source.file, source) for source in sources], loose)

    register = Register("register", docket=docket, sources=sources)
    places = {row: place for place, judgment in enumerate(docket.judgments) for row in judgment.rows}
    _enter_conduits(register, study)
    _enter_remarks(register, places)
    findings = [*once_for_the_plant(findings_of(sources, docket, places)), *docket.cable_findings]
    if docket.join.routing.has_schedules:
        register.cables = _list_cables(register, study)
        findings += _without_cables(register.cables, docket.judgments)

    _ask(register, loose, findings)
    return register


def _ask(register: Register, loose: Sequence[Bearing], of_files: Sequence[Finding]) -> None:
    """Gives the register its questions, and its findings as the answers leave them."""
    docket, study = register.docket, register.docket.study
    found = register.groups.found
    of_the_study = [
        *own_inspections(register, found, study, "answer the group's question, or add --own-evidence to the command."),
        *pack_warnings(study),
    ]
    questions = questions_of(docket, [*loose, *bearings_of_groups(found, of_the_study, docket)])
    questions = with_late(questions, list(bearings_of_findings([*of_the_study, *of_files], questions, docket)))
    # That a harsh answer has lapsed is itself asked about.
    on_answers, _ = findings_on_answers(questions, docket)
    questions = with_late(questions, list(bearings_of_findings(on_answers, questions, docket)))
    on_answers, register.lapsed = findings_on_answers(questions, docket)
    register.questions = with_earlier_answers(questions, docket)
    findings = [*of_the_study, *in_order([*of_files, *on_answers])]
    register.findings = list(pointing_to_questions(with_answers(findings, questions), register.questions))


def _without_files_set_aside(sources: Sequence[Source], loose: Sequence[Bearing]) -> list[Source]:
    """The sources, with a note in the place of each refusal that an answer has settled."""
    settled = {}
    for bearing in loose:
        question = bearing.point.question
        if question.kind == FILE and not bearing.is_open:
            settled[question.places[0].file] = finding("file-set-aside", signed=bearing.answers[0].signed)
    return [
        replace(source, findings=[settled[source.file]]) if source.refusal and source.file in settled else source
        for source in sources
    ]


def _enter_conduits(register: Register, study: Study) -> None:
    judgments = register.judgments
    register.conduits = [judgment.conduit for judgment in judgments]
    register.decisions = [judgment.decision for judgment in judgments]
    register.set_aside = [row for source in register.sources for row in source.set_aside]
    register.note_alleged_damage({place: doubts for place, each in enumerate(judgments) if (doubts := each.doubts)})
    register.count_on_other_basis(study)
    register.carried = _own_columns(judgments)


def _own_columns(judgments: Sequence[Judgment]) -> dict[str, list[Any]]:
    """The user's own columns, with a value for each conduit. The row whose values are shown has the last word."""
    columns: dict[str, list[Any]] = defaultdict(lambda: [None] * len(judgments))
    for place, judgment in enumerate(judgments):
        for row in reversed(judgment.listing_rows):
            for title, values in row.rows.carried.items():
                column = columns[title]
                if values[row.at] is not None:
                    column[place] = values[row.at]
    return dict(columns)


def _enter_remarks(register: Register, places: dict[Row, int]) -> None:
    for source in register.sources:
        for kind, rows in source.rows.items():
            # What is said beside a replacement or an inspection may show that the work is not over.
            staying = MILD if kind == LIST else STAYING
            for remark in rows.remarks:
                place = places.get(Row(source.file, kind, rows, remark.record))
                if place is not None and register.judgments[place].standing in staying:
                    register.remarks.append(remark._replace(record=place, file=source.file))
    register.remarks.sort(key=lambda remark: remark.record)


def _list_cables(register: Register, study: Study) -> CableList:
    docket, standings = register.docket, [judgment.standing for judgment in register.judgments]
    ordered = {place for place, judgment in enumerate(register.judgments) if judgment.is_ordered}
    return CableList(docket.join.routing, docket.cable_judgments, register.conduits, standings, study, ordered)


def _without_cables(cables: CableList, judgments: Sequence[Judgment]) -> Iterator[Finding]:
    for place in cables.without_cables:
        yield RowFlag(judgments[place].rows[0], "conduit", "conduit-without-cables", {}).finding._replace(record=place)
