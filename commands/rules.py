"""pullby rules"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .options import Basis, Format, Rules
from .running import show, write_new


def show_tables(
    table: Annotated[str | None, Option(help="Only this table, such as 3-28.")] = None,
    output: Format = "text",
    rules: Rules = None,
) -> int:
    """Print the tables in the report's own arrangement."""
    from ..reports.study import rule_packs
    from ..rules.pack import load_pack

    return show(rule_packs.show(load_pack(rules), table), output)


def export(folder: Annotated[Path, Argument(metavar="DIR")], rules: Rules = None) -> int:
    """Copy a rule pack to edit."""
    from ..rules.pack import load_pack, pack_files

    return write_new({folder / name: content for name, content in pack_files(load_pack(rules).folder).items()})


def diff(
    before: Annotated[Path, Argument(metavar="A", help="A pack's folder, or the word shipped.")],
    after: Annotated[Path, Argument(metavar="B", help="The same.")],
    output: Format = "text",
    basis: Basis = "printed",
) -> int:
    """Say which rules differ, and which regions change group or disposition."""
    from ..reports.study import rule_packs
    from .job import Job

    folders = (None if str(path) == "shipped" and not path.exists() else path for path in (before, after))
    return show(rule_packs.diff(*(Job(folder, basis).study for folder in folders)), output)
