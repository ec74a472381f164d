"""From a conduit workbook to a decision for every row."""

import re
from operator import attrgetter
from pathlib import Path

from ..engine.analysis.deriving import pack_warnings
from ..engine.conduit import MILD
from ..engine.deciding import decide_in_place
from ..engine.evidence import found_in, own_inspections
from ..engine.findings import in_order
from ..engine.results import CheckedFile
from ..engine.study import Study
from .conduit_list import read_lists
from .forms.conduits import CONDUITS
from .reading.files import open_records, reading
from .reading.form import Form
from .reading.profile import NO_PROFILE, Profile


def check_file(
    path: Path | str,
    study: Study,
    *,
    sheet: str | None = None,
    data: bytes | None = None,
    form: Form = CONDUITS,
    profile: Profile = NO_PROFILE,
) -> CheckedFile:
    """A file that cannot be used comes back with a `refusal` and no conduits. `data` stands in for its content."""
    result = CheckedFile(str(path))
    with reading(result):
        records = open_records(result, form.under(profile), sheet, data)
        [read] = read_lists([records], study)
        conduits, decisions, flags, held_by, doubts = decide_in_place(list(read.listed.conduits), read.listed, study)
        if "consequence" in records.values and records.has_column("consequence"):
            result.consequences = records.values["consequence"]
        result.findings = pack_warnings(study) + in_order(read.findings(flags, held_by))
        result.remarks = sorted(
            (each for each in read.collected.remarks if decisions[each.record].disposition in MILD),
            key=attrgetter("record"),
        )
        result.conduits, result.decisions = conduits, decisions
        result.note_alleged_damage(doubts)
        name = result.file if re.fullmatch(r"[\w./:-]+", result.file) else f'"{result.file}"'
        result.findings[:0] = own_inspections(
            result, found_in(result, study), study, f"run: pullby check {name} --evidence {name}"
        )
        result.count_on_other_basis(study)
    return result
