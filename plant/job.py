"""All that a result depends on but the files themselves."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engine.findings import Refusal
from ..engine.results import CheckedFile
from ..engine.study import Study
from ..reports import provenance
from ..reports.writers.names import RESULTS_FOLDER
from ..reports.writers.pasteable import command
from ..rules.errors import UserError
from ..rules.pack import load_pack
from .files.inputs import Filing, gather_plant, load_patiently, name_of

if TYPE_CHECKING:
    from ..workbooks.evidence import FiledFiles
    from ..workbooks.reading.form import Form
    from ..workbooks.reading.profile import Profile

PROFILE, EVIDENCE, JOINED_TO = "profile", "evidence", "joined_to"


@dataclass(frozen=True)
class Job:
    """The options of a command. Its files are read when first needed; the readers' imports are slow."""

    rules: Path | None = None
    basis: str = "printed"
    evidence: Path | None = None
    profile_file: Path | None = None
    sheet: str | None = None
    strict: bool = False
    lists: tuple[Path, ...] = ()  # the files and folders being checked, which evidence by id is joined to
    out: Path = Path(RESULTS_FOLDER)
    # By role and name, the bytes of each file that the job has read. Given beforehand, they stand in for the files.
    contents: dict[str, dict[str, bytes]] = field(default_factory=dict, compare=False)
    today: date = field(default_factory=date.today)  # the day of the run
    # By role and name, the path of each file of the evidence from its plant's folder down.
    filed_as: dict[str, dict[str, str]] = field(default_factory=dict, compare=False)
    own_evidence: bool = False  # the register's inspections count as evidence
    given_study: Study | None = field(default=None, compare=False)  # it stands in for the rules and the evidence

    @cached_property
    def profile(self) -> "Profile":
        from ..workbooks.forms.profile import read_profile
        from ..workbooks.reading.profile import NO_PROFILE

        if self.profile_file is None:
            return NO_PROFILE
        return read_profile(self.profile_file, self._profile_bytes(self.profile_file))

    def _profile_bytes(self, path: Path) -> bytes:
        [data] = self.read(PROFILE, lambda: {name_of(path): path}).values()
        return data

    @cached_property
    def profile_alone(self) -> Path | None:
        """The profile's file, unless it has other sheets that make it an input too."""
        from .files.profiles import is_only_a_profile

        if self.profile_file and is_only_a_profile(self._profile_bytes(self.profile_file)):
            return self.profile_file
        return None

    def is_its_profile(self, data: object) -> bool:
        """Whether a file is the profile or a copy of it, and so is no input."""
        return self.profile_alone is not None and data == self._profile_bytes(self.profile_alone)

    @cached_property
    def study(self) -> Study:
        if self.given_study:
            return self.given_study
        study = Study(load_pack(self.rules), self.basis, today=self.today)
        if self.evidence is None:
            return study
        from ..workbooks.evidence import read_evidence

        evidence = read_evidence(
            name_of(self.evidence),
            self._filed(EVIDENCE, [self.evidence]),
            lambda: self._filed(JOINED_TO, self.lists),
            study,
            self.profile,
        )
        return Study(study.pack, self.basis, evidence, self.today)

    def _filed(self, role: str, paths: Sequence[Path]) -> "FiledFiles":
        from ..workbooks.evidence import FiledFiles

        if role not in self.contents:
            files, filing = gather_plant(paths, self.profile_alone) if paths else ({}, Filing())
            loaded = self.read(role, lambda: files)
            self.contents[role] = {name: data for name, data in loaded.items() if not self.is_its_profile(data)}
            self.filed_as[role] = filing.filed_as
        return FiledFiles(self.contents[role], self.filed_as.get(role, {}))

    def files(self, paths: Sequence[Path]) -> dict[str, Path]:
        return gather_plant(paths, self.profile_file)[0] if paths else {}

    def read(self, role: str, files: Callable[[], Mapping[str, Path]]) -> dict[str, bytes]:
        if role not in self.contents:
            found = {}
            for name, path in files().items():
                try:
                    found[name] = load_patiently(path)
                except Refusal as refusal:
                    raise UserError(f"{name}: {refusal}") from None
            self.contents[role] = found
        return self.contents[role]

    def provenance(self, **options: Any) -> dict[str, Any]:
        run = provenance.of_study(self.study, **options)
        if self.own_evidence:
            run["options"] |= {"evidence": name_of(self.evidence) if self.evidence else None, "own_evidence": True}
        return self.with_profile(run)

    def with_profile(self, run: dict[str, Any]) -> dict[str, Any]:
        file, sha256 = (self.profile.file, self.profile.sha256) if self.profile_file else (None, None)
        return {**run, "options": {**run["options"], "profile": file}, "profile_sha256": sha256}

    @cached_property
    def run(self) -> dict[str, Any]:
        """The provenance of a check."""
        return self.provenance(sheet=self.sheet, strict=self.strict)

    @property
    def register_command(self) -> str:
        """The command that makes a register with these options."""
        options = {
            "--rules": self.rules,
            "--evidence": self.evidence,
            "--profile": self.profile_file,
            "--sheet": self.sheet,
            "--basis": None if self.basis == Job.basis else self.basis,
            "--out": None if self.out == Job.out else self.out,
        }
        given = [word for option, value in options.items() if value for word in (option, value)]
        flags = {"--strict": self.strict, "--own-evidence": self.own_evidence}
        return command("register", *self.lists, *given, *(flag for flag, is_set in flags.items() if is_set))

    def check(self, path: Path | str, data: bytes | None = None, form: "Form | None" = None) -> CheckedFile:
        from ..workbooks.check import check_file
        from ..workbooks.forms.conduits import CONDUITS

        return check_file(path, self.study, sheet=self.sheet, data=data, form=form or CONDUITS, profile=self.profile)
