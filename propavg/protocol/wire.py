"""What the server and the client agree on: how errors and uploads cross HTTP."""

from collections.abc import Iterable
from typing import NamedTuple, NotRequired

from typing_extensions import TypedDict

from propavg import errors
from propavg.protocol.records import ProblemRecord

LONGEST_WAIT = 60
PROBLEM_MEDIA = "application/problem+json"

# Parts of a multipart upload that tell what the client met while gathering it, in its place.
NOTE_MEDIA = "application/vnd.propavg.note+json"
REJECTION_MEDIA = "application/vnd.propavg.rejection+json"

_UNWOKEN = ("the broker ", "; the jobs are queued, and running workers will find them without it")


def unwoken_warning(broker: str, reason: str) -> str:
    """What a receipt says when its batch is stored, but no worker could be told."""
    return f"{_UNWOKEN[0]}{broker} cannot be reached ({reason}){_UNWOKEN[1]}"


def says_unwoken(warnings: Iterable[str]) -> bool:
    """Tells that warning from those about the input."""
    return any(each.startswith(_UNWOKEN[0]) and each.endswith(_UNWOKEN[1]) for each in warnings)


class ProblemDocument(TypedDict):
    """An RFC 9457 problem. Where the input is at fault, `errors` lists each place."""

    type: str
    title: str
    status: int
    detail: str
    errors: NotRequired[list[ProblemRecord]]


class TooLargeError(errors.InputError):
    """The body is longer than the server takes."""


class AuthenticationError(errors.AccessError):
    """No live token came with the request."""


class ProblemType(NamedTuple):
    name: str
    status: int
    title: str
    error: type[errors.PropavgError]

    @property
    def uri(self) -> str:
        """Its entry on the server's own reference page."""
        return f"/docs#{self.name}"


PROBLEM_TYPES = (
    ProblemType("no-token", 401, "A live token is needed", AuthenticationError),
    ProblemType("forbidden", 403, "This is not allowed", errors.AccessError),
    ProblemType("not-found", 404, "There is no such thing", errors.NotFoundError),
    ProblemType("conflict", 409, "This clashes with what is stored", errors.ConflictError),
    ProblemType("erased", 410, "This was erased", errors.ErasedError),
    ProblemType("too-large", 413, "The body is too large", TooLargeError),
    ProblemType("invalid-input", 422, "The input cannot be used", errors.InputError),
    ProblemType("flaw", 500, "The audit log does not hold", errors.Flaw),
    ProblemType("setup", 500, "The server needs its operator", errors.SetupError),
    ProblemType("unavailable", 503, "The database cannot be reached", errors.UnavailableError),
)
