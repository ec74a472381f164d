"""What the rules make of each of a conduit's listings, and the one conduit that these come to."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product
from math import fsum
from typing import NamedTuple

from ..conduit import TITLES, Conduit, Decision, Flag, in_words
from ..deciding import ConduitList, decide_list
from ..deciding.doubts import Doubt
from ..facts.rows import Row, RowFlag
from ..study import Study
from .dossier import Dossier, Listing

_HARSHNESS = {"exempt": 0, "accept": 1, "replace": 2, "hold": 3}
_COMPARED = tuple(name for name in TITLES if name != "recorded_group")
_MOST_NAMED = 6  # in one message
_MOST_RIVALS = 4  # of one field: the least and the greatest are tried
_MOST_COMBINATIONS = 64


class Outcome(NamedTuple):
    """What the rules make of one listing, or of that listing with a rival value."""

    conduit: Conduit
    decision: Decision
    row: Row
    given_by: Row  # the row that gives the rival value, or else the listing's own
    segment: str | None
    flags: list[RowFlag]
    held_by: list[Doubt]
    doubts: list[Doubt]  # that would count, if it were not to be replaced anyway

    @property
    def place(self) -> str:
        return self.given_by.place


def outcomes_of(listings: Sequence[Listing], dossier: Dossier, study: Study) -> list[Outcome]:
    """One for each listing, each followed by one for every other combination of the values that count for it."""
    outcomes = []
    for listing, own in zip(listings, _decide(listings, dossier, study), strict=True):
        outcomes.append(own)
        if not listing.counting or own.decision.disposition == "hold":
            continue
        for conduit, row in _rivals_of(listing, own.conduit):
            [rival] = _decide([Listing(listing.row, conduit, listing.doubts)], dossier, study)
            news = [flag._replace(row=row) for flag in rival.flags if all(flag.code != f.code for f in own.flags)]
            outcomes.append(rival._replace(given_by=row, segment=own.segment, flags=news, doubts=[]))
    return outcomes


def _decide(listings: Sequence[Listing], dossier: Dossier, study: Study) -> Iterator[Outcome]:
    """The listings are decided together, as they may be the parts of one run."""
    listed = ConduitList(
        [listing.conduit for listing in listings],
        {at: listing.doubts for at, listing in enumerate(listings) if listing.doubts},
        lambda at: listings[at].row.facts,
        gathered=[range(len(listings))],
        stands=lambda at, doubt: dossier.lets_stand(doubt, listings[at].row.file),
    )
    decided = decide_list(listed, study)
    flags_of: dict[int, list[Flag]] = {}
    for flag in decided.flags:
        flags_of.setdefault(flag.record, []).append(flag)
    for at, listing in enumerate(listings):
        flags = [*listing.flags, *(RowFlag(listing.row_giving(f.field), *f[1:]) for f in flags_of.get(at, ()))]
        row, segment = listing.row, listing.row.facts.segment if len(listings) > 1 else None
        held_by, doubts = decided.held_by.get(at, []), decided.doubts.get(at, [])
        yield Outcome(decided.conduits[at], decided.decisions[at], row, row, segment, flags, held_by, doubts)


def _rivals_of(listing: Listing, decided: Conduit) -> Iterator[tuple[Conduit, Row]]:
    """`decided` with each other combination of the values that count, and a row that gives a value that differs."""
    contested = [
        readings if len(readings) <= _MOST_RIVALS else [*readings[:2], *readings[-2:]]
        for readings in listing.counting.values()
        if len(readings) > 1
    ]
    for readings in islice(product(*contested), 1, _MOST_COMBINATIONS):
        others = [reading for reading in readings if reading is not listing.counting[reading.field][0]]
        values = {reading.field: reading.value for reading in others}
        # `decided` may be the whole that several parts make.
        if "length_ft" in values and decided.length_ft and listing.conduit.length_ft:
            values["length_ft"] = round(values["length_ft"] * decided.length_ft / listing.conduit.length_ft, 9)
        yield replace(decided, **values, duplicate_of=None), others[0].row


def merge(outcomes: Sequence[Outcome], study: Study) -> tuple[Outcome, RowFlag | None]:
    """The outcome that stands for the conduit, and a flag where sources differ. docs/register.md has the table."""
    if len(outcomes) == 1:
        return outcomes[0], None
    by_segment = _by_segment(_counted(outcomes))
    harshest = _harshest([_harshest(each) for each in by_segment.values()])
    shown = harshest._replace(conduit=_as_shown(harshest, outcomes, by_segment))

    for rivals in _rivals(by_segment):
        if len({rival.decision.disposition for rival in rivals} - {"hold"}) > 1:
            shown.conduit.valid, shown.conduit.swbp = False, None
            said = [f"{each.decision.disposition} by {each.place} ({_values(each.conduit)})" for each in rivals]
            flag = RowFlag(shown.given_by, "conduit", "sources-conflict", {"readings": "; ".join(said[:_MOST_NAMED])})
            return shown._replace(decision=study.held), flag

    differences = [text for rivals in by_segment.values() for text in _differences(rivals)]
    if differences and shown.decision.disposition != "hold":
        details = {"readings": ". ".join(differences[:_MOST_NAMED]), "disposition": shown.decision.disposition}
        return shown, RowFlag(shown.given_by, "conduit", "sources-differ", details)
    return shown, None


def _counted(outcomes: Sequence[Outcome]) -> Sequence[Outcome]:
    """Damage outweighs whatever is wrong with another source's row. A repeated row counts once."""
    damaged = [each for each in outcomes if each.conduit.damage == "yes" and each.decision.disposition == "replace"]
    counted = damaged or outcomes
    return [each for each in counted if not each.conduit.duplicate_of] or counted


def _by_segment(outcomes: Sequence[Outcome]) -> dict[str | None, list[Outcome]]:
    """Those of the whole conduit are under None."""
    segments: dict[str | None, list[Outcome]] = {}
    for each in outcomes:
        segments.setdefault(each.segment, []).append(each)
    return segments


def _harshest(outcomes: Sequence[Outcome]) -> Outcome:
    return max(outcomes, key=_harshness)


def _harshness(outcome: Outcome) -> tuple[object, ...]:
    """It orders any two by their values alone, so that the order of the files decides nothing."""
    conduit, group = outcome.conduit, outcome.decision.group
    return (
        _HARSHNESS[outcome.decision.disposition],
        group.swbp_min if group else 0,
        conduit.swbp or 0,
        conduit.length_ft or 0,
        tuple(str(getattr(conduit, name)) for name in ("conduit", "unit", *TITLES)),
    )


def _harshest_of_each_segment(by_segment: Mapping[str | None, list[Outcome]]) -> list[Outcome]:
    return [_harshest(outcomes) for segment, outcomes in by_segment.items() if segment is not None]


def _as_shown(shown: Outcome, outcomes: Sequence[Outcome], by_segment: Mapping[str | None, list[Outcome]]) -> Conduit:
    conduit = shown.conduit.copy()
    conduit.duplicate_of = None
    for name in ("unit", "cables", "damage"):
        given = {getattr(each.conduit, name) for each in outcomes} - {None}
        if given and getattr(conduit, name) is None:
            setattr(conduit, name, max(given))
    if shown.segment is not None:
        # Its length is that of the segments that share its decision.
        segments = _harshest_of_each_segment(by_segment)
        alike = [each for each in segments if each.decision.disposition == shown.decision.disposition]
        conduit.length_ft = round(fsum(each.conduit.length_ft or 0 for each in alike), 9) or None
    return conduit


def _rivals(by_segment: Mapping[str | None, list[Outcome]]) -> Iterator[list[Outcome]]:
    """The outcomes that must agree: those of one segment, and those of the whole with the harshest segment."""
    yield from by_segment.values()
    segments = _harshest_of_each_segment(by_segment)
    if segments and None in by_segment:
        yield [*by_segment[None], _harshest(segments)]


def segments_of(outcomes: Sequence[Outcome]) -> str | None:
    """Each segment with its values and decision, as the conduit's own row shows only the harshest."""
    lines = {
        f"{each.segment or 'unnamed'}: {_values(each.conduit)}, {each.decision.disposition}"
        for each in outcomes
        if each.segment is not None
    }
    return "; ".join(sorted(lines)) or None


def _values(conduit: Conduit) -> str:
    diameter, fill, length = map(in_words, conduit.measures)
    return f"{conduit.voltage}, {diameter} in, {fill}%, {length} ft" + (", no pullby" if conduit.pullby == "no" else "")


def _differences(outcomes: Sequence[Outcome]) -> Iterator[str]:
    """An empty cell is no difference."""
    for name in _COMPARED:
        places: dict[str | float, str] = {}
        for each in outcomes:
            value = getattr(each.conduit, name)
            if value is not None:
                places.setdefault(value, each.place)
        if len(places) > 1:
            given = [f"{in_words(value)} in {places[value]}" for value in sorted(places)[:4]]
            yield f"{TITLES[name]} is {' and '.join(given)}"
