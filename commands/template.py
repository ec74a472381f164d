"""pullby template, pullby sample, pullby profile"""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ..reports.writers import terminal
from ..rules.errors import UserError
from .options import SheetName
from .running import write_new, xlsx_name

Kind = Literal["conduits", "inspections", "decisions", "circuits", "tasks"]
SampleKind = Literal["conduits", "circuits", "tasks", "export", "profile", "plant"]


def template(file: Path, kind: Annotated[Kind, Option(help="What it will list.")] = "conduits") -> int:
    """Write a blank workbook with drop-downs."""
    from ..workbooks.forms import TEMPLATES
    from ..workbooks.template import template_bytes

    return write_new({xlsx_name(file): template_bytes(TEMPLATES[kind])})


def sample(file: Path, kind: Annotated[SampleKind, Option(help="Which sample.")] = "conduits") -> int:
    """Write a sample: the 37 conduits of the report's Table 5-1, or a synthetic one. The plant is a folder."""
    from ..workbooks.template import SAMPLES

    source = SAMPLES[kind]
    if source.is_dir():
        return write_new({file / each.relative_to(source): each.read_bytes() for each in sorted(source.rglob("*.*"))})
    if file.suffix.lower() != source.suffix:
        raise UserError(f"{file}: the name must end in {source.suffix}, or Excel will not open it.")
    return write_new({file: source.read_bytes()})


def profile(
    export: Annotated[Path, Argument(metavar="EXPORT", readable=False, help="The plant's own file.")],
    new: Annotated[Path, Argument(metavar="NEW.xlsx", help="The draft to write.")],
    sheet: SheetName = None,
) -> int:
    """Draft a site profile, which says what an export's headings and words mean."""
    from ..workbooks.draft import draft_bytes, draft_lines

    if export.is_dir():
        raise UserError(f"{export}: is a folder. Give one of its files, and add the others' lines to the draft.")
    write_new({xlsx_name(new): draft_bytes(draft_lines(export, sheet))})
    terminal.tell(f"Fill in its Means column in Excel. Then run: pullby check {export} --profile {new}")
    return 0
