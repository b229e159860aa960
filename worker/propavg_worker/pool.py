"""Solver processes for a command that has no queue.

Unlike the standard library's pools, they take work only as fast as results are used, and end at
once when the command does.
"""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from ctypes import c_bool
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from propavg.errors import SolveError
from propavg.solver import compiler
from propavg_worker import stop_signals
from propavg_worker.process_group import child_process

Answer = TypeVar("Answer")

_TICK_SECONDS = 0.1
_AHEAD = 8  # How many answers for each process may wait for an earlier one.


def mapped(
    function: Callable[..., Answer],
    parcels: Iterator[bytes],
    arguments: tuple[object, ...],
    processes: int,
    tick: Callable[[bool], None],
) -> Generator[Answer, None, None]:
    """`function(parcel, *arguments)` for each, in order.

    `tick` is called often, with whether the solver is being prepared.
    """
    preparing = multiprocessing.get_context("spawn").RawArray(c_bool, processes)
    children: list[BaseProcess] = []
    idle: list[Any] = []
    busy: dict[Any, int] = {}
    answers: dict[int, Answer] = {}
    sent = given = 0
    try:
        for number in range(processes):
            ours, theirs = multiprocessing.Pipe()
            children.append(
                child_process(_serve, theirs, function, arguments, preparing, number, os.getpid())
            )
            stop_signals.start(children[-1])
            theirs.close()
            idle.append(ours)
        while True:
            try:
                patience = _TICK_SECONDS if busy and given not in answers else 0
                ready: list[Any] = wait(list(busy), patience)
                for pipe in ready:
                    answers[busy.pop(pipe)] = pipe.recv()
                    idle.append(pipe)
                while idle and sent - given < _AHEAD * processes and (parcel := next(parcels, b"")):
                    busy[idle[-1]], sent = sent, sent + 1
                    idle.pop().send_bytes(parcel)
            except (EOFError, ConnectionError):
                raise SolveError("a solver process died, perhaps for want of memory") from None
            tick(any(preparing))
            if given in answers:
                yield answers.pop(given)
                given += 1
            elif not busy:
                return
    finally:
        for child in children:
            if child.pid is not None:
                child.kill()
                child.join()


def _serve(
    pipe: Connection,
    function: Callable[..., object],
    arguments: tuple[object, ...],
    preparing: Any,
    number: int,
    parent: int,
) -> None:
    def watch() -> None:
        while os.getppid() == parent:
            preparing[number] = compiler.PREPARATION.since is not None
            time.sleep(_TICK_SECONDS)
        os._exit(0)

    stop_signals.handle(signal.SIG_IGN, signal.SIG_IGN)
    compiler.NOTICES.disabled = True
    threading.Thread(target=watch, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(function(pipe.recv_bytes(), *arguments))
