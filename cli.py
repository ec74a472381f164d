"""The typer app and the list of its commands."""

import atexit
import gc
import sys
from collections.abc import Callable
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from . import __version__
from .commands import (
    audit,
    check,
    companions,
    compare,
    estimate,
    explain,
    likelihood,
    plan,
    profile,
    register,
    rules,
    sample,
    selftest,
    template,
    verify,
    watch,
)
from .commands.open import open_desk
from .console.running import with_exit_code
from .plant.files.patterns import expand_arguments

Commands = dict[str, Callable[..., int]]

COMMANDS: Commands = {
    "open": open_desk,
    "check": check.check,
    "register": register.register,
    "compare": compare.compare,
    "watch": watch.watch,
    "verify": verify.verify,
    "selftest": selftest.selftest,
    "template": template.template,
    "sample": sample.sample,
    "profile": profile.profile,
    "explain": explain.explain,
    "audit": audit.audit,
    "likelihood": likelihood.likelihood,
    "plan": plan.plan,
    "circuits": companions.circuits,
    "tasks": companions.tasks,
}
RULES: Commands = {"show": rules.show_tables, "export": rules.export, "derive": rules.derive, "diff": rules.diff}
ESTIMATE: Commands = {
    "update": estimate.update,
    "combine": estimate.combine,
    "population": estimate.population,
    "range": estimate.assessed_range,
    "bounds": estimate.bounds,
    "valve": estimate.valve,
}
# The sections of --help.
JOBS = {
    "Make the replacement list": ("open", "register", "watch"),
    "Prepare your files": ("sample", "template", "profile", "check"),
    "Look into a list": ("explain", "compare", "plan", "verify"),
    "Check pullby and its rules": ("selftest", "audit", "rules"),
    "Calculators": ("likelihood", "circuits", "tasks", "estimate"),
}


class HelpByJob(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """Lists the commands under their jobs, each with the whole of its first sentence."""
        width = max(map(len, self.commands))
        for job, names in JOBS.items():
            with formatter.section(job):
                formatter.write_dl([(name.ljust(width), self.commands[name].get_short_help_str(200)) for name in names])


def _group(commands: Commands, **settings: Any) -> typer.Typer:
    group = typer.Typer(no_args_is_help=True, rich_markup_mode=None, **settings)
    for name, function in commands.items():
        group.command(name)(with_exit_code(function))
    return group


app = _group(COMMANDS, cls=HelpByJob, add_completion=False, pretty_exceptions_enable=False)
app.add_typer(_group(RULES, help="Read, copy and compare rule packs."), name="rules")
app.add_typer(_group(ESTIMATE, help="The general estimators, for failures in time and on demand."), name="estimate")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"pullby {__version__}")
        raise typer.Exit


@app.callback()
def pullby(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print it.")
    ] = False,
) -> None:
    """Decide conduits by the 1989 Watts Bar cable pullby damage study.

    Exit codes: 0 no error finding; 1 at least one; 2 a file could not be used, or the call was wrong.
    """


def main() -> None:
    # Millions of new cells hold no cycles, yet would set the collector off again and again.
    gc.set_threshold(5_000_000)
    atexit.register(gc.freeze)
    # Left to itself, typer takes every argument on Windows for a pattern, even the name of a file.
    arguments = expand_arguments(sys.argv[1:]) if sys.platform == "win32" else None
    if sum(each.partition("=")[0] == "--evidence" for each in sys.argv) > 1:
        # Only the last would count, and the damage in the others would be lost.
        print("Error: --evidence is given twice. Put the files in one folder, and give that.", file=sys.stderr)
        sys.exit(2)
    app(arguments, prog_name="pullby", windows_expand_args=False)
