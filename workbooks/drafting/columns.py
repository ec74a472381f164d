"""Guesses what each column of one table is, by the kind of file that it is."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum

from ...engine.conduit import SORTING
from ..doubts.cells import readings
from ..doubts.remarks import DAMAGED
from ..doubts.roles import HEADINGS, VALUES, Role, role_of
from ..forms.cables import CABLES
from ..forms.conduits import PLANNING
from ..forms.joined import DECIDING, DECISIONS
from ..reading.form import FALLBACK, MEASURED, Field
from ..reading.profile import STATUS, key
from . import hints
from .file_kinds import ENGINEERING, LIST, SCHEDULE, WALKDOWN, WORK_ORDERS, FileKind, Matches, matches_in
from .hints import Hint
from .survey import SeenColumn

_MOST_LEVELS = 12  # distinct words in a column of voltage levels
_LONGEST_ID = 30
_FIELDS = CABLES.by_name | DECISIONS.by_name | PLANNING.by_name
# Headings of work orders and decisions that are likely, but not sure enough to be read with no profile.
_LIKELY = {
    "work_order": re.compile(r"wo ?(num|no|number|id)?"),
    "decision": re.compile(r"(eng\w* )?disposition"),
    "justification": re.compile(r"(tech\w* )?basis"),
}
_PLACE = re.compile(r"\b(bldg|building|elev|elevation|room|area|location)\b")
_FINISHED = re.compile(r"finish|compl|done|closed|replaced")
_PLANNED = re.compile(r"plan|sch|target|targ|est|due|forecast|req")


class Need(IntEnum):
    """The parts of a draft, in order."""

    MEANING = 0
    CHECKING = 1
    OPTIONAL = 2
    NONE = 3


@dataclass
class Guess:
    column: SeenColumn
    kind: FileKind  # of its file
    field: Field | None = None  # what the column is taken for, by the profile, its heading or a guess
    means: str = ""  # what the draft enters
    hint: str = ""
    need: Need = Need.OPTIONAL
    may_be_voltage: bool = False
    is_advice: bool = False  # `field` is only likely, so nothing is entered for the column or its words
    prefixes: Mapping[str, int] | None = None  # of unknown raceways, in a column of routes

    @property
    def is_open(self) -> bool:
        column = self.column
        is_explained = column.profile.meaning(column.heading) or column.profile.words_under(column.heading)
        return not (self.field or self.means or is_explained)

    def offer(self, field: Field | None, means: str) -> None:
        self.field, self.means, self.hint, self.need = field, means, Hint.GUESS, Need.CHECKING
        if means == "Length":
            self.hint, self.need = Hint.NO_UNIT, Need.MEANING


def guess_columns(columns: Sequence[SeenColumn], kind: FileKind) -> list[Guess]:
    guesses = [Guess(column, kind) for column in columns]
    decided = matches_in(columns, DECISIONS)
    if kind is SCHEDULE:
        _take_known(guesses, matches_in(columns, CABLES))
        _guess_raceways(guesses)
    elif kind in (WORK_ORDERS, ENGINEERING):
        _take_known(guesses, decided)
        _guess_by_heading(guesses)
        _guess_progress(guesses)
    else:
        decides = not decided.keys().isdisjoint(DECIDING)
        _take_known(guesses, (decided if decides else {}) | matches_in(columns, PLANNING))
        _guess_result(guesses)
    if kind is LIST:
        _advise_on_likeliest(guesses)
    lacking = lacking_in(guesses)
    for guess in guesses:
        if guess.is_open:
            _advise(guess, lacking, _has(guesses, "damage"))
    return guesses


def lacking_in(guesses: Sequence[Guess]) -> list[Field]:
    """The columns that this kind of file needs, and for which nothing is even likely."""
    kind = guesses[0].kind
    lacking = [_FIELDS[name] for name in kind.needs if not _has(guesses, name)]
    has_cables = any(PLANNING.under(guess.column.profile).is_for_cables(guess.column.heading) for guess in guesses)
    if has_cables and kind not in (LIST, WALKDOWN):
        return [field for field in lacking if field.name != "conduit"]
    return lacking


def _take_known(guesses: list[Guess], matches: Matches) -> None:
    by_column = {each.column: each for each in guesses}
    for (best, best_match), *others in matches.values():
        for column, match in ((best, best_match), *others):
            if column.profile.meaning(column.heading):
                by_column[column].field = match.field
        guess, field = by_column[best], best_match.field
        if guess.field or (others and others[0][1].rank == best_match.rank):
            continue  # the profile says what it is, or the user must choose between two
        guess.field, guess.hint, guess.need = field, Hint.UNDERSTOOD, Need.NONE
        # 'Date' is the day of approval on this sheet, but a line would make it that in every file.
        if best_match.rank != FALLBACK or field.required:
            guess.means = _title(field, best_match.unit)
        if guess.means == "Length":
            guess.offer(field, guess.means)
            if guess.kind is WALKDOWN:
                guess.hint += f" {Hint.MAY_GOVERN}"
        elif best_match.rank == MEASURED:
            guess.hint, guess.need = Hint.MAY_GOVERN, Need.CHECKING
        elif guess.kind is WALKDOWN and field.name in SORTING:
            guess.hint = Hint.MAY_GOVERN


def _title(field: Field, unit: str | None) -> str:
    if field is PLANNING.by_name["length_ft"] and not unit:
        return "Length"  # a unit is for the user to state, as it then settles every doubt about one
    own = PLANNING.titled(field.title) or CABLES.titled(field.title)
    return (
        f"{field.title.partition(' (')[0]} ({unit})" if unit and own and own.unit not in (None, unit) else field.title
    )


def _has(guesses: Sequence[Guess], name: str) -> bool:
    return any(each.field and each.field.name == name for each in guesses)


def _guess_raceways(guesses: list[Guess]) -> None:
    for each in guesses:
        match = PLANNING.match(each.column.heading)
        if each.is_open and match and match.field.name in ("route", "conduit") and not _has(guesses, "raceways"):
            each.offer(CABLES.by_name["raceways"], CABLES.by_name["raceways"].title)


def _guess_by_heading(guesses: list[Guess]) -> None:
    for name, likely in _LIKELY.items():
        fitting = [guess for guess in guesses if guess.is_open and likely.fullmatch(_wording(guess.column))]
        if len(fitting) == 1 and name in fitting[0].kind.needs and not _has(guesses, name):
            fitting[0].offer(_FIELDS[name], _FIELDS[name].title)


def _wording(column: SeenColumn) -> str:
    return re.sub(r"[\W_]+", " ", key(column.heading)).strip()


def _guess_progress(guesses: list[Guess]) -> None:
    """A date is taken for the replacement only if its heading says that the work was finished, and not planned."""
    replaced_on = DECISIONS.by_name["replaced_on"]
    for each in sorted(guesses, key=lambda guess: not _FINISHED.search(key(guess.column.heading))):
        heading = key(each.column.heading)
        if not each.is_open:
            continue
        is_of_work = each.kind is WORK_ORDERS or _has(guesses, "work_order")
        if each.column.has_dates and is_of_work and not _has(guesses, "replaced_on"):
            if _FINISHED.search(heading) and not _PLANNED.search(heading):
                each.offer(replaced_on, replaced_on.title)
            else:
                each.hint, each.need = Hint.REPLACED_ON, Need.MEANING
        elif role_of(each.column.heading).kind == "result" and not _has_verdicts(each.column):
            each.offer(None, STATUS)


def _advise_on_likeliest(guesses: list[Guess]) -> None:
    """Only advice: a temperature has the values of a fill, and a draft may be used unread."""
    for field in PLANNING.required:
        if not _has(guesses, field.name) and (likeliest := _likeliest(field, guesses)):
            title = _title(field, role_of(likeliest.column.heading).unit)
            likeliest.field, likeliest.is_advice = field, True
            likeliest.hint, likeliest.need = f"{hints.PERHAPS} {title}.", Need.MEANING


def _likeliest(field: Field, guesses: list[Guess]) -> Guess | None:
    fitting = [each for each in guesses if each.is_open and _could_hold(field, each.column)]
    rivals = [each for each in fitting if role_of(each.column.heading).field == field.name]
    if rivals:
        return rivals[0]
    unclaimed = {each.column.heading: each for each in fitting if role_of(each.column.heading).kind == "other"}
    # With one heading left, the form takes it for the missing column whatever it says. The empty one prevents that.
    heading = PLANNING.likeliest_headings([field], [*unclaimed, ""]).get(field)
    return unclaimed.get(heading) if heading else None


def _could_hold(field: Field, column: SeenColumn) -> bool:
    if field.numeric:
        return column.has_numbers and not column.has_dates
    if field.name in ("approved_on", "replaced_on") or column.has_dates:
        return field.name in ("approved_on", "replaced_on") and column.has_dates
    if field.name in ("conduit", "cable", "work_order"):
        return _has_ids(column)
    if field.name in ("voltage", "damage", "decision"):
        return len(column.words) <= _MOST_LEVELS and (field.name == "voltage" or not _has_ids(column))
    return field.name == "justification" or _wording(column).endswith(" by")


def _has_ids(column: SeenColumn) -> bool:
    like_ids = [word for word in column.words if len(word) <= _LONGEST_ID and any(map(str.isdigit, word))]
    return len(like_ids) > len(column.words) / 2


def _guess_result(guesses: list[Guess]) -> None:
    damage = PLANNING.by_name["damage"]
    results = [each for each in guesses if each.is_open and role_of(each.column.heading).kind == "result"]
    with_verdicts = [each for each in results if _has_verdicts(each.column)]
    if len(with_verdicts) == 1 and not _has(guesses, "damage"):
        with_verdicts[0].offer(damage, damage.title)


def _has_verdicts(column: SeenColumn) -> bool:
    """Such as SAT and UNSAT. Yes and No are none, as either may be the damage."""
    words = set(map(key, column.words))
    return words.isdisjoint(VALUES["yes"] | VALUES["no"]) and any(map(damage_said_by, words))


def damage_said_by(word: str) -> str:
    """Yes, No or nothing, for an inspector's verdict."""
    if len(word) < 2:
        return ""
    if DAMAGED in readings(Role("result"), word):
        return "Yes"
    return "No" if key(word) in HEADINGS["sound"] else ""


def has_types(column: SeenColumn) -> bool:
    """Whether the column tells conduits from trays and the like."""
    is_about_types = not HEADINGS["types"].isdisjoint(PLANNING.words(column.heading))
    return is_about_types and not VALUES["not_conduits"].isdisjoint(map(key, column.words))


def has_work_types(guess: Guess) -> bool:
    return guess.kind is WORK_ORDERS and _wording(guess.column).endswith("type")


def has_classes(guess: Guess) -> bool:
    return guess.kind is LIST and not {"class", "safety"}.isdisjoint(_wording(guess.column).split())


def _advise(guess: Guess, lacking: list[Field], has_result: bool) -> None:
    column, role = guess.column, role_of(guess.column.heading)
    if guess.hint:
        return
    could_be = [each for each in lacking if _could_hold(each, column)]
    if role.kind == "remark" or (role.kind == "result" and has_result and not _has_verdicts(column)):
        guess.hint, guess.need = Hint.REMARKS, Need.NONE
    elif has_types(column):
        guess.hint, guess.need = Hint.TYPES, Need.CHECKING
    elif has_work_types(guess):
        guess.hint, guess.need = Hint.WORK_TYPES, Need.CHECKING
    elif role.kind == "pullby" and guess.kind in (LIST, WALKDOWN):
        guess.hint, guess.need = Hint.PULLBY, Need.MEANING
    elif role.kind in hints.BY_ROLE and _may_take_advice(guess):
        guess.hint, guess.need = hints.BY_ROLE[role.kind], Need.MEANING
    elif could_be:
        guess.hint, guess.need = f"{hints.LACKING} {', '.join(each.title for each in could_be)}.", Need.MEANING
        guess.may_be_voltage = any(each.name == "voltage" for each in could_be)
    elif guess.kind in (LIST, WALKDOWN) and _PLACE.search(_wording(column)):
        guess.hint = Hint.PLACE
    else:
        guess.hint = Hint.DATES if column.has_dates else Hint.OPTIONAL


def _may_take_advice(guess: Guess) -> bool:
    """Whether its kind of file offers the meanings that the advice for its role names."""
    if role_of(guess.column.heading).kind == "rival":
        return guess.kind in (LIST, WALKDOWN)
    return "Pullby Damage" in guess.kind.meanings
