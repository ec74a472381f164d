"""What else the row of an engineering decision says: that it is void or not final, or that the cable is damaged."""

import re
from collections.abc import Callable, Iterator

from ...engine.register.progress import UNDER_WAY
from ..formats.sheet import address, shown
from ..forms.conduits import CONDUITS
from ..reading.tables import Table
from ..words import any_of
from .collector import Collector, place_in, quoted
from .remarks import DAMAGED, REPLACED, Reading, alleged
from .roles import HEADINGS, VALUES
from .titles import titles_of

_VOIDED, _UNDER_WAY = (Reading("decision", other, "value-withdrawn") for other in (None, UNDER_WAY))
_AGAINST = rf"(?P<word>{any_of(VALUES['void'] | VALUES['not_final'] | VALUES['under_way'])}|only \d+ of \d+)\b"
_ANYWHERE = re.compile(rf"\b{_AGAINST}", re.IGNORECASE)
_OPENING = re.compile(rf"\W*(?:{any_of(VALUES['subjects'])} )*{_AGAINST}", re.IGNORECASE)
_DONE = re.compile(rf"(?<!not )\b{any_of(VALUES['done'])}\b", re.IGNORECASE)
# A justification weighs the chance of damage, so the word alone alleges nothing.
_IN_GENERAL = re.compile(
    r"\b(?:damag\w*|failures?)\b(?! (?:was |is )?(?:found|observed|seen|noted|confirmed))", re.IGNORECASE
)
_SHORT = 40  # characters: a status, and no prose


def read_decisions(collector: Collector, table: Table) -> None:
    sheet, everyone = table.sheet, range(table.start, table.start + len(table.rows))
    values = collector.records.values
    for reading, says in _about_all(table, collector.records.file_name):
        collector.offer(everyone, [reading], says, sheet, "", "")
    for column, heading, read, of_the_work in _status_columns(collector, table):
        for index, row in zip(everyone, table.rows, strict=True):
            place, cell = address(row, column), sheet.rows[row].get(column, "")
            text = shown(collector.in_our_words(heading, cell)).strip()
            says, against = f"{place_in(sheet, place)} says {quoted(shown(cell))}", read(text)
            if of_the_work and text.lower() in VALUES["cancelled"]:
                against = _VOIDED
            elif not against and of_the_work and values["replaced_on"][index] and not _may_be_done(text):
                says, against = f"{says}, which neither pullby nor a profile knows to mean done", _UNDER_WAY
            collector.offer([index], [against] if against else [], says, sheet, place, shown(cell))
    for index in everyone if "justification" in table.used else ():
        place, text = collector.records.cell_of(index, "justification")[0], values["justification"][index] or ""
        wanted = (DAMAGED,) if values["decision"][index] else (DAMAGED, REPLACED)
        found = [each for each in alleged(_IN_GENERAL.sub("", text)) if each in wanted]
        collector.offer([index], found, f"{place_in(sheet, place)} says {quoted(text)}", sheet, place, text)


def _reading(match: re.Match[str] | None) -> Reading | None:
    return None if not match else _VOIDED if match["word"].lower() in VALUES["void"] else _UNDER_WAY


def _may_be_done(status: str) -> bool:
    return not status or status.lower() in VALUES["empty"] or bool(_DONE.search(status))


def _in_status(text: str) -> Reading | None:
    return _reading(_ANYWHERE.search(text)) if len(text) <= _SHORT else _in_remark(text)


def _in_remark(text: str) -> Reading | None:
    """It must open with the word, as 'done as planned' voids nothing. So may a later clause, with a graver word."""
    first, *later = map(_OPENING.match, re.split(r"[;,.] | - ", text))
    graver = (each for each in later if each and each["word"].lower() in (*VALUES["void"], "deferred"))
    return _reading(first or next(graver, None))


def _about_all(table: Table, file_name: str) -> Iterator[tuple[Reading, str]]:
    sheet = table.sheet
    if sheet.hidden:
        yield _VOIDED, f"the sheet '{sheet.name}' is hidden"
    names = {file_name: "the file is named", sheet.name or "": "the sheet is named"}
    for text, says in (names | {each: "a title says" for each in titles_of(table) if each.count(" ") < 12}).items():
        words = text.replace("_", " ")
        # 'Planned and completed work orders' leaves it to each row.
        mixed = _DONE.search(words) and re.search(r"(?i)\b(and|or|vs)\b|[&/]", words)
        for match in _ANYWHERE.finditer(words):
            if (found := _reading(match)) and not (mixed and match["word"].lower() in VALUES["under_way"]):
                yield found, f"{says} {quoted(text)}"


def _status_columns(
    collector: Collector, table: Table
) -> Iterator[tuple[int, str, Callable[[str], Reading | None], bool]]:
    """Each with its heading, its reader, and whether it is a work order's own status."""
    named = {column.number for name, column in table.header.columns.items() if name in ("approved_by", "work_order")}
    for column in sorted({*table.header.headings, *table.carried}):
        heading = table.header.headings.get(column, "")
        words = set(CONDUITS.words(heading))
        if column in named or words & HEADINGS["states"] or collector.records.form.profile.words_under(heading):
            # On a list of conduits, a bare Status is the conduit's.
            of_the_work = bool(words & {"status", "state"}) and words <= HEADINGS["work"]
            of_the_work &= (column in table.carried or len(words) > 1) and collector.role(heading).kind != "settled"
            yield column, heading, _in_status, of_the_work
        elif not words or words & HEADINGS["remarks"]:
            yield column, heading, _in_remark, False
