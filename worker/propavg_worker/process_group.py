"""The solver processes under one parent: how they are named, and how they are told to stop."""

import ctypes
import multiprocessing
import os
import secrets
import socket
import sys
from contextlib import suppress

import psutil

from propavg.errors import UnavailableError
from propavg_db import recovery
from propavg_db.database import Database

# Forking spares each child its imports, but only Linux does it safely.
CONTEXT = (
    multiprocessing.get_context("fork")
    if sys.platform == "linux"
    else multiprocessing.get_context("spawn")
)


class ProcessGroup:
    """Made in the parent, and inherited by each child."""

    def __init__(self) -> None:
        # Containers can share a host name and process ids, so a random part tells groups apart.
        self.prefix = f"{socket.gethostname()}:{secrets.token_hex(3)}:"
        self._parent = os.getpid()
        self._stopping = CONTEXT.RawValue(ctypes.c_bool, False)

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

    def sign_off(self, database: Database) -> None:
        """Release every claim of the group. If the database is away, their leases see to it."""
        with suppress(UnavailableError):
            recovery.sign_off(database, recovery.named(database, self.prefix))

    @property
    def stopping(self) -> bool:
        return bool(self._stopping.value)

    @property
    def orphaned(self) -> bool:
        return self._parent not in (os.getpid(), os.getppid())


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
