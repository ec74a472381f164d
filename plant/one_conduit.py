"""The one conduit or cable that `explain` is asked about."""

from collections.abc import Iterable
from pathlib import Path

from ..engine.facts.rows import LIST
from ..engine.ids import id_key, number_key, unit_key
from ..engine.register.model import Register
from ..engine.results import CheckedFile
from ..engine.review.names import Directory, Named
from ..engine.study import Study
from ..reports.cables import explanation as route
from ..reports.conduits import explanation
from ..reports.conduits.story import Subject
from ..reports.report import Report, counted
from ..rules.encoding import as_csv
from ..rules.errors import UserError
from ..workbooks.check import check_file
from ..workbooks.forms.conduits import CONDUITS
from ..workbooks.reading.values import clean
from .consulting import Consulted, consult
from .job import Job


def _as_a_row(options: dict[str, str | None], study: Study) -> CheckedFile:
    """Typed values go through the same reader as a workbook's cells, so they mean the same."""
    table = as_csv([[CONDUITS.by_name[name].title for name in options], options.values()])
    result = check_file("", study, data=table.encode(errors="replace"))
    if result.refusal:
        raise UserError("Those values cannot be read. Give them as in: --voltage 3 --diameter 2 --fill 30 --length 40")
    result.findings = [each._replace(cell=None) for each in result.findings]
    result.conduits[0].row = None
    return result


def explain_typed(options: dict[str, str | None], job: Job) -> Report:
    chains = explanation.chains_of_rows(_as_a_row(options, job.study), [0], job.study)
    return explanation.report(chains, job.study, job.provenance(), is_typed=True)


def explain_listed(path: Path, name: str, unit: str | None, job: Job) -> Report:
    """Every conduit with that id, as it may stand in both units."""
    consulted = consult(path, job)
    register, study = consulted.register, consulted.job.study
    if consulted.is_one_file and not consulted.has_a_list and (refusal := consulted.checked().refusal):
        raise UserError(f"{path}: {refusal.message}")
    places = _places_of(register, name, unit)
    if not places:
        raise UserError(f"{path}: {_why_absent(register, clean(name), unit)}")
    chains = [chain for at in places for chain in _chains(Subject(register, at, study), consulted)]
    refused = _refused(register)
    warnings = [*consulted.warnings, *refused, *_not_joined(register)]
    return explanation.report(chains, study, consulted.job.provenance(), warnings, lacks_a_file=bool(refused))


def explain_cable(path: Path, name: str, unit: str | None, job: Job) -> Report:
    consulted = consult(path, job)
    register, cables, wanted = consulted.register, consulted.register.cables, id_key(clean(name))
    refused = _refused(register, "cable")
    if not cables:
        raise UserError(" ".join([f"{path}: has no cable schedule.", *refused]))
    named = [each for each in cables.judgments if each.cable.cable and id_key(each.cable.cable) == wanted]
    entries = [each for each in named if unit is None or unit_key(each.cable.unit) == unit_key(unit)]
    if not entries:
        perhaps = _perhaps(clean(name), cables.routing.cables)
        absent = f"{path}: has no cable '{clean(name)}'{'' if unit is None else f' in unit {unit}'}."
        raise UserError(" ".join([absent, *perhaps, *refused]))
    return route.report(register, cables, entries, consulted.job.provenance(), [*consulted.warnings, *refused])


def _places_of(register: Register, name: str, unit: str | None) -> list[int]:
    """An id that is typed without its leading zeros is found too, unless it is another conduit's."""
    for same in (id_key, number_key):
        wanted = same(clean(name))
        places = [at for at, each in enumerate(register.conduits) if same(each.conduit) == wanted]
        if places:
            return [at for at in places if unit is None or unit_key(register.conduits[at].unit) == unit_key(unit)]
    return []


def _chains(subject: Subject, consulted: Consulted) -> list[explanation.Chain]:
    """A conduit that one list gives on several rows, and that nothing else speaks of, has a chain for each row."""
    origins = subject.judgment.origins
    if consulted.is_one_file and len(origins) > 1 and all(each.kind == LIST for each in origins):
        result = consulted.checked()
        lines = {
            (each.sheet, each.row, id_key(row.conduit.conduit)) for each, row in zip(origins, subject.rows, strict=True)
        }
        rows = [at for at, each in enumerate(result.conduits) if (each.sheet, each.row, id_key(each.conduit)) in lines]
        if rows:
            return explanation.chains_of_rows(result, rows, subject.study, subject)
    return [explanation.chain_of(subject)]


def _refused(register: Register, noun: str = "conduit") -> list[str]:
    return [
        f"{each.file} was refused, so whatever it says of this {noun} is missing. {each.refusal.message}"
        for each in register.sources
        if each.refusal
    ]


def _not_joined(register: Register) -> list[str]:
    """A row that reached no conduit may have been meant for this one."""
    refusals = {each.file for each in register.sources if each.refusal}
    errors = [e for e in register.findings if e.severity == "error" and e.record is None and e.file not in refusals]
    if not errors:
        return []
    return [f"The register has {counted(len(errors), 'error')} that reached no conduit. Its results page lists them."]


def _perhaps(name: str, things: Iterable[Named]) -> list[str]:
    """A sentence with the ids that the name may be a slip for, unless it is right and only its unit is wrong."""
    directory = Directory(things)
    near = [] if directory.named(name) else [other.id for other in directory.near(name) if other.id]
    return [f"Perhaps {' or '.join(dict.fromkeys(near))} is meant."] if near else []


def _why_absent(register: Register, name: str, unit: str | None) -> str:
    for each in register.set_aside:
        if id_key(each.id) == id_key(name):
            return f"the profile sets '{name}' aside, as it has '{each.value}' under '{each.heading}'."
    sentences = [f"has no conduit '{name}'{'' if unit is None else f' in unit {unit}'}."]
    sentences += _perhaps(name, (judgment.dossier for judgment in register.judgments))
    unjoined = (each for each in register.findings if each.record is None and id_key(each.subject) == id_key(name))
    sentences += [f"{each.place}: {each.message}" for each in unjoined]
    return " ".join([*sentences, *_refused(register)])
