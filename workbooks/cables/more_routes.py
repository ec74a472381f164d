"""The raceways that a cable's row has outside its column for the route."""

from collections.abc import Callable, Iterator

from ...engine.facts.schedule import Raceway
from ..formats.sheet import Cell
from ..reading.header import looks_numeric
from ..reading.profile import Profile
from ..reading.tables import Table
from .routes import Routes, names_in

_MOST_WORDS = 2  # in the name of a raceway, as in 'TRAY 12'


def raceways_beside(
    table: Table, profile: Profile, is_a_conduit: Callable[[str], bool]
) -> Iterator[tuple[int, tuple[Raceway, ...]]]:
    """Each cell that holds only ids, a listed conduit's among them: its row's index, and its raceways."""
    header = table.header
    own = {column.number for name, column in header.columns.items() if name not in ("from_end", "to_end")}
    own |= {column.number for column in header.repeats}
    route = header.columns.get("raceways")
    for column in sorted(table.filled_columns - own):
        heading = header.headings.get(column, "")
        if (meaning := profile.meaning(heading)) and meaning.kind == "ignore":
            continue
        cells = table.cells_in(column)
        routes = {cell for cell in set(cells) if _is_a_route(cell, is_a_conduit)}
        reader = Routes({**profile.words_under(route.heading if route else ""), **profile.words_under(heading)})
        for index, cell in zip(table.indexes, cells, strict=True):
            if cell in routes:
                yield index, reader.of(str(cell).replace("\n", ";"))


def _is_a_route(cell: Cell | None, is_a_conduit: Callable[[str], bool]) -> bool:
    """A bare number is more likely a count or a measure, even where conduits are numbered."""
    if not isinstance(cell, str):
        return False
    names = names_in(cell.replace("\n", ";"))
    if not any(map(is_a_conduit, names)) or looks_numeric(cell):
        return False
    return all(is_a_conduit(name) or _could_be_an_id(name) for name in names)


def _could_be_an_id(name: str) -> bool:
    return len(name.split()) <= _MOST_WORDS and any(map(str.isdigit, name))
