"""Files the rows of all sources under the conduit or the cable that they are about."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..cables.joining import Cable
from ..cables.routing import Routing
from ..conduit import Conduit
from ..deciding import apply_evidence
from ..deciding.doubts import Doubt
from ..facts.orders import Trouble
from ..facts.rows import DECISIONS, INSPECTIONS, KINDS, LIST, Row, RowFlag
from ..ids import could_be_one, units_of_files
from ..review.names import Directory, units_of
from ..review.questions import Point
from ..review.rules import Replies, name_given
from ..study import Study
from .dossier import Dossier, doubt_by_error
from .dossiers import open_dossiers, spread_damage, spread_scope
from .partial_lists import doubt_pieces, rows_that_list
from .pieces import cables_named
from .sources import Source
from .spellings import copies_with_units, doubt_ids_alike, doubt_units_alike, spell_numbers_alike
from .unjoined import point_of_unjoined

Subjects = Sequence[Dossier] | Sequence[Cable]


class Join:
    """The plant's conduits and cables, each with its facts. Of the answers, only those that mend an id bear on it."""

    def __init__(self, sources: Sequence[Source], naming: Replies, study: Study) -> None:
        self._naming, self._like_rows = naming, Counter[tuple[str, str]]()
        self.unjoined: list[tuple[Point, bool]] = []  # each with whether an answer has mended it
        self.mentioned: set[tuple[str | None, ...]] = set()  # by file, sheet, cell and id: found in another file
        self.about: dict[Row, list[Dossier | Cable]] = defaultdict(list)
        rows = [row for kind in KINDS for source in sources for row in _rows_of(source, kind)]
        copies = copies_with_units(rows, sources)
        self.flags = list(spell_numbers_alike(rows, copies))
        named = dict(zip(rows, copies, strict=True))
        listing = rows_that_list(named)

        self._list_conduits({row: conduit for row, conduit in named.items() if row.kind == LIST or row in listing})
        if listing:
            self._note_near_matches()
        self._lay_cables(sources)
        for row, conduit in named.items():
            if row.kind != LIST and row not in listing and conduit.conduit:  # its reader reports a row with no id
                self._join(row, conduit)
        self.damage_with_no_id = {
            row.place_of("conduit") for row in rows if row.conduit.damage == "yes" and not row.conduit.conduit
        }
        for source in sources:
            self._join_mentions(source)
        for dossier in self.dossiers:
            spread_damage(dossier)
            spread_scope(dossier)
            doubt_pieces(dossier)
        self.flags += [*doubt_units_alike(self.dossiers, self.conduits), *doubt_ids_alike(self.dossiers)]
        self._apply_evidence(study)

    def _list_conduits(self, listed: dict[Row, Conduit]) -> None:
        """A row with no unit cannot be placed where its id stands in several, unless an answer gives the unit."""
        self._open_dossiers(listed)
        units_given = {}
        for dossier in filter(self._needs_unit, self.dossiers):
            for listing in dossier.listings:
                flag = self._flag_on(listing.row, listing.conduit, self.conduits.find(listing.conduit.conduit, None))
                point = point_of_unjoined(flag, True, self._like_rows)
                if unit := name_given(point, self._naming).get("unit"):
                    units_given[listing.row] = replace(listed[listing.row], unit=unit)
                self._note_unjoined(flag, point, is_mended=bool(unit))
        if units_given:
            self._open_dossiers(listed | units_given)
        for dossier in self.dossiers:
            dossier.needs_unit = self._needs_unit(dossier)
            for listing in dossier.listings:
                self.about[listing.row].append(dossier)
                if dossier.needs_unit:
                    listing.conduit.valid = False
                    _doubt_damage(listing.row, self.conduits.find(listing.conduit.conduit, None))

    def _open_dossiers(self, listed: dict[Row, Conduit]) -> None:
        self.dossiers = open_dossiers(listed)
        self.conduits = Directory(self.dossiers)

    def _needs_unit(self, dossier: Dossier) -> bool:
        return not dossier.conduit.unit and len(units_of(self.conduits.named(dossier.conduit.conduit))) > 1

    def _note_near_matches(self) -> None:
        """An id that only partial lists have may be a slip for one that a whole list has."""
        whole = Directory(dossier for dossier in self.dossiers if dossier.listings[0].row.kind == LIST)
        for dossier in self.dossiers:
            if dossier.listings[0].row.kind != LIST:
                dossier.near_matches = whole.near_matches(dossier.conduit.conduit or "")

    def _lay_cables(self, sources: Sequence[Source]) -> None:
        by_name = units_of_files(source.filed_as for source in sources if source.has_rows)
        self.routing = Routing(
            {source.file: source.schedules for source in sources if source.schedules and not source.refusal},
            {source.file: by_name[source.filed_as] for source in sources if source.filed_as in by_name},
            [dossier.conduit for dossier in self.dossiers],
            [row.id for source in sources if source.rows for row in source.set_aside],
            self._naming,
        )
        self.cables = Directory(self.routing.cables)
        for dossier, cables in zip(self.dossiers, self.routing.in_conduit, strict=True):
            dossier.cables = cables
        for cable, doubt in self.routing.doubts():
            for dossier in self.route_of(cable):
                dossier.doubt(doubt, doubt.file)

    def route_of(self, cable: Cable) -> list[Dossier]:
        return [self.dossiers[place] for place in cable.conduits]

    def _named_by(self, row: Row, conduit: Conduit) -> Subjects:
        """An inspection or an order may name a cable in the place of a conduit."""
        conduits = [] if row.rows.is_of_a_cable(row.at) else self.conduits.find(conduit.conduit, conduit.unit)
        if conduits or row.kind not in (INSPECTIONS, DECISIONS):
            return conduits
        return self.cables.find(conduit.conduit, conduit.unit)

    def _flag_on(self, row: Row, conduit: Conduit, named: Subjects) -> RowFlag:
        if named:
            return RowFlag(row, "conduit", "unit-needed", {"units": " and ".join(units_of(named))})
        directory = self.cables if row.rows.is_of_a_cable(row.at) else self.conduits
        unit = f" in unit {conduit.unit}" if conduit.unit else ""
        near = directory.near_matches(conduit.conduit or "")
        return RowFlag(row, "conduit", "id-unmatched", {"unit": unit, "near": near})

    def _join(self, row: Row, conduit: Conduit) -> None:
        named = self._named_by(row, conduit)
        while not named or len(units_of(named)) > 1:
            flag = self._flag_on(row, conduit, named)
            point = point_of_unjoined(flag, False, self._like_rows)
            mended = replace(conduit, **name_given(point, self._naming))  # type: ignore[arg-type]
            meant = self._named_by(row, mended)
            # A mended id may then need a unit, which is a question of its own.
            is_mended = bool(meant) and (not named or len(units_of(meant)) < 2)
            self._note_unjoined(flag, point, is_mended)
            if not is_mended:
                # A unit that only a title or a name implies may be the wrong one, so it is the row's own that counts.
                alike = self.conduits.looking_like(conduit.conduit or "")
                _doubt_damage(row, [each for each in alike if could_be_one(each.conduit.unit, row.conduit.unit)])
                return
            conduit, named = mended, meant
        for subject in named:
            if isinstance(subject, Cable):
                self._join_to_cable(row, subject)
            else:
                self._join_to_conduit(row, subject)

    def _note_unjoined(self, flag: RowFlag, point: Point, is_mended: bool) -> None:
        self.unjoined.append((point, is_mended))
        if not is_mended:
            self.flags.append(flag)

    def _join_to_conduit(self, row: Row, dossier: Dossier) -> None:
        dossier.joined.append(row)
        self.about[row].append(dossier)
        for doubt in _doubts_in(row):
            dossier.doubt(doubt, row.file)
        if row.kind == DECISIONS and dossier.cables:
            for cable in cables_named(row.facts, dossier.cables):
                self._add_order(row, cable, but=dossier)

    def _join_to_cable(self, row: Row, cable: Cable) -> None:
        """Damage to a cable was done in some conduit of its route, so it doubts each."""
        doubts = [doubt for doubt in _doubts_in(row) if doubt.field == "damage"]
        if row.conduit.damage == "yes":
            cable.troubles = (*cable.troubles, Trouble(row.place, row.dated, frozenset([cable])))
            says, (_, sheet, cell) = f"Damage is recorded for its cable {cable.cable}", row.place_of("damage")
            doubts.append(Doubt("damage", "yes", "damage-elsewhere", says, sheet, cell, cable.cable))
        if row.kind == DECISIONS:
            self._add_order(row, cable)
        self.about[row] += [cable, *self.route_of(cable)]
        for dossier in self.route_of(cable):
            for doubt in doubts:
                dossier.doubt(doubt, row.file)

    def _add_order(self, row: Row, cable: Cable, but: Dossier | None = None) -> None:
        """A cable is replaced from end to end. `but` is the conduit that has the row already."""
        if but is None or row.engineering.decision != "accept":
            cable.orders = (*cable.orders, row)
        for dossier in self.route_of(cable):
            if dossier is not but:
                dossier.cable_work = (*dossier.cable_work, (row, cable))

    def _join_mentions(self, source: Source) -> None:
        """A note in one crew's file may be about a conduit in another's, or about a cable."""
        for rows in source.rows.values():
            for mention in rows.mentions:
                meant = self.conduits.meant_by(mention.conduit)
                if meant or self.cables.meant_by(mention.conduit):
                    self.mentioned.add((source.file, mention.sheet, mention.cell, mention.conduit))
                for dossier in meant:
                    for doubt in mention.doubts:
                        dossier.doubt(doubt, source.file)

    def _apply_evidence(self, study: Study) -> None:
        listings = [(dossier, listing) for dossier in self.dossiers for listing in dossier.listings]
        for flag in apply_evidence([listing.conduit for _, listing in listings], study):
            dossier, listing = listings[flag.record]
            dossier.flags.append(RowFlag(listing.row, flag.field, flag.code, flag.details))


def _rows_of(source: Source, kind: str) -> list[Row]:
    if kind not in source.rows:
        return []
    rows = source.rows[kind]
    return [Row(source.file, kind, rows, at) for at in range(len(rows.listed.conduits))]


def _doubts_in(row: Row) -> list[Doubt]:
    """Those that a joined row casts on its conduit, each with its cell."""
    doubts = row.doubts
    if row.kind == DECISIONS:
        # What is struck out of a decision only voids it.
        doubts = [doubt for doubt in doubts if doubt.code != "value-withdrawn"]
    if not row.conduit.valid:
        doubts.append(doubt_by_error(row))
    return [doubt if doubt.cell else doubt._replace(sheet=row.conduit.sheet, cell=row.origin.cell) for doubt in doubts]


def _doubt_damage(row: Row, dossiers: Iterable[Dossier]) -> None:
    """Damage in a row that could not be joined may be that of any of these."""
    if row.reports_damage:
        says = f"Damage is recorded for '{row.conduit.conduit}', which may be this conduit, in {row.place}"
        for dossier in dossiers:
            dossier.doubt(Doubt("damage", "yes", "damage-elsewhere", says))
