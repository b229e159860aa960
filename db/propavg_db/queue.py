"""A worker's side of the queue: claim a chunk under a lease, then finish it or give it back."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import Connection, bindparam, insert, select, update

from propavg.options import SolveOptions
from propavg.protocol import records
from propavg_db import choices, chunks, outcomes
from propavg_db.audit import events
from propavg_db.chunks import Span
from propavg_db.database import Database
from propavg_db.dialects import Now, now, plain_rows
from propavg_db.models import AnyRow, AnySelect, Attempt, Batch, Chunk, Job
from propavg_db.outcomes import Failure, Success

_FIRST_BACKOFF_MS = 1000
_LONGEST_BACKOFF_MS = 300_000

# Built once: building a statement takes as long as running it, and a lone job waits for both.
_ANY = select(Chunk.first_job).limit(1)
_READY = select(Chunk.first_job, Chunk.last_job, Chunk.batch_id).where(
    Chunk.attempt_id.is_(None), Chunk.available_at <= Now()
)
_HEAD = _READY.order_by(*chunks.ORDER).limit(1).with_for_update(skip_locked=True)
_NEW_ATTEMPT = (
    insert(Attempt).values(started_at=Now(), outcome="running", finished=0).returning(Attempt.id)
)
_LEASE = (
    update(Chunk)
    .where(Chunk.first_job == bindparam("first"))
    .values(attempt_id=bindparam("token"), lease_until=Now() + bindparam("lease"))
)
_OPTIONS = select(*choices.COLUMNS).where(Batch.id == bindparam("batch"))
_JOBS = (
    select(Job.id, Job.instance)
    .where(Job.id.between(bindparam("first_job"), bindparam("last_job")))
    .order_by(Job.id)
)
_LOCK = select(Attempt.id).where(Attempt.id == bindparam("token")).with_for_update()


class StoredJob(NamedTuple):
    id: int
    instance: str


@dataclass(frozen=True, slots=True)
class Claim:
    """Jobs that one worker holds. `token` is the attempt's id."""

    token: int
    batch: int
    options: SolveOptions
    jobs: Sequence[StoredJob]


def claim(
    database: Database, worker: str, lease_seconds: float, batch: int | None = None
) -> Claim | None:
    """Take the next chunk, of one batch if it is given."""
    with database.write() as connection:
        chunk = connection.execute(_of(batch, _HEAD)).first()
        if chunk is None:
            return None
        first, last, batch_id = chunk
        span = {"first_job": first, "last_job": last}
        token = connection.execute(_NEW_ATTEMPT, {**span, "worker": worker}).scalar_one()
        lease = {"first": first, "token": token, "lease": round(lease_seconds * 1000)}
        connection.execute(_LEASE, lease)
        options = choices.options_of(connection.execute(_OPTIONS, {"batch": batch_id}).one())
        jobs = list(map(StoredJob._make, plain_rows(connection, _JOBS, **span)))
    return Claim(token, batch_id, options, jobs)


def count_ready(database: Database, batch: int | None, most: int) -> int:
    """How many chunks could be claimed. It takes no lock, so idle workers can ask often."""
    with database.read() as connection:
        return len(connection.scalars(_of(batch, _READY).limit(most)).all())


def is_drained(database: Database, batch: int | None = None) -> bool:
    """Whether no job is queued or running."""
    with database.read() as connection:
        return connection.scalar(_of(batch, _ANY)) is None


def renew(
    database: Database, token: int, lease_seconds: float, progress: records.Progress | None
) -> list[Span]:
    """Extend the lease. Returns the jobs still held: some may have been cancelled or lost."""
    report = msgspec.json.encode(progress).decode() if progress else None
    statement = (
        update(Chunk)
        .where(Chunk.attempt_id == token)
        .values(lease_until=Now() + round(lease_seconds * 1000), progress=report)
        .returning(Chunk.first_job, Chunk.last_job)
    )
    with database.write() as connection:
        lock_attempt(connection, token)
        return [Span(*row) for row in connection.execute(statement)]


def finish(database: Database, claim: Claim, ends: Sequence[Success | Failure], worker: str) -> int:
    """The single commit. Stores the ends of the jobs still held, and returns how many."""
    with database.write() as connection:
        held = _take(connection, claim.token)
        if not held:
            return 0
        by_job = {end.job: end for end in ends}
        kept = [by_job[job] for chunk in held for job in chunks.span_of(chunk).jobs()]
        successes = [end for end in kept if isinstance(end, Success)]
        failures = [(end.job, end.reason) for end in kept if isinstance(end, Failure)]
        actor, at = f"worker:{worker}", now(connection)
        outcomes.write_successes(connection, claim.batch, successes, actor, at)
        outcomes.write_unsuccessful(connection, claim.batch, "failed", failures, actor, at)
        end_attempt(connection, claim.token, "done", finished=len(kept))
        outcomes.count(connection, claim.batch, "succeeded", len(successes))
        outcomes.count(connection, claim.batch, "failed", len(failures))
    return len(kept)


def release(database: Database, token: int, reason: str) -> None:
    """Give a claim back at once, at no cost to its jobs."""
    with database.write() as connection:
        for chunk in _take(connection, token):
            chunks.put_back(connection, chunk, [chunks.span_of(chunk)], chunks.UNCLAIMED)
        end_attempt(connection, token, "released", reason=reason)


def lose(
    connection: Connection,
    token: int,
    reason: str,
    worker: str,
    max_attempts: int,
    culprit: int | None = None,
) -> None:
    """End a claim that went wrong, and charge only a job that is known to be the cause.

    With no culprit named, a job held alone is the cause; several go back one to a chunk, so
    that the next loss does show the cause.
    """
    held = _take(connection, token)
    jobs = [job for chunk in held for job in chunks.span_of(chunk).jobs()]
    if culprit is None and len(jobs) == 1:
        culprit = jobs[0]
    end_attempt(connection, token, "lost", reason=reason, charged_job=culprit)
    if not held:
        return
    actor, at = f"worker:{worker}", now(connection)
    details = [(job, {"reason": reason, "charged": str(job == culprit).lower()}) for job in jobs]
    events.append(connection, "attempt_lost", actor, at, held[0].batch_id, details)
    for chunk in held:
        own = chunks.span_of(chunk).jobs()
        rest = [Span(job, job) for job in own] if culprit is None else chunks.around(chunk, culprit)
        chunks.put_back(connection, chunk, rest, chunks.UNCLAIMED)
        if culprit is not None and culprit in own:
            _charge(connection, chunk, culprit, reason, actor, at, max_attempts)


def end_attempt(connection: Connection, token: int, outcome: str, **facts: Any) -> None:
    connection.execute(
        update(Attempt)
        .where(Attempt.id == token, Attempt.ended_at.is_(None))
        .values(ended_at=Now(), outcome=outcome, **facts)
    )


def _charge(
    connection: Connection,
    chunk: AnyRow,
    job: int,
    reason: str,
    actor: str,
    at: int,
    max_attempts: int,
) -> None:
    failures = chunk.failures + 1
    if failures >= max_attempts:
        ended = [(job, f"gave up after attempt {failures}: {reason}")]
        outcomes.write_unsuccessful(connection, chunk.batch_id, "failed", ended, actor, at)
        outcomes.count(connection, chunk.batch_id, "failed", 1)
    else:
        pause = min(_FIRST_BACKOFF_MS << chunk.failures, _LONGEST_BACKOFF_MS)
        changes = {**chunks.UNCLAIMED, "failures": failures, "available_at": at + pause}
        chunks.put_back(connection, chunk, [Span(job, job)], changes)


def _of(batch: int | None, statement: AnySelect) -> AnySelect:
    return statement if batch is None else statement.where(Chunk.batch_id == batch)


def lock_attempt(connection: Connection, token: int) -> None:
    """Whoever changes a claimed chunk holds its attempt's row first.

    A cancellation splits a chunk, and a statement that merely waited for the old row would not
    see the new ones.
    """
    connection.execute(_LOCK, {"token": token})


def _take(connection: Connection, token: int) -> list[AnyRow]:
    lock_attempt(connection, token)
    return chunks.take(connection, Chunk.attempt_id == token)
