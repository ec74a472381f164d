"""Which rows of a conduit a decision is about, where it names one segment, part or cable."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ..conduit import squashed
from ..deciding.repeats import RowFacts

_LABELS = ("Segment", "Part", "Cable")
_NAMING = re.compile(r"(?:(seg(?:ment)?)|(part)|(cable|cbl))[ _-]*(?:no|num|number|id|tag|#)?\.?")
_EVERY = frozenset(("", "all", "entire", "whole"))


def _marks(facts: RowFacts) -> dict[str, str]:
    """By heading, where SEG_NO and Segment are one, and by what the profile calls the column."""
    marks = {}
    for title, value in facts.others.items():
        naming = _NAMING.fullmatch(title.casefold())
        marks[_LABELS[(naming.lastindex or 1) - 1] if naming else title.casefold()] = str(value)
    return marks | {label: value for label in _LABELS if (value := getattr(facts, label.lower()))}


def covered(decision: RowFacts, listed: Sequence[RowFacts]) -> frozenset[int]:
    """Places in `listed`. With no profile, a column names a piece where it tells one file's rows apart."""
    marks = [{title: squashed(value) for title, value in _marks(each).items()} for each in listed]
    places = set(range(len(listed)))
    for title, text in _marks(decision).items():
        named = {squashed(each) for each in (text, *re.split(r"[,;&]| and ", text))} - _EVERY
        by_file = defaultdict(set)
        for facts, own in zip(listed, marks, strict=True):
            by_file[facts.file].add(own.get(title))
        tells_apart = any(len(values - {None}) > 1 and values & named for values in by_file.values())
        profiled = title in _LABELS and any(getattr(each, title.lower()) for each in (decision, *listed))
        if named and (tells_apart or profiled):
            places -= {at for at, own in enumerate(marks) if title in own and own[title] not in named}
    return frozenset(places)
