"""The tables, the same on SQLite and Postgres. Only the Alembic revisions create them.

A job's state is where it is, not a column that could disagree with the rest:

    queued      inside the range of a `chunks` row that has no attempt
    running     inside the range of a `chunks` row that has one
    succeeded, failed, cancelled      in `results`, and in no chunk

So the legal changes are: claim (queued to running); release or lose (running to queued); finish
(running to succeeded or failed); cancel (queued or running to cancelled); and retry (failed or
cancelled to queued). Erasing cancels a job and then deletes it, and leaves only its events.

Times are milliseconds since 1970 on the database's clock.
"""

from typing import Any, ClassVar

from sqlalchemy import (
    BigInteger,
    CheckConstraint,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    MetaData,
    Row,
    Select,
    Text,
    UniqueConstraint,
    text,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from propavg.protocol.columns import NOTION_COLUMNS

AnyRow = Row[*tuple[Any, ...]]
AnySelect = Select[*tuple[Any, ...]]

# SQLite makes a key the row id, and generates it, only if its type is spelled INTEGER.
_INTEGER = BigInteger().with_variant(Integer(), "sqlite")
_CLUSTERED = {"sqlite_with_rowid": False}

UNSUCCESSFUL = "status <> 'succeeded'"


def _partial(name: str, *columns: str, where: str) -> Index:
    return Index(name, *columns, sqlite_where=text(where), postgresql_where=text(where))


def _link(columns: list[str], *to: str) -> ForeignKeyConstraint:
    """A foreign key that Postgres checks by triggers, once a statement instead of once a row.

    They lock no row: a job's chunk already keeps its worker and its erasure apart.
    """
    return ForeignKeyConstraint(columns, to).ddl_if(dialect="sqlite")


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {int: _INTEGER, str: Text, float: Double}


class Counter(Base):
    """The last `batch` and `job` ids handed out. A batch's jobs take one unbroken range.

    `unscrubbed` counts the erasures that a SQLite file has not been rewritten since.
    """

    __tablename__ = "counters"

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[int]


class Batch(Base):
    """One submission. Only its counts ever change, and erasing a job clears its idempotency key.

    `choices` has the options beyond the first three as canonical JSON, where any is set.
    """

    __tablename__ = "batches"
    __table_args__ = (
        UniqueConstraint("submitted_by", "idempotency_key"),
        Index(None, "submitted_by", "id"),
        _partial("ix_batches_revises", "revises", where="revises IS NOT NULL"),
    )

    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    first_job: Mapped[int]
    size: Mapped[int]
    submitted_by: Mapped[str]
    submitted_at: Mapped[int] = mapped_column(index=True)
    method: Mapped[str]
    refine: Mapped[str]
    time_limit: Mapped[float]
    priority: Mapped[int]
    idempotency_key: Mapped[str | None]
    content_sha256: Mapped[str]
    rejected: Mapped[int]
    problems: Mapped[str]
    succeeded: Mapped[int]
    failed: Mapped[int]
    cancelled: Mapped[int]
    choices: Mapped[str | None]
    revises: Mapped[int | None]
    erased: Mapped[int] = mapped_column(server_default=text("0"))


class BatchTag(Base):
    __tablename__ = "batch_tags"

    tag: Mapped[str] = mapped_column(primary_key=True)
    batch_id: Mapped[int] = mapped_column(ForeignKey("batches.id"), primary_key=True, index=True)


class BatchLabel(Base):
    """A batch's title and its files' names as a JSON list, where it has either."""

    __tablename__ = "batch_labels"

    batch_id: Mapped[int] = mapped_column(
        ForeignKey("batches.id"), primary_key=True, autoincrement=False
    )
    title: Mapped[str | None]
    files: Mapped[str]
    salt: Mapped[str]


class Job(Base):
    """One instance, in canonical JSON. Never changed.

    The `currency` stands beside it, as version 1 of the certificate has no place for one.
    """

    __tablename__ = "jobs"
    __table_args__ = (Index(None, "name", "id"),)

    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    batch_id: Mapped[int]
    agents: Mapped[int] = mapped_column(Integer, index=True)
    goods: Mapped[int] = mapped_column(Integer, index=True)
    name: Mapped[str]
    instance: Mapped[str]
    currency: Mapped[str | None]


class JobAgent(Base):
    """Which jobs name which agent, for the filter."""

    __tablename__ = "job_agents"
    __table_args__ = _CLUSTERED

    agent: Mapped[str] = mapped_column(primary_key=True)
    job_id: Mapped[int] = mapped_column(primary_key=True)


class JobNames(Base):
    """A job's `searched_names`. They stand apart, so that a search reads no valuations."""

    __tablename__ = "job_names"

    job_id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    names: Mapped[str]


class Attempt(Base):
    """One claim of a range of jobs. Its id is the token that a late write is refused by."""

    __tablename__ = "attempts"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    first_job: Mapped[int] = mapped_column(index=True)
    last_job: Mapped[int]
    worker: Mapped[str]
    started_at: Mapped[int]
    ended_at: Mapped[int | None] = mapped_column(index=True)
    outcome: Mapped[str]
    reason: Mapped[str | None]
    charged_job: Mapped[int | None]
    finished: Mapped[int]


class Chunk(Base):
    """The queue: a range of one batch's unfinished jobs, claimed as a whole.

    `failures` counts charged attempts, and is 0 unless the chunk is a single job. Among equal
    priorities the lowest `turn` goes first.
    """

    __tablename__ = "chunks"
    __table_args__ = (
        Index("ix_chunks_order", text("priority DESC"), "turn", "first_job"),
        _partial("ix_chunks_claimed", "attempt_id", where="attempt_id IS NOT NULL"),
    )

    first_job: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    last_job: Mapped[int]
    batch_id: Mapped[int] = mapped_column(ForeignKey("batches.id"), index=True)
    priority: Mapped[int]
    turn: Mapped[int]
    failures: Mapped[int]
    queued_at: Mapped[int]
    available_at: Mapped[int]
    attempt_id: Mapped[int | None]
    lease_until: Mapped[int | None]
    progress: Mapped[str | None]


class Result(Base):
    """A job's final state, with what queries filter and sort by. The key allows only one.

    `guarantee` is null for PROPavg. `preferred` is what came of the first notion that was sought.
    """

    __tablename__ = "results"
    __table_args__ = (
        CheckConstraint("status IN ('succeeded', 'failed', 'cancelled')", name="status"),
        CheckConstraint(
            "status <> 'succeeded' OR propavg IS TRUE OR guarantee IS NOT NULL", name="fair"
        ),
        _link(["job_id"], "jobs.id"),
        Index(None, "welfare", "job_id"),
        Index(None, "margin", "job_id"),
        _partial("ix_results_unsuccessful", "status", "job_id", where=UNSUCCESSFUL),
        _partial("ix_results_guarantee", "guarantee", "job_id", where="guarantee IS NOT NULL"),
        _partial("ix_results_preferred", "preferred", "job_id", where="preferred IS NOT NULL"),
        *(
            _partial(f"ix_results_not_{column}", "job_id", where=f"NOT {column}")
            for column in NOTION_COLUMNS.values()
        ),
    )

    job_id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    finished_at: Mapped[int]
    welfare: Mapped[float | None]
    margin: Mapped[float | None]
    prop: Mapped[bool | None]
    propx: Mapped[bool | None]
    avg_efx: Mapped[bool | None]
    propavg: Mapped[bool | None]
    propm: Mapped[bool | None]
    prop1: Mapped[bool | None]
    ef: Mapped[bool | None]
    ef1: Mapped[bool | None]
    efx: Mapped[bool | None]
    status: Mapped[str]
    error: Mapped[str | None]
    guarantee: Mapped[str | None]
    preferred: Mapped[str | None]


class Certificate(Base):
    """A succeeded job's statement in canonical JSON. It holds the only copy of the allocation."""

    __tablename__ = "certificates"
    __table_args__ = (_link(["job_id"], "results.job_id"),)

    job_id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    statement: Mapped[str]


class Level(Base):
    """The subtask record of one recursion level, in canonical JSON."""

    __tablename__ = "levels"
    __table_args__ = (
        _link(["job_id"], "jobs.id"),
        _link(["job_id", "parent"], "levels.job_id", "levels.depth"),
        _CLUSTERED,
    )

    job_id: Mapped[int] = mapped_column(primary_key=True)
    depth: Mapped[int] = mapped_column(Integer, primary_key=True)
    parent: Mapped[int | None] = mapped_column(Integer)
    kind: Mapped[str]
    record: Mapped[str]


class IssuedReceipt(Base):
    """The salt of the receipt for a job's agent, by her index. The rest follows from the job."""

    __tablename__ = "receipts"

    job_id: Mapped[int] = mapped_column(ForeignKey("jobs.id"), primary_key=True)
    agent: Mapped[int] = mapped_column(Integer, primary_key=True)
    salt: Mapped[str]


class Round(Base):
    """`state` is `open`, `closed`, `called_off` or `erased`. Only a closed one has had a `job`.

    That job is submitted under the actor `submitter`, and so is nobody's. Erasing clears `plan`,
    `seed` and `salt`; the rest stays, to keep the job's events from the organiser.
    """

    __tablename__ = "rounds"
    __table_args__ = (Index(None, "organiser", "id"), Index(None, "state", "id"))

    id: Mapped[int] = mapped_column(primary_key=True)
    organiser: Mapped[str]
    submitter: Mapped[str] = mapped_column(unique=True)
    opened_at: Mapped[int]
    state: Mapped[str]
    deadline: Mapped[int | None]
    job: Mapped[int | None]
    plan: Mapped[str | None]
    seed: Mapped[str | None]
    salt: Mapped[str | None]


class Seat(Base):
    """One person of a round, by her index: her link's code, and her latest entry if any."""

    __tablename__ = "seats"

    round_id: Mapped[int] = mapped_column(ForeignKey("rounds.id"), primary_key=True)
    agent: Mapped[int] = mapped_column(Integer, primary_key=True)
    code_sha256: Mapped[str] = mapped_column(unique=True)
    entry: Mapped[str | None]
    salt: Mapped[str | None]
    absence: Mapped[str | None]
    replaced_at: Mapped[int | None]


class EventGroup(Base):
    """Audit events of one kind, written together.

    The sealer sets `position`, the place of the group's first event in the tree, once.
    """

    __tablename__ = "event_groups"
    __table_args__ = (
        Index(None, "batch_id", "id"),
        Index(None, "actor", "id"),
        Index(None, "kind", "id"),
        {"sqlite_autoincrement": True},
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    kind: Mapped[str]
    actor: Mapped[str]
    at: Mapped[int] = mapped_column(index=True)
    batch_id: Mapped[int | None]
    size: Mapped[int]
    position: Mapped[int | None] = mapped_column(unique=True)


class Event(Base):
    """What sets one audit event apart from the others in its group."""

    __tablename__ = "events"
    __table_args__ = _CLUSTERED

    group_id: Mapped[int] = mapped_column(primary_key=True)
    job_id: Mapped[int | None] = mapped_column(index=True)
    ordinal: Mapped[int] = mapped_column(Integer, primary_key=True)
    detail: Mapped[str]


class TreeRun(Base):
    """The hashes of consecutive complete subtrees of one height, joined, from index `start`."""

    __tablename__ = "tree_runs"

    height: Mapped[int] = mapped_column(primary_key=True)
    start: Mapped[int] = mapped_column(primary_key=True)
    hashes: Mapped[bytes]


class Checkpoint(Base):
    """A signed note for the tree's first `size` events."""

    __tablename__ = "checkpoints"

    size: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    note: Mapped[str]


class LogKey(Base):
    """The log's public keys. The highest number signs now."""

    __tablename__ = "log_keys"

    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    public_key: Mapped[str]


class SelfCheck(Base):
    """What a server found when it last audited the database. Nothing binds it."""

    __tablename__ = "self_checks"

    id: Mapped[int] = mapped_column(primary_key=True)
    at: Mapped[int]
    intact: Mapped[bool]
    finding: Mapped[str]


class Token(Base):
    """A bearer token, by its hash. Only one live token may have a name."""

    __tablename__ = "tokens"
    __table_args__ = (
        Index(
            "ix_tokens_live",
            "name",
            unique=True,
            sqlite_where=text("revoked_at IS NULL"),
            postgresql_where=text("revoked_at IS NULL"),
        ),
    )

    sha256: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]
    role: Mapped[str]
    created_at: Mapped[int]
    revoked_at: Mapped[int | None]


class Worker(Base):
    """When each solver process last showed that it lives."""

    __tablename__ = "workers"

    name: Mapped[str] = mapped_column(primary_key=True)
    seen_at: Mapped[int]
