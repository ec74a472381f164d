"""Makes one conduit of all the rows that list it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..conduit import TITLES, Conduit, Decision
from ..deciding.repeats import grouped
from ..study import Study

_URGENCY = {"exempt": 0, "accept": 1, "replace": 2, "hold": 3}
_COMPARED = tuple(name for name in TITLES if name != "recorded_group")


class Reading(NamedTuple):
    conduit: Conduit
    decision: Decision
    place: str
    segment: str | None = None


class Merged(NamedTuple):
    conduit: Conduit
    decision: Decision
    shown: int  # which of the readings gives the values
    code: str | None = None
    details: Mapping[str, object] = {}


def _harshness(reading: Reading) -> tuple[object, ...]:
    """It orders any two readings by their values alone, so that the order of the files decides nothing."""
    conduit, group = reading.conduit, reading.decision.group
    values = tuple(str(getattr(conduit, name)) for name in ("conduit", "unit", *TITLES))
    return (
        _URGENCY[reading.decision.disposition],
        group.swbp_min if group else 0,
        conduit.swbp or 0,
        conduit.length_ft or 0,
        values,
    )


def merge(readings: Sequence[Reading], study: Study) -> Merged:
    if len(readings) == 1:
        return Merged(readings[0].conduit, readings[0].decision, 0)
    places = range(len(readings))
    # Damage outweighs whatever is wrong with another source's row.
    damaged = [
        at for at in places if readings[at].conduit.damage == "yes" and readings[at].decision.disposition == "replace"
    ]
    counted = [at for at in damaged or places if not readings[at].conduit.duplicate_of] or damaged or list(places)
    pieces = grouped(counted, lambda at: readings[at].segment)
    harshest = [max(piece, key=lambda at: _harshness(readings[at])) for piece in pieces]
    shown = max(harshest, key=lambda at: _harshness(readings[at]))
    conduit, decision = readings[shown].conduit.copy(), readings[shown].decision
    conduit.duplicate_of = None
    for name in ("unit", "cables", "damage"):
        given = sorted({getattr(each.conduit, name) for each in readings} - {None})
        setattr(conduit, name, getattr(conduit, name) if getattr(conduit, name) is not None or not given else given[-1])
    segments = [at for at in harshest if readings[at].segment is not None]
    if shown in segments:
        # Its length is that of the segments that share its decision.
        alike = (readings[at] for at in segments if readings[at].decision.disposition == decision.disposition)
        conduit.length_ft = round(sum(sorted(each.conduit.length_ft or 0 for each in alike)), 9) or None
    whole = [at for at in counted if readings[at].segment is None]
    rivals = (
        [*pieces, [*whole, max(segments, key=lambda at: _harshness(readings[at]))]] if whole and segments else pieces
    )
    for rows in ([readings[at] for at in piece] for piece in rivals):
        if len({each.decision.disposition for each in rows} - {"hold"}) > 1:
            conduit.valid, conduit.swbp = False, None
            said = "; ".join(
                f"{each.decision.disposition} by {each.place} ({_values(each.conduit)})" for each in rows[:6]
            )
            return Merged(conduit, study.held, shown, "sources-conflict", {"readings": said})
    differences = [text for piece in pieces for text in _differences([readings[at] for at in piece])]
    if differences and decision.disposition != "hold":
        details = {"readings": ". ".join(differences[:6]), "disposition": decision.disposition}
        return Merged(conduit, decision, shown, "sources-differ", dict(details))
    return Merged(conduit, decision, shown)


def segments_of(readings: Sequence[Reading]) -> str | None:
    """Each segment with its values and decision, as the conduit's own row shows only the harshest."""
    lines = {
        f"{each.segment or 'unnamed'}: {_values(each.conduit)}, {each.decision.disposition}"
        for each in readings
        if each.segment is not None
    }
    return "; ".join(sorted(lines)) or None


def _shown(value: object) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _values(conduit: Conduit) -> str:
    diameter, fill, length = map(_shown, conduit.measures)
    return f"{conduit.voltage}, {diameter} in, {fill}%, {length} ft" + (", no pullby" if conduit.pullby == "no" else "")


def _differences(rows: list[Reading]) -> Iterator[str]:
    """An empty cell differs from nothing."""
    for name in _COMPARED if len(rows) > 1 else ():
        given = {value: each.place for each in reversed(rows) if (value := getattr(each.conduit, name)) is not None}
        if len(given) > 1:
            yield f"{TITLES[name]} is " + " and ".join(
                f"{_shown(value)} in {given[value]}" for value in sorted(given)[:4]
            )
