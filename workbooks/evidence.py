"""Reads inspection results, all or nothing."""

import hashlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..engine.conduit import Conduit, place_of
from ..engine.evidence import sift
from ..engine.facts.rows import INSPECTIONS, LIST
from ..engine.ids import id_key, same_unit
from ..engine.register import build_register
from ..engine.register.sources import Source
from ..engine.results import CheckedFile, FileResult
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
_MOST_LISTED = 10
_UNUSED = "None of this evidence was used."
_ABOUT_READING = (
    "column-ambiguous",
    "column-no-heading",
    "rows-short",
    "rows-not-listed",
    "sheet-not-checked",
    "formats-lost",
)


class FiledFiles(NamedTuple):
    """Files by name, and each one's path from its plant's folder down."""

    files: Files
    filed_as: Mapping[str, str]


class _Read(NamedTuple):
    result: CheckedFile
    own: Sequence[int]  # the conduits that the evidence speaks of


class _Result(NamedTuple):
    """A row of the evidence with Yes or No."""

    conduit: Conduit
    piece: tuple[str | None, ...]  # the segment, part and cable that it is about
    kind: str
    place: str


def read_evidence(
    name: str, given: FiledFiles, lists: Callable[[], FiledFiles], study: Study, profile: Profile
) -> Evidence:
    """`name` is a file or a folder, and `given` what it holds. Results by id alone take their groups from `lists`.

    `study` has the pack's own inspections only.
    """
    files = given.files
    sources = read_sources(files, study, profile, filed_as=given.filed_as)
    sha256 = joint_hash([each.sha256 or "" for each in sources])
    kinds = {kind for each in sources for kind in each.rows}
    by_id_alone = INSPECTIONS in kinds and LIST not in kinds
    if len(sources) == 1 and kinds <= {LIST}:
        read = _as_one_list(name, files, study, profile)
    elif by_id_alone:
        beside = lists()
        others = read_sources(_to_join(name, files, beside.files), study, profile, filed_as=beside.filed_as)
        listed = [each for each in others if each.sha256 != sha256]
        read = _as_register(name, files, [*sources, *listed], study)
    else:
        read = _as_register(name, files, sources, study)
    stop_on_errors(read.result, _UNUSED)
    _stop_on_doubtful_results(name, read)
    conduits, of_old_cable = read.result.conduits, dict(read.result.as_inspected())
    pairs = [(of_old_cable.get(at) or replace(conduits[at], damage=None), read.result.decisions[at]) for at in read.own]
    inspections, left_out, conflicts = sift(pairs, study.inspections)
    if conflicts:
        raise UserError(
            f"{name}, {place_of(conflicts[0])}: conduit {conflicts[0].conduit} conflicts with the rule pack's "
            f"inspection of it (Table 5-1), which has other values or another result. {_UNUSED}"
        )
    remarks = _conflicting_results(name, sources)
    remarks += [f"Rows left out as {reason}: {count:,}." for reason, count in left_out.items()]
    remarks += [f"{each.place}: {each.message}" for each in read.result.findings if each.code in _ABOUT_READING]
    damaged = [conduits[at] for at in read.own if conduits[at].damage == "yes"]
    return Evidence(name, sha256, inspections, damaged, remarks, by_id_alone)


def _as_one_list(name: str, files: Files, study: Study, profile: Profile) -> _Read:
    [file] = files.values()
    result = check_file(name, study, data=file if isinstance(file, bytes) else None, profile=profile)
    return _Read(result, range(len(result.conduits)))


def _to_join(name: str, files: Files, lists: Files) -> Files:
    others = {each: file for each, file in lists.items() if each not in files}
    if not others:
        raise UserError(
            f"{name}: has ids and results only, so it needs a list to give them their groups. Use it with "
            "check or register, or give it the list's columns."
        )
    return others


def _as_register(name: str, files: Files, sources: list[Source], study: Study) -> _Read:
    """Of the lists' findings, only those on inspected conduits concern the evidence."""
    plant = build_register(sources, study)
    own = [at for at, entry in enumerate(plant.judgments) if any(each.file in files for each in entry.origins)]
    inspected = {at for at in own if plant.conduits[at].damage}
    plant.file = name
    plant.findings = [each for each in plant.findings if each.file in files or each.record in inspected]
    return _Read(plant, own)


def _stop_on_doubtful_results(name: str, read: _Read) -> None:
    conduits, alleged = read.result.conduits, read.result.alleged
    if not any(conduits[at].damage for at in read.own):
        title = CONDUITS.by_name["damage"].title
        raise UserError(
            f"{name}: holds no inspection result. Enter Yes or No under '{title}' for each conduit inspected."
        )
    for at in read.own:
        if at in alleged and conduits[at].damage == "no":
            raise UserError(
                f"{name}: conduit {conduits[at].conduit} is entered as undamaged, but {alleged[at]}. {_UNUSED}"
            )


def _conflicting_results(name: str, sources: list[Source]) -> list[str]:
    """Two inspections of one thing must agree. A list may only be out of date, so there the damage stands."""
    results = list(_results(sources))
    damaged: dict[str, list[_Result]] = {}
    for each in results:
        if each.conduit.damage == "yes":
            damaged.setdefault(id_key(each.conduit.conduit), []).append(each)
    conflicts: dict[str, str] = {}
    for sound in results:
        if sound.conduit.damage != "no":
            continue
        key = id_key(sound.conduit.conduit)
        for other in damaged.get(key, ()):
            if other.piece != sound.piece or not same_unit(other.conduit.unit, sound.conduit.unit):
                continue
            conflict = f"conduit {sound.conduit.conduit} has Yes in {other.place}, and No in {sound.place}"
            if sound.kind == INSPECTIONS and other.kind == INSPECTIONS:
                raise UserError(f"{name}: two results conflict: {conflict}. Keep the one that is right. {_UNUSED}")
            conflicts.setdefault(key, f"Results conflict: {conflict}. It counts as damaged.")
    listed = list(conflicts.values())[:_MOST_LISTED]
    if len(conflicts) > _MOST_LISTED:
        listed.append(f"The results of {len(conflicts) - _MOST_LISTED:,} more conduits conflict in the same way.")
    return listed


def _results(sources: list[Source]) -> Iterator[_Result]:
    for source in sorted(sources, key=lambda each: each.file):
        for kind, rows in source.rows.items():
            for index, conduit in enumerate(rows.listed.conduits):
                if conduit.damage:
                    facts = rows.listed.facts(index)
                    piece = facts.segment, facts.part, facts.cable
                    yield _Result(conduit, piece, kind, f"{source.file}, {place_of(conduit)}")


def joint_hash(hashes: list[str]) -> str:
    """Of one file, its own. Of several, that of their hashes in order."""
    return hashes[0] if len(hashes) == 1 else hashlib.sha256("".join(sorted(hashes)).encode()).hexdigest()
