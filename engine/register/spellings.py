"""Ids and units that files spell in different ways. Each is joined, or else doubted by what the other's rows say."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations

from ...rules.layout import VOLTAGE_CLASS
from ..conduit import SORTING, TITLES, Conduit
from ..deciding.doubts import Doubt
from ..deciding.repeats import tell_apart_by_unit
from ..facts.rows import LIST, PARTIAL, Row, RowFlag
from ..ids import id_key, looks_key, may_be_one, number_key, numbers_respelled, same_unit, units_of_files
from ..review.names import Directory
from .dossier import Dossier
from .sources import Source

_MOST_ALIKE = 20  # past this, they are a scheme of numbering and no slips
_MOST_UNITS = 200  # past this, the column holds something else
_RANKS = {LIST: 0, PARTIAL: 1}  # of the rows that say how an id is spelled


def copies_with_units(rows: Sequence[Row], sources: Sequence[Source]) -> list[Conduit]:
    """The values of each row, with the unit that a title or a name implies where that tells two conduits apart."""
    filed_as = {source.file: source.filed_as for source in sources if source.rows}
    by_name = units_of_files({filed_as[row.file] for row in rows})
    implied = {}
    for at, row in enumerate(rows):
        unit = row.rows.implied_units.get(row.at) or by_name.get(filed_as[row.file])
        if unit and not row.conduit.unit:
            implied[at] = unit
    copies = [row.conduit.copy() for row in rows]
    tell_apart_by_unit(copies, implied)
    return copies


def spell_numbers_alike(rows: Sequence[Row], copies: Sequence[Conduit]) -> Iterator[RowFlag]:
    """A flag for each row whose id is another's as a number. It gives the row's copy that spelling."""

    def list_of(at: int) -> tuple[int, str] | None:
        return (_RANKS[rows[at].kind], rows[at].file) if rows[at].kind in _RANKS else None

    for at, spelling in numbers_respelled([copy.conduit for copy in copies], list_of).items():
        copies[at].conduit = spelling
        yield RowFlag(rows[at], "conduit", "id-respelled", {"other": spelling})


def doubt_units_alike(dossiers: Sequence[Dossier], directory: Directory[Dossier]) -> Iterator[RowFlag]:
    """A flag for each conduit whose id also stands under a unit that may be the same. That one's rows doubt it."""
    units = {dossier.conduit.unit for dossier in dossiers}
    alike = {pair for pair in permutations(units, 2) if may_be_one(*pair)} if len(units) < _MOST_UNITS else set()
    if not alike:
        return
    for dossier in dossiers:
        for other in directory.named(dossier.conduit.conduit):
            if dossier.conduit.conduit and (dossier.conduit.unit, other.conduit.unit) in alike:
                yield RowFlag(dossier.listings[0].row, "unit", "units-alike", {"other": other.conduit.unit})
                _doubt_by_listings(dossier, other, f"This id also stands under unit {other.conduit.unit}")


def doubt_ids_alike(dossiers: Sequence[Dossier]) -> Iterator[RowFlag]:
    """A flag for each conduit whose id looks like another's. That one's rows doubt it."""
    by_looks = defaultdict(list)
    for dossier in dossiers:
        if dossier.conduit.conduit:
            by_looks[looks_key(dossier.conduit.conduit)].append(dossier)
    for alike in by_looks.values():
        for one, other in permutations(alike[:_MOST_ALIKE], 2):
            differ = id_key(one.conduit.conduit) != id_key(other.conduit.conduit)
            if differ and same_unit(one.conduit.unit, other.conduit.unit):
                _doubt_by_like_id(one, other)
                if other is alike[0]:
                    yield RowFlag(one.listings[0].row, "conduit", "ids-alike", {"other": other.conduit.conduit})


def _doubt_by_like_id(dossier: Dossier, other: Dossier) -> None:
    """A file that has both ids shows that it tells them apart."""
    own_files = {row.file for row in dossier.rows}
    if own_files.isdisjoint(listing.row.file for listing in other.listings):
        _doubt_by_listings(dossier, other, f"'{other.conduit.conduit}' may be this conduit")
    elif number_key(other.conduit.conduit) == number_key(dossier.conduit.conduit):
        for row in other.rows:
            # A spreadsheet makes 102 of 0102, and never 0102 of 102.
            may_be_shortened = len(row.conduit.conduit or "") < len(dossier.conduit.conduit or "")
            if row.reports_damage and may_be_shortened and row.file not in own_files:
                says = f"Damage is recorded for '{row.conduit.conduit}', which may be this id as a number, in"
                dossier.doubt(Doubt("damage", "yes", "damage-elsewhere", f"{says} {row.place}"))


def _doubt_by_listings(dossier: Dossier, other: Dossier, says: str) -> None:
    for listing in other.listings:
        for doubt in as_doubts(listing.conduit, f"{says}, in {listing.row.place}"):
            dossier.doubt(doubt)


def as_doubts(other: Conduit, says: str) -> Iterator[Doubt]:
    """What a row says that may be of the same conduit."""
    if other.damage == "yes":
        yield Doubt("damage", "yes", "damage-elsewhere", f"{says}, with damage")
    if other.pullby != "no":
        yield Doubt("pullby", "yes", "rival-value", f"{says}, with a pullby")
    for name in SORTING:
        value = getattr(other, name)
        if value is not None and (name != "voltage" or value in VOLTAGE_CLASS):
            yield Doubt(name, value, "rival-value", f"{says}, with another {TITLES[name]}")
