import ast
import graphlib
import re
import runpy
import subprocess
import tomllib
from collections import Counter, defaultdict
from itertools import takewhile

import pytest

from pullby import cli
from pullby.workbooks.sample_files import SAMPLES
from support import COMMAND, PROJECT, SAMPLE

MAY_IMPORT = {"rules": set(), "engine": {"rules"}, "workbooks": {"engine", "rules"}, "reports": {"engine", "rules"}}
for upper in ("plant", "desk", "console", "commands"):
    MAY_IMPORT[upper] = set(MAY_IMPORT)
MODULES = {
    ".".join(path.relative_to(PROJECT).with_suffix("").parts).removesuffix(".__init__"): path
    for layer in MAY_IMPORT
    for path in (PROJECT / layer).rglob("*.py")
}


def imported_by(module):
    """Imports inside functions count, and so do those that are only for the type checker."""
    package = MODULES[module].relative_to(PROJECT).parts[:-1]
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            source = ".".join(filter(None, (*package[: len(package) - node.level + 1], node.module)))
            for name in node.names:
                yield f"{source}.{name.name}" if f"{source}.{name.name}" in MODULES else source


def test_the_catalogue_page_is_current():
    generator = runpy.run_path(str(PROJECT / "docs" / "generate_findings.py"))
    assert generator["PAGE"].read_text(encoding="utf-8") == generator["page"]()


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_downward_only(layer):
    for module in (each for each in MODULES if each.partition(".")[0] == layer):
        layers = {each.partition(".")[0] for each in imported_by(module) if each}
        assert layers <= {layer, *MAY_IMPORT[layer]}, module


def test_imports_make_no_circle():
    graph = {module: set(imported_by(module)) for module in MODULES}
    assert set(graphlib.TopologicalSorter(graph).static_order()) >= set(MODULES)  # a circle raises, and is named


def test_sibling_folders_make_no_circle():
    graph = defaultdict(set)
    for module in MODULES:
        own = module.split(".")
        for other in (name.split(".") for name in imported_by(module)):
            shared = len(list(takewhile(lambda names: names[0] == names[1], zip(own, other, strict=False))))
            pair = [".".join(parts[: shared + 1]) for parts in (own, other)]
            if all(PROJECT.joinpath(*name.split(".")).is_dir() for name in pair) and shared < min(len(own), len(other)):
                graph[pair[0]].add(pair[1])
    assert "engine.review" in graph["engine.register"]
    assert set(graphlib.TopologicalSorter(graph).static_order()) >= set(graph)


def test_no_class_of_the_engine_shares_its_name():
    sources = (path.read_text(encoding="utf-8") for path in (PROJECT / "engine").rglob("*.py"))
    names = Counter(name for source in sources for name in re.findall(r"^class (\w+)", source, re.MULTILINE))
    assert [name for name, count in names.items() if count > 1] == []


def test_each_file_of_commands_has_a_command():
    assert {f"commands.{path.stem}" for path in (PROJECT / "commands").glob("[!_]*.py")} == {
        command.__module__.removeprefix("pullby.") for command in (cli.COMMANDS | cli.RULES | cli.ESTIMATE).values()
    }


@pytest.mark.parametrize("layer", ["workbooks", "reports", "engine", "plant", "desk"])
def test_a_layer_has_at_most_a_dozen_loose_files(layer):
    assert len(list((PROJECT / layer).glob("*.py"))) <= 12


def test_every_package_is_installed():
    listed = tomllib.loads((PROJECT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    folders = [path.parent for layer in MAY_IMPORT for path in (PROJECT / layer).rglob("__init__.py")]
    assert set(listed) == {"pullby", *(".".join(("pullby", *each.relative_to(PROJECT).parts)) for each in folders)}


@pytest.mark.parametrize("arguments", [("check", SAMPLE), ("register", SAMPLES["plant"])])
def test_neither_scipy_nor_openpyxl_is_imported(tmp_path, arguments):
    command = [COMMAND[0], "-X", "importtime", *COMMAND[1:], *arguments]
    imported = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False).stderr.split()
    assert {"pandera", "Wrote"} <= set(imported)
    assert not {"scipy.special", "openpyxl"} & set(imported)
