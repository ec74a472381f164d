"""What stands on every page: the steps, the verdict and the totals. The page asks for them again as it waits."""

from pathlib import PurePath
from typing import Any, NamedTuple

from flask import Blueprint, g, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from ...engine.register.model import Register
from ...plant.files.inputs import name_of
from ...rules.errors import UserError
from ..folder.reading import Progress
from ..folder.snapshot import Snapshot
from ..sitting import sitting

pages = Blueprint("frame", __name__)
STEPS = {
    "files": "Files",
    "meanings": "Meanings",
    "questions": "Questions",
    "evidence": "Evidence",
    "listing": "The list",
    "sign": "Sign",
}


class Frame(NamedTuple):
    folder: str = ""
    snapshot: Snapshot | None = None
    problem: str | None = None
    doing: Progress | None = None
    state: str = ""  # a page that follows the folder is made again when this changes

    @property
    def name(self) -> str:
        return PurePath(self.folder).name or self.folder


def verdict_of(register: Register) -> str:
    if register.ready_to_sign:
        return "ready to sign"
    return "incomplete" if register.gaps else "to review"


def next_step(snapshot: Snapshot) -> str:
    register = snapshot.register
    if register.ready_to_sign:
        return "listing"
    return "meanings" if snapshot.meanings.unseen or not register.conduits else "questions"


@pages.before_app_request
def _note_the_state() -> None:
    """It is taken before the page's content, so a change in between only makes the page ask again."""
    keeper = sitting().chosen
    g.frame = Frame()
    if keeper:
        doing = keeper.doing
        state = f"{id(keeper)}-{keeper.version}-{'busy' if doing else 'idle'}"
        g.frame = Frame(name_of(keeper.folder), keeper.snapshot, keeper.problem, doing, state)


@pages.before_app_request
def _refuse_a_form_for_another_folder() -> None:
    """An older tab may still show the plant that was open before, and two plants can have the same question."""
    if request.form.get("for-folder", g.frame.folder) != g.frame.folder:
        raise UserError("Nothing was saved. That page was about another folder than the one that is open now.")


@pages.app_context_processor
def _for_templates() -> dict[str, Any]:
    return {"frame": g.get("frame", Frame()), "steps": STEPS, "sitting": sitting(), "verdict_of": verdict_of}


@pages.get("/")
def start() -> ResponseReturnValue:
    return redirect(url_for("files.page"))


@pages.get("/status")
def status() -> ResponseReturnValue:
    return jsonify(state=g.frame.state, totals=render_template("totals.html"))
