"""A file's conduits and doubts, ready for the engine, and the cells that its answers belong to."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace
from functools import cached_property
from itertools import repeat
from typing import Any

import pandas as pd

from ..engine.catalogue import ASK_IN_REVIEW
from ..engine.conduit import AS_BUILT, SORTING, Conduit, Flag
from ..engine.days import Dated
from ..engine.deciding import ConduitList, neighbouring_sizes
from ..engine.deciding.doubts import Doubt
from ..engine.deciding.repeats import RowFacts
from ..engine.facts.engineering import Engineering
from ..engine.facts.rows import Fault, Mention
from ..engine.findings import Finding, finding
from ..engine.results import Remark
from ..engine.study import Study
from ..rules.layout import TABLED_VOLTAGES, VOLTAGE_CLASS
from .doubts import collect
from .doubts.dating import inspected_on
from .doubts.decisions import why_not_final
from .doubts.remarks import FULLEST, LONGEST_FT
from .doubts.roles import VALUES
from .formats.sheet import address
from .forms.joined import engineering_of
from .reading import schema
from .reading.copies import held_for
from .reading.header import with_profile_lines
from .reading.profile import EMPTY, key
from .reading.records import Records
from .reading.tables import Table
from .reading.values import typed
from .row_facts import facts_of, mark_outside, purpose_of


def read_lists(many: Sequence[Records], study: Study) -> list["ReadList"]:
    """Validates records of one form, and collects their doubts."""
    frame = schema.validate(*many)
    if "diameter_in" in frame:
        _check_diameters(many, frame, study)
    return list(map(ReadList, many))


def _conduits(records: Records, rows: slice = slice(None)) -> list[Conduit]:
    names = [each.name for each in fields(Conduit)]
    read = {**records.values, "sheet": [table.sheet.name for table in records.tables[rows]], "row": records.rows[rows]}
    columns = (
        read[name] if name in ("sheet", "row") else read[name][rows] if name in read else repeat(None)
        for name in names[: names.index("row") + 1]
    )
    return list(map(Conduit, *columns))


class ReadList:
    def __init__(self, records: Records) -> None:
        self.records, conduits = records, _conduits(records)
        records.settle_order_of_dates()
        self.collected = collect(records, conduits)
        self._not_final = _doubt_drafts(records, self.collected.doubts)
        _keep_held(records)
        for index in records.faulty:
            conduits[index].valid = False
        for name in (each for each in AS_BUILT if each in records.values):
            for index in records.reported[name]:
                setattr(conduits[index], name, None)
                if re.search(r"[\d#]|formula", records.cell_of(index, name)[1] or ""):  # TBD offers no value
                    conduits[index].unread = name
        mark_outside(records, conduits, self._not_final)
        self.words: Mapping[tuple[str | None, int], tuple[str, ...]] = {}  # by sheet and row, what nobody has read
        self._engineering: dict[int, Engineering] = {}
        self._facts: dict[int, RowFacts] = {}
        self._dates: dict[int, Dated] = {}
        self.listed = ConduitList(conduits, self.collected.doubts, self.facts)

    @property
    def remarks(self) -> list[Remark]:
        return self.collected.remarks

    @property
    def mentions(self) -> list[Mention]:
        return self.collected.mentions

    @property
    def implied_units(self) -> dict[int, str]:
        return self.collected.implied_units

    def all_doubts(self) -> Iterator[Doubt]:
        """Those about its own rows, and those about conduits that it only names."""
        for doubts in (*self.collected.doubts.values(), *(each.doubts for each in self.mentions)):
            yield from doubts

    def engineering(self, index: int) -> Engineering:
        if index not in self._engineering:
            table, row = self.records.tables[index], self.records.rows[index]
            values = engineering_of(self.records.record(index))._replace(
                words=self.words.get((table.sheet.name, row), ())
            )
            self._engineering[index] = values._replace(
                purpose=purpose_of(values, table, row, self.records.form.profile)
            )
        return self._engineering[index]

    def governing(self, index: int) -> frozenset[str]:
        table = self.records.tables[index]
        return frozenset() if table in self._not_final else table.governed_in(self.records.rows[index])

    def faults(self, index: int) -> dict[str, Fault]:
        if index not in self.records.faulty:
            return {}
        found: dict[str, Fault] = {}
        for error in self._errors.get(index, ()):
            name = error.field or "conduit"
            text = self._text_of(index, name)
            found.setdefault(name, Fault(error, text, _offers_a_value(name, text)))
        return found

    @cached_property
    def _errors(self) -> dict[int | None, list[Finding]]:
        by_row = defaultdict(list)
        for each in self.records.findings:
            if each.severity == "error":
                by_row[each.record].append(each)
        return by_row

    def _text_of(self, index: int, name: str) -> str | None:
        """None for an empty cell, and for one that the profile says is empty."""
        column = self.records.tables[index].column_of(name, self.records.rows[index])
        text = self.records.cell_of(index, name)[1] if column else None
        words = self.records.form.profile.words_under(column.heading) if column else {}
        return None if words.get(key(text or "")) == EMPTY else text

    def has_column(self, index: int, name: str) -> bool:
        return name in self.records.tables[index].used

    def is_of_a_cable(self, index: int) -> bool:
        column = self.records.tables[index].header.columns.get("conduit")
        return column is not None and self.records.form.is_for_cables(column.heading)

    def as_faulty_list(self) -> Finding | None:
        for table in self.records.distinct_tables:
            missing = [self.records.form.by_name[name] for name in SORTING if name not in table.used]
            could_be_them = len(table.header.headings) - len(table.used) >= len(missing)
            is_inspection = "damage" in table.used and len(missing) > 1
            if len(missing) == len(SORTING) or is_inspection or not (could_be_them or len(missing) == 1):
                return None
        header = with_profile_lines(replace(table.header, missing=missing), self.records.form)
        refusal = header.refusal(table.sheet)
        return refusal.finding if refusal else None

    @property
    def carried(self) -> dict[str, list[Any]]:
        return self.records.carried

    def dates(self, index: int) -> Dated:
        if index not in self._dates:
            self._dates[index] = inspected_on(self.records, index)
        return self._dates[index]

    def cell(self, index: int, name: str = "conduit") -> str:
        return self.records.cell_of(index, name)[0]

    def facts(self, index: int) -> RowFacts:
        if index not in self._facts:
            self._facts[index] = facts_of(self.records, self.collected, index)
        return self._facts[index]

    def findings(self, flags: list[Flag], held_by: dict[int, list[Doubt]]) -> Iterator[Finding]:
        yield from self.records.findings
        yield from map(self.flagged, flags)
        for index, culprits in held_by.items():
            # One cell may allege several things, and is named once.
            yield from (
                self.held(index, each) for each in {(d.code, d.sheet, d.cell): d for d in culprits[::-1]}.values()
            )
        for index in sorted(self.collected.rounded - held_by.keys()):
            yield self.records.finding_on(index, "conduit", "id-doubtful")
        doubts = self.collected.doubts
        if "voltage" in self.records.values and (weighed := doubts.keys() - held_by.keys() - self.records.faulty):
            yield finding("doubts-weighed", count=f"{len(weighed):,}", says=doubts[min(weighed)][0].says)

    def flagged(self, flag: Flag) -> Finding:
        return self.records.finding_on(flag.record, flag.field, flag.code, **flag.details)

    def held(self, index: int, doubt: Doubt) -> Finding:
        table = self.records.tables[index]
        column = table.column_of(doubt.field, self.records.rows[index])
        cell, value = self.records.cell_of(index, doubt.field)
        if not doubt.file and doubt.cell == cell and doubt.sheet == table.sheet.name and column:
            against = f"and '{column.heading}' was read from it as " + (f"'{value}'" if value else "empty")
        elif column and (doubt.field != "conduit" or not doubt.file):
            against = f"but '{column.heading}' in {cell} is " + (f"'{value}'" if value else "empty")
        else:
            against = f"but the conduit in {cell} would stay in the plant"
        place = (doubt.sheet, doubt.cell, doubt.value) if doubt.cell else (table.sheet.name, cell, value)
        advice = "" if doubt.code in ("value-withdrawn", "id-rounded") else self.records.form.advice
        subject = self.listed.conduits[index].conduit
        found = finding(
            doubt.code,
            *place[:2],
            subject,
            place[2],
            index,
            says=doubt.says,
            against=against,
            outcome=_outcome(doubt),
            advice=ASK_IN_REVIEW + advice,
        )
        return found._replace(file=doubt.file)


def _outcome(doubt: Doubt) -> str:
    if doubt.other is None:
        return "The right value is not known."
    if isinstance(doubt.other, float) and doubt.other not in (LONGEST_FT, FULLEST):
        unit = {"length_ft": " ft", "fill_percent": "% fill", "diameter_in": " in"}.get(doubt.field, "")
        return f"At {round(doubt.other, 1):g}{unit} it would not be accepted."
    return "Read that way, it would not be accepted."


def _offers_a_value(name: str, text: str | None) -> bool:
    """A word among numbers offers none, but a word that stands for a level or for Yes may."""
    if name in ("diameter_in", "length_ft", "fill_percent"):
        return bool(re.search(r"[\d#]|formula", text or ""))
    return bool(text) and typed(text or "") not in VALUES["empty"]


def _doubt_drafts(records: Records, doubts: dict[int, list[Doubt]]) -> set[Table]:
    """The partial lists that are void, hidden or drafts. Their values are only rivals, and exempt no conduit."""
    if "voltage" not in records.values or records.form.by_name["voltage"].required:
        return set()
    drafts = {table: why for table in records.distinct_tables if (why := why_not_final(table, records.file))}
    for table, why in drafts.items():
        for index in table.indexes:
            if records.values["pullby"][index] == "no":
                doubts.setdefault(index, []).append(Doubt("pullby", "yes", "value-withdrawn", why[0].upper() + why[1:]))
    return set(drafts)


def _keep_held(records: Records) -> None:
    """A marked-up copy's notes hold what its original held for a reason that the copy cannot show."""
    for sheet in (each.sheet for each in records.leftovers if each.sheet.marks):
        indexes = {
            row: at for t in records.distinct_tables if t.sheet is sheet for at, row in enumerate(t.rows, t.start)
        }
        for row, cells in sheet.marks.items():
            for column, cause in ((c, held_for(mark.text)) for c, marks in cells.items() for mark in marks):
                if cause and row in indexes:
                    records.report(indexes[row], "conduit", "held-in-original", cause=cause)
                elif cause:
                    records.findings.append(finding("held-in-original", sheet.name, address(row, column), cause=cause))


def _check_diameters(many: Sequence[Records], frame: pd.DataFrame, study: Study) -> None:
    sizes = {voltage: study.pack.diameters(voltage) for voltage in TABLED_VOLTAGES}
    by_level = {level: set(sizes[voltage]) for level, voltage in VOLTAGE_CLASS.items() if voltage in sizes}
    levels = frame["voltage"].tolist()  # a check that held the frame itself would make pandera keep it for ever

    def covered(diameters: pd.Series) -> pd.Series:
        """A size of 0 or less has an error of its own, and a level outside the tables needs no size."""
        pairs = zip(map(levels.__getitem__, diameters.index), diameters.tolist(), strict=True)
        found = [level not in by_level or size <= 0 or size in by_level[level] for level, size in pairs]
        return pd.Series(found, diameters.index, dtype=bool)

    checks = {"diameter_in": schema.column({"diameter-not-covered": covered})}
    for records, index, name, code in schema.located(many, frame, checks):
        [conduit] = _conduits(records, slice(index, index + 1))
        listed = sizes[VOLTAGE_CLASS[conduit.voltage or ""]]
        neighbours = neighbouring_sizes(
            conduit, listed, study, complete=index not in records.faulty and None not in conduit.measures
        )
        records.report(index, name, code, size=f"{conduit.diameter_in:.10g}", neighbours=neighbours)
