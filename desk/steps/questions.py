"""Step 3: the review, a screen of like questions at a time, and a second person's check of it."""

from collections.abc import Mapping, Sequence

from flask import Blueprint, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from ...engine.register.model import Register
from ...engine.review.checking import count_checked
from ...engine.review.questions import Question
from ...reports.conduits import review
from ...rules.errors import UserError
from ...workbooks.forms.joined import says_nothing
from ..review.answers_file import AnswersFile
from ..review.checking import checked
from ..review.choices import buttons_for, buttons_for_all, can_name_conduits, fields_for
from ..review.entries import Complaint, Entry
from ..review.queue import CheckersQueue, Queue
from ..review.screens import entries_of, lines_of, near_match, typed_in
from ..review.source_rows import source_rows
from ..sitting import sitting, tidied

pages = Blueprint("questions", __name__)
_LONGEST_NAME = 80


@pages.before_request
def _know_the_reviewer() -> ResponseReturnValue | None:
    if request.endpoint in ("questions.name", "questions.take_name"):
        return None
    reviewer = sitting().reviewer
    if not reviewer:
        return redirect(url_for(".name"), 303)
    # Another tab may have given another name since this page was made.
    if (named := request.form.get("reviewer", reviewer)) != reviewer:
        sitting().warn(f"Nothing was saved. That page was for {named}, and {reviewer} is reviewing now.")
        return redirect(url_for(".name"), 303)
    return None


@pages.get("/questions/name")
def name() -> ResponseReturnValue:
    return render_template("name.html", longest=_LONGEST_NAME)


@pages.post("/questions/name")
def take_name() -> ResponseReturnValue:
    typed = tidied(request.form.get("name", ""))
    if says_nothing(typed) or len(typed) > _LONGEST_NAME:
        sitting().warn("Enter your name, as you would sign it.")
        return redirect(url_for(".name"), 303)
    sitting().reviewer = typed
    return redirect(url_for(".page"), 303)


def _own_file() -> AnswersFile:
    return AnswersFile(sitting().keeper.folder, sitting().reviewer)


def _queue() -> Queue:
    kind = CheckersQueue if request.values.get("check") else Queue
    return kind(sitting().snapshot.register, _own_file())


def _screen_at(question: Question | None, queue: Queue) -> str:
    return url_for(".page", start=question and question.id, check="yes" if queue.is_checking else None)


@pages.get("/questions")
def page() -> ResponseReturnValue:
    """The screen that begins at `start`, or else the first."""
    queue = _queue()
    if not queue.waiting:
        register = queue.register
        to_check = len(CheckersQueue(register, _own_file()).waiting)
        facts = {"faults": _faulty_answers(register), "to_check": to_check, "checked": count_checked(register)}
        return render_template("reviewed.html", queue=queue, register=register, **facts)
    start = next((question for question in queue.waiting if question.id == request.args.get("start")), None)
    screen = queue.screen_from(start or queue.waiting[0])
    return _many(screen, queue) if len(screen) > 1 or queue.is_checking else _alone(screen[0], queue)


@pages.get("/questions/answered")
def answered() -> ResponseReturnValue:
    return render_template("answered.html", queue=_queue(), asked=sitting().snapshot.questions, review=review)


@pages.get("/questions/<name>")
def one(name: str) -> ResponseReturnValue:
    queue = _queue()
    if question := _find([name], queue):
        return _alone(question[0], queue)
    return render_template("waiting.html") if g.frame.doing else redirect(url_for(".page"))


@pages.post("/questions/<name>")
def answer(name: str) -> ResponseReturnValue:
    queue = _queue()
    if refusal := _refuse_a_stale_page([name], queue):
        return refusal
    [question] = _find([name], queue)
    typed = typed_in(request.form, question, queue.register)._replace(reviewed_by=queue.reviewer)
    try:
        entries = checked(typed, question, queue.register)
    except Complaint as complaint:
        return _alone(question, queue, typed, complaint), 422
    if not _save(entries):
        return _alone(question, queue, typed), 409
    queue = Queue(queue.register, _own_file())
    if question in queue.waiting:  # for its other conduits
        return redirect(url_for(".one", name=name), 303)
    return redirect(_screen_at(queue.after(question), queue), 303)


@pages.post("/questions")
def answer_many() -> ResponseReturnValue:
    """Only the questions that the form names are answered, and those are the lines of its page."""
    queue, names = _queue(), request.form.getlist("question")
    if refusal := _refuse_a_stale_page(names, queue):
        return refusal
    questions = _find(names, queue)
    entries, complaints = entries_of(questions, request.form, queue)
    if not entries and not complaints:
        sitting().warn("Nothing was saved. Choose an answer for the screen, or for a line.")
    if complaints or not entries:
        return _many(questions, queue, complaints), 422
    if not _save(entries):
        return _many(questions, queue), 409
    queue = type(queue)(queue.register, _own_file())
    return redirect(_screen_at(queue.after(questions[-1]), queue), 303)


def _find(names: Sequence[str], queue: Queue) -> list[Question]:
    by_id = {question.id: question for question in queue.register.questions}
    return [by_id[name] for name in dict.fromkeys(names) if name in by_id]


def _refuse_a_stale_page(names: Sequence[str], queue: Queue) -> ResponseReturnValue | None:
    questions = _find(names, queue)
    if not questions or len(questions) < len(names):
        sitting().warn("Nothing was saved, as that question has gone. The files or the answers have changed.")
    elif request.form.get("state", queue.state_of(questions)) != queue.state_of(questions):
        sitting().warn("Nothing more was saved. You had answered there since that page was made: see Your answers.")
    else:
        return None
    return redirect(_screen_at(None, queue), 303)


def _save(entries: Sequence[Entry]) -> bool:
    try:
        _own_file().add(entries)
    except UserError as error:
        sitting().warn(f"Your answer was not saved. {error}")
        return False
    sitting().keeper.wake()
    return True


@pages.post("/questions/<name>/undo")
def undo(name: str) -> ResponseReturnValue:
    """With `whole`, all that was saved with this question's answer is taken back too."""
    try:
        taken = _own_file().take_back(None if "whole" in request.form else name, request.form.get("saving", ""))
    except UserError as error:
        sitting().warn(f"Your answer was not taken back. {error}")
    else:
        sitting().keeper.wake()
        sitting().tell("Your answer is taken back." if taken == 1 else f"Your {taken} answers are taken back.")
    if "whole" in request.form:
        return redirect(url_for(".page", start=name, check=request.form.get("check") or None), 303)
    return redirect(url_for(".one", name=name), 303)


def _faulty_answers(register: Register) -> list[str]:
    return [f"{found.place}: {found.message}" for found in register.findings if found.code == "answer-faulty"]


def _shown_beside(question: Question, register: Register) -> list[str]:
    """A file's first lines say more to a reviewer than the columns that it lacks, which Files gives."""
    refusals = (source.refusal for source in register.sources)
    lacking = {refusal.cause for refusal in refusals if refusal and refusal.code == "column-missing"}
    return [line for line in question.shows if line not in lacking]


def _render(template: str, questions: Sequence[Question], queue: Queue, **more: object) -> str:
    register, following = queue.register, queue.after(questions[-1])
    return render_template(
        template,
        register=register,
        review=review,
        queue=queue,
        state=queue.state_of(questions),
        skip_to=_screen_at(following, queue) if following and following not in questions else None,
        needs_meanings=sitting().snapshot.meanings.unseen and any(source.refusal for source in register.sources),
        **more,
    )


def _many(questions: Sequence[Question], queue: Queue, complaints: Mapping[str, Complaint] = {}) -> str:
    lines = lines_of(questions, queue.register, request.form)
    choices = buttons_for_all(questions)
    return _render("batch.html", questions, queue, lines=lines, choices=choices, complaints=complaints)


def _alone(question: Question, queue: Queue, typed: Entry | None = None, complaint: Complaint | None = None) -> str:
    register = queue.register
    return _render(
        "question.html",
        [question],
        queue,
        question=question,
        shows=_shown_beside(question, register),
        seen=register.seen(question),
        has_units=any(conduit.unit for conduit in register.conduits),
        tables=source_rows(question, register),
        choices=buttons_for(question),
        fields=fields_for(question),
        takes_conduits=can_name_conduits(question),
        faults=[fault for fault in _faulty_answers(register) if question.id in fault],
        typed=typed or Entry(question.id, "", value=near_match(question, register)),
        complaint=complaint,
    )
