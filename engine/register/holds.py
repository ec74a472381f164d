"""The reasons for which a conduit is held, other than a remark. Each is a question of its own."""

from collections.abc import Iterable, Iterator, Sequence

from ..catalogue import CATALOGUE
from ..conduit import SORTING, VALUE_TITLES, VALUES, in_words
from ..deciding.as_built import HOLDS as AS_BUILT_HOLDS
from ..deciding.doubts import Doubt
from ..facts.rows import LIST, PARTIAL, Row, RowFlag, key_of
from ..facts.unread import plain_text
from ..findings import Place
from ..ids import id_key, unit_key
from ..review.answers import HARMLESS, HOLD
from ..review.questions import Point, Question, question_id
from ..review.seen import Phrases, numbered, phrase, value_phrase
from .dossier import AS_BUILT_DOUBT, Dossier, doubt_by_error, doubt_phrase, fault_key
from .judgment import REPLACED, Judgment
from .readings import readings_in

_MAY_BE_EMPTY = ("damage", "pullby")
_NEEDS_A_VALUE = {HARMLESS: "It does not say which value is right. Answer value, with a Field."}


def values_shown(dossier: Dossier, names: Sequence[str] = VALUES) -> Phrases:
    """All that the conduit's rows give for these fields, be it a value or a cell that cannot be read."""
    found: dict[str, list[str]] = {name: [] for name in names}
    for row in dossier.rows:
        if row.kind in (LIST, PARTIAL):
            for reading in readings_in(row, from_list=True):
                found.get(reading.field, []).append(value_phrase(reading.field, reading.value))
        for name, fault in row.faults.items():
            found.get(name, []).append(_fault_phrase(name, fault.text))
    return numbered(text for texts in found.values() for text in sorted(texts))


def all_that_is_shown(judgment: Judgment) -> Phrases:
    """The conduit's values, and the rivals that other cells offer. A value that is given covers these."""
    doubts = [doubt for listing in judgment.by_files.listings for doubt in listing.doubts]
    rivals = {doubt_phrase(doubt) for doubt in doubts if doubt.field in VALUES and not doubt.in_words}
    return (*values_shown(judgment.dossier), *sorted(rivals))


def _fault_phrase(name: str, text: str | None) -> str:
    return phrase(f"{VALUE_TITLES.get(name, name)} reads '{text or ''}'")


def reasons_for_holding(judgment: Judgment) -> list[Point]:
    """A point for each cell that cannot be read, each doubt that is no remark's, and each error of the join."""
    dossier = judgment.dossier
    asked_otherwise = {doubt for point in dossier.points.values() for doubt in point.doubts}
    asked_otherwise |= {key_of(doubt_by_error(row), row.file) for row in dossier.joined if not row.conduit.valid}
    points = list(_of_faults(judgment))
    for row, doubts in judgment.held_by.items():
        points += [_of_doubt(d, row, judgment) for d in doubts if key_of(d, row.file) not in asked_otherwise]
    for flag in judgment.flags:
        if CATALOGUE[flag.code].severity == "error" and flag.code not in ("held-by-answer", "decision-incomplete"):
            points.append(_of_flag(flag, judgment))
    return points


def errors_that_matter(judgment: Judgment) -> list[Point]:
    """Of a conduit that is not held, the cells that cannot be read and could tell of damage or of more work."""
    if not any(row.faults for row in judgment.rows):
        return []
    return [point for point in _of_faults(judgment) if not is_needless(point.rows[0], point.question.field, judgment)]


def is_needless(row: Row, name: str | None, judgment: Judgment) -> bool:
    """Whether an error in a list's field need not be mended, as the cables are replaced whatever it would show."""
    may_tell_of_damage = name == "damage" and judgment.standing == REPLACED and name in row.faults
    return row.kind in (LIST, PARTIAL) and judgment.standing in ("replace", REPLACED) and not may_tell_of_damage


def _id(judgment: Judgment, *conflict: object) -> str:
    conduit = judgment.conduit
    return question_id(HOLD, unit_key(conduit.unit), id_key(conduit.conduit), *conflict)


def _of_faults(judgment: Judgment) -> Iterator[Point]:
    dossier, mended = judgment.dossier, {listing.row: listing.mended for listing in judgment.listings}
    for row in judgment.rows:
        for name, fault in row.faults.items():
            if name in mended.get(row, ()) or dossier.excuses(row, name):
                continue
            # A listing cannot do without a value that sorts it, and no row can do without its id.
            can_do_without = name in _MAY_BE_EMPTY or (row not in mended and name != "conduit")
            own = [getattr(row.conduit, field) for field in SORTING]
            question = Question(
                _id(judgment, "fault", name, plain_text(fault.text or ""), own),
                HOLD,
                fault.finding.cause,
                [fault.finding.where._replace(file=row.file)],
                _fault_phrase(name, fault.text),
                name,
                [fault.text] if fault.text else [],
                cause=fault.finding.code,
                barred={} if can_do_without else _NEEDS_A_VALUE,
                findings=[fault.finding._replace(file=row.file)],
            )
            yield Point(question, values_shown(dossier, [name]), frozenset([fault_key(row, name)]), [row])


def _of_doubt(doubt: Doubt, row: Row, judgment: Judgment) -> Point:
    found = row.rows.held(row.at, doubt)
    listing = next(listing for listing in judgment.listings if listing.row == row)
    name = doubt.field if doubt.field in (*VALUES, "damage") else None
    place = found.where._replace(file=found.file or row.file)
    readings, shows, places = [], [], [place]
    if name and (used := getattr(listing.conduit, name)) is not None:
        places.append(listing.row_giving(name).place_of(name))
        readings.append(used)
        shows.append(f"{in_words(used)} in {places[-1]}")
    if name and doubt.other is not None:
        readings.append(doubt.other)
        shows.append(f"{in_words(doubt.other)} by {place}")
    own = [getattr(listing.conduit, field) for field in SORTING]
    name_of_question = _id(judgment, doubt.code, doubt.field, doubt.other, plain_text(doubt.value or ""), own)
    topic = doubt_phrase(doubt)
    question = Question(
        name_of_question, HOLD, found.cause, list(dict.fromkeys(places)), topic, name, readings, shows, cause=doubt.code
    )
    # The same doubt from a second row is news.
    alike = {other for other in listing.doubts if doubt_phrase(other) == topic} or {doubt}
    shown = (*values_shown(judgment.dossier, [doubt.field]), *numbered([topic] * len(alike)))
    return Point(question, shown, frozenset([key_of(doubt, row.file)]), _rows_with(place, judgment.rows))


def _rows_with(place: Place, rows: Iterable[Row]) -> list[Row]:
    number = (place.cell or "").lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ")
    return [row for row in rows if row.sheet == (place.file, place.sheet) and number == str(row.conduit.row)][:1]


def _of_flag(flag: RowFlag, judgment: Judgment) -> Point:
    found, is_as_built = flag.finding, flag.code in AS_BUILT_HOLDS
    name = flag.field if flag.field in VALUES else _field_at_issue(judgment)
    sources = _sources_of(name, judgment) if name else {}
    in_conflict = {str([getattr(outcome.conduit, field) for field in VALUES]) for outcome in judgment.outcomes}
    unread = plain_text(found.value or "") if flag.code == "as-built-unreadable" else ""
    question = Question(
        _id(judgment, flag.code, sorted(in_conflict), unread),
        HOLD,
        found.cause,
        list(sources) or [found.where],
        phrase(f"{VALUE_TITLES.get(name or '', 'the conduit')}, {flag.code}"),
        name,
        list(dict.fromkeys(sources.values())),
        [f"{in_words(value)} in {place}" for place, value in sources.items()],
        cause=flag.code,
        barred={} if is_as_built else _NEEDS_A_VALUE,
    )
    if is_as_built:  # the pressure hangs on every value
        bearing_on_it = [field for field in VALUES if field not in ("cables", "recorded_group", "pullby")]
        return Point(question, values_shown(judgment.dossier, bearing_on_it), frozenset([AS_BUILT_DOUBT]))
    return Point(question, values_shown(judgment.dossier, [name] if name else VALUES))


def _field_at_issue(judgment: Judgment) -> str | None:
    """The first that is missing, or else the first in which the listings differ."""
    conduits = [outcome.conduit for outcome in judgment.outcomes]
    missing = [name for name in SORTING if all(getattr(each, name) is None for each in conduits)]
    differing = [name for name in (*SORTING, "pullby") if len({getattr(each, name) for each in conduits}) > 1]
    return next(iter(missing or differing), None)


def _sources_of(name: str, judgment: Judgment) -> dict[Place, object]:
    found: dict[Place, object] = {}
    for listing in judgment.listings:
        given = [(reading.row, reading.value) for reading in listing.counting.get(name, ()) if not reading.answer]
        for row, value in given or [(listing.row, getattr(listing.conduit, name))]:
            if value is not None:
                found[row.place_of(name)] = in_words(value) if name == "route" else value
    return found
