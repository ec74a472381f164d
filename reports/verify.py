"""The results of `verify`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from . import provenance
from .report import Report, Table

MOST_ON_SCREEN = 100
_MEANINGS = {
    "verified": "Every hash agrees, and deciding its conduits again gives the same results. "
    "Compare its fingerprint with the one on the signed page.",
    "altered": "The record is not as it was sealed, or is not the one that was signed. Do not rely on it.",
    "changed": "The record is intact, but this version of pullby decides otherwise than the one that sealed it.",
}


def _status(differences: Sequence[tuple[str, str, str]]) -> str:
    if any(kind == "altered" for kind, _, _ in differences):
        return "altered"
    return "changed" if differences else "verified"


def report(
    name: str,
    sealed: dict[str, Any],
    differences: Sequence[tuple[str, str, str]],
    not_compared: Sequence[str],
    is_draft: bool,
) -> Report:
    status = _status(differences)
    every = Table("Differences", ("kind", "where", "what"), list(differences))
    lines = [
        f"{status.upper()}: {_MEANINGS[status]}",
        f"Fingerprint {sealed['fingerprint']}, sealed by pullby {sealed['version']} ({sealed['command']}) at "
        f"{sealed['written']}.",
        *(["It is the record of a DRAFT: the list was not ready to sign."] if is_draft else []),
        *(f"Not compared: {each}" for each in not_compared),
    ]
    first = replace(every, rows=differences[:MOST_ON_SCREEN])
    if len(differences) > MOST_ON_SCREEN:
        first.notes = [f"The first {MOST_ON_SCREEN} of {len(differences):,} differences. --format csv gives all."]
    data = {
        "status": status,
        "fingerprint": sealed["fingerprint"],
        "record": sealed,
        "differences": every.records(),
        "not_compared": list(not_compared),
    }
    tables = [first] if differences else []
    return Report(f"Record {name}", lines, tables, data, every, provenance.of_pack(), exit_code=int(bool(differences)))
