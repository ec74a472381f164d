"""From a conduit workbook to a decision for every row."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path

import pandas as pd

from ..engine.conduit import Conduit
from ..engine.deciding import decide_list, neighbouring_sizes
from ..engine.findings import Refusal, finding
from ..engine.results import CheckedFile, FileResult
from ..engine.study import Study
from ..rules.errors import UserError
from ..rules.layout import TABLED_VOLTAGES, VOLTAGE_CLASS
from .duplicates import find_duplicates
from .formats import load
from .forms.conduits import CONDUITS
from .reading import schema
from .reading.form import Form
from .reading.records import Records, read_records


@contextmanager
def reading(result: FileResult) -> Iterator[None]:
    """Turns a refusal into the result's only finding, so that one bad file never stops the others."""
    try:
        yield
    except Refusal as refusal:
        result.findings = [refusal.finding]
    except UserError:
        raise
    except Exception as error:
        result.findings = [finding("internal-error", cause=f"{type(error).__name__}: {error}")]


def open_records(result: FileResult, form: Form, sheet: str | None, data: bytes | None = None) -> Records:
    data = load(Path(result.file)) if data is None else data
    result.sha256 = hashlib.sha256(data).hexdigest()
    records = read_records(data, form, sheet)
    result.columns, result.carried = records.columns, records.carried
    return records


def check_file(
    path: Path | str,
    study: Study,
    *,
    sheet: str | None = None,
    data: bytes | None = None,
    form: Form = CONDUITS,
) -> CheckedFile:
    """A file that cannot be used comes back with a `refusal` and no conduits. `data` stands in for its content."""
    result = CheckedFile(str(path))
    with reading(result):
        records = open_records(result, form, sheet, data)
        conduits, decisions, flags = decide_list(_validated_conduits(records, study), study)
        for flag in flags:
            records.report(flag.record, flag.field, flag.code, **flag.details)
        unused = [finding("erratum-unused", rule=erratum["rule"]) for erratum in study.pack.unused_errata]
        for name in records.values.keys() - CONDUITS.by_name.keys():
            if records.has_column(name):
                result.planning[name] = records.values[name]
                result.ignored[name] = records.reported[name]
        result.findings = unused + records.sorted_findings()
        result.conduits, result.decisions = conduits, decisions
        result.replaced_on_other_basis = sum(
            len(same)
            for decision, same in result.by_decision
            if decision.disposition == "accept" and study.on_other_basis.decide(same[0]).disposition == "replace"
        )
    return result


def _validated_conduits(records: Records, study: Study) -> list[Conduit]:
    frame = schema.validate(records)
    columns = [records.values[each.name] for each in fields(Conduit) if each.name in records.values]
    sheets = (table.sheet.name for table in records.tables)
    conduits = [Conduit(*row) for row in zip(*columns, sheets, records.rows, strict=True)]
    _check_diameters(records, frame, conduits, study)
    for index, first in find_duplicates(records).items():
        conduits[index].duplicate_of = records.place(first)
    for index in records.faulty:
        conduits[index].valid = False
    return conduits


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
