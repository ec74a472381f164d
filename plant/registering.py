"""Takes a `register` from its files to its results and its record."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ..engine.register.model import Register
from ..reports.conduits import register as results_of
from ..reports.conduits import screen
from ..reports.conduits.front import profile_steps
from ..reports.outputs import makers
from ..reports.provenance import profile_lines
from ..reports.writers import terminal
from ..reports.writers.files import publish
from ..reports.writers.names import RECORD, REGISTER, REPORT
from ..reports.writers.pasteable import command
from ..reports.writers.paths import long_path
from .files.fieldwork import save_fieldwork
from .files.inputs import Filing
from .files.spared import save_spared
from .job import Job
from .joining import inputs_at, join
from .questions import save_questions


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
        questions, advice = save_questions(register, job.out)
        spared, of_spared = save_spared(register, job.out)
        fieldwork, of_fieldwork = save_fieldwork(register, shown, job.profile, job.out)
        written += [questions, *spared, fieldwork]
        unsealed = record and to_sign and not register.ready_to_sign
        advice = [
            *of_spared,
            *of_fieldwork,
            *unused_record,
            *(["No record was sealed, as the list is not ready to sign."] if unsealed else []),
            *advice,
        ]
    finally:
        if output == "text" and not verbose:
            screen.show(register, shown, written, advice, _again(asked))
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


def _unused_record(filing: Filing, out: Path) -> list[str]:
    """A sentence, if the only record is among results that lie outside the plant's folder."""
    record = out / f"{REGISTER}{RECORD}"
    if filing.records or not long_path(record).exists():
        return []
    return [f"Nothing was compared with {record}. If it is the last signed list, copy it into the plant's folder."]


def _commands_to_run(register: Register, job: Job, recorded: bool, written: list[Path]) -> Iterator[str]:
    if any(each.code == "own-inspections" for each in register.findings):
        yield f"To count the plant's own inspections as evidence, run: {_again(replace(job, own_evidence=True))}"
    if register.ready_to_sign and written:
        page = next(each for each in written if each.name.endswith(REPORT))
        yield f"Open {page}, print it and sign its first page."
        if not recorded:
            yield f"To seal a record of it, run: {_again(job)} --record"
        else:
            yield "Keep a copy of the record in the plant's folder. The next list is then compared with this one."


def _again(job: Job) -> str:
    """The command that makes the same register."""
    options = {"--rules": job.rules, "--evidence": job.evidence, "--profile": job.profile_file, "--sheet": job.sheet}
    options["--basis"] = None if job.basis == Job.basis else job.basis
    options["--out"] = None if job.out == Job.out else job.out
    flags = [flag for flag, is_set in {"--strict": job.strict, "--own-evidence": job.own_evidence}.items() if is_set]
    given = [word for option, value in options.items() if value for word in (option, value)]
    return command("register", *job.lists, *given, *flags)
