"""What the cables in a conduit say of its fill, and of whether it had a pullby."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from math import fsum, pi

from ..deciding.doubts import Doubt
from .joining import Cable

_FULL = 100.0


def fill_by_cables(cables: Sequence[Cable], size: float | None, areas: Mapping[float, float]) -> float | None:
    """In percent, of the cables that have a diameter. None if none has, or if the size has no area."""
    squares = [each.outside_diameter_in**2 for each in cables if each.outside_diameter_in]
    if not squares or size is None or size not in areas:
        return None
    return round(100 * pi / 4 * fsum(squares) / areas[size], 2)


def pullby_by_dates(cables: Sequence[Cable]) -> bool | None:
    """None where the dates do not show: there is no cable, or one has no date."""
    if len(cables) > 1 and len({(day.month_first, day.day_first) for each in cables for day in each.pulled_on}) > 1:
        return True
    is_dated = all(len(each.pulled_on) == 1 and "pulled_on" not in each.faulty for each in cables)
    return False if cables and is_dated else None


def _days_of(cables: Sequence[Cable]) -> dict[tuple[date, date], str]:
    """One entry for each day, however it is written."""
    return {(day.month_first, day.day_first): str(day) for each in cables for day in each.pulled_on}


def fill_doubts(cables: Sequence[Cable], listed: float, size: float, areas: Mapping[float, float]) -> Iterator[Doubt]:
    """A lower fill than is listed says nothing, as a schedule may be partial."""
    fill = fill_by_cables(cables, size, areas)
    if fill and fill > listed:
        counted = "cable fills" if len(cables) == 1 else f"{len(cables):,} cables fill"
        says = f"By the outside diameters, the conduit's {counted} {fill:g}% of it"
        thickest = max(cables, key=lambda each: each.outside_diameter_in or 0)
        yield _at(thickest, "outside_diameter_in", Doubt("fill_percent", min(fill, _FULL), "fill-by-cables", says))
    if faulty := _with_fault(cables, "outside_diameter_in"):
        says = f"The outside diameter of {_names(faulty)} has an error, so the conduit's fill may be higher"
        doubt = Doubt("fill_percent", _FULL, "fill-by-cables", says, value=_names(faulty))
        yield _at(faulty[0], "outside_diameter_in", doubt)


def pullby_doubts(cables: Sequence[Cable]) -> Iterator[Doubt]:
    """Against a list that says that no pullby occurred."""
    if pullby_by_dates(cables):
        days = _days_of(cables)
        says = f"The conduit's cables were pulled on {len(days):,} days, from {days[min(days)]} to {days[max(days)]}"
        doubt = Doubt("pullby", "yes", "pullby-by-dates", says, value=", ".join(str(day) for day, _ in sorted(days)))
        yield _at(next(each for each in cables if each.pulled_on), "pulled_on", doubt)
    elif len(cables) > 1 and (faulty := _with_fault(cables, "pulled_on")):
        says = f"The pull date of {_names(faulty)} cannot be read"
        yield _at(faulty[0], "pulled_on", Doubt("pullby", "yes", "pullby-by-dates", says, value=_names(faulty)))


def _with_fault(cables: Sequence[Cable], name: str) -> list[Cable]:
    return [each for each in cables if name in each.faulty]


def _names(cables: Sequence[Cable]) -> str:
    return ", ".join(each.cable or "a cable with no id" for each in cables)


def _at(cable: Cable, name: str, doubt: Doubt) -> Doubt:
    """The doubt, with the cell of one of the cables that raise it."""
    lines = (each for each in cable.lines if name in each.row.faulty or getattr(each.row, name))
    line = next(lines, cable.lines[0])
    sheet, cell, _ = line.schedule.cell(line.at, name)
    return doubt._replace(file=line.file, sheet=sheet, cell=cell)
