"""Says by its headings what a sheet holds."""

from collections.abc import Mapping

from ..engine.conduit import SORTING, VALUES
from ..engine.facts.rows import DECISIONS, INSPECTIONS, LIST, PARTIAL
from ..engine.facts.schedule import CABLES
from .cables.schedule import schedule_headers
from .formats.sheet import Sheet
from .forms.joined import DECIDING
from .reading.form import Form
from .reading.header import Header, HeaderFinder, is_only_of_conduits

_HEADINGS_WITHIN = 60  # rows


def kinds_of(sheet: Sheet, forms: Mapping[str, Form]) -> list[str]:
    """None for a cover sheet or notes. A list of any kind may hold decisions as well."""
    top = (sheet.rows[row] for row in sorted(sheet.rows)[:_HEADINGS_WITHIN])
    texts = {cell for cells in top for cell in cells.values() if isinstance(cell, str)}

    def headers(kind: str) -> list[Header]:
        return HeaderFinder(sheet, forms[kind]).find(texts)

    def is_of_cables(header: Header) -> bool:
        return "conduit" in header.columns and forms[LIST].is_for_cables(header.columns["conduit"].heading)

    deciding = [each for each in headers(DECISIONS) if not each.columns.keys().isdisjoint(DECIDING)]
    decides = bool(deciding)
    lists = headers(LIST)
    if any(not each.missing for each in lists):
        kinds = [LIST]
    elif any(_is_partial(each, forms[PARTIAL], decides) for each in headers(PARTIAL)):
        kinds = [PARTIAL]
    elif any(len(each.missing) == 1 for each in lists):
        kinds = [LIST]  # it lacks the ids, and is refused or held
    else:
        inspecting = headers(INSPECTIONS)
        if all(map(is_of_cables, (*inspecting, *deciding))):
            # With no route, results and orders are what the sheet is for.
            schedules = schedule_headers(sheet, forms[CABLES])
            if any("raceways" in each.columns or each.doubled or not (inspecting or deciding) for each in schedules):
                return [CABLES]
        kinds = [INSPECTIONS] if inspecting else []
    return [*kinds, DECISIONS] if decides else kinds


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
