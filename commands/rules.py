"""pullby rules"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..console.options import Basis, Format, Rules
from ..console.running import show, write_new
from ..reports.writers import terminal
from ..reports.writers.pasteable import command


def show_tables(
    table: Annotated[str | None, Option(help="Only this table, such as 3-28.")] = None,
    output: Format = "text",
    rules: Rules = None,
) -> int:
    """Print the tables in the 1989 study's own arrangement."""
    from ..reports.study import rule_packs
    from ..rules.pack import load_pack

    return show(rule_packs.show(load_pack(rules), table), output)


def export(folder: Annotated[Path, Argument(metavar="DIR")], rules: Rules = None) -> int:
    """Copy a rule pack to edit."""
    from ..rules.pack import load_pack, pack_files

    return write_new({folder / name: content for name, content in pack_files(load_pack(rules).folder).items()})


def derive(
    folder: Annotated[Path, Argument(metavar="DIR", help="The new pack's folder.")],
    rules: Rules = None,
    worst_case: Annotated[bool, Option("--worst-case", help="Screen at the top of each fill band.")] = False,
) -> int:
    """Write a pack whose sorting tables follow from its constants, bands and limits."""
    from ..engine.analysis.deriving import at_worst, derive_tables
    from ..rules.origins import origins_in_words
    from ..rules.pack import load_pack
    from ..rules.writing import derived_files, length_assumption

    pack = at_worst(load_pack(rules)) if worst_case else load_pack(rules)
    tables = derive_tables(pack)
    write_new({folder / name: content for name, content in derived_files(pack, tables, worst_case).items()})
    terminal.say(
        [
            f"Derived {len(tables):,} sorting rules. {length_assumption(pack)}",
            origins_in_words(load_pack(folder).origins),
        ]
    )
    terminal.say([f"To audit it, run: {command('audit', '--without-study', '--rules', folder)}"])
    terminal.say([f"To see what changes, run: {command('rules', 'diff', rules or 'shipped', folder)}"])
    return 0


def diff(
    before: Annotated[Path, Argument(metavar="A", help="A pack's folder, or the word shipped.")],
    after: Annotated[Path, Argument(metavar="B", help="The same.")],
    output: Format = "text",
    basis: Basis = "printed",
) -> int:
    """Say which rules differ, and which regions change group or disposition."""
    from ..plant.job import Job
    from ..reports.study import rule_packs

    folders = (None if str(path) == "shipped" and not path.exists() else path for path in (before, after))
    return show(rule_packs.diff(*(Job(folder, basis).study for folder in folders)), output)
