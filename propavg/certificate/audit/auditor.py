"""An audit from end to end, in bounded memory: the same for a database as for a server."""

from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

import msgspec

from propavg.certificate.audit.jobs import Checked, Submitted, check_jobs
from propavg.certificate.audit.log import Hashed, LogCheck, hash_stretch
from propavg.certificate.audit.processes import in_order
from propavg.certificate.audit.registers import REGISTERS
from propavg.certificate.audit.rounds import RoundCheck
from propavg.certificate.audit.witness import Witness, detail_of, logged_options
from propavg.certificate.checkpoint import Checkpoint, PublicKey
from propavg.certificate.statement import stated_options
from propavg.errors import Flaw, InputError, SetupError, UnavailableError
from propavg.protocol import evidence
from propavg.protocol.evidence import BatchPart, End, Head, JobsPart, StoredBatch, Stretch, opened
from propavg.protocol.queries import batch_name
from propavg.wording import counted

Progress = Callable[[int, int], None]
Source = Callable[[int], Iterable[bytes]]
"""Gives the frames of evidence, leaving out what only the log's first so many events bind."""

# A job takes about as long to check as this many events.
_JOB_WEIGHT = 10
_WORTH_PROCESSES = 2000


@dataclass(frozen=True, slots=True)
class Audited:
    """What was found in order. `checkpoint` is the newest, unless there is none to check."""

    sealed_events: int
    unsealed_events: int
    jobs: int
    erased_jobs: int
    checkpoint: str | None

    def __str__(self) -> str:
        return f"{counted(self.sealed_events, 'sealed event')} and {counted(self.jobs, 'job')}"


def audit(
    source: Source,
    trusted: Sequence[PublicKey] | None = None,
    since: Checkpoint | None = None,
    progress: Progress = lambda done, total: None,
    *,
    only_new: bool = False,
    processes: int = 1,
) -> Audited:
    """Raises Flaw, naming the first event or job that is wrong."""
    if only_new and since is None:
        raise InputError("to check only what is new, give the checkpoint that it is new since")
    witness = Witness(since if only_new else None)
    start = witness.skipped.size if witness.skipped else 0
    frames = _Frames(source(start))
    if (shown := evidence.format_of(first := frames.take())) != evidence.FORMAT:
        raise SetupError(f"this release audits {evidence.FORMAT}, not {shown!r:.40}: upgrade it")
    head = opened(first, Head)
    done, total = 0, head.steps[0] + _JOB_WEIGHT * head.steps[1]

    log = LogCheck(head, trusted, since, witness)
    processes = processes if head.steps[1] > _WORTH_PROCESSES else 1
    sent: deque[bytes] = deque()

    def hashings() -> Iterator[Callable[[], Hashed]]:
        while frames.is_at(Stretch):
            sent.append(frames.take())
            yield partial(hash_stretch, sent[-1], witness)

    for hashed in in_order(hashings(), processes):
        log.take(stretch := opened(sent.popleft(), Stretch), hashed)
        progress(done := done + len(stretch.events), total)
    log.finish()
    if not only_new and head.rows.get("events") != log.sealed + log.unsealed:
        raise Flaw("there are events that belong to no group")

    batches = _Batches(frames, witness)
    for checked in in_order(batches.tasks(), processes):
        batches.count(checked)
        progress(done := done + _JOB_WEIGHT * len(checked.ids), total)
    batches.close_finished()
    rounds = RoundCheck(log.registered)
    while frames.is_at(evidence.RoundPart):
        rounds.take(opened(frames.take(), evidence.RoundPart))
    opened(frames.take(), End)
    rounds.finish()
    if batches.events != log.owed:
        raise Flaw("the events shown with the jobs are not all and only those in the log")
    for table, count in head.rows.items():
        if table != "events" and batches.rows[table] != count:
            raise Flaw(f"the table {table} has rows that no event accounts for")
    for check in REGISTERS:
        check(head, log.registered)
    erased = batches.states["erased"]
    jobs = batches.states.total() - erased
    return Audited(log.sealed - start, log.unsealed, jobs, erased, log.checkpoint)


class _Frames:
    def __init__(self, frames: Iterable[bytes]) -> None:
        self._frames = iter(frames)
        self._next: bytes | None = None

    def is_at(self, kind: type[evidence.Part]) -> bool:
        self._next = self.take()
        return evidence.holds(self._next, kind)

    def take(self) -> bytes:
        frame, self._next = self._next or next(self._frames, None), None
        if frame is None:
            raise UnavailableError("the records broke off before their end: try again")
        if evidence.holds(frame, End) and (flaw := opened(frame, End).flaw):
            raise Flaw(flaw)
        return frame


@dataclass(slots=True)
class _Open:
    """A batch whose jobs are being checked. `parts` of them are yet to come back."""

    submitted: Submitted
    stored: StoredBatch | None
    next_job: int
    parts: int = 0
    all_sent: bool = False
    states: Counter[str] = field(default_factory=Counter)


class _Batches:
    """Checks each batch, hands out the checks of its jobs, and adds up what they find."""

    def __init__(self, frames: _Frames, witness: Witness) -> None:
        self._frames, self._witness = frames, witness
        self._open: deque[_Open] = deque()
        self.rows: Counter[str] = Counter()
        self.states: Counter[str] = Counter()
        self.events = 0

    def tasks(self) -> Iterator[Callable[[], Checked]]:
        while self._frames.is_at(BatchPart):
            self._open.append(batch := self._opened(opened(self._frames.take(), BatchPart)))
            while self._frames.is_at(JobsPart):
                batch.parts += 1
                yield partial(check_jobs, self._frames.take(), batch.submitted, self._witness)
            batch.all_sent = True

    def count(self, checked: Checked) -> None:
        self.close_finished()
        batch = self._open[0]
        for job in checked.ids:
            if not batch.next_job <= job < batch.submitted.jobs.stop:
                raise Flaw(f"job {job} is shown twice, or with another batch than its own")
            batch.next_job = job + 1
        batch.parts -= 1
        batch.states += checked.states
        self.states += checked.states
        self.rows.update(checked.rows)
        self.events += checked.events

    def close_finished(self) -> None:
        while self._open and self._open[0].all_sent and not self._open[0].parts:
            batch = self._open.popleft()
            name, states = f"batch {batch_name(batch.submitted.number)}", batch.states
            if batch.stored is None and states["erased"] != states.total():
                raise Flaw(f"{name} was erased, but not all of its jobs")
            if self._witness.skipped:
                continue
            if states.total() != len(batch.submitted.jobs):
                raise Flaw(f"not every job of {name} was shown")
            counts = [states[state] for state in evidence.BATCH_COUNTS]
            if batch.stored and batch.stored.counts != counts:
                raise Flaw(f"the counts of {name} are not those of its jobs")

    def _opened(self, part: BatchPart) -> _Open:
        name, stored = f"batch {batch_name(part.number)}", part.stored
        told, total = self._witness.heard(part.history)
        self.events += total
        kinds = tuple(group.kind for group, _, _ in told if group.batch == part.number)
        if len(kinds) != len(told) or kinds not in (evidence.BATCH_KINDS[:1], evidence.BATCH_KINDS):
            raise Flaw(f"the log does not create {name} exactly once")
        created, detail = told[0][0], detail_of(told[0][2])
        if (stored is None) != ("batch_erased" in kinds):
            raise Flaw(
                f"{name} was {'erased, but is stored' if stored else 'submitted, but is gone'}"
            )
        if stored is not None:
            logged = (detail, created.actor, created.at)
            if (stored.detail, stored.submitted_by, stored.submitted_at) != logged:
                raise Flaw(f"{name} is not as it was submitted")
            self.rows.update(stored.rows)
        try:
            submitted = _submitted(part.number, detail)
        except (ValueError, LookupError, TypeError, msgspec.DecodeError):
            raise Flaw(f"the event that created {name} is damaged") from None
        return _Open(submitted, stored, submitted.jobs.start)


def _submitted(number: int, detail: dict[str, str]) -> Submitted:
    first = int(detail["first_job"])
    options = stated_options(logged_options(detail))
    return Submitted(number, range(first, first + int(detail["size"])), options)
