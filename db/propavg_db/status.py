"""How the queue stands: counts by state, rate, age and live workers."""

import msgspec
from sqlalchemy import ColumnElement, Connection, func, select

from propavg import records
from propavg_db.dialects import now
from propavg_db.models import AnyRow, Attempt, Batch, Chunk, Job, Worker
from propavg_db.recovery import LIVE_MS

_RATE_WINDOW_MS = 15_000


def status(connection: Connection, batch: AnyRow | None, owner: str | None) -> records.Status:
    """For one batch, for one owner's batches, or for all."""
    scope: list[ColumnElement[bool]] = []
    if batch is not None:
        scope.append(Batch.id == batch.id)
    if owner is not None:
        scope.append(Batch.submitted_by == owner)
    at = now(connection)

    counts = (Batch.size, Batch.succeeded, Batch.failed, Batch.cancelled)
    sums = connection.execute(select(*map(func.sum, counts)).where(*scope)).one()
    total, succeeded, failed, cancelled = (int(each or 0) for each in sums)
    left = total - succeeded - failed - cancelled

    in_scope = [Chunk.batch_id.in_(select(Batch.id).where(*scope))] if scope else []
    claimed = connection.execute(
        select(Chunk.last_job - Chunk.first_job + 1, Chunk.progress).where(
            Chunk.attempt_id.is_not(None), *in_scope
        )
    ).all()
    running = sum(size for size, _ in claimed)
    oldest = connection.scalar(
        select(func.min(Chunk.queued_at)).where(Chunk.attempt_id.is_(None), *in_scope)
    )
    rate = _rate(connection, scope, at)
    live = select(Worker.name).where(Worker.seen_at > at - LIVE_MS).order_by(Worker.name)
    return {
        "queued": left - running,
        "running": running,
        "succeeded": succeeded,
        "failed": failed,
        "cancelled": cancelled,
        "rate": round(rate, 2),
        "seconds_left": round(left / rate, 1) if rate and left else None,
        "oldest_queued_seconds": None if oldest is None else max(at - oldest, 0) / 1000,
        "workers": list(connection.scalars(live)),
        "progress": [msgspec.json.decode(each) for each in sorted({p for _, p in claimed if p})],
    }


def solve_time(connection: Connection) -> tuple[int, float]:
    """How many jobs workers have finished, and the seconds that those attempts took."""
    jobs, milliseconds = connection.execute(
        select(func.sum(Attempt.finished), func.sum(Attempt.ended_at - Attempt.started_at)).where(
            Attempt.outcome == "done"
        )
    ).one()
    return int(jobs or 0), int(milliseconds or 0) / 1000


def _rate(connection: Connection, scope: list[ColumnElement[bool]], at: int) -> float:
    recent = select(func.sum(Attempt.finished), func.min(Attempt.started_at)).where(
        Attempt.ended_at > at - _RATE_WINDOW_MS, Attempt.outcome == "done"
    )
    if scope:
        recent = recent.join(Job, Job.id == Attempt.first_job).join(Batch, Batch.id == Job.batch_id)
    finished, since = connection.execute(recent.where(*scope)).one()
    return int(finished) * 1000 / max(at - since, 1) if finished else 0.0
