"""Findings as people see them: grouped by cause, each cause with a count and one remedy."""

import os
import re
from collections.abc import Sequence
from typing import NamedTuple

from ..engine.catalogue import ASK_IN_REVIEW, CATALOGUE, PROFILE_ADVICE, SEVERITIES
from ..engine.findings import Finding
from ..engine.results import FileResult
from .short_paths import ShortPaths
from .writers.pasteable import command

_MOST_REMEDIES = 5  # of one code
_IN_REVIEW = "Or settle it with no file edited, by answering its question."
# A message says what was found, and then what to do. These are the words with which that second part begins.
_REMEDY = re.compile(
    r"(?<=[.?!] )(?:Add|Change|Check|Delete|Enter|Export|Find|Format|Give|Have|If|Keep|Look|Mend|Move|Once|Open|Put"
    r"|Save|To|Type|Unmerge|Use) "
)


class Case(NamedTuple):
    place: str
    subject: str | None
    found: str  # its message, less the remedy that all share
    question: str | None


class Cause(NamedTuple):
    code: str
    severity: str
    title: str
    total: int
    remedy: str
    cases: list[Case]  # the first of them


def causes(result: FileResult, most: int) -> list[Cause]:
    """The gravest first, and among those the ones about a whole file. Each has up to `most` cases."""
    by_code: dict[str, list[Finding]] = {}
    for each in result.findings:
        by_code.setdefault(each.code, []).append(each)
    ordered = sorted(
        (part for found in by_code.values() for part in _by_remedy(found)),
        key=lambda found: (SEVERITIES.index(found[0].severity), found[0].record is not None, -len(found)),
    )
    short = ShortPaths(result)
    return [_cause(found, most, short, _path_to_run(short, found[0].file or result.file)) for found in ordered]


def _path_to_run(short: ShortPaths, file: str) -> str:
    """The plant's folder, or else the file. On Windows, a last backslash would undo the closing quote."""
    return short.folder.rstrip("/\\") or file


def _by_remedy(found: list[Finding]) -> list[list[Finding]]:
    """An empty length and an empty fill have one code, but are two causes. Many remedies are left together."""
    messages = list(dict.fromkeys(each.cause for each in found))
    if _shared_remedy(messages):
        return [found]
    remedies = {message: _shared_remedy([message]) for message in messages}
    parts: dict[str, list[Finding]] = {}
    for each in found:
        parts.setdefault(remedies[each.cause], []).append(each)
    return list(parts.values()) if len(parts) <= _MOST_REMEDIES else [found]


def _cause(found: Sequence[Finding], most: int, short: ShortPaths, path: str) -> Cause:
    first, shared = found[0], _shared_remedy(list(dict.fromkeys(each.cause for each in found)))
    cases = []
    for each in found[:most]:
        said = short(each.cause.removesuffix(shared).rstrip())
        cases.append(Case(short(each.place), each.subject, said, " and ".join(each.questions) or None))
    other_way = _other_way(found, path)
    remedy = f"{short(shared)} {other_way}".strip() if shared else other_way.replace("Or settle", "Settle")
    return Cause(first.code, first.severity, CATALOGUE[first.code].title, len(found), remedy, cases)


def _shared_remedy(messages: list[str]) -> str:
    """The sentences of advice with which all of them end, if any."""
    ending = len(os.path.commonprefix([each[::-1] for each in messages]))  # noqa: RUF071 - texts, not paths
    begins = _REMEDY.search(messages[0], len(messages[0]) - ending)
    return messages[0][begins.start() :] if begins else ""


def _other_way(found: Sequence[Finding], path: str) -> str:
    """A way that needs no file edited, if there is one."""
    if any(each.questions for each in found):
        return _IN_REVIEW
    if any(ASK_IN_REVIEW in each.advice for each in found):
        return f"Or settle it with no file edited. For its question, run: {command('register', path)}"
    if any(PROFILE_ADVICE in each.advice for each in found):
        return f"If the file may not be edited, say what it means in a profile. {to_draft_a_profile(path)}"
    return ""


def to_draft_a_profile(path: str) -> str:
    return f"To draft one, run: {command('profile', path, 'profile.xlsx')}"
