"""Reading jobs: their results, attempts, instances and level records."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeVar

import msgspec
from sqlalchemy import BigInteger, Connection, cast, select

from propavg.allocation import Quantities, may_have_copies
from propavg.certificate.document import Inequality, Options
from propavg.certificate.instance_document import decode_instance
from propavg.errors import ConflictError
from propavg.instance import Instance, Scores
from propavg.levels import Level as LevelRecord
from propavg.options import Outcome
from propavg.output.result_records import add_from_instance
from propavg.protocol import records
from propavg.protocol.columns import NOTION_COLUMNS
from propavg.protocol.queries import JobQuery, batch_name
from propavg.protocol.times import time_text
from propavg_db import choices, chunks, paging, search
from propavg_db.access import Principal
from propavg_db.dialects import plain_rows
from propavg_db.models import (
    AnyRow,
    Attempt,
    Batch,
    Certificate,
    Chunk,
    Job,
    Level,
    Result,
)

Value = TypeVar("Value")

_PAGE_CELLS = 2_000_000
_NAMES_A_QUERY = 2000


class _Shown(msgspec.Struct):
    """The part of a stored statement that a result shows."""

    fairness: dict[str, bool]
    inequalities: list[Inequality]
    options: Options
    allocation: dict[str, list[str]] | None = None
    optimality: records.OptimalityRecord | None = None
    guarantee: str = "PROPavg"
    quantities: Quantities | None = None
    unassigned: list[str] = []
    payments: dict[str, str] | None = None
    preferred: dict[str, Outcome] = {}
    scores: Scores | None = None


class _Named(msgspec.Struct):
    agents: list[str]


_NAMED = msgspec.json.Decoder(_Named)
_SHOWN = msgspec.json.Decoder(_Shown)
_LEVEL = msgspec.json.Decoder(LevelRecord)


def page(
    connection: Connection,
    query: JobQuery,
    viewer: Principal,
    after: str | None,
    limit: int,
    values: bool,
) -> records.Page[records.Result]:
    """A page of very large instances is cut short, which bounds the memory it takes."""
    paging.check_limit(limit)
    keys = search.matching_ids(connection, query, viewer, after, limit + 1)
    ids = within_budget(connection, [int(key[-1]) for key in keys[:limit]])
    cursor = paging.write_cursor(keys[len(ids) - 1]) if len(keys) > len(ids) else None
    return {"items": _results(connection, ids, values), "next": cursor}


def within_budget(connection: Connection, ids: Sequence[int]) -> Sequence[int]:
    """As many of `ids` as can be held in memory together, and at least one."""
    # The database does the sum, so that even a size that was tampered with gives a number.
    sizes = select(Job.id, (cast(Job.agents, BigInteger) + 1) * Job.goods)
    # A range is far quicker to ask for than its members.
    wanted = Job.id.between(ids[0], ids[-1]) if isinstance(ids, range) else Job.id.in_(ids)
    cells = dict(plain_rows(connection, sizes.where(wanted)))
    used = 0
    for count, job in enumerate(ids):
        used += cells.get(job, 0)
        if count and used > _PAGE_CELLS:
            return ids[:count]
    return ids


def agents_in(instances: Iterable[str]) -> Iterator[list[str]]:
    """The names in stored instances, some at a time: the agent index is keyed by them."""
    names: set[str] = set()
    read: set[str] = set()
    for text in instances:
        # The agents come before the goods, and many instances have the same.
        if (opening := text.partition('],"goods":[')[0]) not in read:
            # An instance that was tampered with is for the audit to name.
            with suppress(msgspec.DecodeError):
                names.update(_NAMED.decode(text).agents)
                read.add(opening)
    ordered = sorted(names)
    return (ordered[at : at + _NAMES_A_QUERY] for at in range(0, len(ordered), _NAMES_A_QUERY))


def detail(connection: Connection, job: int) -> records.Job:
    attempts = connection.execute(
        select(Attempt)
        .where(Attempt.first_job.between(job - chunks.MAX_JOBS, job), Attempt.last_job >= job)
        .order_by(Attempt.id)
    )
    report = connection.scalar(select(Chunk.progress).where(chunks.holding(job)))
    progress = msgspec.json.decode(report) if report else None
    its_batch = select(*choices.COLUMNS, Batch.revises).join(Job, Job.batch_id == Batch.id)
    batch = connection.execute(its_batch.where(Job.id == job)).one()
    # Either version may have been erased.
    earlier = batch.revises and connection.scalar(select(Job.id).where(Job.id == batch.revises))
    later = select(Job.id).join(Batch, Batch.first_job == Job.id).where(Batch.revises == job)
    return {
        **_results(connection, [job], values=True)[0],
        "options": choices.record(batch),
        "revises": earlier,
        "revised_as": list(connection.scalars(later.order_by(Job.id))),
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
        raise ConflictError(f"job {job} is {state}, so it has no certificate, receipts or levels")
    return found


def levels(connection: Connection, job: int) -> list[LevelRecord]:
    statement(connection, job)
    stored = select(Level.record).where(Level.job_id == job).order_by(Level.depth)
    return [_LEVEL.decode(record) for record in connection.scalars(stored)]


def _results(connection: Connection, ids: Sequence[int], values: bool) -> list[records.Result]:
    columns: list[Any] = [Job.id, Job.batch_id, Job.name, Job.agents, Job.goods, Batch.submitted_at]
    columns += [Result.status, Result.finished_at, Result.welfare, Result.margin, Result.error]
    columns += [Job.currency, Certificate.statement]
    rows = connection.execute(
        select(*columns, *([Job.instance] if values else []))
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
    by_id = {row.id: _result(row, running) for row in rows}
    for row in rows:
        result = by_id[row.id]
        if row.statement and (values or result["quantities"] or may_have_copies(row.statement)):
            found = decode_instance(row.instance) if values else instance(connection, row.id)
            add_from_instance(result, found, values)
    return [by_id[job] for job in ids]


def _result(row: AnyRow, running: list[range]) -> records.Result:
    job, batch, name, agents, goods, submitted, status, finished, welfare, margin, error = row[:11]
    if status is None:
        status = "running" if any(job in jobs for jobs in running) else "queued"
    result: records.Result = {
        "job": job,
        "batch": batch_name(batch),
        **records.without_outcome(name, status, agents, goods, error, row.currency),
        "welfare": welfare,
        "margin": margin,
        "submitted_at": time_text(submitted),
        "finished_at": time_text(finished) if finished else None,
    }
    if row.statement:
        shown = _SHOWN.decode(row.statement)
        # The canonical form sorts keys; people expect the order of their own file and flags.
        order = [each.agent for each in shown.inequalities]
        result["allocation"] = _ordered(shown.allocation, order)
        result["fairness"] = _ordered(shown.fairness, NOTION_COLUMNS)
        result["optimality"] = shown.optimality
        result["guarantee"] = shown.guarantee
        result["quantities"] = shown.quantities
        result["payments"] = _ordered(shown.payments, order)
        result["unassigned"] = shown.unassigned
        asked = {
            key: shown.preferred[key]
            for key in shown.options.prefer or ()
            if key in shown.preferred
        }
        result["preferred"] = asked | shown.preferred
        result["scores"] = shown.scores
    return result


def _ordered(fields: dict[str, Value] | None, keys: Iterable[str]) -> dict[str, Value] | None:
    return None if fields is None else {key: fields[key] for key in keys}
