"""pullby sample"""

from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from ..console.running import named_for_excel, write_new

SampleKind = Literal["conduits", "circuits", "tasks", "export", "profile", "plant", "cables"]


def sample(file: Path, kind: Annotated[SampleKind, Option(help="Which sample.")] = "conduits") -> int:
    """Write a sample: the 37 conduits of the study's Table 5-1, or a synthetic one. The plant is a folder."""
    from ..workbooks.sample_files import SAMPLES

    source = SAMPLES[kind]
    if source.is_dir():
        return write_new({file / each.relative_to(source): each.read_bytes() for each in sorted(source.rglob("*.*"))})
    return write_new({named_for_excel(file, source.suffix): source.read_bytes()})
