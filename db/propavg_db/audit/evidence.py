"""Showing an audit what is stored, from one snapshot and in bounded memory. It judges nothing."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress
from typing import Any

import msgspec
from sqlalchemy import ColumnElement, Connection, bindparam, func, select, true

from propavg.certificate.merkle import HASH_BYTES, Frontier, range_hash, root_with
from propavg.errors import Flaw
from propavg.protocol import evidence
from propavg.protocol.evidence import Excerpt, Group, Logged
from propavg_db import batches, chunks, jobs, labels, models
from propavg_db.audit import tree
from propavg_db.chunks import Span
from propavg_db.database import Database
from propavg_db.dialects import plain_rows
from propavg_db.models import (
    AnySelect,
    Batch,
    Certificate,
    Chunk,
    Event,
    EventGroup,
    IssuedReceipt,
    Job,
    JobAgent,
    JobNames,
    Level,
    Result,
    Round,
    Seat,
    TreeRun,
)
from propavg_db.submission import batch_detail

_COUNTED = (
    *(Event, Batch, models.BatchTag, models.BatchLabel),
    *(Job, JobAgent, JobNames, Result, Certificate, Level, IssuedReceipt),
)
"""Every row of these tables must be accounted for by an event."""

_AT_ONCE = 2000
_STRETCH_EVENTS = 10_000
_GROUPS = select(
    *(getattr(EventGroup, name) for name in ("id", "kind", "actor", "at"))
).add_columns(EventGroup.batch_id, EventGroup.size, EventGroup.position)
_EVENTS = select(Event.group_id, Event.ordinal, Event.job_id, Event.detail)
_JOBS = select(Job.id, Job.batch_id, Job.name, Job.agents, Job.goods, Job.instance, Job.currency)
_RESULTS = select(Result.job_id, *(getattr(Result, name) for name in evidence.RESULT_COLUMNS))
_ROUNDS_AT_ONCE = 20
_ROUNDS = select(
    *(getattr(Round, name) for name in evidence.RoundPart.__struct_fields__ if name != "seats")
).order_by(Round.id)
_SEATS = select(*(getattr(Seat, name) for name in evidence.StoredSeat.__struct_fields__))
_LEVELS = select(Level.job_id, Level.depth, Level.parent, Level.kind, Level.record)
_OF_HEIGHT = TreeRun.height == bindparam("height")
_NEAREST = select(func.max(TreeRun.start)).where(_OF_HEIGHT, TreeRun.start <= bindparam("first"))
_RUNS = (
    select(TreeRun.start, TreeRun.hashes)
    .where(
        _OF_HEIGHT,
        TreeRun.start.between(_NEAREST.correlate(None).scalar_subquery(), bindparam("last")),
    )
    .order_by(TreeRun.start)
)


def frames(database: Database, start: int) -> Generator[bytes, None, None]:
    """All but what only the log's first `start` events bind."""
    with database.read() as connection:
        try:
            yield from map(evidence.frame, _Reader(connection, start).parts())
        except Flaw as flaw:
            yield evidence.frame(evidence.End(str(flaw)))
        except (TypeError, ValueError):
            # SQLite stores any type in any column, and such a row is no outage.
            yield evidence.frame(evidence.End("a stored record is damaged: a value has no meaning"))


class _Reader:
    def __init__(self, connection: Connection, start: int) -> None:
        self._connection, self._start = connection, start
        self._nodes = tree.Nodes(connection)
        self._new: ColumnElement[bool] = true()
        if start:
            self._new = EventGroup.position.is_(None) | (EventGroup.position >= start)

    def parts(self) -> Iterator[evidence.Part]:
        yield self._head()
        placed = (
            EventGroup.position >= self._start if self._start else ~EventGroup.position.is_(None)
        )
        yield from self._stretches(placed, EventGroup.position)
        yield from self._stretches(EventGroup.position.is_(None), EventGroup.id)
        named = (
            select(EventGroup.batch_id).where(self._new).distinct().order_by(EventGroup.batch_id)
        )
        last = -1
        while numbers := self._rows(named.where(EventGroup.batch_id > last).limit(_AT_ONCE)):
            for (last,) in numbers:
                yield from self._batch(last)
        yield from self._rounds()
        yield evidence.End()

    def _rounds(self) -> Iterator[evidence.RoundPart]:
        last = -1
        while found := self._rows(_ROUNDS.where(Round.id > last).limit(_ROUNDS_AT_ONCE)):
            for last, *row in found:
                seats = self._rows(_SEATS.where(Seat.round_id == last))
                fields: list[Any] = [last, *row, seats]
                yield evidence.RoundPart(*fields)

    def _rows(self, statement: AnySelect) -> list[Any]:
        return plain_rows(self._connection, statement)

    def _groups(self, statement: AnySelect) -> list[Group]:
        return [Group(*row) for row in self._rows(statement)]

    def _members(self, groups: Sequence[Group]) -> list[Logged]:
        ordered = _EVENTS.order_by(Event.group_id, Event.ordinal)
        return [
            event
            for at in range(0, len(groups), _AT_ONCE)
            for event in self._rows(
                ordered.where(Event.group_id.in_([each.id for each in groups[at : at + _AT_ONCE]]))
            )
        ]

    def _head(self) -> evidence.Head:
        scalar, start = self._connection.scalar, self._start
        covered = scalar(select(func.max(models.Checkpoint.size))) or 0
        sizes = select(func.sum(EventGroup.size)).where(self._new)
        steps = (
            int(scalar(sizes) or 0),
            int(scalar(sizes.where(EventGroup.kind == "submitted")) or 0),
        )
        peaks, earlier = [], Excerpt([], [], [])
        if 0 < start <= covered:
            peaks = Frontier.load(self._nodes, start).peaks
            kinds = EventGroup.kind.in_(evidence.REGISTER_KINDS) | (
                EventGroup.actor.in_(select(Round.submitter))
            )
            groups = self._groups(_GROUPS.where(kinds, EventGroup.position + 0 < start))
            earlier = self._excerpt(groups, self._members(groups))
        keys = select(models.LogKey.public_key).order_by(models.LogKey.number)
        live = select(models.Token.name, models.Token.role).where(models.Token.revoked_at.is_(None))
        rows = {
            model.__tablename__: scalar(select(func.count()).select_from(model)) or 0
            for model in (() if start else _COUNTED)
        }
        return evidence.Head(
            evidence.FORMAT,
            list(self._connection.scalars(keys)),
            self._rows(live.order_by(models.Token.name)),
            rows,
            covered,
            steps,
            peaks,
            earlier,
        )

    def _stretches(self, wanted: ColumnElement[bool], key: Any) -> Iterator[evidence.Stretch]:
        ordered = page = _GROUPS.where(wanted).order_by(key).limit(_AT_ONCE)
        while groups := self._groups(page):
            page = ordered.where(key > getattr(groups[-1], key.key))
            first = size = 0
            for end, group in enumerate(groups, 1):
                size += group.size
                if size >= _STRETCH_EVENTS or end == len(groups):
                    yield self._stretch(groups[first:end], size)
                    first, size = end, 0

    def _stretch(self, groups: list[Group], size: int) -> evidence.Stretch:
        if (first := groups[0].position) is None:
            return evidence.Stretch(groups, self._members(groups), [], [])
        end, covering = first + size, models.Checkpoint.size
        notes = select(covering, models.Checkpoint.note).where(covering.between(first + 1, end))
        nodes = [
            self._run(height, first >> height, end >> height) for height in range(end.bit_length())
        ]
        checkpoints = self._rows(notes.order_by(covering))
        return evidence.Stretch(groups, self._members(groups), nodes, checkpoints)

    def _run(self, height: int, first: int, end: int) -> bytes:
        """The stored hashes of these subtrees, up to the first that is missing."""
        found, wanted = bytearray(), {"height": height, "first": first, "last": end - 1}
        for start, hashes in plain_rows(self._connection, _RUNS, **wanted) if first < end else ():
            if (skipped := len(found) - (start - first) * HASH_BYTES) < 0:
                break
            found += hashes[skipped:]
        return bytes(found[: (end - first) * HASH_BYTES])

    def _excerpt(self, groups: list[Group], events: list[Logged]) -> Excerpt:
        early = {
            group.id: group.position
            for group in groups
            if group.position is not None and group.position < self._start
        }
        proof: list[bytes] = []

        def note(first: int, end: int) -> bytes:
            proof.append(range_hash(self._nodes, first, end))
            return b""

        if places := {early[event[0]] + event[1]: b"" for event in events if event[0] in early}:
            root_with(places, self._start, note)
        return Excerpt(groups, events, proof)

    def _batch(self, number: int) -> Iterator[evidence.Part]:
        connection, its = self._connection, EventGroup.batch_id == number
        # The suffix keeps the planner off the index of kinds, which has every batch's groups.
        groups = self._groups(_GROUPS.where(its, (EventGroup.kind + "").in_(evidence.BATCH_KINDS)))
        events, stored = self._members(groups), None
        if row := connection.execute(select(Batch).where(Batch.id == number)).first():
            tags = batches.tags_of(connection, [number])[number]
            label = labels.of_batches(connection, [number]).get(number)
            stored = evidence.StoredBatch(
                batch_detail(row._mapping, tags, label),
                row.submitted_by,
                row.submitted_at,
                [getattr(row, name) for name in evidence.BATCH_COUNTS],
                {"batches": 1, "batch_tags": len(tags), "batch_labels": int(bool(label))},
            )
        yield evidence.BatchPart(number, self._excerpt(groups, events), stored)
        for first, last in self._changed(its) if self._start else _jobs_created(events):
            while first <= last:
                ids = jobs.within_budget(connection, range(first, last + 1)[: chunks.MAX_JOBS])
                yield self._jobs(Span(first, ids[-1]))
                first = ids[-1] + 1

    def _changed(self, its: ColumnElement[bool]) -> list[Span]:
        """Ranges that hold every job of a batch that has a new event."""
        new = Event.group_id.in_(select(EventGroup.id).where(its, self._new))
        ends = select(func.min(Event.job_id), func.max(Event.job_id)).group_by(Event.group_id)
        spans: list[Span] = []
        for first, last in sorted(row for row in self._rows(ends.where(new)) if row[0] is not None):
            if spans and first <= spans[-1].last + 1:
                first, last = spans[-1].first, max(spans.pop().last, last)
            spans.append(Span(first, last))
        return spans

    def _jobs(self, span: Span) -> evidence.JobsPart:
        def within(statement: AnySelect, job: Any) -> list[Any]:
            return self._rows(statement.where(job.between(*span)))

        events, ids = within(_EVENTS, Event.job_id), list(span.jobs())
        groups = self._groups(_GROUPS.where(EventGroup.id.in_({event[0] for event in events})))
        if self._start:
            new = {g.id for g in groups if g.position is None or g.position >= self._start}
            changed = {event[2] for event in events if event[0] in new}
            events, ids = [event for event in events if event[2] in changed], sorted(changed)
        stored = within(_JOBS, Job.id)
        indexed = select(JobAgent.job_id, JobAgent.agent)
        salts = select(IssuedReceipt.job_id, IssuedReceipt.agent, IssuedReceipt.salt)
        near = Chunk.first_job.between(span.first - chunks.MAX_JOBS, span.last)
        return evidence.JobsPart(
            ids,
            self._excerpt(groups, events),
            stored,
            within(select(JobNames.job_id, JobNames.names), JobNames.job_id),
            [
                pair
                for names in jobs.agents_in(row[5] for row in stored)
                for pair in within(indexed.where(JobAgent.agent.in_(names)), JobAgent.job_id)
            ],
            within(_RESULTS, Result.job_id),
            within(select(Certificate.job_id, Certificate.statement), Certificate.job_id),
            within(_LEVELS.order_by(Level.job_id, Level.depth), Level.job_id),
            within(salts, IssuedReceipt.job_id),
            self._rows(select(Chunk.first_job, Chunk.last_job).where(near)),
        )


def _jobs_created(events: Sequence[Logged]) -> list[Span]:
    """By the batch's event, as its row may be erased. The audit names an event that is damaged."""
    with suppress(LookupError, TypeError, ValueError, msgspec.DecodeError):
        detail = msgspec.json.decode(events[0][3])
        first = int(detail["first_job"])
        return [Span(first, first + int(detail["size"]) - 1)]
    return []
