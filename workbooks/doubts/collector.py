"""Gathers a file's doubts and remarks by conduit. It weighs none of them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from ...engine.deciding.doubts import Doubt
from ...engine.facts.rows import Mention
from ...engine.findings import Place
from ...engine.results import Remark
from ..formats.sheet import Cell, Sheet, address, shown
from ..reading.copies import without_our_notes
from ..reading.header import looks_numeric
from ..reading.profile import A_CONDUIT, EMPTY, NOT_A_CONDUIT, key
from ..reading.records import Records
from ..reading.values import clean, typed
from .cells import mark_readings, readings
from .lookups import Lookups
from .remarks import OtherReading, alleged
from .roles import VALUES, Role, role_of

_MARKS = {
    "note": "A note",
    "ticked": "A ticked box",
    "picture": "A picture",
    "stale": "A formula that was not calculated",
    "hidden part": "Hidden text",
    "struck part": "Struck-out text",
}
_ROUTINE = VALUES["empty"] | VALUES["no"] | VALUES["clean"]


def quoted(text: str) -> str:
    text = clean(text)
    return f"'{text}'" if len(text) <= 120 else f"'{text[:117]}...'"


def is_remark(role: Role, cell: Cell) -> bool:
    """Whatever is under a heading for remarks, a result that is not routine, and any sentence."""
    if not isinstance(cell, str) or role.kind == "settled":
        return False
    if role.kind in ("other", "rival"):
        return cell.count(" ") >= 2 and sum(word.isalpha() and len(word) > 1 for word in cell.split()) >= 3
    if role.kind == "remark":
        return len(cell) > 20 or typed(cell) not in VALUES["empty"]
    return typed(cell) not in _ROUTINE


def _is_label(text: str, following: Cell | None) -> bool:
    if following is None or len(text) > 30:
        return False
    kind = role_of(text).kind
    # 'Jacket cut' before a No is a finding and another column's answer. A label is a question or a heading.
    asks = text.rstrip().endswith(("?", ":")) or typed(text) == "pullby damage"
    answered = typed(shown(following)) in VALUES["yes"] | VALUES["no"]
    if kind == "rival":
        return looks_numeric(following) and not alleged(text)
    return kind == "damage" and asks and answered


class Collector:
    def __init__(self, records: Records) -> None:
        self.records = records
        self.lookups = Lookups(records)
        self.doubts: dict[int, list[Doubt]] = defaultdict(list)
        self.remarks: list[Remark] = []
        self.mentions: list[Mention] = []
        self.cells_about: list[tuple[list[int], Cell]] = []  # of other rows than the conduits' own

    def role(self, heading: str) -> Role:
        """What the profile says of a column settles the doubts that it could raise, but for damage."""
        form = self.records.form
        meaning = form.profile.meaning(heading)
        if meaning is None:
            return role_of(heading)
        match = form.match(heading)
        if match and meaning.kind == "if empty" and match.field.name in ("damage", "pullby"):
            return role_of(match.field.title)
        if match and meaning.kind == "column":
            return role_of(meaning.title)
        if meaning.kind == "governs":
            return role_of(meaning.title)
        return Role("other" if meaning.kind in ("label", "status") else "settled")

    def in_our_words(self, heading: str, cell: Cell) -> Cell:
        words = self.records.form.profile.words_under(heading) if self.records.form.profile.words else None
        means = words.get(key(cell)) if words else None
        if not means or means in (A_CONDUIT, NOT_A_CONDUIT):
            return cell
        return "-" if means == EMPTY else means

    def offer(
        self,
        indexes: Iterable[int],
        found: Iterable[OtherReading],
        says: str,
        sheet: Sheet,
        cell: str,
        value: str,
        role: Role | None = None,
    ) -> None:
        """`role` is that of the cell's column, where it is the cell's value that offers them."""
        adds, is_rival = bool(role and role.adds), bool(role and role.kind == "rival")
        for index in indexes:
            for field, other, code in found:
                if adds and isinstance(other, float):
                    other += (self.records.values[field][index] if field in self.records.values else 0) or 0
                in_words = code == "rival-value" and not is_rival
                self.doubts[index].append(
                    Doubt(field, other, code, says, sheet.name, cell, value[:200], None, in_words)
                )

    def take(
        self,
        indexes: list[int],
        found: tuple[OtherReading, ...],
        remark: bool,
        sheet: Sheet,
        place: str,
        heading: str,
        cell: Cell,
        role: Role,
    ) -> None:
        text = shown(cell)
        if found:
            under = f" under '{heading}'" if heading else ""
            self.offer(indexes, found, f"{place_in(sheet, place)}{under} says {quoted(text)}", sheet, place, text, role)
        if remark:
            self.remarks.extend(Remark(index, sheet.name, place, heading, text) for index in indexes)

    def read_marks(
        self, indexes: list[int], sheet: Sheet, row: int, headings: Mapping[int, str], apart: Collection[int] = ()
    ) -> None:
        for column, marks in sheet.marks.get(row, {}).items():
            if column in apart:
                continue
            heading, place = headings.get(column, ""), address(row, column)
            for mark in marks:
                if mark.kind == "note":
                    mark = mark._replace(text=without_our_notes(mark.text))
                if mark.kind not in _MARKS or (mark.kind == "note" and not mark.text):
                    continue
                says = f"{_MARKS[mark.kind]} is in {place_in(sheet, place)}"
                says += f", under '{heading}'" if heading else ""
                says += f": {quoted(mark.text)}" if mark.text else ""
                self.offer(indexes, mark_readings(self.role(heading), mark), says, sheet, place, mark.text)
                if mark.kind in ("note", "struck part"):
                    self.remarks.extend(
                        Remark(each, sheet.name, place, _MARKS[mark.kind], mark.text) for each in indexes
                    )

    def read_row(
        self,
        indexes: list[int],
        sheet: Sheet,
        row: int,
        headings: Mapping[int, str],
        but: Iterable[int] = (),
        apart: Collection[int] = (),
    ) -> None:
        """A row that is about these conduits and is not their own. `but` are its ids, and `apart` is no part of it."""
        label, form = None, self.records.form
        for column in sorted(sheet.rows.get(row, {}).keys() - {*but, *apart}):
            cell, heading = sheet.rows[row][column], headings.get(column, "")
            role = self.role(heading)
            may_be_a_cables = role.field in ("length_ft", "diameter_in") and "conduit" not in form.words(heading)
            if may_be_a_cables and any(map(form.names_cables, headings.values())):
                role = Role("other", unrelated=True)
            # In a form or a change log, a cell such as 'Length' says what the cells after it are.
            if label and role.kind in ("other", "unheaded"):
                heading, role = label, role_of(label)
            if isinstance(cell, str) and _is_label(cell, sheet.rows[row].get(column + 1)):
                label = cell
            else:
                found = readings(role, self.in_our_words(heading, cell))
                self.take(indexes, found, is_remark(role, cell), sheet, address(row, column), heading, cell, role)
            self.cells_about.append((indexes, cell))
        self.read_marks(indexes, sheet, row, headings, apart)


def place_in(sheet: Sheet, cell: str) -> str:
    return str(Place("", sheet.name, cell))
