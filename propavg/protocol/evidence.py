"""What a database shows an audit, the same in its own process as over HTTP.

It is a row of frames: a `Head`, the log in `Stretch`es, each `BatchPart` with its `JobsPart`s, each
`RoundPart`, and an `End`. A frame is a byte that names its type, then MessagePack.
Times are in milliseconds.
"""

from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

import msgspec

from propavg.errors import Flaw, UnavailableError
from propavg.protocol.columns import FIGURES

EVIDENCE_MEDIA = "application/vnd.propavg.evidence"
FORMAT = "propavg-evidence/1"

BATCH_KINDS = ("batch_created", "batch_erased")
ROUND_KINDS = (
    *("round_opened", "entered", "link_replaced", "link_renewed", "deadline_moved"),
    *("absence_decided", "round_closed", "round_called_off", "round_erased"),
)
REGISTER_KINDS = ("key_added", "token_created", "token_revoked", *ROUND_KINDS)
"""The kinds that concern no batch, and are held against the `Head` or a `RoundPart`."""

BATCH_COUNTS = ("succeeded", "failed", "cancelled", "erased")
RESULT_COLUMNS = ("status", "finished_at", "error", *FIGURES)

Logged = tuple[int, int, int | None, str]
"""An event's group, its place in that, its job and its detail."""


class Part(msgspec.Struct, array_like=True, gc=False):
    pass


class Group(Part):
    """Events that were written together. `position` is the first one's index, once sealed."""

    id: int
    kind: str
    actor: str
    at: int
    batch: int | None
    size: int
    position: int | None


class Excerpt(Part):
    """Some events again. `proof` puts those that the audit skips under the kept checkpoint."""

    groups: list[Group]
    events: list[Logged]
    proof: list[bytes]


class _Opening(Part):
    format: str


class Head(_Opening):
    """`peaks` and `earlier` stand in for the events that the audit skips."""

    keys: list[str]
    tokens: list[tuple[str, str]]
    rows: dict[str, int]
    covered: int
    steps: tuple[int, int]
    peaks: list[bytes]
    earlier: Excerpt


class Stretch(Part):
    """Consecutive groups. `nodes` has, by height, the stored subtrees that they complete."""

    groups: list[Group]
    events: list[Logged]
    nodes: list[bytes]
    checkpoints: list[tuple[int, str]]


class StoredBatch(Part):
    """`detail` is what its event would say, were the batch created as it stands."""

    detail: dict[str, str]
    submitted_by: str
    submitted_at: int
    counts: list[int]
    rows: dict[str, int]


class BatchPart(Part):
    number: int
    history: Excerpt
    stored: StoredBatch | None


class StoredJob(Part):
    id: int
    batch: int
    name: str
    agents: int
    goods: int
    instance: str
    currency: str | None


class JobsPart(Part):
    """All that is stored about the jobs `ids`. Each row starts with its job."""

    ids: list[int]
    history: Excerpt
    jobs: list[StoredJob]
    names: list[tuple[int, str]]
    agents: list[tuple[int, str]]
    results: list[tuple[Any, ...]]
    statements: list[tuple[int, str]]
    levels: list[tuple[int, int, int | None, str, str]]
    receipts: list[tuple[int, int, str]]
    waiting: list[tuple[int, int]]


class StoredSeat(Part):
    agent: int
    code_sha256: str
    entry: str | None
    salt: str | None
    absence: str | None
    replaced_at: int | None


class RoundPart(Part):
    id: int
    organiser: str
    submitter: str
    opened_at: int
    state: str
    deadline: int | None
    job: int | None
    plan: str | None
    seed: str | None
    salt: str | None
    seats: list[StoredSeat]


class End(Part):
    """`flaw` says why the rest could not be shown."""

    flaw: str | None = None


_TYPES: tuple[type[Part], ...] = (Head, Stretch, BatchPart, JobsPart, End, RoundPart)
_LENGTH = 4

Wanted = TypeVar("Wanted", bound=Part)


def frame(part: Part) -> bytes:
    return bytes([_TYPES.index(type(part))]) + msgspec.msgpack.encode(part)


def holds(frame: bytes, kind: type[Part]) -> bool:
    return frame[:1] == bytes([_TYPES.index(kind)])


def format_of(head: bytes) -> str:
    """It stays the first field, whatever a later release makes of the rest."""
    try:
        return msgspec.msgpack.decode(memoryview(head)[1:], type=_Opening).format
    except (msgspec.DecodeError, UnicodeError):
        return ""


def opened(frame: bytes, kind: type[Wanted]) -> Wanted:
    if not holds(frame, kind):
        raise Flaw(f"the records are out of order: a {kind.__name__} was due")
    try:
        return msgspec.msgpack.decode(memoryview(frame)[1:], type=kind)
    except (msgspec.DecodeError, UnicodeError) as error:
        raise Flaw(f"a stored record is damaged: {error}") from None


def delimited(frame: bytes) -> bytes:
    return len(frame).to_bytes(_LENGTH) + frame


def frames_in(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """Undo `delimited`, however the bytes were cut up on their way."""
    held = bytearray()
    for piece in pieces:
        held += piece
        while len(held) >= (end := _LENGTH + int.from_bytes(held[:_LENGTH])):
            yield bytes(held[_LENGTH:end])
            del held[:end]
    if held:
        raise UnavailableError("the server's records broke off: try again")
