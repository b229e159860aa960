"""Workers with no broker: solver processes that watch the database, under one supervisor."""

import logging
import time
from collections.abc import Callable
from multiprocessing.process import BaseProcess

from propavg.settings import Settings
from propavg_db import queue
from propavg_db.database import Database
from propavg_worker import logs
from propavg_worker.crew import CONTEXT, Crew
from propavg_worker.keeper import Keeper
from propavg_worker.runner import Runner
from propavg_worker.steward import Steward, is_drained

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
    steward, crew = Steward(settings, database), Crew()
    steward.require_key()
    if batch is not None:
        concurrency = max(queue.count_ready(database, batch, concurrency), 1)
    logs.log("worker started", name=crew.prefix, processes=concurrency, database=str(database))
    children: list[BaseProcess] = []
    try:
        while not (drain and is_drained(database, batch)):
            children = [child for child in children if child.is_alive()]
            while len(children) < concurrency:
                arguments = (settings, crew, batch, log_level)
                children.append(CONTEXT.Process(target=_serve, args=arguments))
                children[-1].start()
            steward.tend()
            tick()
            time.sleep(_POLL_SECONDS)
    finally:
        crew.stop()
        _await_exit(children)
        crew.sign_off(database)
        logs.log("worker stopped", name=crew.prefix)
    steward.tend(last=True)
    database.close()


def _serve(settings: Settings, crew: Crew, batch: int | None, log_level: int) -> None:
    logs.configure(log_level)
    runner = Runner(settings, crew, batch)
    Keeper(runner).start()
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
