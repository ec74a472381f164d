"""What changed between two registers, conduit by conduit and cable by cable."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..ids import id_key, in_natural_order, same_unit, unit_key
from ..review.names import CABLE, CONDUIT

Listed = dict[str, Any]  # a conduit or a cable as the register's JSON has it
COMPARED = {
    CONDUIT: (
        *("disposition", "standing", "group", "voltage", "diameter_in", "length_ft", "fill_percent", "damage"),
        *("pullby", "cables", "recorded_group", "as_built_swbp", "decision", "justification", "approved_by"),
        *("approved_on", "work_order", "replaced_on", "segments", "answered", "unit"),
    ),
    CABLE: (
        *("standing", "unit", "system", "length_ft", "outside_diameter_in", "pulled_on"),
        *("raceways", "because", "unknown"),
    ),
}
_STRICTNESS = {"exempt": 0, "accept": 1, "hold": 2, "replace": 3, "replaced": 3}
_REOPENED = {"before": "replaced", "after": "replace"}  # work that was counted no longer is
EFFECTS = ("vanished", "milder", "stricter", "appeared", "same")


class Change(NamedTuple):
    unit: str | None
    id: str | None
    change: str  # added, removed or changed
    before: str | None  # a conduit's disposition, or a cable's standing
    after: str | None
    fields: dict[str, dict[str, Any]]
    effect: str  # one of EFFECTS


class Changes(NamedTuple):
    noun: str
    changes: list[Change]
    unchanged: int


def compare(noun: str, old: Sequence[Listed], new: Sequence[Listed]) -> Changes:
    """Those that vanished, are to be replaced again, or became milder come first."""
    pairs = _pairs(noun, old, new)
    changes = [change for pair in pairs if (change := _change(noun, *pair))]
    changes.sort(key=_gravity)
    return Changes(noun, changes, len(pairs) - len(changes))


def _gravity(change: Change) -> tuple[object, ...]:
    effect = 0 if change.fields.get("standing") == _REOPENED else EFFECTS.index(change.effect)
    return effect, -_STRICTNESS.get(change.before or "", 0), unit_key(change.unit), in_natural_order(change.id)


def _pairs(noun: str, old: Sequence[Listed], new: Sequence[Listed]) -> list[tuple[Listed, Listed]]:
    """Each row with its counterpart. A side that has none gives an empty row."""

    def is_alike(one: Listed, other: Listed) -> bool:
        return not _differences(noun, one, other)

    def has_its_unit(one: Listed, other: Listed) -> bool:
        return bool(one[noun]) and unit_key(one["unit"]) == unit_key(other["unit"])

    def may_have_its_unit(one: Listed, other: Listed) -> bool:
        # A cable may take its unit from its route, and so change it.
        return bool(one[noun]) and (noun == CABLE or same_unit(one["unit"], other["unit"]))

    left: dict[str, list[Listed]] = defaultdict(list)
    for row in new:
        left[id_key(row[noun])].append(row)
    pairs, waiting = [], list(old)
    for fits in (is_alike, has_its_unit, may_have_its_unit):
        unpaired = []
        for row in waiting:
            others = left[id_key(row[noun])]
            found = [other for other in others if fits(row, other)]
            if found and (fits is not may_have_its_unit or len(found) == 1):
                others.remove(found[0])
                pairs.append((row, found[0]))
            else:
                unpaired.append(row)
        waiting = unpaired
    return pairs + [(row, {}) for row in waiting] + [({}, row) for rows in left.values() for row in rows]


def _differences(noun: str, old: Listed, new: Listed) -> dict[str, dict[str, Any]]:
    names = [name for name in COMPARED[noun] if old.get(name) != new.get(name)]
    if "unit" in names and unit_key(old["unit"]) == unit_key(new["unit"]):
        names.remove("unit")  # it is only spelled in another way
    return {name: {"before": old.get(name), "after": new.get(name)} for name in names}


def _change(noun: str, old: Listed, new: Listed) -> Change | None:
    shown = COMPARED[noun][0]
    if not new:
        return Change(old["unit"], old[noun], "removed", old[shown], None, {}, "vanished")
    if not old:
        return Change(new["unit"], new[noun], "added", None, new[shown], {}, "appeared")
    fields = _differences(noun, old, new)
    if not fields:
        return None
    steps = [_STRICTNESS[new[name]] - _STRICTNESS[old[name]] for name in (shown, "standing")]
    effect = "milder" if min(steps) < 0 else "stricter" if max(steps) > 0 else "same"
    if fields.get("standing") == _REOPENED:
        effect = "stricter"
    return Change(new["unit"], new[noun], "changed", old[shown], new[shown], fields, effect)
