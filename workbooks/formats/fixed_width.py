"""Reads text whose columns are aligned with spaces: Excel's .prn, and the spools of database tools."""

import re
from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise

from . import delimited, limits
from .fixed_columns import (
    CHUNK,
    Cut,
    Span,
    cut_after_row_numbers,
    cuts_at,
    cuts_between,
    heading_spans,
    is_unsure,
    straddles,
)
from .sheet import Sheet

_RULE = re.compile(r"\s*[-=]+( +[-=]+)+\s*")
_NUMBER = re.compile(r"(?<!\S)[\d.,/-]*\d%?(?!\S)")
_SAMPLE = 400  # lines, from all over the list, that settle its columns


def read(text: str, is_heading: Callable[[str], bool], fit: tuple[str, int]) -> list[Sheet] | None:
    """None unless spaces split a line into more headings than the separator does that fits best."""
    separator, by_separator = fit
    # A spool may pad with tabs.
    if delimited.DECLARED.match(text) or (by_separator >= 3 and separator != "\t"):
        return None
    opening = _lines(text[:100_000])[:200]
    counts = (_headings(opening, index, is_heading)[1] for index in range(len(opening)))
    most = max(counts, default=0)
    if most <= max(by_separator, 1):
        return None
    lines = _lines(text)
    headings = {}
    for index, line in enumerate(lines):
        spans, known = _headings(lines, index, is_heading)
        # A sentence may name a few fields too.
        if known >= (min(most, 3) if "  " in line.strip() else most):
            headings[index] = spans
    return [_sheet(lines, headings)] if headings else None


def _lines(text: str) -> list[str]:
    text = text.replace("\u00a0", " ")  # as text that was copied from a web page or a mail is padded
    return [line.replace("\f", "").expandtabs().rstrip() for line in re.split(r"\r*\n|\r", text)]


def _headings(lines: list[str], index: int, is_heading: Callable[[str], bool]) -> tuple[list[Span], int]:
    """Where a line's headings stand and how many of them are known."""
    line, below = lines[index], lines[index + 1 : index + 50]
    if below and _RULE.fullmatch(below[0]):
        spans = [match.span() for match in re.finditer(r"\S+", below[0])]
    elif not line or len(line) > 2000 or _NUMBER.search(line) or (index > 200 and re.search(r"\d", line[:20])):
        return [], 0
    else:
        spans = heading_spans(line, list(filter(None, below)), is_heading)
    above = lines[index - 1] if index else ""
    names = [(line[start:end].strip(), above[start:end].strip()) for start, end in spans]
    known = sum(is_heading(name) or is_heading(f"{upper}\n{name}") for name, upper in names if name)
    return spans, 0 if _NUMBER.search(line) else known


def _cuts_by_line(lines: list[str], headings: dict[int, list[Span]]) -> dict[int, list[Cut]]:
    # The pages under the same headings are one list, with the same columns.
    pages: dict[tuple[str, bool], list[range]] = defaultdict(list)
    for top, end in pairwise([*headings, len(lines)]):
        ruled = top + 1 < end and bool(_RULE.fullmatch(lines[top + 1]))
        pages[lines[top], ruled].append(range(top, end))
    cuts: dict[int, list[Cut]] = {}
    for (_, ruled), blocks in pages.items():
        records = [lines[index] for block in blocks for index in block[1:] if _is_tabular(lines[index])]
        found = _cuts(headings[blocks[0].start], records, ruled)
        for block in blocks:
            cuts.update(dict.fromkeys(block, found))
    first = min(headings)
    return cuts | dict.fromkeys(range(first), cuts[first])


def _cuts(spans: list[Span], records: list[str], ruled: bool) -> list[Cut]:
    spread = records[:: len(records) // _SAMPLE + 1]
    sample = [line for line in spread if not _RULE.fullmatch(line)]
    cuts = cuts_at([0, *(start for start, _ in spans[1:])], sample) if ruled else cuts_between(spans, sample)
    if cuts and (after_numbers := cut_after_row_numbers(records, spans[0][0], cuts[0].at)):
        return [after_numbers, *cuts]
    return cuts


def _sheet(lines: list[str], headings: dict[int, list[Span]]) -> Sheet:
    cuts, first = _cuts_by_line(lines, headings), min(headings)
    titles = {_undated(line) for line in lines[:first] if _first_doubt(line, cuts[first]) is not None}
    sheet, cells, budget = Sheet(None), delimited.Cells(), limits.Budget()
    for index, line in enumerate(lines):
        if index in headings:
            fields = _split(line, cuts[index])
        elif index + 1 in headings and not _NUMBER.search(line) and len(CHUNK.findall(line)) > 1:
            fields = _fields(line, cuts[index + 1], titles)  # the upper line of the headings below
        else:
            fields = _fields(line, cuts[index], titles)
        if row := {column: cell for column, field in enumerate(fields, 1) if (cell := cells[field]) is not None}:
            budget.spend(1, len(row))
            sheet.rows[index + 1] = row
    return sheet


def _is_tabular(line: str) -> bool:
    return len(CHUNK.findall(line)) >= 3 or len(_NUMBER.findall(line)) >= 3


def _undated(line: str) -> str:
    return " ".join(re.sub(r"\d+", "", line).split())


def _first_doubt(line: str, cuts: list[Cut]) -> int | None:
    """The first column whose end is in doubt."""
    return next((index for index, cut in enumerate(cuts) if straddles(line, cut) or is_unsure(line, cut)), None)


def _split(line: str, cuts: list[Cut]) -> list[str]:
    return [line[start:end].strip() for start, end in pairwise([0, *(cut.at for cut in cuts), len(line)])]


def _fields(line: str, cuts: list[Cut], titles: set[str]) -> list[str]:
    doubt = _first_doubt(line, cuts)
    is_prose = len(CHUNK.findall(line)) == 1 and len(line.split()) > 2 and not _is_tabular(line)
    if doubt is None and not (is_prose and line[0] != " "):
        return _split(line, cuts)
    if doubt is None or _RULE.fullmatch(line) or not _is_tabular(line) or _undated(line) in titles:
        indent = len(line) - len(line.lstrip())
        return [""] * sum(cut.at <= indent for cut in cuts) + [line.strip()]
    # Any value from there on may be cut or shifted. With a question mark, none reads as a number or a Yes.
    rest = line[cuts[doubt - 1].at if doubt else 0 :].strip()
    return _split(line, cuts)[:doubt] + [f"{rest} ?"] * (len(cuts) + 1 - doubt)
