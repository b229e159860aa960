"""Ctrl-C and SIGTERM in a process that has children to look after.

A handler that raises does so anywhere: in a fork hook or a finalizer, where Python drops the
exception, or just after a lock was taken, which then is never given back.
"""

import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Protocol

Handler = Callable[[int, FrameType | None], object] | signal.Handlers

_SIGNALS = (signal.SIGINT, signal.SIGTERM)
# One request can arrive twice: by itself, and as a signal to the whole process group.
_ECHO_SECONDS = 2.0


class Startable(Protocol):
    def start(self) -> None: ...


@contextmanager
def deferred(on_signal: Callable[[], None] = lambda: None) -> Iterator[None]:
    """A signal only calls `on_signal`, and reaches its usual handler once the block has ended.

    Someone who asks again after a while does not have to wait for that.
    """
    first: tuple[int, float] | None = None

    def note(number: int, frame: FrameType | None) -> None:
        nonlocal first
        first = first or (number, time.monotonic())
        on_signal()
        if time.monotonic() - first[1] > _ECHO_SECONDS and callable(handler := usual[number]):
            handler(number, frame)

    usual = {int(number): signal.getsignal(number) for number in _SIGNALS}
    try:
        for number in usual:
            signal.signal(number, note)
        yield
    finally:
        for number, handler in usual.items():
            signal.signal(number, handler)
    if first:
        signal.raise_signal(first[0])


def start(child: Startable) -> None:
    """The child's signals wait until it calls `handle`, instead of meeting its parent's handler."""
    with deferred():
        before = signal.pthread_sigmask(signal.SIG_BLOCK, _SIGNALS)
        try:
            child.start()
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def handle(interrupt: Handler, terminate: Handler) -> None:
    signal.signal(signal.SIGINT, interrupt)
    signal.signal(signal.SIGTERM, terminate)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _SIGNALS)
