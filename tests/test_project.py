import ast
import runpy

import pytest

from support import PROJECT

MAY_IMPORT = {"rules": set(), "engine": {"rules"}, "workbooks": {"engine", "rules"}, "reports": {"engine", "rules"}}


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
