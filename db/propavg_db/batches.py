"""Reading batches: one, a page of them, and the summary of one's results."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import msgspec
from sqlalchemy import BigInteger, Connection, case, cast, func, select

from propavg.errors import ErasedError, NotFoundError
from propavg.protocol import records
from propavg.protocol.columns import NOTION_COLUMNS
from propavg.protocol.queries import batch_name
from propavg.protocol.times import time_text, to_the_second
from propavg_db import choices, labels, paging
from propavg_db.access import Principal
from propavg_db.chunks import Span
from propavg_db.models import (
    AnyRow,
    AnySelect,
    Batch,
    BatchTag,
    Chunk,
    Event,
    EventGroup,
    Job,
    Result,
)

_STEPS = 1000


def find(connection: Connection, number: int, viewer: Principal | None) -> AnyRow:
    """A batch that the viewer may not see is as absent as one that never was."""
    row = connection.execute(select(Batch).where(Batch.id == number)).first()
    if row is None or (viewer and not viewer.sees(connection, row.submitted_by)):
        its = select(EventGroup).where(EventGroup.batch_id == number)
        raise _absence(
            connection, f"batch {batch_name(number)}", its, "batch_created", "batch_erased", viewer
        )
    return row


def find_by_job(connection: Connection, job: int, viewer: Principal | None) -> AnyRow:
    statement = select(Batch).join(Job, Job.batch_id == Batch.id).where(Job.id == job)
    row = connection.execute(statement).first()
    if row is None or (viewer and not viewer.sees(connection, row.submitted_by)):
        groups = select(Event.group_id).where(Event.job_id == job)
        its = select(EventGroup).where(EventGroup.id.in_(groups))
        raise _absence(connection, f"job {job}", its, "submitted", "erased", viewer)
    return row


def span_of(batch: AnyRow, job: int | None = None) -> Span:
    """The ids of all its jobs, or of this one."""
    whole = Span(batch.first_job, batch.first_job + batch.size - 1)
    return whole if job is None else Span(job, job)


def hold(connection: Connection, number: int) -> AnyRow:
    """The batch, once no other transaction retries it, erases from it or issues its receipts.

    Its first event stands in for its row, whose lock workers take last and must not wait for.
    """
    created = select(EventGroup.id).where(EventGroup.batch_id == number).order_by(EventGroup.id)
    connection.execute(created.limit(1).with_for_update())
    return find(connection, number, None)


def _absence(
    connection: Connection,
    name: str,
    groups: AnySelect,
    born: str,
    gone: str,
    viewer: Principal | None,
) -> NotFoundError:
    """Only those who could have read a thing learn that it was erased."""
    found = connection.execute(groups.where((EventGroup.kind + "").in_((born, gone))))
    events = {group.kind: group for group in found}
    if len(events) < 2 or (viewer and not viewer.sees(connection, events[born].actor)):
        return NotFoundError(f"there is no {name}")
    when = to_the_second(time_text(events[gone].at))
    return ErasedError(f"{name} was erased by {events[gone].actor} at {when} UTC")


def page(
    connection: Connection, viewer: Principal | None, after: str | None, limit: int
) -> records.Page[records.Batch]:
    """Newest first."""
    paging.check_limit(limit)
    statement = select(Batch).order_by(Batch.id.desc()).limit(limit + 1)
    if viewer is not None:
        statement = statement.where(*viewer.batches(connection))
    if key := paging.read_cursor(after, int):
        statement = statement.where(Batch.id < key[0])
    rows = connection.execute(statement).all()
    cursor = paging.write_cursor([rows[limit - 1].id]) if len(rows) > limit else None
    return {"items": describe(connection, rows[:limit]), "next": cursor}


def describe(connection: Connection, rows: Sequence[AnyRow]) -> list[records.Batch]:
    numbers = [row.id for row in rows]
    tags = tags_of(connection, numbers)
    labelled = labels.of_batches(connection, numbers)
    firsts = select(Job.batch_id, Job.name).where(Job.id.in_([row.first_job for row in rows]))
    first_names = dict(connection.execute(firsts).all())
    for row in rows:
        if row.id not in first_names:
            left = select(Job.name).where(Job.id >= row.first_job).order_by(Job.id).limit(1)
            first_names[row.id] = connection.scalar(left) or ""
    sizes = {row.id: row.size - row.erased for row in rows}
    claimed = select(Chunk.batch_id, Chunk.last_job - Chunk.first_job + 1)
    running: dict[int, int] = defaultdict(int)
    for number, size in connection.execute(claimed.where(Chunk.attempt_id.is_not(None))):
        running[number] += size
    return [
        {
            "batch": batch_name(row.id),
            "submitted_at": time_text(row.submitted_at),
            "submitted_by": row.submitted_by,
            "jobs": sizes[row.id],
            "erased": row.erased,
            "queued": sizes[row.id] - row.succeeded - row.failed - row.cancelled - running[row.id],
            "running": running[row.id],
            "succeeded": row.succeeded,
            "failed": row.failed,
            "cancelled": row.cancelled,
            "rejected": row.rejected,
            **choices.record(row),
            "priority": row.priority,
            "tags": tags[row.id],
            "label": labels.shown(labelled.get(row.id), first_names[row.id], sizes[row.id]),
            "title": labels.title_of(labelled.get(row.id)),
            "files": labels.files_of(labelled.get(row.id)),
        }
        for row in rows
    ]


def tags_of(connection: Connection, numbers: Sequence[int]) -> dict[int, list[str]]:
    tags = defaultdict(list)
    statement = select(BatchTag.batch_id, BatchTag.tag).where(BatchTag.batch_id.in_(numbers))
    for number, tag in sorted(connection.execute(statement)):
        tags[number].append(tag)
    return tags


def summary(connection: Connection, row: AnyRow) -> records.Summary:
    """Reads every result of the batch, so it takes time in proportion to the batch."""
    succeeded = Result.job_id.between(*span_of(row)), Result.status == "succeeded"
    counts = (func.count(case((getattr(Result, name), 1))) for name in NOTION_COLUMNS.values())
    total, *met = connection.execute(select(func.count(), *counts).where(*succeeded)).one()
    shares = {
        notion: count / total for notion, count in zip(NOTION_COLUMNS, met, strict=True) if total
    }
    return {
        **describe(connection, [row])[0],
        "fairness": shares,
        "welfare": _spread(connection, Result.welfare, succeeded),
        "margin": _spread(connection, Result.margin, succeeded),
        "problems": msgspec.json.decode(row.problems),
    }


def _spread(connection: Connection, column: Any, conditions: Any) -> records.Spread | None:
    step = cast(func.round(column * _STEPS), BigInteger).label("step")
    histogram = connection.execute(
        select(step, func.count(), func.sum(column))
        .where(*conditions)
        .group_by("step")
        .order_by("step")
    ).all()
    if not histogram:
        return None
    ranks = list(accumulate(count for _, count, _ in histogram))

    def quantile(share: float) -> float:
        place = next(place for place, rank in enumerate(ranks) if rank >= share * ranks[-1])
        return float(histogram[place][0] / _STEPS)

    return {
        "min": quantile(0),
        "p25": quantile(0.25),
        "median": quantile(0.5),
        "p75": quantile(0.75),
        "max": quantile(1),
        "mean": round(sum(total for _, _, total in histogram) / ranks[-1], 6),
    }
