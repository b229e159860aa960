"""Erasing jobs, batches and rounds. Their events stay, so the log shows who erased what.

Each transaction logs the erasure of a few jobs and deletes them: the triggers allow the second
only after the first. So a run that is killed leaves whole jobs, and the next one goes on.
"""

import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from sqlalchemy import Connection, delete, func, select, update

from propavg.errors import ErasedError
from propavg.protocol import records
from propavg.protocol.rounds import SUBMITTER
from propavg_db import batches, control, jobs, models
from propavg_db.audit import events
from propavg_db.chunks import Span
from propavg_db.database import Database
from propavg_db.dialects import now
from propavg_db.models import AnyRow, AnySelect, Batch, Job, JobAgent, Result, Round, Seat
from propavg_db.rounds import rows

_JOBS_A_STEP = 500

# All that goes with a job, and with a batch once its last job has gone, in the order of deletion.
# A further table is named here, and in the revision that gives it its triggers.
_OF_A_JOB: tuple[Any, ...] = (
    models.IssuedReceipt.job_id,
    models.Level.job_id,
    models.Certificate.job_id,
    Result.job_id,
    models.JobNames.job_id,
    Job.id,
)
_OF_A_BATCH: tuple[Any, ...] = (models.BatchLabel.batch_id, models.BatchTag.batch_id, Batch.id)

# Counts the erasures whose bytes a SQLite file may still hold.
_UNSCRUBBED = models.Counter.name == "unscrubbed"
_BATCHES_AT_ONCE = 1000


class Target(NamedTuple):
    """One job of a batch, or with none all of it."""

    batch: int
    job: int | None = None


class RoundTarget(NamedTuple):
    """A round, with its job if it has one."""

    number: int


Targets = Iterator[Target | RoundTarget]


def submitted_before(database: Database, before: int, owner: str | None) -> Targets:
    """The rounds that were opened before that time too. Their batches go with them."""
    rounds = select(Round.id).where(Round.opened_at < before, Round.state != "erased")
    old = select(Batch.id).where(Batch.submitted_at < before)
    old = old.where(Batch.submitted_by.not_in(select(Round.submitter)))
    if owner is not None:
        rounds, old = rounds.where(Round.organiser == owner), old.where(Batch.submitted_by == owner)
    yield from map(RoundTarget, _numbers(database, rounds, Round.id))
    yield from map(Target, _numbers(database, old, Batch.id))


def _numbers(database: Database, wanted: AnySelect, key: Any) -> Iterator[int]:
    ordered, last = wanted.order_by(key).limit(_BATCHES_AT_ONCE), 0
    while True:
        with database.read() as connection:
            numbers = connection.scalars(ordered.where(key > last)).all()
        if not numbers:
            return
        yield from numbers
        last = numbers[-1]


def extent(database: Database, targets: Targets) -> records.Erasure:
    """What `erase` would remove."""
    found: records.Erasure = {"jobs": 0, "batches": 0}
    for target in targets:
        with database.read() as connection, suppress(ErasedError):
            if isinstance(target, RoundTarget):
                row = rows.find(connection, target.number, None).row
                found["rounds"] = found.get("rounds", 0) + 1
                found["jobs"] += row.job is not None
                found["batches"] += row.job is not None
                continue
            batch = batches.find(connection, target.batch, None)
            if batch.submitted_by.startswith(SUBMITTER):
                found["rounds"] = found.get("rounds", 0) + 1
            left = batch.size - batch.erased
            found["jobs"] += left if target.job is None else 1
            found["batches"] += target.job is None or left == 1
    return found


def erase(
    database: Database, targets: Targets, actor: str, progress: Callable[[int], None]
) -> records.Erasure:
    """With no target, it still finishes what an earlier run left in a SQLite file's bytes."""
    done: records.Erasure = {"jobs": 0, "batches": 0}
    for target in _without_rounds(database, targets, actor, done):
        first: int | None = 0
        while first is not None:
            began = time.monotonic()
            try:
                with database.write() as connection:
                    first = _step(connection, target, first, actor, done)
                    owe_scrubbing(database, connection)
            except ErasedError:
                break  # Another run got there first.
            progress(done["jobs"])
            if database.file and first is not None:
                # SQLite has one writer and no queue for it, so the others need a gap.
                time.sleep(min((time.monotonic() - began) / 3, 0.1))
    if database.file:
        _scrub(database)
    return done


def _without_rounds(
    database: Database, targets: Targets, actor: str, done: records.Erasure
) -> Iterator[Target]:
    """Erases each round that has no job, and gives the batch of each that has."""
    for target in targets:
        if isinstance(target, Target):
            yield target
            continue
        with database.write() as connection:
            row = rows.row_of(connection, target.number, None, hold=True)
            batch = _batch_of(connection, row)
            if batch is None and row.state != "erased":
                _erase_round(connection, row.id, actor, done)
                owe_scrubbing(database, connection)
        if batch is not None:
            yield batch


def _step(
    connection: Connection, target: Target, first: int, actor: str, done: records.Erasure
) -> int | None:
    """Erase a few of the target's jobs from `first` on. Returns where to go on, if anywhere."""
    batch = batches.hold(connection, target.batch)
    span = batches.span_of(batch, target.job)
    left = select(Job.id).where(Job.id.between(max(first, span.first), span.last))
    found = connection.scalars(left.order_by(Job.id).limit(_JOBS_A_STEP)).all()
    if ids := jobs.within_budget(connection, found):
        _erase_jobs(connection, batch, list(ids), actor)
        done["jobs"] += len(ids)
    if batch.erased + len(ids) == batch.size:
        events.append(connection, "batch_erased", actor, now(connection), batch.id, [(None, {})])
        for column in _OF_A_BATCH:
            connection.execute(delete(column.table).where(column == batch.id))
        done["batches"] += 1
        its = select(Round.id).where(Round.submitter == batch.submitted_by)
        if (number := connection.scalar(its)) is not None:
            _erase_round(connection, number, actor, done)
        return None
    return ids[-1] + 1 if ids and ids[-1] < span.last else None


def _erase_round(connection: Connection, number: int, actor: str, done: records.Erasure) -> None:
    cleared = {"state": "erased", "plan": None, "seed": None, "salt": None}
    connection.execute(update(Round).where(Round.id == number).values(cleared))
    connection.execute(delete(Seat).where(Seat.round_id == number))
    rows.log(connection, "round_erased", actor, now(connection), number, {})
    done["rounds"] = done.get("rounds", 0) + 1


def _batch_of(connection: Connection, row: AnyRow) -> Target | None:
    """A round that has closed goes with its batch, in the same transaction."""
    batch = connection.scalar(select(Batch.id).where(Batch.submitted_by == row.submitter))
    return None if batch is None else Target(batch)


def _erase_jobs(connection: Connection, batch: AnyRow, ids: list[int], actor: str) -> None:
    span = Span(ids[0], ids[-1])
    uncounted = control.cancel_span(connection, batch, span, actor)
    events.append(
        connection, "erased", actor, now(connection), batch.id, [(job, {}) for job in ids]
    )
    by_state = select(Result.status, func.count()).group_by(Result.status)
    ended = Counter(dict(connection.execute(by_state.where(Result.job_id.between(*span))).all()))
    ended["cancelled"] -= uncounted
    instances = connection.scalars(select(Job.instance).where(Job.id.between(*span))).all()
    for names in jobs.agents_in(instances):
        indexed = JobAgent.agent.in_(names), JobAgent.job_id.between(*span)
        connection.execute(delete(JobAgent).where(*indexed))
    for column in _OF_A_JOB:
        connection.execute(delete(column.table).where(column.between(*span)))
    counts = {state: getattr(Batch, state) - count for state, count in ended.items()}
    # Under its key, the same submission would be answered with a batch that lacks these jobs.
    changes = {**counts, "erased": Batch.erased + len(ids), "idempotency_key": None}
    connection.execute(update(Batch).where(Batch.id == batch.id).values(changes))


def _scrub(database: Database) -> None:
    """Zeroing what is deleted would miss the copies that earlier writes left in unused space."""
    with database.read() as connection:
        owed = connection.scalar(select(models.Counter.value).where(_UNSCRUBBED))
    if owed:
        database.rewrite_file()
        with database.write() as connection:
            settled = update(models.Counter).where(_UNSCRUBBED, models.Counter.value == owed)
            connection.execute(settled.values(value=0))


def owe_scrubbing(database: Database, connection: Connection) -> None:
    """Have the next erasure rewrite a SQLite file, whatever else it finds to do."""
    if database.file:
        more = models.Counter.value + 1
        connection.execute(update(models.Counter).where(_UNSCRUBBED).values(value=more))
