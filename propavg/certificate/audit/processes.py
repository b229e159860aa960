"""Spreading an audit's checks over processes, and taking their results in order."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from typing import TypeVar

from propavg.errors import Flaw, UnavailableError

Result = TypeVar("Result")

_AHEAD = 3
_OBJECTS_OF_A_CHECK = 200_000  # They make no cycles, and all go when it ends.


def in_order(tasks: Iterable[Callable[[], Result]], processes: int) -> Iterator[Result]:
    """Only a few tasks are taken ahead, so memory stays bounded. The first flaw comes first."""
    if processes == 1:
        yield from (task() for task in tasks)
        return
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pool = ProcessPoolExecutor(processes, context, _prepare)
    started: deque[Future[Result]] = deque()
    waiting = iter(tasks)
    try:
        while True:
            try:
                task = next(waiting, None)
            except Flaw:
                yield from (future.result() for future in started)
                raise
            if task is None:
                break
            started.append(pool.submit(task))
            if len(started) > _AHEAD * processes:
                yield started.popleft().result()
        yield from (future.result() for future in started)
    except BrokenExecutor:
        raise UnavailableError("a process of the audit was killed: try again") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _prepare() -> None:
    """The parent answers Ctrl-C, and no check outlives it."""
    gc.set_threshold(_OBJECTS_OF_A_CHECK)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)

    def await_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=await_parent, daemon=True).start()
