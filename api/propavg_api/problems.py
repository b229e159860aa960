"""Every error as an RFC 9457 problem document."""

import logging
from http import HTTPStatus

from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from propavg.errors import InputError, Problem, PropavgError, SetupError, UnavailableError
from propavg.formats.intake import problem_record
from propavg.protocol.wire import PROBLEM_TYPES, ProblemDocument

_LOGGER = logging.getLogger("propavg.api")
_TYPES = {kind.error: kind for kind in PROBLEM_TYPES}
_RETRY_SECONDS = 2

EXPECTED = (PropavgError, RequestValidationError, HTTPException, ClientDisconnect)


def describe(error: Exception) -> ProblemDocument:
    if isinstance(error, RequestValidationError):
        error = InputError(
            Problem(f"the parameter {fault['loc'][1]} is not valid: {fault['msg']}")
            for fault in error.errors()
        )
    elif isinstance(error, ClientDisconnect):
        error = InputError("the connection closed before the body ended")
    kind = next((_TYPES[base] for base in type(error).__mro__ if base in _TYPES), None)
    if kind is None:
        return _untyped(error)
    document: ProblemDocument = {
        "type": kind.uri,
        "title": kind.title,
        "status": kind.status,
        "detail": str(error),
    }
    if isinstance(error, InputError):
        document["errors"] = [problem_record(problem) for problem in error.problems]
        more = len(error.problems) - 1
        document["detail"] = str(Problem(**document["errors"][0])) + f" (and {more} more)" * bool(
            more
        )
    elif isinstance(error, UnavailableError | SetupError):
        # These name hosts and files, and anyone can provoke them, with a token or without.
        _LOGGER.warning("cannot serve", extra={"facts": {"reason": str(error)}})
        document["detail"] = (
            "the server cannot reach its database, or cannot use it just now; try again shortly"
            if isinstance(error, UnavailableError)
            else "the server's schema or signing key needs attention; its log says why"
        )
    return document


def headers_for(status: int) -> dict[str, str]:
    return {
        401: {"WWW-Authenticate": "Bearer"},
        503: {"Retry-After": str(_RETRY_SECONDS)},
    }.get(status, {})


def _untyped(error: Exception) -> ProblemDocument:
    status, detail = 500, "something went wrong on the server; its log says where"
    if isinstance(error, HTTPException):
        status = error.status_code
        detail = {
            404: "there is nothing at this address; /docs lists the routes",
            405: "this address does not take that method; /docs lists the routes",
        }.get(status, error.detail)
    title = HTTPStatus(status).phrase
    return {"type": "about:blank", "title": title, "status": status, "detail": detail}
