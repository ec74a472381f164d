"""Opens a dossier for each conduit that some row lists."""

from collections.abc import Mapping

from ..conduit import Conduit
from ..deciding.repeats import same_conduits
from ..facts.rows import Row
from ..ids import id_key, in_natural_order, unit_key
from .dossier import Dossier, Listing


def open_dossiers(listed: Mapping[Row, Conduit]) -> list[Dossier]:
    """In the register's order. A row with no id, or with a rounded one, is a conduit of its own."""
    listings = [Listing(row, conduit.copy(), row.doubts) for row, conduit in listed.items()]
    alone = {at for at, listing in enumerate(listings) if _stands_alone(listing)}
    conduits = [listing.conduit for listing in listings]
    groups = list(same_conduits(conduits, (at for at in range(len(listings)) if at not in alone)))
    groups += [[at] for at in sorted(alone)]
    dossiers = [Dossier([listings[at] for at in group]) for group in groups]
    for dossier in dossiers:
        if len(dossier.listings) > 1:
            _share_unit(dossier)
    return sorted(dossiers, key=_place_in_register)


def _stands_alone(listing: Listing) -> bool:
    return not listing.conduit.conduit or any(doubt.code == "id-rounded" for doubt in listing.doubts)


def _share_unit(dossier: Dossier) -> None:
    spellings = [listing.conduit.unit for listing in dossier.listings if listing.conduit.unit]
    for listing in dossier.listings:
        listing.conduit.unit = min(spellings, default=None)


def _place_in_register(dossier: Dossier) -> tuple[object, ...]:
    unit, name = dossier.conduit.unit, dossier.conduit.conduit
    return not unit, unit_key(unit), not name, in_natural_order(name), id_key(name)


def spread_damage(dossier: Dossier) -> None:
    """Gives each listing the damage that is recorded anywhere for the conduit. A segment's own stays its own."""
    inspected = {row.conduit.damage for row in dossier.joined}
    if len(dossier.listings) == 1 and inspected <= {None}:
        return
    # A row that names no segment is about the whole conduit, and has None here.
    damaged = {listing.row.facts.segment for listing in dossier.listings if listing.conduit.damage == "yes"}
    wholly_damaged = "yes" in inspected or None in damaged
    for listing in dossier.listings:
        segment = listing.row.facts.segment
        if wholly_damaged or segment in damaged or (segment is None and damaged):
            listing.conduit.damage = "yes"
        elif "no" in inspected:
            listing.conduit.damage = "no"


def spread_scope(dossier: Dossier) -> None:
    """A conduit is outside the study if some row says so, and no row says otherwise."""
    said = {row.conduit.outside for row in dossier.rows} - {None}
    for listing in dossier.listings:
        listing.conduit.outside = said == {True}
