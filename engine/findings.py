"""A finding: one message of the catalogue, with the cell that it is about."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..rules.errors import UserError
from .catalogue import ANSWER_QUESTION, ASK_IN_REVIEW, CATALOGUE


class Place(NamedTuple):
    file: str
    sheet: str | None
    cell: str | None

    def __str__(self) -> str:
        file, sheet, cell = self
        within = f"{sheet}!{cell}" if sheet and cell else sheet or cell or ""
        return f"{file}, {within}" if file and within else file or within


class Finding(NamedTuple):
    code: str
    severity: str
    sheet: str | None
    cell: str | None
    subject: str | None  # the conduit, or whatever else the rows list
    value: str | None
    message: str
    record: int | None = None  # the index of the row that it is about
    file: str | None = None  # where several files are joined
    field: str | None = None  # of the row, where it is about one
    advice: str = ""  # the end of the message, which tells of a way that needs no file edited
    questions: tuple[str, ...] = ()  # the open ones that would settle it

    @property
    def where(self) -> Place:
        return Place(self.file or "", self.sheet, self.cell)

    @property
    def place(self) -> str:
        return str(self.where)

    @property
    def key(self) -> tuple[object, ...]:
        """The same before and after it is given its place in a register."""
        return self.code, self.where, self.subject, self.value

    @property
    def cause(self) -> str:
        """The message without its advice."""
        return self.message.removesuffix(self.advice)

    def recoded(self, code: str, **details: Any) -> "Finding":
        """Another finding on the same cell, whose message may quote this one's cause."""
        other = finding(code, cause=self.cause, **details)
        return self._replace(code=code, severity=other.severity, message=other.message, advice="")

    def pointing_to(self, questions: Sequence[str]) -> "Finding":
        """The same finding, with the advice to answer these questions."""
        advice = self.advice.removeprefix(ASK_IN_REVIEW) + ANSWER_QUESTION.format(" and ".join(questions))
        return self._replace(message=self.cause + advice, advice=advice, questions=tuple(questions))


def finding(
    code: str,
    sheet: str | None = None,
    cell: str | None = None,
    subject: str | None = None,
    value: str | None = None,
    record: int | None = None,
    **details: object,
) -> Finding:
    kind = CATALOGUE[code]
    advice = str(details.pop("advice", "")) if kind.takes_advice else ""
    message = kind.template.format(value=value, **details) + advice
    return Finding(code, kind.severity, sheet, cell, subject, value, message, record, advice=advice)


class Refusal(UserError):
    """A file that cannot be used at all."""

    def __init__(self, code: str, **details: object) -> None:
        self.finding = finding(code, None, None, None, None, None, **details)
        super().__init__(self.finding.message)


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """Those about the file first, then by row and column."""
    return sorted(
        findings,
        key=lambda each: (-1, 0, "") if each.record is None else (each.record, len(each.cell or ""), each.cell or ""),
    )


def first_of(names: Sequence[str], most: int) -> str:
    """Such as 'C-1, C-2 and 14 more'."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
