"""pullby template"""

from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from ..console.running import named_for_excel, write_new

Kind = Literal["conduits", "inspections", "decisions", "cables", "circuits", "tasks"]


def template(file: Path, kind: Annotated[Kind, Option(help="What it will list.")] = "conduits") -> int:
    """Write a blank workbook with drop-downs."""
    from ..plant.files.template import template_bytes
    from ..workbooks.forms import TEMPLATES

    return write_new({named_for_excel(file): template_bytes(TEMPLATES[kind])})
