"""The threads beside a runner: they keep its lease, enforce its limits and rescue others' work."""

import os
import signal
import time
from collections.abc import Callable
from logging import WARNING
from typing import NoReturn

import psutil

from propavg.protocol import records
from propavg.solver.compiler import PREPARATION
from propavg_db import queue, recovery
from propavg_worker import stop_signals
from propavg_worker.duties import Duty, every
from propavg_worker.logs import log
from propavg_worker.runner import Runner, Work, working_clock

_GUARD_SECONDS = 0.05
_RESCUE_SECONDS = 1.0
# A job that is no longer ours gets this long to end by itself before its process does.
_ABANDON_SECONDS = 1.0


def _preparing(work: Work) -> records.Progress:
    job = (work.solving and work.solving.job) or work.claim.jobs[0].id
    return {"job": job, "levels_done": 0, "levels_total": 1, "preparing": True}


class Watchdog:
    """Compiled code cannot be interrupted, so a job is stopped by ending its process.

    The process's parent starts another.
    """

    def __init__(self, runner: Runner) -> None:
        self._runner = runner
        self._settings = runner.settings
        self._rescuer = recovery.Rescuer(
            runner.database, runner.settings, runner.name, runner.group.has_died
        )
        self._process = psutil.Process()
        self._renew_seconds = min(self._settings.lease_seconds / 4, 0.5)

    def start(self) -> None:
        """Call from the main thread of a solver process."""
        stop_signals.handle(signal.SIG_IGN, lambda *_: setattr(self._runner, "leaving", True))
        every(_GUARD_SECONDS, "guarding", self._guard)
        every(self._renew_seconds, "renewing", self._renew)
        every(_RESCUE_SECONDS, "rescuing", self._rescue)
        every(recovery.HEARTBEAT_SECONDS, "showing life", self._heartbeat)

    def _heartbeat(self) -> None:
        if not self._runner.stopping:
            recovery.heartbeat(self._runner.database, self._runner.name)

    def _renew(self) -> None:
        work = self._runner.work
        if work and time.monotonic() - work.claimed_at >= self._renew_seconds:
            lease = self._settings.lease_seconds
            progress = work.progress if PREPARATION.since is None else _preparing(work)
            work.held = queue.renew(self._runner.database, work.claim.token, lease, progress)

    def _rescue(self) -> None:
        if not self._runner.stopping:
            for token in self._rescuer.rescue():
                log("claim rescued", WARNING, attempt=token)

    def _guard(self) -> None:
        runner, work = self._runner, self._runner.work
        if runner.leaving or runner.group.orphaned or (work and runner.group.stopping):
            runner.leaving = True
            self._exit(lambda: recovery.sign_off(runner.database, [runner.name]))
        if work and (solving := work.solving):
            job, seconds = solving.job, working_clock() - solving.since
            if job is not None and not work.holds(job) and seconds > _ABANDON_SECONDS:
                log("job abandoned", WARNING, attempt=work.claim.token, job=job)
                reason = f"job {job} was cancelled or given to another worker"
                self._exit(lambda: queue.release(runner.database, work.claim.token, reason))
            if excess := self._excess(work, seconds):
                self._exit(lambda: runner.lose(work, excess, job))

    def _excess(self, work: Work, seconds: float) -> str | None:
        options, settings = work.claim.options, self._settings
        allowed = settings.job_seconds + (options.time_limit if options.refine == "optimal" else 0)
        if seconds > allowed:
            return f"it passed the time limit of {allowed:g} seconds (PROPAVG_JOB_SECONDS)"
        if self._process.memory_info().rss > settings.job_megabytes * 2**20:
            limit = settings.job_megabytes
            return f"it passed the memory limit of {limit} MB (PROPAVG_JOB_MEGABYTES)"
        return None

    def _exit(self, last_word: Callable[[], None]) -> NoReturn:
        self._runner.leaving = True
        # If the database cannot hear it, the claim is rescued as that of a dead process.
        Duty("signing off", last_word)()
        os._exit(0)
