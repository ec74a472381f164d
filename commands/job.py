"""All that a result depends on but the files themselves."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engine.results import CheckedFile
from ..engine.study import Study
from ..reports import provenance
from ..rules.pack import load_pack
from .inputs import gather_plant, name_of
from .options import RESULTS

if TYPE_CHECKING:
    from ..workbooks.reading.form import Form
    from ..workbooks.reading.profile import Profile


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
    out: Path = RESULTS

    @cached_property
    def profile(self) -> "Profile":
        from ..workbooks.forms.profile import read_profile
        from ..workbooks.reading.profile import NO_PROFILE

        return read_profile(self.profile_file) if self.profile_file else NO_PROFILE

    @cached_property
    def study(self) -> Study:
        study = Study(load_pack(self.rules), self.basis)
        if self.evidence is None:
            return study
        from ..workbooks.evidence import read_evidence

        name = name_of(self.evidence)
        evidence = read_evidence(name, self.files([self.evidence]), lambda: self.files(self.lists), study, self.profile)
        return Study(study.pack, self.basis, evidence)

    def files(self, paths: Sequence[Path]) -> dict[str, Path | bytes]:
        return dict(gather_plant(paths, self.out, self.profile_file)[0]) if paths else {}

    def provenance(self, **options: Any) -> dict[str, Any]:
        return self.with_profile(provenance.of_study(self.study, **options))

    def with_profile(self, run: dict[str, Any]) -> dict[str, Any]:
        file, sha256 = (self.profile.file, self.profile.sha256) if self.profile_file else (None, None)
        return {**run, "options": {**run["options"], "profile": file}, "profile_sha256": sha256}

    @cached_property
    def run(self) -> dict[str, Any]:
        """The provenance of a check."""
        return self.provenance(sheet=self.sheet, strict=self.strict)

    def check(self, path: Path | str, data: bytes | None = None, form: "Form | None" = None) -> CheckedFile:
        from ..workbooks.check import check_file
        from ..workbooks.forms.conduits import CONDUITS

        return check_file(path, self.study, sheet=self.sheet, data=data, form=form or CONDUITS, profile=self.profile)
