"""What a register leaves in the plant, and what has changed since the last signed list. Both stand on page 1."""

from collections import Counter
from typing import Any

from ...engine.inspecting.populations import CONFIDENCE, LIMIT
from ...engine.register.model import Register
from ...engine.register.since import NEW, TURNS
from ...engine.review.names import CABLE, CONDUIT
from ..report import Table, counted

LEFT_IN_PLANT, CHANGES = "Left in the plant", "Changes since the last signed list"
_STANDS = {"accept": "accepted", "replace": "to replace", "hold": "on hold", None: "not listed"}


def left_in_words(left: dict[str, Any]) -> str:
    return (
        f"About {left['expected_damaged']:,.1f} damaged conduits would stay in the plant among the "
        f"{left['accepted']:,} accepted (90% interval {left['p05']:,} to {left['p95']:,})."
    )


def left_table(register: Register) -> Table:
    """Each group that has accepted conduits."""
    rows = []
    for row in register.groups.evidence:
        if row["accepted"]:
            rule = "met" if row["confidence"] >= CONFIDENCE else "MISSED"
            counts = row["accepted"], row["inspected"], row["damaged"]
            rows.append((f"{row['voltage']} {row['group']}", *counts, f"{int(row['confidence'] * 100)}%", rule))
    meaning = (
        f"Confidence is the chance that under {LIMIT:.0%} of a group is damaged. The stopping rule asks for "
        f"{CONFIDENCE:.0%}, and to miss it does not bar signing."
    )
    fields = ("group", "accepted", "inspected", "damaged", "confidence", "stopping_rule")
    return Table(LEFT_IN_PLANT, fields, rows, notes=[left_in_words(register.groups.left_in_plant), meaning])


def changes_table(register: Register) -> Table | None:
    """None where no list has been signed. What is new and stays is counted, and not listed."""
    if not (signed := register.docket.signed):
        return None
    rows = []
    for name, before, after, what in register.turns:
        if what != NEW or after in ("replace", "hold"):
            named = name.with_unit if name.noun == CONDUIT else f"cable {name.with_unit}"
            rows.append((named, what, _STANDS.get(before, before), _STANDS.get(after, after)))
    said = [f"The last list was signed on {signed.date}, with fingerprint {signed.fingerprint}."]
    for noun in (CONDUIT, CABLE):
        if counts := Counter(turn.what for turn in register.turns if turn.name.noun == noun):
            tally = ", ".join(f"{counts[what]:,} {what}" for what in TURNS if counts[what])
            said.append(f"Since then, {counted(counts.total(), noun)} changed: {tally}.")
    if not register.turns:
        said.append("No standing has changed since then.")
    return Table(CHANGES, ("conduit_or_cable", "change", "then", "now"), rows, notes=[" ".join(said)])


def data(register: Register) -> dict[str, Any]:
    signed = register.docket.signed
    changes = [
        {"unit": name.unit, name.noun: name.id, "before": before, "after": after, "change": what}
        for name, before, after, what in register.turns
    ]
    return {
        "evidence": register.groups.evidence,
        "group_evidence": register.groups.evidence,
        "last_signed": signed and {"date": signed.date, "fingerprint": signed.fingerprint, "changes": changes},
    }
