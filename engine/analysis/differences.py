"""How two rule packs differ: row by row, and in what they decide."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from ...rules import layout
from ...rules.datafile import DataFile, Row, Rows, as_cell
from ...rules.model import rule_id
from ..conduit import Conduit
from ..study import Study
from .regions import Region, Span, fill_words, length_words, panels


class RowChange(NamedTuple):
    file: str
    rule: str
    change: str
    detail: str


def _shown(value: Any) -> str:
    return as_cell(value) or "empty"


def _name(file: DataFile, row: Row) -> str:
    return rule_id(row) if file is layout.SORTING else " ".join(_shown(row[key]) for key in file.key if row[key] != "")


def row_changes(file: DataFile, before: Rows, after: Rows) -> Iterator[RowChange]:
    """Notes and the order of rows do not count."""
    columns = [column for column in file.others if column != "note"]
    for key in before | after:
        if key not in before or key not in after:
            row = before.get(key) or after[key]
            detail = ", ".join(f"{column} {_shown(row[column])}" for column in columns if row[column] is not None)
            yield RowChange(file.name, _name(file, row), "removed" if key in before else "added", detail)
        elif changed := [column for column in columns if before[key][column] != after[key][column]]:
            parts = (f"{each} from {_shown(before[key][each])} to {_shown(after[key][each])}" for each in changed)
            yield RowChange(file.name, _name(file, after[key]), "changed", "; ".join(parts))


def pack_changes(before: Study, after: Study) -> list[RowChange]:
    return [each for file in layout.FILES for each in row_changes(file, before.pack.rows(file), after.pack.rows(file))]


def _outcome(study: Study, region: Region) -> tuple[str | None, str]:
    voltage, diameter, fill, length = region.example
    decision = study.decide(Conduit(voltage=voltage, diameter_in=diameter, fill_percent=fill, length_ft=length))
    return decision.group.letter if decision.group else None, decision.disposition


def region_changes(before: Study, after: Study) -> list[dict[str, Any]]:
    """For a conduit with a pullby and no known damage. Neighbouring lengths and sizes that change alike are joined."""
    sizes: dict[tuple[Any, ...], list[float]] = {}
    for panel in panels(before.pack, after.pack):
        for strip in panel:
            for (was, now), run in groupby(strip, lambda region: (_outcome(before, region), _outcome(after, region))):
                regions = list(run)
                if was != now:
                    first = regions[0]
                    lengths: Span = first.lengths[0], regions[-1].lengths[1]
                    sizes.setdefault((first.voltage, first.fills, lengths, was, now), []).append(first.diameter)
    return [
        {
            "voltage": voltage,
            "diameters_in": ", ".join(f"{size:g}" for size in diameters),
            "fill": fill_words(fills),
            "length": length_words(lengths),
            "group_before": was[0],
            "group_after": now[0],
            "disposition_before": was[1],
            "disposition_after": now[1],
        }
        for (voltage, fills, lengths, was, now), diameters in sizes.items()
    ]
