"""`propavg audit verify`: the whole database, in one snapshot and in bounded memory."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sqlalchemy import func, select

from propavg.certificate.checkpoint import Checkpoint, PublicKey
from propavg_db.audit.verify_jobs import verify_jobs
from propavg_db.audit.verify_log import verify_log
from propavg_db.database import Database
from propavg_db.models import Batch, EventGroup

# A job takes about as long to check as this many events.
_JOB_WEIGHT = 20


@dataclass(frozen=True, slots=True)
class Audited:
    """What was found in order."""

    sealed_events: int
    unsealed_events: int
    jobs: int


def verify_database(
    database: Database,
    trusted: Sequence[PublicKey] | None = None,
    since: Checkpoint | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Audited:
    """Raises Flaw, naming the first event or job that is wrong. Changes nothing."""
    with database.read() as connection:
        events = int(connection.scalar(select(func.sum(EventGroup.size))) or 0)
        total = events + _JOB_WEIGHT * int(connection.scalar(select(func.sum(Batch.size))) or 0)
        done = 0

        def advance(steps: int) -> None:
            nonlocal done
            done += steps
            progress(done, total)

        sealed, unsealed = verify_log(connection, trusted, since, advance)
        jobs = verify_jobs(connection, lambda count: advance(count * _JOB_WEIGHT))
    return Audited(sealed, unsealed, jobs)
