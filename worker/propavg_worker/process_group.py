"""The solver processes under one parent: how they are named, and how they are told to stop."""

import ctypes
import multiprocessing
import os
import secrets
import signal
import socket
import sys
import time
from collections.abc import Callable, Iterable
from multiprocessing import resource_tracker
from multiprocessing.process import BaseProcess
from typing import TYPE_CHECKING, Any

import psutil

from propavg_worker.duties import Duty

if TYPE_CHECKING:
    from propavg_db.database import Database

# Forking spares each child its imports, but only Linux does it safely.
FORKS = sys.platform == "linux" and multiprocessing.get_start_method(True) in (None, "fork")
_SIGN_OFF_SECONDS = 10


def child_process(target: Callable[..., None], *arguments: object) -> BaseProcess:
    """Start it with `stop_signals.start`."""
    if FORKS:
        return multiprocessing.get_context("fork").Process(target=target, args=arguments)
    # Left to the first start, this would unblock the signals that the child must inherit blocked.
    resource_tracker.ensure_running()
    return multiprocessing.get_context("spawn").Process(target=target, args=arguments)


def await_exit(children: Iterable[BaseProcess], seconds: float) -> None:
    """Kill those that take longer."""
    deadline = time.monotonic() + seconds
    for child in children:
        if child.pid is not None:
            child.join(max(deadline - time.monotonic(), 0))
            if child.is_alive():
                os.kill(child.pid, signal.SIGKILL)
                child.join()


class ProcessGroup:
    """Made in the parent, and handed to each child as it starts.

    `library` is the one that starts them, as only its own shared memory reaches a spawned child.
    """

    def __init__(self, library: Any = multiprocessing) -> None:
        # Containers can share a host name and process ids, so a random part tells groups apart.
        self.prefix = f"{socket.gethostname()}:{secrets.token_hex(3)}:"
        self._parent = os.getpid()
        self._stopping = library.get_context("spawn").RawValue(ctypes.c_bool, False)

    def adopt(self) -> None:
        """Make this process the parent: `celery --detach` forks after the group is made."""
        self._parent = os.getpid()

    def own_name(self) -> str:
        return f"{self.prefix}{os.getpid()}"

    def has_died(self, name: str) -> bool:
        """False for a member of another group, about whom only its lease can tell."""
        if not name.startswith(self.prefix):
            return False
        try:
            return psutil.Process(int(name.removeprefix(self.prefix))).status() == "zombie"
        except psutil.NoSuchProcess:
            return True

    def stop(self) -> None:
        self._stopping.value = True

    def sign_off(self, database: "Database") -> None:
        """Release every claim of the group. If the database is away, their leases see to it."""
        from propavg_db import recovery  # `propavg solve` has children too, and no use for SQL.

        deadline = time.monotonic() + _SIGN_OFF_SECONDS
        brief = database.unless(lambda: time.monotonic() > deadline)
        Duty("signing off", lambda: recovery.sign_off(brief, recovery.named(brief, self.prefix)))()

    @property
    def stopping(self) -> bool:
        return bool(self._stopping.value)

    @property
    def orphaned(self) -> bool:
        return self._parent not in (os.getpid(), os.getppid())
