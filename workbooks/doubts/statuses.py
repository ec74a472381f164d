"""What a status, a remark or a title says of a decision or a replacement. The words are in statuses.toml."""

import re

from ...engine.facts.engineering import UNDER_WAY
from ..words import any_of, word_lists
from .remarks import OtherReading
from .roles import VALUES

VOIDED, NOT_YET = (OtherReading("decision", other, "value-withdrawn") for other in (None, UNDER_WAY))
_AGAINST, _FAVOUR, _HARMLESS = (word_lists("statuses")[each] for each in ("against", "in_favour", "harmless"))
_WORD = rf"({any_of([*_AGAINST['void'], *_AGAINST['not_final'], *_AGAINST['unfinished']])})\b"
_ANYWHERE = re.compile(rf"\b{_WORD}")
_OPENING = re.compile(rf"\W*(?:{any_of(_HARMLESS['subjects'])} )*{_WORD}")
_UNDONE, _PHRASES, _EXCLUDING = (
    re.compile(rf"\b{any_of(each)}\b") for each in (_AGAINST["undone"], _HARMLESS["phrases"], _HARMLESS["excluding"])
)
_DONE = re.compile(rf"\b{any_of(_FAVOUR['done'])}\b")
_APPROVED = re.compile(rf"\b{any_of([*_FAVOUR['done'], *_FAVOUR['approved']])}\b")
_DENIED = re.compile(rf"\b{any_of(_AGAINST['denying'])}\b")
_SOME = re.compile(r"\b(\d{1,3}) of (\d{1,3}) cables")
_SHORT = 40  # characters: a status, and no prose


def _plain(text: str) -> str:
    return _PHRASES.sub("harmless", text.lower().replace("_", " ")).strip()


def _gravest(words: list[str]) -> OtherReading | None:
    if any(each in _AGAINST["void"] for each in words):
        return VOIDED
    return NOT_YET if words else None


def _affirms(words: re.Pattern[str], text: str) -> bool:
    """'Closed, no issues' does. 'Not yet issued' and 'To be closed' do not."""
    found = words.search(plain := _plain(text))
    return bool(found and not _DENIED.search(plain[: found.start()]))


def is_empty(text: str) -> bool:
    return not text or text.lower() in VALUES["empty"]


def is_done(text: str) -> bool:
    return _affirms(_DONE, text)


def is_approved(text: str) -> bool:
    return _affirms(_APPROVED, text)


def is_cancelled(code: str) -> bool:
    return _plain(code) in _AGAINST["cancelled"]


def in_status(text: str) -> OtherReading | None:
    return _gravest(_ANYWHERE.findall(_plain(text))) if len(text) <= _SHORT else in_remark(text)


def in_remark(text: str, *, final: bool = False) -> OtherReading | None:
    """A clause must open with the word, as 'done as planned' voids nothing.

    'Planned outage' does not count in a later clause, nor where the row's status is `final`.
    """
    clauses = enumerate(map(_OPENING.match, re.split(r"[;,.] | - ", _plain(text))))
    return _gravest(
        [each[1] for at, each in clauses if each and not ((at or final) and each[1] in _AGAINST["not_final"])]
    )


def is_undone(remark: str) -> bool:
    text = _plain(remark)
    return bool(_UNDONE.search(text)) or any(int(some) < int(every) for some, every in _SOME.findall(text))


def in_title(title: str) -> OtherReading | None:
    text = _plain(title)
    # 'Planned and completed work orders' leaves it to each row.
    mixed = is_done(title) and re.search(r"\b(and|or|vs)\b|[&/]", text)
    if text.count(" ") >= 12 or (_EXCLUDING.search(text) and not _OPENING.match(text)):
        return None
    return _gravest([each for each in _ANYWHERE.findall(text) if not mixed or each in (*_AGAINST["void"], "draft")])


def in_folder_name(name: str) -> OtherReading | None:
    """Such as 'Drafts' or 'Superseded 2024'. A longer name is more likely that of the whole job."""
    return in_remark(name) if len(name.split()) <= 2 else None


def in_answer(heading: str, answer: str) -> OtherReading | None:
    """Yes under Cancelled, and No or 50 under Complete."""
    answer = answer.lower().rstrip("% ")
    if answer in VALUES["yes"]:
        return in_remark(heading, final=True) if len(heading.split()) <= 3 else None
    if not re.fullmatch(r"(%|percent|pct|work|wo)? ?(complete|completed|done|approved)\W*", _plain(heading)):
        return None
    # 1 may be a fraction or a flag, and is then all of it.
    part = re.fullmatch(r"\d\d?(\.\d+)?", answer) and float(answer) != 1
    return NOT_YET if part or answer in VALUES["no"] else None
