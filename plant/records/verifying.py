"""Decides a record's conduits again from its own files, and names each difference."""

import json
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Any, Literal, NamedTuple

from ... import __version__
from ...engine.findings import Refusal, finding
from ...reports.conduits import check, register
from ...reports.conduits.shown import Shown
from ...reports.outputs import makers
from ...reports.seal import DECIDED, DECIDED_OF_CABLES
from ...reports.writers.names import REPORT, RESULTS
from ...reports.writers.pasteable import command
from ...rules import layout
from ...rules.errors import UserError
from ..files.inputs import name_of
from ..job import EVIDENCE, JOINED_TO, PROFILE, Job
from ..joining import Inputs, join
from .agreeing import agree, as_number
from .archive import INPUTS, PAGE, WORKBOOK, Difference, Record, Verification
from .holding import Conduit, Sealed, hold_page, hold_summary, hold_workbook
from .printed import TOTALS, Printed, Row, read_page, read_workbook
from .sealing import results_json

_NEVER_COMPARED = "The findings, remarks and other wording of the results, which only SHA256SUMS covers."


class _Output(NamedTuple):
    member: str
    suffix: str
    read: Callable[[bytes], Printed]
    hold: Callable[[str, Printed, Sealed, Verification], None]


_OUTPUTS = (_Output(WORKBOOK, RESULTS, read_workbook, hold_workbook), _Output(PAGE, REPORT, read_page, hold_page))


def verify_record(record: Record) -> Verification:
    """First the record against itself, which holds under every version. Then against its inputs, decided again."""
    found = Verification(record.alterations(), [_NEVER_COMPARED])
    try:
        results = record.results()
    except UserError:
        found.altered("results", "They cannot be read.")
        return found
    if not record.has_sealed_decisions():
        found.altered("results", "They do not have the decisions that were sealed.")
    sealed = Sealed(results["conduits"], record.manifest.command == "register", results["cables"])
    hold_summary(results["summary"], sealed, found)
    found.is_draft = False in (results["summary"].get("complete"), results["summary"].get("ready_to_sign"))
    printed = _read_outputs(record, found)
    for output, content in printed.items():
        output.hold(output.member, content, sealed, found)

    # Under the version that sealed it, any difference is an alteration. Under another, an intact record has changes.
    same_version = record.manifest.version == __version__
    kind: Literal["altered", "changed"] = "altered" if found.is_altered or same_version else "changed"
    try:
        shown = _decide_again(record)
    except UserError as error:
        found.differences.append(Difference(kind, "inputs", f"They cannot be decided again. {error}"))
        return found
    now = json.loads(json.dumps(results_json(shown)))
    if not sealed.is_register:
        [now] = now["files"]
    for where, what in _differences_from(results, now, same_version):
        found.differences.append(Difference(kind, where, what))
    if same_version:
        if not agree(results["summary"], now["summary"], sealed.slack):
            found.altered("summary", "It is not what the inputs give.")
        _hold_against_new_outputs(printed, shown, sealed, found)
    else:
        found.not_compared.append(
            f"Whether the inputs give the results' other fields, such as rules, approvers, work orders and the user's "
            f"own columns. That takes pullby {record.manifest.version[:20]}, and this is {__version__}."
        )
    return found


def open_unaltered(path: Path) -> tuple[Record, Verification]:
    record = Record(path)
    if (found := verify_record(record)).is_altered:
        raise UserError(f"{path}: has been altered. To see how, run: {command('verify', path)}")
    return record, found


def _read_outputs(record: Record, found: Verification) -> dict[_Output, Printed]:
    printed = {}
    for output in _OUTPUTS:
        try:
            printed[output] = output.read(record.members.get(output.member, b""))
        except Refusal as refusal:
            if refusal.finding.code == "file-too-large":
                found.not_compared.append(f"{output.member}, which is too large to read back.")
            else:
                found.altered(output.member, "It cannot be read.")
        except (ValueError, LookupError, TypeError, AttributeError, AssertionError, RecursionError):
            found.altered(output.member, "It cannot be read.")
    return printed


def sealed_inputs(record: Record) -> Inputs:
    """The record's own files, rules and options, as of the day on which it was made."""
    options = record.manifest.options
    contents = {
        role: {name: data or b"" for name, data in record.contents(role).items()}
        for role in (PROFILE, EVIDENCE, JOINED_TO)
    }
    if len(contents[PROFILE]) != (1 if options.profile else 0) or (options.evidence and not contents[EVIDENCE]):
        raise UserError("The record lacks a file that its options name.")
    with tempfile.TemporaryDirectory() as folder:
        # Only a pack's own file names are written, whatever the record calls its files.
        for name in record.rules.keys() & {each.name for each in layout.FILES}:
            Path(folder, name).write_bytes(record.rules[name])
        evidence, profile = (Path(each) if each else None for each in (options.evidence, options.profile))
        job = Job(
            Path(folder),
            options.basis,
            evidence,
            profile,
            options.sheet,
            options.strict,
            contents=contents,
            today=record.today,
            filed_as=record.manifest.evidence_filed_as,
            own_evidence=options.own_evidence,
        )
        job = replace(job, given_study=job.study)
    unopened = finding("file-unreadable", cause="it could not be when the record was made")
    loaded = {name: unopened if data is None else data for name, data in record.contents(INPUTS).items()}
    return Inputs(loaded, record.filing, job)


def _decide_again(record: Record) -> Shown:
    inputs = sealed_inputs(record)
    if record.manifest.command == "register":
        plant, job = join(inputs)
        return register.shown(plant, job.study, job.run)
    name, data = next(iter(inputs.contents.items()), ("", b""))
    result = inputs.job.check(name, data or b"")
    if result.refusal:
        raise UserError(result.refusal.message)
    return check.shown(result, inputs.job.study, inputs.job.run)


def _differences_from(then: dict[str, Any], now: dict[str, Any], same_version: bool) -> Iterator[tuple[str, str]]:
    """Under the same version every field counts, and under another only those that were sealed."""
    conduits, cables = now["conduits"], now.get("cables", [])
    # A repeated row is left off the replacement list, so being one is part of the decision.
    fields = [*DECIDED, "duplicate_of", *(conduits[0] if same_version and conduits else ())]
    yield from _differences("conduit", then["conduits"], conduits, list(dict.fromkeys(fields)))
    # An earlier version may have sealed no cables where this one finds some.
    if same_version or then["cables"]:
        fields = list(cables[0] if same_version and cables else DECIDED_OF_CABLES)
        # A source has its file's name, which the manifest spells out where it is no text.
        yield from _differences("cable", then["cables"], cables, [name for name in fields if name != "sources"])


def _differences(noun: str, then: list[Conduit], now: list[Conduit], fields: list[str]) -> Iterator[tuple[str, str]]:
    old_rows, new_rows = _by_id(then, noun), _by_id(now, noun)
    for unit, name in {**old_rows, **new_rows}:
        where = f"{noun} {name or 'with no id'}" + (f" of unit {unit}" if unit else "")
        for old, new in zip_longest(old_rows[unit, name], new_rows[unit, name]):
            if what := _how_it_differs(old, new, fields):
                yield where, what


def _by_id(listed: list[Conduit], noun: str) -> dict[tuple[Any, Any], list[Conduit]]:
    rows = defaultdict(list)
    for each in listed:
        rows[each["unit"], each[noun]].append(each)
    return rows


def _how_it_differs(old: Conduit | None, new: Conduit | None, fields: list[str]) -> str:
    if old is None or new is None:
        had, has = (each.get("disposition") or each["standing"] if each else "no such row" for each in (old, new))
        return f"The record has {had}; it is now {has}."
    changed = [name for name in fields if not agree(old.get(name), new.get(name))]
    if "file" in changed and name_of(old.get("file", "")) == new["file"]:
        changed.remove("file")  # the manifest spells out a name that is no text
    return " ".join(f"Its {name} is {old.get(name)} in the record, and now {new.get(name)}."[:300] for name in changed)


def _hold_against_new_outputs(
    printed: dict[_Output, Printed], shown: Shown, sealed: Sealed, found: Verification
) -> None:
    """The same version writes the same tables, with every column."""
    make, faulted = makers(shown), {each.where for each in found.differences}
    for output, then in printed.items():
        if output.member in faulted:
            continue
        now = output.read(make[output.suffix]())
        for title in sorted({*then.tables, *now.tables}):
            old, new = then.tables.get(title), now.tables.get(title)
            if title == TOTALS:
                same = agree(_with_feet_as_numbers(old), _with_feet_as_numbers(new), sealed.slack)
            else:
                same = agree(old, new) or agree(old, _without_marks_of_damage(new))
            if not same:
                found.altered(output.member, f"Its {title.lower()} table is not the one that the inputs give.")


def _without_marks_of_damage(rows: list[Row] | None) -> list[Row] | None:
    """The page of an earlier record has no such column. The decisions do not rest on it."""
    return rows and [{title: cell for title, cell in row.items() if title != "Damaged"} for row in rows]


def _with_feet_as_numbers(totals: list[Row] | None) -> list[Row]:
    return [row | {"Feet": as_number(row.get("Feet"))} for row in totals or ()]
