"""Step 1: what each file was read as, and what stands in the way."""

from pathlib import Path
from typing import Any, NamedTuple

from flask import Blueprint, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from ...engine.catalogue import CATALOGUE, REFUSALS
from ...engine.findings import Finding
from ...engine.register.model import Register
from ...engine.register.sources import Source
from ...reports.conduits.register import file_records
from ...reports.report import counted
from ...rules.errors import UserError
from ..folder.revisions import is_a_revision, offers_in, supersede
from ..folder.uploads import add_file, is_there_already
from ..folder.writing import READ_ONLY, free_path, taking_turns
from ..guards import MOST_UPLOADED_BYTES
from ..sitting import NoFolder, sitting
from ..wording import for_the_desk
from .frame import next_step

pages = Blueprint("files", __name__)
_MOST_OF_A_CAUSE = 50
_NOT_UNDERSTOOD = "Unknown columns. Explain them under Meanings, or leave the file out under Questions."
_READ_AS = {
    "conduits": ("A list of conduits", "row"),
    "partial": ("More values for listed conduits", "row"),
    "inspections": ("Inspection results", "row"),
    "decisions": ("Decisions or work orders", "row"),
    "cables": ("Cables", "row"),
    "answers": ("A reviewer's answers", "answer"),
}


class FileLine(NamedTuple):
    name: str
    state: str
    tone: str
    read_as: str
    more: str = ""


class Cause(NamedTuple):
    """The findings of one code."""

    title: str
    total: int
    lines: list[str]


@pages.get("/files")
def page() -> ResponseReturnValue:
    if not sitting().chosen:
        raise NoFolder
    snapshot = g.frame.snapshot
    values: dict[str, Any] = {"most_bytes": MOST_UPLOADED_BYTES, "read_only": READ_ONLY}
    if snapshot:
        register = snapshot.register
        lines = list(map(_line_of, register.sources, file_records(register)))
        pairs = list(zip(register.sources, lines, strict=True))
        values |= {
            "files": [line for source, line in pairs if source.sha256 or source.refusal],
            "passed_over": [line for source, line in pairs if not source.sha256 and not source.refusal],
            "offers": offers_in(sitting().keeper.folder, snapshot),
            "errors": _causes(register, "error"),
            "asked_about": _causes(register, "warning", bears=True),
            "warnings": _causes(register, "warning", bears=False),
            "next_step": next_step(snapshot),
        }
    return render_template("files.html", **values)


@pages.post("/files")
def add() -> ResponseReturnValue:
    keeper, added, unchanged = sitting().keeper, [], []
    for upload in request.files.getlist("files"):
        if not upload.filename:
            sitting().warn("Choose a file first.")
            continue
        data = upload.stream.read()
        if is_there_already(keeper.folder, upload.filename, data):
            unchanged.append(upload.filename)
            continue
        try:
            added.append(_added(keeper.folder, upload.filename, data))
        except UserError as error:
            sitting().warn(str(error))
    if added:
        keeper.wake()
        sitting().tell(f"Added to the folder: {', '.join(added)}.")
    if unchanged:
        sitting().tell(f"In the folder already, and unchanged: {', '.join(unchanged)}.")
    return redirect(url_for(".page"), 303)


@pages.post("/files/replace")
def replace() -> ResponseReturnValue:
    """Only what the page offered is moved, and only while both files are as they were then."""
    keeper = sitting().keeper
    with keeper.lock, taking_turns(keeper.folder, "files"):
        offers = offers_in(keeper.folder, keeper.current())
        either_way = {offer.token: offer for offer in (*offers, *(offer.turned for offer in offers))}
        if offer := either_way.get(request.form.get("offer", "")):
            try:
                place = supersede(keeper.folder, offer.older.name)
                sitting().tell(f"{offer.newer.name} has replaced {offer.older.name}, which is kept as {place}.")
            except UserError as error:
                sitting().warn(str(error))
            keeper.refresh()  # so that the next page does not make the same offer
        else:
            sitting().warn("Nothing more was moved. One of the two files has been moved already, or has changed.")
    return redirect(url_for(".page"), 303)


def _added(folder: Path, name: str, data: bytes) -> str:
    """Gives the name that the file has got. A revision of a file of the same name is put beside it."""
    snapshot = g.frame.snapshot
    if snapshot and is_a_revision(name, data, folder, snapshot):
        name = free_path(folder / name).name
    add_file(folder, name, data)
    return name


def _line_of(source: Source, record: dict[str, Any]) -> FileLine:
    if refusal := source.refusal:
        if refusal.code == "column-missing":
            return FileLine(source.file, "not read", "bad", _NOT_UNDERSTOOD, refusal.cause)
        return FileLine(source.file, "not read", "bad", refusal.cause)
    parts = [f"{kind} ({counted(record[name], noun)})" for name, (kind, noun) in _READ_AS.items() if record[name]]
    if not parts and not source.has_answers:
        return FileLine(source.file, "left out", "plain", " ".join(each.message for each in source.findings[:1]))
    read_as = "; ".join(parts) or "A table with no answers yet"
    if record["errors"]:
        return FileLine(source.file, f"read, {record['errors']:,} to settle", "doubt", read_as)
    return FileLine(source.file, "read", "good", read_as)


def _causes(register: Register, severity: str, bears: bool | None = None) -> list[Cause]:
    """The commonest first. A refusal stands beside its file."""
    by_code: dict[str, list[Finding]] = {}
    for each in register.findings:
        if each.severity == severity and bears in (None, CATALOGUE[each.code].bears) and each.code not in REFUSALS:
            by_code.setdefault(each.code, []).append(each)
    return [
        Cause(CATALOGUE[found[0].code].title, len(found), list(map(_in_words, found[:_MOST_OF_A_CAUSE])))
        for found in sorted(by_code.values(), key=len, reverse=True)
    ]


def _in_words(found: Finding) -> str:
    subject = f" ({found.subject})" if found.subject else ""
    return f"{found.place}{subject}: {for_the_desk(found.message)}".removeprefix(": ")
