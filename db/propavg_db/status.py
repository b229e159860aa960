"""How the queue stands: counts by state, rate, age and live workers."""

from typing import NamedTuple

import msgspec
from sqlalchemy import ColumnElement, Connection, func, select

from propavg.protocol import records
from propavg_db import batches
from propavg_db.access import Principal
from propavg_db.dialects import Now
from propavg_db.models import AnyRow, Attempt, Batch, Chunk, EventGroup, Job, Worker
from propavg_db.recovery import LIVE_MS

_Conditions = list[ColumnElement[bool]]

_RATE_WINDOW_MS = 15_000
_CLAIMED = select(Chunk.last_job - Chunk.first_job + 1, Chunk.progress).where(
    Chunk.attempt_id.is_not(None)
)
_OLDEST = select(Now() - func.min(Chunk.queued_at)).where(Chunk.attempt_id.is_(None))
_UNSEALED = select(Now() - func.min(EventGroup.at)).where(EventGroup.position.is_(None))
_RECENT = select(func.sum(Attempt.finished), Now() - func.min(Attempt.started_at)).where(
    Attempt.ended_at > Now() - _RATE_WINDOW_MS, Attempt.outcome == "done"
)
_LIVE = select(Worker.name).where(Worker.seen_at > Now() - LIVE_MS).order_by(Worker.name)


def status(connection: Connection, batch: AnyRow | None, viewer: Principal) -> records.Status:
    """For one batch, or for all that the viewer may see."""
    seen = viewer.batches(connection) if batch is None else []
    attempts, chunks = _scope(batch, seen)
    if batch is None:
        counts = map(
            func.sum, (Batch.size - Batch.erased, Batch.succeeded, Batch.failed, Batch.cancelled)
        )
        sums = tuple(connection.execute(select(*counts).where(*seen)).one())
    else:
        sums = (batch.size - batch.erased, batch.succeeded, batch.failed, batch.cancelled)
    total, succeeded, failed, cancelled = (int(each or 0) for each in sums)
    left = total - succeeded - failed - cancelled

    claimed = connection.execute(_CLAIMED.where(*chunks)).all() if left else []
    running = sum(size for size, _ in claimed)
    age = connection.scalar(_OLDEST.where(*chunks)) if left else None
    unsealed = connection.scalar(_UNSEALED)
    finished, elapsed = connection.execute(_RECENT.where(*attempts)).one()
    rate = int(finished) * 1000 / max(elapsed, 1) if finished else 0.0
    return {
        "queued": left - running,
        "running": running,
        "succeeded": succeeded,
        "failed": failed,
        "cancelled": cancelled,
        "rate": round(rate, 2),
        "seconds_left": round(left / rate, 1) if rate and left else None,
        "oldest_queued_seconds": None if age is None else max(age, 0) / 1000,
        "oldest_unsealed_seconds": None if unsealed is None else max(unsealed, 0) / 1000,
        "workers": list(connection.scalars(_LIVE)),
        "progress": [msgspec.json.decode(each) for each in sorted({p for _, p in claimed if p})],
    }


class SolveTime(NamedTuple):
    """How many jobs workers have finished, and the seconds that those attempts took."""

    jobs: int
    seconds: float


def solve_time(connection: Connection) -> SolveTime:
    jobs, milliseconds = connection.execute(
        select(func.sum(Attempt.finished), func.sum(Attempt.ended_at - Attempt.started_at)).where(
            Attempt.outcome == "done"
        )
    ).one()
    return SolveTime(int(jobs or 0), int(milliseconds or 0) / 1000)


def _scope(batch: AnyRow | None, seen: _Conditions) -> tuple[_Conditions, _Conditions]:
    """Which attempts and which chunks count."""
    if batch is not None:
        jobs = Attempt.first_job.between(*batches.span_of(batch))
        return [jobs], [Chunk.batch_id == batch.id]
    if not seen:
        return [], []
    owned = select(Batch.id).where(*seen)
    return [Job.id == Attempt.first_job, Job.batch_id.in_(owned)], [Chunk.batch_id.in_(owned)]
