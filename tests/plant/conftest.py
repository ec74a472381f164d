import shutil
from pathlib import Path

import pytest

from writers import as_csv

GROUP_ANSWERS = ["Question", "Answer", "Reason", "Reviewed By", "Reviewed On"]


@pytest.fixture
def plant(pullby):
    """Makes the register of a new folder, from rows or bytes by file name. Gives its JSON, with `standings` by id."""

    def made(files, *flags, asks_groups=False):
        shutil.rmtree("plant", ignore_errors=True)
        for name, content in files.items():
            path = Path("plant", name if "." in name else f"{name}.csv")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else as_csv(content))
        result = pullby("register", "plant", *flags, "--format", "json")
        assert result.data, result.stderr
        # One damaged conduit weighs heavily on a plant of two, which is not what most of these tests are about.
        groups = [each for each in result.data["questions"] if each["open"] and each["kind"] == "group"]
        if groups and not asks_groups:
            rows = [[each["id"], "harmless", "The sample was aimed", "QA", "2026-12-01"] for each in groups]
            Path("plant", "groups.csv").write_bytes(as_csv([GROUP_ANSWERS, *rows]))
            result = pullby("register", "plant", *flags, "--format", "json")
        findings = result.data["findings"]
        return result.data | {
            "exit_code": result.exit_code,
            "standings": {each["conduit"]: each["standing"] for each in result.data["conduits"]},
            "codes": {each["code"] for each in findings if each["severity"] != "info"},
            "messages": " ".join(each["message"] for each in findings),
        }

    return made
