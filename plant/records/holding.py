"""Holds a record's summary, workbook and page against its sealed decisions. That needs no particular version."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from ...engine.cables.judging import STANDINGS
from ...engine.findings import first_of
from ...reports.cables.listing import CABLE_LIST, CABLE_TOTALS, CABLES, in_a_cell
from ...reports.report import heading
from ...reports.seal import DECIDED
from .agreeing import agree, as_number, shows, visible
from .archive import Verification
from .printed import CONDUITS, ENGINEERING, REPLACEMENTS, TOTALS, Printed, Row

Conduit = dict[str, Any]  # by field, as in the JSON
# A page that has this many rows of a table may have been cut short. No version cuts it shorter.
PAGE_ROWS = {REPLACEMENTS: 10_000, CONDUITS: 20_000, ENGINEERING: 2_000, CABLE_LIST: 2_000}
# How the page counts each standing, as in '28 to replace 1,530 ft'.
_CARDS = {"replace": "to replace", "replaced": "replaced", "accept": "accepted", "exempt": "exempt", "hold": "on hold"}
_MOST_NAMED = 5


class Total(NamedTuple):
    conduits: int
    feet: float


class Sealed:
    """The conduits of a record's JSON, whose decisions the fingerprint covers."""

    def __init__(self, conduits: list[Conduit], is_register: bool, cables: Sequence[Conduit] = ()) -> None:
        self.conduits, self.is_register = conduits, is_register
        self.cables = list(map(_as_printed, cables))
        self.standing = "standing" if is_register else "disposition"
        self.counted = [each for each in conduits if is_register or not each.get("duplicate_of")]
        groups = {tuple(each[name] for name in ("unit", "voltage", "group", self.standing)) for each in conduits}
        self.slack = 0.01 * (len(groups) + 1)  # each group's feet are rounded before they are added up

    @property
    def has_a_hold(self) -> bool:
        held_cables = any(each["standing"] == "hold" for each in self.cables)
        return held_cables or bool(self.totals(self.standing)["hold",].conduits)

    def listed_in(self, title: str) -> list[Conduit]:
        if title == REPLACEMENTS:
            return [each for each in self.counted if each[self.standing] in ("replace", "replaced")]
        if title == CABLES:
            return self.cables
        if title == CABLE_LIST:
            return [each for each in self.cables if each["standing"] in ("replace", "replaced")]
        if title == ENGINEERING:
            return [each for each in self.conduits if each.get("decision")]
        return self.conduits

    def totals(self, *fields: str) -> dict[tuple[Any, ...], Total]:
        lengths = defaultdict(list)
        for each in self.counted:
            lengths[tuple(each[name] for name in fields)].append(max(as_number(each["length_ft"] or 0), 0.0))
        totals = {key: Total(len(feet), math.fsum(feet)) for key, feet in lengths.items()}
        return defaultdict(lambda: Total(0, 0.0), totals)

    def fits(self, total: Total, conduits: Any, feet: Any, rounded_by: float = 0.0) -> bool:
        return as_number(conduits) == total.conduits and agree(as_number(feet), total.feet, self.slack + rounded_by)


def _as_printed(cable: Conduit) -> Conduit:
    """Under Because, the tables give a cable's own causes after its conduits."""
    cells = {name: in_a_cell(value) for name, value in cable.items()}
    if cells.get("own_causes"):
        cells["because"] = in_a_cell([cause for cause in (cells.get("because"), cells["own_causes"]) if cause])
    return cells


def hold_summary(summary: dict[str, Any], sealed: Sealed, found: Verification) -> None:
    stated = [("disposition", summary, summary.get("feet"))]
    if sealed.is_register:
        stated.append(("standing", summary.get("standing", {}), summary.get("standing_feet")))
    fitting = all(_counts_fit(counts, feet, sealed, field) for field, counts, feet in stated)
    if sealed.cables:
        fitting = fitting and _cables_fit(summary.get("cables"), sealed)
    if not fitting or (summary.get("complete") and sealed.has_a_hold):
        found.altered("summary", "It does not fit the sealed decisions.")


def _cables_fit(stated: Any, sealed: Sealed, rounded_by: float = 0.0) -> bool:
    counts = Counter(each["standing"] for each in sealed.cables)
    feet = math.fsum(as_number(each["length_ft"] or 0) for each in sealed.cables if each["standing"] == "replace")
    if not isinstance(stated, dict):
        return False
    has_the_feet = agree(as_number(stated.get("feet_to_replace")), feet, sealed.slack + rounded_by)
    return has_the_feet and all(as_number(stated.get(name)) == counts[name] for name in STANDINGS)


def _counts_fit(counts: Any, feet: Any, sealed: Sealed, field: str) -> bool:
    if not (isinstance(counts, dict) and isinstance(feet, dict)):
        return False
    totals = sealed.totals(field)
    standings = {*feet, *(standing for (standing,) in totals)}
    return all(sealed.fits(totals[each,], counts.get(each), feet.get(each)) for each in standings)


def hold_workbook(where: str, workbook: Printed, sealed: Sealed, found: Verification) -> None:
    """Scripts read the workbook, so no version drops one of its sheets or columns."""
    for title in (REPLACEMENTS, CONDUITS):
        rows, conduits = workbook.tables.get(title), sealed.listed_in(title)
        if rows is None:
            found.altered(where, f"Its {title.lower()} table is missing or hidden.")
        elif lacking := _columns_lacking(rows, conduits):
            found.altered(where, f"Its {title.lower()} table has no column for {lacking}.")
        else:
            _hold_list(where, title, rows, conduits, found)
    for title in (CABLE_LIST, CABLES):
        _hold_list(where, title, workbook.tables.get(title, []), sealed.listed_in(title), found)
    _hold_cable_totals(where, workbook, sealed, found)
    _hold_totals(where, workbook.tables.get(TOTALS, []), sealed, found)
    _hold_verdict(where, workbook, sealed, found)
    signed = re.search(r"files?: ([\d,]+) still to replace \(([\d,]+) ft\)", workbook.to_sign)
    if signed and not sealed.fits(sealed.totals(sealed.standing)["replace",], signed[1], signed[2], rounded_by=0.5):
        found.altered(where, "The total on its page to sign is not what the sealed decisions add up to.")


def hold_page(where: str, page: Printed, sealed: Sealed, found: Verification) -> None:
    for title, most in PAGE_ROWS.items():
        rows, conduits = page.tables.get(title, []), sealed.listed_in(title)
        cut_short = most <= len(rows) < len(conduits)
        _hold_list(where, title, rows, conduits, found, cut_short)
        if cut_short:
            found.not_compared.append(
                f"Which {_noun_of(title)}s the page's {title.lower()} table leaves out, "
                f"as it stops at {len(rows):,} rows."
            )
        if title == REPLACEMENTS and (lacking := _columns_lacking(rows, conduits, _needless_on_a_page(sealed))):
            found.not_compared.append(f"{lacking} in the page's replacement list, as it has no such column.")
    if TOTALS in page.tables:
        _hold_totals(where, page.tables[TOTALS], sealed, found)
    elif sealed.is_register:
        found.not_compared.append("The page's table of totals, which was not found.")
    _hold_cable_totals(where, page, sealed, found)
    _hold_cards(where, page, sealed, found)
    _hold_verdict(where, page, sealed, found)


def _noun_of(title: str) -> str:
    return "cable" if title in (CABLES, CABLE_LIST) else "conduit"


def _needless_on_a_page(sealed: Sealed) -> list[str]:
    """The page shows the standing in place of the disposition, and no column of units where there are none."""
    has_units = any(each["unit"] for each in sealed.listed_in(REPLACEMENTS))
    return [*(["disposition"] if sealed.is_register else []), *([] if has_units else ["unit"])]


def _columns_lacking(rows: list[Row], conduits: list[Conduit], needless: Sequence[str] = ()) -> str:
    if not rows or not conduits:
        return ""
    needed = [name for name in DECIDED if name in conduits[0] and name not in needless]
    return ", ".join(heading(name) for name in needed if heading(name) not in rows[0])


def _hold_list(
    where: str, title: str, rows: list[Row], conduits: list[Conduit], found: Verification, cut_short: bool = False
) -> None:
    """Each row must show one of the conduits, and each conduit must have its row, in any order. So with cables."""
    noun = _noun_of(title)
    columns = _shared_columns(rows[0], conduits[0]) if rows and conduits else {}
    unshown = defaultdict(list)
    for conduit in reversed(conduits):
        unshown[visible(conduit[noun])].append(conduit)
    wrong = []
    for row in rows:
        name = visible(row.get(heading(noun)))
        if not _take_match(row, unshown[name], columns):
            wrong.append(name)
    if not cut_short:
        wrong += [name for name, left in unshown.items() if left]
    if wrong:
        found.altered(where, f"Its {title.lower()} table is not what was sealed. It differs at {_named(wrong)}.")


def _shared_columns(row: Row, conduit: Conduit) -> dict[str, str]:
    """By heading, the field. A user's own column may be named like a field that the table does not show."""
    others = conduit.get("other")
    own = others if isinstance(others, dict) else {}
    fields = [name for name in conduit if name in DECIDED or heading(name) not in own]
    return {
        heading(name): name for name in fields if heading(name) in row and not isinstance(conduit[name], list | dict)
    }


def _take_match(row: Row, candidates: list[Conduit], columns: dict[str, str]) -> bool:
    for at in reversed(range(len(candidates))):
        if all(shows(row.get(title), candidates[at].get(name)) for title, name in columns.items()):
            del candidates[at]
            return True
    return False


def _named(names: Sequence[str]) -> str:
    return first_of(list(dict.fromkeys(name[:40] or "a row with no id" for name in names)), _MOST_NAMED)


def _hold_totals(where: str, rows: list[Row], sealed: Sealed, found: Verification) -> None:
    grand_totals = [row for row in rows if "Total" in row.values()]
    subtotals = [row for row in rows if "Total" not in row.values()]
    if not (_add_up(grand_totals, sealed, sealed.standing) and _add_up(subtotals, sealed, "group", sealed.standing)):
        found.altered(where, "Its totals table is not what the sealed decisions add up to.")


def _hold_cable_totals(where: str, printed: Printed, sealed: Sealed, found: Verification) -> None:
    """The last row is that of the whole plant. A page may stop before it."""
    rows = printed.tables.get(CABLE_TOTALS, [])
    if not sealed.cables or len(rows) == PAGE_ROWS[CABLE_LIST]:
        return
    stated = {name: rows[-1].get(heading(name)) for name in (*STANDINGS, "feet_to_replace")} if rows else None
    if not _cables_fit(stated, sealed, rounded_by=0.5):
        found.altered(where, "Its cable totals are not what the sealed decisions add up to.")


def _add_up(rows: list[Row], sealed: Sealed, *fields: str) -> bool:
    stated = defaultdict(list)
    for row in rows:
        stated[tuple(row.get(heading(name)) for name in fields)].append(row)
    totals = sealed.totals(*fields)
    for key in {*stated, *totals}:
        conduits, feet = (sum(as_number(row.get(title)) for row in stated[key]) for title in ("Conduits", "Feet"))
        if not sealed.fits(totals[key], conduits, feet):
            return False
    return True


def _hold_cards(where: str, page: Printed, sealed: Sealed, found: Verification) -> None:
    totals, cards = sealed.totals(sealed.standing), 0
    for standing, label in _CARDS.items():
        if card := re.search(rf"(?<![\d,])([\d,]+) {label} ([\d,]+) ft", page.words):
            cards += 1
            if not sealed.fits(totals[standing,], card[1], card[2], rounded_by=0.5):
                found.altered(where, f"It says '{card[0]}', which is not what the sealed decisions add up to.")
    if not cards:
        found.not_compared.append("The counts at the top of the page, which were not found.")
    signed = re.search(r"For the replacement list (?:above|below): ([\d,]+) [a-z ]+[,(] ?([\d,]+) ft", page.words)
    if not signed and "DRAFT" in page.words:
        return  # a draft has no sign-off
    if not signed:
        found.not_compared.append("The total in the page's sign-off, which was not found.")
    elif not sealed.fits(totals["replace",], signed[1], signed[2], rounded_by=0.5):
        found.altered(where, "The total in its sign-off is not what the sealed decisions add up to.")


def _hold_verdict(where: str, printed: Printed, sealed: Sealed, found: Verification) -> None:
    if sealed.has_a_hold and "INCOMPLETE" not in printed.words:
        found.altered(where, "It does not say INCOMPLETE, though a conduit or a cable is on hold.")
