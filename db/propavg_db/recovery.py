"""The duties that every worker shares: showing that it lives, and rescuing the claims of others."""

from collections.abc import Callable, Collection

from sqlalchemy import delete, insert, select, update

from propavg.settings import Settings
from propavg_db import queue
from propavg_db.database import Database
from propavg_db.dialects import Now
from propavg_db.models import Attempt, Chunk, Worker

HEARTBEAT_SECONDS = 3
LIVE_MS = 10_000
_OPEN = Attempt.ended_at.is_(None)
_CLAIMS = (
    select(Attempt.id, Attempt.worker, Chunk.lease_until < Now())
    .join(Chunk, Chunk.attempt_id == Attempt.id)
    .where(Chunk.attempt_id.is_not(None))
)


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


class Rescuer:
    """Ends the claims whose lease ran out, or whose holder `has_died`.

    An expired lease is acted on at its second sighting. If the database was away or locked, all
    leases ran out together, and their holders need a moment to renew.
    """

    def __init__(
        self, database: Database, settings: Settings, worker: str, has_died: Callable[[str], bool]
    ) -> None:
        self._database = database
        self._settings = settings
        self._worker = worker
        self._has_died = has_died
        self._sighted: set[int] = set()

    def rescue(self) -> list[int]:
        """Returns the tokens of the claims that it ended."""
        sighted, self._sighted = self._sighted, set()
        self._database.evict_stalled()
        with self._database.read() as connection:
            suspects = {
                token
                for token, holder, expired in connection.execute(_CLAIMS)
                if expired or self._has_died(holder)
            }
        return [token for token in sorted(suspects) if self._end(token, token in sighted)]

    def _end(self, token: int, sighted: bool) -> bool:
        with self._database.write() as connection:
            # A locked attempt is being renewed or finished just now.
            unlocked = select(Attempt.id).where(Attempt.id == token)
            if not connection.scalar(unlocked.with_for_update(skip_locked=True)):
                return False
            claim = connection.execute(_CLAIMS.where(Attempt.id == token)).first()
            if claim is None:
                return False
            _, holder, expired = claim
            if self._has_died(holder):
                cause = "its process died"
                connection.execute(delete(Worker).where(Worker.name == holder))
            elif expired and sighted:
                cause = "its lease ran out"
            else:
                self._sighted.update([token] if expired else [])
                return False
            reason = f"{holder} was lost: {cause}"
            queue.lose(connection, token, reason, self._worker, self._settings.max_attempts)
        return True
