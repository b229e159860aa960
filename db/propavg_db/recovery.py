"""The duties that every worker shares: showing that it lives, and rescuing the claims of others."""

from collections.abc import Callable, Collection

from sqlalchemy import delete, insert, select, update

from propavg_db import dialects, queue
from propavg_db.database import Database
from propavg_db.dialects import Now
from propavg_db.models import Attempt, Chunk, Worker

HEARTBEAT_SECONDS = 3
LIVE_MS = 10_000
_LEAST_STALL_SECONDS = 5
_OPEN = Attempt.ended_at.is_(None)


def heartbeat(database: Database, worker: str) -> None:
    with database.write() as connection:
        seen = update(Worker).where(Worker.name == worker).values(seen_at=Now())
        if not connection.execute(seen).rowcount:
            connection.execute(delete(Worker).where(Worker.seen_at < Now() - 100 * LIVE_MS))
            connection.execute(insert(Worker).values(name=worker, seen_at=Now()))


def named(database: Database, prefix: str) -> set[str]:
    """The workers whose names start so, and that are listed or hold a claim."""
    listed = select(Worker.name).where(Worker.name.startswith(prefix, autoescape=True))
    holding = select(Attempt.worker).where(
        _OPEN, Attempt.worker.startswith(prefix, autoescape=True)
    )
    with database.read() as connection:
        return {*connection.scalars(listed), *connection.scalars(holding)}


def sign_off(database: Database, workers: Collection[str]) -> None:
    """Strike off workers that are stopping, and release their claims."""
    with database.write() as connection:
        connection.execute(delete(Worker).where(Worker.name.in_(workers)))
        held = select(Attempt.id).where(_OPEN, Attempt.worker.in_(workers))
        tokens = connection.scalars(held).all()
    for token in tokens:
        queue.release(database, token, "the worker was asked to stop")


def rescue(
    database: Database,
    worker: str,
    lease_seconds: float,
    max_attempts: int,
    has_died: Callable[[str], bool],
) -> list[int]:
    """End the claims whose lease ran out or whose holder is known dead. Returns their tokens."""
    claims = (
        select(Attempt.id, Attempt.worker, Chunk.lease_until < Now())
        .join(Chunk, Chunk.attempt_id == Attempt.id)
        .where(Chunk.attempt_id.is_not(None))
    )
    with database.read() as connection:
        dialects.evict_stalled_workers(connection, max(lease_seconds, _LEAST_STALL_SECONDS))
        suspects = {
            token: (holder, died)
            for token, holder, expired in connection.execute(claims)
            if (died := has_died(holder)) or expired
        }
    rescued = []
    for token, (holder, died) in suspects.items():
        with database.write() as connection:
            # A locked attempt is being renewed or finished just now.
            unlocked = select(Attempt.id).where(Attempt.id == token)
            if not connection.scalar(unlocked.with_for_update(skip_locked=True)):
                continue
            current = connection.execute(claims.where(Attempt.id == token)).first()
            if current and (died or current[2]):
                cause = "its process died" if died else "its lease ran out"
                queue.lose(connection, token, f"{holder} was lost: {cause}", worker, max_attempts)
                rescued.append(token)
            if died:
                connection.execute(delete(Worker).where(Worker.name == holder))
    return rescued
