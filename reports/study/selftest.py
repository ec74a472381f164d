"""The results of `selftest`."""

import platform
from collections import Counter
from contextlib import suppress
from importlib import metadata
from typing import NamedTuple

from ... import __version__
from .. import provenance
from ..report import Report, Table, counted

LIBRARIES = (
    "pandas",
    "pandera",
    "numpy",
    "scipy",
    "openpyxl",
    "xlrd",
    "xlsxwriter",
    "jinja2",
    "typer",
    "durable-rules",
)


class Outcome(NamedTuple):
    part: str
    requirement: str
    source: str
    expected: str
    got: str

    @property
    def status(self) -> str:
        return "passed" if self.got == self.expected else "failed"


def versions() -> dict[str, str]:
    found = {"pullby": __version__, "Python": platform.python_version(), "System": platform.platform()}
    for name in LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            found[name] = metadata.version(name)
    return found


def report(outcomes: list[Outcome]) -> Report:
    fields, counts = ("status", *Outcome._fields), Counter((each.part, each.status) for each in outcomes)
    every = Table("Cases", fields, [(each.status, *each) for each in outcomes], on_screen=False, folded=False)
    failed = [(each.status, *each) for each in outcomes if each.status == "failed"]
    parts = [
        ("failed" if counts[part, "failed"] else "passed", part, counts[part, "passed"], counts[part, "failed"])
        for part in dict.fromkeys(each.part for each in outcomes)
    ]
    status, used = "failed" if failed else "passed", versions()
    tables = [
        Table("Parts", ("status", "part", "passed", "failed"), parts),
        Table("Versions", ("software", "version"), list(used.items())),
        every,
    ]
    if failed:
        tables.insert(0, Table("Failed cases", fields, failed))
    summary = {"status": status, "passed": len(outcomes) - len(failed), "failed": len(failed)}
    line = f"{status.upper()}: {summary['passed']:,} of {counted(len(outcomes), 'case')} gave what is expected."
    data = {"summary": summary, "cases": every.records(), "versions": used}
    return Report(
        "Self-test of this installation",
        [line],
        tables,
        data,
        every,
        provenance.of_pack(),
        exit_code=1 if failed else 0,
    )
