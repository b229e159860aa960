"""The queue's rows: how jobs are grouped into chunks, put in line, and split apart again."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import ColumnElement, Connection, delete, func, insert, select

from propavg.options import SolveOptions
from propavg_db.models import AnyRow, Chunk

Item = TypeVar("Item")

MAX_JOBS = 2000
MAX_COST = 250_000

ORDER = (Chunk.priority.desc(), Chunk.turn, Chunk.first_job)
UNCLAIMED = {"attempt_id": None, "lease_until": None, "progress": None}


class Span(NamedTuple):
    """Consecutive jobs, both ends included."""

    first: int
    last: int

    def jobs(self) -> range:
        return range(self.first, self.last + 1)


def span_of(chunk: AnyRow) -> Span:
    return Span(chunk.first_job, chunk.last_job)


def estimated_cost(agents: int, goods: int, options: SolveOptions) -> int:
    """Microseconds of a worker's time, roughly: it only has to size chunks."""
    cost = 300 + 2 * agents * goods + agents**3 // 100
    if options.refine == "optimal":
        return cost * 50 if agents * goods <= 50 else MAX_COST
    if options.method == "charity" or not options.is_plain:
        return cost * (4 if options.method == "charity" else 8)
    # Small instances are solved together, which spares them most of the fixed cost.
    return cost - 250 if agents * goods <= 100 else cost


def packed(jobs: Iterable[Item], cost: Callable[[Item], int]) -> Iterator[list[Item]]:
    """Group jobs, in order, into chunks. A job that costs more than a chunk may stands alone."""
    chunk: list[Item] = []
    load = 0
    for job in jobs:
        own = cost(job)
        if chunk and (len(chunk) == MAX_JOBS or load + own > MAX_COST):
            yield chunk
            chunk, load = [], 0
        chunk.append(job)
        load += own
    if chunk:
        yield chunk


def enqueue(
    connection: Connection, batch: int, priority: int, spans: Sequence[Span], at: int
) -> None:
    """Deal the spans into the line from its head, one a turn.

    Batches of equal priority thus alternate: a small one never waits for a large one to end.
    """
    waiting = select(Chunk.turn).where(Chunk.priority == priority, Chunk.attempt_id.is_(None))
    head = connection.scalar(waiting.order_by(*ORDER).limit(1))
    common = {"batch_id": batch, "priority": priority, "failures": 0, "queued_at": at}
    rows = [
        {**common, "first_job": first, "last_job": last, "turn": turn, "available_at": at}
        for turn, (first, last) in enumerate(spans, 0 if head is None else head + 1)
    ]
    if rows:
        connection.execute(insert(Chunk), rows)


def holding(job: int) -> ColumnElement[bool]:
    """The condition that finds a job's chunk, if it has one, by the primary key."""
    nearest = select(func.max(Chunk.first_job)).where(Chunk.first_job <= job).correlate(None)
    return (Chunk.first_job == nearest.scalar_subquery()) & (Chunk.last_job >= job)


def take(connection: Connection, *conditions: ColumnElement[bool]) -> list[AnyRow]:
    """Remove and return the matching chunks. The caller must finish or put back their jobs."""
    statement = delete(Chunk).where(*conditions).returning(*Chunk.__table__.columns)
    return sorted(connection.execute(statement), key=span_of)


def put_back(
    connection: Connection, chunk: AnyRow, spans: Iterable[Span], changes: Mapping[str, Any]
) -> None:
    """Return parts of a taken chunk to its place in line. Empty spans are passed over."""
    rows = [
        {**chunk._asdict(), **changes, "first_job": first, "last_job": last}
        for first, last in spans
        if first <= last
    ]
    if rows:
        connection.execute(insert(Chunk), rows)


def around(chunk: AnyRow, job: int) -> list[Span]:
    """What is left of a chunk without one job."""
    return [
        Span(chunk.first_job, min(chunk.last_job, job - 1)),
        Span(max(chunk.first_job, job + 1), chunk.last_job),
    ]
