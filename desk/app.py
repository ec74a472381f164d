"""The Flask app: its steps, its static files, and what it shows when a page cannot be made."""

from pathlib import Path

from flask import Flask, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException

from ..reports.report import TONES, counted
from ..rules.errors import UserError
from ..workbooks.formats import limits
from .guards import MOST_UPLOADED_BYTES, MOST_UPLOADED_FILES, with_safe_headers
from .sitting import NoFolder, NotRead, Sitting
from .steps import choose, evidence, files, frame, listing, meanings, questions, sign

# All that is served from disk. No path comes from a request.
_STATIC = {
    "desk.css": "text/css",
    "meanings.css": "text/css",
    "desk.js": "text/javascript",
    "icon.svg": "image/svg+xml",
}
_IN_PLAIN_WORDS = {
    404: "There is no such page.",
    413: f"That is too much at once. The desk takes {MOST_UPLOADED_FILES:,} files, "
    f"or {MOST_UPLOADED_BYTES // limits.MB} MB, at a time.",
    500: "pullby itself failed on this page. What you saved before is safe. Please report this.",
}


def make_app(sitting: Sitting) -> Flask:
    app = Flask(__name__, static_folder=None, root_path=str(Path(__file__).parent))
    app.extensions["sitting"] = sitting
    app.config["MAX_CONTENT_LENGTH"] = MOST_UPLOADED_BYTES
    app.config["MAX_FORM_PARTS"] = MOST_UPLOADED_FILES + 1
    app.config["MAX_FORM_MEMORY_SIZE"] = 8 * limits.MB  # a screen of answers, each with its Seen
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters |= {"counted": counted, "number": "{:,.0f}".format}
    app.jinja_env.globals["tones"] = TONES
    for step in (frame, choose, files, meanings, questions, evidence, listing, sign):
        app.register_blueprint(step.pages)
    app.add_url_rule("/static/<name>", "static", _static)
    app.after_request(with_safe_headers)
    app.register_error_handler(NoFolder, lambda _: redirect(url_for("choose.page")))
    app.register_error_handler(NotRead, _not_read)
    app.register_error_handler(UserError, lambda error: (render_template("trouble.html", message=str(error)), 409))
    app.register_error_handler(HTTPException, _trouble)
    return app


def _static(name: str) -> Response:
    if name not in _STATIC:
        abort(404)
    return Response((Path(__file__).parent / "static" / name).read_bytes(), mimetype=_STATIC[name])


def _not_read(_: NotRead) -> ResponseReturnValue:
    if request.method == "GET":
        return render_template("waiting.html")
    return render_template("trouble.html", message="Nothing was saved, as the folder is not read. See Files."), 409


def _trouble(error: HTTPException) -> ResponseReturnValue:
    code = error.code or 500
    return render_template("trouble.html", message=_IN_PLAIN_WORDS.get(code, "That could not be done.")), code
