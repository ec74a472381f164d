"""Holds one conduit's judgment against how it stood on the last signed list."""

from ..facts.signed import CARRIED_OVER, Signed
from ..review.changes import Past, point_of_change
from ..review.questions import Point
from .judgment import REPLACED, STAYING, Judgment


def unexplained_change(judgment: Judgment, by_files: Judgment) -> list[Point]:
    """A point if it is milder than on the last signed list, with no work, acceptance or answer to explain that."""
    past = judgment.dossier.past
    if past and judgment.rows[0].file == CARRIED_OVER:
        return [point_of_change(past, None)]
    if not past or not past.entry.was_in_trouble or _is_explained(judgment, by_files, past):
        return []
    return [point_of_change(past, judgment.standing)]


def _is_explained(judgment: Judgment, by_files: Judgment, past: Past) -> bool:
    then = past.entry
    has_lost_its_damage = then.is_damaged and judgment.conduit.damage != "yes"
    has_lost_its_decision = then.is_ordered and judgment.engineering.get("decision") != "replace"
    if judgment.standing == "hold":
        return True  # it is asked about once the hold is settled
    if judgment.standing == "replace":
        # The next record would not know of what has gone, and an acceptance could then count.
        return not (has_lost_its_damage or has_lost_its_decision or _has_lost_its_suspicion(by_files, then))
    if judgment.standing == REPLACED:
        # What has left the files can no longer show whether it came after the work.
        is_in_doubt = has_lost_its_damage or (has_lost_its_decision and not past.is_older_than(judgment.worked_on))
        return then.standing == REPLACED or not is_in_doubt
    if then.is_damaged or then.is_ordered or _has_lost_its_suspicion(by_files, then):
        return False
    answers = judgment.answers if by_files.standing not in STAYING else ()
    has_a_new_answer = any(answer.signed not in then.answered for answer in answers)
    return judgment.engineering.get("decision") == "accept" or has_a_new_answer


def _has_lost_its_suspicion(by_files: Judgment, then: Signed) -> bool:
    """Whether a remark that was suspected of damage has left the files, and no recorded damage takes its place."""
    if not then.suspicion or by_files.conduit.damage == "yes":
        return False
    doubts = [*by_files.doubts, *(doubt for doubts in by_files.held_by.values() for doubt in doubts)]
    return all(doubt.field != "damage" for doubt in doubts)
