"""What a column that is not used may say about a conduit, by its heading. The words are in columns.toml."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from ...engine.conduit import AS_BUILT
from ..formats.sheet import NUMBER_KINDS, UNCALCULATED, Cell, Mark, Marked, shown
from ..forms.conduits import CONDUITS
from ..reading import values
from ..reading.values import UNIT_WORDS, Context, Fault, typed
from ..words import any_of, word_lists
from .remarks import DAMAGED, DENIAL, FULLEST, PULLED_BY, REPLACED, TERMS, THINGS, Reading, alleged

_WORDS = word_lists("columns")
RIVALS, NOT_RIVALS, HEADINGS, VALUES = (
    {name: frozenset(words) for name, words in _WORDS[each].items()}
    for each in ("rivals", "not_rivals", "headings", "values")
)
TRADE_SIZES = frozenset(values.METRIC_DESIGNATORS.values())
_TOPICS = frozenset(word_lists("remarks")["harmless"]["topics"]) - HEADINGS["results"]
# "approx. 90", "90+", "80-90 ft", "90 (est)"
_ROUGHLY = re.compile(
    r"(?:[a-z]{1,6}\.? |[~><≈≥]=? ?|[\d.]+ ?(?:-|to) ?)?(\d[\d.,]* ?(?:[a-z]+|[%'\"])?)[ +?*.]*(?:\(.*\))?"
)
# In a note on a number, '90 ft' is another value, and so are '90' and 'was 90'. A date or a tape's number is none.
_WITH_UNIT = re.compile(r"(?<![\w./-])\d+(?:\.\d+)? ?(?:ft|feet|m\b|%|')")
_BARE_NUMBER = re.compile(rf"(?:^|[:=~] ?|\b{any_of(VALUES['before_a_value'])}\.? )(\d+(?:\.\d+)?)(?![\w/-]|[.:]\d)")


class Role(NamedTuple):
    kind: Literal[
        "rival",
        "damage",
        "soundness",
        "replace",
        "pullby",
        "either",
        "overfilled",
        "result",
        "remark",
        "unheaded",
        "other",
        "settled",
    ]
    field: str = ""
    unit: str | None = None
    adds: bool = False  # to the value that is used
    unrelated: bool = False  # it is about something else, such as a label or a ladder

    @property
    def telling(self) -> bool:
        return self.kind not in ("other", "rival")


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role:
    if not heading:
        return Role("unheaded")
    listed = CONDUITS.words(heading[:200])
    words = frozenset(word for word in listed if word not in UNIT_WORDS)
    units = [UNIT_WORDS[word] for word in listed if word in UNIT_WORDS]
    of_cable = not words.isdisjoint({"jacket", "insulation", "pullby"})
    unrelated = not of_cable and not words.isdisjoint(THINGS["other"] | _unrelated(words))
    if (match := CONDUITS.match(heading)) and match.field.name in AS_BUILT[:3]:
        return Role("rival", match.field.name, match.unit)
    return (
        (None if unrelated else _inspection_role(heading, listed))
        or _rival_role(words, units[-1] if units else None)
        or Role("remark" if words & HEADINGS["remarks"] else "other", unrelated=unrelated)
    )


def _unrelated(words: frozenset[str]) -> frozenset[str]:
    """'Failure Class' is, and 'Cable Failure' and 'Depth of cut' are not."""
    return (
        frozenset()
        if words & (THINGS["cable"] | TERMS["likely_damage"] - {"failure"}) or words <= {"damage", "depth"}
        else HEADINGS["unrelated"]
    )


def is_bare_measure(heading: str) -> bool:
    """Such as 'Measured' or 'As-Built', which do not say of what."""
    words = set(CONDUITS.words(heading[:200]))
    return bool(words - {"as"}) and words <= HEADINGS["measured"]


@lru_cache(maxsize=4096)
def names_an_end(heading: str) -> bool:
    words = set(CONDUITS.words(heading[:200]))
    return bool(words & HEADINGS["parts"]) and words <= HEADINGS["parts"] | {
        "no",
        "id",
        "node",
        "box",
        "equipment",
        "point",
    }


def _inspection_role(heading: str, listed: list[str]) -> Role | None:
    words = frozenset(listed)
    sound, looked = words & HEADINGS["sound"], words & DENIAL["looking"]
    of_damage = words & (TERMS["damage"] | TERMS["likely_damage"])
    if words & TERMS["damage_to_cable"] and words & (THINGS["cable"] | THINGS["metal"]):
        of_damage |= {"damage"}
    if words & TERMS["in_sight"] and words & THINGS["metal"]:
        of_damage |= {"damage"}
    if alleged(heading) == (Reading("fill_percent", FULLEST),):
        return Role("overfilled")
    if words & _TOPICS or (looked and ("for" in words or words & HEADINGS["people"])):
        return Role("other" if words & HEADINGS["people"] else "remark") if of_damage or looked else None
    if of_damage and (sound or looked == {"check"} or looked == {"checked"}):
        return Role("result")  # 'SAT/UNSAT', 'Damage Check'
    if of_damage and (
        words & {"free", "not", "without"}
        or (listed[0] == "no" and not re.match(r"(?i)\W*(#|no\.|no of|num)", heading))
    ):
        return Role("soundness")
    if "damage" in of_damage or (of_damage and DAMAGED in alleged(heading, True)):  # but not 'Cut Sheet'
        return Role("damage")
    if words & TERMS["replace"]:
        return Role("replace")
    if "pullby" in words and words.isdisjoint(("weight", "length")):
        return Role("either" if words == {"pullby"} else "pullby")
    if sound and words <= sound | HEADINGS["inspection"] | THINGS["cable"]:
        return Role("soundness")
    if words & HEADINGS["results"] and words.isdisjoint(HEADINGS["people"].union(*RIVALS.values(), UNIT_WORDS)):
        return Role("result")
    return None


def _rival_role(words: frozenset[str], unit: str | None) -> Role | None:
    for name, keys in RIVALS.items():
        # 'As-built (ft)' and 'L_FIELD' name no field, and their unit or letter does.
        qualified = (words or unit == "ft") and words - {"l"} <= HEADINGS["versions"] | HEADINGS["additions"]
        implied = name in ("length_ft", "fill_percent") if unit else name == "length_ft" and "l" in words
        named = words & keys or (qualified and implied)
        if named and unit in (None, *CONDUITS.by_name[name].units):
            others = frozenset() if words & HEADINGS["including"] else THINGS["other"] - {"drawing", "tape"}
            if words & (NOT_RIVALS["all"] | NOT_RIVALS[name] | others):
                return None
            return Role("rival", name, unit, adds=bool(words & HEADINGS["additions"]))
    return None


def readings(role: Role, cell: Cell, decimal: str | None = None) -> tuple[Reading, ...]:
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
    if role.kind == "rival":
        return (*_rival(role, cell, Context(role.unit, decimal)), *(alleged(text) if isinstance(cell, str) else ()))
    return (*_answer(role, cell, answer), *(alleged(text, True) if isinstance(cell, str) else ()))


def _in_words(role: Role, text: str) -> tuple[Reading, ...]:
    found = alleged(text, role.telling)
    if role.unrelated and not role.telling:
        return tuple(each for each in found if each.field not in RIVALS) if " " in text.strip() else ()
    return found or ((DAMAGED,) if len(text) < 10 and text.strip().lower() in VALUES["verdicts"] else ())


def unknown(role: Role) -> tuple[Reading, ...]:
    """For a cell whose value cannot be known."""
    if role.kind == "rival":
        return (Reading(role.field, None),)
    return (DAMAGED,) if role.kind in ("damage", "soundness") else ()


def _answer(role: Role, cell: Cell, answer: str) -> Iterator[Reading]:
    is_date = (isinstance(cell, Marked) and cell.kind == "date") or bool(re.match(r"\d+([-/.])\w+\1\d", answer))
    is_no = answer in VALUES["no"] or bool(re.fullmatch(r"0[.,]0+", answer))
    affirms = answer in VALUES["yes"] or answer.startswith(("yes ", "yes,", "y "))
    counts = not is_no and bool(re.fullmatch(r"[\d.]+", answer))
    is_bad = answer in VALUES["bad"]
    opens_clean = re.split(r"[ ,;:(-]", answer)[0] in VALUES["clean"] | VALUES["no"] | VALUES["empty"]
    means_damage = {
        "damage": not is_no and (is_bad or not opens_clean),
        "soundness": is_no or (is_bad and not affirms),
        "result": is_bad,
        "either": affirms,
        "unheaded": affirms,
    }
    if means_damage.get(role.kind):
        yield DAMAGED
    if role.kind == "replace" and (affirms or is_date or answer in ("1", "required", "needed", "r")):
        yield REPLACED
    if role.kind == "overfilled" and affirms:
        yield Reading("fill_percent", FULLEST)
    if role.kind in ("pullby", "either") and (affirms or counts or is_date):
        yield PULLED_BY


def _rival(role: Role, cell: Cell, context: Context) -> Iterator[Reading]:
    if isinstance(cell, Marked) and cell.kind not in NUMBER_KINDS:
        if cell.kind == "error":
            yield Reading(role.field, None)
        return
    rough = _ROUGHLY.fullmatch(typed(cell)) if isinstance(cell, str) else None
    for each in (cell, *(rough.groups() if rough else ())):
        try:
            other = CONDUITS.by_name[role.field].parse(each, context)
        except Fault as fault:
            if fault.code not in ("fill-ambiguous", "number-ambiguous"):
                continue
            other = float(str(fault.details.get("large") or fault.details["other"]))
        if role.field == "voltage":
            likely = other in ("V1", "V2", "V1/V2", "V3", "V4", "V5")
        else:
            likely = other in TRADE_SIZES if role.field == "diameter_in" else other is not None and other > 0
        if likely:
            yield Reading(role.field, other)
        return


def mark_readings(role: Role, mark: Mark) -> tuple[Reading, ...]:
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
