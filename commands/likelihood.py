"""pullby likelihood"""

from typing import Annotated

from typer import Option

from .options import Basis, Evidence, Format, MaybeOut, Rules
from .running import load_study, show


def likelihood(
    sensitivity: Annotated[bool, Option("--sensitivity", help="Show what other assumptions would change.")] = False,
    out: MaybeOut = None,
    output: Format = "text",
    rules: Rules = None,
    basis: Basis = "printed",
    evidence: Evidence = None,
) -> int:
    """Compute each group's likelihood of damage."""
    from ..reports.study.likelihood import report

    return show(report(load_study(rules, basis, evidence), sensitivity), output, out and out / "likelihood")
