"""The workbook of a register's sheets for the field."""

from ...engine.register.model import Register
from ...reports.conduits.fieldwork import Fieldwork
from ...reports.conduits.shown import Shown
from ...reports.report import Table
from ...workbooks.forms.fieldwork import CABLE_WORK, CONDUIT_WORK, INSPECT, LOOK_AT, FieldSheet
from ...workbooks.reading.profile import Meaning, Profile, key
from .field_sheets import Tasks, fieldwork_bytes


def field_sheets(register: Register, shown: Shown, profile: Profile) -> bytes:
    """The workbook. Where no file names the cables of a conduit to replace, the conduit itself is listed."""
    work = Fieldwork(register, _locations(register, profile))
    tables = {LOOK_AT: work.to_look_at(), INSPECT: work.to_inspect()}
    if register.cables:
        tables[CABLE_WORK] = work.cables_to_replace()
    conduits = work.conduits_to_repull()
    if conduits.rows or not register.cables:
        tables[CONDUIT_WORK] = conduits
    return fieldwork_bytes([_tasks(sheet, table, shown) for sheet, table in tables.items()])


def _locations(register: Register, profile: Profile) -> list[str]:
    """The headings that mean Location, in the order of the profile's lines."""
    carried = {key(heading): heading for heading in register.carried}
    meant = [
        line.heading for line in profile.lines if isinstance(line.means, Meaning) and line.means.kind == "location"
    ]
    return [carried[heading] for heading in dict.fromkeys(meant) if heading in carried]


def _tasks(sheet: FieldSheet, table: Table, shown: Shown) -> Tasks:
    rows, draft = list(table.rows), " The list is a DRAFT." if shown.draft else ""
    plant = f" ({shown.plant})" if shown.plant else ""
    title = f"{table.title}{plant}: {len(rows):,}. Made on {shown.date}.{draft}"
    return Tasks(sheet, title, table.columns(), rows)
