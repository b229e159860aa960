"""A user's side of the queue: cancelling and retrying a job or a batch."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from sqlalchemy import ColumnElement, Connection, delete, select, text

from propavg.options import SolveOptions
from propavg_db import batches, choices, chunks, outcomes, queue
from propavg_db.audit import events
from propavg_db.chunks import Span
from propavg_db.dialects import now
from propavg_db.models import UNSUCCESSFUL, AnyRow, Chunk, Job, Result


def cancel(connection: Connection, batch: AnyRow, job: int | None, actor: str) -> int:
    """Cancel one unfinished job, or all of the batch's. Returns how many."""
    cancelled = cancel_span(connection, batch, batches.span_of(batch, job), actor)
    outcomes.count(connection, batch.id, "cancelled", cancelled)
    return cancelled


def cancel_span(connection: Connection, batch: AnyRow, span: Span, actor: str) -> int:
    """Returns how many, for the caller to count in the batch's row as its last step."""
    at, cancelled = now(connection), 0
    near = Chunk.first_job.between(span.first - chunks.MAX_JOBS, span.last)
    for chunk in _take_each(connection, near & (Chunk.last_job >= span.first)):
        taken = Span(max(chunk.first_job, span.first), min(chunk.last_job, span.last))
        outside = Span(chunk.first_job, taken.first - 1), Span(taken.last + 1, chunk.last_job)
        chunks.put_back(connection, chunk, outside, {})
        jobs = [(each, None) for each in taken.jobs()]
        outcomes.write_unsuccessful(connection, batch.id, "cancelled", jobs, actor, at)
        cancelled += len(jobs)
        if chunk.attempt_id is not None:
            rest = select(Chunk.first_job).where(Chunk.attempt_id == chunk.attempt_id)
            if connection.scalar(rest.limit(1)) is None:
                queue.end_attempt(connection, chunk.attempt_id, "cancelled")
    return cancelled


def retry(connection: Connection, batch: AnyRow, job: int | None, actor: str) -> int:
    """Queue a failed or cancelled job again, or all of the batch's. Returns how many."""
    batches.hold(connection, batch.id)
    at = now(connection)
    options = choices.options_of(batch)
    first, last = batches.span_of(batch, job)
    spans: list[Span] = []
    undone: Counter[str] = Counter()
    for start in range(first, last + 1, chunks.MAX_JOBS):
        window = Span(start, min(start + chunks.MAX_JOBS - 1, last))
        ended = delete(Result).where(Result.job_id.between(*window), text(UNSUCCESSFUL))
        was = dict(connection.execute(ended.returning(Result.job_id, Result.status)).all())
        if was:
            undone.update(was.values())
            details = [(each, {"was": was[each]}) for each in sorted(was)]
            events.append(connection, "retried", actor, at, batch.id, details)
            sizes = select(Job.id, Job.agents, Job.goods).where(Job.id.in_(was)).order_by(Job.id)
            spans += _spans(connection.execute(sizes).all(), options)
    chunks.enqueue(connection, batch.id, batch.priority, spans, at)
    for status, count in undone.items():
        outcomes.count(connection, batch.id, status, -count)
    return undone.total()


def _take_each(connection: Connection, wanted: ColumnElement[bool]) -> Iterator[AnyRow]:
    """Take the wanted chunks, looking again until none is left: workers claim and split them."""
    look = select(Chunk.first_job, Chunk.attempt_id).where(wanted).order_by(Chunk.first_job)
    while found := connection.execute(look).all():
        for first, token in found:
            if token is not None:
                queue.lock_attempt(connection, token)
            unchanged = Chunk.attempt_id.is_not_distinct_from(token)
            savepoint = connection.begin_nested()
            if taken := chunks.take(connection, Chunk.first_job == first, unchanged, wanted):
                savepoint.commit()
                yield taken[0]
            else:
                # Postgres keeps its lock on a row that stopped matching while it waited, and
                # the worker who just claimed it would then deadlock with the next look.
                savepoint.rollback()


def _spans(jobs: Sequence[AnyRow], options: SolveOptions) -> Iterator[Span]:
    """A chunk is a range of ids, so each run of consecutive jobs is packed by itself."""
    for _, run in groupby(enumerate(jobs), lambda each: each[1].id - each[0]):
        for chunk in chunks.packed(
            (job for _, job in run),
            lambda job: chunks.estimated_cost(job.agents, job.goods, options),
        ):
            yield Span(chunk[0].id, chunk[-1].id)
