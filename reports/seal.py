"""A result's fingerprint: a short hash of its inputs, rules, options and decisions, as in docs/records.md."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

DECIDED = ("unit", "conduit", "voltage", "diameter_in", "length_ft", "fill_percent", "group", "disposition", "standing")
DECIDED_OF_CABLES = ("unit", "cable", "system", "length_ft", "standing", "because", "unknown")
OPTIONS = ("basis", "sheet", "strict")
Columns = Mapping[str, Sequence[Any]]  # a list for each field


class Seal(NamedTuple):
    text: bytes
    decisions: bytes

    @property
    def fingerprint(self) -> str:
        return fingerprint_of(self.text)


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def fingerprint_of(text: bytes) -> str:
    digits = sha256(text).upper()
    return "-".join(digits[start : start + 4] for start in range(0, 20, 4))


def decisions_of(columns: Columns, cables: Columns | None = None) -> bytes:
    """A list for each of DECIDED, in the order of the results. A check has no standing but its disposition."""
    decided: dict[str, object] = {name: columns.get(name, columns["disposition"]) for name in DECIDED}
    # Only where there are any, so that the fingerprints of signed pages stay what they are.
    if cables and cables["cable"]:
        decided["cables"] = {name: cables[name] for name in DECIDED_OF_CABLES}
    return json.dumps(decided).encode()


def seal_text(hashes: Iterable[tuple[str, str | None]], options: Mapping[str, Any], decisions: bytes) -> bytes:
    """No name, time or version is in it, so the same files give the same fingerprint anywhere."""
    lines = sorted(f"{role} {each or 'unreadable'}" for role, each in hashes)
    lines += [f"option {name} {json.dumps(options[name])}" for name in OPTIONS]
    # It has a line only where it is used, so that the fingerprints of signed pages stay what they are.
    if options.get("own_evidence"):
        lines.append("option own_evidence true")
    return "".join(f"{line}\n" for line in ("pullby seal 1", *lines, f"decisions {sha256(decisions)}")).encode()


def _hashes(inputs: Iterable[str | None], run: Mapping[str, Any]) -> list[tuple[str, str | None]]:
    others = [(role, run[f"{role}_sha256"]) for role in ("rule_pack", "profile", "evidence") if run[f"{role}_sha256"]]
    return [*(("input", each) for each in inputs), *others]


def made_from(inputs: Iterable[str | None], run: Mapping[str, Any]) -> list[bytes]:
    """The lines of a seal that are known before anything is decided."""
    return seal_text(_hashes(inputs, run), run["options"], b"").splitlines()[:-1]


def seal(inputs: Iterable[str | None], run: Mapping[str, Any], columns: Columns, cables: Columns | None = None) -> Seal:
    decisions = decisions_of(columns, cables)
    return Seal(seal_text(_hashes(inputs, run), run["options"], decisions), decisions)
