"""Workers with no broker: solver processes that watch the database, under one supervisor."""

import logging
import time
from collections.abc import Callable
from multiprocessing.process import BaseProcess

from propavg.settings import Settings
from propavg_db import queue
from propavg_db.database import Database
from propavg_worker import logs
from propavg_worker.process_group import CONTEXT, ProcessGroup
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
    database = Database(settings.database_url)
    sealer, group = BackgroundSealer(settings, database), ProcessGroup()
    sealer.require_key()
    if batch is not None:
        concurrency = max(queue.count_ready(database, batch, concurrency), 1)
    logs.log("worker started", name=group.prefix, processes=concurrency, database=str(database))
    children: list[BaseProcess] = []
    try:
        while not (drain and is_drained(database, batch)):
            children = [child for child in children if child.is_alive()]
            while len(children) < concurrency:
                arguments = (settings, group, batch, log_level)
                children.append(CONTEXT.Process(target=_serve, args=arguments))
                children[-1].start()
            sealer.tend()
            tick()
            time.sleep(_POLL_SECONDS)
    finally:
        group.stop()
        _await_exit(children)
        group.sign_off(database)
        logs.log("worker stopped", name=group.prefix)
    sealer.tend(last=True)
    database.close()


def _serve(settings: Settings, group: ProcessGroup, batch: int | None, log_level: int) -> None:
    logs.configure(log_level)
    runner = Runner(settings, group, batch)
    Watchdog(runner).start()
    while not runner.stopping:
        runner.work_off(look_first=True)
        time.sleep(_POLL_SECONDS)


def _await_exit(children: list[BaseProcess]) -> None:
    deadline = time.monotonic() + _EXIT_SECONDS
    for child in children:
        if child.pid is not None:
            child.join(max(deadline - time.monotonic(), 0))
            child.kill()
            child.join()
