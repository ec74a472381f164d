"""From a conduit workbook to a decision for every row."""

from operator import attrgetter
from pathlib import Path

from ..engine.conduit import MILD
from ..engine.deciding import decide_list
from ..engine.findings import finding, in_order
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
        conduits, decisions, flags, held_by, _ = decide_list(read.listed, study)
        unused = [finding("erratum-unused", rule=erratum["rule"]) for erratum in study.pack.unused_errata]
        for name in records.values.keys() - CONDUITS.by_name.keys():
            if records.has_column(name):
                result.planning[name] = records.values[name]
                result.ignored[name] = records.reported[name]
        result.findings = unused + in_order(read.findings(flags, held_by))
        result.remarks = sorted(
            (each for each in read.collected.remarks if decisions[each.record].disposition in MILD),
            key=attrgetter("record"),
        )
        result.conduits, result.decisions = conduits, decisions
        result.count_on_other_basis(study)
    return result
