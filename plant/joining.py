"""Gathers a plant's files and its profile, and makes the register of them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..engine.evidence import with_own_inspections
from ..engine.findings import Finding, finding
from ..engine.register import build_register
from ..engine.register.model import Register
from ..engine.register.sources import Source
from ..reports.report import counted
from ..reports.seal import made_from
from ..rules.errors import UserError
from ..workbooks.sources import Survey, read_sources
from .files.inputs import Filing, gather_plant, load_patiently
from .files.kept import KeptFiles
from .files.profiles import the_only_profile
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


def inputs_at(paths: Sequence[Path], job: Job) -> Inputs:
    """A profile among the files is used, unless the job names one."""
    files, filing = gather_plant(paths, job.profile_alone)
    kept = KeptFiles(load_patiently)
    loaded = kept.load(files)
    if job.profile_file is None and (name := the_only_profile(list(kept.profiles))):
        job = replace(job, profile_file=files[name], contents={PROFILE: {name: kept.profiles[name]}})
    loaded = {name: data for name, data in loaded.items() if not job.is_its_profile(data)}
    if not loaded:
        raise UserError(f"{', '.join(map(str, paths))}: has a profile, and no files to join.")
    return Inputs(loaded, filing, job)


def sources_of(loaded: Loaded, filing: Filing, job: Job, survey: Survey | None = None) -> list[Source]:
    opened = {name: data for name, data in loaded.items() if isinstance(data, bytes)}
    unopened = [Source(name, findings=[why]) for name, why in loaded.items() if isinstance(why, Finding)]
    return [*unopened, *read_sources(opened, job.study, job.profile, job.sheet, filing.filed_as, survey)]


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


class KeptSources:
    """What each file of a watched folder gave, so that only a file whose bytes have changed is read again."""

    def __init__(self) -> None:
        self.by_name: dict[str, Source] = {}
        self._read_from: dict[str, bytes | Finding] = {}
        self._job: Job | None = None

    def keep_unchanged(self, loaded: Loaded, job: Job) -> list[str]:
        """Drops what no longer holds, and gives the names of the files that must be read."""
        if job is not self._job:
            self._job, self._read_from = job, {}
        self._read_from = {name: data for name, data in self._read_from.items() if loaded.get(name) == data}
        self.by_name = {name: self.by_name[name] for name in self._read_from}
        return [name for name in loaded if name not in self.by_name]

    def read(self, names: list[str], inputs: Inputs, survey: Survey | None = None) -> list[Source]:
        """The sources of these files, which are then kept."""
        sources = sources_of({name: inputs.loaded[name] for name in names}, inputs.filing, inputs.job, survey)
        for source in sources:
            self.by_name[source.file], self._read_from[source.file] = source, inputs.loaded[source.file]
        return sources
