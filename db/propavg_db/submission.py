"""Queueing a batch: read all of it first, then store all of it in one transaction."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache, partial
from hashlib import sha256
from itertools import chain
from typing import Any

import msgspec
from sqlalchemy import Connection, insert, select, update
from sqlalchemy.exc import IntegrityError

from propavg.certificate.canonical import canonical, digest
from propavg.certificate.instance_document import encode_instance
from propavg.errors import ConflictError
from propavg.formats.intake import Intake, problem_record, spooled
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.protocol.queries import BatchOptions
from propavg.protocol.searching import searched_names
from propavg_db import choices, chunks, labels, sizing
from propavg_db.audit import events
from propavg_db.database import Database
from propavg_db.dialects import insert_rows, now
from propavg_db.models import Batch, BatchLabel, BatchTag, Counter, Job, JobAgent, JobNames

_BYTES_TOGETHER = 4_000_000
# Hashed and logged only where they are set, so that earlier batches stay as they were.
_IF_SET = ("choices", "revises")


class _NewJob(msgspec.Struct, array_like=True, gc=False):
    name: str
    agents: tuple[str, ...]
    goods: int
    instance: str
    instance_sha256: str
    currency: str | None


# Several times as quick as pickling them.
_PACK, _UNPACK = msgspec.msgpack.Encoder().encode, msgspec.msgpack.Decoder(list[_NewJob]).decode


def submit(
    database: Database, intake: Intake, options: BatchOptions, actor: str
) -> tuple[int, bool]:
    """Returns the batch's number, and False where an idempotency key named one that exists."""
    tags = sorted(set(options.tags))
    solve = options.solve
    chosen = {**choices.columns_for(solve), "revises": options.revises}
    asked = [solve.method, solve.refine, f"{solve.time_limit:.3f}", options.priority, tags]
    content = sha256(canonical(asked + [chosen[name] for name in _IF_SET if chosen[name]]))
    cost = lru_cache(partial(chunks.estimated_cost, options=solve))
    packed = chunks.packed(
        _new_jobs(intake.instances(), solve, content),
        lambda job: cost(len(job.agents), job.goods),
    )
    with spooled(map(_PACK, packed)) as parcels:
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
        # Ids are reserved apart, so that one long submission does not hold up the others.
        with database.write() as connection:
            if (existing := _same_batch(connection, batch, options.title)) is not None:
                return existing, False
            number = batch["id"] = _reserve(connection, "batch", 1)
            batch["first_job"] = _reserve(connection, "job", intake.accepted)
        try:
            with database.write() as connection:
                _store(connection, batch, tags, labels.new(options.title, intake.files), parcels)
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


def job_detail(instance_sha256: str, currency: str | None) -> dict[str, str]:
    """What a `submitted` event says."""
    return {"instance_sha256": instance_sha256, **({"currency": currency} if currency else {})}


def _new_jobs(
    instances: Iterable[Instance], options: SolveOptions, content: Any
) -> Iterator[_NewJob]:
    with_currency = not options.is_plain
    for instance in instances:
        sizing.require_room(instance, options)
        encoded = encode_instance(instance, with_currency)
        sizing.require_storable(instance, len(encoded))
        hashed = digest(encoded)
        content.update(hashed.encode())
        yield _NewJob(
            instance.name,
            instance.agents,
            instance.size,
            encoded.decode(),
            hashed,
            instance.currency or None,
        )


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


def _reserve(connection: Connection, name: str, count: int) -> int:
    advance = update(Counter).where(Counter.name == name).values(value=Counter.value + count)
    return connection.execute(advance.returning(Counter.value)).scalar_one() - count + 1


def _store(
    connection: Connection,
    batch: Mapping[str, Any],
    tags: list[str],
    label: labels.Label | None,
    parcels: Iterable[bytes],
) -> None:
    number, actor, at = batch["id"], batch["submitted_by"], now(connection)
    counts = {"succeeded": 0, "failed": 0, "cancelled": 0}
    connection.execute(insert(Batch), {**batch, **counts, "submitted_at": at})
    if tags:
        connection.execute(insert(BatchTag), [{"batch_id": number, "tag": tag} for tag in tags])
    if label:
        connection.execute(insert(BatchLabel), {"batch_id": number, **label})
    detail = batch_detail(batch, tags, label)
    events.append(connection, "batch_created", actor, at, number, [(None, detail)])
    spans = []
    first = batch["first_job"]
    for some in _stored_together(parcels):
        jobs = list(enumerate(chain.from_iterable(some), first))
        _insert_jobs(connection, number, jobs)
        for parcel in some:
            details = (job_detail(new.instance_sha256, new.currency) for new in parcel)
            hashes = list(enumerate(details, first))
            events.append(connection, "submitted", actor, at, number, hashes)
            spans.append(chunks.Span(first, first + len(parcel) - 1))
            first += len(parcel)
    chunks.enqueue(connection, number, batch["priority"], spans, at)


def _stored_together(parcels: Iterable[bytes]) -> Iterator[list[list[_NewJob]]]:
    """Over a long statement, Postgres stores the first rows while the next are being made."""
    some: list[list[_NewJob]] = []
    size = 0
    for parcel in parcels:
        some.append(_UNPACK(parcel))
        size += len(parcel)
        if size > _BYTES_TOGETHER:
            yield some
            some, size = [], 0
    if some:
        yield some


def _insert_jobs(connection: Connection, batch: int, jobs: list[tuple[int, _NewJob]]) -> None:
    insert_rows(
        connection,
        Job,
        ("id", "batch_id", "name", "agents", "goods", "instance", "currency"),
        (
            (job, batch, new.name, len(new.agents), new.goods, new.instance, new.currency)
            for job, new in jobs
        ),
    )
    agent_rows = ((agent, job) for job, new in jobs for agent in new.agents)
    insert_rows(connection, JobAgent, ("agent", "job_id"), agent_rows)
    names = ((job, searched_names(new.name, new.agents)) for job, new in jobs)
    insert_rows(connection, JobNames, ("job_id", "names"), names)
