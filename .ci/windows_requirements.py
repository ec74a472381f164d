"""Prints what pullby needs on Windows, as pip judges markers only by the machine that it runs on.

python .ci/windows_requirements.py PYTHON_VERSION [EXTRA...]
"""

import sys
import tomllib
from pathlib import Path

from packaging.requirements import Requirement

# What typer and pandas ask for on Windows alone.
INDIRECT = ("colorama", "tzdata")


def requirements(python: str, extras: list[str]) -> list[str]:
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    windows = {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt", "python_version": python}
    lines = [*project["dependencies"], *(line for extra in extras for line in project["optional-dependencies"][extra])]
    wanted = [each for each in map(Requirement, lines) if not each.marker or each.marker.evaluate(windows)]
    return [*(str(each).partition(";")[0] for each in wanted), *INDIRECT]


if __name__ == "__main__":
    print(*requirements(sys.argv[1], sys.argv[2:]), sep="\n")
