"""Reading jobs: their results, attempts, instances and level records."""

from collections.abc import Sequence
from typing import Any

import msgspec
from sqlalchemy import Connection, select

from propavg.certificate.document import Inequality
from propavg.certificate.instance_document import decode_instance
from propavg.errors import ConflictError
from propavg.instance import Instance
from propavg.levels import Level as LevelRecord
from propavg.output.result_records import owner_values
from propavg.protocol import records
from propavg.protocol.queries import JobQuery, batch_name
from propavg.protocol.times import time_text
from propavg_db import chunks, paging, search
from propavg_db.models import (
    NOTION_COLUMNS,
    AnyRow,
    Attempt,
    Batch,
    Certificate,
    Chunk,
    Job,
    Level,
    Result,
)

_PAGE_CELLS = 2_000_000


class _Shown(msgspec.Struct):
    """The part of a stored statement that a result shows."""

    allocation: dict[str, list[str]]
    fairness: dict[str, bool]
    inequalities: list[Inequality]
    optimality: records.OptimalityRecord | None = None


_SHOWN = msgspec.json.Decoder(_Shown)
_LEVEL = msgspec.json.Decoder(LevelRecord)


def page(
    connection: Connection,
    query: JobQuery,
    owner: str | None,
    after: str | None,
    limit: int,
    values: bool,
) -> records.Page[records.Result]:
    """A page of very large instances is cut short, which bounds the memory it takes."""
    paging.check_limit(limit)
    keys = search.matching_ids(connection, query, owner, after, limit + 1)
    ids = within_budget(connection, [int(key[-1]) for key in keys[:limit]])
    cursor = paging.write_cursor(keys[len(ids) - 1]) if len(keys) > len(ids) else None
    return {"items": _results(connection, ids, values), "next": cursor}


def within_budget(connection: Connection, ids: Sequence[int]) -> Sequence[int]:
    """As many of `ids` as can be held in memory together, and at least one."""
    sizes = select(Job.id, Job.agents, Job.goods).where(Job.id.in_(ids))
    cells = {job: (agents + 1) * goods for job, agents, goods in connection.execute(sizes)}
    used = 0
    for count, job in enumerate(ids):
        used += cells.get(job, 0)
        if count and used > _PAGE_CELLS:
            return ids[:count]
    return ids


def detail(connection: Connection, job: int) -> records.Job:
    attempts = connection.execute(
        select(Attempt)
        .where(Attempt.first_job.between(job - chunks.MAX_JOBS, job), Attempt.last_job >= job)
        .order_by(Attempt.id)
    )
    report = connection.scalar(select(Chunk.progress).where(chunks.holding(job)))
    progress = msgspec.json.decode(report) if report else None
    return {
        **_results(connection, [job], values=True)[0],
        "attempts": [
            {
                "worker": row.worker,
                "started_at": time_text(row.started_at),
                "ended_at": time_text(row.ended_at) if row.ended_at else None,
                "outcome": row.outcome,
                "charged": row.charged_job == job,
                "reason": row.reason,
            }
            for row in attempts
        ],
        "progress": progress if progress and progress["job"] == job else None,
    }


def stored_instance(connection: Connection, job: int) -> str:
    return connection.execute(select(Job.instance).where(Job.id == job)).scalar_one()


def instance(connection: Connection, job: int) -> Instance:
    return decode_instance(stored_instance(connection, job))


def statement(connection: Connection, job: int) -> str:
    """Raises ConflictError unless the job succeeded."""
    found = connection.scalar(select(Certificate.statement).where(Certificate.job_id == job))
    if found is None:
        state = _results(connection, [job], values=False)[0]["status"]
        raise ConflictError(f"job {job} is {state}, so it has no certificate or levels")
    return found


def levels(connection: Connection, job: int) -> list[LevelRecord]:
    statement(connection, job)
    stored = select(Level.record).where(Level.job_id == job).order_by(Level.depth)
    return [_LEVEL.decode(record) for record in connection.scalars(stored)]


def _results(connection: Connection, ids: Sequence[int], values: bool) -> list[records.Result]:
    columns: list[Any] = [Job.id, Job.batch_id, Job.name, Job.agents, Job.goods, Batch.submitted_at]
    columns += [Result.status, Result.finished_at, Result.welfare, Result.margin, Result.error]
    rows = connection.execute(
        select(*columns, Certificate.statement, *([Job.instance] if values else []))
        .select_from(Job)
        .join(Batch, Batch.id == Job.batch_id)
        .outerjoin(Result, Result.job_id == Job.id)
        .outerjoin(Certificate, Certificate.job_id == Job.id)
        .where(Job.id.in_(ids))
    ).all()
    running = []
    if any(row.status is None for row in rows):
        claimed = select(Chunk.first_job, Chunk.last_job).where(Chunk.attempt_id.is_not(None))
        running = [chunks.span_of(chunk).jobs() for chunk in connection.execute(claimed)]
    by_id = {row.id: _result(row, running, values) for row in rows}
    return [by_id[job] for job in ids]


def _result(row: AnyRow, running: list[range], values: bool) -> records.Result:
    job, batch, name, agents, goods, submitted, status, finished, welfare, margin, error = row[:11]
    shown = _SHOWN.decode(row[11]) if row[11] else None
    result: records.Result = {
        "job": job,
        "batch": batch_name(batch),
        "name": name,
        "status": status or ("running" if any(job in jobs for jobs in running) else "queued"),
        "agents": agents,
        "goods": goods,
        "allocation": None,
        "fairness": None,
        "welfare": welfare,
        "margin": margin,
        "optimality": None,
        "error": error,
        "submitted_at": time_text(submitted),
        "finished_at": time_text(finished) if finished else None,
    }
    if shown is not None:
        # The canonical form sorts keys; people expect the order of their own file.
        result["allocation"] = {
            each.agent: shown.allocation[each.agent] for each in shown.inequalities
        }
        result["fairness"] = {notion: shown.fairness[notion] for notion in NOTION_COLUMNS}
        result["optimality"] = shown.optimality
        if values:
            result["values"] = owner_values(decode_instance(row.instance), shown.allocation)
    return result
