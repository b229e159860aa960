"""Finding the ids of the jobs that match a query, at a cost that follows the page, not the table.

Planners guess badly at `WHERE ... ORDER BY ... LIMIT` on skewed data, and SQLite has no
statistics to guess from. So this module chooses the index itself, and adds `+ 0` to a column
whose index must not be used.

A search by part of a name has no index: it reads `job_names` until the page is full.
"""

from typing import Any

from sqlalchemy import ColumnElement, Connection, select, text, tuple_

from propavg.checker.guarantees import GUARANTEES, PROPAVG
from propavg.errors import InputError
from propavg.protocol.columns import NOTION_COLUMNS, notion_column
from propavg.protocol.queries import JobQuery, batch_number
from propavg.protocol.searching import search_form
from propavg.protocol.times import parse_time
from propavg_db import batches, paging
from propavg_db.access import Principal, withheld
from propavg_db.chunks import Span
from propavg_db.models import (
    UNSUCCESSFUL,
    AnySelect,
    Batch,
    BatchTag,
    Chunk,
    Job,
    JobAgent,
    JobNames,
    Result,
)

_EVERY_JOB = Span(0, 2**62)
_MAX_SPANS = 50
_FEW = 1000


def matching_ids(
    connection: Connection, query: JobQuery, viewer: Principal, after: str | None, limit: int
) -> list[tuple[float, ...]]:
    """The sort keys of up to `limit` jobs past the cursor. A key ends in the job's id."""
    by_id = query.sort == "submitted"
    cursor = paging.read_cursor(after, int) if by_id else paging.read_cursor(after, float, int)
    # The best welfare comes first, and the tightest margin.
    descending = query.reverse != (query.sort == "welfare")
    spans, among = _spans(connection, query, viewer)
    conditions = [*among, *_name_and_size(connection, query)]
    if viewer.owner is None and viewer.organises(connection):
        conditions.append(Job.batch_id.not_in(withheld(viewer.actor)))
    keys: list[tuple[float, ...]] = []
    for span in reversed(spans) if descending else spans:
        statement = _statement(query, span, conditions, cursor, descending)
        keys += map(tuple, connection.execute(statement.limit(limit)))
        if by_id and len(keys) >= limit:
            break
    return sorted(keys, reverse=descending)[:limit]


def _spans(
    connection: Connection, query: JobQuery, viewer: Principal
) -> tuple[list[Span], list[ColumnElement[bool]]]:
    """The filters on batches as ranges of job ids, plus a condition where ranges are too many."""
    wanted: list[ColumnElement[bool]] = []
    if query.batch is not None:
        wanted.append(Batch.id == batches.find(connection, batch_number(query.batch), viewer).id)
    if viewer.owner is not None:
        wanted.append(Batch.submitted_by == viewer.owner)
    if query.tag is not None:
        wanted.append(Batch.id.in_(select(BatchTag.batch_id).where(BatchTag.tag == query.tag)))
    if query.since is not None:
        wanted.append(Batch.submitted_at >= parse_time(query.since))
    if query.until is not None:
        wanted.append(Batch.submitted_at < parse_time(query.until))
    if not wanted:
        return [_EVERY_JOB], []
    spans: list[Span] = []
    ranges = select(Batch.first_job, Batch.size).where(*wanted).order_by(Batch.id)
    for first, size in connection.execute(ranges):
        start = spans.pop().first if spans and spans[-1].last + 1 == first else first
        spans.append(Span(start, first + size - 1))
    if len(spans) <= _MAX_SPANS:
        return spans, []
    among = Job.batch_id.in_(select(Batch.id).where(*wanted))
    return [Span(spans[0].first, spans[-1].last)], [among]


def _name_and_size(connection: Connection, query: JobQuery) -> list[ColumnElement[bool]]:
    """A size that few jobs have is looked up in its index; a common one is soon met anyway."""
    conditions = [] if query.name is None else [Job.name == query.name]
    for column, least, most in (
        (Job.agents, query.min_agents, query.max_agents),
        (Job.goods, query.min_goods, query.max_goods),
    ):
        if least is not None or most is not None:
            bounds = (least or 0, 2**31 - 1 if most is None else most)
            probe = select(Job.id).where(column.between(*bounds)).order_by(column).limit(_FEW)
            ids = connection.scalars(probe).all()
            conditions.append(Job.id.in_(ids) if len(ids) < _FEW else (column + 0).between(*bounds))
    return conditions


def _statement(
    query: JobQuery,
    span: Span,
    on_job: list[ColumnElement[bool]],
    cursor: tuple[float, ...] | None,
    descending: bool,
) -> AnySelect:
    on_result = _on_result(query)
    waiting = query.status in ("queued", "running")
    # Each of these tables is keyed by job. Only those that a filter needs are read.
    ids: list[Any] = []
    conditions: list[Any] = [*on_job, *on_result]
    if query.agent is not None:
        ids.append(JobAgent.job_id)
        conditions.append(JobAgent.agent == query.agent)
    if on_result:
        ids.append(Result.job_id)
    if query.search is not None:
        ids.append(JobNames.job_id)
        conditions.append(JobNames.names.contains(search_form(query.search), autoescape=True))
    if on_job or waiting or not ids:
        ids.append(Job.id)
    conditions += [other == ids[0] for other in ids[1:]]

    key: list[Any] = [ids[0]]
    if query.sort != "submitted":
        figure = getattr(Result, query.sort)
        few = span.last - span.first < _FEW
        key = [figure + 0 if few else figure, Result.job_id]
        ids = ids if few else [Result.job_id + 0]
    if span != _EVERY_JOB:
        conditions += [column.between(*span) for column in ids]
    if cursor is not None:
        position = tuple_(*key) if len(key) > 1 else key[0]
        mark = tuple_(*cursor) if len(key) > 1 else cursor[0]
        conditions.append(position < mark if descending else position > mark)
    order = key
    if waiting:
        conditions += _on_chunk(query, span, cursor, descending)
        order = [Chunk.first_job, *key]
    order = [column.desc() if descending else column for column in order]
    return select(*key).where(*conditions).order_by(*order)


def _on_result(query: JobQuery) -> list[Any]:
    """Spelled as the partial indexes are, for SQLite matches them by their text."""
    conditions: list[Any] = [getattr(Result, _column(notion)) for notion in query.holds]
    conditions += [text(f"NOT results.{_column(notion)}") for notion in query.fails]
    if query.guarantee is not None:
        conditions += _under(query.guarantee)
    if query.preferred is not None:
        conditions.append(Result.preferred == query.preferred)
    if query.status in ("failed", "cancelled"):
        conditions.append(text(UNSUCCESSFUL))
    if query.status in ("succeeded", "failed", "cancelled"):
        conditions.append(Result.status == query.status)
    if query.sort != "submitted":
        conditions.append(getattr(Result, query.sort).is_not(None))
    return conditions


def _on_chunk(
    query: JobQuery, span: Span, cursor: tuple[float, ...] | None, descending: bool
) -> list[ColumnElement[bool]]:
    token = Chunk.attempt_id
    conditions: list[ColumnElement[bool]] = [
        token.is_not(None) if query.status == "running" else token.is_(None),
        Job.id.between(Chunk.first_job, Chunk.last_job),
        Chunk.first_job.between(*span),
    ]
    if cursor is not None:
        conditions.append(
            Chunk.first_job < cursor[-1] if descending else Chunk.last_job > cursor[-1]
        )
    return conditions


def _under(guarantee: str) -> list[Any]:
    name = next((name for name in GUARANTEES if name.lower() == guarantee.lower()), None)
    if name is None:
        raise InputError(f"{guarantee!r:.40} is no guarantee: {', '.join(GUARANTEES)}")
    if name == PROPAVG.name:
        return [Result.guarantee.is_(None), Result.status == "succeeded"]
    return [Result.guarantee == name]


def _column(notion: str) -> str:
    name = notion_column(notion)
    if name not in NOTION_COLUMNS.values():
        raise InputError(f"{notion!r:.40} is no fairness notion: {', '.join(NOTION_COLUMNS)}")
    return name
