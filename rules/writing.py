"""Writes the files of a pack that has been given other tables."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from . import layout
from .datafile import DataFile, as_cell
from .encoding import as_csv
from .model import RulePack
from .pack import pack_files

_DERIVED = re.compile(r"Its sorting tables are derived .* exceed the limit\. ")


def _csv(file: DataFile, rows: Iterable[Mapping[str, Any]]) -> bytes:
    lines = ([as_cell(row[column]) for column in file.columns] for row in rows)
    return as_csv([file.columns, *lines], "\n").encode()


def length_assumption(pack: RulePack) -> str:
    last = pack.length_bands[-1]
    return (
        f"Lengths over {last.low:g} ft are screened at {last.screened_at:g} ft, so a longer conduit can still "
        "exceed the limit."
    )


def derived_files(pack: RulePack, tables: list[dict[str, Any]], worst_case: bool) -> dict[str, bytes]:
    """The errata go, as they quote the printed tables."""
    how = ", with each fill band screened at its top" if worst_case else ""
    said = f"Its sorting tables are derived by Equation 3.1 from the pack '{pack.name}'{how}, and are not the study's."
    scope = f"{said} {length_assumption(pack)} {_DERIVED.sub('', pack.rows(layout.MANIFEST)['scope',]['value'])}"
    changed = {"name": f"{pack.name}, derived" + (" for the worst case" if worst_case else ""), "scope": scope}
    manifest = [
        {**row, "value": changed.get(row["setting"], row["value"])} for row in pack.rows(layout.MANIFEST).values()
    ]
    files = [(layout.MANIFEST, manifest), (layout.SORTING, tables), (layout.ERRATA, [])]
    if worst_case:
        bands = zip(sorted(pack.rows(layout.FILL_BANDS).items()), pack.fill_bands, strict=True)
        source = "This project: the top of the band. The friction is that of the source pack"
        screened = [{**row, "screened_at": band.screened_at, "source": source} for (_, row), band in bands]
        files.append((layout.FILL_BANDS, screened))
    return pack_files(pack.folder) | {file.name: _csv(file, rows) for file, rows in files}
