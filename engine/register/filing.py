"""Makes one question of each thing that the readers left unread, and files it under all that it bears on."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from typing import NamedTuple

from ..cables.joining import Cable
from ..catalogue import REFUSALS
from ..deciding.doubts import Doubt
from ..facts.rows import Row, key_of
from ..facts.schedule import CABLES
from ..facts.unread import COLUMN, FILE, MARK, REMARK, Spot, Unread, plain_text
from ..findings import Place
from ..review.answers import HARMLESS
from ..review.questions import Point, Question, question_id
from ..review.seen import Phrases, numbered, phrase
from .dossier import Dossier
from .joining import Join
from .sources import Source

Subject = Dossier | Cable


class _Owners(NamedTuple):
    """The conduits and cables that a row of a file is about."""

    subjects: tuple[Subject, ...] = ()
    rows: tuple[Row, ...] = ()  # the row itself, unless it is a cable schedule's


@dataclass(slots=True)
class _Share:
    """What one conduit or cable has of a question."""

    shown: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    doubts: frozenset[Doubt] = frozenset()


@dataclass(slots=True, eq=False)
class _Text:
    """An unread thing with all its places. Under None is what stands beside no conduit or cable."""

    unread: Unread
    places: list[Place] = field(default_factory=list)
    shares: dict[Subject | None, _Share] = field(default_factory=lambda: defaultdict(_Share))


def file_unread(sources: Sequence[Source], join: Join) -> tuple[dict[str, Question], list[Point]]:
    """The questions by id, and the points that stand beside no conduit or cable. The others go into the dossiers."""
    texts = _texts_in(sources, join)
    _add_doubts(texts, join)
    questions, loose = {}, []
    for name in list(texts):
        text = texts.pop(name)  # so that its memory serves the next
        questions[name] = question = _question_about(name, text)
        for subject, point in _points_of(question, text):
            if subject:
                subject.points[name] = point
            else:
                loose.append(point)
    for source in sources:
        # A file that cannot even be opened has no question, as nothing shows what was answered for.
        if source.sha256 and not source.rows and any(each.code in REFUSALS for each in source.findings[:1]):
            loose.append(Point(question_about_file(source)))
            questions[loose[-1].question.id] = loose[-1].question
    return questions, loose


def question_about_file(source: Source) -> Question:
    shows = [*source.first_lines, source.findings[0].cause]
    name, place = re.split(r"[/\\]", source.file)[-1], Place(source.file, None, None)
    return Question(question_id(FILE, source.sha256), FILE, name, [place], shows=shows, loose=())


def _texts_in(sources: Sequence[Source], join: Join) -> dict[str, _Text]:
    texts: dict[str, _Text] = {}
    for source in sources:
        owners_of = cache(partial(_owners, source, join))  # most rows have a spot in each of several columns
        for unread in source.unread:
            name = question_id(unread.kind, plain_text(unread.text), unread.content)
            for spot in unread.spots:
                named = list(_named_in(spot, join)) if spot.names else []
                if named or not unread.only_if_named:
                    text = texts.get(name) or texts.setdefault(name, _Text(unread))
                    _add_spot(text, source.file, spot, owners_of(spot.kind, spot.at), named)
    return texts


def _owners(source: Source, join: Join, kind: str | None, at: int) -> _Owners:
    if kind == CABLES and not source.refusal:
        cable = join.routing.cable_in(source.file, at)
        return _Owners((cable, *join.route_of(cable)))
    if kind and kind in source.rows:
        row = Row(source.file, kind, source.rows[kind], at)
        return _Owners(tuple(dict.fromkeys(join.about.get(row, ()))), (row,))
    return _Owners()


def _named_in(spot: Spot, join: Join) -> Iterator[Subject]:
    for word in spot.names:
        yield from join.conduits.meant_by(word) or join.cables.meant_by(word)


def _add_spot(text: _Text, file: str, spot: Spot, owners: _Owners, named: Sequence[Subject]) -> None:
    place = Place(file, spot.sheet, spot.cell)
    if not text.places or text.places[-1] != place:
        text.places.append(place)
    for subject in owners.subjects:
        share = text.shares[subject]
        share.shown.append(spot.shown)
        share.rows += owners.rows
    if named or not owners.subjects:
        for other in dict.fromkeys(named) or [None]:
            if other not in owners.subjects:
                text.shares[other].shown.append(spot.shown)


def _add_doubts(texts: dict[str, _Text], join: Join) -> None:
    """The question about a remark also settles the doubts that the word lists raised of it."""
    remarks_at: dict[Place, list[_Text]] = defaultdict(list)
    for text in texts.values():
        if text.unread.kind == REMARK:
            for place in text.places:
                remarks_at[place].append(text)
    for subject, doubt in _doubts_by_subject(join):
        for text in _remarks_raising(doubt, remarks_at):
            text.shares[subject].doubts |= {doubt}


def _doubts_by_subject(join: Join) -> Iterator[tuple[Subject, Doubt]]:
    """The keys of those against each conduit, against its orders, and against each cable."""
    for dossier in join.dossiers:
        for listing in dossier.listings:
            yield from ((dossier, key_of(doubt, listing.row.file)) for doubt in listing.doubts)
    for row, subjects in join.about.items():
        for doubt in row.doubts:
            for subject in subjects:
                if isinstance(subject, Dossier) or doubt.field == "damage" or doubt.code == "value-withdrawn":
                    yield subject, key_of(doubt, row.file)
    for cable, doubt in join.routing.doubts():
        if doubt.field == "damage":
            yield cable, key_of(doubt, "")


def _remarks_raising(doubt: Doubt, remarks_at: dict[Place, list[_Text]]) -> list[_Text]:
    """Those that a doubt comes from alone. A doubt that several cells raise together is a hold of its own."""
    said = plain_text(doubt.value or "")
    at_its_cell = remarks_at.get(Place(doubt.file or "", doubt.sheet, doubt.cell or None), []) if said else []
    same = [text for text in at_its_cell if plain_text(text.unread.text) == said]
    return same or [text for text in at_its_cell if said in plain_text(text.unread.text)]


def _question_about(name: str, text: _Text) -> Question:
    unread = text.unread
    # `harmless` would make a cancelled order count, so the question must say so.
    withdraws = any(doubt.code == "value-withdrawn" for share in text.shares.values() for doubt in share.doubts)
    return Question(
        name,
        unread.kind,
        unread.text,
        text.places,
        topic=phrase(f"column '{unread.text}'") if unread.is_headed else "",
        readings=unread.shows[: len(unread.content)] if unread.kind == COLUMN else (),
        shows=unread.shows,
        heading=unread.heading,
        wording="Does this row still count, despite this text?" if withdraws else "",
        effects={HARMLESS: "The row counts as it stands."} if withdraws else {},
        covers_by_code=unread.kind == COLUMN,
        loose=None if any(text.shares) else (),
    )


def _points_of(question: Question, text: _Text) -> Iterator[tuple[Subject | None, Point]]:
    """Each conduit and cable with its point. A schedule's column gives thousands the same one, which they share."""
    with_no_row: dict[Point, Point] = {}
    for subject, share in text.shares.items():
        shown = _phrases(tuple(share.shown), question.kind == MARK or bool(share.doubts))
        point = Point(question, shown, share.doubts, tuple(share.rows), len(share.shown) > len(share.rows))
        yield subject, point if point.rows else with_no_row.setdefault(point, point)


@lru_cache(maxsize=1_000)
def _phrases(shown: Sequence[str], is_counted: bool) -> Phrases:
    """One more mark on a conduit is news, and so is one more remark that is suspected. Those are counted."""
    texts = sorted(phrase(text) for text in shown if text)
    return numbered(texts) if is_counted else tuple(dict.fromkeys(texts))
