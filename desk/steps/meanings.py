"""Step 2: what each file is, and what its own headings and codes mean. Saving writes the profile."""

import hashlib
from collections.abc import Mapping

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from ...rules.errors import UserError
from ...workbooks.drafting.file_kinds import FILE_KINDS
from ...workbooks.drafting.hints import Hint
from ...workbooks.drafting.kept import Line
from ...workbooks.reading.profile import key
from ..folder.meanings import DropDown, Explanation, Layout, Meanings
from ..folder.profile_file import save_profile
from ..folder.profile_lines import lines_after
from ..folder.snapshot import Snapshot
from ..folder.writing import taking_turns
from ..sitting import sitting, tidied
from ..wording import advice_on

pages = Blueprint("meanings", __name__)
_NO_LINE = Line("")
_CHANGED = "Nothing was saved, as the profile or the files have changed meanwhile. Choose again."
_GOES_WITHOUT_SAYING = ("", Hint.OPTIONAL, Hint.UNDERSTOOD, Hint.WORD)
# Beside the meanings that do not explain themselves. The voltage levels are those of the study's Table 3-1.
_EXPLAINED = {
    "V1": "instrumentation",
    "V2": "instrumentation",
    "V1/V2": "instrumentation",
    "V3": "control",
    "V4": "low-voltage power",
    "V5": "medium-voltage power",
    "empty": "the value is not known",
    "done": "finished, so it counts",
    "open": "still to be done",
    "void": "cancelled",
    "other work": "it replaces no cable",
    "exempt": "not safety-related",
    "ignore": "never read this column",
    "Status": "progress",
    "Length": "unit not stated",
    "Raceways": "the route",
}


@pages.get("/meanings")
def page() -> ResponseReturnValue:
    snapshot = sitting().snapshot
    explanation = _asked_for(snapshot.meanings, request.args) or _first_to_look_at(snapshot.meanings)
    return _form(snapshot, explanation, {}, _NO_LINE)


@pages.post("/meanings")
def save() -> ResponseReturnValue:
    keeper, form = sitting().keeper, request.form
    heading, value, means = (tidied(form.get(name, "")) for name in ("heading", "value", "means"))
    added = Line(heading, value, means)
    with keeper.lock:
        snapshot = keeper.current()
        explanation = _asked_for(snapshot.meanings, form)
        if not explanation:
            sitting().warn(_CHANGED)
            return redirect(url_for(".page"), 303)
        chosen = {shown.name: tidied(form[shown.name]) for shown in explanation.drop_downs if shown.name in form}
        if form.get("draft") != _version_of(snapshot, explanation):
            if not _is_saved(explanation, chosen, added):  # as it is after the first half of a double click
                sitting().warn(_CHANGED)
                return redirect(_address(explanation.layout), 303)
        else:
            try:
                _save(snapshot, explanation, chosen, added)
            except UserError as error:
                sitting().warn(str(error))
                return _form(snapshot, explanation, chosen, added), 422
        return redirect(_next_address(keeper.current().meanings, explanation, stays=bool(added.value)), 303)


def _save(snapshot: Snapshot, explanation: Explanation, chosen: Mapping[str, str], added: Line) -> None:
    if (added.value or added.means) and not (added.heading and added.value and added.means):
        raise UserError("Nothing was saved. The code that you add needs a heading and a meaning.")
    shown = {drop_down.name: drop_down.means for drop_down in explanation.drop_downs}
    lines = lines_after(snapshot.meanings, explanation, {**shown, **chosen}, added)
    if lines != snapshot.meanings.lines:
        folder = sitting().keeper.folder
        with taking_turns(folder, "profile"):
            sitting().tell(f"{explanation.layout.files[0]}: {save_profile(folder, lines, snapshot.job)}")


def _is_saved(explanation: Explanation, chosen: Mapping[str, str], added: Line) -> bool:
    saved = {shown.name: shown.saved.means for shown in explanation.drop_downs if shown.saved}
    if added.value and saved.get(f"code {key(added.value)} under {key(added.heading)}") != added.means:
        return False
    return not explanation.is_new and all(saved.get(name, "") == means for name, means in chosen.items())


def _asked_for(meanings: Meanings, asked: Mapping[str, str]) -> Explanation | None:
    for explanation in meanings.explanations:
        if (asked.get("file"), asked.get("sheet", "")) == (explanation.layout.files[0], explanation.layout.sheet):
            kind = FILE_KINDS.get(asked.get("kind", ""), explanation.kind)
            return explanation if kind is explanation.kind else meanings.taken_for(explanation.layout, kind)
    return None


def _first_to_look_at(meanings: Meanings) -> Explanation | None:
    waiting = [explanation for explanation in meanings.explanations if explanation.waiting]
    return next(iter(waiting or meanings.explanations), None)


def _next_address(meanings: Meanings, saved: Explanation, stays: bool) -> str:
    """The same file while its columns bring codes to explain, then the next new one with advice, then Files."""
    place = {"file": saved.layout.files[0], "sheet": saved.layout.sheet, "kind": saved.kind.name}
    same = _asked_for(meanings, place)
    if same and (same.waiting or stays):
        if same.waiting:
            sitting().tell("These columns have codes that still need a meaning. Choose them, and save again.")
        return _address(same.layout, same.kind.name)
    for explanation in meanings.explanations:
        if explanation.waiting or (explanation.is_new and any(map(_advice, explanation.drop_downs))):
            return _address(explanation.layout)
    return url_for("files.page")


def _address(layout: Layout, kind: str | None = None) -> str:
    return url_for("meanings.page", file=layout.files[0], sheet=layout.sheet or None, kind=kind)


def _version_of(snapshot: Snapshot, explanation: Explanation) -> str:
    """A form fits only the profile and the guesses that it was made from. Else a guess could be saved unseen."""
    shown = [(drop_down.name, drop_down.means) for drop_down in explanation.drop_downs]
    return hashlib.sha256(ascii([snapshot.job.profile.sha256, shown]).encode()).hexdigest()


def _advice(drop_down: DropDown) -> str:
    return "" if drop_down.hint in _GOES_WITHOUT_SAYING else advice_on(drop_down.hint)


def _form(snapshot: Snapshot, explanation: Explanation | None, chosen: Mapping[str, str], added: Line) -> str:
    return render_template(
        "meanings.html",
        meanings=snapshot.meanings,
        shown=explanation,
        kinds=FILE_KINDS.values(),
        chosen=chosen,
        added=added,
        draft=explanation and _version_of(snapshot, explanation),
        profile=snapshot.job.profile.file,
        explained=_EXPLAINED,
        advice=_advice,
        address=_address,
    )
