"""The audit, for the terminal and for an auditor's file."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from ...engine.audit import Audit
from ...engine.audit.model import Discrepancy, Section
from ...engine.study import Study
from ...rules.origins import origins_in_words
from .. import provenance
from ..report import Report, Table, figure

MOST_ON_SCREEN = 40
_FIELDS = ("check", "status", "code", "subject", "message", "rules", "example", "could_accept", "reason")
_EXAMPLE = ("voltage", "diameter_in", "fill_percent", "length_ft")


def _record(audit: Audit, section: Section, found: Discrepancy) -> dict[str, Any]:
    reason, example = audit.reason(found), found.example and dict(zip(_EXAMPLE, found.example, strict=True))
    values = section.title, "known" if reason else "new", found.code, found.subject, found.message
    return dict(zip(_FIELDS, (*values, list(found.rules), example, found.unsafe, reason), strict=True))


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    example = record["example"] and "{}, {:g} in, {:.10g}% fill, {:.10g} ft".format(*record["example"].values())
    rules, could_accept = ", ".join(record["rules"]), figure(record["could_accept"])
    return record | {"rules": rules, "example": example, "could_accept": could_accept}


def _sentence(record: dict[str, Any]) -> str:
    parts = [f"{record['subject']}: {record['message']}"]
    if record["rules"] not in record["subject"].replace(" and", ","):
        parts.append(f"Rules: {record['rules']}.")
    if record["example"]:
        parts.append(f"Example: {record['example']}.")
    if record["could_accept"] == "yes":
        parts.append("It could turn a replace into an accept.")
    return " ".join(parts)


def _known(records: list[dict[str, Any]]) -> Table:
    """One line for each reason; the file has every discrepancy."""
    by_reason: dict[str, list[dict[str, Any]]] = {}
    for record in records:
        by_reason.setdefault(record["reason"], []).append(record)
    rows = []
    for reason, same in by_reason.items():
        subjects = list(dict.fromkeys(each["subject"] for each in same))
        listed = "; ".join(subjects) if len(subjects) <= 8 else f"{subjects[0]} and {len(subjects) - 1} more"
        rows.append(
            ("known", f"{', '.join(dict.fromkeys(each['code'] for each in same))} ({len(same)})", f"{listed}.", reason)
        )
    return Table("Known discrepancies", ("status", "code", "where", "reason"), rows)


def _new(records: list[dict[str, Any]]) -> Table:
    rows = [("new", record["code"], _sentence(_flat(record))) for record in records[:MOST_ON_SCREEN]]
    notes = []
    if len(records) > MOST_ON_SCREEN:
        notes.append(f"The first {MOST_ON_SCREEN}. Use --out for them all.")
    return Table("New discrepancies", ("status", "code", "what"), rows, notes=notes)


def _checks(audit: Audit, records: list[dict[str, Any]]) -> list[dict[str, Any]]:
    counts = Counter((record["check"], record["status"]) for record in records)
    return [
        {
            "check": section.title,
            "status": "failed" if counts[section.title, "new"] else "passed",
            "result": section.result,
            "known": counts[section.title, "known"],
            "new": counts[section.title, "new"],
        }
        for section in audit.sections
    ]


def _notes(study: Study, has_new: bool, without_study: bool) -> Iterator[str]:
    if origins := origins_in_words(study.pack.origins):
        yield origins
    if without_study:
        yield "The pack was held against itself alone. That says nothing of whether its figures are right."
    elif has_new and origins:
        yield "A pack with figures of its own differs from the study. To audit it by itself, add --without-study."


def report(audit: Audit, study: Study, as_printed: bool, without_study: bool) -> Report:
    """New discrepancies come first, and among them those that could turn a replace into an accept."""
    found = [_record(audit, section, fault) for section in audit.sections for fault in section.discrepancies]
    known = [record for record in found if record["reason"]]
    new = sorted((record for record in found if not record["reason"]), key=lambda record: not record["could_accept"])
    checks, details = _checks(audit, found), audit.tables
    every = Table("Findings", _FIELDS, [list(_flat(record).values()) for record in new + known], on_screen=False)
    tables = [
        Table("Checks", ("status", "check", "result"), [(c["status"], f"{c['check']}:", c["result"]) for c in checks]),
        *([] if without_study else [_means(details)]),
        _new(new),
        _known(known),
        every,
        *(Table.of(title, rows, on_screen=False) for title, rows in details.items()),
    ]
    status = "failed" if new else "passed"
    verdict = f"{status.upper()}: {len(new)} new and {len(known)} known discrepancies."
    data = {"summary": {"status": status, "new": len(new), "known": len(known)}, "checks": checks}
    return Report(
        f"Audit of rule pack '{study.pack.name}'" + (", as printed" if as_printed else ""),
        [verdict, *_notes(study, bool(new), without_study)],
        tables,
        {**data, "findings": new + known, **{title.lower().replace(" ", "_"): rows for title, rows in details.items()}},
        every,
        provenance.of_study(study, as_printed=as_printed, without_study=without_study),
        exit_code=int(bool(new)),
    )


def _means(details: dict[str, list[dict[str, Any]]]) -> Table:
    priors, posteriors = (
        {row["group"]: (row["printed"], row["computed"]) for row in details[title] if row["statistic"] == "mean"}
        for title in ("Merged priors", "Posteriors")
    )
    rows = [
        (row["group"], *priors[row["group"]], *posteriors[row["group"]], row["printed"], row["computed"])
        for row in details["Categories"]
        if row["group"] in priors
    ]
    fields = [f"{what}_{how}" for what in ("prior", "posterior", "category") for how in ("printed", "computed")]
    return Table("Means", ("group", *fields), rows, notes=["Printed in Tables 5-4 and 6-1, and computed."])
