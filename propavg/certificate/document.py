"""The shape of a certificate. docs/certificate.md is its specification."""

from collections.abc import Iterable
from typing import Annotated, Final, Literal

import msgspec

from propavg.certificate.canonical import digest
from propavg.certificate.instance_document import Closed, InstanceDocument
from propavg.exact.whole import Positive, Whole
from propavg.instance import Scores
from propavg.levels import Level, Optimality
from propavg.options import Asked, Method, Outcome, Refine

PLAIN_FORMAT: Final = "propavg-certificate/1"
"""For an instance and options that the first release could have been given."""

FULL_FORMAT: Final = "propavg-certificate/2"

FILLED = msgspec.Meta(min_length=1)
"""An optional field is left out where it would be empty."""


class Inequality(Closed):
    """One agent's standing, in her own units. PROPavg is value + allowance >= share."""

    agent: str
    value: str
    allowance: str
    share: str


class Options(Closed):
    """How the instance was to be solved. The time limit is in seconds."""

    method: Method
    refine: Refine
    time_limit: str
    prefer: Annotated[list[str], FILLED] | None = None
    guarantee: Asked | None = None
    settle: bool = False
    seed: str | None = None


class Statement(Closed):
    """What a worker asserts. Its canonical form is what is stored and what the log binds.

    Only version 2 has the fields after `optimality`, and it has `quantities` in place of
    `allocation` where copies have no names.
    """

    format: Literal["propavg-certificate/1", "propavg-certificate/2"]
    job: Whole
    instance_sha256: str
    fairness: dict[str, bool]
    inequalities: list[Inequality]
    options: Options
    solver: str
    levels_sha256: str
    allocation: dict[str, list[str]] | None = None
    optimality: Optimality | None = None
    guarantee: str | None = None
    quantities: dict[str, dict[str, Positive]] | None = None
    unassigned: Annotated[list[str], FILLED] | None = None
    payments: dict[str, str] | None = None
    preferred: Annotated[dict[str, Outcome], FILLED] | None = None
    scores: Scores | None = None


class Entry(Closed):
    """An audit event. Its canonical form is a leaf of the log."""

    kind: str
    at: str
    actor: str
    batch: str | None
    job: Whole | None
    detail: dict[str, str]


class Inclusion(Closed):
    """An event, its place in the log, and its RFC 9162 inclusion proof in base64."""

    event: Entry
    index: Whole
    path: list[str]


class Proof(Closed):
    """Ties the instance and the statement to one signed checkpoint."""

    checkpoint: str
    submitted: Inclusion
    succeeded: Inclusion


class Certificate(Statement, kw_only=True):
    """A statement with all that it takes to check it offline."""

    instance: InstanceDocument
    proof: Proof
    levels: list[Level] | None = None


def levels_digest(encoded_levels: Iterable[bytes]) -> str:
    """The hash of the canonical array of records, given each one's canonical form."""
    return digest(b"[" + b",".join(encoded_levels) + b"]")
