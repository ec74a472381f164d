import ast
import runpy
import subprocess
import tomllib

import pytest

from support import COMMAND, PROJECT, SAMPLE

MAY_IMPORT = {"rules": set(), "engine": {"rules"}, "workbooks": {"engine", "rules"}, "reports": {"engine", "rules"}}
MAY_IMPORT["commands"] = set(MAY_IMPORT)


def test_the_catalogue_page_is_current():
    generator = runpy.run_path(str(PROJECT / "docs" / "generate_findings.py"))
    assert generator["PAGE"].read_text(encoding="utf-8") == generator["page"]()


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_downward_only(layer):
    for path in (PROJECT / layer).rglob("*.py"):
        depth = len(path.relative_to(PROJECT).parts)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == depth and node.module:
                assert node.module.split(".")[0] in MAY_IMPORT[layer], path


@pytest.mark.parametrize("layer", ["workbooks", "reports", "engine"])
def test_a_layer_has_at_most_a_dozen_loose_files(layer):
    assert len(list((PROJECT / layer).glob("*.py"))) <= 12


def test_every_package_is_installed():
    listed = tomllib.loads((PROJECT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    folders = [path.parent for layer in MAY_IMPORT for path in (PROJECT / layer).rglob("__init__.py")]
    assert set(listed) == {"pullby", *(".".join(("pullby", *each.relative_to(PROJECT).parts)) for each in folders)}


def test_a_check_imports_neither_scipy_nor_openpyxl(tmp_path):
    command = [COMMAND[0], "-X", "importtime", *COMMAND[1:], "check", SAMPLE]
    imported = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stderr.split()
    assert "pandera" in imported
    assert not {"scipy.special", "openpyxl"} & set(imported)
