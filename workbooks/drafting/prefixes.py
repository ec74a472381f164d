"""Finds the beginnings that many unknown raceways of a cable schedule share, as trays share TR-."""

import re
from collections import Counter
from collections.abc import Sequence

from ...engine.ids import id_key
from ..cables.routes import names_in
from ..forms.conduits import PLANNING
from ..reading.profile import key
from ..reading.scoping import matches
from .file_kinds import SCHEDULE, kind_of, matches_in
from .survey import SeenColumn

_FEWEST = 5  # raceways. Fewer are quicker to answer for one by one
_PREFIX = re.compile(r"\d?[-_]?[^\W\d_]+[-_ .]?(?=\S*\d)")


def unknown_prefixes(routes: SeenColumn, tables: Sequence[list[SeenColumn]]) -> dict[str, int]:
    """By pattern, how many raceways fit it that neither a list nor the profile knows. None fits a listed id."""
    explained = routes.profile.words_under(routes.heading)
    patterns = Counter[str]()
    for name in {name for route in routes.words for name in names_in(route)}:
        start = _PREFIX.match(name)
        if start and not any(matches(value, key(name)) for value in explained):
            patterns[start[0].upper()] += 1
    listed = _listed_ids(tables)
    found = {}
    for prefix, count in sorted(patterns.items()):
        beginning = id_key(prefix)
        if listed and count >= _FEWEST and not any(name.startswith(beginning) for name in listed):
            found[f"{prefix}*"] = count
    return found


def _listed_ids(tables: Sequence[list[SeenColumn]]) -> set[str]:
    ids = set[str]()
    for table in tables:
        if kind_of(table) is not SCHEDULE:
            for column, _ in matches_in(table, PLANNING).get("conduit", ()):
                ids.update(map(id_key, column.words))
    return ids
