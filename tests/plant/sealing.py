"""What the tests of sealed records in a plant's folder share."""

import zipfile
from pathlib import Path

from writers import zipped

SEALED, RECORD = Path("pullby-results/register.record.zip"), Path("plant/register.record.zip")


def altered(path):
    """The record, with C-2 in place of C-1 in its inputs."""
    with zipfile.ZipFile(path) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    inputs = {name: data.replace(b"C-1", b"C-2") for name, data in parts.items() if name.startswith("inputs/")}
    return zipped(parts | inputs)
