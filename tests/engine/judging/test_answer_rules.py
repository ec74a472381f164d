"""The rules for answers, called one by one."""

from dataclasses import replace
from datetime import date

import pytest

from pullby.engine.days import Day
from pullby.engine.review.answers import Answer
from pullby.engine.review.questions import NAMING, Point, Question
from pullby.engine.review.rules import (
    Replies,
    Reply,
    bearing_of_a_gap,
    bearings_of_the_gone,
    contradiction_in,
    fault_for,
    harsh_replies,
    name_given,
)
from pullby.engine.review.seen import Seen

TODAY = date(2026, 12, 20)
REMARK = Question("R-1", "remark", "Jacket cut, 3 in")
LENGTH = Question("H-1", "hold", "Length is empty", field="length_ft")
UNKNOWN_ID = Question("H-2", "hold", "No list has this id", fields=NAMING)
COLUMN = Question("C-2", "column", "Room", topic="column 'Room'")
LONG_TEXT = "." * 140 + "Jacket cut"  # of 150 signs, which is what the desk keeps of a longer one


def given(word, question="R-1", day=2, topic=None, **more):
    seen = None if topic is None else Seen(question, topic)
    return Answer(question, word, "QA", Day.of(date(2026, 12, day)), **{"reason": "Why", "seen": seen} | more)


def named(*answers):
    return Replies([Reply(answer, None) for answer in answers])


def column_at_fault(objection):
    assert objection is None or objection.cause.endswith(".")
    return objection and objection.title


@pytest.mark.parametrize(
    ("answer", "question", "column"),
    [
        (given("harmless"), REMARK, None),
        (given("yes"), REMARK, "Answer"),
        (given("value", field="conduit"), REMARK, "Field"),
        (given("value", field="length_ft"), UNKNOWN_ID, "Field"),
        (given("harmless", reason=None), LENGTH, "Reason"),
        (given("harmless", reason=None), replace(LENGTH, open=False), "Reason"),
        (given("harmless", reason=None), replace(REMARK, suspected=True), "Reason"),
        (given("harmless", reason=None), replace(REMARK, suspected=True, open=False), None),
        (given("damage"), replace(REMARK, loose=()), "Conduit"),
        (given("damage", conduit="C1"), replace(REMARK, loose=()), None),
        (given("damage"), replace(REMARK, is_late=True), "Conduit"),
    ],
)
def test_an_answer_that_its_question_cannot_take(answer, question, column):
    assert column_at_fault(fault_for(answer, question)) == column


def test_a_refused_answer_is_told_what_to_enter():
    barred = replace(REMARK, barred={"harmless": "Name the conduit."})
    assert fault_for(given("harmless"), barred).cause == "Name the conduit."
    assert fault_for(given("yes"), barred).cause == "Answer one of: damage, replace, value, hold."
    assert fault_for(given("value", field="voltage"), UNKNOWN_ID).cause == "To mend the id, enter Conduit or Unit."


@pytest.mark.parametrize(
    ("answer", "question", "column"),
    [
        (given("harmless", seen=Seen("R-9")), REMARK, "Question"),
        (given("harmless", text="JACKET  CUT? 3 in"), REMARK, None),
        (given("harmless", text="Jacket cut, 3 in, and more"), REMARK, None),
        (given("harmless", text="Jacket cut, 4 in"), REMARK, "Question"),
        (given("harmless", text="Jacket wet, 3 in"), REMARK, "Question"),
        (given("harmless", text=LONG_TEXT), REMARK, None),
        (given("harmless", text=LONG_TEXT[1:]), REMARK, "Question"),
        (given("harmless", text=f"Dry{LONG_TEXT}"), REMARK, "Question"),
        (given("harmless", "H-1", text="As an earlier version put it"), LENGTH, None),
        (given("replace", "G-1", conduit="C1"), None, "Conduit"),
        (given("harmless", day=20), REMARK, None),
        (given("harmless", day=21), REMARK, "Reviewed On"),
    ],
)
def test_a_row_that_contradicts_itself(answer, question, column):
    assert column_at_fault(contradiction_in(answer, question, TODAY)) == column


@pytest.mark.parametrize(
    ("answer", "question", "covers"),
    [
        (given("harmless", "C-1", topic="column 'Room'"), COLUMN, True),
        (given("harmless", "C-1", topic="column 'Area'"), COLUMN, False),
        (given("harmless", "R-9", topic=""), REMARK, False),
        (given("value", topic="", field="length_ft"), LENGTH, True),
        (given("value", topic="", field="fill_percent"), LENGTH, False),
        (given("value", field="length_ft"), LENGTH, False),
    ],
)
def test_an_answer_to_another_id_covers_only_its_topic_or_its_field(answer, question, covers):
    assert bool(named(answer).covering(Point(question))) == covers


@pytest.mark.parametrize(
    ("held", "later", "is_lifted"), [("Room", "Room", True), ("Room", "Area", False), ("", "", False)]
)
def test_a_hold_is_lifted_under_another_id_only_on_its_topic(held, later, is_lifted):
    replies = named(given("hold", "C-1", topic=held), given("harmless", "C-2", day=3, topic=later))
    assert len(harsh_replies(replies, ())) == (not is_lifted)


@pytest.mark.parametrize(
    ("field", "values", "name"),
    [
        ("unit", ["Unit 1", "1"], {"unit": "Unit 1"}),
        ("unit", ["1", "2"], {}),
        ("conduit", ["c-1", "C-1"], {"conduit": "c-1"}),
        ("conduit", ["U1", "1"], {}),
    ],
)
def test_reviewers_must_agree_on_an_id(field, values, name):
    replies = named(*(given("value", "H-2", field=field, value=value) for value in values))
    assert name_given(Point(UNKNOWN_ID), replies) == name
    assert bearing_of_a_gap(Point(UNKNOWN_ID), replies, bool(name)).is_open == (not name)


def test_only_a_hold_that_counts_keeps_a_question_that_has_gone_open():
    hold, lifted, lifting = given("hold"), given("hold", "R-2"), given("harmless", "R-2", day=3)
    value, lapsed = given("value", "R-3", field="length_ft"), given("harmless", "R-4")
    replies = named(hold, lifted, lifting, value, lapsed)
    for is_held in (True, False):
        bearings = bearings_of_the_gone(replies, [hold, value], [], is_held)
        found = {bearing.point.question.id: (bearing.answers, bearing.is_open) for bearing in bearings}
        assert found == {"R-1": ([hold], is_held), "R-2": ([lifted, lifting], False), "R-3": ([value], False)}


def test_an_id_that_has_not_mended_its_row_leaves_the_question_open():
    assert bearing_of_a_gap(Point(UNKNOWN_ID), named(given("value", "H-2", field="conduit", value="C-1"))).is_open
