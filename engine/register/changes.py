"""What changed between two registers, conduit by conduit."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..ids import id_key, same_unit, unit_key

Row = dict[str, Any]  # a conduit as the register's JSON has it
COMPARED = (
    *("disposition", "standing", "group", "voltage", "diameter_in", "length_ft", "fill_percent", "damage", "pullby"),
    *("cables", "recorded_group", "as_built_swbp", "decision", "justification", "approved_by", "approved_on"),
    *("work_order", "replaced_on", "segments", "answered"),
)
_STRICTNESS = {"exempt": 0, "accept": 1, "hold": 2, "replace": 3, "replaced": 3}
_REOPENED = {"before": "replaced", "after": "replace"}  # work that was counted no longer is
EFFECTS = ("vanished", "milder", "stricter", "appeared", "same")


class Change(NamedTuple):
    unit: str | None
    conduit: str | None
    change: str  # added, removed or changed
    before: str | None
    after: str | None
    fields: dict[str, dict[str, Any]]
    effect: str  # one of EFFECTS


class Changes(NamedTuple):
    changes: list[Change]
    unchanged: int


def compare(old: Sequence[Row], new: Sequence[Row]) -> Changes:
    """Those that vanished, are to be replaced again, or became milder come first."""
    left, pairs = defaultdict[str, list[Row]](list), list[tuple[Row | None, Row | None]]()
    for row in new:
        left[id_key(row["conduit"])].append(row)
    waiting = list(old)
    # First the rows that are alike, then those of one unit, then an id that has gained or lost its unit.
    for fits in (_is_same, _same_unit, _may_be_same_unit):
        unpaired = []
        for row in waiting:
            others = left[id_key(row["conduit"])]
            found = [other for other in others if fits(row, other)]
            if found and (fits is not _may_be_same_unit or len(found) == 1):
                others.remove(found[0])
                pairs.append((row, found[0]))
            else:
                unpaired.append(row)
        waiting = unpaired
    pairs += [(row, None) for row in waiting] + [(None, row) for rows in left.values() for row in rows]
    changes = [each for pair in pairs if (each := _change(*pair))]
    changes.sort(
        key=lambda each: (
            0 if each.fields.get("standing") == _REOPENED else EFFECTS.index(each.effect),
            -_STRICTNESS.get(each.before or "", 0),
            unit_key(each.unit),
            id_key(each.conduit),
        )
    )
    return Changes(changes, len(pairs) - len(changes))


def _is_same(one: Row, other: Row) -> bool:
    return unit_key(one["unit"]) == unit_key(other["unit"]) and all(
        one.get(name) == other.get(name) for name in COMPARED
    )


def _same_unit(one: Row, other: Row) -> bool:
    return bool(one["conduit"]) and unit_key(one["unit"]) == unit_key(other["unit"])


def _may_be_same_unit(one: Row, other: Row) -> bool:
    return bool(one["conduit"]) and same_unit(one["unit"], other["unit"])


def _change(old: Row | None, new: Row | None) -> Change | None:
    if old is None or new is None:
        row = old or new or {}
        kind, effect = ("removed", "vanished") if old else ("added", "appeared")
        return Change(
            row["unit"],
            row["conduit"],
            kind,
            old["disposition"] if old else None,
            new["disposition"] if new else None,
            {},
            effect,
        )
    fields = {
        name: {"before": old.get(name), "after": new.get(name)} for name in COMPARED if old.get(name) != new.get(name)
    }
    if unit_key(old["unit"]) != unit_key(new["unit"]):
        fields["unit"] = {"before": old["unit"], "after": new["unit"]}
    steps = [_STRICTNESS[new[name]] - _STRICTNESS[old[name]] for name in ("disposition", "standing")]
    effect = "milder" if min(steps) < 0 else "stricter" if max(steps) > 0 else "same"
    if fields.get("standing") == _REOPENED:
        effect = "stricter"
    return (
        Change(new["unit"], new["conduit"], "changed", old["disposition"], new["disposition"], fields, effect)
        if fields
        else None
    )
