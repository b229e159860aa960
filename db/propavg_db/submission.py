"""Queueing a batch: read all of it first, then store all of it in one transaction."""

from collections.abc import Iterable, Iterator, Mapping
from hashlib import sha256
from typing import Any, NamedTuple

from sqlalchemy import Connection, insert, select, update
from sqlalchemy.exc import IntegrityError

from propavg.certificate.canonical import canonical, digest
from propavg.certificate.instance_document import encode_instance
from propavg.errors import ConflictError, InputError, Problem
from propavg.formats.intake import Intake, problem_record, spooled
from propavg.instance import Instance
from propavg.protocol.queries import BatchOptions
from propavg.protocol.searching import searched_names
from propavg_db import choices, chunks, labels
from propavg_db.audit import events
from propavg_db.database import Database
from propavg_db.dialects import insert_rows, now
from propavg_db.models import Batch, BatchLabel, BatchTag, Counter, Job, JobAgent, JobNames

# Both databases limit one value to about 1 GB.
_MAX_INSTANCE_BYTES = 900_000_000
# Hashed and logged only where they are set, so that earlier batches stay as they were.
_IF_SET = ("choices", "revises")


class _NewJob(NamedTuple):
    name: str
    agents: tuple[str, ...]
    goods: int
    instance: str
    instance_sha256: str
    currency: str | None


def submit(
    database: Database, intake: Intake, options: BatchOptions, actor: str
) -> tuple[int, bool]:
    """Returns the batch's number, and False where an idempotency key named one that exists."""
    tags = sorted(set(options.tags))
    solve = options.solve
    chosen = {**choices.columns_for(solve), "revises": options.revises}
    asked = [solve.method, solve.refine, f"{solve.time_limit:.3f}", options.priority, tags]
    content = sha256(canonical(asked + [chosen[name] for name in _IF_SET if chosen[name]]))
    packed = chunks.packed(
        _new_jobs(intake.instances(), not solve.is_plain, content),
        lambda job: chunks.estimated_cost(len(job.agents), job.goods, solve),
    )
    with spooled(packed) as parcels:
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
    instances: Iterable[Instance], with_currency: bool, content: Any
) -> Iterator[_NewJob]:
    for instance in instances:
        encoded = encode_instance(instance, with_currency)
        if len(encoded) > _MAX_INSTANCE_BYTES:
            too_large = f"takes over {_MAX_INSTANCE_BYTES:,} bytes, which is too large to store"
            raise InputError(
                Problem(f"{too_large}; `propavg solve` can do it", instance=instance.name)
            )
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
    parcels: Iterable[list[_NewJob]],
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
    for parcel in parcels:
        jobs = list(enumerate(parcel, first))
        insert_rows(
            connection,
            Job,
            ("id", "batch_id", "name", "agents", "goods", "instance", "currency"),
            (
                (job, number, new.name, len(new.agents), new.goods, new.instance, new.currency)
                for job, new in jobs
            ),
        )
        agent_rows = ((agent, job) for job, new in jobs for agent in new.agents)
        insert_rows(connection, JobAgent, ("agent", "job_id"), agent_rows)
        names = ((job, searched_names(new.name, new.agents)) for job, new in jobs)
        insert_rows(connection, JobNames, ("job_id", "names"), names)
        hashes = [(job, job_detail(new.instance_sha256, new.currency)) for job, new in jobs]
        events.append(connection, "submitted", actor, at, number, hashes)
        spans.append(chunks.Span(first, first + len(jobs) - 1))
        first += len(jobs)
    chunks.enqueue(connection, number, batch["priority"], spans, at)
