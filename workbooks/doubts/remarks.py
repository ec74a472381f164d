"""What a remark alleges: damage, a replacement, a pullby, or another length or fill. The words are in remarks.toml."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..reading.values import INCHES_PER, UNIT_WORDS, typed
from ..words import any_of, meanings, word_lists


class OtherReading(NamedTuple):
    """Another value that a file offers for one field of a conduit."""

    field: str
    other: str | float | None
    code: str = "rival-value"


DAMAGED = OtherReading("damage", "yes", "damage-elsewhere")
REPLACED = OtherReading("disposition", "replace")
PULLED_BY = OtherReading("pullby", "yes")

_WORDS = word_lists("remarks")
TERMS, THINGS, DENIAL = (
    {name: frozenset(words) for name, words in _WORDS[each].items()} for each in ("terms", "things", "denial")
)
_ANY_TERM = frozenset().union(*TERMS.values())
_CABLE = THINGS["cable"] | THINGS["metal"]
_TOPICS = frozenset(_WORDS["harmless"]["topics"])
_HARMLESS = re.compile(rf"(?<!jacket )(?<!insulation )\b{any_of(_WORDS['harmless']['phrases'])}\b")
_DEFINING = re.compile(rf"=|\b{any_of(_WORDS['harmless']['defining'])}\b", re.IGNORECASE)
_ONE_WORD = meanings(_WORDS["phrases"])
_PHRASE = re.compile(rf"\b{any_of(_ONE_WORD)}\b")
_NAMES = any_of(_WORDS["harmless"]["names"])
_PERSON = re.compile(rf"\b(?:[A-Z]\. ?|(?i:mrs?|ms|by|per|contact|ask)\.? ){_NAMES}\b(?! [a-z])")
_ELEVATION = re.compile(r"\bel(?:ev)?\b\.?")
_LETTERS = re.compile(r"[a-z]+")
_TOKEN = re.compile(r"[a-z]+|\d+(?:\.\d+)?|[,.;:!?()=\n-]")
_CLAUSE_ENDS = frozenset((*",.;!?()\n", "but", "however", "except"))
_MEASURES = {name: re.compile(rf"\b{any_of(words)}\b") for name, words in _WORDS["measures"].items()}
_QUANTITY = re.compile(rf"(?<![\w.-])(\d+(?:\.\d+)?) ?({any_of(UNIT_WORDS)}(?![a-z]))?(?![\d/-]|\.\d)")
_WORTH_READING = _ANY_TERM | {"pull", "pulled", "re", "un", "non", "saw"}
_UNIT_AFTER = re.compile(rf"\d ?{any_of(UNIT_WORDS)}(?![a-z])")
_MEASURING = {"length", "fill", "l"} | {
    re.split("[ -]", phrase)[0] for name in ("longer", "fuller", "level") for phrase in _WORDS["measures"][name]
}
_NAMED = re.compile(r"\b(length|fill|l(?= ?=))\b[ :=]*(?:is |was |now |of |actually |should be |corrected to )*$")
_LEVEL = re.compile(rf"{_MEASURES['level'].pattern} (?:as |to |a )?(v[1-5])\b")
_OF_THE_CONDUIT = frozenset(_WORDS["measures"]["of_the_conduit"])
LONGEST_FT, FULLEST = 10_000.0, 100.0
_AT_WORST = {"longer": OtherReading("length_ft", LONGEST_FT), "fuller": OtherReading("fill_percent", FULLEST)}


def is_definition(text: str) -> bool:
    return bool(_DEFINING.search(text))


@lru_cache(maxsize=4096)
def alleged(text: str, telling: bool = False) -> tuple[OtherReading, ...]:
    """`telling` is for a remark, note or result, where even a bare 'cut' is about the cable."""
    lower = text.lower()
    words = set(_LETTERS.findall(lower))
    found = list(_measures(typed(text))) if words & _MEASURING or _UNIT_AFTER.search(lower) else []
    if words & _WORTH_READING:
        plain = typed(_PERSON.sub("", text).replace("\n", "; "))
        plain = plain.replace("'", "").replace("n/a", "na").replace("w/o", "without")
        plain = _PHRASE.sub(lambda phrase: _ONE_WORD[phrase[0]], _HARMLESS.sub("harmless", plain))
        tokens = _TOKEN.findall(plain)
        for at, token in enumerate(tokens):
            if token in _ANY_TERM and (reading := _reading(tokens, at, telling)) and not _is_denied(tokens, at):
                found.append(reading)
    return tuple(dict.fromkeys(found))


def _reading(tokens: list[str], at: int, telling: bool) -> OtherReading | None:
    term, following = tokens[at], tokens[at + 1 : at + 3]
    if not _TOPICS.isdisjoint(following[:1]):
        return None
    if term in TERMS["pullby"]:
        return None if "damage" in following else PULLED_BY
    subject = _subject(tokens, at)
    if subject in THINGS["other"]:
        return None
    if term in TERMS["replace"]:
        return REPLACED
    if term in TERMS["in_sight"]:
        return DAMAGED if subject in THINGS["metal"] else None
    if subject or term in TERMS["damage"] or (term in TERMS["likely_damage"] and (telling or _CABLE & set(tokens))):
        return DAMAGED
    return None


def _subject(tokens: list[str], at: int) -> str | None:
    """The nearest thing in the term's clause. A 'cable label' is a label, and 'cable and label' are both."""
    # In 'the rope cut the old cable' the cable is what was cut.
    after = [each for each in tokens[at + 1 : at + 6] if each not in THINGS["qualifying"]]
    if after and after[0] in _CABLE and THINGS["other"].isdisjoint(after[1:2]):
        return after[0]
    near = [found for step in (-1, 1) if (found := _nearest_thing(tokens, at, step))]
    return min(near).word if near else None


class _Thing(NamedTuple):
    """The least is the likeliest subject: the nearer, and then the cable."""

    distance: int
    is_not_cable: bool
    word: str


def _nearest_thing(tokens: list[str], at: int, step: int) -> _Thing | None:
    """Within the term's clause: before the term if `step` is -1, and after it if 1."""
    place = at + step
    while 0 <= place < len(tokens) and tokens[place] not in _CLAUSE_ENDS:
        token = tokens[place]
        beyond = tokens[place::step][1:3]
        if token in THINGS["other"] and len(beyond) == 2 and beyond[0] == "and" and beyond[1] in _CABLE:
            token = beyond[1]
        if token in THINGS["other"] and _is_place_or_cause(tokens, at, place):
            return None
        if token in THINGS["other"] or (token in _CABLE and THINGS["other"].isdisjoint(tokens[place + 1 : place + 2])):
            return _Thing(abs(place - at), token not in _CABLE, token)
        place += step
    return None


def _is_place_or_cause(tokens: list[str], at: int, place: int) -> bool:
    """In 'damage at the support' the thing is only the place, and in 'the rope cut into it' only the cause."""
    if place > at:
        return not THINGS["placing"].isdisjoint(tokens[at:place])
    return not THINGS["causing"].isdisjoint(tokens[place : at + 2])


def _is_denied(tokens: list[str], at: int) -> bool:
    return _denied_before(tokens, at) or _denied_after(tokens[at + 1 :])


def _denied_before(tokens: list[str], at: int) -> bool:
    for place in range(at - 1, -1, -1):
        token = tokens[place]
        if token in DENIAL["before"]:
            return True
        if token in DENIAL["looking"] and "for" in tokens[place:at]:
            after = [each for each in tokens[at + 1 :] if each.isalpha()][:2]
            return DENIAL["finding"].isdisjoint(after) or not DENIAL["before"].isdisjoint(after)
        if token in (",", "and"):
            if not _is_list(tokens[place + 1 :]):
                return False
        elif token not in DENIAL["between"] and token not in _CABLE and token not in _ANY_TERM:
            return False
    return False


def _is_list(tokens: list[str]) -> bool:
    """'No cuts, nicks or abrasion' denies all three, but 'no cuts, jacket damaged' denies only the first."""
    for token in tokens:
        if token in ("or", "nor", ".", ";", *DENIAL["finding"]):
            return token in ("or", "nor", ".", ";") or tokens.index(token) > 1
        if token not in (",", "and") and (token not in _ANY_TERM or token.endswith("ed")):
            return token in _CABLE | DENIAL["between"] and "or" in tokens[:4]
    return True


def _denied_after(tokens: list[str]) -> bool:
    """'Damage: none', 'damage was not found'. But 'damage, no access' and 'damage not repaired' deny nothing."""
    skipped = {*":-=?", *DENIAL["links"], *DENIAL["finding"]} - {"yes"}
    start = next((place for place, token in enumerate(tokens) if token not in skipped), len(tokens))
    first, second = [*tokens[start:], ".", "."][:2]
    if first == "not":
        return second in DENIAL["after_not"]
    return first in DENIAL["after"] and (second in _CLAUSE_ENDS or second in DENIAL["after_not"] or first == "free")


def _measures(text: str) -> Iterator[OtherReading]:
    for clause in re.split(r"[;,] |\. ", _ELEVATION.sub("elevation", text)):
        if _MEASURES["limits"].search(clause):
            continue
        for name, reading in _AT_WORST.items():
            said = _MEASURES[name].search(clause)
            # 'Outage extended' is about something else.
            if said and set(_LETTERS.findall(clause[: said.start()])) <= _OF_THE_CONDUIT:
                yield reading
        if level := _LEVEL.search(clause):
            yield OtherReading("voltage", level[1].upper())
        for match in _QUANTITY.finditer(clause):
            number, unit = float(match[1]), UNIT_WORDS.get(match[2] or "")
            named = _NAMED.search(clause[: match.start()])
            if (unit == "%" and _MEASURES["fill"].search(clause)) or (not unit and named and named[1] == "fill"):
                yield OtherReading("fill_percent", number)
            elif unit in INCHES_PER and (_MEASURES["length"].search(clause) or match[0] == clause.strip(" .")):
                yield OtherReading("length_ft", number * INCHES_PER[unit] / 12)
            elif not unit and named:
                yield OtherReading("length_ft", number)
