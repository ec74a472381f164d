"""What a number format says about the number behind it: a percentage, a date, a unit or leading zeros."""

import math
import re
from collections.abc import Mapping
from datetime import datetime
from functools import lru_cache

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from .sheet import Cell, Marked, shown

_REGIONAL_DATES = {*range(27, 37), *range(50, 59)}
_PIECE = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|(.)', re.DOTALL)


def format_code(format_id: int, custom: Mapping[int, str]) -> str:
    return custom.get(format_id) or ("yyyy" if format_id in _REGIONAL_DATES else BUILTIN_FORMATS.get(format_id, ""))


@lru_cache(maxsize=1024)
def _split(code: str) -> tuple[str, str]:
    """The active characters and the literal text of the section for positive numbers."""
    active = literal = ""
    for quoted, escaped, character in _PIECE.findall(code):
        if character == ";":
            break
        active += character
        literal += quoted + escaped
    return re.sub("(?i)general|standard", "", active), literal.strip(" -")


def number_cell(number: float, code: str = "", dates_from_1904: bool = False) -> Cell:
    if not math.isfinite(number):
        return Marked("error", "#NUM!")
    active, literal = _split(code)
    if "%" in active:
        return percent_cell(number)
    if re.search("(?i)[dmyhs]", active):
        try:
            date = from_excel(number, MAC_EPOCH if dates_from_1904 else WINDOWS_EPOCH)
        except (OverflowError, ValueError):
            date = None
        return date_cell(date) if isinstance(date, datetime) else Marked("date", str(date or shown(number)))
    if label := literal or ("'" if "'" in active else ""):
        return labelled_cell(number, label)
    if re.fullmatch("00+", active) and number.is_integer():
        return Marked("padded", shown(number).zfill(len(active)), number)
    return number


def displayed_cell(number: float, text: str) -> Cell:
    """For formats that store the displayed text beside the number."""
    digits = re.findall(r"\d+(?:[.,]\d+)?", text)
    if not math.isfinite(number) or not digits:
        return number_cell(number) if not text.strip("# ") else text
    displayed = float(digits[0].replace(",", "."))
    if "%" in text and abs(number * 100 - displayed) <= abs(number - displayed):
        return percent_cell(number)
    if re.search(r"\d[-/.]\d+[-/.]\d|\d:\d", text) and number > 10_000:
        return Marked("date", text)
    if label := re.sub(r"[Ee][-+]?\d+|[-+\d.,/\s]", "", text):
        return labelled_cell(number, label)
    return Marked("padded", text, number) if re.fullmatch(r"0\d+", text) else number


def percent_cell(number: float) -> Marked:
    return Marked("percent", f"{number * 100:.12g}%", number)


def labelled_cell(number: float, label: str) -> Marked:
    return Marked("labelled", f"{shown(number)} {label}", number, label)


def date_cell(date: datetime) -> Marked:
    return Marked("date", date.isoformat(" ", "seconds").removesuffix(" 00:00:00"), date=date)


def iso_date_cell(text: str) -> Marked:
    try:
        return date_cell(datetime.fromisoformat(text))
    except ValueError:
        return Marked("date", text)
