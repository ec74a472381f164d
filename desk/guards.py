"""Keeps other users of the computer, and other web pages, away from the desk."""

import hmac
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Response

from ..workbooks.formats import limits

HOST = "127.0.0.1"
MOST_UPLOADED_BYTES = limits.FILE_BYTES
MOST_UPLOADED_FILES = 5_000
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
# The results page is one file with its script inside. The sandbox keeps that script from the desk.
POLICY_FOR_RESULTS = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; form-action 'none'; "
    "base-uri 'none'; frame-ancestors 'none'; sandbox allow-scripts allow-modals"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_TURNED_AWAY = b"This is not the address of the desk that is running now. Use the one in pullby's own window."


class Gate:
    """Every address begins with the token. A cookie would also be sent to the computer's other local servers."""

    def __init__(self, app: WSGIApplication, token: str, port: int) -> None:
        self._app, self._token = app, token
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")}

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        token, _, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        if not hmac.compare_digest(token.encode(), self._token.encode()) or not self._is_from_the_desk(environ):
            start_response("403 Forbidden", [("Content-Type", "text/plain"), *_HEADERS.items()])
            return [_TURNED_AWAY]
        return self._app(environ | {"SCRIPT_NAME": f"/{token}", "PATH_INFO": f"/{rest}"}, start_response)

    def _is_from_the_desk(self, environ: WSGIEnvironment) -> bool:
        """A browser names the page that sends a form, but not the page that follows a link."""
        host, origin = environ.get("HTTP_HOST"), environ.get("HTTP_ORIGIN")
        if host not in self._hosts:
            return False
        return origin == f"http://{host}" or (origin is None and environ["REQUEST_METHOD"] in ("GET", "HEAD"))


def with_safe_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response
