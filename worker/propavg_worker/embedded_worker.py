"""Workers with no broker: solver processes that watch the database, under one supervisor."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.process import BaseProcess

from propavg.errors import UnavailableError
from propavg.settings import Settings
from propavg_db import queue
from propavg_db.database import Database
from propavg_worker import logs, stop_signals
from propavg_worker.duties import Duty
from propavg_worker.process_group import ProcessGroup, await_exit, child_process
from propavg_worker.runner import Runner
from propavg_worker.sealing import BackgroundSealer, is_drained
from propavg_worker.watchdog import Watchdog

_POLL_SECONDS = 0.04
_EXIT_SECONDS = 3.0


def supervise(
    settings: Settings,
    concurrency: int,
    *,
    drain: bool = False,
    batch: int | None = None,
    log_level: int = logging.INFO,
    tick: Callable[[], None] = lambda: None,
) -> None:
    """Work the queue, or one batch, until it is drained or this process is interrupted.

    A child that dies is replaced. The caller must run no other thread, as children are forked.
    """
    logs.configure(log_level)
    database, group = Database.of(settings), ProcessGroup()
    sealer = BackgroundSealer(settings, database.unless(lambda: group.stopping))
    if batch is not None:
        with suppress(UnavailableError):
            concurrency = max(queue.count_ready(database, batch, concurrency), 1)
    children: list[BaseProcess] = []
    with stop_signals.deferred(group.stop):
        logs.log("worker started", name=group.prefix, processes=concurrency, database=str(database))
        try:
            while not (group.stopping or (drain and is_drained(database, batch))):
                children = [child for child in children if child.is_alive()]
                while len(children) < concurrency and not group.stopping:
                    children.append(child_process(_serve, settings, group, batch, log_level))
                    stop_signals.start(children[-1])
                sealer.tend()
                tick()
                time.sleep(_POLL_SECONDS)
            drained = not group.stopping
        finally:
            group.stop()
            await_exit(children, _EXIT_SECONDS)
            group.sign_off(database)
            logs.log("worker stopped", name=group.prefix)
    if drained:
        BackgroundSealer(settings, database).finish()
    database.close()


def _serve(settings: Settings, group: ProcessGroup, batch: int | None, log_level: int) -> None:
    logs.configure(log_level)
    runner = Runner(settings, group, batch)
    Watchdog(runner).start()
    work = Duty("solving", lambda: runner.work_off(look_first=True))
    while not runner.stopping:
        work()
        time.sleep(_POLL_SECONDS)
