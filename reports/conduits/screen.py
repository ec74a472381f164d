"""A register on one screen of a terminal: its verdict, its totals, its causes and the one thing to do next."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...engine.catalogue import CATALOGUE
from ...engine.findings import first_of
from ...engine.register.judgment import REPLACED
from ...engine.register.model import Register
from ..cables import listing
from ..provenance import profile_lines
from ..report import counted
from ..writers import terminal
from ..writers.names import QUESTIONS, RECORD, REGISTER, REPORT
from . import check, front
from .shown import Shown

WIDTH = 100
MOST_FILES_NAMED = 10  # for one cause; the rest are counted
_MEND = "Mend each error, and run this again."


def show(register: Register, shown: Shown, written: list[Path], advice: Sequence[str], again: str) -> None:
    """Prints the screen. `advice` is about the files written, and `again` is the command that was run."""
    notes = [
        *map(shown.short, profile_lines(shown.run)),
        *(listing.notes(register.cables) if register.cables else ()),
        *check.evidence_notes(shown.study),
        *advice,
    ]
    terminal.say([f"Register: {shown.verdict}", "", *_totals(register)])
    _paragraph([*_unread_files(register, shown), *_causes(register), *_open_questions(register)], hanging=" " * 9)
    _paragraph(notes)
    if written:
        terminal.say([""])
        terminal.tell_written(written)
        _paragraph(_next_step(register, written, again))


def _paragraph(lines: Sequence[str], hanging: str = "") -> None:
    if lines:
        terminal.say(["", *(part for line in lines for part in terminal.fitted(line, WIDTH, hanging))])


def _totals(register: Register) -> list[str]:
    rows = [
        ["", "To replace", "Replaced", "Accepted", "Exempt", "On hold"],
        [
            counted(len(register.conduits), "conduit"),
            _with_feet(*register.standing("replace")),
            _with_feet(*register.standing(REPLACED)),
            *(f"{register.standing(name)[0]:,}" for name in ("accept", "exempt", "hold")),
        ],
    ]
    if register.cables:
        total = register.cables.total
        rows.append(
            [
                counted(len(register.cables.judgments), "cable"),
                _with_feet(total.replace, total.feet_to_replace),
                _with_feet(total.replaced, total.feet_replaced),
                f"{total.accept:,}",
                "",
                f"{total.hold:,}",
            ]
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["   ".join(map(str.rjust, row, widths)) for row in rows]


def _with_feet(count: int, feet: float) -> str:
    return f"{count:,} ({feet:,.0f} ft)"


def _unread_files(register: Register, shown: Shown) -> Iterator[str]:
    """Names the files that gave the register nothing, by cause."""
    names: dict[str, list[str]] = {}
    for source in register.sources:
        if source.refusal:
            cause = f"refused: {CATALOGUE[source.refusal.code].title} [{source.refusal.code}]"
        elif not source.has_rows and not source.has_answers:
            cause = "left out"
        else:
            continue
        names.setdefault(cause, []).append(shown.short(source.file))
    for cause, files in sorted(names.items(), reverse=True):
        yield f"{len(files):>6,} {cause}: {first_of(files, MOST_FILES_NAMED)}"


def _causes(register: Register) -> Iterator[str]:
    """A line for each code of error or warning, but for the refusals, which go with their files."""
    named = {(source.file, source.refusal.code) for source in register.sources if source.refusal}
    counts = Counter(
        (found.severity, found.code) for found in register.findings if (found.file, found.code) not in named
    )
    for wanted in ("error", "warning"):
        for (severity, code), count in counts.most_common():
            if severity == wanted:
                yield f"{count:>6,} {severity}{'' if count == 1 else 's'}: {CATALOGUE[code].title} [{code}]"


def _open_questions(register: Register) -> Iterator[str]:
    kinds = Counter(question.kind for question in register.open_questions)
    if kinds:
        by_kind = ", ".join(f"{kind} {count:,}" for kind, count in kinds.most_common())
        yield f"{kinds.total():>6,} to answer, by kind: {by_kind}"


def _next_step(register: Register, written: list[Path], again: str) -> list[str]:
    page = _among(written, REPORT)
    if register.ready_to_sign:
        then = front.KEEP_THE_RECORD if _among(written, RECORD) else f"To seal a record of it, run: {again} --record"
        return [f"Next: Open {page}, print it and sign its first page.", then]
    first, *rest = front.profile_steps(register) or answering(register, written) or [_MEND]
    return [f"To see the cells, add --verbose, or open {page}", f"Next: {first}", *rest]


def answering(register: Register, written: list[Path]) -> list[str]:
    """The sentence that says where to answer the open questions, if there are any."""
    workbook = _among(written, QUESTIONS)
    if not (register.open_questions and workbook):
        return []
    questions = counted(len(register.open_questions), "open question")
    return [f"Answer the {questions} in {workbook}, save it in the plant's folder, and run this again."]


def _among(written: list[Path], suffix: str) -> Path | None:
    """The file of that kind. Its name has a number if an earlier one had to be kept."""
    return next((path for path in written if path.name.startswith(Path(REGISTER + suffix).stem)), None)
