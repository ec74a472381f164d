"""Finds the last signed list among a plant's records, and lists again what an answer keeps from it."""

import json
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from ...engine.conduit import SORTING, TITLES
from ...engine.facts.rows import LIST
from ...engine.facts.signed import CARRIED_OVER, Signed, SignedList
from ...engine.findings import finding
from ...engine.ids import id_key, same_unit
from ...engine.register.sources import Source
from ...engine.review.answers import REPLACE
from ...engine.review.changes import id_of_change
from ...engine.review.names import CABLE, CONDUIT
from ...engine.study import Study
from ...reports.writers.names import HISTORY
from ...reports.writers.paths import long_path
from ...rules.encoding import as_csv
from ...rules.errors import UserError
from ...workbooks.reading.profile import NO_PROFILE
from ...workbooks.sources import read_sources
from ..files.inputs import RecordFile, name_of
from .archive import MANIFEST, SEAL, Record

_HEADINGS = {
    CONDUIT: ("Unit", "Conduit", *(TITLES[name] for name in (*SORTING, "damage"))),
    CABLE: ("Unit", "Cable", "System", "Cable Length (feet)", "Raceways"),
}


class _Sealed(NamedTuple):
    signed: SignedList
    made_from: list[bytes]  # the lines of its seal, but for that of its decisions
    before: SignedList | None


def last_signed(records: Sequence[RecordFile], made_from: list[bytes]) -> tuple[SignedList | None, list[Source]]:
    """The newest list that was ready to sign, and a source with a warning for each newer record that is unusable.

    A record of these very files stands for the list before it, so that sealing changes nothing.
    """
    unusable = []
    for record in sorted(records, key=_age, reverse=True):
        try:
            sealed = _opened(record)
        except UserError:
            unusable.append(Source(name_of(record.path), findings=[finding("record-unusable")]))
            continue
        if sealed:
            return sealed.before if sealed.made_from == made_from else sealed.signed, unusable
    return None, unusable


@lru_cache(maxsize=1_000)
def _age(record: RecordFile) -> tuple[str, bool, str]:
    """One whose date cannot be read may be the newest."""
    try:
        with zipfile.ZipFile(long_path(record.path)) as package, package.open(MANIFEST) as manifest:
            written = str(json.loads(manifest.read(2**24))["written"])
    except Exception:
        written = "9"  # a damaged zip can fail in any way
    return written, HISTORY not in record.path.parts, str(record.path)


@lru_cache(maxsize=16)
def _opened(file: RecordFile) -> _Sealed | None:
    """None for a draft, and for the record of a check."""
    record = Record(long_path(file.path))
    if record.manifest.command != "register":
        return None
    results = record.results()
    if record.alterations() or not record.has_sealed_decisions():
        raise UserError("It has been altered.")
    # 0.2.0 had no review, and a complete list could be signed.
    if not results["summary"].get("ready_to_sign", results["summary"].get("complete")):
        return None
    signed = SignedList(record.today.isoformat(), record.manifest.fingerprint, list(_entries_in(results)))
    return _Sealed(signed, record.members[SEAL].splitlines()[:-1], record.signed_before)


def _entries_in(results: Mapping[str, Any]) -> Iterator[Signed]:
    suspicions = {(row["unit"], row["conduit"]): str(row["says"]) for row in results.get("suspected_damage", ())}
    for row in results["conduits"]:
        is_damaged, is_ordered = row.get("damage") == "yes", row.get("decision") == "replace"
        values = [*(row[name] for name in SORTING), row.get("damage")]
        answered = str(row.get("answered") or "")
        entry = Signed(CONDUIT, row["conduit"], row["unit"], row["standing"], is_damaged, is_ordered, answered)
        yield entry._replace(because=[], values=values, suspicion=suspicions.get((entry.unit, entry.id), ""))
    for row in results["cables"]:
        values = [row["system"], row["length_ft"], "; ".join(row["because"] or row.get("raceways", ()))]
        is_ordered = row["standing"] == "replace" and bool(row.get("own_causes"))
        yield Signed(CABLE, row["cable"], row["unit"], row["standing"], False, is_ordered, "", row["because"], values)


def carried_over(signed: SignedList, sources: Sequence[Source], study: Study) -> list[Source]:
    """A list of the conduits, and one of the cables, that have left the files and that an answer says to replace."""
    answered = {answer.question for source in sources for answer in source.answers if answer.answer == REPLACE}
    wanted = [entry for entry in signed.entries if id_of_change(entry) in answered] if answered else []
    listed = _ids_listed(sources) if wanted else {}
    carried = []
    for noun, headings in _HEADINGS.items():
        rows = []
        for entry in wanted:
            units = listed.get((noun, id_key(entry.id)), ())
            if entry.noun == noun and not any(same_unit(unit, entry.unit) for unit in units):
                rows.append([entry.unit, entry.id, *entry.values])
        if rows:
            carried.append(_as_source(as_csv([headings, *rows]), study))
    return carried


def _ids_listed(sources: Sequence[Source]) -> dict[tuple[str, str], list[str | None]]:
    """By noun and id, the unit of each row that lists it."""
    listed: dict[tuple[str, str], list[str | None]] = {}
    for source in sources:
        if LIST in source.rows:
            for conduit in source.rows[LIST].listed.conduits:
                listed.setdefault((CONDUIT, id_key(conduit.conduit)), []).append(conduit.unit)
        for schedule in source.schedules:
            for row in schedule.rows:
                listed.setdefault((CABLE, id_key(row.cable)), []).append(row.unit)
    return listed


@lru_cache(maxsize=4)
def _as_source(text: str, study: Study) -> Source:
    """It has no hash, as it is no input: the record that it comes from is."""
    [source] = read_sources({CARRIED_OVER: text.encode("utf-8-sig")}, study, NO_PROFILE)
    return replace(source, sha256=None, unread=())
