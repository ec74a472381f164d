"""pullby template, pullby sample"""

from pathlib import Path
from typing import Annotated

from typer import Option

from .options import Kind
from .running import write_new, xlsx_name


def template(file: Path, kind: Annotated[Kind, Option(help="What it will list.")] = "conduits") -> int:
    """Write a blank workbook with drop-downs."""
    from ..workbooks.companions import FORMS
    from ..workbooks.template import template_bytes

    return write_new({xlsx_name(file): template_bytes(FORMS[kind])})


def sample(file: Path, kind: Annotated[Kind, Option(help="Which sample.")] = "conduits") -> int:
    """Write a sample workbook: the 37 conduits of the report's Table 5-1."""
    from ..workbooks.template import SAMPLES

    return write_new({xlsx_name(file): SAMPLES[kind].read_bytes()})
