"""The records that queries return: the same from the database, over HTTP and in exports."""

from collections.abc import Callable, Iterator
from typing import Any, Generic, Literal, NotRequired, TypeVar, get_args

from typing_extensions import TypedDict

from propavg.options import Asked, Method, Outcome, Refine

State = Literal[
    "queued",  # waiting for a worker, or for the pause after a lost attempt to pass
    "running",  # claimed by a worker, under a lease
    "succeeded",  # checked and certified; final for ever
    "failed",  # out of attempts, or unsolvable as asked; only `retry` queues it again
    "cancelled",  # stopped by a user; only `retry` queues it again
]
STATES: tuple[State, ...] = get_args(State)

EventKind = Literal[
    "batch_created",
    "submitted",
    "succeeded",
    "failed",
    "attempt_lost",
    "retried",
    "cancelled",
    "token_created",
    "token_revoked",
    "key_added",
    "receipt_issued",
    "erased",
    "batch_erased",
    "round_opened",
    "entered",
    "link_replaced",
    "link_renewed",
    "deadline_moved",
    "absence_decided",
    "round_closed",
    "round_called_off",
    "round_erased",
]

Role = Literal[
    "submitter",  # sees and controls her own batches
    "auditor",  # reads everything and changes nothing
    "admin",  # does everything
]

Item = TypeVar("Item")


class Page(TypedDict, Generic[Item]):
    """Some items, and the cursor to pass as `after` for more. It is null on the last page."""

    items: list[Item]
    next: str | None


def every_item(fetch: Callable[[str | None], Page[Item]]) -> Iterator[Item]:
    """Walk all pages, holding one at a time."""
    page = fetch(None)
    yield from page["items"]
    while page["next"] is not None:
        page = fetch(page["next"])
        yield from page["items"]


class OptimalityRecord(TypedDict):
    proven: bool
    gap: str


class Result(TypedDict):
    """One instance's outcome. Those of `propavg solve` have no job, batch or times.

    Where copies have no names there are `quantities` and no `allocation`. Wherever there are
    `quantities`, `left_over` counts the `unassigned` goods. On request, `values`
    says what each named good is worth to its owner, and `worth` the same of each quantity.
    """

    job: NotRequired[int]
    batch: NotRequired[str]
    name: str
    status: State
    agents: int
    goods: int
    allocation: dict[str, list[str]] | None
    fairness: dict[str, bool] | None
    welfare: float | None
    margin: float | None
    optimality: OptimalityRecord | None
    error: str | None
    guarantee: str | None
    quantities: dict[str, dict[str, int]] | None
    payments: dict[str, str] | None
    unassigned: list[str] | None
    left_over: dict[str, int] | None
    preferred: dict[str, Outcome] | None
    scores: Literal["ranks", "words"] | None
    currency: str | None
    submitted_at: NotRequired[str]
    finished_at: NotRequired[str | None]
    values: NotRequired[dict[str, str]]
    worth: NotRequired[dict[str, dict[str, str]]]


def without_outcome(
    name: str, status: State, agents: int, goods: int, error: str | None, currency: str | None
) -> Result:
    return {
        "name": name,
        "status": status,
        "agents": agents,
        "goods": goods,
        "allocation": None,
        "fairness": None,
        "welfare": None,
        "margin": None,
        "optimality": None,
        "error": error,
        "guarantee": None,
        "quantities": None,
        "payments": None,
        "unassigned": None,
        "left_over": None,
        "preferred": None,
        "scores": None,
        "currency": currency,
    }


class Attempt(TypedDict):
    """One time that a worker held a job. Only a `charged` one counts toward the limit."""

    worker: str
    started_at: str
    ended_at: str | None
    outcome: Literal["running", "done", "released", "lost", "cancelled"]
    charged: bool
    reason: str | None


class Progress(TypedDict):
    """How far a long job has come. `preparing` is there while the solver is being compiled."""

    job: int
    levels_done: int
    levels_total: int
    preparing: NotRequired[bool]


class Choices(TypedDict):
    """How the instances of a batch are to be solved."""

    method: Method
    refine: Refine
    time_limit: float
    prefer: list[str]
    guarantee: Asked
    settle: bool
    seed: str | None


class Job(Result):
    """A result with its options, the history of its attempts, and its other versions.

    `revises` is the job that it was edited from, and `revised_as` are those edited from it.
    """

    options: Choices
    revises: int | None
    revised_as: list[int]
    attempts: list[Attempt]
    progress: Progress | None


class Handout(TypedDict):
    agent: str
    good: str
    threshold: str


class Rematch(TypedDict):
    """`takes_from` is null for the spare bundle."""

    agent: str
    takes_from: str | None


class Change(TypedDict):
    good: str
    old: str
    new: str


class Transfer(TypedDict):
    """A holder is null for goods that nobody has."""

    good: str
    old: str | None
    new: str | None
    count: int


class LevelRecord(TypedDict):
    """One recursion level, by name. `agents` and `goods` count those in play.

    `matching` is who holds what as the level ends, and so names all in play. It is null for a
    solve too large to repeat at every level; `rematched` always says what the pick changed.
    A stage that terms or options add has only `transfers`.
    """

    job: int
    depth: int
    parent: int | None
    kind: str
    agents: int
    goods: int
    handed: list[Handout]
    moved: list[str]
    chooser: str | None
    pick: list[str] | None
    rematched: list[Rematch]
    changes: list[Change]
    transfers: list[Transfer]
    matching: dict[str, list[str]] | None
    seconds: float
    story: list[str]


class Counts(TypedDict):
    queued: int
    running: int
    succeeded: int
    failed: int
    cancelled: int


class Status(Counts):
    """The counts by state, and how the queue is moving. `rate` is in jobs a second."""

    rate: float
    seconds_left: float | None
    oldest_queued_seconds: float | None
    oldest_unsealed_seconds: float | None
    workers: list[str]
    progress: list[Progress]


def unfinished(counts: Counts) -> int:
    return counts["queued"] + counts["running"]


class ProblemRecord(TypedDict):
    """A fault in the input, with as much of its place as is known."""

    message: str
    file: NotRequired[str]
    sheet: NotRequired[str]
    instance: NotRequired[str]
    row: NotRequired[int]
    column: NotRequired[int]
    line: NotRequired[int]


class Batch(Counts, Choices):
    """`label` says what it is: its `title`, or else its `files`, or else its first instance.

    `jobs` and the counts by state leave out those that are `erased`.
    """

    batch: str
    submitted_at: str
    submitted_by: str
    jobs: int
    erased: int
    rejected: int
    priority: int
    tags: list[str]
    label: str
    title: str | None
    files: list[str]


class Spread(TypedDict):
    """Quantiles to three decimals, and the mean."""

    min: float
    p25: float
    median: float
    p75: float
    max: float
    mean: float


class Summary(Batch):
    """A batch, with the share of its succeeded jobs that meets each notion."""

    fairness: dict[str, float]
    welfare: Spread | None
    margin: Spread | None
    problems: list[ProblemRecord]


class Receipt(TypedDict):
    """The answer to a submission. `batch` is null after a dry run; `created` is false then, and
    where an idempotency key named a batch that exists."""

    batch: str | None
    created: bool
    jobs: int
    rejected: int
    problems: list[ProblemRecord]
    notes: list[str]
    warnings: list[str]


class Erasure(TypedDict):
    """How many jobs went, and how many batches went with their last job. `rounds`, if any."""

    jobs: int
    batches: int
    rounds: NotRequired[int]


class Event(TypedDict):
    """An audit event. `index` is its place in the Merkle tree, null until it is sealed."""

    index: int | None
    at: str
    kind: str
    actor: str
    batch: str | None
    job: int | None
    detail: dict[str, str]


class InclusionProof(TypedDict):
    """An event as it was hashed, and its RFC 9162 path to a checkpoint, in base64."""

    event: dict[str, Any]
    index: int
    path: list[str]
    checkpoint: str


class ConsistencyProof(TypedDict):
    """The RFC 9162 proof that a checkpoint's tree extends that of its first `old_size` events."""

    old_size: int
    path: list[str]
    checkpoint: str


class Token(TypedDict):
    name: str
    role: Role
    created_at: str
    revoked_at: str | None


Document = dict[str, Any]
