"""Checking jobs against the events that bind them. It is most of an audit, and needs no state."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain, repeat
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

import msgspec

from propavg.certificate.audit.witness import Told, Witness, detail_of
from propavg.certificate.canonical import digest
from propavg.certificate.claims import Claims
from propavg.certificate.document import Options, Statement, levels_digest
from propavg.certificate.instance_document import InstanceDocument
from propavg.certificate.receipt import body_of, receipt_detail
from propavg.certificate.stacked import Bindings, confirmed
from propavg.certificate.stacked_instances import Decoded, decode_together
from propavg.certificate.statement import figures_of, options_of
from propavg.errors import Flaw
from propavg.levels import Level
from propavg.protocol.columns import FIGURES
from propavg.protocol.evidence import RESULT_COLUMNS, JobsPart, StoredJob, opened
from propavg.protocol.searching import searched_names

Row = TypeVar("Row", bound=tuple[Any, ...])

_FINAL = ("succeeded", "failed", "cancelled")
_NO_FIGURES = (None,) * len(FIGURES)
# Whoever holds the signing key can log an instance or a statement of any shape.
_WRONG = (Flaw, ValueError, LookupError, ArithmeticError, msgspec.DecodeError)

_TOGETHER = 500  # More would not stay in the processor's cache.
_SMALL = 16, 150  # Agents and goods, for instances that are judged together.
_RECORD = itemgetter(4)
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


def check_jobs(frame: bytes, batch: Submitted, witness: Witness) -> Checked:
    """Raises Flaw, naming the first job that is wrong."""
    part = opened(frame, JobsPart)
    told, total = witness.heard(part.history)
    stored, states = _Stored(part, told, batch), Counter[str]()
    for first in range(0, len(part.ids), _TOGETHER):
        states += _check_some(stored, part.ids[first : first + _TOGETHER])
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


def _check_some(stored: "_Stored", jobs: list[int]) -> Counter[str]:
    try:
        return stored.check(jobs)
    except _WRONG as flaw:
        if len(jobs) == 1:
            raise Flaw(f"job {jobs[0]}: {flaw}") from None
    return sum((_check_some(stored, [job]) for job in jobs), Counter[str]())


def _by_job(rows: Iterable[Row]) -> dict[int, list[Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row[0]].append(row)
    return grouped


class _Stored:
    """Each rule is held against many jobs at once. Its message is for when there is only one."""

    def __init__(self, part: JobsPart, told: list[Told], batch: Submitted) -> None:
        self._batch = batch
        self._first = {event[1]: event for event in reversed(told)}
        if self._first.keys() - part.ids or any(
            group.batch != batch.number for group in part.history.groups
        ):
            raise Flaw(f"the events of batch b{batch.number} are mixed with others")
        self._last = {event[1]: event for event in told if event[0].kind != "receipt_issued"}
        self._issued = _by_job(
            (job, detail) for group, job, detail in told if group.kind == "receipt_issued"
        )
        self._jobs = {row.id: row for row in part.jobs}
        self._names, self._statements = dict(part.names), dict(part.statements)
        self._results = {row[0]: row[1:] for row in part.results if row}
        self._agents = set(part.agents)
        self._agent_counts = Counter(map(itemgetter(0), part.agents))
        self._levels, self._receipts = _by_job(part.levels), _by_job(part.receipts)
        self._waiting = Counter(
            job for first, last in part.waiting for job in part.ids if first <= job <= last
        )

    def check(self, jobs: list[int]) -> Counter[str]:
        """Counts them by the kind of the event that left each as it is."""
        by_kind = defaultdict(list)
        for job, first in zip(jobs, map(self._first.get, jobs), strict=True):
            if first is None or first[0].kind != "submitted":
                raise Flaw("the log has no submission for it")
            by_kind[self._last[job][0].kind].append(job)
        for kind, alike in by_kind.items():
            if kind != "erased":
                self._check_kept(alike, kind)
            elif _any_in(
                alike,
                *(self._jobs, self._names, self._agent_counts, self._waiting),
                *(self._results, self._statements, self._levels, self._receipts),
            ):
                raise Flaw("it was erased, but some of it is still stored")
        return Counter({kind: len(alike) for kind, alike in by_kind.items()})

    def _check_kept(self, jobs: list[int], kind: str) -> None:
        if not all(map(self._jobs.__contains__, jobs)):
            raise Flaw("it was submitted, but is gone")
        hashes, decoded = self._check_submissions(jobs)
        status, results = kind if kind in _FINAL else None, list(map(self._results.get, jobs))
        statuses = {result[0] if result else None for result in results}
        if statuses != {status} or set(map(self._waiting.get, jobs)) != {None if status else 1}:
            raise Flaw(f"its state is not the one that its last event, {kind}, left it in")
        events = [self._last[job] for job in jobs]
        details = [detail_of(event[2]) for event in events]
        figures: list[tuple[Any, ...]] = [_NO_FIGURES] * len(jobs)
        if status == "succeeded":
            figures = self._check_successes(jobs, hashes, decoded, details)
        elif _any_in(jobs, self._issued, self._receipts, self._statements, self._levels):
            raise Flaw("it has a certificate, levels or a receipt, but did not succeed")
        for result, event, detail, own in zip(results, events, details, figures, strict=True):
            if result and result != (expected := (status, event[0].at, detail.get("reason"), *own)):
                for column, stored, value in zip(RESULT_COLUMNS, result, expected, strict=True):
                    if not _same(stored, value):
                        raise Flaw(f"its result's {column} is not what its outcome gives")

    def _check_submissions(self, jobs: list[int]) -> tuple[list[str], Decoded]:
        rows, batch = list(map(self._jobs.__getitem__, jobs)), self._batch.number
        encoded = [row.instance.encode() for row in rows]
        hashes = list(map(digest, encoded))
        for row, hashed in zip(rows, hashes, strict=True):
            logged = detail_of(self._first[row.id][2])
            if logged.get("instance_sha256") != hashed or logged.get("currency") != row.currency:
                raise Flaw("its instance is not the one that was submitted")
        places, plain, others = decoded = decode_together(encoded, *_SMALL)
        for place, name, agents, size in chain(
            zip(places, plain.names, plain.agents, map(len, plain.goods), strict=True),
            ((place, each.name, each.agents, each.size) for place, each in others.items()),
        ):
            row, job = rows[place], jobs[place]
            if (row.batch, row.name, row.agents, row.goods) != (batch, name, len(agents), size):
                raise Flaw("its batch, name or size is not that of its submission")
            if self._names.get(job) != searched_names(name, agents):
                raise Flaw("the names that a search finds it by are not its own")
            indexed = self._agents.issuperset(zip(repeat(job), agents))
            if not indexed or self._agent_counts[job] != len(agents):
                raise Flaw("an agent is not indexed, or is not one of its own")
        return hashes, decoded

    def _check_successes(
        self, jobs: list[int], hashes: list[str], decoded: Decoded, details: list[dict[str, str]]
    ) -> list[tuple[Any, ...]]:
        """Judges each allocation afresh, and returns what its result's figures must be."""
        texts = list(map(self._logged_statement, jobs, details))
        rows = [self._levels.get(job, ()) for job in jobs]
        records = [",".join(map(_RECORD, own)).encode() for own in rows]
        levels_hashes = [levels_digest([each]) for each in records]
        figures = _figures(
            decoded, texts, Bindings(jobs, hashes, levels_hashes, self._batch.options)
        )
        for job, text, own, encoded in zip(jobs, texts, rows, records, strict=True):
            for row, level in zip(own, _LEVELS.decode(b"[%b]" % encoded), strict=True):
                if row[1] != level.depth or row[2] != level.parent or row[3] != level.kind:
                    raise Flaw(
                        f"the row of its level {level.depth} does not match the record in it"
                    )
            if job in self._issued or job in self._receipts:
                self._check_receipts(self._jobs[job], _STATEMENT.decode(text))
        return figures

    def _logged_statement(self, job: int, logged: dict[str, str]) -> str:
        if (text := self._statements.get(job)) is None:
            raise Flaw("its certificate is gone")
        if logged != {"certificate_sha256": digest(text.encode())}:
            raise Flaw("its certificate or allocation is not the one that was logged")
        return text

    def _check_receipts(self, row: StoredJob, statement: Statement) -> None:
        document, issued = _INSTANCE.decode(row.instance), self._receipts.get(row.id, ())
        if not all(0 <= place < len(document.agents) for _, place, _ in issued):
            raise Flaw("a receipt is for no agent of the job")
        stored = [
            receipt_detail(body_of(document, row.currency, statement, place, salt))
            for _, place, salt in issued
        ]
        logged = [detail_of(text) for _, text in self._issued.get(row.id, ())]
        if Counter(map(_frozen, stored)) != Counter(map(_frozen, logged)):
            raise Flaw("a receipt that was issued is not the one that the job gives")


def _any_in(jobs: list[int], *tables: Mapping[int, Any]) -> bool:
    return not all(table.keys().isdisjoint(jobs) for table in tables)


def _frozen(detail: dict[str, str]) -> frozenset[tuple[str, str]]:
    return frozenset(detail.items())


def _figures(decoded: Decoded, texts: list[str], bindings: Bindings) -> list[tuple[Any, ...]]:
    """Those that are not confirmed together are taken one by one, which names what is wrong."""
    places, plain, others = decoded
    figures: dict[int, tuple[Any, ...]] = {}
    together = len(places) > 1 and options_of(bindings.options).is_plain
    if together and (judged := confirmed(plain, [texts[at] for at in places], bindings.at(places))):
        figures.update(zip(places, judged.figures(), strict=True))
    else:
        others = decoded.unstacked()
    for at, instance in others.items():
        stated = _STATEMENT.decode(texts[at])
        bound = bindings.jobs[at], bindings.instance_hashes[at], bindings.options
        if (stated.job, stated.instance_sha256, stated.options) != bound:
            raise Flaw("its certificate is for another job, instance or options")
        if stated.levels_sha256 != bindings.levels_hashes[at]:
            raise Flaw("its level records are not those that were logged")
        figures[at] = figures_of(instance, Claims(stated, instance).check(), stated)
    return [figures[at] for at in range(len(texts))]


def _same(stored: Any, expected: Any) -> bool:
    # Welfare is a rounded logarithm for sorting, and platforms may differ in its last digit.
    if isinstance(stored, float) and isinstance(expected, float):
        return abs(stored - expected) < 1.5e-6
    return bool(stored == expected)
