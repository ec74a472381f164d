"""Says by its headings what a sheet holds."""

from collections.abc import Mapping

from ..engine.conduit import SORTING, VALUES
from ..engine.facts.rows import DECISIONS, INSPECTIONS, KINDS, LIST, PARTIAL
from ..engine.facts.schedule import CABLES
from .cables.schedule import schedule_headers
from .formats.sheet import Sheet
from .forms.joined import DECIDING
from .reading.form import Form
from .reading.header import Header, HeaderFinder, hints_among, is_only_of_conduits, rows_with, texts_in


def kinds_of(sheet: Sheet, forms: Mapping[str, Form]) -> list[str]:
    """None for a cover sheet or notes. A list of any kind may hold decisions as well."""
    texts = texts_in(sheet.top())
    # One pass over the sheet serves every form.
    rows = rows_with(set[str]().union(*(hints_among(texts, forms[kind]) for kind in KINDS)), sheet)

    def headers(kind: str) -> list[Header]:
        return HeaderFinder(sheet, forms[kind]).find(texts, rows)

    deciding = [header for header in headers(DECISIONS) if not header.columns.keys().isdisjoint(DECIDING)]
    decisions = [DECISIONS] if deciding else []
    lacking = {len(header.missing) for header in headers(LIST)}
    if 0 in lacking:
        return [LIST, *decisions]
    if any(_is_partial(header, forms[PARTIAL], bool(deciding)) for header in headers(PARTIAL)):
        return [PARTIAL, *decisions]
    if 1 in lacking:
        return [LIST, *decisions]  # it lacks the ids, and is refused or held
    inspecting = headers(INSPECTIONS)
    if _is_a_schedule(sheet, [*inspecting, *deciding], forms):
        return [CABLES]
    return [INSPECTIONS, *decisions] if inspecting else decisions


def _is_a_schedule(sheet: Sheet, of_results: list[Header], forms: Mapping[str, Form]) -> bool:
    """`of_results` are its headings of inspections and orders. With no route, those are what the sheet is for."""
    for header in of_results:
        if "conduit" not in header.columns or not forms[LIST].is_for_cables(header.columns["conduit"].heading):
            return False
    schedules = schedule_headers(sheet, forms[CABLES])
    return any("raceways" in header.columns or header.doubled or not of_results for header in schedules)


def _is_partial(header: Header, form: Form, decides: bool) -> bool:
    named = header.columns | {each.name: columns[0] for each, columns in header.doubled.items()}
    given = {name: column for name, column in named.items() if name in VALUES}
    if len(given.keys() & SORTING) >= len(SORTING) - 1:
        return True
    if not any(is_only_of_conduits(each, form) for each in header.headings.values()):
        return False
    # Beside a cable or a work order, a length may be the cable's. A decision's group is the one it was made for.
    if decides or any(map(form.names_cables, header.headings.values())):
        return any(column.profiled and name != "recorded_group" for name, column in given.items())
    return bool(given)
