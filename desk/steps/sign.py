"""Step 6: print the list, and seal its record."""

from flask import Blueprint, Response, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from ...plant.files.inputs import name_of
from ...reports.conduits.left import left_in_words
from ...reports.conduits.register import cable_lines
from ...reports.writers.names import REGISTER, REPORT, RESULTS
from ...rules.errors import UserError
from ..folder import signing
from ..guards import POLICY_FOR_RESULTS
from ..sitting import sitting
from .frame import next_step

pages = Blueprint("sign", __name__)
_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@pages.get("/sign")
def page() -> ResponseReturnValue:
    if g.frame.doing:
        return render_template("waiting.html")
    with sitting().keeper.lock:
        snapshot = sitting().snapshot
        shown = snapshot.shown
    return render_template(
        "sign.html",
        shown=shown,
        register=snapshot.register,
        cable_lines=cable_lines(snapshot.register),
        left=left_in_words(snapshot.register.groups.left_in_plant),
        next_step=next_step(snapshot),
    )


@pages.get("/sign/print")
def for_printing() -> ResponseReturnValue:
    content = signing.output(sitting().keeper, request.args.get("fingerprint", ""), REPORT)
    return Response(content, mimetype="text/html", headers={"Content-Security-Policy": POLICY_FOR_RESULTS})


@pages.get("/sign/workbook")
def workbook() -> ResponseReturnValue:
    content = signing.output(sitting().keeper, request.args.get("fingerprint", ""), RESULTS)
    return as_workbook(content, f"{REGISTER}{RESULTS}")


def as_workbook(content: bytes, name: str) -> Response:
    return Response(content, mimetype=_WORKBOOK, headers={"Content-Disposition": f'attachment; filename="{name}"'})


@pages.post("/sign/seal")
def seal() -> ResponseReturnValue:
    fingerprint = request.form.get("fingerprint", "")
    try:
        record = signing.seal(sitting().keeper, fingerprint)
    except UserError as error:
        sitting().warn(str(error))
    else:
        sitting().tell(f"The record with fingerprint {fingerprint} is sealed in {name_of(record)}.")
    return redirect(url_for(".page"), 303)
