"""pullby register"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..console.options import (
    RESULTS,
    Basis,
    Evidence,
    Format,
    Out,
    OwnEvidence,
    ProfileFile,
    Recorded,
    Rules,
    SheetName,
    Strict,
)
from ..rules.errors import UserError


def register(
    paths: Annotated[
        list[Path],
        Argument(
            metavar="PATH...",
            readable=False,
            help="Lists, inspections, decisions and cable schedules, or folders of them.",
        ),
    ],
    out: Out = RESULTS,
    sheet: SheetName = None,
    strict: Strict = False,
    record: Recorded = False,
    to_sign: Annotated[
        bool, Option("--to-sign", help="Unless it is ready to sign, exit with 1 and seal no record.")
    ] = False,
    cables: Annotated[
        bool, Option("--cables", help="With --format csv, print the cables and not the conduits.")
    ] = False,
    verbose: Annotated[bool, Option("--verbose", help="Print the cells of each cause, and every note.")] = False,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
    own_evidence: OwnEvidence = False,
    profile: ProfileFile = None,
) -> int:
    """Join a plant's files into one replacement list."""
    from ..plant.job import Job
    from ..plant.registering import make_register

    if cables and output != "csv":
        raise UserError("--cables goes with --format csv. The other formats have the cables without it.")
    job = Job(rules, basis, evidence, profile, sheet, strict, tuple(paths), out, own_evidence=own_evidence)
    return make_register(job, record, output, to_sign, cables, verbose)
