"""Settles which values a conduit is decided by. docs/register.md has the rules, under "Lists that overlap"."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ..cables.checking import fill_doubts, pullby_doubts
from ..conduit import AS_BUILT, SORTING, VALUE_TITLES, VALUES
from ..deciding import uncovered_size
from ..deciding.doubts import Doubt
from ..facts.rows import DECISIONS, LIST, PARTIAL, Fault, Row, RowFlag
from ..study import Study
from .dossier import AS_BUILT_DOUBT, Dossier, Listing, Reading
from .pieces import covered
from .readings import readings_for


def completed_listings(dossier: Dossier, study: Study) -> list[Listing]:
    """Each of the conduit's listings, with the values that count and the doubts that are left."""
    listings = [_complete(listing, dossier, study) for listing in dossier.listings]
    if len(listings) > 1:
        listings = _without_met_calls(listings, dossier, study)
    if dossier.cables:
        return [_with_doubts_by_cables(listing, dossier, study) for listing in listings]
    return listings


def _complete(listed: Listing, dossier: Dossier, study: Study) -> Listing:
    is_alone = len(dossier.listings) == 1 and all(row.kind != PARTIAL for row in dossier.joined)
    if is_alone and listed.row.kind == LIST and not (dossier.values or dossier.troubles or dossier.excused):
        return listed
    readings, conduit = list(readings_for(listed, dossier)), listed.conduit.copy()
    is_excused_as_built = AS_BUILT_DOUBT in dossier.excused
    if is_excused_as_built:
        readings = [reading for reading in readings if reading.field not in AS_BUILT]
        conduit = replace(conduit, bend=None, longest_pull=None, weight_fraction=None, route=None, unread=None)
    if any(trouble.is_damage for trouble in dossier.troubles):
        conduit.damage = "yes"

    listing = Listing(listed.row, conduit, listed.doubts, readings, _counting_by_field(readings, listed.row))
    for name, counting in listing.counting.items():
        setattr(conduit, name, counting[0].value)
    listing.doubts = [*_still_doubting(listing), *_doubts_of_the_join(listing)]
    if not is_excused_as_built:
        conduit.unread = _unread_as_built(listing, dossier)
    _settle_errors(listing, dossier, study)
    return listing


def _unread_as_built(listing: Listing, dossier: Dossier) -> str | None:
    """An as-built field whose cell cannot be read, unless another value governs it."""
    names = [row.conduit.unread for row in dossier.rows if row == listing.row or row.kind == PARTIAL]
    return next((name for name in names if name and not listing.is_governed(name)), None)


def _settle_errors(listing: Listing, dossier: Dossier, study: Study) -> None:
    """An error falls away once another row or an answer has supplied what it asked for."""
    faults = listing.row.faults
    listing.mended = [name for name, fault in faults.items() if _is_mended(name, fault, listing, dossier)]
    if faults and len(listing.mended) == len(faults) and not dossier.needs_unit:
        listing.conduit.valid = True
    if flag := _why_it_cannot_be_sorted(listing, dossier, study):
        listing.flags, listing.conduit.valid = [flag], False


def _counting_by_field(readings: Sequence[Reading], own_row: Row) -> dict[str, list[Reading]]:
    by_field = defaultdict(list)
    for reading in readings:
        by_field[reading.field].append(reading)
    return {name: counting for name, own in by_field.items() if (counting := _counting(name, own, own_row))}


def _counting(name: str, readings: list[Reading], own_row: Row) -> list[Reading]:
    """One reading for each value that counts. Where there are several, they are rivals."""
    governing = [each for each in readings if each.answer] or [each for each in readings if each.governs]
    own = [reading for reading in readings if reading.row == own_row]
    partial = [reading for reading in readings if not reading.from_list]
    if governing:
        counting = governing
    elif own or partial:
        counting = own + partial  # another list's value is decided in that list's own row
    elif name != "pullby":
        counting = readings
    else:
        counting = []  # an empty cell assumes a pullby, whatever another list says
    distinct = {reading.value: reading for reading in reversed(counting)}
    return sorted(distinct.values(), key=lambda reading: (reading.row != own_row, reading.value))


def _still_doubting(listing: Listing) -> Iterator[Doubt]:
    """Where a column governs, other cells for that field are no rivals. What a person wrote in words still is."""
    for doubt in listing.doubts:
        counting = listing.counting.get(doubt.field, ())
        governing = [reading.row for reading in counting if reading.governs and not reading.answer]
        if not governing or doubt.in_words:
            yield doubt
        elif any(row.file == doubt.file if doubt.file else row == listing.row for row in governing):
            yield doubt  # the governing value itself is struck out, or may be in another unit


def _doubts_of_the_join(listing: Listing) -> Iterator[Doubt]:
    pulled_by, fraction = listing.row_giving("pullby"), listing.row_giving("weight_fraction")
    if listing.conduit.pullby == "no" and listing.conduit.weight_fraction and pulled_by != fraction:
        says = f"{fraction.place_of('weight_fraction')} gives a share of the cable weight that was pulled by"
        yield Doubt("pullby", "yes", "rival-value", says)


def _is_mended(name: str, fault: Fault, listing: Listing, dossier: Dossier) -> bool:
    is_supplied = name in listing.counting and not fault.offers_a_value
    return is_supplied or listing.is_governed(name) or dossier.excuses(listing.row, name)


def _why_it_cannot_be_sorted(listing: Listing, dossier: Dossier, study: Study) -> RowFlag | None:
    """A value that no file gives, or a size that the tables do not cover."""
    row, conduit, faults = listing.row, listing.conduit, listing.row.faults
    missing = [name for name in SORTING if getattr(conduit, name) is None and name not in faults]
    if missing and "conduit" not in faults:
        titles = " or ".join(VALUE_TITLES[name] for name in missing)
        return RowFlag(row, "conduit", "values-missing", {"missing": titles, "near": dossier.near_matches})
    if conduit.valid and (details := uncovered_size(conduit, study)):
        return RowFlag(listing.row_giving("diameter_in"), "diameter_in", "diameter-not-covered", details)
    return None


def _without_met_calls(listings: list[Listing], dossier: Dossier, study: Study) -> list[Listing]:
    """A work order's "replace cable" doubts no accepted segment, where another segment is what it is for."""
    met = set()
    for row in dossier.joined:
        calls = {(row.file, doubt.sheet, doubt.cell) for doubt in row.doubts if doubt.field == "disposition"}
        if row.kind == DECISIONS and calls:
            meant = covered(row.facts, [listing.row.facts for listing in listings])
            if any(study.decide(listings[at].conduit).disposition == "replace" for at in meant):
                met |= calls

    def is_met(doubt: Doubt) -> bool:
        return doubt.field == "disposition" and (doubt.file, doubt.sheet, doubt.cell) in met

    return [each.doubted_by([d for d in each.doubts if not is_met(d)]) for each in listings] if met else listings


def _with_doubts_by_cables(listing: Listing, dossier: Dossier, study: Study) -> Listing:
    """They stand even against a value that governs. Of rival values, they go by those that they contradict most."""
    fills, sizes = _values_of("fill_percent", listing), _values_of("diameter_in", listing)
    doubts = list(fill_doubts(dossier.cables, min(fills), min(sizes), study.pack.areas)) if fills and sizes else []
    if "no" in _values_of("pullby", listing):
        doubts += pullby_doubts(dossier.cables)
    doubts = [doubt._replace(says=f"{doubt.says} (the conduit is in {listing.row.file})") for doubt in doubts]
    return listing.doubted_by([*listing.doubts, *doubts]) if doubts else listing


def _values_of(name: str, listing: Listing) -> list[Any]:
    if name in listing.counting:
        return [reading.value for reading in listing.counting[name] if reading.value is not None]
    value = getattr(listing.conduit, name)
    return [] if value is None else [value]


def readings_explained(listings: Sequence[Listing]) -> list[tuple[Reading, bool, str]]:
    """Each value of each source, whether it counted, and why."""
    given: dict[tuple[str, str], tuple[Reading, bool, str]] = {}
    for listing in listings:
        for reading in listing.readings:
            counting = listing.counting.get(reading.field, [])
            counted = any(other.value == reading.value for other in counting)
            if counted or (reading.field, reading.place) not in given:
                given[reading.field, reading.place] = reading, counted, _why(reading, counting, listings)
    return sorted(given.values(), key=lambda each: VALUES.index(each[0].field))


def _why(reading: Reading, counting: list[Reading], listings: Sequence[Listing]) -> str:
    if counting and counting[0].governs and all(other.value != reading.value for other in counting):
        return f"the value in {counting[0].place} governs"
    if reading.answer:
        return f"it is the answer of {reading.answer.signed}"
    if reading.governs:
        return "it governs, by the profile" + (", and so does another value" if len(counting) > 1 else "")
    values = {other.value for listing in listings for other in listing.counting.get(reading.field, ())}
    return "the sources differ, and each value is decided" if len(values) > 1 else "no source gives another value"
