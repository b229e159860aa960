"""Appending audit events, in the transaction of the change they record, and listing them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import msgspec
from sqlalchemy import Connection, bindparam, insert, select

from propavg.certificate.canonical import canonical
from propavg.certificate.leaves import leaves_of
from propavg.output.event_stories import Folder, Story
from propavg.protocol import records
from propavg.protocol.queries import MAX_PAGE, EventQuery, batch_name, batch_number
from propavg.protocol.times import parse_time, time_text
from propavg_db import paging
from propavg_db.access import withheld
from propavg_db.dialects import insert_rows, plain_rows
from propavg_db.models import AnyRow, Event, EventGroup

JOINED = select(
    EventGroup.id,
    EventGroup.kind,
    EventGroup.actor,
    EventGroup.at,
    EventGroup.batch_id,
    EventGroup.position,
    Event.ordinal,
    Event.job_id,
    Event.detail,
).join(Event, Event.group_id == EventGroup.id)

Entry = tuple[int | None, dict[str, str]]

_MOST_GROUPS_FOLDED = 20_000
_NEW_GROUP = insert(EventGroup).returning(EventGroup.id)
_MEMBERS = (
    select(Event.job_id, Event.detail)
    .where(Event.group_id == bindparam("group"))
    .order_by(Event.ordinal)
)


def append(
    connection: Connection,
    kind: records.EventKind,
    actor: str,
    at: int,
    batch: int | None,
    entries: Sequence[Entry],
) -> None:
    """Add one event for each (job, detail). They have no place in the tree until sealed."""
    fill(connection, {new_group(connection, kind, actor, at, batch, len(entries)): entries})


def new_group(
    connection: Connection,
    kind: records.EventKind,
    actor: str,
    at: int,
    batch: int | None,
    size: int,
) -> int:
    """A place in the order of events, which the same transaction must `fill`."""
    shared = {"kind": kind, "actor": actor, "at": at, "batch_id": batch, "size": size}
    return connection.execute(_NEW_GROUP, shared).scalar_one()


def fill(connection: Connection, groups: Mapping[int, Iterable[Entry]]) -> None:
    rows = (
        (group, ordinal, job, canonical(detail).decode())
        for group, entries in groups.items()
        for ordinal, (job, detail) in enumerate(entries)
    )
    insert_rows(connection, Event, ("group_id", "ordinal", "job_id", "detail"), rows)


def leaves(connection: Connection, group: AnyRow) -> list[bytes]:
    """The leaf hashes of a group's events, in order."""
    members = plain_rows(connection, _MEMBERS, group=group.id)
    return leaves_of(group.kind, group.actor, group.at, group.batch_id, members)


def record(row: AnyRow) -> records.Event:
    """From a row of `JOINED`."""
    shared = _shared(row)
    return {
        "index": None if row.position is None else row.position + row.ordinal,
        "at": shared["at"],
        "kind": row.kind,
        "actor": row.actor,
        "batch": shared["batch"],
        "job": row.job_id,
        "detail": msgspec.json.decode(row.detail),
    }


def page(
    connection: Connection, query: EventQuery, reader: str, after: str | None, limit: int
) -> records.Page[records.Event]:
    """In the order written. Groups are found first, as there are hundreds of times fewer."""
    paging.check_limit(limit)
    cursor = paging.read_cursor(after, int, int)
    groups = select(EventGroup.id, EventGroup.size).where(*_on_group(query, reader))
    if cursor:
        groups = groups.where(
            EventGroup.id <= cursor[0] if query.reverse else EventGroup.id >= cursor[0]
        )
    groups = groups.order_by(EventGroup.id.desc() if query.reverse else EventGroup.id)

    # The cursor's own group may have nothing left, so it is not counted on.
    chosen, expected = [], 0
    for group, size in connection.execute(groups.limit(limit + 2)).all():
        if expected <= limit:
            chosen.append(group)
            if not cursor or group != cursor[0]:
                expected += size if query.job is None else 1
    statement = JOINED.where(EventGroup.id.in_(chosen), Event.group_id.in_(chosen))
    if query.job is not None:
        statement = statement.where(Event.job_id == query.job)

    def key(row: AnyRow) -> tuple[int, int]:
        return row.id, row.ordinal

    rows = sorted(connection.execute(statement), key=key, reverse=query.reverse)
    if cursor:
        rows = [row for row in rows if (key(row) < cursor if query.reverse else key(row) > cursor)]
    more = paging.write_cursor(key(rows[limit - 1])) if len(rows) > limit else None
    return {"items": [record(row) for row in rows[:limit]], "next": more}


def stories(
    connection: Connection, query: EventQuery, reader: str, after: str | None, limit: int
) -> records.Page[Story]:
    """The same with like events folded, which reads one event of each group. Not for one job."""
    first = JOINED.add_columns(EventGroup.size).where(Event.ordinal == 0, *_on_group(query, reader))
    first = first.order_by(EventGroup.id.desc() if query.reverse else EventGroup.id)
    folder, cursor = Folder(limit), paging.read_cursor(after, int, int)
    for _ in range(_MOST_GROUPS_FOLDED // MAX_PAGE):
        rest = first
        if cursor:
            rest = first.where(
                EventGroup.id < cursor[0] if query.reverse else EventGroup.id > cursor[0]
            )
        rows = connection.execute(rest.limit(MAX_PAGE)).all()
        for row in rows:
            if not folder.add(Story(record(row), row.size)):
                return {"items": folder.lines, "next": paging.write_cursor(cursor or ())}
            cursor = row.id, 0
        if len(rows) < MAX_PAGE:
            return {"items": folder.lines, "next": None}
    return {"items": folder.lines, "next": paging.write_cursor(cursor or ())}


def _on_group(query: EventQuery, reader: str) -> list[Any]:
    conditions: list[Any] = [
        EventGroup.batch_id.is_(None) | EventGroup.batch_id.not_in(withheld(reader))
    ]
    if query.job is not None:
        conditions.append(
            EventGroup.id.in_(select(Event.group_id).where(Event.job_id == query.job))
        )
    if query.batch is not None:
        conditions.append(EventGroup.batch_id == batch_number(query.batch))
    if query.actor is not None:
        conditions.append(EventGroup.actor == query.actor)
    if query.kind is not None:
        conditions.append(EventGroup.kind == query.kind)
    if query.since is not None:
        conditions.append(EventGroup.at >= parse_time(query.since))
    if query.until is not None:
        conditions.append(EventGroup.at < parse_time(query.until))
    return conditions


def _shared(group: AnyRow) -> dict[str, Any]:
    batch = None if group.batch_id is None else batch_name(group.batch_id)
    return {"actor": group.actor, "at": time_text(group.at), "batch": batch}
