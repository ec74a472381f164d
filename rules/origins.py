"""Says which parts of a pack are still the 1989 study's, by comparing it with the shipped one."""

from collections.abc import Mapping

from . import layout
from .datafile import DataFile, Key, Row, Rows

SHIPPED_PART, OWN_PART, MIXED_PART, NO_PART = "Watts Bar's", "its own", "partly Watts Bar's", "left out"
PARTS = {
    "cable weights": (layout.CONSTANTS,),
    "bands and settings": (layout.FILL_BANDS, layout.LENGTH_BANDS, layout.SETTINGS),
    "groups and limits": (layout.GROUPS,),
    "sorting tables": (layout.SORTING,),
    "priors": (layout.PRIORS,),
    "elicitation": (layout.ELICITATION,),
    "inspections": (layout.INSPECTIONS,),
    "policy": (layout.POLICY,),
}
Files = Mapping[str, Rows]


def _figures(row: Row) -> dict[str, object]:
    return {column: value for column, value in row.items() if column not in ("source", "note", "reason")}


def borrowed(file: DataFile, files: Files, shipped: Files) -> frozenset[Key]:
    """The keys of the rows whose figures are the shipped pack's."""
    theirs = shipped[file.name]
    return frozenset(
        key for key, row in files[file.name].items() if key in theirs and _figures(row) == _figures(theirs[key])
    )


def origins_of(files: Files, shipped: Files) -> dict[str, str]:
    """For each part, where it comes from."""
    origins = {}
    for part, own in PARTS.items():
        rows, theirs = (sum(len(each[file.name]) for file in own) for each in (files, shipped))
        same = sum(len(borrowed(file, files, shipped)) for file in own)
        if same == rows == theirs:
            origins[part] = SHIPPED_PART
        elif not rows:
            origins[part] = NO_PART
        else:
            origins[part] = MIXED_PART if same else OWN_PART
    return origins


def origins_in_words(origins: Mapping[str, str]) -> str:
    """Nothing for a pack that is all the study's."""
    if set(origins.values()) == {SHIPPED_PART}:
        return ""
    sentences = []
    for origin in (OWN_PART, MIXED_PART, SHIPPED_PART, NO_PART):
        if parts := [part for part, own in origins.items() if own == origin]:
            sentences.append(f"{origin[0].upper()}{origin[1:]}: {', '.join(parts)}.")
    return f"Where this pack's parts come from. {' '.join(sentences)}"
