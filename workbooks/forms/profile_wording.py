"""All that the Instructions sheet of a drafted profile says: its advice, and the lists behind its drop-downs."""

from ...engine.conduit import VALUES
from ..formats.sheet import Sheet, shown
from ..reading import profile
from . import FORMS
from .conduits import CONDUITS, VOLTAGES

INSTRUCTIONS = (
    "Fill in Means where it is empty and you know it, and check every guess. A line with no Means says nothing.",
    "A line with no Value says what a column is. Conduit, Voltage Level, Diameter, Length and Percent Fill are needed.",
    "'... if empty' is used only where the first column for that title is empty. 'ignore' leaves a column unread.",
    "'... governs' wins over the values that other columns and files give, as a measured length does over a design.",
    "Status says how far a work order or a decision has come. Its words mean 'done', 'open' or 'void'.",
    "A type of work order means 'replaces cable' or 'other work'. A class outside the study means 'exempt'.",
    "Location is a column that says where a conduit is. It sorts the sheets for the field.",
    "Part: rows of one id add up. Segment: each lies between pull points. Cable: each repeats the conduit.",
    "A line with a Value says what that word stands for. 'not a conduit' sets its rows aside.",
    "A * in a Value stands for any text, so JB-* covers every junction box.",
    "Only In limits a line to the files or sheets of that name, such as work_orders*. Leave it empty for all files.",
    "Then save this workbook in the plant's folder, and make the register again. pullby finds it there.",
    "To check one file alone, give this workbook's name after --profile.",
)
# Profiles that were drafted with other wording are still in use.
_EARLIER_INSTRUCTIONS = (
    "Then save this workbook in the plant's folder, and run: pullby register FOLDER",
    "For one file alone, run: pullby check EXPORT --profile THIS.xlsx",
    "Then run: pullby check EXPORT --profile THIS.xlsx",
    "Status is a column that says how far a work order or a decision has come. Its words mean 'done' or 'void'.",
)

_CONDUIT_FORMS_FIRST = sorted(FORMS.items(), key=lambda named: named[0] in ("circuits", "tasks"))
_TITLES = [each.title for _, form in _CONDUIT_FORMS_FIRST for each in form.fields]
_DECIDING_TITLES = [each.title for each in CONDUITS.fields if each.required or each.vital]
_GOVERNING_TITLES = [CONDUITS.by_name[name].title for name in VALUES]
_COLUMN_MEANINGS = (
    profile.IGNORE,
    profile.STATUS,
    profile.LOCATION,
    *(each.title for each in CONDUITS.fields),
    *(f"{title} {profile.GOVERNS}" for title in (*_GOVERNING_TITLES, "Length (m)")),
    *(f"{title} {profile.IF_EMPTY}" for title in (*_DECIDING_TITLES, "Length (m)")),
    "Length",
    "Length (m)",
    "Length (in)",
    "Diameter (mm)",
    *profile.LABELS,
    *_TITLES,
)
COLUMN_MEANINGS = tuple(dict.fromkeys(_COLUMN_MEANINGS))
WORD_MEANINGS = (
    *VOLTAGES,
    "Yes",
    "No",
    profile.EMPTY,
    profile.NOT_A_CONDUIT,
    profile.A_CONDUIT,
    "accept",
    "replace",
    *profile.OF_A_ROW,
    "low",
    "moderate",
    "high",
    "ft",
    "m",
)
DROP_DOWNS = {"What a column can mean": COLUMN_MEANINGS, "What a word can mean": WORD_MEANINGS}

WORDING = frozenset((*INSTRUCTIONS, *_EARLIER_INSTRUCTIONS, *DROP_DOWNS, *COLUMN_MEANINGS, *WORD_MEANINGS))


def has_only_our_wording(sheet: Sheet) -> bool:
    return all(shown(cell) in WORDING for cells in sheet.rows.values() for cell in cells.values())
