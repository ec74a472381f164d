"""The web report of a checked file or a register."""

from itertools import compress, islice
from typing import Any

from ...engine.register.model import Register
from ...engine.results import CheckedFile
from .. import charts, findings, provenance
from ..causes import causes
from ..report import TONES
from ..study import likelihood
from ..writers.pages import render
from . import check, grouped, register, signed
from .explanation import group_steps
from .shown import Shown

MOST_CONDUITS = 20_000
MOST_FINDINGS_OF_A_KIND = 200
MOST_HELD = 200
MOST_FILES_IN_FRONT = 12  # so that page 1 holds them and the sign-off
MOST_CHANGES_IN_FRONT = 5
MOST_OWN_COLUMNS = 12
_LONGEST_NAME = 40  # of the plant, in the footer
_LISTED = ("sheet", "row", "unit", "conduit", "voltage", "diameter_in", "length_ft", "fill_percent", "swbp")
_KEPT_FIRST = {"hold": 0, "replace": 1, "accept": 2, "exempt": 3}


def conduit_page(shown: Shown) -> bytes:
    result, study, columns = shown.result, shown.study, shown.columns
    is_held = (
        [each == "hold" for each in columns.get("standing", columns["disposition"])] if shown.counts["hold"] else []
    )
    held = compress(zip(columns["conduit"], columns["row"], columns["reason"], strict=True), is_held)
    maps = charts.group_maps(result, study)
    return render(
        "check.html",
        title=f"{shown.title} of {shown.plant}" if shown.plant else shown.title,
        footer=_in_css(f"{shown.plant[:_LONGEST_NAME]}. " if shown.plant else ""),
        shown=shown,
        summary=result.summary(shown.run["options"]["strict"]),
        tally=findings.tally(result),
        causes=causes(result, MOST_FINDINGS_OF_A_KIND),
        replacements=signed.crew_list(shown.replacements, set(shown.damaged)),
        like_answers=grouped.like_answers,
        like_changes=grouped.like_changes,
        held=[(name, row, shown.short(reason)) for name, row, reason in islice(held, MOST_HELD)],
        cables_listed=_cables_listed(result),
        most_files_in_front=MOST_FILES_IN_FRONT,
        most_changes_in_front=MOST_CHANGES_IN_FRONT,
        remarks=[] if shown.questions else _remarks(result),
        conduits=_conduit_data(shown),
        charts=[charts.dispositions(result), *([maps] if maps.panels else []), *likelihood.pictures(study)],
        provenance=provenance.table(shown.run),
    )


def _in_css(text: str) -> str:
    """Each character by its number, so that none can end the string."""
    return "".join(f"\\{ord(sign):x} " for sign in text)


def _cables_listed(result: CheckedFile) -> int:
    cables = result.cables if isinstance(result, Register) else None
    return cables.total.replace + cables.total.replaced if cables else 0


def _remarks(result: CheckedFile) -> list[tuple[str, list[str]]]:
    """Each text once, with its conduits, as a list often repeats a few."""
    places: dict[str, list[str]] = {}
    for each in result.remarks:
        places.setdefault(each.text, []).append(f"{result.conduits[each.record].conduit} ({each.cell})")
    return list(places.items())


def _conduit_data(shown: Shown) -> dict[str, Any]:
    """A list for each column, and one of the replacement list's rows. Past the limit, those that need action stay."""
    result, columns = shown.result, shown.columns
    ranks = list(map(_KEPT_FIRST.__getitem__, columns["disposition"]))
    kept = sorted(sorted(range(len(ranks)), key=ranks.__getitem__)[:MOST_CONDUITS])
    places = {index: place for place, index in enumerate(kept)}
    messages: dict[int, list[str]] = {}
    for each in result.findings:
        if each.record in places:
            messages.setdefault(places[each.record], []).append(shown.short(f"{each.place}: {each.message}"))
    decisions = list(map(result.decisions.__getitem__, kept))
    distinct = dict(zip(map(id, decisions), decisions, strict=True))
    numbers = {key: number for number, key in enumerate(distinct)}

    def of_kept(column: list[Any]) -> list[Any]:
        return list(map(column.__getitem__, kept))

    listed = {name: of_kept(columns[name]) for name in _LISTED}
    if isinstance(result, Register):
        listed["standing"] = of_kept(columns["standing"])
        names = {each.file: shown.short(each.file) for each in result.sources}
        listed["sources"] = [
            "; ".join(names[each.file] + register.cell_of(each).removeprefix(each.file) for each in origins[:20])
            for origins in of_kept(result.origins)
        ]
    return {
        "total": len(ranks),
        "columns": listed | {"decision": [numbers[id(each)] for each in decisions]},
        "own": [[title, of_kept(values)] for title, values in islice(result.carried.items(), MOST_OWN_COLUMNS)],
        "notes": messages,
        "decisions": [
            [
                *list(check.outcome(each).values())[:5],
                each.reason,
                [f"{step}: {text}" for step, text in group_steps(each, shown.study)],
            ]
            for each in distinct.values()
        ],
        "tones": TONES,
    }
