"""Sorts like questions into batches, which a reviewer reads side by side. docs/review.md says which are alike."""

import hashlib
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import cache

from ..facts.unread import COLUMN, FILE, REMARK, SHEET_NAME, TITLE, Unread
from .answers import HOLD
from .questions import GROUP, ID_DIGITS, KINDS, WORK, Question

PER_SCREEN = 25
_RANKS = {kind: rank for rank, kind in enumerate(KINDS)}
_JOINED = re.compile(r"[^\W_]+(?:[-‐-―_./][^\W_]+)*")  # such as an id, or a date
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\.?"
_DATE = re.compile(rf"(?i)\b(?:\d\d?[- ]?{_MONTH}[- ,]*\d\d+|{_MONTH} \d\d?,? \d{{4}})\b")
_OF_PEOPLE = re.compile(r"(?i)(?<![a-z])(by|init\w*|inspector|tech\w*|sign\w*|name|who|engineer|walker)(?![a-z])")
_INITIALS = re.compile(r"[A-Z]{2,3}")


def initials_in(unread: Iterable[Unread]) -> frozenset[str]:
    """The codes of two or three capitals in the plant's columns of people."""
    found: set[str] = set()
    for column in unread:
        if column.kind == COLUMN and _OF_PEOPLE.search(column.text):
            found.update(filter(_INITIALS.fullmatch, column.shows))
    return frozenset(found)


class Batches:
    """The batches of one plant. `is_listed` says whether a conduit, a cable or a raceway has an id."""

    def __init__(self, initials: frozenset[str], is_listed: Callable[[str], bool]) -> None:
        self._initials, self._is_listed = initials, is_listed
        self._wording = cache(self._wording_of)

    def id_of(self, question: Question) -> str:
        return f"B-{hashlib.sha256(repr(self._likeness(question)).encode()).hexdigest()[:ID_DIGITS]}".upper()

    def in_order(self, questions: Iterable[Question]) -> list[Question]:
        """Batch by batch. A batch keeps its place while its questions are answered."""
        return sorted(questions, key=lambda question: (self._likeness(question), question.text, question.id))

    def _likeness(self, question: Question) -> tuple[int, int, str, str]:
        """What the questions of one batch have in common. It also sorts the batches."""
        # An answer about an order may settle its conduit, and with that the remarks on it.
        urgency = 0 if question.kind == WORK else 1 if question.suspected else 2
        return urgency, _RANKS[question.kind], question.asks, self._in_common(question)

    def _in_common(self, question: Question) -> str:
        if question.suspected or question.kind == FILE:
            return f"{question.text} {question.id}"  # it is read by itself
        if question.kind == GROUP:
            return GROUP
        if question.kind == COLUMN:
            return question.places[0].file if question.places else question.id
        if question.kind == REMARK and question.reaches_nothing and question.heading in (TITLE, SHEET_NAME):
            return "(titles)"
        if question.kind == HOLD or question.cause:
            cause = question.cause or (question.findings[0].code if question.findings else question.id)
            return f"{cause} {question.field}"
        return self._wording(question.text)

    def _wording_of(self, text: str) -> str:
        """Its words, without numbers, ids, dates, case, punctuation and initials."""
        words = _words_in(_JOINED.sub(self._without_id, _DATE.sub(" ", unicodedata.normalize("NFKC", text))))
        kept = []
        for at, word in enumerate(words):
            # MAP may be initials and a word. It is initials where people sign, or where it stands out in capitals.
            stands_out = at in (0, len(words) - 1) or (word.isupper() and not text.isupper())
            if not (stands_out and word.upper() in self._initials):
                kept.append(word.casefold())
        return " ".join(kept)

    def _without_id(self, found: re.Match[str]) -> str:
        """What has a digit is an id or a number. But a word may be joined to one, as in '3-cuts'."""
        text = found[0]
        if not any(sign.isdigit() for sign in text):
            return text
        if self._is_listed(text):
            return " "
        return " ".join(word for word in _words_in(text) if len(word) > 2 or not word.isascii() or word.lower() == "no")


def _words_in(text: str) -> list[str]:
    """Its runs of letters. A sign such as < or a tick says as much as a word."""
    spaced = []
    for sign in text:
        category = unicodedata.category(sign)[0]
        spaced.append(sign if category in "LM" else f" {sign} " if category == "S" else " ")
    return "".join(spaced).split()
