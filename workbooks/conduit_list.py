"""A file's conduits and doubts, ready for the engine, and the cells that its answers belong to."""

from collections.abc import Iterator
from dataclasses import fields

import pandas as pd

from ..engine.conduit import Conduit, Flag
from ..engine.deciding import ConduitList, neighbouring_sizes
from ..engine.deciding.doubts import Doubt
from ..engine.deciding.repeats import RowFacts
from ..engine.findings import Finding, finding
from ..engine.study import Study
from ..rules.layout import TABLED_VOLTAGES, VOLTAGE_CLASS
from .copies import held_for
from .doubts import collect
from .doubts.ids import squashed
from .doubts.roles import names_an_end
from .formats.sheet import address, shown
from .reading import schema
from .reading.profile import key
from .reading.records import Records


class ReadList:
    def __init__(self, records: Records, study: Study) -> None:
        self.records = records
        frame = schema.validate(records)
        columns = [records.values[each.name] for each in fields(Conduit) if each.name in records.values]
        sheets = (table.sheet.name for table in records.tables)
        conduits = [Conduit(*row) for row in zip(*columns, sheets, records.rows, strict=True)]
        _check_diameters(records, frame, conduits, study)
        self.collected = collect(records, conduits)
        _keep_held(records)
        for index in records.faulty:
            conduits[index].valid = False
        self.listed = ConduitList(conduits, self.collected.doubts, self.facts)

    def facts(self, index: int) -> RowFacts:
        others = {title: column[index] for title, column in self.records.carried.items() if column[index] is not None}
        # A side table that lacks a required column describes the conduits; it does not list them again.
        apart = index in self.collected.rounded or bool(self.records.tables[index].header.missing)
        table, profile = self.records.tables[index], self.records.form.profile
        cells, labels, ends = table.sheet.rows[self.records.rows[index]], dict[str, str](), set()
        for column, heading in table.header.headings.items():
            meaning = profile.meaning(heading)
            if meaning and meaning.kind == "label":
                labels[meaning.title] = f"{labels.get(meaning.title, '')} {key(cells.get(column, ''))}".strip()
            elif meaning and meaning.kind == "ignore":
                others.pop(heading, None)
            elif column in cells and column in table.carried and names_an_end(heading):
                ends.add(squashed(shown(cells[column])))
        continues = index in self.collected.continuing and not labels
        return RowFacts(
            others,
            continues,
            apart,
            labels.get("Segment"),
            labels.get("Part"),
            labels.get("Cable"),
            ends=frozenset(ends),
        )

    def findings(self, flags: list[Flag], held_by: dict[int, list[Doubt]]) -> Iterator[Finding]:
        yield from self.records.findings
        for flag in flags:
            yield self.records.finding_on(flag.record, flag.field, flag.code, **flag.details)
        for index, culprits in held_by.items():
            # One cell may allege several things, and is named once.
            yield from (
                self._held(index, each) for each in {(d.code, d.sheet, d.cell): d for d in culprits[::-1]}.values()
            )
        for index in sorted(self.collected.rounded - held_by.keys()):
            yield self.records.finding_on(index, "conduit", "id-doubtful")
        conduits, doubts = self.listed.conduits, self.collected.doubts
        if weighed := [index for index in doubts.keys() - held_by.keys() if conduits[index].valid]:
            yield finding("doubts-weighed", count=f"{len(weighed):,}", says=doubts[min(weighed)][0].says)

    def _held(self, index: int, doubt: Doubt) -> Finding:
        table = self.records.tables[index]
        column = table.column_of(doubt.field, self.records.rows[index])
        cell, value = self.records.cell_of(index, doubt.field)
        if doubt.cell == cell and doubt.sheet == table.sheet.name and column:
            against = f"and '{column.heading}' was read from it as " + (f"'{value}'" if value else "empty")
        elif column:
            against = f"but '{column.heading}' in {cell} is " + (f"'{value}'" if value else "empty")
        else:
            against = f"but the conduit in {cell} would stay in the plant"
        outcome = "The right value is not known." if doubt.other is None else "Read that way, it would not be accepted."
        place = (doubt.sheet, doubt.cell, doubt.value) if doubt.cell else (table.sheet.name, cell, value)
        advice = "" if doubt.code in ("value-withdrawn", "id-rounded") else self.records.form.advice
        subject = self.listed.conduits[index].conduit
        return finding(
            doubt.code,
            *place[:2],
            subject,
            place[2],
            index,
            says=doubt.says,
            against=against,
            outcome=outcome,
            advice=advice,
        )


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


def _check_diameters(records: Records, frame: pd.DataFrame, conduits: list[Conduit], study: Study) -> None:
    voltages, sizes = (
        frame["voltage"].map(VOLTAGE_CLASS),
        {each: study.pack.diameters(each) for each in TABLED_VOLTAGES},
    )

    def covered(diameters: pd.Series) -> pd.Series:
        uncovered = [(voltages == voltage) & ~diameters.isin(listed) for voltage, listed in sizes.items()]
        return ~pd.concat(uncovered, axis=1).any(axis=1).loc[diameters.index] | (diameters <= 0)

    for index, name, code in schema.failures(frame, {"diameter_in": schema.column({"diameter-not-covered": covered})}):
        if index not in records.unread:
            conduit = conduits[index]
            listed = sizes[VOLTAGE_CLASS[conduit.voltage or ""]]
            neighbours = neighbouring_sizes(conduit, listed, study, complete=index not in records.faulty)
            records.report(index, name, code, size=f"{conduit.diameter_in:.10g}", neighbours=neighbours)
