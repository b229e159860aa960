"""Claim, solve and record: the one routine that embedded and Celery workers both run."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from logging import ERROR, INFO, WARNING
from typing import NamedTuple

from propavg.errors import UnavailableError
from propavg.protocol import records
from propavg.protocol.queries import batch_name
from propavg.settings import Settings
from propavg.solution import warm_up_if_cached
from propavg.solver.compiler import PREPARATION
from propavg_db import queue
from propavg_db.chunks import Span
from propavg_db.database import Database
from propavg_db.outcomes import Failure, Success
from propavg_db.waits import AbandonedError
from propavg_worker.logs import log, where
from propavg_worker.process_group import ProcessGroup
from propavg_worker.solving import solve_job, solve_together

_RECONNECT_SECONDS = 0.5
_SETTLE_SECONDS = 1.5
_BRIEF_SECONDS = 1.0


def working_clock() -> float:
    """Seconds. It stands still while the solver is being prepared, which is no job's doing."""
    return time.monotonic() - PREPARATION.seconds


class Solving(NamedTuple):
    job: int | None
    """None for small jobs that are solved together. If that goes wrong, each is tried alone."""

    since: float


@dataclass(slots=True)
class Work:
    """A claim in hand. The runner writes where it has got to; the watchdog writes `held`."""

    claim: queue.Claim
    claimed_at: float
    solving: Solving | None = None
    progress: records.Progress | None = None
    held: Sequence[Span] | None = None

    def holds(self, job: int) -> bool:
        return self.held is None or any(first <= job <= last for first, last in self.held)

    def report(self, done: int, total: int) -> None:
        if self.solving and self.solving.job is not None:
            self.progress = {"job": self.solving.job, "levels_done": done, "levels_total": total}


class Runner:
    """One process's part in the queue. With `batch`, it works on that batch alone."""

    def __init__(self, settings: Settings, group: ProcessGroup, batch: int | None = None) -> None:
        self.settings = settings
        self.group = group
        self.name = group.own_name()
        self.database = Database.of(settings, for_worker=True)
        self.work: Work | None = None
        self.leaving = False
        self._batch = batch
        # A claim that waited for its lock must not take what a stopping sibling just gave back.
        self._unless_stopping = self.database.unless(lambda: self.stopping)
        self._warm_up_at = time.monotonic() + _SETTLE_SECONDS

    @property
    def stopping(self) -> bool:
        return self.leaving or self.group.stopping or self.group.orphaned

    def work_off(self, look_first: bool) -> None:
        """Work until no chunk is ready. Looking first spares an idle queue a write lock."""
        try:
            if look_first and not queue.count_ready(self.database, self._batch, 1):
                self._warm_up()
                return
            claim = self._claim()
            while claim:
                claim = self._work_chunk(claim) or self._claim()
        except UnavailableError as error:
            log("database unavailable", WARNING, reason=str(error))
            time.sleep(_RECONNECT_SECONDS)

    def lose(self, work: Work, reason: str, culprit: int | None) -> None:
        """Give the claim up, and charge an attempt to the job that caused it."""
        log("attempt lost", WARNING, attempt=work.claim.token, job=culprit, reason=reason)
        with self.database.write() as connection:
            limit = self.settings.max_attempts
            queue.lose(connection, work.claim.token, reason, self.name, limit, culprit)

    def _warm_up(self) -> None:
        """A worker that has stayed a while loads the solver while idle, not during a batch."""
        if self._batch is None and time.monotonic() > self._warm_up_at and not self.stopping:
            self._warm_up_at = math.inf
            warm_up_if_cached()

    def _claim(self, database: Database | None = None) -> queue.Claim | None:
        if self.stopping:
            return None
        lease = self.settings.lease_seconds
        try:
            return queue.claim(database or self._unless_stopping, self.name, lease, self._batch)
        except AbandonedError:
            return None

    def _work_chunk(self, claim: queue.Claim) -> queue.Claim | None:
        """Returns the next claim, if recording this one took it."""
        work = self.work = Work(claim, time.monotonic())
        try:
            prepared, began = PREPARATION.seconds, working_clock()
            ends = self._solve(work)
            if working_clock() - began < _BRIEF_SECONDS < PREPARATION.seconds - prepared:
                # Rates are taken over the attempts that end in results, so this one must not.
                queue.release(self.database, claim.token, "the solver was being prepared")
            else:
                return self._record(work, ends)
        except Exception as error:
            culprit = work.solving.job if work.solving else None
            log("unexpected error", ERROR, job=culprit, error=where(error))
            self.lose(work, f"the worker raised {type(error).__name__}", culprit)
        finally:
            self.work = None
        return None

    def _solve(self, work: Work) -> list[Success | Failure]:
        work.solving = Solving(None, working_clock())
        together = solve_together(work.claim.jobs, work.claim.options)
        ends: list[Success | Failure] = list(together.values())
        for job, stored in work.claim.jobs:
            if job not in together and work.holds(job):
                work.solving = Solving(job, working_clock())
                ends.append(solve_job(job, stored, work.claim.options, work.report))
        work.solving = None
        return ends

    def _record(self, work: Work, ends: Sequence[Success | Failure]) -> queue.Claim | None:
        """Keeps trying through an outage. The token makes a repeated commit harmless."""
        claim = work.claim
        while True:
            try:
                with self.database.write() as connection:
                    joined = self.database.within(connection)
                    stored = queue.finish(joined, claim, ends, self.name)
                    # Once SQLite's lock is let go, a claim would wait for another's whole finish.
                    following = self._claim(joined) if self.database.file else None
                break
            except UnavailableError as error:
                log("database unavailable", WARNING, attempt=claim.token, reason=str(error))
                time.sleep(_RECONNECT_SECONDS)
        facts = {
            "attempt": claim.token,
            "batch": batch_name(claim.batch),
            "first_job": claim.jobs[0].id,
            "last_job": claim.jobs[-1].id,
            "seconds": round(time.monotonic() - work.claimed_at, 3),
        }
        if stored:
            failed = [end.job for end in ends if isinstance(end, Failure)]
            log("chunk recorded", INFO, stored=stored, failed_jobs=failed, **facts)
        else:
            log("late write refused", WARNING, **facts)
        return following
