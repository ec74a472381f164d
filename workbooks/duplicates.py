"""Finds rows that name the same unit and conduit."""

import pandas as pd

from ..engine.conduit import id_key, unit_key
from .forms.conduits import FIELDS
from .reading.records import Records


def find_duplicates(records: Records) -> dict[int, int]:
    """Holds every row of a conflict. Returns, for each exact duplicate, the row that it repeats."""
    ids = pd.Series([id_key(conduit) for conduit in records.values["conduit"]], dtype=object)
    sharing: dict[str, list[int]] = {}
    for index, key in ids[ids.duplicated(keep=False) & (ids != "")].to_dict().items():
        # A side table that lacks a required column describes the conduits; it does not list them again.
        if isinstance(index, int) and not records.tables[index].header.missing:
            sharing.setdefault(key, []).append(index)
    repeats: dict[int, int] = {}
    for indexes in sharing.values():
        for twins in _by_unit(records, indexes):
            if len(twins) > 1:
                repeats |= _compare(records, twins)
    return repeats


def _by_unit(records: Records, indexes: list[int]) -> list[list[int]]:
    units: dict[str, list[int]] = {}
    for index in indexes:
        units.setdefault(unit_key(records.values["unit"][index]), []).append(index)
    # A row with no unit is taken for the same conduit where only one unit has that id.
    return [indexes] if len(units) == 2 and "" in units else list(units.values())


def _compare(records: Records, twins: list[int]) -> dict[int, int]:
    compared = [each for each in FIELDS if each.name not in ("unit", "conduit")]
    states = {
        index: (*(records.values[each.name][index] for each in compared), index in records.faulty) for index in twins
    }
    first = twins[0]
    odd = next((index for index in twins if states[index] != states[first]), None)
    if odd is None:
        if first in records.faulty:
            return {}  # unreadable cells cannot be shown to be equal
        for index in twins[1:]:
            records.report(index, "conduit", "duplicate-row", other=records.place(first))
        return dict.fromkeys(twins[1:], first)
    for index in twins:
        other = odd if states[index] == states[first] else first
        titles = [each.title for each, a, b in zip(compared, states[index], states[other], strict=False) if a != b]
        difference = f"they differ in {', '.join(titles)}" if titles else "one of them has an error"
        records.report(index, "conduit", "duplicate-conflict", other=records.place(other), difference=difference)
    return {}
