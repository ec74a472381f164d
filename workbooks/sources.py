"""Reads the files of a register. Each sheet is known by its headings, and what is left unread is accounted for."""

import hashlib
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from ..engine.facts.rows import DECISIONS, KINDS, LIST, PARTIAL
from ..engine.facts.schedule import CABLES
from ..engine.findings import Finding, Refusal, finding
from ..engine.register.sources import Source
from ..engine.review.answers import Answer
from ..engine.study import Study
from .cables.in_lists import cables_in_list
from .cables.schedule import ReadSchedule, read_schedule
from .conduit_list import ReadList, read_lists
from .doubts.ids import Ids
from .doubts.remarks import alleged
from .fieldwork import keep_what_was_typed
from .formats import read_sheets
from .formats.loading import load
from .formats.sheet import Sheet
from .forms import TEMPLATES, answers, joined
from .forms.profile import heading_row
from .kinds import kinds_of
from .reading.files import describe, reading
from .reading.form import Form
from .reading.parsing import chosen_sheets, records_of
from .reading.profile import Profile, key
from .reading.records import Records
from .reading.scoping import for_file
from .reading.tables import line_of
from .unread import Read, unread_in, words_by_row
from .unread.outside import first_lines

_FORMS = TEMPLATES | {PARTIAL: joined.PARTIAL}
_MOST_DIGITS = 8  # in a heading, as in a date
Survey = Callable[[Source, list[Sheet]], None]  # it is shown each file's sheets, before the reading changes any cell


def read_sources(
    files: Mapping[str, Path | bytes],
    study: Study,
    profile: Profile,
    sheet: str | None = None,
    filed_as: Mapping[str, str] | None = None,
    survey: Survey | None = None,
) -> list[Source]:
    """`files` gives, for each name, where it is or what it holds. A file that `filed_as` lacks goes by its name."""
    files_read = []
    for name, file in files.items():
        files_read.append(read := _File(Source(name, filed_as=(filed_as or {}).get(name, name))))
        with reading(read.source):
            data = file if isinstance(file, bytes) else load(file)
            read.source.sha256 = hashlib.sha256(data).hexdigest()
            sheets = _sheets_in(data, profile)
            if survey:
                survey(read.source, sheets)
            _read_file(read, sheets, profile, sheet)
    # The records of one kind are validated together, which is much quicker.
    for kind in KINDS:
        having = [each for each in files_read if kind in each.records]
        if having:
            for each, rows in zip(having, read_lists([each.records[kind] for each in having], study), strict=True):
                each.lists[kind] = rows
    return [_finished(each) for each in files_read]


@dataclass
class _File:
    source: Source
    sheets: list[Sheet] = field(default_factory=list)  # but for those of a profile or of answers
    answer_sheets: list[tuple[Sheet, int]] = field(default_factory=list)  # each with the row of its headings
    records: dict[str, Records] = field(default_factory=dict)
    lists: dict[str, ReadList] = field(default_factory=dict)
    schedule: ReadSchedule | None = None
    cable_form: Form = _FORMS[CABLES]  # under the file's profile


def _sheets_in(data: bytes, profile: Profile) -> list[Sheet]:
    forms = [_FORMS[kind].under(profile) for kind in (*KINDS, CABLES)]
    sheets = read_sheets(data, lambda text: _may_be_heading(text, forms))
    return chosen_sheets(sheets, None)[0]  # this refuses our own results


def _read_file(file: _File, sheets: list[Sheet], profile: Profile, sheet_name: str | None) -> None:
    """Where it has no records and no answers, its source gets a note that says why."""
    source = file.source
    file.answer_sheets = answer_sheets = [(sheet, top) for sheet in sheets if (top := answers.answers_row(sheet))]
    file.sheets = [
        each for each in sheets if not heading_row(each) and all(each is not own for own, _ in answer_sheets)
    ]
    own = for_file(keep_what_was_typed(file.sheets, profile), source.filed_as, file.sheets)
    forms = {kind: _FORMS[kind].under(own) for kind in (*KINDS, CABLES)}
    by_kind = [_Sorted(sheet, kinds_of(sheet, forms)) for sheet in file.sheets]
    if len(file.sheets) == len(sheets) or any(each.kinds for each in by_kind):
        _read_tables(file, by_kind, forms, sheet_name)
        if not (file.records or file.schedule or answer_sheets):
            source.findings = [finding("form-empty")]
    elif not answer_sheets:
        use = "It is in use." if source.sha256 == profile.sha256 else "It is not the one in use."
        source.findings = [finding("profile-sheet", use=use)]
    _read_answers(source, answer_sheets)


def _read_answers(source: Source, answer_sheets: list[tuple[Sheet, int]]) -> None:
    """Each sheet comes with the row of its headings."""
    found = [each for sheet, top in answer_sheets for each in answers.read_answers(source.file, sheet, top)]
    source.answers = [each for each in found if isinstance(each, Answer)]
    source.findings += [each for each in found if isinstance(each, Finding)]
    source.has_answers = bool(answer_sheets)


def _may_be_heading(text: str, forms: list[Form]) -> bool:
    """A text file is tried with each separator. Routes and whole lines are slow to match, and are full of digits."""
    if sum(map(str.isdigit, text)) > _MOST_DIGITS and key(text) not in {
        each.heading for each in forms[0].profile.lines
    }:
        return False
    if key(text) == "cable":
        return False  # or Cable Length would count for more when it is cut in two
    if re.search(r"[,;|\t]", text):
        forms = [each for each in forms if each.noun != "cable"]  # 'Cable,Route' is two headings, and not Cable Route
    return text in answers.COLUMNS or any(each.may_be_heading(text) for each in forms)


def _finished(file: _File) -> Source:
    source = file.source
    if source.refusal:
        source.first_lines = [line for sheet in file.sheets[:3] for line in first_lines(sheet)]
        return source
    with reading(source):
        read = {kind: Read(rows.records, list(rows.all_doubts())) for kind, rows in file.lists.items()}
        if file.schedule:
            read[CABLES] = Read(file.schedule.records, list(chain.from_iterable(file.schedule.doubts.values())))
        if read:
            describe(source, next(iter(read.values())).records)
        if file.schedule:
            source.mapped += file.schedule.mapped
        source.unread = unread_in(file.sheets, read, source.filed_as, file.answer_sheets)
        if DECISIONS in file.lists:
            file.lists[DECISIONS].words = words_by_row(source.unread)
        listed = [cables_in_list(each, file.cable_form) for each in file.lists.values()]
        source.schedules = [each for each in (file.schedule, *listed) if each]
        source.rows = file.lists
    return source


class _Sorted(NamedTuple):
    sheet: Sheet
    kinds: list[str]  # none for a cover sheet or notes


def _read_tables(file: _File, sheets: list[_Sorted], forms: dict[str, Form], name: str | None) -> None:
    file.cable_form = forms[CABLES]
    file.schedule = _schedule(sheets, forms[CABLES])
    if not _has_only_cables(sheets):
        file.records = _records([each for each in sheets if CABLES not in each.kinds], forms, name)
    for each in file.records.values():
        each.file = file.source.filed_as


def _has_only_cables(sheets: list[_Sorted]) -> bool:
    return {kind for each in sheets for kind in each.kinds} == {CABLES}


def _schedule(sheets: list[_Sorted], form: Form) -> ReadSchedule | None:
    """Cover sheets and notes go with it only where the file holds nothing else."""
    own = [each.sheet for each in sheets if CABLES in each.kinds or _has_only_cables(sheets)]
    try:
        return read_schedule(own, form) if own else None
    except Refusal as refusal:
        if refusal.finding.code != "no-rows":
            raise
        return None


def _records(sheets: list[_Sorted], forms: dict[str, Form], name: str | None) -> dict[str, Records]:
    chosen, left_out = _asked_for(sheets, name)
    present = [kind for kind in KINDS if any(kind in each.kinds for each in chosen)] or [LIST]
    records: dict[str, Records] = {}
    not_filled_in = None
    for kind in present:
        # Cover sheets and notes go with the first kind that has rows.
        is_first = not records
        own = [each.sheet for each in chosen if kind in each.kinds or (is_first and not each.kinds)]
        try:
            records[kind] = records_of(own, left_out if is_first else [], forms[kind])
        except Refusal as refusal:
            if refusal.finding.code != "no-rows":
                raise
            not_filled_in = refusal
    if not_filled_in and not records and (LIST in present or any(_alleges(each.sheet) for each in sheets)):
        raise not_filled_in
    _keep_own_findings(records)
    return records


def _asked_for(sheets: list[_Sorted], name: str | None) -> tuple[list[_Sorted], list[Sheet]]:
    """Those to read, and those left out. One sheet is asked for among the lists; the other kinds always count."""
    if name is None or not any(LIST in each.kinds for each in sheets):
        return sheets, []
    _, others = chosen_sheets([each.sheet for each in sheets], name)
    chosen, left_out = [], []
    for each in sheets:
        if each.sheet in others and (LIST in each.kinds or not each.kinds):
            left_out.append(each.sheet)
        else:
            chosen.append(each)
    return chosen, left_out


def _alleges(sheet: Sheet) -> bool:
    """Whether a note on an empty form says anything against what could be a conduit."""
    lines = (line_of(sheet, row) for row in sheet.rows)
    return any(alleged(line, True) and Ids([], []).words(line) for line in lines)


def _keep_own_findings(records: dict[str, Records]) -> None:
    """A sheet that is read as two kinds is searched for doubts once, and no reading doubts the other's columns."""
    seen: list[Sheet] = []
    for found in records.values():
        for table in found.distinct_tables:
            if any(table.sheet is each for each in seen):
                table.carried = {}
                found.leftovers = [
                    each._replace(rows={}) if each.sheet is table.sheet else each for each in found.leftovers
                ]
                found.findings = [
                    each for each in found.findings if each.record is not None or each.sheet != table.sheet.name
                ]
        seen += [table.sheet for table in found.distinct_tables]
