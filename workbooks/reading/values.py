"""Parses one cell into a value, or says exactly why it cannot."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from ...engine.sorting import denoise
from ..formats.sheet import Cell, Marked, shown
from ..words import any_of, meanings, word_lists

INCHES_PER = {"in": 1.0, "ft": 12.0, "yd": 36.0, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1 / 0.0254}
UNIT_WORDS = meanings(word_lists("spellings")["units"])
METRIC_DESIGNATORS = {float(mm): float(size) for mm, size in word_lists("spellings")["metric_designators"].items()}
_CONDUIT_TYPE = re.compile(rf"\(?(?<![a-z]){any_of(word_lists('spellings')['conduit']['types'])}(?![a-z])\.?\)?")
PER_ROW = "given by another column"

# Characters that no XML may hold.
ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("’‘′´`", "'")
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("‐‑‒–—−", "-")
    | {"⁄": "/"}
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
    | {mark: " " + unicodedata.normalize("NFKC", mark).replace("⁄", "/") for mark in "¼½¾⅛⅜⅝⅞"}
)
_FRACTION = re.compile(r"(?:(\d+)(?: ?- ?| ))?(\d+) ?/ ?(2|4|8|16|32|64|128|256)")
_DECIMAL = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?")
_THREE_DECIMALS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([ .,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_WITH_UNIT = re.compile(r"(.*\d\.?) ?([a-z]+|[%'\"°º])\.?")
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft\.?|feet|foot) ?[-,]? ?(\d[\d./ -]*?) ?(?:\"|in\.?|inch|inches)?")
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_MONTH = "(" + "|".join(_MONTHS) + ")[a-z]*"
_TEXT_DATE = re.compile(rf"\d+[-. ]+{_MONTH}([- ]\d+)?|{_MONTH}[- ]\d+|\d+([-/.])\d+\4\d+( [\d:]+)?")


class Context(NamedTuple):
    """What the rest of the table says about a column's cells."""

    unit: str | None = None
    decimal: str | None = None  # the decimal mark, where the table shows it
    may_be_fraction: bool = False  # a fill a little over 1 could stand for more than 100%
    metres_mentioned: bool = False
    length_unit: str | None = None  # in the heading of the lengths, or PER_ROW


Parser = Callable[[Cell, Context], Any]


class Fault(Exception):
    def __init__(self, code: str = "value-unreadable", **details: object) -> None:
        self.code = code
        self.details = details


def clean(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def typed(text: str) -> str:
    """Without the apostrophe that makes Excel keep text, and with typographic marks made plain."""
    plain = text.replace("`", "'") if text.isascii() else text.translate(_TYPOGRAPHY)
    return clean(plain).lower().replace("''", '"').removeprefix("'")


def _fault_of(cell: Marked) -> Fault:
    if cell.kind == "date":
        return _date_fault(cell.date.day, cell.date.month, cell.date.year) if cell.date else _date_fault()
    if cell.kind in ("formula", "zero formula"):
        stored = "no stored result" if cell.kind == "formula" else "0 as its result, as if never calculated"
        return Fault("formula-no-result", stored=stored)
    codes = {"boolean": "value-boolean", "error": "value-error", "covered": "merge-conflict"}
    return Fault(codes.get(cell.kind, "value-unreadable"))


def _date_fault(day: int = 0, month: int = 0, year: int = 0) -> Fault:
    """Excel turns typed sizes such as 3/4, 1-1/2 and 1.5 into dates."""
    small, large = sorted((day, month))
    entry = None
    if year == 2002 and small == 1 and large <= 3:
        entry = f"{large}-1/2 was typed, which is {large + 0.5:g}"
    elif (small, large) in ((1, 2), (3, 4)):
        entry = f"{small}/{large} was typed, which is {small / large:g}"
    elif small in (1, 2) and large == 5:
        entry = f"{small}.5 was typed"
    return Fault("value-date", guess=f" Perhaps {entry}." if entry else "")


def unit_named(cell: Cell | None) -> str | None:
    """The unit of length, where a cell is just that."""
    unit = UNIT_WORDS.get(cell.strip(" .()[]").lower()) if isinstance(cell, str) else None
    return unit if unit in INCHES_PER else None


def names_foreign_unit(cell: Cell | None) -> bool:
    return unit_named(cell) not in (None, "ft", "in")


def decimal_mark(texts: Iterable[str], separator: str | None) -> str | None:
    """The mark that settles 1,040 and 1.040, where the table leaves no doubt."""
    marks = {mark for text in texts for mark in re.findall(r"\d([.,])(?:\d{1,2}|\d{4,})(?![\d.,])", text)}
    if "," in marks:
        # One stray 3,5 in a workbook or a comma-separated file does not make 1,040 a small number.
        return "," if marks == {","} and separator not in (None, ",") else None
    return "." if marks or separator == "," else None


def _number(text: str, context: Context) -> float:
    if fraction := _FRACTION.fullmatch(text):
        whole, numerator, denominator = (float(part or 0) for part in fraction.groups())
        if numerator < denominator:
            return whole + numerator / denominator
    elif (doubtful := _THREE_DECIMALS.fullmatch(text)) and doubtful[1] != context.decimal:
        if context.decimal == ".":
            return float(text.replace(",", ""))
        raise Fault("number-ambiguous", one=f"{float(text.replace(',', '.')):g}", other=text.replace(doubtful[1], ""))
    elif _DECIMAL.fullmatch(text):
        return float(text.replace(",", "."))
    elif grouped := _GROUPED.fullmatch(text):
        return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    raise Fault


def quantity(cell: Cell, context: Context) -> tuple[float, str | None]:
    """A number, and the unit that the cell itself gives it."""
    number, label = _number_and_word(cell, context)
    if abs(number) >= 1e15:
        raise Fault("out-of-range")
    if label and label not in UNIT_WORDS:
        raise Fault
    return number, UNIT_WORDS.get(label)


def _number_and_word(cell: Cell, context: Context) -> tuple[float, str]:
    if isinstance(cell, float):
        return cell, ""
    if isinstance(cell, Marked):
        if cell.kind == "percent":
            return denoise(cell.number) * 100, "%"
        if cell.kind in ("labelled", "padded", "formatted"):
            return cell.number, clean(cell.label.translate(_TYPOGRAPHY)).lower().rstrip(".")
        raise _fault_of(cell)
    text = typed(cell)
    if text in ("true", "false"):
        raise Fault("value-boolean")
    if dated := _TEXT_DATE.fullmatch(text):
        numbers = [int(digits) for digits in re.findall(r"\d{1,4}", text) if len(digits) < 3]
        if month := dated[1] or dated[3]:
            numbers.insert(0, _MONTHS.index(month) + 1)
        if not _GROUPED.fullmatch(text):
            raise _date_fault(*numbers[:2])
    if both := _FEET_AND_INCHES.fullmatch(text):
        inches = _number(both[2], context)
        if inches >= 12:
            raise Fault
        return float(both[1]) + inches / 12, "ft"
    digits, label = match.groups() if (match := _WITH_UNIT.fullmatch(text)) else (text, "")
    return _number(digits, context), label


def number(cell: Cell, context: Context) -> float:
    value, unit = quantity(cell, context)
    if unit and unit != context.unit:
        raise Fault
    return value


def share(cell: Cell, context: Context) -> float:
    """A fraction or probability: 0.25, or 25%."""
    value, unit = quantity(cell, context)
    if unit not in (None, "%"):
        raise Fault
    return value / 100 if (unit or context.unit) == "%" else value


def degrees(cell: Cell, context: Context) -> float:
    return number(cell, context._replace(unit="deg"))


def _never_thousands(context: Context) -> Context:
    """A size or a fill of 1.125 cannot mean 1125."""
    return context._replace(decimal=context.decimal or ".")


def distance(wanted: str) -> Parser:
    def parse(cell: Cell, context: Context) -> float:
        value, unit = quantity(cell, _never_thousands(context) if wanted == "in" else context)
        if not (unit or context.unit) and context.metres_mentioned and wanted == "ft":
            raise Fault("unit-unclear", cause="other text on the sheet speaks of metres")
        unit = unit or context.unit or wanted
        if unit not in INCHES_PER:
            raise Fault
        return round(denoise(value) * INCHES_PER[unit] / INCHES_PER[wanted], 9)

    return parse


def percent_fill(cell: Cell, context: Context) -> float:
    value, unit = quantity(cell, _never_thousands(context))
    if unit not in (None, "%"):
        raise Fault
    value = denoise(value)
    # A percent sign that is only a literal in the format is no proof: 0.58 under it was probably meant as 58%.
    bare = unit is None or (isinstance(cell, Marked) and cell.kind == "labelled")
    if bare and 0 < value <= (2 if context.may_be_fraction else 1):
        raise Fault("fill-ambiguous", small=f"{value:g}", large=f"{value * 100:g}")
    return value


def word(cell: Cell, _: Context) -> str | None:
    if isinstance(cell, Marked) and cell.kind in ("date", "error", "formula", "zero formula", "covered"):
        raise _fault_of(cell)
    return clean(shown(cell)) or None


def text(cell: Cell, context: Context) -> str | None:
    """An id or a name. It is what the cell shows, and stays text whatever it looks like."""
    if isinstance(cell, str):
        return clean(cell) or None
    return clean(cell.display) if isinstance(cell, Marked) and cell.display else word(cell, context)


def trade_size(cell: Cell, context: Context) -> float:
    """In inches. The kind of conduit may stand beside it, and a metric designator names a size and is no measure."""
    if isinstance(cell, str):
        cell = _CONDUIT_TYPE.sub("", typed(cell)).strip(" ,-ø⌀∅") or cell
        if (both := re.fullmatch(r"(.+?) ?\((.+)\)", cell)) and len(
            {trade_size(each, context) for each in both.groups()}
        ) == 1:
            cell = both[1]
    value, unit = quantity(cell, _never_thousands(context))
    if (unit or context.unit) == "mm" and value in METRIC_DESIGNATORS:
        return METRIC_DESIGNATORS[value]
    return float(distance("in")(cell, context))


def voltage(cell: Cell, context: Context) -> str:
    if isinstance(cell, Marked) and cell.kind == "boolean":
        raise _fault_of(cell)
    entry = typed(word(cell, context) or "")
    if re.fullmatch(r"v? ?1 ?(/|&|and|or|-|, v) ?v? ?2", entry):
        return "V1/V2"
    level = re.fullmatch(r"(?:v|level)?[ -]?0*(\d{1,9})(?:[.,]0{1,2})?", entry)
    if isinstance(cell, Marked) and cell.kind == "labelled" and cell.label.lower() == "v":
        return f"V{cell.number:g}"
    if not level:
        raise Fault("voltage-invalid")
    return f"V{int(level[1])}"


def choice(spellings: Mapping[str | None, str]) -> Parser:
    """One of a few words. Each value's other spellings are listed with commas between; None means empty."""

    def plain(words: str) -> str:
        # Marks such as ? and < change a word's meaning, so only joining marks are dropped.
        return " ".join(re.sub(r"(?<=\w)[-_,.()]|[(_]", " ", typed(words)).split())

    values = {
        plain(spelling): value
        for value, others in spellings.items()
        for spelling in (value, *others.split(","))
        if spelling
    }

    def parse(cell: Cell, context: Context) -> str | None:
        words = plain(word(cell, context) or "")
        if words and words not in values:
            raise Fault
        return values.get(words)

    return parse


def yes_no(empty: str, yes: str = "", no: str = "") -> Parser:
    """Access writes Yes as -1."""
    return choice({"yes": f"y,true,1,1.0,-1,-1.0,{yes}", "no": f"n,false,0,0.0,{no}", None: f"-,n/a,na,{empty}"})
