"""The Celery worker: each process of its pool is a runner, woken by messages."""

import logging
import os
import signal
import threading
import time
from multiprocessing.process import BaseProcess
from typing import Any

import billiard
from celery import Celery, bootsteps, signals
from celery.concurrency.prefork import TaskPool

from propavg.settings import Settings
from propavg_db.database import Database
from propavg_worker import broker, broker_url, logs, stop_signals
from propavg_worker.duties import Duty, every
from propavg_worker.process_group import FORKS, ProcessGroup, await_exit
from propavg_worker.runner import Runner
from propavg_worker.sealing import BackgroundSealer, is_drained
from propavg_worker.watchdog import Watchdog

# A message can be lost, and a consumer can stall after Redis restarts. Every process therefore
# also looks at the database this often, on a thread that does not depend on the broker at all.
_POLL_SECONDS = 1.0
_REPLACE_SECONDS = 0.25
_SEALER_SECONDS = 0.1
_LAST_SEAL_SECONDS = 15


class Pool(TaskPool):
    """Celery shuts down if a child ends before the broker is reached. Here a job can cause that."""

    def did_start_ok(self) -> bool:
        return True


class _SolverApp(Celery):
    """All that a process of the pool needs. One that is spawned, not forked, makes it anew."""

    def __init__(self, settings: Settings, group: ProcessGroup) -> None:
        super().__init__("propavg", set_as_current=False)
        broker.configure(self, broker_url.parse(settings.broker_url))
        self.conf.worker_pool = f"{__name__}:Pool"
        self.conf.worker_pool_start_method = "fork" if FORKS else "spawn"
        self._settings = settings
        self._group = group
        self._runner: Runner | None = None
        self._busy = threading.Lock()

        @self.task(name=broker.TASK, shared=False, lazy=False)
        def work() -> None:
            self._work(look_first=False)

        signals.setup_logging.connect(lambda **_: logs.configure(logging.INFO), weak=False)
        signals.worker_process_init.connect(self._start_process, weak=False)

    def __reduce__(self) -> tuple[Any, ...]:
        """Celery's own way keeps the configuration, and loses the task and the hooks."""
        return type(self), (self._settings, self._group)

    def _start_process(self, **_: Any) -> None:
        self._runner = Runner(self._settings, self._group)
        Watchdog(self._runner).start()
        every(_POLL_SECONDS, "solving", lambda: self._work(look_first=True))

    def _work(self, look_first: bool) -> None:
        if self._runner is None:
            raise RuntimeError("propavg needs Celery's prefork pool")
        with self._busy:
            self._runner.work_off(look_first)


class CeleryWorker:
    """Builds `app`, and ties a group's life to that of the worker that runs it."""

    def __init__(self, settings: Settings, drain: bool = False) -> None:
        self._group = ProcessGroup(billiard)
        self.app: Celery = _SolverApp(settings, self._group)
        self._settings = settings
        self._drain = drain
        self._database = Database.of(settings)
        self._asked_to_stop = False
        self._sealer: BaseProcess | None = None
        keep_sealer, group = Duty("sealing", self._keep_sealer), self._group

        class Supervise(bootsteps.StartStopStep):
            def register_with_event_loop(self, worker: Any, hub: Any) -> None:
                hub.call_repeatedly(_POLL_SECONDS, keep_sealer)
                # A child can close its files before it can be reaped. Celery then misses its end,
                # and would not look again for five seconds.
                hub.call_repeatedly(_REPLACE_SECONDS, worker.pool.maintain_pool)

            def close(self, _worker: object) -> None:
                # On SIGHUP or an error of its own, Celery sends no word before it awaits the pool.
                group.stop()

        self.app.steps["worker"].add(Supervise)
        for hook, handler in (
            (signals.worker_init, self._start),
            (signals.worker_shutting_down, self._stop),
            (signals.worker_shutdown, self._finish),
        ):
            hook.connect(handler, weak=False)

    def run(self, concurrency: int) -> int:
        """Returns the exit code."""
        logs.configure(logging.INFO)
        alone: dict[str, Any] = dict.fromkeys(
            ("without_gossip", "without_mingle", "without_heartbeat"), True
        )
        try:
            worker = self.app.Worker(concurrency=concurrency, quiet=True, **alone)
            worker.start()
        finally:
            self._finish()
        # Celery counts Ctrl-C as a failure.
        return 0 if self._asked_to_stop else int(worker.exitcode or 0)

    def _start(self, **_: Any) -> None:
        logs.configure(logging.INFO)
        self._group.adopt()
        self._keep_sealer()
        logs.log("worker started", name=self._group.prefix, database=str(self._database))

    def _keep_sealer(self) -> None:
        if self._group.stopping or (self._sealer and self._sealer.is_alive()):
            return
        if self._sealer:
            logs.log("sealer replaced", logging.WARNING, exit_code=self._sealer.exitcode)
        context: Any = billiard.get_context(None if FORKS else "spawn")
        sealer = context.Process(target=_tend, args=(self._settings, self._group, self._drain))
        self._sealer = sealer
        stop_signals.start(sealer)

    def _stop(self, **_: Any) -> None:
        self._asked_to_stop = True
        self._group.stop()

    def _finish(self, **_: Any) -> None:
        self._group.stop()
        await_exit([self._sealer] if self._sealer else [], _LAST_SEAL_SECONDS)
        self._group.sign_off(self._database)


def _tend(settings: Settings, group: ProcessGroup, drain: bool) -> None:
    """Runs in a process of its own: Celery forks, so its parent should have no other thread."""
    stop_signals.handle(signal.SIG_IGN, signal.SIG_IGN)
    logs.configure(logging.INFO)
    database = Database.of(settings)
    sealer = BackgroundSealer(settings, database)
    asked = False

    def stop_if_drained() -> None:
        nonlocal asked
        if is_drained(database, None):
            sealer.finish()
            if not (group.stopping or group.orphaned):
                os.kill(os.getppid(), signal.SIGTERM)
            asked = True

    watch = Duty("draining", stop_if_drained)
    while not (group.stopping or group.orphaned):
        sealer.tend()
        if drain and not asked:
            watch()
        time.sleep(_SEALER_SECONDS)
    if group.orphaned:
        # On Linux the pool is killed with its parent, and cannot give its claims back itself.
        group.sign_off(database)
    sealer.finish()
