"""What `plan` advises on: a plant's register, or the rows of one plain list."""

from contextlib import suppress
from pathlib import Path

from ..engine.facts.rows import LIST
from ..engine.register.model import Register
from ..engine.results import CheckedFile
from ..rules.errors import UserError
from ..workbooks.forms.conduits import PLANNING
from ..workbooks.reading.profile import Profile, key
from ..workbooks.reading.values import Context, Fault
from .consulting import Consulted

_CONSEQUENCE = PLANNING.by_name["consequence"]


def to_plan_for(path: Path, consulted: Consulted) -> CheckedFile:
    register = consulted.register
    has_more_than_a_list = any(kind != LIST for each in register.sources for kind in each.rows)
    if consulted.is_one_file and not (consulted.has_a_list and has_more_than_a_list):
        return consulted.checked(PLANNING)
    if not register.conduits:
        refused = [f" {each.file}: {each.refusal.message}" for each in register.sources if each.refusal]
        raise UserError(f"{path}: lists no conduits.{''.join(refused[:1])}")
    register.file = str(path)
    register.consequences = _consequences(register, consulted.job.profile)
    return register


def _consequences(register: Register, profile: Profile) -> list[str | None]:
    """The register decides nothing by them, and carries them among the user's own columns."""
    form = PLANNING.under(profile)
    headings = [each for each in register.carried if (match := form.match(each)) and match.field is _CONSEQUENCE]
    if not headings:
        return []
    found: list[str | None] = [None] * len(register.conduits)
    for heading in headings:
        words = profile.words_under(heading)
        for at, cell in enumerate(register.carried[heading]):
            if cell is not None and found[at] is None:
                with suppress(Fault):  # the triage counts it as not given
                    found[at] = _CONSEQUENCE.parse(words.get(key(cell), cell), Context())
    return found
