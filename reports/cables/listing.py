"""The cable list and its totals, as data, tables and a chart."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple

from ...engine.cables.joining import Cable
from ...engine.cables.judging import STANDINGS, CableJudgment
from ...engine.cables.model import CableList
from ...engine.cables.totals import CableTotal, feet_of
from ...engine.ids import id_key
from .. import charts
from ..report import Chart, Table, counted

CABLE_LIST, CABLES, CABLE_TOTALS = "Cables to replace", "Cables", "Cable totals"
FIELDS = (
    *("unit", "cable", "system", "length_ft", "standing", "because", "unknown"),
    *("outside_diameter_in", "pulled_on", "raceways", "sources"),
)
CONDUIT_FIELDS = ("fill_by_cables", "pullby_by_dates", "repull_passes")
_LISTS = ("because", "unknown", "raceways", "sources")
_ORDERED = FIELDS[: FIELDS.index("unknown")]
_SYSTEM = FIELDS.index("system")
MOST_ON_THE_PAGE = 10_000
_MOST_SOURCES = 20
_MOST_SYSTEMS = 30  # in the chart


Columns = dict[str, list[Any]]  # a list for each field


class ShownCables(NamedTuple):
    headline: str
    tables: list[Table]  # for the workbook, and but for the cable list for the page
    by_system: list[Table]  # the cable list, as the page prints it
    every_cable: Table
    chart: Chart


def columns(cables: CableList, judgments: Sequence[CableJudgment] | None = None) -> Columns:
    """Of these judgments, or else of all."""
    judgments = cables.judgments if judgments is None else judgments
    own, names = [each.cable for each in judgments], [each.conduit for each in cables.conduits]
    return {
        "unit": [each.unit for each in own],
        "cable": [each.cable for each in own],
        "system": [each.system for each in own],
        "length_ft": [each.length_ft for each in own],
        "standing": [each.standing for each in judgments],
        "because": [[names[place] or "" for place in each.because] for each in judgments],
        "unknown": [list(each.unknown) for each in judgments],
        "outside_diameter_in": [each.outside_diameter_in for each in own],
        "pulled_on": ["; ".join(map(str, each.pulled_on)) or None for each in own],
        "raceways": [[step.name for step in each.route] for each in own],
        "sources": [[line.place for line in each.lines[:_MOST_SOURCES]] for each in own],
        "own_causes": [list(each.own_causes) for each in judgments],
    }


def records(found: Columns) -> list[dict[str, Any]]:
    return [dict(zip(found, row, strict=True)) for row in zip(*found.values(), strict=True)]


def data(cables: CableList | None) -> dict[str, Any]:
    return {
        "cables": records(columns(cables)) if cables else [],
        "could_be_spared": could_be_spared(cables).records() if cables else [],
        "repull_passes": repull_passes(cables).records() if cables else [],
    }


def in_a_cell(value: Any) -> Any:
    if isinstance(value, list):
        return "; ".join(map(str, value)) or None
    return value


def _rows(found: Columns) -> list[tuple[Any, ...]]:
    because = [[*conduits, *own] for conduits, own in zip(found["because"], found["own_causes"], strict=True)]
    found = found | {"because": because}
    flat = [["; ".join(texts) or None for texts in found[name]] if name in _LISTS else found[name] for name in FIELDS]
    return list(zip(*flat, strict=True))


def as_csv(cables: CableList | None, complete: bool) -> Table:
    rows = _rows(columns(cables)) if cables else []
    return Table(CABLES, (*FIELDS, "complete"), ((*row, "yes" if complete else "no") for row in rows))


def conduit_columns(cables: CableList | None, count: int) -> Columns:
    """What the cables say of each of `count` conduits."""
    passed = {each.place for each in cables.passes} if cables else set()
    return {
        "fill_by_cables": cables.fills if cables else [None] * count,
        "pullby_by_dates": cables.pullbys if cables else [None] * count,
        "repull_passes": [place in passed for place in range(count)],
    }


def headline(cables: CableList) -> str:
    total = cables.total
    return (
        f"{counted(len(cables.judgments), 'cable')}: {total.replace:,} still to replace "
        f"({total.feet_to_replace:,.0f} ft), {total.replaced:,} replaced ({total.feet_replaced:,.0f} ft), "
        f"{total.accept:,} accepted, {total.hold:,} on hold."
    )


def notes(cables: CableList) -> list[str]:
    """What the totals leave out."""
    said = []
    if count := cables.total.without_length:
        said.append(
            f"Missing from the feet: {counted(count, 'cable')} with no length, "
            f"{cables.total.to_replace_without_length:,} of them to replace."
        )
    if count := len(cables.without_cables):
        said.append(f"Missing from the cable list: the cables of {counted(count, 'conduit')} to replace.")
    return said


def _to_replace(rows: list[tuple[Any, ...]]) -> Table:
    """What is replaced already stays on the list, as it does on the list of conduits."""
    standing = FIELDS.index("standing")
    listed = [row[: len(_ORDERED)] for row in rows if row[standing] in ("replace", "replaced")]
    listed.sort(key=lambda row: (not row[_SYSTEM], id_key(row[_SYSTEM])))
    note = "Because names the conduits that give the cable its standing, and any cause of its own."
    return Table(CABLE_LIST, _ORDERED, listed, notes=[note], on_screen=False, printed=_ORDERED)


def totals(cables: CableList) -> Table:
    rows = [(each.unit, each.system, *each.total) for each in cables.by_unit_and_system]
    rows.append(("Total", None, *cables.total))
    return Table(CABLE_TOTALS, ("unit", "system", *CableTotal._fields), rows, notes=[headline(cables), *notes(cables)])


def could_be_spared(cables: CableList) -> Table:
    fields = ("unit", "conduit", "pulled_on", "cables", "fill_percent", "fill_by_cables", "cables_saved", "feet_saved")
    rows = []
    for place, day, saved in cables.spared:
        conduit, count = cables.conduits[place], len(cables.routing.in_conduit[place])
        fills = conduit.fill_percent, cables.fills[place]
        rows.append((conduit.unit, conduit.conduit, str(day), count, *fills, len(saved), feet_of(saved)))
    cautions = (
        "This changes no decision. A schedule may be partial, so compare the two fills. A cable that runs through "
        "several of these conduits is counted in each, and is saved only if all of them are exempt."
    )
    return Table("Could be spared", fields, rows, notes=[spared_in_words(cables), cautions], on_screen=False)


def spared_in_words(cables: CableList) -> str:
    return (
        f"In {counted(len(cables.spared), 'conduit')} to replace, all cables were pulled on one day. If they had no "
        f"pullby, {counted(len(cables.saved), 'cable')} ({feet_of(cables.saved):,.0f} ft) could stay."
    )


def repull_passes(cables: CableList) -> Table:
    fields = ("unit", "conduit", "standing", "swbp", "cables_staying", "cables_pulled")
    rows = []
    for each in cables.passes:
        conduit = cables.conduits[each.place]
        standing = cables.standings[each.place]
        rows.append((conduit.unit, conduit.conduit, standing, each.swbp, each.staying, _names(each.pulled)))
    note = (
        "The repair is itself a pullby: in these conduits, a new cable will be pulled past cables that stay. The "
        "worst sidewall pressure comes first. This is advice for the work planner, and changes no decision."
    )
    return Table("Repull passes", fields, rows, notes=[note], on_screen=False)


def _names(cables: Iterable[Cable]) -> str:
    return "; ".join(each.cable or "no id" for each in cables)


def shown(cables: CableList, found: Columns) -> ShownCables:
    """Tables with no rows are left out."""
    rows = _rows(found)
    to_replace = _to_replace(rows)
    made = [each for each in (totals(cables), to_replace, could_be_spared(cables), repull_passes(cables)) if each.rows]
    return ShownCables(
        headline(cables), made, _by_system(cables, to_replace), Table(CABLES, FIELDS, rows), chart(cables)
    )


def _by_system(cables: CableList, to_replace: Table) -> list[Table]:
    """A table for each system, with its totals as the title."""
    rows: dict[str, list[Sequence[Any]]] = {}
    for row in islice(to_replace.rows, MOST_ON_THE_PAGE):
        rows.setdefault(id_key(row[_SYSTEM]), []).append(row)
    systems = {id_key(each.system): each for each in cables.by_system}
    tables = []
    for key, own in rows.items():
        _, system, total = systems[key]
        title = (
            f"{f'System {system}' if system else 'No system'}: {counted(total.replace, 'cable')} still to replace "
            f"({total.feet_to_replace:,.0f} ft), {total.replaced:,} replaced"
        )
        tables.append(Table(title, to_replace.fields, own))
    return tables


def chart(cables: CableList) -> Chart:
    systems = sorted(cables.by_system, key=lambda each: (-each.total.replace, -each.total.replaced))
    rows = []
    for _, system, total in systems[:_MOST_SYSTEMS]:
        feet = {"replace": total.feet_to_replace, "hold": total.feet_on_hold, "replaced": total.feet_replaced}
        for standing in STANDINGS:
            if standing in feet and (count := getattr(total, standing)):
                text = f"{standing}: {counted(count, 'cable')}, {feet[standing]:,.0f} ft"
                rows.append(((system or "No system")[:30], float(count), standing, text))
    caption = ["Each cable is counted once. Accepted cables are not shown.", *notes(cables)]
    if len(systems) > _MOST_SYSTEMS:
        caption.append(f"These are the {_MOST_SYSTEMS} systems of {len(systems):,} with the most cables to replace.")
    return charts.bars("Cables by system", " ".join(caption), rows)
