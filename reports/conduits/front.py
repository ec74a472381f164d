"""What the first screen and the page that is signed say of a register, beside its verdict and totals."""

from collections.abc import Iterator
from typing import Any

from ...engine.catalogue import PROFILE_ADVICE
from ...engine.facts.rows import DECISIONS, INSPECTIONS, LIST, PARTIAL
from ...engine.register.model import Register
from ...engine.register.sources import Source
from ...engine.review.checking import count_checked
from ...engine.review.questions import WARNING
from ..report import Table, counted
from ..short_paths import ShortPaths
from ..writers.names import FIELDWORK, QUESTIONS, REGISTER
from ..writers.pasteable import command

SOURCE_FILES = "Source files"
SOURCE_FIELDS = ("file", "what_it_gave", "sha256_begins")
HASH_SHOWN = 16
KEEP_THE_RECORD = "Keep a copy of the record in the plant's folder. The next list is then compared with this one."
_ROWS_OF = {LIST: "conduit row", PARTIAL: "row of a partial list", INSPECTIONS: "inspection", DECISIONS: "decision"}


def plant_name(register: Register) -> str:
    """The name of the folder that holds its files. It is empty if they share none."""
    folders = {source.filed_as.partition("/")[0] for source in register.sources if "/" in source.filed_as}
    return folders.pop() if len(folders) == 1 else ""


def checked_in_words(register: Register) -> str:
    """It is empty where no answer made a conduit milder."""
    milder, checked = count_checked(register)
    if not milder:
        return ""
    return f"A second person has checked {checked:,} of the {counted(milder, 'answer')} that made a conduit milder."


def source_files(register: Register, run: dict[str, Any], short: ShortPaths) -> Table:
    """Each file that was opened, and the profile."""
    rows = [
        (short(each.file), _what_it_gave(each), (each.sha256 or "")[:HASH_SHOWN])
        for each in register.sources
        if each.sha256 or each.refusal
    ]
    if profile := run["options"].get("profile"):
        rows.append((short(profile), "the profile", (run.get("profile_sha256") or "")[:HASH_SHOWN]))
    return Table(SOURCE_FILES, SOURCE_FIELDS, rows)


def _what_it_gave(source: Source) -> str:
    if source.refusal:
        return "nothing, as it was refused"
    counts = {_ROWS_OF[kind]: len(rows.listed.conduits) for kind, rows in source.rows.items() if kind in _ROWS_OF}
    counts |= {"cable row": sum(len(each.rows) for each in source.schedules), "answer": len(source.answers)}
    parts = [_in_words(count, noun) for noun, count in counts.items() if count]
    return ", ".join(parts) or "nothing, as it was left out"


def _in_words(count: int, noun: str) -> str:
    thing, of, whole = noun.partition(" of ")
    return f"{counted(count, thing)}{of}{whole}"


def profile_steps(register: Register, folder: str = "") -> list[str]:
    """Until a profile says what the plant's headings mean, most questions are not worth answering."""
    refused = any(each.refusal and PROFILE_ADVICE in each.refusal.advice for each in register.sources)
    folder = folder or ShortPaths(register).folder
    if not (refused and folder):
        return []
    draft = command("profile", folder.rstrip("/\\"), f"{folder}profile.xlsx")
    return [
        f"Some files have headings that are not known. If they are lists, first draft a profile: {draft}",
        "Fill in its Means column and make the register again, before you answer any question.",
    ]


def next_steps(register: Register, folder: str = "", again: str = "") -> Iterator[str]:
    """A drop folder gives its own path, and the `register` command that makes the same list."""
    if register.ready_to_sign:
        if warnings := register.severities["warning"] + register.severities["error"]:
            yield f"Read the {counted(warnings, 'finding')} below. No question is open about any of them."
        yield "Print the list and sign its first page."
        if again:
            yield f"To seal a record of what was signed, run: {again} --record"
        else:
            yield "Seal a record of what was signed, on the desk's last step or by adding --record to the command."
        yield KEEP_THE_RECORD
        return
    yield from profile_steps(register, folder)
    if register.open_questions:
        yield (
            f"Answer the {counted(len(register.open_questions), 'open question')}, at the desk or in "
            f"{REGISTER}{QUESTIONS}. Save that workbook in the plant's folder."
        )
    if any(question.kind == WARNING for question in register.open_questions):
        yield "A warning that has a question bars signing, until you answer it or mend its cause."
    if register.standing("hold")[0]:
        yield f"If someone must go and look at the conduits on hold, print the first sheet of {REGISTER}{FIELDWORK}."
    if register.gaps:
        yield "Mend each error below, or answer its question where it has one."
    yield "Make the register again."
