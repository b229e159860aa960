"""The Celery worker: each process of its pool is a runner, woken by messages."""

import logging
import os
import signal
import threading
import time
from typing import Any

from celery import Celery, signals
from celery.concurrency.prefork import TaskPool

from propavg.settings import Settings
from propavg_db.database import Database
from propavg_worker import logs
from propavg_worker.broker import TASK, configured_app
from propavg_worker.process_group import CONTEXT, ProcessGroup
from propavg_worker.runner import Runner
from propavg_worker.sealing import BackgroundSealer, is_drained
from propavg_worker.watchdog import Watchdog, every

# A message can be lost, and a consumer can stall after Redis restarts. Every process therefore
# also looks at the database this often, on a thread that does not depend on the broker at all.
_POLL_SECONDS = 1.0
_SEALER_SECONDS = 0.1


class Pool(TaskPool):
    """Celery shuts down if a child ends before the broker is reached. Here a job can cause that."""

    def did_start_ok(self) -> bool:
        return True


class CeleryWorker:
    """Builds `app`, and ties a group's life to that of the worker that runs it."""

    def __init__(self, settings: Settings, drain: bool = False) -> None:
        self.app: Celery = configured_app(settings.broker_url)
        self.app.conf.worker_pool = f"{__name__}:Pool"
        self._settings = settings
        self._database = Database(settings.database_url)
        self._group = ProcessGroup()
        self._runner: Runner | None = None
        self._asked_to_stop = False
        self._busy = threading.Lock()
        self._sealer = CONTEXT.Process(target=_tend, args=(settings, self._group, drain))

        @self.app.task(name=TASK, shared=False)
        def work() -> None:
            self._work(look_first=False)

        for hook, handler in (
            (signals.setup_logging, lambda **_: logs.configure(logging.INFO)),
            (signals.worker_init, self._start),
            (signals.worker_process_init, self._start_process),
            (signals.worker_shutting_down, self._stop),
            (signals.worker_shutdown, self._finish),
        ):
            hook.connect(handler, weak=False)

    def run(self, concurrency: int) -> int:
        """Returns the exit code."""
        BackgroundSealer(self._settings, self._database).require_key()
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
        self._sealer.start()
        logs.log("worker started", name=self._group.prefix, database=str(self._database))

    def _start_process(self, **_: Any) -> None:
        self._runner = Runner(self._settings, self._group)
        Watchdog(self._runner).start()
        every(_POLL_SECONDS, lambda: self._work(look_first=True))

    def _work(self, look_first: bool) -> None:
        if self._runner is None:
            raise RuntimeError("propavg needs Celery's prefork pool")
        with self._busy:
            self._runner.work_off(look_first)

    def _stop(self, **_: Any) -> None:
        self._asked_to_stop = True
        self._group.stop()

    def _finish(self, **_: Any) -> None:
        self._group.stop()
        if self._sealer.is_alive():
            self._sealer.join()
        self._group.sign_off(self._database)


def _tend(settings: Settings, group: ProcessGroup, drain: bool) -> None:
    """Runs in a process of its own: Celery forks, so its parent should have no other thread."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    database = Database(settings.database_url)
    sealer = BackgroundSealer(settings, database)
    while not (group.stopping or group.orphaned):
        sealer.tend()
        if drain and is_drained(database, None):
            os.kill(os.getppid(), signal.SIGTERM)
            break
        time.sleep(_SEALER_SECONDS)
    if group.orphaned:
        # On Linux the pool is killed with its parent, and cannot give its claims back itself.
        group.sign_off(database)
    sealer.tend(last=True)
