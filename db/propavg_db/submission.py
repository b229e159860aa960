"""Queueing a batch: all of it is stored in one transaction, or none."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from hashlib import sha256
from typing import Any, NamedTuple

from sqlalchemy import Connection, insert, select, update
from sqlalchemy.exc import IntegrityError

from propavg.certificate.canonical import canonical, digest
from propavg.errors import ConflictError
from propavg.formats.intake import Intake, problem_record, spooled
from propavg.protocol.queries import BatchOptions
from propavg_db import choices, chunks, labels, new_jobs
from propavg_db.audit import events
from propavg_db.database import Database
from propavg_db.dialects import now
from propavg_db.forked import CAN_FORK, UnfinishedError, forked
from propavg_db.models import Batch, BatchLabel, BatchTag, Counter

_WORTH_A_PROCESS = 10_000  # Jobs.
# Hashed and logged only where they are set, so that earlier batches stay as they were.
_IF_SET = ("choices", "revises")


class _Read(NamedTuple):
    """What is known once all is read: the batch's row but for its ids, and the intake's account."""

    batch: dict[str, Any]
    account: dict[str, Any]


def submit(
    database: Database, intake: Intake, options: BatchOptions, actor: str, most: int = 0
) -> tuple[int, bool]:
    """Returns the batch's number, and False where an idempotency key named one that exists.

    All is read before any is stored: ids come in one range, and a slow input must hold no lock.
    But given `most`, the input is quick, can be read twice, and seems to hold no more jobs.
    """
    # A key may name a batch that exists, and then there is nothing to store.
    if CAN_FORK and most >= _WORTH_A_PROCESS and options.idempotency_key is None:
        with suppress(UnfinishedError):
            return _store_while_reading(database, intake, options, actor, most), True
    reading = _Reading(_read(intake, options, actor))
    with spooled(reading.loads()) as loads:
        batch = reading.end.batch
        # Ids are reserved apart, so that one long submission does not hold up the others.
        with database.write() as connection:
            if (existing := _same_batch(connection, batch, options.title)) is not None:
                return existing, False
            number, ids = _reserve_ids(connection, intake.accepted)
        try:
            with database.write() as connection:
                _store(connection, number, ids, loads, reading, options, actor)
        except IntegrityError:
            with database.read() as connection:
                if (existing := _same_batch(connection, batch, options.title)) is None:
                    raise
            return existing, False
    return number, True


def batch_detail(
    batch: Mapping[Any, Any], tags: list[str], label: labels.Label | None
) -> dict[str, str]:
    """What the `batch_created` event says, which is all about the batch that never changes."""
    plain = ("first_job", "size", "method", "refine", "time_limit", "priority", "rejected")
    return {
        **{name: str(batch[name]) for name in (*plain, "content_sha256")},
        **{name: str(batch[name]) for name in _IF_SET if batch[name] is not None},
        "problems_sha256": digest(batch["problems"].encode()),
        "tags": canonical(sorted(tags)).decode(),
        **({"label_sha256": labels.hashed(label)} if label else {}),
    }


def _store_while_reading(
    database: Database, intake: Intake, options: BatchOptions, actor: str, most: int
) -> int:
    """Another process reads. If it meets a refusal, or over `most` jobs, this raises
    UnfinishedError with nothing stored and `intake` unread, so that the usual way can follow."""
    with forked(_read(intake, options, actor)) as pieces:
        reading = _Reading(pieces)
        with database.write() as connection:
            number, ids = _reserve_ids(connection, most)
        try:
            with database.write() as connection:
                _store(connection, number, ids, reading.loads(), reading, options, actor)
                _give_back(connection, "job", ids[reading.end.batch["size"] :])
        except UnfinishedError:
            with database.write() as connection:
                _give_back(connection, "batch", range(number, number + 1))
                _give_back(connection, "job", ids)
            raise
    intake.adopt(reading.end.account)
    return number


def _read(intake: Intake, options: BatchOptions, actor: str) -> Iterator[new_jobs.Load | _Read]:
    solve, tags = options.solve, sorted(set(options.tags))
    chosen = {**choices.columns_for(solve), "revises": options.revises}
    asked = [solve.method, solve.refine, f"{solve.time_limit:.3f}", options.priority, tags]
    content = sha256(canonical(asked + [chosen[name] for name in _IF_SET if chosen[name]]))
    yield from new_jobs.loads(intake, solve, content)
    batch = {
        "size": intake.accepted,
        "submitted_by": actor,
        **chosen,
        "priority": options.priority,
        "idempotency_key": options.idempotency_key,
        "content_sha256": content.hexdigest(),
        "rejected": intake.rejected,
        "problems": canonical([problem_record(each) for each in intake.problems]).decode(),
    }
    yield _Read(batch, intake.account())


class _Reading:
    """Parts what `_read` yields. It has an `end` once the loads are used up."""

    def __init__(self, pieces: Iterable[new_jobs.Load | _Read]) -> None:
        self._pieces = pieces

    def loads(self) -> Iterator[new_jobs.Load]:
        for piece in self._pieces:
            if isinstance(piece, _Read):
                self.end = piece
            else:
                yield piece


def _same_batch(connection: Connection, batch: Mapping[str, Any], title: str | None) -> int | None:
    """The title is compared by itself: in the content's hash, the log would confirm a guess."""
    if (key := batch["idempotency_key"]) is None:
        return None
    row = connection.execute(
        select(Batch.id, Batch.content_sha256, BatchLabel.title)
        .outerjoin(BatchLabel)
        .where(Batch.submitted_by == batch["submitted_by"], Batch.idempotency_key == key)
    ).first()
    if row and (row.content_sha256, row.title) != (batch["content_sha256"], title):
        raise ConflictError(f"the idempotency key {key!r} was used for other instances or options")
    return row[0] if row else None


def _reserve_ids(connection: Connection, jobs: int) -> tuple[int, range]:
    number, first = _reserve(connection, "batch", 1), _reserve(connection, "job", jobs)
    return number, range(first, first + jobs)


def _reserve(connection: Connection, name: str, count: int) -> int:
    advance = update(Counter).where(Counter.name == name).values(value=Counter.value + count)
    return connection.execute(advance.returning(Counter.value)).scalar_one() - count + 1


def _give_back(connection: Connection, name: str, ids: range) -> None:
    """Unless later ones have been reserved. The gap that is then left harms nothing."""
    if ids:
        last = update(Counter).where(Counter.name == name, Counter.value == ids[-1])
        connection.execute(last.values(value=ids[0] - 1))


def _store(
    connection: Connection,
    number: int,
    ids: range,
    loads: Iterable[new_jobs.Load],
    reading: _Reading,
    options: BatchOptions,
    actor: str,
) -> None:
    at = now(connection)
    created = events.new_group(connection, "batch_created", actor, at, number, 1)
    spans = new_jobs.store(connection, number, ids, loads, actor, at)
    batch = {**reading.end.batch, "id": number, "first_job": ids[0]}
    tags = sorted(set(options.tags))
    label = labels.new(options.title, reading.end.account["files"])
    counts = {"succeeded": 0, "failed": 0, "cancelled": 0}
    connection.execute(insert(Batch), {**batch, **counts, "submitted_at": at})
    if tags:
        connection.execute(insert(BatchTag), [{"batch_id": number, "tag": tag} for tag in tags])
    if label:
        connection.execute(insert(BatchLabel), {"batch_id": number, **label})
    events.fill(connection, {created: [(None, batch_detail(batch, tags, label))]})
    chunks.enqueue(connection, number, options.priority, spans, at)
