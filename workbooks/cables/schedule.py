"""A file's cable schedule, ready for the engine."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from ...engine.deciding.doubts import Doubt
from ...engine.facts.schedule import CableRow, Raceway
from ...engine.findings import Finding
from ...engine.ids import id_key, unit_key
from ...engine.results import Mapped
from ..doubts.ids import units_by_titles
from ..doubts.roles import VALUES
from ..formats.sheet import Sheet, shown
from ..reading import schema
from ..reading.form import Form
from ..reading.header import Header, headers_at_the_top
from ..reading.parsing import records_of
from ..reading.profile import NOT_A_CONDUIT, Profile, key
from ..reading.records import Records
from ..reading.tables import Table
from .allegations import doubts_in
from .more_routes import raceways_beside
from .routes import Routes, names_in

_OF_THE_CABLE = ("system", "length_ft", "outside_diameter_in", "pulled_on")
_OF_A_SCHEDULE = ("raceways", "from_end", "to_end", *_OF_THE_CABLE)
_DITTO = VALUES["ditto"] | {'"', "”", "″"}
_SOUND = frozenset[str]()


def schedule_headers(sheet: Sheet, form: Form) -> list[Header]:
    """The headings near the top of a sheet that name a cable, and its raceways or something else of its own."""
    headers = headers_at_the_top(sheet, form)
    return [header for header in headers if not header.columns.keys().isdisjoint(_OF_A_SCHEDULE) or header.doubled]


def read_schedule(sheets: list[Sheet], form: Form) -> "ReadSchedule":
    """The profile's words about raceways are kept from the usual reader, which would apply them to a whole row."""
    headed = [(sheet, header) for sheet in sheets for header in schedule_headers(sheet, form)]
    of_routes = {key(header.columns["raceways"].heading) for _, header in headed if "raceways" in header.columns}
    of_types = {each for sheet, header in headed for each in _headings_of_types(sheet, header, form)}
    records = records_of(sheets, [], _without_words(form, of_routes | of_types))
    records.form = _without_words(form, of_routes)
    return ReadSchedule(records, form.profile)


def _without_words(form: Form, headings: set[str]) -> Form:
    words = {heading: said for heading, said in form.profile.words.items() if heading not in headings}
    return form if len(words) == len(form.profile.words) else replace(form, profile=replace(form.profile, words=words))


def _headings_of_types(sheet: Sheet, header: Header, form: Form) -> list[str]:
    """With a row for each raceway, those under which a word says that the raceway is not a conduit."""
    headings = [each for each in header.headings.values() if NOT_A_CONDUIT in form.profile.words_under(each).values()]
    if not headings or "raceways" not in header.columns:
        return []
    number = header.columns["raceways"].number
    routes = (shown(cells.get(number, "")) for row, cells in sheet.rows.items() if row > header.bottom)
    return list(map(key, headings)) if all(len(names_in(each)) <= 1 for each in routes) else []


def rows_of(records: Records, routes: Sequence[tuple[Raceway, ...]], continuing: set[int]) -> list[CableRow]:
    """A value with a fault is left out, and its field is named."""
    faulty: dict[int, frozenset[str]] = {}
    for name, indexes in records.reported.items():
        for index in indexes:
            faulty[index] = faulty.get(index, _SOUND) | {name}
            if name != "cable":
                records.values[name][index] = None
    for index in records.unread:
        faulty[index] = frozenset(records.tables[index].used)  # its cells may stand in the wrong columns
        for name in _OF_THE_CABLE:
            records.values[name][index] = None
    names = CableRow._fields[: CableRow._fields.index("faulty")]
    columns = [routes if name == "raceways" else records.values[name] for name in names]
    return [
        CableRow._make((*values, faulty.get(index, _SOUND), index in continuing))
        for index, values in enumerate(zip(*columns, strict=True))
    ]


class ReadSchedule:
    gives_routes = True

    def __init__(self, records: Records, profile: Profile) -> None:
        """`profile` has the words under the routes' heading, which that of the records lacks."""
        self.records, self._profile = records, profile
        self.mapped: list[Mapped] = []  # the profile's lines that were applied to single raceways
        records.settle_order_of_dates()
        for table in records.distinct_tables:
            self._join_repeats(table)
        continuing = {index for table in records.distinct_tables for index in self._fill_ids_down(table)}
        # A cable with no unit may be any unit's, so the row above it says nothing.
        self.implied_units = units_by_titles(records, records.values["cable"])
        routes = [route for table in records.distinct_tables for route in self._routes(table)]
        for table in records.distinct_tables:
            self._drop_lengths_of_raceways(table)
        self._check_empty_routes(routes)
        schema.validate(records)
        self.rows: Sequence[CableRow] = rows_of(records, routes, continuing)
        self.doubts: Mapping[int, Sequence[Doubt]] = doubts_in(records)

    @property
    def findings(self) -> list[Finding]:
        return self.records.sorted_findings()

    def cell(self, index: int, name: str) -> tuple[str | None, str, str | None]:
        return self.records.tables[index].sheet.name, *self.records.cell_of(index, name)

    def more_routes(self, is_a_conduit: Callable[[str], bool]) -> dict[int, tuple[Raceway, ...]]:
        found: dict[int, tuple[Raceway, ...]] = {}
        for table in self.records.distinct_tables:
            for index, raceways in raceways_beside(table, self._profile, is_a_conduit):
                found[index] = (*found.get(index, ()), *raceways)
        return found

    def _join_repeats(self, table: Table) -> None:
        if not table.header.repeats:
            return
        routes = self.records.values["raceways"]
        for index, row in zip(table.indexes, table.rows, strict=True):
            more = (shown(table.sheet.rows[row].get(column.number, "")) for column in table.header.repeats)
            routes[index] = ";".join(filter(None, (routes[index], *(text.replace("\n", ";") for text in more)))) or None

    def _fill_ids_down(self, table: Table) -> Iterator[int]:
        """A row with a ditto mark, or with no id and no values of its own, goes on with the cable above."""
        values = self.records.values
        for index in table.indexes[1:]:
            name, above = values["cable"][index], values["cable"][index - 1]
            if above is None or index in self.records.faulty:
                continue
            if self._is_bare(index) if name is None else name.lower() in _DITTO:
                values["cable"][index], values["unit"][index] = above, values["unit"][index - 1]
                yield index

    def _is_bare(self, index: int) -> bool:
        """A whole route with no id is another cable's, unless the route above breaks off at a separator."""
        values = self.records.values
        if any(values[each][index] is not None for each in _OF_THE_CABLE):
            return False
        above, own = (values["raceways"][each] or "" for each in (index - 1, index))
        return len(names_in(own)) <= 1 or above.endswith(tuple(";,|>"))

    def _routes(self, table: Table) -> list[tuple[Raceway, ...]]:
        column = table.header.columns.get("raceways")
        heading = column.heading if column else ""
        reader = Routes(self._profile.words_under(heading))
        routes = [reader.of(self.records.values["raceways"][index]) for index in table.indexes]
        words = self._profile.words_under(heading)
        self.mapped += [Mapped(heading, value, words[value], count) for value, count in reader.used.items()]
        for at in self._rows_of_other_raceways(table, but=column.number if column else 0):
            routes[at] = tuple(each._replace(set_aside=True) for each in routes[at])
        return routes

    def _rows_of_other_raceways(self, table: Table, but: int) -> Iterator[int]:
        """Those in which a column such as Type says that the raceway is not a conduit."""
        for number, heading in table.header.headings.items():
            words = self._profile.words_under(heading)
            if number != but and NOT_A_CONDUIT in words.values():
                cells = (table.sheet.rows[row].get(number, "") for row in table.rows)
                yield from (at for at, cell in enumerate(cells) if words.get(key(cell)) == NOT_A_CONDUIT)

    def _drop_lengths_of_raceways(self, table: Table) -> None:
        """A plain Length that changes along most routes is each raceway's, and not the cable's."""
        column, values = table.header.columns.get("length_ft"), self.records.values
        meaning = self._profile.meaning(column.heading) if column else None
        if not column or "cable" in self.records.form.words(meaning.title if meaning else column.heading):
            return
        lengths: dict[tuple[str | None, str], set[float]] = {}
        repeated = set()
        for index in table.indexes:
            cable = values["unit"][index], id_key(values["cable"][index])
            if cable in lengths:
                repeated.add(cable)
            lengths.setdefault(cable, set()).update(filter(None, [values["length_ft"][index]]))
        if sum(len(lengths[each]) > 1 for each in repeated) > max(len(repeated), len(lengths) / 10) / 2:
            for index in table.indexes:
                values["length_ft"][index] = None
            del table.header.columns["length_ft"]  # so the review asks about it

    def _check_empty_routes(self, routes: list[tuple[Raceway, ...]]) -> None:
        """Where a cable has a row for each raceway, its first may have only the cable's own values."""
        records, ids, texts = self.records, self.records.values["cable"], self.records.values["raceways"]
        empty = [index for index, route in enumerate(routes) if not route and index not in records.faulty]
        if not empty:
            return
        cables = [(unit_key(unit), id_key(name)) for unit, name in zip(records.values["unit"], ids, strict=True)]
        routed = {cable for cable, name, route in zip(cables, ids, routes, strict=True) if name and route}
        for index in empty:
            if texts[index]:
                records.report(index, "raceways", "value-unreadable")
            elif cables[index] in routed or "raceways" not in records.tables[index].used:
                texts[index] = ""  # so it is not reported as missing
