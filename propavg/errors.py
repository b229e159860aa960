"""Every error that propavg raises on purpose."""

from collections.abc import Iterable
from dataclasses import dataclass


class PropavgError(Exception):
    """The base of all errors here. Its message is written for the user."""


@dataclass(frozen=True, slots=True)
class Problem:
    """One fault in the input, and where it is. Rows and columns count from 1."""

    message: str
    file: str | None = None
    sheet: str | None = None
    instance: str | None = None
    row: int | None = None
    column: int | None = None
    line: int | None = None

    def __str__(self) -> str:
        labelled = (
            ("sheet", self.sheet),
            ("line", self.line),
            ("instance", self.instance),
            ("row", self.row),
            ("column", self.column),
        )
        place = [self.file] if self.file else []
        place += [f"{label} {value!r}" for label, value in labelled if value is not None]
        return f"{', '.join(place)}: {self.message}" if place else self.message


class InputError(PropavgError, ValueError):
    """The input or an option cannot be used. `problems` says where and why."""

    def __init__(self, problems: str | Problem | Iterable[Problem]) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class SolveError(PropavgError):
    """No checked allocation came out, and trying again would end the same way."""


class Flaw(PropavgError):
    """Something that a certificate or the audit log claims is not so."""


class NotFoundError(PropavgError):
    """No such job, batch or token, as far as the caller may see."""


class ErasedError(NotFoundError):
    """The job or batch was there, and has been erased."""


class ConflictError(PropavgError):
    """The request clashes with what is stored, such as a reused idempotency key."""


class AccessError(PropavgError):
    """The token is missing, revoked or of the wrong role."""


class SetupError(PropavgError):
    """The schema, the signing key or a setting needs an operator's attention."""


class UnavailableError(PropavgError):
    """The database, broker or server cannot be reached or used just now. Try again later."""
