"""Gathers a plant's files and its profile, and makes the register of them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..engine.evidence import with_own_inspections
from ..engine.findings import Finding, Refusal, finding
from ..engine.register import build_register
from ..engine.register.model import Register
from ..engine.register.sources import Source
from ..reports.report import counted
from ..reports.seal import made_from
from ..rules.errors import UserError
from ..workbooks.sources import read_sources
from .files.inputs import Filing, gather_plant, load_patiently
from .files.profiles import is_profile, the_only_profile
from .job import PROFILE, Job

Loaded = Mapping[str, bytes | Finding]  # by name, each file's bytes, or why it cannot be opened


class Inputs(NamedTuple):
    """All that a register is made from. The job has the profile that applies."""

    loaded: Loaded
    filing: Filing
    job: Job

    @property
    def contents(self) -> dict[str, bytes | None]:
        return {name: data if isinstance(data, bytes) else None for name, data in self.loaded.items()}


class Plant(NamedTuple):
    """A register, and the job whose study decided it."""

    register: Register
    job: Job


def left_out(filing: Filing) -> list[Source]:
    """A source with no rows for each superseded folder, and for all that was passed over."""
    notes = [
        (folder, finding("folder-superseded", count=counted(count, "file")))
        for folder, count in Counter(filing.superseded).items()
    ]
    notes += [(name, finding("file-passed-over", reason=reason)) for name, reason in filing.passed_over.items()]
    return [Source(name, findings=[note]) for name, note in notes]


def load_all(files: Mapping[str, Path]) -> Loaded:
    loaded: dict[str, bytes | Finding] = {}
    for name, path in files.items():
        try:
            loaded[name] = load_patiently(path)
        except Refusal as refusal:
            loaded[name] = refusal.finding
    return loaded


def inputs_at(paths: Sequence[Path], job: Job) -> Inputs:
    """A profile among the files is used, unless the job names one."""
    files, filing = gather_plant(paths, job.profile_alone)
    loaded = load_all(files)
    if job.profile_file is None:
        profiles = {name: data for name, data in loaded.items() if isinstance(data, bytes) and is_profile(data)}
        if name := the_only_profile(list(profiles)):
            job = replace(job, profile_file=files[name], contents={PROFILE: {name: profiles[name]}})
    loaded = {name: data for name, data in loaded.items() if not job.is_its_profile(data)}
    if not loaded:
        raise UserError(f"{', '.join(map(str, paths))}: has a profile, and no files to join.")
    return Inputs(loaded, filing, job)


def sources_of(loaded: Loaded, filing: Filing, job: Job) -> list[Source]:
    opened = {name: data for name, data in loaded.items() if isinstance(data, bytes)}
    unopened = [Source(name, findings=[why]) for name, why in loaded.items() if isinstance(why, Finding)]
    return [*unopened, *read_sources(opened, job.study, job.profile, job.sheet, filing.filed_as)]


def plant_of(sources: Sequence[Source], filing: Filing, job: Job, earlier: Register | None = None) -> Plant:
    """Inspections take their groups from the register. So for them to count as evidence, it is made twice."""
    signed = filing.signed
    if filing.records or signed:
        from .records.signed import carried_over, last_signed  # it is slow to import

        if filing.records:
            hashes = [source.sha256 for source in sources if source.sha256 or source.refusal]
            signed, unusable = last_signed(filing.records, made_from(hashes, job.run))
            sources = [*sources, *unusable]
        sources = [*sources, *(carried_over(signed, sources, job.study) if signed else ())]
    register = build_register(sources, job.study, signed, earlier)
    if job.own_evidence:
        register = build_register(sources, with_own_inspections(register, job.study), signed)
    study = register.docket.study
    return Plant(register, job if study is job.study else replace(job, given_study=study))


def join(inputs: Inputs) -> Plant:
    return plant_of([*left_out(inputs.filing), *sources_of(*inputs)], inputs.filing, inputs.job)
