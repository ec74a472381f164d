"""The other readings that one cell offers, by the role of its column."""

import re
from collections.abc import Iterator

from ..formats.sheet import NUMBER_KINDS, UNCALCULATED, Cell, Mark, Marked, shown
from ..forms.conduits import CONDUITS, VOLTAGES
from ..reading.values import Context, Fault, typed
from ..words import any_of
from .remarks import DAMAGED, FULLEST, PULLED_BY, REPLACED, OtherReading, alleged
from .roles import RIVALS, TRADE_SIZES, VALUES, Role

# "approx. 90", "90+", "80-90 ft", "90 (est)"
_ROUGHLY = re.compile(
    r"(?:[a-z]{1,6}\.? |[~><≈≥]=? ?|[\d.]+ ?(?:-|to) ?)?(\d[\d.,]* ?(?:[a-z]+|[%'\"])?)[ +?*.]*(?:\(.*\))?"
)
# In a note on a number, '90 ft' is another value, and so are '90' and 'was 90'. A date or a tape's number is none.
_WITH_UNIT = re.compile(r"(?<![\w./-])\d+(?:\.\d+)? ?(?:ft|feet|m\b|%|')")
_BARE_NUMBER = re.compile(rf"(?:^|[:=~] ?|\b{any_of(VALUES['before_a_value'])}\.? )(\d+(?:\.\d+)?)(?![\w/-]|[.:]\d)")


def readings(role: Role, cell: Cell, decimal: str | None = None) -> tuple[OtherReading, ...]:
    """The other readings that one cell offers."""
    if role.kind == "settled":
        return ()
    if cell == UNCALCULATED:
        return unknown(role)
    text = shown(cell)
    if role.kind == "other" or role.kind == "remark":
        return _in_words(role, cell) if isinstance(cell, str) else ()
    answer = typed(text).rstrip(".!")
    if answer in VALUES["empty"]:
        return ()
    is_rival = role.kind == "rival"
    found = _rival(role, cell, Context(role.unit, decimal)) if is_rival else _answer(role, cell, answer)
    if isinstance(cell, str):
        return (*found, *alleged(text, not is_rival))
    return tuple(found)


def _in_words(role: Role, text: str) -> tuple[OtherReading, ...]:
    if role.unrelated and not role.telling:
        if " " not in text.strip():
            return ()
        return tuple(each for each in alleged(text, False) if each.field not in RIVALS)
    found = alleged(text, role.telling)
    if not found and len(text) < 10 and text.strip().lower() in VALUES["verdicts"]:
        return (DAMAGED,)
    return found


def unknown(role: Role) -> tuple[OtherReading, ...]:
    """For a cell whose value cannot be known."""
    if role.kind == "rival":
        return (OtherReading(role.field, None),)
    return (DAMAGED,) if role.kind in ("damage", "soundness") else ()


def _answer(role: Role, cell: Cell, answer: str) -> Iterator[OtherReading]:
    """What a short answer, such as Yes or UNSAT, means under its heading."""
    if _means_damage(role, answer):
        yield DAMAGED
    if role.kind == "replace" and (
        _is_yes(answer) or _is_date(cell, answer) or answer in ("1", "required", "needed", "r")
    ):
        yield REPLACED
    if role.kind == "overfilled" and _is_yes(answer):
        yield OtherReading("fill_percent", FULLEST)
    if role.kind in ("pullby", "either") and (_is_yes(answer) or _is_count(answer) or _is_date(cell, answer)):
        yield PULLED_BY


def _means_damage(role: Role, answer: str) -> bool:
    is_bad = answer in VALUES["bad"]
    if role.kind == "damage":
        opens_clean = re.split(r"[ ,;:(-]", answer)[0] in VALUES["clean"] | VALUES["no"] | VALUES["empty"]
        return not _is_no(answer) and (is_bad or not opens_clean)
    if role.kind == "soundness":
        return _is_no(answer) or (is_bad and not _is_yes(answer))
    if role.kind == "result":
        return is_bad
    return role.kind in ("either", "unheaded") and _is_yes(answer)


def _is_yes(answer: str) -> bool:
    return answer in VALUES["yes"] or answer.startswith(("yes ", "yes,", "y "))


def _is_no(answer: str) -> bool:
    return answer in VALUES["no"] or bool(re.fullmatch(r"0[.,]0+", answer))


def _is_count(answer: str) -> bool:
    return not _is_no(answer) and bool(re.fullmatch(r"[\d.]+", answer))


def _is_date(cell: Cell, answer: str) -> bool:
    return (isinstance(cell, Marked) and cell.kind == "date") or bool(re.match(r"\d+([-/.])\w+\1\d", answer))


def _rival(role: Role, cell: Cell, context: Context) -> Iterator[OtherReading]:
    if isinstance(cell, Marked) and cell.kind not in NUMBER_KINDS:
        if cell.kind == "error":
            yield OtherReading(role.field, None)
        return
    rough = _ROUGHLY.fullmatch(typed(cell)) if isinstance(cell, str) else None
    spellings = [cell, rough[1]] if rough else [cell]
    for each in spellings:
        try:
            other = CONDUITS.by_name[role.field].parse(each, context)
        except Fault as fault:
            if fault.code not in ("fill-ambiguous", "number-ambiguous"):
                continue
            other = float(str(fault.details.get("large") or fault.details["other"]))
        if role.field == "voltage":
            likely = other in VOLTAGES
        elif role.field == "diameter_in":
            likely = other in TRADE_SIZES
        else:
            likely = other is not None and other > 0
        if likely:
            yield OtherReading(role.field, other)
        return


def mark_readings(role: Role, mark: Mark) -> tuple[OtherReading, ...]:
    """What a note, a tick or a picture says, under a heading with this role."""
    caption = typed(mark.text)
    if mark.kind == "stale":
        return unknown(role)
    if mark.kind == "ticked" and caption not in VALUES["no"] | VALUES["clean"]:
        own = alleged(mark.text, True)
        return own if own or caption.startswith("no ") else readings(role, "yes")
    if mark.kind == "picture" and role.kind in ("damage", "replace", "pullby", "either"):
        named = set(re.findall(r"[a-z]+", caption))
        return () if named & {"no", "false", "unchecked", "none", "blank", "spacer"} else readings(role, "yes")
    if mark.kind in ("note", "hidden part", "struck part") and role.kind == "damage" and caption in VALUES["yes"]:
        return (DAMAGED,)
    if mark.kind == "note" and role.kind == "rival" and not re.search(r"\bel(ev|evation)?\b", caption):
        numbers = (*_WITH_UNIT.findall(caption), *_BARE_NUMBER.findall(caption))
        return (*alleged(mark.text, True), *(each for text in numbers for each in readings(role, text)))
    return alleged(mark.text, True) if mark.kind != "footnote" else ()
