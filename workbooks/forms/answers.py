"""Reads a table of answers. A faulty answer is an error with its cell, and the others count."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pandas as pd

from ...engine.conduit import VALUES
from ...engine.days import Day
from ...engine.findings import Finding, Place, finding
from ...engine.review.answers import ANSWERS, DAMAGE, HARMLESS, VALUE, YES, Answer
from ...engine.review.questions import ID_DIGITS
from ...engine.review.seen import Seen, read_seen
from ..formats.sheet import Cell, Marked, Sheet, address, shown
from ..reading import dates, values
from ..reading.form import Field
from ..reading.profile import key
from ..reading.values import Context, Fault, clean, typed
from .conduits import CONDUITS
from .joined import says_nothing

COLUMNS = ("Question", "Answer", "Field", "Value", "Conduit", "Reason", "Reviewed By", "Reviewed On", "Unit", "Seen")
# What pullby writes beside a question. Of these it reads only Text, to see that the row has not come apart.
SHOWN = ("Text", "Kind", "What hangs on it", "Where", "Saved")
INSTRUCTIONS = (
    "Read each Text, choose its Answer, and fill in Reviewed By and Reviewed On. Then save this workbook in the "
    "plant's folder, under any name, and run pullby again.",
    "harmless: it says nothing against any conduit. Give a Reason if the question is a hold or is marked suspect.     "
    "damage: the cable is damaged.     replace: replace it anyway.",
    "value: give the Field, its right Value and a Reason.     hold: someone must look first.     To answer for one "
    "conduit only, copy the row and enter its id under Conduit.",
)
NONE_OPEN, SOME_OPEN = "No question is open.", "Open questions: "
FIELDS = tuple(CONDUITS.by_name[name] for name in (*VALUES, "damage", "conduit", "unit"))
_ID = re.compile(rf"[A-Z]-[0-9A-F]{{{ID_DIGITS}}}")
_HEADINGS_WITHIN = 50  # rows


class FaultyAnswer(Exception):
    def __init__(self, title: str, cause: str) -> None:
        self.title, self.cause = title, cause


def columns_in(sheet: Sheet, row: int) -> dict[str, int]:
    numbers = {key(cell).replace("_", " "): column for column, cell in sorted(sheet.rows[row].items(), reverse=True)}
    return {title: numbers[key(title)] for title in (*COLUMNS, *SHOWN) if key(title) in numbers}


def answers_row(sheet: Sheet) -> int | None:
    """The row of its headings. Any other list of questions and answers has neither a reviewer nor our ids."""
    for row in sorted(sheet.rows)[:_HEADINGS_WITHIN]:
        columns = columns_in(sheet, row)
        if "Question" in columns and "Answer" in columns:
            first = shown(sheet.rows.get(row + 1, {}).get(columns["Question"], ""))
            if "Reviewed By" in columns or "Reviewed On" in columns or _ID.fullmatch(first.strip().upper()):
                return row
    return None


def read_answers(file: str, sheet: Sheet, top: int) -> Iterator[Answer | Finding]:
    """A row with no Answer is a question that is still open."""
    columns = columns_in(sheet, top)
    for row in sorted(row for row in sheet.rows if row > top):
        cells = {title: sheet.rows[row][number] for title, number in columns.items() if number in sheet.rows[row]}
        if key(cells.get("Answer", "")) in ("", "answer"):
            continue
        places = {title: address(row, number) for title, number in columns.items()}
        try:
            if any(mark.kind == "struck" for mark in sheet.marks.get(row, {}).get(columns["Answer"], ())):
                raise FaultyAnswer("Answer", "It is struck through. Delete it, or clear its format.")
            yield replace(answer_in(cells), where=Place(file, sheet.name, places["Answer"]), cells=places)
        except FaultyAnswer as fault:
            place, question = places.get(fault.title, places["Answer"]), _text(cells, "Question") or "no question"
            value = _text(cells, fault.title)
            yield finding("answer-faulty", sheet.name, place, None, value, question=question, cause=fault.cause)


def _text(cells: dict[str, Cell], title: str) -> str | None:
    return clean(shown(cells.get(title, ""))) or None


def _filled(cells: dict[str, Cell], title: str) -> str | None:
    text = _text(cells, title)
    return None if says_nothing(text) else text


def answer_in(cells: dict[str, Cell]) -> Answer:
    """The answer in a row's filled cells, which go by their titles. Raises FaultyAnswer."""
    question, answer = typed(_text(cells, "Question") or "").upper(), key(cells["Answer"])
    if not _ID.fullmatch(question):
        raise FaultyAnswer(
            "Question", "Enter the question's id as the questions workbook has it, such as R-0123456789."
        )
    if answer not in ANSWERS:
        raise FaultyAnswer("Answer", f"Enter one of: {', '.join(ANSWERS)}.")
    reason, reviewer = _filled(cells, "Reason"), _filled(cells, "Reviewed By")
    name, value = None, None
    if answer == VALUE:
        name, value = _given(cells)
        if not reason:
            raise FaultyAnswer("Reason", "A value needs a Reason, such as where it was measured.")
    elif answer in (HARMLESS, YES) and _filled(cells, "Value"):
        raise FaultyAnswer("Value", f"The answer {answer} takes no Value. Answer value, or else empty this cell.")
    if name == "damage":
        answer, name, value = DAMAGE if value == "yes" else HARMLESS, None, None
    if not reviewer:
        raise FaultyAnswer("Reviewed By", "Enter your name under Reviewed By.")
    conduit, unit = _named(cells, "Conduit"), _named(cells, "Unit")
    if unit and not conduit and name != "unit":
        raise FaultyAnswer("Unit", "A Unit goes with a Conduit. Enter the conduit's id too, or else empty this cell.")
    text = None if isinstance(cells.get("Text"), Marked) else _text(cells, "Text")  # Excel may take it for a formula
    day, seen = _reviewed_on(cells), _seen(cells)
    return Answer(question, answer, reviewer, day, reason, name, value, conduit, unit, seen, text)


def _named(cells: dict[str, Cell], title: str) -> str | None:
    try:
        return values.text(cells[title], Context()) if title in cells else None
    except Fault:
        raise FaultyAnswer(title, f"Enter one {title.lower()} as text, or leave it empty.") from None


def _seen(cells: dict[str, Cell]) -> Seen | None:
    text = shown(cells.get("Seen", "")).strip()
    if text and not read_seen(text):
        raise FaultyAnswer("Seen", "pullby fills in Seen. Copy the row afresh from the questions workbook.")
    return read_seen(text) if text else None


def _reviewed_on(cells: dict[str, Cell]) -> Day:
    try:
        day = dates.date(cells["Reviewed On"], Context()) if "Reviewed On" in cells else None
    except Fault:
        day = None
    if not day:
        raise FaultyAnswer("Reviewed On", "Enter the date under Reviewed On, such as 2026-12-01.")
    return day


def _given(cells: dict[str, Cell]) -> tuple[str, Any]:
    """The field and its value, which is read and checked as a list's cell would be."""
    title = _text(cells, "Field") or ""
    match = CONDUITS.titled(title)
    field = next((each for each in FIELDS if each.name == title.lower() or (match and match.field is each)), None)
    if not field:
        raise FaultyAnswer("Field", "Enter the title of a list's column, such as Length (feet) or Percent Fill.")
    try:
        context = Context(match.unit if match and match.field is field else None)
        value = field.parse(cells["Value"], context) if "Value" in cells else None
    except Fault:
        value = None
    if value is None or not _is_in_range(field, value):
        raise FaultyAnswer("Value", f"Enter {field.expects}.")
    return field.name, value


def _is_in_range(field: Field, value: Any) -> bool:
    return all(check(pd.Series([value])).all() for check in field.checks.values())
