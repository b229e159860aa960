"""What every request gets, whatever its outcome: protective headers and a line in the log."""

import logging
import time

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from propavg_api.links import ENTRY_PATH

_LOGGER = logging.getLogger("propavg.api")
_QUIET = ("/static/", "/healthz", "/readyz")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
        " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
# Its address is its secret. Other pages keep their referrer, which their forms' Origin depends on.
_FOR_A_LINK = {"Referrer-Policy": "no-referrer", "X-Robots-Tag": "noindex"}


def guarded(app: ASGIApp) -> ASGIApp:
    """Goes around the whole application, so that it covers the answer to a crash too."""

    async def handle(scope: Scope, receive: Receive, send: Send) -> None:
        start, path = time.monotonic(), scope["path"]

        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                if path.startswith(ENTRY_PATH):
                    headers.update(_FOR_A_LINK)
                headers["Cache-Control"] = "no-cache" if path.startswith("/static/") else "no-store"
                if message["status"] >= 400 or not path.startswith(_QUIET):
                    _log(scope, message["status"], time.monotonic() - start)
            await send(message)

        await app(scope, receive, send_guarded)

    return handle


def _log(scope: Scope, status: int, seconds: float) -> None:
    """Never the query, nor a path that was refused: either can hold a name or a secret."""
    principal = scope.get("state", {}).get("principal")
    accepted = principal is not None and status < 300
    facts = {
        "method": scope["method"],
        "path": scope["path"] if accepted else getattr(scope.get("route"), "path", None),
        "status": status,
        "actor": principal and principal.actor,
        "seconds": round(seconds, 3),
    }
    _LOGGER.info("request", extra={"facts": facts})
