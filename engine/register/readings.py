"""The values that a conduit's rows and answers give for one of its listings."""

from collections.abc import Iterator, Sequence
from math import fsum
from typing import cast

from ..conduit import VALUES
from ..facts.rows import PARTIAL, Row
from .dossier import Dossier, Listing, Reading
from .pieces import LABELS, covered


def readings_for(listing: Listing, dossier: Dossier) -> Iterator[Reading]:
    """Every value that is given for this listing, with its own first."""
    yield from readings_in(listing.row, from_list=True)
    for other in dossier.listings:
        if other.row.file != listing.row.file and _is_same_stretch(listing.row, other.row):
            yield from readings_in(other.row, from_list=True)
    for row in dossier.joined:
        if row.kind == PARTIAL:
            yield from _readings_of_partial(row, listing, dossier.listings)
    for answer, _ in dossier.values:
        value = answer.value
        if answer.field == "length_ft":
            value = _share_of(cast(float, value), listing, dossier.listings)
        yield Reading(answer.field or "", value, listing.row, governs=True, from_list=False, answer=answer)


def readings_in(row: Row, from_list: bool) -> Iterator[Reading]:
    governing, faults, conduit = row.rows.governing(row.at), row.faults, row.conduit
    if "conduit" in faults:
        return  # its cells may stand in the wrong columns
    for name in VALUES:
        value = getattr(conduit, name)
        if value is not None and name not in faults:
            yield Reading(name, value, row, name in governing, from_list)


def _is_same_stretch(one: Row, other: Row) -> bool:
    """Another segment or part has values of its own."""
    if one.facts.ends and other.facts.ends and one.facts.ends != other.facts.ends:
        return False
    return (one.facts.segment, one.facts.part) == (other.facts.segment, other.facts.part)


def _readings_of_partial(row: Row, listing: Listing, every: Sequence[Listing]) -> Iterator[Reading]:
    meant = listings_measured_by(row, every)
    if all(each is not listing for each in meant):
        return
    for reading in readings_in(row, from_list=False):
        if reading.field == "length_ft":
            yield reading._replace(value=_share_of(reading.value, listing, meant))
        else:
            yield reading


def listings_measured_by(row: Row, listings: Sequence[Listing]) -> Sequence[Listing]:
    """Those that a partial list's row gives values for.

    One segment's measured length is not that of a conduit that is listed whole, or with other segments.
    """
    own = row.facts
    named = [title for title in LABELS if title in own.labels and own.labels[title].names]
    if not named and len(listings) == 1:
        return listings
    facts = [listing.row.facts for listing in listings]
    is_listed_whole = any(all(title not in each.labels for each in facts) for title in named)
    return [] if is_listed_whole else [listings[at] for at in sorted(covered(own, facts))]


def _share_of(whole_ft: float, listing: Listing, pieces: Sequence[Listing]) -> float:
    """A piece's feet, where one length is given for several pieces."""
    if len(pieces) == 1:
        return whole_ft
    own_ft, facts = listing.conduit.length_ft, listing.row.facts
    lengths = {(piece.row.facts.segment, piece.row.facts.part): piece.conduit.length_ft or 0 for piece in pieces}
    if len(lengths) == 1 or not own_ft or (facts.segment, facts.part) == (None, None):
        return whole_ft
    listed_ft = fsum(feet for piece, feet in lengths.items() if piece != (None, None))
    if facts.segment is None:
        return round(whole_ft * own_ft / listed_ft, 9)  # parts are added up again
    # Any one segment may have all the feet that the list lacks.
    return round(min(whole_ft, own_ft + max(whole_ft - listed_ft, 0)), 9)
