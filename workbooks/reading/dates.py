"""Parses a date. No other code does."""

import datetime
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache

from dateutil import parser

from ...engine.days import Day
from ..formats.sheet import Cell, Marked, shown
from ..words import word_lists
from .values import Context, Fault, typed, word

_WORDS = word_lists("dates")
_EXCEL_DAY_ZERO = datetime.date(1899, 12, 30)
_TIME = re.compile(
    r"""(?: (?<=\d)t | (?<=\d{4}): | (?<=\d{4}-\d\d-\d\d)- | ,?\ (?:at\ )? | ^(?=\d+:) )  # what parts it from the date
    (?: \d{1,2}:\d\d(?::\d\d(?:[.,:]\d+)?)? | \d{1,2}\.\d\d\.\d\d\.\d+ | (?<!\ )\d{6}  # 08:30:00, and Oracle's
      | (?<=\d.)\d{1,2}\.\d\d\.\d\d\b )
    (?:\ ?[ap]\.?m\b\.?)?
    (?:\ ?(?:z|utc|gmt|[ecmp][sd]t|[a-z]+/[a-z_]+)\b)? (?:\ ?[+-]\d\d(?::?\d\d)?)?  # the zone""",
    re.VERBOSE,
)
_THREE_NUMBERS = re.compile(r"(\d{1,2})([-/.])(\d{1,2})\2(\d\d|\d{4})\b")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_IN_TEXT = re.compile(
    rf"""(?<![\w/.-]) (?: \d{{4}}([-/.])\d{{1,2}}\1\d{{1,2}} | \d{{1,2}}([-/.])\d{{1,2}}\2(?:\d{{4}}|\d\d)
    | \d{{1,2}}(?:st|nd|rd|th)?[-/\ ]?{_MONTH}[-/,\ ]*(?:\d{{4}}|\d\d)
    | {_MONTH}\ \d{{1,2}}(?:st|nd|rd|th)?,?\ \d{{4}}
    | 20\d\d[01]\d[0-3]\d ) (?![\d/-])""",
    re.VERBOSE,
)
_MONTH_ALONE = re.compile(rf"\b(?:{_MONTH}[- ]20\d\d|20\d\d-[01]\d)\b(?!-\d)")


class _Calendar(parser.parserinfo):
    def convertyear(self, year: int, century_specified: bool = False) -> int:
        """dateutil's own depends on the clock, so a record would not verify years later."""
        if year >= 100 or century_specified:
            return year
        return year + (1900 if year >= _WORDS["last_century_from"] else 2000)


_CALENDAR = _Calendar()
_PARSER = parser.parser(_CALENDAR)
_WORDS_IN_DATES = frozenset(
    word.lower()
    for words in (
        *(*_CALENDAR.WEEKDAYS, *_CALENDAR.MONTHS, *_CALENDAR.HMS, *_CALENDAR.AMPM),
        *(_CALENDAR.JUMP, _CALENDAR.UTCZONE, _CALENDAR.PERTAIN),
    )
    for word in words
)


def date(cell: Cell, context: Context) -> Day | None:
    """None for an empty date, and for what a database gives in place of one."""
    if isinstance(cell, Marked) and cell.date:
        day = Day.of(cell.date.date())
    else:
        entry = typed(shown(cell))
        if entry in _WORDS["none"] or not re.search(r"[^-0 /.:tz]|^[-/.tz ]+$", entry) or _TIME.fullmatch(entry):
            return None
        # A web page keeps only the text of a date.
        is_a_date = isinstance(cell, Marked) and cell.kind == "date"
        day = day_written(shown(cell) if is_a_date else word(cell, context) or "")
    return day if _is_real(day.month_first) else None


def _is_real(day: datetime.date) -> bool:
    return bool(_WORDS["first_real_year"] <= day.year <= _WORDS["last_real_year"] and day not in _WORDS["first_days"])


@lru_cache(maxsize=20_000)
def day_written(entry: str) -> Day:
    text = _TIME.sub("", typed(entry)).strip()
    if exported := _as_exported(text):
        return Day.of(exported)
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):  # Excel's number for a date whose format was lost
        return Day.of(_EXCEL_DAY_ZERO + datetime.timedelta(int(text[:5])))
    if digits := re.fullmatch(r"(\d{8})(?: ?\d{4}| ?\d{6}|\.0)?", text):
        text = _with_separators(digits[1])
    elif len(text) > 60 or re.fullmatch(r"\d*[.,]?\d*", text):
        raise Fault  # any other number could be read in too many ways
    elif not _WORDS_IN_DATES.issuperset(re.findall("[a-z]+", text)):
        raise Fault  # dateutil would say so too, but slowly, and most text is no date
    numbers = _THREE_NUMBERS.fullmatch(text)
    if numbers and len(numbers[4]) == 4:
        return _in_either_order(int(numbers[1]), int(numbers[3]), int(numbers[4]), entry)
    # 26-06-14 may begin with its year or with its day.
    may_open_with_year = bool(numbers and numbers[2] == "-" and len(numbers[4]) == 2 and int(numbers[1]) > 12)
    one = _parsed(text, yearfirst=may_open_with_year)
    other = _parsed(text, dayfirst=not re.search(r"^\D*\d{4}", text))
    return Day.of(one) if one == other else Day(one, other, entry)


def _as_exported(text: str) -> datetime.date | None:
    """The day in 2026-06-14 or 14-jun-26, as databases write it. This is many times quicker than dateutil."""
    with suppress(ValueError):
        if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
            return datetime.date.fromisoformat(text)
        if found := re.fullmatch(r"(\d\d)-([a-z]{3})-(\d\d|[12]\d{3})", text):
            return datetime.date(_CALENDAR.convertyear(int(found[3])), _CALENDAR.month(found[2]) or 0, int(found[1]))
    return None


def _in_either_order(first: int, second: int, year: int, entry: str) -> Day:
    """The day in 6/14/2026 or 14/6/2026, and both days in 6/8/2026."""
    days = []
    for month, day in ((first, second), (second, first)):
        with suppress(ValueError):
            days.append(datetime.date(year, month, day))
    if not days:
        raise Fault
    return Day.of(days[0]) if days[0] == days[-1] else Day(days[0], days[1], entry)


def _with_separators(digits: str) -> str:
    """20260614, or else 06142026."""
    if "01" <= digits[4:6] <= "12":
        return f"{digits[:4]}-{digits[4:6]}-{digits[6:]}"
    return f"{digits[:2]}/{digits[2:4]}/{digits[4:]}"


def _parsed(text: str, dayfirst: bool = False, yearfirst: bool = False) -> datetime.date:
    # Two defaults show up a missing day, month or year.
    defaults = datetime.datetime(4, 1, 1), datetime.datetime(8, 3, 3)
    try:
        one, other = (
            _PARSER.parse(text, each, ignoretz=True, dayfirst=dayfirst, yearfirst=yearfirst).date() for each in defaults
        )
    except (ValueError, OverflowError, ArithmeticError):
        raise Fault from None
    if one != other:
        raise Fault
    return one


def dates_in(text: str) -> Iterator[Day]:
    """Those that stand among other words."""
    for found in _IN_TEXT.finditer(typed(text)):
        with suppress(Fault):
            if day := date(found[0], Context()):
                yield day


def months_in(text: str) -> Iterator[Day]:
    """The first day of each month that is named without a day, as in 'June 2026' or '2026-06'."""
    for found in _MONTH_ALONE.finditer(typed(text)):
        yield from dates_in(f"{found[0]}-01" if found[0][0].isdigit() else f"1 {found[0]}")


def in_one_order(days: list[Day | None], cells: Iterable[Cell | None]) -> list[Day | None]:
    """Where a column has 6/25/2026, and nothing like 25/6/2026, its 6/8/2026 is in June."""
    written = [found for cell in set(cells) if isinstance(cell, str) and (found := _THREE_NUMBERS.match(cell.strip()))]
    months_first = any(int(each[3]) > 12 >= int(each[1]) for each in written)
    days_first = any(int(each[1]) > 12 >= int(each[3]) for each in written)
    if months_first == days_first:
        return days
    settled = {day: Day.of(day.month_first if months_first else day.day_first) for day in set(days) if day}
    return [day and settled[day] for day in days]
