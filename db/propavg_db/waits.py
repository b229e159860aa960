"""Waiting for a lock: for a bounded time, aloud, and no longer than the caller wants."""

import logging
import time
from collections.abc import Callable
from dataclasses import dataclass

from propavg.errors import UnavailableError

_LOGGER = logging.getLogger("propavg.db")
# A holder that is silent for less than this may only be short of CPU.
_LEAST_STALL_SECONDS = 5
_MOST_AWAITED_STALL_SECONDS = 60
_EVICTION_SECONDS = 10
_SILENT_SECONDS = 3
# SQLite has one writer, and a submission of millions of jobs is one transaction.
_LONGEST_SECONDS = 3600


class AbandonedError(UnavailableError):
    """The caller stopped wanting a transaction, which therefore changed nothing."""


@dataclass(frozen=True, slots=True)
class Patience:
    """How long a lock's holder may be silent, and how long others wait for it."""

    stall_seconds: float
    wait_seconds: float

    @classmethod
    def for_lease(cls, seconds: float) -> "Patience":
        """A wait outlasts the eviction of a stalled holder, unless the lease is very long."""
        stall = max(seconds, _LEAST_STALL_SECONDS)
        return cls(stall, min(stall, _MOST_AWAITED_STALL_SECONDS) + _EVICTION_SECONDS)


class Wait:
    """One wait. Its time starts again whenever `progress` shows that the holder is at work."""

    def __init__(
        self, database: object, seconds: float, progress: Callable[[], object], aloud: bool
    ) -> None:
        self._database = database
        self._seconds = seconds
        self._progress = progress
        self._aloud = aloud
        self._started = self._progressed = time.monotonic()
        self._seen: object = None

    def pause(self) -> None:
        """Call after each try that failed. Raises UnavailableError when the time is up."""
        now = time.monotonic()
        waited = now - self._started
        if (seen := self._progress()) != self._seen:
            self._seen, self._progressed = seen, now
        if now - self._progressed > self._seconds or waited > _LONGEST_SECONDS:
            raise UnavailableError(
                f"gave up after {waited:.0f} seconds: another process holds a lock on the"
                f" database {self._database}. If that process is suspended, resume it or end it"
            )
        if self._aloud and waited > _SILENT_SECONDS:
            self._aloud = False
            # A command sets no handler, and Python then prints the plain message.
            _LOGGER.warning("waiting for another process to release its lock on the database")
        time.sleep(min(0.002 + waited / 50, 0.02))
