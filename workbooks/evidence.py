"""Reads inspection results, all or nothing."""

import hashlib
from collections.abc import Callable, Mapping
from pathlib import Path

from ..engine.conduit import place_of
from ..engine.evidence import sift
from ..engine.register import build_register
from ..engine.register.sources import INSPECTIONS, LIST
from ..engine.results import FileResult
from ..engine.study import Evidence, Study
from ..rules.errors import UserError
from .check import check_file
from .forms.conduits import CONDUITS
from .reading.profile import Profile
from .sources import read_sources


def stop_on_errors(result: FileResult, consequence: str) -> None:
    """For files that mean nothing in part."""
    errors = [each for each in result.findings if each.severity == "error"]
    if errors:
        listed = " ".join(f"{each.place}: {each.message}".removeprefix(": ") for each in errors[:10])
        if len(errors) > 10:
            listed += f" And {len(errors) - 10:,} more."
        raise UserError(f"{result.file}: {listed} {consequence}")


Files = Mapping[str, Path | bytes]
_UNUSED = "None of this evidence was used."
_ABOUT_READING = (
    "column-ambiguous",
    "column-no-heading",
    "rows-short",
    "rows-not-listed",
    "sheet-not-checked",
    "formats-lost",
)


def read_evidence(name: str, files: Files, lists: Callable[[], Files], study: Study, profile: Profile) -> Evidence:
    """`name` is a file or a folder, and `files` what it holds. Results by id alone take their groups from `lists`.

    `study` has the pack's own inspections only.
    """
    sources = read_sources(files, study, profile)
    sha256 = joint_hash([each.sha256 or "" for each in sources])
    joined = any(INSPECTIONS in each.rows for each in sources) and not any(LIST in each.rows for each in sources)
    if len(sources) == 1 and sources[0].rows.keys() <= {LIST}:
        [file] = files.values()
        result = check_file(name, study, data=file if isinstance(file, bytes) else None, profile=profile)
        own = list(range(len(result.conduits)))
    else:
        others = {each: file for each, file in lists().items() if each not in files} if joined else {}
        if joined and not others:
            raise UserError(
                f"{name}: has ids and results only, so it needs a list to give them their groups. Use it with "
                "check or register, or give it the list's columns."
            )
        listed = [each for each in read_sources(others, study, profile) if each.sha256 != sha256]
        result = plant = build_register([*sources, *listed], study)
        own = [at for at, entry in enumerate(plant.entries) if any(each.file in files for each in entry.origins)]
        inspected = {at for at in own if plant.conduits[at].damage}
        plant.file, plant.findings = name, [e for e in plant.findings if e.file in files or e.record in inspected]
    stop_on_errors(result, _UNUSED)
    pairs = [(result.conduits[at], result.decisions[at]) for at in own]
    if not any(conduit.damage for conduit, _ in pairs):
        title = CONDUITS.by_name["damage"].title
        raise UserError(
            f"{name}: holds no inspection result. Enter Yes or No under '{title}' for each conduit inspected."
        )
    for at in (at for at in own if at in result.alleged and result.conduits[at].damage == "no"):
        raise UserError(
            f"{name}: conduit {result.conduits[at].conduit} is entered as undamaged, but {result.alleged[at]}. "
            f"{_UNUSED}"
        )
    inspections, left_out, conflicts = sift(pairs, study.inspections)
    if conflicts:
        raise UserError(
            f"{name}, {place_of(conflicts[0])}: conduit {conflicts[0].conduit} conflicts with the rule pack's "
            "inspection of it "
            f"(Table 5-1), which has other values or another result. {_UNUSED}"
        )
    remarks = [f"Rows left out as {reason}: {count:,}." for reason, count in left_out.items()]
    remarks += [f"{each.place}: {each.message}" for each in result.findings if each.code in _ABOUT_READING]
    damaged = [conduit for conduit, _ in pairs if conduit.damage == "yes"]
    return Evidence(name, sha256, inspections, damaged, remarks, joined)


def joint_hash(hashes: list[str]) -> str:
    """Of one file, its own. Of several, that of their hashes in order."""
    return hashes[0] if len(hashes) == 1 else hashlib.sha256("".join(sorted(hashes)).encode()).hexdigest()
