"""pullby profile"""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ..console.options import ProfileFile, SheetName
from ..console.running import named_for_excel, refuse_existing, write_new
from ..reports.writers import terminal


def profile(
    export: Annotated[Path, Argument(metavar="PATH", readable=False, help="The plant's folder, or one of its files.")],
    new: Annotated[Path, Argument(metavar="NEW.xlsx", help="The draft to write.")],
    sheet: SheetName = None,
    profile: ProfileFile = None,
) -> int:
    """Draft a site profile, which says what a plant's headings and words mean."""
    from ..plant.drafting import draft_for, next_steps
    from ..plant.job import Job
    from ..workbooks.writing.draft import draft_bytes

    refuse_existing(named_for_excel(new))
    draft = draft_for(export, Job(profile_file=profile, sheet=sheet))
    write_new({new: draft_bytes(draft.lines)})
    for line in (*draft.notes, *next_steps(export, new)):
        terminal.tell(line)
    return 0
