"""Step 3: the review, one question at a time."""

from datetime import date

from flask import Blueprint, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from ...engine.register.model import Register
from ...engine.review.questions import Question
from ...reports.conduits import review
from ...rules.errors import UserError
from ...workbooks.forms.joined import says_nothing
from ..folder.snapshot import Snapshot
from ..review.answers_file import AnswersFile
from ..review.checking import checked
from ..review.choices import buttons_for, can_name_conduits, fields_for
from ..review.entries import Complaint, Entry
from ..review.queue import Queue
from ..review.source_rows import source_rows
from ..sitting import sitting, tidied

pages = Blueprint("questions", __name__)
_LONGEST_NAME = 80
_TEXT_KEPT = 200  # characters of the question, beside its answer
_TYPED = ("answer", "field", "value", "conduit", "unit", "reason")


@pages.before_request
def _ask_the_name_first() -> ResponseReturnValue | None:
    if sitting().reviewer or request.endpoint in ("questions.name", "questions.take_name"):
        return None
    return redirect(url_for(".name"), 303)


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


@pages.get("/questions")
def page() -> ResponseReturnValue:
    snapshot = sitting().snapshot
    queue = Queue(snapshot, _own_file())
    if queue.to_answer:
        return _asking(queue.to_answer[0], snapshot, queue)
    return render_template("reviewed.html", queue=queue, register=snapshot.register, faults=_faulty_answers(snapshot))


@pages.get("/questions/answered")
def answered() -> ResponseReturnValue:
    snapshot = sitting().snapshot
    return render_template("answered.html", queue=Queue(snapshot, _own_file()), asked=snapshot.questions)


@pages.get("/questions/<name>")
def one(name: str) -> ResponseReturnValue:
    """With `answer` in the address, it shows the form for all that an answer may have beside it."""
    snapshot = sitting().snapshot
    if name not in snapshot.questions:
        return render_template("waiting.html") if g.frame.doing else redirect(url_for(".page"))
    typed = Entry(name, request.args["answer"]) if "answer" in request.args else None
    return _asking(snapshot.questions[name], snapshot, Queue(snapshot, _own_file()), typed)


@pages.post("/questions/<name>")
def answer(name: str) -> ResponseReturnValue:
    snapshot, file = sitting().snapshot, _own_file()
    question = snapshot.questions.get(name)
    if not question:
        sitting().warn("Your answer was not saved, as that question has gone. The files have changed.")
        return redirect(url_for(".page"), 303)
    typed = Entry(
        name,
        **{each: tidied(request.form.get(each, "")) for each in _TYPED},
        reviewed_by=file.reviewer,
        reviewed_on=date.today().isoformat(),
        # The answer covers what its page showed, even if the files have changed since.
        seen=request.form.get("seen") or str(snapshot.register.seen(question)),
        text=tidied(question.text[:_TEXT_KEPT]),
    )
    try:
        file.add(checked(typed, question, snapshot.register))
    except Complaint as complaint:
        return _asking(question, snapshot, Queue(snapshot, file), typed, complaint), 422
    except UserError as error:
        sitting().warn(f"Your answer was not saved. {error}")
        return _asking(question, snapshot, Queue(snapshot, file), typed), 409
    sitting().keeper.wake()
    queue = Queue(snapshot, file)
    following = question if question in queue.to_answer else queue.after(question)
    return redirect(url_for(".one", name=following.id) if following else url_for(".page"), 303)


@pages.post("/questions/<name>/undo")
def undo(name: str) -> ResponseReturnValue:
    try:
        _own_file().take_back(name, request.form.get("saving", ""))
    except UserError as error:
        sitting().warn(f"Your answer was not taken back. {error}")
    else:
        sitting().keeper.wake()
        sitting().tell("Your answer is taken back.")
    return redirect(url_for(".one", name=name), 303)


def _faulty_answers(snapshot: Snapshot) -> list[str]:
    faults = (each for each in snapshot.register.findings if each.code == "answer-faulty")
    return [f"{each.place}: {each.message}" for each in faults]


def _shown_beside(question: Question, register: Register) -> list[str]:
    """A file's first lines say more to a reviewer than the columns that it lacks, which Files gives."""
    refusals = (each.refusal for each in register.sources)
    lacking = {each.cause for each in refusals if each and each.code == "column-missing"}
    return [each for each in question.shows if each not in lacking]


def _asking(
    question: Question, snapshot: Snapshot, queue: Queue, typed: Entry | None = None, complaint: Complaint | None = None
) -> str:
    register = snapshot.register
    return render_template(
        "question.html",
        question=question,
        shows=_shown_beside(question, register),
        register=register,
        seen=register.seen(question),
        has_units=any(conduit.unit for conduit in register.conduits),
        review=review,
        queue=queue,
        following=queue.after(question),
        tables=source_rows(question, register),
        choices=buttons_for(question),
        fields=fields_for(question),
        takes_conduits=can_name_conduits(question),
        faults=[each for each in _faulty_answers(snapshot) if question.id in each],
        needs_meanings=snapshot.meanings.unseen and any(each.refusal for each in register.sources),
        typed=typed,
        complaint=complaint,
    )
