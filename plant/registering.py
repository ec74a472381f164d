"""Takes a `register` from its files to its results and its record."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ..engine.register.model import Register
from ..reports.cables.listing import spared_in_words
from ..reports.conduits import register as results_of
from ..reports.conduits import screen
from ..reports.conduits.front import KEEP_THE_RECORD, profile_steps
from ..reports.conduits.shown import Shown
from ..reports.outputs import makers
from ..reports.provenance import profile_lines
from ..reports.writers import terminal
from ..reports.writers.files import publish
from ..reports.writers.names import FIELDWORK, QUESTIONS, RECORD, REGISTER, REPORT, SPARED
from ..reports.writers.paths import long_path
from ..workbooks.reading.profile import Profile
from .files.fieldwork import field_sheets
from .files.inputs import Filing
from .files.template import spared_bytes
from .files.to_fill_in import ToFillIn
from .job import Job
from .joining import inputs_at, join
from .questions import question_sheets


def make_register(
    asked: Job, record: bool, output: str, to_sign: bool = False, csv_of_cables: bool = False, verbose: bool = False
) -> int:
    with terminal.progress() as step:
        step("Joining the files")
        inputs = inputs_at(asked.lists, asked)
        register, job = join(inputs)
    shown, written = results_of.shown(register, job.study, job.run), list[Path]()
    advice: list[str] = []
    unused_record = _unused_record(inputs.filing, job.out)
    try:
        # Saved first, so that a closed pipe cannot lose the files.
        written += publish(job.out / REGISTER, outputs := makers(shown))
        if record and (register.ready_to_sign or not to_sign):
            from .records.sealing import save_record

            written.append(save_record(shown, job, inputs.contents, outputs, job.out / REGISTER, inputs.filing))
        to_fill_in, of_those = save_to_fill_in(register, shown, job.profile, job.out)
        written += to_fill_in
        advice += [*of_those, *unused_record]
        if record and to_sign and not register.ready_to_sign:
            advice.append("No record was sealed, as the list is not ready to sign.")
    finally:
        if output == "text" and not verbose:
            screen.show(register, shown, written, advice, asked.register_command)
        else:
            results_of.announce(register, job.study, shown.run, output, csv_of_cables)
            terminal.tell_written(written)
            lines = [*map(shown.short, profile_lines(job.run)), *results_of.closing_lines(register, job.study)]
            terminal.close_with(
                [
                    *lines,
                    *profile_steps(register),
                    *advice,
                    *screen.answering(register, written),
                    *_commands_to_run(register, asked, record, written),
                ],
                output,
            )
    return register.exit_code(job.strict) or int(to_sign and not register.ready_to_sign)


def save_to_fill_in(register: Register, shown: Shown, profile: Profile, out: Path) -> tuple[list[Path], list[str]]:
    """Writes the questions, the conduits that could be spared and the fieldwork. Gives their paths, and advice."""
    books = questions, spared, fieldwork = [ToFillIn(out, REGISTER + name) for name in (QUESTIONS, SPARED, FIELDWORK)]
    paths, advice = [questions.save(lambda: question_sheets(register))], []
    if (cables := register.cables) and cables.spared:
        paths.append(spared.save(lambda: spared_bytes([register.conduits[one.place] for one in cables.spared])))
        advice.append(f"{spared_in_words(cables)} {paths[-1]} lists them.")
    else:
        spared.withdraw()
    paths.append(fieldwork.save(lambda: field_sheets(register, shown, profile)))
    return paths, [*advice, *(line for book in books for line in book.advice(register))]


def _unused_record(filing: Filing, out: Path) -> list[str]:
    """A sentence, if the only record is among results that lie outside the plant's folder."""
    record = out / f"{REGISTER}{RECORD}"
    if filing.records or not long_path(record).exists():
        return []
    return [f"Nothing was compared with {record}. If it is the last signed list, copy it into the plant's folder."]


def _commands_to_run(register: Register, job: Job, recorded: bool, written: list[Path]) -> Iterator[str]:
    if any(each.code == "own-inspections" for each in register.findings):
        with_them = replace(job, own_evidence=True).register_command
        yield f"To count the plant's own inspections as evidence, run: {with_them}"
    if register.ready_to_sign and written:
        page = next(each for each in written if each.name.endswith(REPORT))
        yield f"Open {page}, print it and sign its first page."
        if not recorded:
            yield f"To seal a record of it, run: {job.register_command} --record"
        else:
            yield KEEP_THE_RECORD
