"""Takes a conduit's facts and answers to its standing and its questions. docs/review.md has the rules."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, product

from ..deciding.doubts import Doubt
from ..facts.rows import key_of
from ..review.answers import HARMLESS, HOLD, VALUE
from ..review.orders import votes_in
from ..review.questions import Bearing, Point
from ..review.rules import (
    Covered,
    Replies,
    Reply,
    answers_that_decide,
    bearings_of_the_gone,
    harsh_replies,
    holds_among,
    is_answered,
    is_excusing,
    replies_to,
    troubles_among,
)
from ..study import Study
from .cautions import cautions_on
from .dossier import Dossier, doubt_by_error
from .holds import errors_that_matter, reasons_for_holding, values_shown
from .judgment import REPLACED, STAYING, Judgment
from .past import unexplained_change
from .standing import weigh

_SEVERITY = {"exempt": 0, "accept": 1, REPLACED: 1, "hold": 2, "replace": 3}
_MOST_COMBINATIONS = 256  # of the values that answers give


def judge_conduit(dossier: Dossier, replies: Replies, study: Study, by_files: Judgment | None = None) -> Judgment:
    """The conduit's standing and its questions. `by_files` saves work, where an earlier judgment has it."""
    judgment = by_files = by_files or weigh(dossier, study)
    points = list(dossier.points.values())
    raised = _raised_by(judgment, by_files, points, study)
    covered = _covered(points, replies)
    # An answer can bring a new question, which may have its answer too.
    while replies.named or covered:
        judgment = _harshest(by_files, replies, covered, points, study)
        judgment = replace(judgment, answers=answers_that_decide(replies, covered, judgment.dossier.values))
        raised, known = _raised_by(judgment, by_files, points, study), len(covered)
        covered = _covered(points, replies)
        if len(covered) == known:
            break

    bearings = list(_bearings(points, covered, raised, judgment, by_files)) if points else []
    if replies.named:
        bearings += bearings_of_the_gone(replies, judgment.answers, bearings, is_held=judgment.standing == "hold")
    if not points and not bearings and judgment is by_files:
        return judgment
    return replace(judgment, points=points, bearings=bearings, without_answers=by_files)


def _raised_by(judgment: Judgment, by_files: Judgment, points: list[Point], study: Study) -> list[Point]:
    """What must be asked about this judgment, besides its texts. Those that `points` lacks are added to it."""
    errors = reasons_for_holding(judgment) if judgment.standing == "hold" else errors_that_matter(judgment)
    raised = []
    for new in (*errors, *judgment.raised, *cautions_on(judgment, study), *unexplained_change(judgment, by_files)):
        same = [p for p in points if (p.question.id, p.shown, p.doubts) == (new.question.id, new.shown, new.doubts)]
        if not same:
            points.append(new)
        raised.append(same[0] if same else new)
    return raised


def _covered(points: Sequence[Point], replies: Replies) -> Covered:
    if not (replies.named or replies.general):
        return ()
    return [(point, reply) for point in points for reply in replies.covering(point)]


def _harshest(
    by_files: Judgment, replies: Replies, covered: Covered, points: Sequence[Point], study: Study
) -> Judgment:
    """The judgment with all these answers as facts. Of several values, the harshest counts."""
    harsh = harsh_replies(replies, covered)
    said = replace(
        by_files.dossier,
        troubles=troubles_among(harsh, points),
        holds=holds_among(harsh),
        excused=frozenset(_excused(covered)),
        votes=votes_in(covered),
    )
    choices = _values_to_try(by_files, replies, covered)
    if not (harsh or choices or said.excused or any(said.votes)):
        return by_files
    together = _judgments_with(choices, said, study)
    # Reviewers who gave one question values for different fields disagree, so each one's word is also tried alone.
    alone = (judgment for own in _each_reviewers(choices) for judgment in _judgments_with(own, said, study))
    return max((*together, *(judgment for judgment in alone if judgment.standing == "replace")), key=_severity)


def _judgments_with(choices: Sequence[list[Reply | None]], dossier: Dossier, study: Study) -> list[Judgment]:
    return [weigh(_with_values(dossier, values), study) for values in islice(product(*choices), _MOST_COMBINATIONS)]


def _each_reviewers(choices: Sequence[list[Reply | None]]) -> Iterator[list[list[Reply | None]]]:
    """For each reviewer's answer to a question, the choices without other people's values for that question."""
    given = [reply for options in choices for reply in options if reply]
    for question, reviewer in dict.fromkeys((answer.question, answer.reviewed_by) for answer, _ in given):
        rivals = [r for r in given if r.answer.question == question and r.answer.reviewed_by != reviewer]
        if rivals:
            yield [[reply for reply in options if reply not in rivals] or [None] for options in choices]


def _severity(judgment: Judgment) -> tuple[int, int, float]:
    decision = judgment.decision
    group = decision.group.swbp_min if decision.group and decision.disposition == "replace" else 0
    return _SEVERITY[judgment.standing], _SEVERITY[decision.disposition], group


def _excused(covered: Covered) -> Iterator[Doubt]:
    """The doubts that are settled: by `harmless` all those of its point, and by a value those of its field."""
    for point, (answer, _) in covered:
        for doubt in point.doubts:
            if is_excusing(answer) or (answer.field == doubt.field and doubt.code != "fault"):
                yield doubt


def _values_to_try(by_files: Judgment, replies: Replies, covered: Covered) -> list[list[Reply | None]]:
    """For each field that is given a value, what may count. None stands for the files' own values.

    A value overrules the files if its reviewer saw all that they give. Otherwise it counts only if it is harsher.
    """
    covering = dict.fromkeys(reply for _, reply in covered)
    given = [reply for reply in dict.fromkeys([*covering, *replies.named]) if reply.answer.answer == VALUE]
    # Of values that give equal judgments, the greatest shows.
    given.sort(key=lambda reply: (reply.answer.field, reply.answer.value), reverse=True)
    choices = []
    for name in dict.fromkeys(reply.answer.field or "" for reply in given):
        own = [reply for reply in given if reply.answer.field == name]
        overruling: list[Reply | None] = [r for r in own if r in covering and _has_seen_the_files(r, name, by_files)]
        choices.append([*(overruling or [None]), *(reply for reply in own if reply not in overruling)])
    return choices


def _has_seen_the_files(reply: Reply, name: str, by_files: Judgment) -> bool:
    if reply.saw is None:
        return by_files.standing != "replace"  # nothing is asked about such a conduit, so it cannot have been seen
    return reply.has_seen(values_shown(by_files.dossier, [name]))


def _with_values(dossier: Dossier, values: Sequence[Reply | None]) -> Dossier:
    """A joined row's errors doubt the conduit only until each of them is answered."""
    dossier = replace(dossier, values=[reply for reply in values if reply])
    mended = [row for row in dossier.joined if row.faults and all(dossier.excuses(row, name) for name in row.faults)]
    return replace(dossier, excused=dossier.excused | {key_of(doubt_by_error(row), row.file) for row in mended})


def _bearings(
    points: Sequence[Point], covered: Covered, raised: Sequence[Point], judgment: Judgment, by_files: Judgment
) -> Iterator[Bearing]:
    """One for each point on which anything hangs."""
    may_stay, worked_on = _may_stay(judgment), judgment.worked_on if judgment.standing == REPLACED else ()
    for point in points:
        texts_matter = may_stay and not (worked_on and point.is_older_than(worked_on))
        if bearing := _bearing(point, covered, point in raised, texts_matter, judgment, by_files):
            yield bearing


def _bearing(
    point: Point, covered: Covered, is_raised: bool, texts_matter: bool, judgment: Judgment, by_files: Judgment
) -> Bearing | None:
    """Whether a point is open, by the table under "When a question is open". None where nothing hangs on it."""
    dossier, (replies, answers) = judgment.dossier, replies_to(point, covered)
    is_text = dossier.points.get(point.question.id) is point
    is_held_by_an_answer = bool(answers) and not set(answers).isdisjoint(dossier.holds)
    is_doubted = is_text and bool(point.doubts)
    was_suspected = is_doubted and _hangs_on(by_files, point.doubts)
    if is_doubted and _hangs_on(judgment, point.doubts):
        return Bearing(point, answers, is_open=True, is_suspected=True)
    if judgment.standing == "hold" and (is_held_by_an_answer or (is_raised and point.question.kind == HOLD)):
        return Bearing(point, answers, is_open=True, is_suspected=was_suspected)
    if is_raised or (is_text and texts_matter):
        is_covered = is_answered(point, replies, is_replaced=judgment.standing == REPLACED)
        return Bearing(point, answers, is_open=is_held_by_an_answer or not is_covered, is_suspected=was_suspected)
    if not (answers or was_suspected):
        return None
    hung_on_it = was_suspected or not is_text or by_files.standing in STAYING
    return Bearing(point, answers, False, hung_on_it or any(a.answer != HARMLESS for a in answers), was_suspected)


def _may_stay(judgment: Judgment) -> bool:
    """Whether its cables stay, or only a remark keeps its acceptance or its replacement from counting."""
    if judgment.standing != "replace":
        return judgment.standing in STAYING
    return any(_hangs_on(judgment, point.doubts) for point in judgment.dossier.points.values())


def _hangs_on(judgment: Judgment, doubts: frozenset[Doubt]) -> bool:
    """Whether these doubts hold the conduit, or keep its acceptance or its replacement from counting."""
    if not doubts:
        return False
    if judgment.standing == "hold":
        return any(key_of(doubt, row.file) in doubts for row, held in judgment.held_by.items() for doubt in held)
    if judgment.standing != "replace" or judgment.dossier.troubles or doubts <= judgment.dossier.excused:
        return False
    codes = {flag.code for flag in judgment.flags}
    return "replacement-not-counted" in codes or ("decision-overruled" in codes and judgment.conduit.damage != "yes")
