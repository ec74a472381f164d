"""pullby audit"""

from typing import Annotated

from typer import Option

from ..console.options import Format, MaybeOut, Rules
from ..console.running import show


def audit(
    as_printed: Annotated[bool, Option("--as-printed", help="Leave out the errata.")] = False,
    without_study: Annotated[bool, Option("--without-study", help="Hold the pack against itself alone.")] = False,
    out: MaybeOut = None,
    output: Format = "text",
    rules: Rules = None,
) -> int:
    """Hold a rule pack against the 1989 study."""
    from ..engine.audit import run_audit
    from ..engine.study import Study
    from ..reports.study.audit import report
    from ..rules.pack import load_pack
    from ..rules.reference import load_reference

    study = Study(load_pack(rules, errata=not as_printed))
    found = run_audit(study, load_reference(), as_printed, without_study)
    return show(report(found, study, as_printed, without_study), output, out and out / "audit")
