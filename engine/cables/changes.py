"""What changed between two cable lists, cable by cable."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..ids import id_key, in_natural_order, unit_key

Row = dict[str, Any]  # a cable as the register's JSON has it
COMPARED = (
    "standing",
    "unit",
    "system",
    "length_ft",
    "outside_diameter_in",
    "pulled_on",
    "raceways",
    "because",
    "unknown",
)
EFFECTS = ("vanished", "milder", "stricter", "appeared", "same")
_STRICTNESS = {"accept": 0, "hold": 1, "replace": 2, "replaced": 2}


class CableChange(NamedTuple):
    unit: str | None
    cable: str | None
    change: str  # added, removed or changed
    before: str | None  # its standing
    after: str | None
    fields: dict[str, dict[str, Any]]
    effect: str  # one of EFFECTS


class CableChanges(NamedTuple):
    changes: list[CableChange]
    unchanged: int


def compare_cables(old: Sequence[Row], new: Sequence[Row]) -> CableChanges:
    """Those that vanished or became milder come first."""
    pairs = list(_pairs(old, new))
    changes = [each for pair in pairs if (each := _change(*pair))]
    changes.sort(key=lambda each: (EFFECTS.index(each.effect), unit_key(each.unit), in_natural_order(each.cable)))
    return CableChanges(changes, len(pairs) - len(changes))


def _pairs(old: Sequence[Row], new: Sequence[Row]) -> Iterator[tuple[Row, Row]]:
    """A side that lacks the cable has an empty row. An id that each side has once is one cable, whatever its unit."""
    by_id: dict[str, tuple[list[Row], list[Row]]] = defaultdict(lambda: ([], []))
    for side, rows in enumerate((old, new)):
        for row in rows:
            by_id[id_key(row["cable"])][side].append(row)
    for before, after in by_id.values():
        if len(before) == len(after) == 1:
            yield before[0], after[0]
            continue
        for row in before:
            same = next((each for each in after if unit_key(each["unit"]) == unit_key(row["unit"])), {})
            if same:
                after.remove(same)
            yield row, same
        yield from (({}, row) for row in after)


def _change(old: Row, new: Row) -> CableChange | None:
    if not new:
        return CableChange(old["unit"], old["cable"], "removed", old["standing"], None, {}, "vanished")
    if not old:
        return CableChange(new["unit"], new["cable"], "added", None, new["standing"], {}, "appeared")
    fields = {
        name: {"before": old.get(name), "after": new.get(name)} for name in COMPARED if old.get(name) != new.get(name)
    }
    if not fields:
        return None
    step = _STRICTNESS[new["standing"]] - _STRICTNESS[old["standing"]]
    effect = "same"
    if (old["standing"], new["standing"]) == ("replaced", "replace"):
        effect = "stricter"
    elif step:
        effect = "stricter" if step > 0 else "milder"
    return CableChange(new["unit"], new["cable"], "changed", old["standing"], new["standing"], fields, effect)
