"""The results of `register`: terminal summary, JSON, CSV and the workbook's tables."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress
from pathlib import Path
from typing import Any

from ...engine.facts.rows import DECISIONS, INSPECTIONS, LIST, PARTIAL, Origin
from ...engine.findings import Place, first_of
from ...engine.register.judgment import REPLACED, SHOWN, STANDINGS, Judgment
from ...engine.register.model import PlantTotal, Register
from ...engine.register.sources import Source
from ...engine.results import Mapped, SetAside
from ...engine.study import Study
from .. import findings, provenance
from ..cables import listing
from ..report import Table, counted
from ..seal import seal
from ..short_paths import ShortPaths
from ..study import likelihood
from ..writers import terminal
from . import check, front, left, review, signed
from .shown import Shown

FIELDS = (*check.FIELDS, "standing", *SHOWN, "segments", "answered", *listing.CONDUIT_FIELDS)
_FIRST = ("unit", "conduit", "standing", "disposition", "voltage", "diameter_in", "length_ft", "fill_percent", "group")


def columns(register: Register) -> dict[str, list[Any]]:
    entries = register.judgments
    found = check.conduit_columns(register) | {"file": [each.rows[0].file for each in entries]}
    found["standing"] = [each.standing for each in entries]
    found |= {name: [each.engineering.get(name) for each in entries] for name in SHOWN}
    found |= {"segments": [each.segments for each in entries], "answered": review.answered_column(register)}
    return found | listing.conduit_columns(register.cables, len(entries))


def conduit_data(register: Register) -> list[dict[str, Any]]:
    rows = [dict(zip(FIELDS, row, strict=True)) for row in zip(*columns(register).values(), strict=True)]
    for index, (row, origins) in enumerate(zip(rows, register.origins, strict=True)):
        row["sources"] = [each._asdict() for each in origins]
        if register.carried:
            row["other"] = {title: values[index] for title, values in register.carried.items()}
    return rows


def cell_of(origin: Origin) -> str:
    return str(Place(origin.file, origin.sheet, origin.cell))


def verdict(register: Register) -> str:
    if register.gaps:
        return f"INCOMPLETE: {', '.join(register.gaps)}."
    if register.open_questions:
        return f"TO REVIEW: {counted(len(register.open_questions), 'open question')}."
    return "READY TO SIGN: every conduit has a decision, and no question is open."


def headline(register: Register) -> str:
    (to_do, feet), (done, done_feet) = register.standing("replace"), register.standing(REPLACED)
    accepted, exempt, held = (register.standing(name)[0] for name in ("accept", "exempt", "hold"))
    files = counted(sum(each.has_rows for each in register.sources), "file")
    return (
        f"{counted(len(register.conduits), 'conduit')} from {files}: {to_do:,} still to replace ({feet:,.0f} ft), "
        f"{done:,} replaced ({done_feet:,.0f} ft), {accepted:,} accepted, {exempt:,} exempt, {held:,} on hold."
    )


def notes(register: Register, study: Study) -> Iterator[str]:
    ruled = zip(register.decisions, register.judgments, strict=True)
    over = Counter(each.standing for decision, each in ruled if each.standing not in (decision.disposition, REPLACED))
    if over:
        yield f"Decisions stand over the rules: {over['accept']:,} to accept, {over['replace']:,} to replace."
    if register.set_aside:
        yield f"Set aside as not conduits: {counted(len(register.set_aside), 'row')}."
    if outside := sum(bool(each.conduit.outside) and each.standing == "exempt" for each in register.judgments):
        yield f"Exempt by the profile, as outside the study: {counted(outside, 'conduit')}."
    short = ShortPaths(register)
    left_out = [short(e.file) for e in register.sources if not (e.has_rows or e.refusal or e.has_answers)]
    if left_out:
        yield f"Left out: {first_of(left_out, 5)}."
    if register.eased:
        yield f"Made milder by answers: {counted(len(register.eased), 'conduit')}."
    yield from review.unseen_note(register)
    if register.lapsed:
        yield f"Lapsed, as their questions have gone: {counted(len(register.lapsed), 'answer')}."
    if groups := sum(each.code == "own-inspections" for each in register.findings):
        yield (
            f"The plant's own inspections are not counted as evidence. They would raise {counted(groups, 'group')}, "
            "so that conduits now accepted would no longer be."
        )
    yield from check.other_basis_notes(register, study)
    yield from check.evidence_notes(study)


def totals_table(register: Register, *notes: str) -> Table:
    rows: list[Any] = [
        *register.plant_totals,
        *(("Total", None, None, each, *register.standing(each)) for each in STANDINGS),
    ]
    return Table("Summary", PlantTotal._fields, rows, notes=notes)


def file_records(register: Register) -> list[dict[str, Any]]:
    errors = Counter(each.file for each in register.findings if each.severity == "error")
    return [
        {
            "file": each.file,
            "status": _status_of(each, errors[each.file]),
            "conduits": _rows_of(each, LIST),
            "inspections": _rows_of(each, INSPECTIONS) + _inspected_in_partial_lists(each),
            "decisions": _rows_of(each, DECISIONS),
            "errors": errors[each.file],
            "sha256": each.sha256,
            "partial": _rows_of(each, PARTIAL),
            "answers": len(each.answers),
            "cables": sum(len(schedule.rows) for schedule in each.schedules),
        }
        for each in register.sources
    ]


def _status_of(source: Source, errors: int) -> str:
    if source.refusal:
        return "refused"
    if not source.has_rows and not source.has_answers:
        return "left out"
    return "failed" if errors else "passed"


def _rows_of(source: Source, kind: str) -> int:
    return len(source.rows[kind].listed.conduits) if kind in source.rows else 0


def _inspected_in_partial_lists(source: Source) -> int:
    return sum(source.rows[PARTIAL].has_column(at, "damage") for at in range(_rows_of(source, PARTIAL)))


def _by_file(register: Register, title: str, fields: tuple[str, ...], name: str) -> Table:
    rows = [(source.file, *each) for source in register.sources for each in getattr(source, name)]
    return Table(title, ("file", *fields), rows, on_screen=False)


def source_tables(register: Register) -> list[Table]:
    tables = [
        Table.of("Files", file_records(register)),
        _by_file(register, "Profile", Mapped._fields, "mapped"),
        _by_file(register, "Set aside", SetAside._fields, "set_aside"),
    ]
    return [each for each in tables if each.rows]


def findings_table(register: Register) -> Table:
    table = findings.table(register, "conduit")
    ordered = sorted(register.findings, key=findings.by_severity)
    return Table(
        table.title, (*table.fields[:2], "file", *table.fields[2:]), [(*e[:2], e.file, *e[2:7]) for e in ordered]
    )


def remarks_table(register: Register) -> Table:
    rows = [(*row, each.file) for row, each in zip(check.remarks_table(register).rows, register.remarks, strict=True)]
    return Table("Remarks", (*check.REMARK_FIELDS, "file"), rows)


def replacement_list(register: Register, found: dict[str, list[Any]]) -> Table:
    """What is replaced already stays on the list, with its date."""
    fields = (*_FIRST, "policy_rule", "decision", "work_order", "replaced_on")
    rows = zip(*(found[name] for name in fields), *register.carried.values(), strict=True)
    return Table(
        "Replacement list", fields, [row for row in rows if row[2] in ("replace", REPLACED)], list(register.carried)
    )


def _is_damaged(judgment: Judgment) -> bool:
    """Whether a file or a reviewer says so of the conduit. It stays marked once it is replaced."""
    return judgment.conduit.damage == "yes" or any(trouble.is_damage for trouble in judgment.dossier.troubles)


def shown(register: Register, study: Study, run: dict[str, Any]) -> Shown:
    found = check.with_reasons(register, columns(register))
    cables = listing.columns(register.cables) if register.cables else {}
    sealed = seal([each.sha256 for each in register.sources if each.sha256 or each.refusal], run, found, cables)
    (to_do, feet), (done, _) = register.standing("replace"), register.standing(REPLACED)
    answered = [each for each in [review.answers_table(register)] if each.rows]
    names = [Path(each.file).name for each in register.sources if each.has_rows]
    short = ShortPaths(register, [run["options"].get("profile")])
    # The page's own list of source files takes the place of the workbook's.
    more = [replace(totals_table(register), title="Totals"), *source_tables(register)[1:], *answered]
    return Shown(
        register,
        study,
        title="Register",
        source=", ".join(names) if len(", ".join(names)) <= 68 else f"Register of {counted(len(names), 'file')}",
        verdict=verdict(register),
        headline=headline(register),
        notes=list(notes(register, study)),
        counts={each: register.standing(each)[0] for each in STANDINGS},
        feet={each: register.standing(each)[1] for each in STANDINGS},
        columns=found,
        replacements=replacement_list(register, found),
        to_replace=f"{to_do:,} to replace ({feet:,.0f} ft), {done:,} replaced",
        seal=sealed,
        run=run | {"fingerprint": sealed.fingerprint},
        draft="" if register.ready_to_sign else f"DRAFT: {verdict(register).rstrip('.')}",
        files=front.source_files(register, run, short),
        next_steps=list(front.next_steps(register)),
        short=short,
        more=list(map(short.table, more)),
        signed_with=[*engineering_table(found), *map(short.table, review.signed_tables(register))],
        questions=short.table(review.open_table(register)),
        cables=listing.shown(register.cables, cables) if register.cables else None,
        left=left.left_table(register),
        changes=left.changes_table(register),
        damaged=[
            (judgment.conduit.unit, judgment.conduit.conduit)
            for judgment in register.judgments
            if _is_damaged(judgment)
        ],
        checked=front.checked_in_words(register),
        plant=front.plant_name(register),
    )


def engineering_table(found: dict[str, list[Any]]) -> list[Table]:
    fields = ("unit", "conduit", "disposition", "group", "standing", "justification", "approved_by", "approved_on")
    rows = list(compress(zip(*map(found.__getitem__, fields), strict=True), found["decision"]))
    return [Table("Engineering decisions", fields, rows)] if rows else []


def tables(register: Register, shown: Shown) -> list[Table]:
    found, study = dict(shown.columns), shown.study
    found["sources"] = ["; ".join(map(cell_of, origins[:20])) for origins in register.origins]
    first = (*_FIRST, "sort_rule", "policy_rule", "reason")
    rest = [name for name in FIELDS if name not in (*first, "file", "sheet", "row") and any(found[name])]
    fields = (*first, *rest, "sources")
    rows = zip(*(found[name] for name in fields), *register.carried.values(), strict=True)
    origins = [
        (conduit.unit, conduit.conduit, *origin)
        for conduit, own in zip(register.conduits, register.origins, strict=True)
        for origin in own
    ]
    made = f"Made on {shown.date}, with fingerprint {shown.seal.fingerprint}. {findings.tally(register)}."
    headline = " ".join([shown.headline, *cable_lines(register)])
    lines = [shown.verdict, headline, " ".join([made, *shown.notes]), study.pack.scope]
    return [
        totals_table(register, *lines),
        Table("Conduits", fields, rows, list(register.carried)),
        replace(shown.replacements, printed=signed.crew_fields(shown.replacements), is_signed=True),
        findings_table(register),
        *([remarks_table(register)] if register.remarks else []),
        Table("Sources", ("unit", "conduit", *Origin._fields), origins),
        *source_tables(register),
        likelihood.table(study),
        provenance.table(shown.run),
        *(replace(each, is_signed=True) for each in shown.signed_with),
        *(each for each in (shown.questions, shown.short.table(review.answers_table(register))) if each and each.rows),
        *([*shown.cables.tables, shown.cables.every_cable] if shown.cables else []),
        *([replace(shown.changes, is_signed=True)] if shown.changes and shown.changes.rows else []),
        signed.page_to_sign(shown),
    ]


def data(register: Register, study: Study, strict: bool) -> dict[str, Any]:
    names = findings.fields("conduit")
    return {
        "summary": register.summary(strict),
        "conduits": conduit_data(register),
        "findings": [dict(zip(names, each, strict=False)) | {"file": each.file} for each in register.findings],
        "files": file_records(register),
        "remarks": remarks_table(register).records(),
        "set_aside": _by_file(register, "", SetAside._fields, "set_aside").records(),
        **review.data(register),
        **listing.data(register.cables),
        **left.data(register),
        **likelihood.evidence_data(study),  # with new evidence, "evidence" is the object that it has always been
    }


def announce(
    register: Register, study: Study, run: dict[str, Any], output_format: str, csv_of_cables: bool = False
) -> None:
    if output_format == "text":
        terminal.say([f"Register: {verdict(register)}"])
    elif not register.ready_to_sign:
        terminal.tell(f"Register: {verdict(register)}")
    findings.announce(register, output_format)
    if output_format == "json":
        terminal.print_json(
            data(register, study, run["options"]["strict"]), run, 2 if len(register.conduits) <= 1000 else None
        )
    elif output_format == "csv" and csv_of_cables:
        terminal.print_csv(listing.as_csv(register.cables, complete=not register.gaps))
    elif output_format == "csv":
        sources = ["; ".join(map(cell_of, origins)) for origins in register.origins]
        more = sources, ["no" if register.gaps else "yes"] * len(sources), *register.carried.values()
        rows = zip(*columns(register).values(), *more, strict=True)
        terminal.print_csv(Table("Conduits", (*FIELDS, "sources", "complete"), rows, list(register.carried)))


def cable_lines(register: Register) -> list[str]:
    return [listing.headline(register.cables), *listing.notes(register.cables)] if register.cables else []


def closing_lines(register: Register, study: Study) -> list[str]:
    closing = f"Register: {verdict(register)} {findings.tally(register)}."
    return [*notes(register, study), closing, headline(register), *cable_lines(register)]
