"""Writes the conduits that could be spared as a partial list, for an engineer to complete."""

from pathlib import Path
from typing import NamedTuple

from ...engine.register.model import Register
from ...reports.cables.listing import spared_in_words
from ...reports.writers.names import REGISTER, SPARED
from .to_fill_in import ToFillIn


class SavedSpared(NamedTuple):
    paths: list[Path]  # none where no conduit could be spared
    advice: list[str]


def save_spared(register: Register, out: Path) -> SavedSpared:
    workbook, cables = ToFillIn(out, f"{REGISTER}{SPARED}"), register.cables
    if not cables or not cables.spared:
        workbook.withdraw()
        return SavedSpared([], workbook.advice(register))
    from ...workbooks.writing.template import spared_bytes  # openpyxl is slow to import

    path = workbook.save(lambda: spared_bytes([register.conduits[each.place] for each in cables.spared]))
    return SavedSpared([path], [*workbook.advice(register), f"{spared_in_words(cables)} {path} lists them."])
