"""Checking jobs against the events that bind them. It is most of an audit, and needs no state."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, NamedTuple, TypeVar

import msgspec

from propavg.certificate.audit.witness import Told, Witness, detail_of
from propavg.certificate.canonical import digest
from propavg.certificate.claims import Claims
from propavg.certificate.document import Options, Statement, levels_digest
from propavg.certificate.instance_document import InstanceDocument, decode_instance
from propavg.certificate.receipt import body_of, receipt_detail
from propavg.certificate.statement import figures_of
from propavg.errors import Flaw
from propavg.instance import Instance
from propavg.levels import Level
from propavg.protocol.evidence import RESULT_COLUMNS, JobsPart, StoredJob, opened
from propavg.protocol.searching import searched_names

Row = TypeVar("Row", bound=tuple[Any, ...])

_FINAL = ("succeeded", "failed", "cancelled")
_NO_FIGURES = (None,) * (len(RESULT_COLUMNS) - 3)
# Whoever holds the signing key can log an instance or a statement of any shape.
_MALFORMED = (ValueError, LookupError, ArithmeticError, msgspec.DecodeError)


_INSTANCE = msgspec.json.Decoder(InstanceDocument)
_STATEMENT = msgspec.json.Decoder(Statement)
_LEVELS = msgspec.json.Decoder(list[Level])


class Submitted(NamedTuple):
    """What the log says of a batch."""

    number: int
    jobs: range
    options: Options


class Checked(NamedTuple):
    """The jobs found in order, how many are in each state, their rows and their events' sum."""

    ids: list[int]
    states: Counter[str]
    rows: dict[str, int]
    events: int


class _Read(NamedTuple):
    instance: Instance
    statement: Statement
    claims: Claims


def check_jobs(frame: bytes, batch: Submitted, witness: Witness) -> Checked:
    """Raises Flaw, naming the first job that is wrong."""
    part = opened(frame, JobsPart)
    told, total = witness.heard(part.history)
    history: dict[int | None, list[Told]] = defaultdict(list)
    for event in told:
        history[event[1]].append(event)
    if history.keys() - part.ids or any(each.batch != batch.number for each in part.history.groups):
        raise Flaw(f"the events of batch b{batch.number} are mixed with others")
    stored, states = _Stored(part, batch), Counter[str]()
    for job in part.ids:
        try:
            states[stored.check(job, history[job])] += 1
        except (Flaw, *_MALFORMED) as flaw:
            raise Flaw(f"job {job}: {flaw}") from None
    rows = {
        "jobs": len(part.jobs),
        "job_names": len(part.names),
        "job_agents": len(part.agents),
        "results": len(part.results),
        "certificates": len(part.statements),
        "levels": len(part.levels),
        "receipts": len(part.receipts),
    }
    return Checked(part.ids, states, rows, total)


def _by_job(rows: Iterable[Row]) -> dict[int, list[Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row[0]].append(row)
    return grouped


class _Stored:
    def __init__(self, part: JobsPart, batch: Submitted) -> None:
        self._batch = batch
        self._jobs = {row.id: row for row in part.jobs}
        self._names, self._statements = dict(part.names), dict(part.statements)
        self._results = {row[0]: row[1:] for row in part.results if row}
        self._agents, self._levels = _by_job(part.agents), _by_job(part.levels)
        self._receipts, self._waiting = _by_job(part.receipts), part.waiting
        self._read: dict[int, _Read] = {}
        for job in self._jobs.keys() & self._statements.keys():
            # One that cannot be read is read again in its turn, after its hashes are checked.
            with suppress(Flaw, *_MALFORMED):
                self._read[job] = self._reading(job)
        Claims.judge_together(each.claims for each in self._read.values())

    def _reading(self, job: int) -> _Read:
        instance = decode_instance(self._jobs[job].instance)
        statement = _STATEMENT.decode(self._statements[job])
        return _Read(instance, statement, Claims(statement, instance))

    def check(self, job: int, history: list[Told]) -> str:
        """Returns the kind of the event that left the job as it is."""
        if not history or history[0][0].kind != "submitted":
            raise Flaw("the log has no submission for it")
        changes = [event for event in history if event[0].kind != "receipt_issued"]
        last, _, text = changes[-1]
        waiting = sum(first <= job <= end for first, end in self._waiting) if self._waiting else 0
        if last.kind == "erased":
            tables = (self._jobs, self._names, self._results, self._statements, self._levels)
            if waiting or any(job in table for table in (*tables, self._receipts, self._agents)):
                raise Flaw("it was erased, but some of it is still stored")
            return last.kind
        if (row := self._jobs.get(job)) is None:
            raise Flaw("it was submitted, but is gone")
        hashed = self._check_submission(row, detail_of(history[0][2]))
        status, result = last.kind if last.kind in _FINAL else None, self._results.get(job)
        if (result[0] if result else None) != status or waiting != (not status):
            raise Flaw(f"its state is not the one that its last event, {last.kind}, left it in")
        detail = detail_of(text)
        figures: tuple[Any, ...] = _NO_FIGURES
        receipted = len(changes) < len(history) or job in self._receipts
        if status == "succeeded":
            read = self._check_statement(job, hashed, detail)
            figures = _figures(read)
            if receipted:
                self._check_receipts(row, read.statement, history)
        elif receipted or job in self._statements or job in self._levels:
            raise Flaw("it has a certificate, levels or a receipt, but did not succeed")
        if result and result != (expected := (status, last.at, detail.get("reason"), *figures)):
            for column, stored, value in zip(RESULT_COLUMNS, result, expected, strict=True):
                if not _same(stored, value):
                    raise Flaw(f"its result's {column} is not what its outcome gives")
        return last.kind

    def _check_submission(self, row: StoredJob, logged: dict[str, str]) -> str:
        hashed = digest(row.instance.encode())
        if (logged.get("instance_sha256"), logged.get("currency")) != (hashed, row.currency):
            raise Flaw("its instance is not the one that was submitted")
        read = self._read.get(row.id)
        instance = read.instance if read else decode_instance(row.instance)
        facts = (self._batch.number, instance.name, len(instance.agents), instance.size)
        if (row.batch, row.name, row.agents, row.goods) != facts:
            raise Flaw("its batch, name or size is not that of its submission")
        if self._names.get(row.id) != searched_names(instance.name, instance.agents):
            raise Flaw("the names that a search finds it by are not its own")
        if {agent for _, agent in self._agents.get(row.id, ())} != set(instance.agents):
            raise Flaw("an agent is not indexed, or is not one of its own")
        return hashed

    def _check_statement(self, job: int, instance_sha256: str, logged: dict[str, str]) -> _Read:
        if (text := self._statements.get(job)) is None:
            raise Flaw("its certificate is gone")
        if logged != {"certificate_sha256": digest(text.encode())}:
            raise Flaw("its certificate or allocation is not the one that was logged")
        read = self._read.get(job) or self._reading(job)
        statement = read.statement
        subject = (statement.job, statement.instance_sha256, statement.options)
        if subject != (job, instance_sha256, self._batch.options):
            raise Flaw("its certificate is for another job, instance or options")
        rows = self._levels.get(job, [])
        records = ",".join([row[4] for row in rows]).encode()
        if levels_digest([records]) != statement.levels_sha256:
            raise Flaw("its level records are not those that were logged")
        for row, level in zip(rows, _LEVELS.decode(b"[%b]" % records), strict=True):
            if row[1:4] != (level.depth, level.parent, level.kind):
                raise Flaw(f"the row of its level {level.depth} does not match the record in it")
        return read

    def _check_receipts(self, row: StoredJob, statement: Statement, history: list[Told]) -> None:
        document, issued = _INSTANCE.decode(row.instance), self._receipts.get(row.id, ())
        if not all(0 <= place < len(document.agents) for _, place, _ in issued):
            raise Flaw("a receipt is for no agent of the job")
        stored = [
            receipt_detail(body_of(document, row.currency, statement, place, salt))
            for _, place, salt in issued
        ]
        logged = [detail_of(text) for group, _, text in history if group.kind == "receipt_issued"]
        if Counter(map(_frozen, stored)) != Counter(map(_frozen, logged)):
            raise Flaw("a receipt that was issued is not the one that the job gives")


def _frozen(detail: dict[str, str]) -> frozenset[tuple[str, str]]:
    return frozenset(detail.items())


def _figures(read: _Read) -> tuple[Any, ...]:
    """Judges the allocation afresh, and returns what the rest of the result's columns must hold."""
    instance, statement, claims = read
    return figures_of(instance, claims.check(), statement)


def _same(stored: Any, expected: Any) -> bool:
    # Welfare is a rounded logarithm for sorting, and platforms may differ in its last digit.
    if isinstance(stored, float) and isinstance(expected, float):
        return abs(stored - expected) < 1.5e-6
    return bool(stored == expected)
