"""The shape of a certificate, version 1. docs/certificate.md is its specification."""

from collections.abc import Iterable
from typing import Final, Literal

from propavg.certificate.canonical import digest
from propavg.certificate.instance_document import Closed, InstanceDocument, Whole
from propavg.levels import Level, Optimality
from propavg.options import Method, Refine

FORMAT: Final = "propavg-certificate/1"


class Inequality(Closed):
    """One agent's PROPavg inequality, in her own units: value + allowance >= share."""

    agent: str
    value: str
    allowance: str
    share: str


class Options(Closed):
    """How the instance was to be solved. The time limit is in seconds."""

    method: Method
    refine: Refine
    time_limit: str


class Statement(Closed):
    """What a worker asserts. Its canonical form is what is stored and what the log binds."""

    format: Literal["propavg-certificate/1"]
    job: Whole
    instance_sha256: str
    allocation: dict[str, list[str]]
    fairness: dict[str, bool]
    inequalities: list[Inequality]
    options: Options
    solver: str
    levels_sha256: str
    optimality: Optimality | None = None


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
