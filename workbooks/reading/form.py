"""Describes a kind of workbook: its columns, the headings that name them, and how each is read."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from typing import Any, NamedTuple

from ...engine.catalogue import ADD_TO_PROFILE, PROFILE_ADVICE
from ..words import meanings, word_lists
from .profile import NO_PROFILE, Profile, key
from .values import UNIT_WORDS, Parser

_SHORT_FORMS = meanings(word_lists("spellings")["short_forms"])
_HINT_OF_CABLES = re.compile(r"(?i)ca?bl")
# How well a heading names its field. Of several columns for one field, the lowest rank is used.
GOVERNING, PROFILED, PLAIN, FALLBACK, MEASURED, PLANNED, RESERVE = range(7)


class _Names(NamedTuple):
    """A field's entry in words/headings.toml."""

    phrases: Sequence[str]
    also: Sequence[str] = ()
    fallback: Sequence[str] = ()
    measured: Sequence[str] = ()
    planned: Sequence[str] = ()


@cache
def _wordings(noun: str, name: str, rank: int) -> list[tuple[set[str], set[str]]]:
    """For each of a field's phrases, the words that a heading of this rank must have, and all that it may have."""
    names = _Names(**word_lists("headings")[noun][name])
    allowed = {*names.also, *{MEASURED: names.measured, PLANNED: names.planned}.get(rank, ())}
    phrases = names.fallback if rank == FALLBACK else names.phrases
    return [(set(phrase.split()), {*phrase.split(), *allowed}) for phrase in phrases]


@dataclass(frozen=True, eq=False)
class Field:
    name: str
    title: str
    parse: Parser
    expects: str  # completes "Enter ..."
    units: tuple[str, ...] = ()
    required: bool = False
    may_be_empty: bool = False  # a required column whose cells need not be filled
    may_be_lacking: bool = False  # a required column that a table may do without, as another file can give it
    repeats: bool = False  # its values may go on over numbered columns, as in Via 1 and Via 2
    numeric: bool = False
    checks: Mapping[str, Callable[[Any], Any]] = field(default_factory=dict)  # by finding code, on a pandas Series
    unused: bool = False  # no result depends on it, so a bad cell is only a warning
    carried: bool = False  # read, and also carried into the results as it is
    vital: bool = False  # optional, yet not safe to ignore when doubled
    in_template: bool = True
    choices: tuple[str, ...] = ()  # the template's drop-down
    bounds: tuple[float, float] | None = None  # the template's number check


@dataclass(frozen=True)
class Match:
    field: Field
    unit: str | None
    rank: int


@dataclass(frozen=True, eq=False)
class Form:
    noun: str  # what a row is; also the name of the field that identifies it
    fields: tuple[Field, ...]
    # A heading with one of these words that names no field could mean two things; and what to rename it to.
    doubtful: tuple[str, ...] = ()
    doubtful_mend: str = ""
    fewest_headings: int = 1  # how many fields a row must name to be taken for the headings
    continued: bool = False  # a line with no required value goes on from the one above, and is no record
    takes_cables: bool = False  # where no column is for a conduit's id, one for a cable's stands in
    guidance: tuple[str, ...] = ()  # for the template
    sheet_title: str = ""  # of the template, where it is not the noun's
    profile: Profile = NO_PROFILE
    advice: str = PROFILE_ADVICE  # for a file that may not be edited

    @cached_property
    def by_name(self) -> dict[str, Field]:
        return {each.name: each for each in self.fields}

    @cached_property
    def required(self) -> list[Field]:
        return [each for each in self.fields if each.required]

    @cached_property
    def fewest_required(self) -> int:
        """How many of the required fields a row must name to be taken for the headings."""
        return min(sum(not each.may_be_lacking for each in self.required), 3)

    @cached_property
    def names(self) -> dict[Field, _Names]:
        listed = word_lists("headings")[self.noun]
        return {each: _Names(**listed[each.name]) for each in self.fields}

    @cached_property
    def wordings(self) -> list[tuple[int, Field, set[str], set[str]]]:
        """Each way to name a field, the best first: its rank, the field, the words needed and the words allowed."""
        return [
            (rank, named, *wording)
            for rank in (PLAIN, FALLBACK, MEASURED, PLANNED)
            for named in self.fields
            for wording in _wordings(self.noun, named.name, rank)
        ]

    @cached_property
    def vocabulary(self) -> re.Pattern[str]:
        phrases = " ".join(phrase for names in self.names.values() for phrases in names for phrase in phrases)
        words = {word for word in (*re.findall(r"\w+", phrases), *UNIT_WORDS, *_SHORT_FORMS) if len(word) > 1}
        return re.compile("|".join(sorted(words, key=lambda word: (-len(word), word))))

    @cached_property
    def hint(self) -> re.Pattern[str]:
        """A quick test that passes every heading and few other cells."""
        words = {word for names in self.names.values() for word in re.findall(r"\w{3,}", " ".join(names.phrases))}
        return re.compile("|".join({word[:3] for word in (*words, *_SHORT_FORMS) if len(word) > 2}), re.IGNORECASE)

    def is_heading(self, text: str) -> bool:
        return self.match(text) is not None

    def may_be_heading(self, text: str) -> bool:
        """Before a file's sheets are known, and so which of the profile's lines hold in it."""
        return self.is_heading(text) or key(text) in self.profile.headings_in_some_files

    def match(self, heading: str) -> Match | None:
        if self.takes_cables and self.is_for_cables(heading):
            return Match(self.by_name[self.noun], None, PLANNED)  # the last rank that is no reserve
        meaning = self.profile.meaning(heading)
        if meaning is None:
            return _match(self, heading) if len(heading) <= 200 else None
        found = self.titled(meaning.title) if meaning.kind in ("column", "if empty", "governs") else None
        if found is None and meaning.kind == "label" and self.noun != "conduit":
            found = self.titled(meaning.title)  # a circuit has a column named Cable
        ranks = {"governs": GOVERNING, "if empty": RESERVE + meaning.order}
        return found and replace(found, rank=ranks.get(meaning.kind, PROFILED))

    def titled(self, title: str) -> Match | None:
        """The column that a profile means by a title."""
        return _match(self, title[:200])

    def under(self, profile: Profile) -> "Form":
        return _under(self, profile) if profile.sha256 and profile is not self.profile else self

    def likeliest_headings(self, missing: Sequence[Field], unknown: Sequence[str]) -> dict[Field, str]:
        """Of the unknown headings, the likeliest for each missing field that any is like."""
        pairs = sorted(((each, heading) for each in missing for heading in unknown), key=self._likeness, reverse=True)
        guesses: dict[Field, str] = {}
        for each, heading in pairs:
            is_likely = self._likeness((each, heading)) > 0 or len(unknown) == len(missing) == 1
            if is_likely and each not in guesses and heading not in guesses.values():
                guesses[each] = heading
        return guesses

    def _likeness(self, pair: tuple[Field, str]) -> int:
        """A word that names the field counts most, then one that may stand beside it, then a short form of either."""
        names, words = self.names[pair[0]], self.words(pair[1][:200])
        naming = set(" ".join([*names.phrases, *names.fallback]).split())
        known = {*naming, *names.also, *names.measured, *names.planned} - {"conduit", "raceway", "no", "id"}
        shortened = [word for word in words if any(_shortens(word, each) for each in known)]
        return 4 * len(naming.intersection(words)) + 2 * len(known.intersection(words)) + len(shortened)

    def words(self, heading: str) -> list[str]:
        return list(_words(self, heading))

    def names_cables(self, heading: str) -> bool:
        if self.noun != "conduit" or not _HINT_OF_CABLES.search(heading[:200]):
            return False
        return set(self.words(heading[:200])) - {"no", "id", "tag"} == {"cable"}

    def is_for_cables(self, heading: str) -> bool:
        """By the profile, or else by its words."""
        meaning = self.profile.meaning(heading)
        return meaning.title == "Cable" if meaning else self.names_cables(heading)

    def is_doubtful(self, heading: str) -> bool:
        words = set(self.words(heading[:200]))
        return not words.isdisjoint(self.doubtful) and words.isdisjoint(("weight", "length", "date"))


@lru_cache(maxsize=20_000)
def _words(form: Form, heading: str) -> tuple[str, ...]:
    text = re.sub(r"(?<=[a-z])-\s*\n\s*", "", heading.replace("”", '"').replace("″", '"').replace("’", "'"))
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", "".join(" " if c.isspace() else c for c in text))
    # Accents and symbols go, but not letters of other scripts: they may be a unit that is not understood.
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)).lower()
    text = re.sub(r"pull[ _-]*by", " pullby ", re.sub("[ø\u200b\u00ad]", "", text).replace("#", " no "))
    text = re.sub(r"\(y(es)? ?(/|or|,) ?no?\b[^)=]*\)", " ", text)
    text = re.sub(r"\by(es)? ?(/|or) ?no?\b|\b(of|the|required|optional)\b", " ", text.replace("_", " "))
    words = []
    for word in re.findall(r"[^\W\d]+|[%\"']", text):
        pieces = form.vocabulary.findall(word) if len(word) > 5 else []
        words += pieces if "".join(pieces) == word else [word]
    return tuple(_SHORT_FORMS.get(word, word) for word in words)


def _shortens(short: str, word: str) -> bool:
    """As svc does service."""
    letters = iter(word)
    return short[0] == word[0] and all(each in letters for each in short)


@lru_cache(maxsize=32)
def _under(form: Form, profile: Profile) -> Form:
    return replace(form, profile=profile, advice=form.advice and ADD_TO_PROFILE)


@lru_cache(maxsize=20_000)
def _match(form: Form, heading: str) -> Match | None:
    if re.search(r"(?i)[(\[x×] ?10+'?s? ?(ft|feet|m)\b", heading):
        return None  # in hundreds of feet, say
    heading = re.sub(r"^[A-Za-z]\d?\.(?=\w+$)", "", heading)  # a query's alias, as in c.length_ft
    words = form.words(heading.strip("\"'") if heading[:1] in "\"'" else heading)
    units = {UNIT_WORDS[word] for word in words if word in UNIT_WORDS}
    if len(units) > 1 and "in" in words[:-1] and words[words.index("in") + 1] in UNIT_WORDS:
        units.discard("in")  # "length in feet"
    rest = frozenset(word for word in words if word not in UNIT_WORDS)
    if len(units) > 1:
        return None
    for rank, named, needed, allowed in form.wordings:
        if needed <= rest <= allowed and units.issubset(named.units):
            return Match(named, min(units, default=None), rank)
    return None
