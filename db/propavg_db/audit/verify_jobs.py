"""Checking batches, jobs and tokens against the events that bind them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import Any

import msgspec
from sqlalchemy import Connection, func, select

from propavg.certificate.canonical import digest
from propavg.certificate.claims import Claims
from propavg.certificate.document import Statement, levels_digest
from propavg.certificate.instance_document import decode_instance
from propavg.certificate.statement import stated_options
from propavg.errors import Flaw, InputError
from propavg.instance import Instance
from propavg.levels import Level as LevelRecord
from propavg.protocol.queries import batch_name
from propavg.protocol.searching import searched_names
from propavg_db import batches, choices, chunks, jobs, labels
from propavg_db.audit import events
from propavg_db.audit.verify_log import events_of_kind, in_order
from propavg_db.models import (
    AnyRow,
    Base,
    Batch,
    Certificate,
    Chunk,
    Event,
    Job,
    JobAgent,
    JobNames,
    Level,
    Result,
    Token,
)
from propavg_db.outcomes import FIGURES, figures_of
from propavg_db.submission import batch_detail, job_detail

_FINAL = ("succeeded", "failed", "cancelled")
_PAIRS_A_QUERY = 2000
_STATEMENT = msgspec.json.Decoder(Statement)
_LEVEL = msgspec.json.Decoder(LevelRecord)

Tally = Counter[type[Base]]


def verify_jobs(connection: Connection, advance: Callable[[int], None]) -> int:
    """Returns how many jobs there are. Raises Flaw at the first that is wrong."""
    seen: Tally = Counter()
    for created in events_of_kind(connection, "batch_created"):
        _check_batch(connection, created, seen, advance)
    for model in (Batch, Job, JobAgent, JobNames, Result, Certificate, Level):
        if connection.scalar(select(func.count()).select_from(model)) != seen[model]:
            raise Flaw(f"the table {model.__tablename__} has rows that no event accounts for")
    _check_tokens(connection)
    return seen[Job]


def _check_batch(
    connection: Connection, created: AnyRow, seen: Tally, advance: Callable[[int], None]
) -> None:
    name = f"batch {batch_name(created.batch_id)}"
    batch = connection.execute(select(Batch).where(Batch.id == created.batch_id)).first()
    if batch is None:
        raise Flaw(f"{name} was submitted, but is gone")
    tags = batches.tags_of(connection, [batch.id])[batch.id]
    label = labels.of_batches(connection, [batch.id]).get(batch.id)
    detail = batch_detail(batch._mapping, tags, label)
    logged = (msgspec.json.decode(created.detail), created.actor, created.at)
    if (detail, batch.submitted_by, batch.submitted_at) != logged:
        raise Flaw(f"{name} is not as it was submitted")
    seen[Batch] += 1
    states: Counter[str | None] = Counter()
    first, end = batch.first_job, batch.first_job + batch.size
    while first < end:
        ids = jobs.within_budget(connection, range(first, min(first + chunks.MAX_JOBS, end)))
        stored = _Stored(connection, batch, chunks.Span(ids[0], ids[-1]), seen)
        for job in ids:
            try:
                states[stored.check(job)] += 1
            except (Flaw, InputError, msgspec.DecodeError) as flaw:
                raise Flaw(f"job {job}: {flaw}") from None
        stored.check_agents()
        first += len(ids)
        advance(len(ids))
    if any(states[status] != getattr(batch, status) for status in _FINAL):
        raise Flaw(f"the counts of {name} are not those of its jobs")


class _Stored:
    """All that the database holds about a range of one batch's jobs."""

    def __init__(
        self, connection: Connection, batch: AnyRow, span: chunks.Span, seen: Tally
    ) -> None:
        def by_job(statement: Any, column: Any, *order: Any) -> dict[int, list[AnyRow]]:
            grouped = defaultdict(list)
            for row in connection.execute(statement.where(column.between(*span)).order_by(*order)):
                grouped[getattr(row, column.key)].append(row)
            return grouped

        self._connection, self._batch, self._seen = connection, batch, seen
        self._options = stated_options(choices.options_of(batch))
        self._jobs = by_job(select(Job), Job.id)
        self._names = by_job(select(JobNames), JobNames.job_id)
        self._results = by_job(select(Result), Result.job_id)
        self._statements = by_job(select(Certificate), Certificate.job_id)
        self._levels = by_job(select(Level), Level.job_id, Level.job_id, Level.depth)
        self._events = by_job(events.JOINED, Event.job_id, Event.job_id, Event.group_id)
        near = Chunk.first_job.between(span.first - chunks.MAX_JOBS, span.last)
        self._waiting = Counter(
            job
            for chunk in connection.execute(select(Chunk).where(near))
            for job in chunks.span_of(chunk).jobs()
        )
        self._agents: list[tuple[str, int]] = []

    def check(self, job: int) -> str | None:
        """Returns the job's final state, if it has one."""
        instance, instance_sha256 = self._check_submission(job)
        last = self._events[job][-1]
        status = last.kind if last.kind in _FINAL else None
        result = self._results[job][0] if self._results[job] else None
        if (result.status if result else None) != status or self._waiting[job] != (not status):
            raise Flaw(f"its state is not the one that its last event, {last.kind}, left it in")
        detail = msgspec.json.decode(last.detail)
        expected = dict.fromkeys(FIGURES)
        if status == "succeeded":
            expected = self._check_certificate(job, instance, instance_sha256, detail)
        elif self._statements[job] or self._levels[job]:
            raise Flaw("it has a certificate or levels, but did not succeed")
        if result is not None:
            self._seen[Result] += 1
            expected |= {"finished_at": last.at, "error": detail.get("reason")}
            for column, value in expected.items():
                if not _same(getattr(result, column), value):
                    raise Flaw(f"its result's {column} is not what its outcome gives")
        return status

    def check_agents(self) -> None:
        for start in range(0, len(self._agents), _PAIRS_A_QUERY):
            pairs = self._agents[start : start + _PAIRS_A_QUERY]
            names = {agent for agent, _ in pairs}
            found = self._connection.execute(
                select(JobAgent.agent, JobAgent.job_id).where(
                    JobAgent.agent.in_(names), JobAgent.job_id.between(pairs[0][1], pairs[-1][1])
                )
            )
            if missing := set(pairs).difference(map(tuple, found)):
                raise Flaw(f"job {min(job for _, job in missing)}: an agent is not indexed")
        self._seen[JobAgent] += len(self._agents)

    def _check_submission(self, job: int) -> tuple[Instance, str]:
        if not self._jobs[job]:
            raise Flaw("it was submitted, but is gone")
        row, history = self._jobs[job][0], self._events[job]
        if not history or history[0].kind != "submitted":
            raise Flaw("the log has no submission for it")
        hashed = digest(row.instance.encode())
        if msgspec.json.decode(history[0].detail) != job_detail(hashed, row.currency):
            raise Flaw("its instance is not the one that was submitted")
        instance = decode_instance(row.instance)
        facts = (self._batch.id, instance.name, len(instance.agents), instance.size)
        if (row.batch_id, row.name, row.agents, row.goods) != facts:
            raise Flaw("its batch, name or size is not that of its submission")
        searched = searched_names(instance.name, instance.agents)
        if [each.names for each in self._names[job]] != [searched]:
            raise Flaw("the names that a search finds it by are not its own")
        self._seen[Job] += 1
        self._seen[JobNames] += 1
        self._agents += ((agent, job) for agent in instance.agents)
        return instance, hashed

    def _check_certificate(
        self, job: int, instance: Instance, instance_sha256: str, detail: dict[str, str]
    ) -> dict[str, Any]:
        """Returns what the result's columns must hold."""
        if not self._statements[job]:
            raise Flaw("its certificate is gone")
        text = self._statements[job][0].statement
        if detail != {"certificate_sha256": digest(text.encode())}:
            raise Flaw("its certificate or allocation is not the one that was logged")
        statement = _STATEMENT.decode(text)
        subject = (statement.job, statement.instance_sha256, statement.options)
        if subject != (job, instance_sha256, self._options):
            raise Flaw("its certificate is for another job, instance or options")
        self._check_levels(self._levels[job], statement)
        report = Claims(statement, instance).check()
        self._seen[Certificate] += 1
        return dict(zip(FIGURES, figures_of(instance, report, statement), strict=True))

    def _check_levels(self, rows: Sequence[AnyRow], statement: Statement) -> None:
        if levels_digest(row.record.encode() for row in rows) != statement.levels_sha256:
            raise Flaw("its level records are not those that were logged")
        for _, depth, parent, kind, record in rows:
            level = _LEVEL.decode(record)
            if (depth, parent, kind) != (level.depth, level.parent, level.kind):
                raise Flaw(f"the row of its level {level.depth} does not match the record in it")
        self._seen[Level] += len(rows)


def _same(stored: Any, expected: Any) -> bool:
    # Welfare is a rounded logarithm for sorting, and platforms may differ in its last digit.
    if isinstance(stored, float) and isinstance(expected, float):
        return abs(stored - expected) < 1.5e-6
    return bool(stored == expected)


def _check_tokens(connection: Connection) -> None:
    live = {}
    for row in events_of_kind(connection, "token_created", "token_revoked"):
        detail = msgspec.json.decode(row.detail)
        live[detail["name"]] = detail.get("role")
    for token in in_order(connection, select(Token).where(Token.revoked_at.is_(None)), Token.name):
        if live.pop(token.name, None) != token.role:
            raise Flaw(f"the token {token.name!r} is not as the log records it")
    if gone := [name for name, role in live.items() if role]:
        raise Flaw(f"the token {gone[0]!r} is gone, but the log has no revocation")
