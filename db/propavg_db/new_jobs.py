"""A submission's jobs, from instances to rows. They travel in loads, which may be spooled."""

from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain
from typing import Any

import msgspec
from sqlalchemy import Connection

from propavg.certificate.canonical import digest
from propavg.formats.intake import Intake
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.protocol.searching import searched_names
from propavg_db import chunks, sizing
from propavg_db.audit import events
from propavg_db.chunks import Span
from propavg_db.dialects import insert_rows
from propavg_db.forked import UnfinishedError
from propavg_db.models import Job, JobAgent, JobNames

_BYTES_TOGETHER = 4_000_000


class _NewJob(msgspec.Struct, array_like=True, gc=False):
    name: str
    agents: tuple[str, ...]
    goods: int
    instance: str
    instance_sha256: str
    currency: str | None


# Chunks of jobs, each packed, that are stored together.
Load = list[bytes]

# Several times as quick as pickling them.
_PACK, _UNPACK = msgspec.msgpack.Encoder().encode, msgspec.msgpack.Decoder(list[_NewJob]).decode


def loads(intake: Intake, options: SolveOptions, content: Any) -> Iterator[Load]:
    """Over a long statement, Postgres stores the first rows while the next are being made."""
    cost = lru_cache(partial(chunks.estimated_cost, options=options))
    jobs = _new_jobs(intake, options, content)
    load: Load = []
    size = 0
    for parcel in map(_PACK, chunks.packed(jobs, lambda job: cost(len(job.agents), job.goods))):
        load.append(parcel)
        size += len(parcel)
        if size > _BYTES_TOGETHER:
            yield load
            load, size = [], 0
    if load:
        yield load


def _new_jobs(intake: Intake, options: SolveOptions, content: Any) -> Iterator[_NewJob]:
    for job in intake.made(partial(_new_job, options)):
        content.update(job.instance_sha256.encode())
        yield job


def _new_job(options: SolveOptions, instance: Instance) -> _NewJob:
    encoded = sizing.stored_form(instance, options)
    return _NewJob(
        instance.name,
        instance.agents,
        instance.size,
        encoded.decode(),
        digest(encoded),
        instance.currency or None,
    )


def store(
    connection: Connection, batch: int, ids: range, given: Iterable[Load], actor: str, at: int
) -> list[Span]:
    """Insert the jobs and their events under the first of `ids`. Returns their chunks."""
    spans = []
    for load in given:
        parcels = list(map(_UNPACK, load))
        if sum(map(len, parcels)) > len(ids):
            raise UnfinishedError
        _insert_jobs(connection, batch, list(enumerate(chain.from_iterable(parcels), ids[0])))
        groups = {}
        for parcel in parcels:
            group = events.new_group(connection, "submitted", actor, at, batch, len(parcel))
            groups[group] = enumerate(map(_detail, parcel), ids[0])
            spans.append(Span(ids[0], ids[len(parcel) - 1]))
            ids = ids[len(parcel) :]
        events.fill(connection, groups)
    return spans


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


def _detail(new: _NewJob) -> dict[str, str]:
    """What its `submitted` event says."""
    detail = {"instance_sha256": new.instance_sha256}
    return detail | {"currency": new.currency} if new.currency else detail
