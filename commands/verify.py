"""pullby verify, pullby selftest"""

import re
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .options import Format, MaybeOut
from .running import show


def verify(
    record: Annotated[Path, Argument(readable=False, help="A NAME.record.zip.")],
    fingerprint: Annotated[str | None, Option(help="The one on the signed page, which the record must have.")] = None,
    output: Format = "text",
) -> int:
    """Check a sealed record's hashes, and decide its conduits again."""
    from ..reports.verify import report
    from .records.archive import Difference, Record
    from .records.verifying import differences

    opened = Record(record)
    found, sealed = (
        differences(opened),
        opened.manifest.model_dump(include={"fingerprint", "version", "command", "written"}),
    )
    if fingerprint is not None and re.sub(r"\W", "", fingerprint.upper()) != sealed["fingerprint"].replace("-", ""):
        found.insert(
            0,
            Difference(
                "altered", "fingerprint", f"It is not {fingerprint}, so this is not the record that was signed."
            ),
        )
    return show(report(str(record), sealed, found), output)


def selftest(out: MaybeOut = None, output: Format = "text") -> int:
    """Prove this installation on the shipped acceptance cases and the audit."""
    from ..reports.study.selftest import report
    from ..reports.writers import terminal
    from .acceptance import run_cases

    with terminal.progress() as step:
        step("Running the acceptance cases")
        outcomes = list(run_cases())
    return show(report(outcomes), output, out and out / "selftest")
