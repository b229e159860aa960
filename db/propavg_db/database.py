"""A handle on the database: its transactions, its locks, and its errors in the user's terms."""

import atexit
import copy
import os
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any, Self
from weakref import WeakSet

from sqlalchemy import Connection, Engine
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError

from propavg.errors import InputError, UnavailableError
from propavg.settings import DEFAULT_LEASE_SECONDS, Settings
from propavg_db import dialects, failures, urls
from propavg_db.waits import AbandonedError, Patience, Wait

_ENGINES: WeakSet[Engine] = WeakSet()
_EVICT_SECONDS = 0.5


def _close_idle_connections() -> None:
    for engine in _ENGINES:
        engine.dispose()


# A connection must not cross a fork: two processes would talk on one socket, and a child that
# closed an inherited SQLite file would drop its own locks on it.
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_close_idle_connections)
# Closing folds SQLite's write-ahead log into the file, which is then whole if someone copies it.
atexit.register(_close_idle_connections)


def _is_held_up(driver: sqlite3.Connection, statement: str) -> bool:
    """A checkpoint says so in its first column, and any other statement by an error."""
    try:
        return any(row[0] for row in driver.execute(statement).fetchall())
    except sqlite3.OperationalError as error:
        if not dialects.is_busy(error):
            raise
        return True


class Database:
    """Connects when first used. A worker's sessions may be ended if they stall.

    With `only_reading`, a SQLite file is opened with those URI parameters, and never written.
    """

    def __init__(
        self,
        url: str,
        *,
        for_worker: bool = False,
        lease_seconds: float = DEFAULT_LEASE_SECONDS,
        only_reading: str | None = None,
    ) -> None:
        self.url = urls.parse(url)
        self._use = dialects.Use(Patience.for_lease(lease_seconds), for_worker, only_reading)
        self._unwanted: Callable[[], bool] = lambda: False
        self._joined: Connection | None = None
        try:
            self._engine = dialects.make_engine(self.url, self._use)
        except (ArgumentError, ValueError):
            raise InputError("a parameter of the database URL has a value it cannot take") from None
        _ENGINES.add(self._engine)

    @classmethod
    def of(cls, settings: Settings, *, for_worker: bool = False) -> Self:
        lease = settings.lease_seconds
        return cls(settings.database_url, for_worker=for_worker, lease_seconds=lease)

    def __str__(self) -> str:
        """The URL, without a password or parameters that could hold one."""
        return self.url.set(query={}).render_as_string(hide_password=True)

    @property
    def file(self) -> Path | None:
        """Where a SQLite database is kept."""
        return Path(self.url.database or "") if self.url.get_backend_name() == "sqlite" else None

    def read(self) -> AbstractContextManager[Connection]:
        return nullcontext(self._joined) if self._joined else self._transaction(write=False)

    def write(self) -> AbstractContextManager[Connection]:
        return nullcontext(self._joined) if self._joined else self._transaction(write=True)

    def within(self, connection: Connection) -> Self:
        """The same database, whose reads and writes are all part of this one transaction."""
        twin = copy.copy(self)
        twin._joined = connection
        return twin

    @contextmanager
    def exclusive(self, name: dialects.LockName) -> Iterator[Connection]:
        """A write that excludes all others who ask for `name`, and evicts a stalled sealer."""
        pause, evict_at = self._wait(), time.monotonic() + _EVICT_SECONDS
        while True:
            with self.write() as connection:
                if dialects.try_lock(connection, name, self._use.patience):
                    yield connection
                    return
            if time.monotonic() >= evict_at:
                self.evict_stalled()
                evict_at = time.monotonic() + _EVICT_SECONDS
            pause()

    def evict_stalled(self) -> None:
        """End the sessions of workers and sealers that have been silent for a lease."""
        if self.file is None:
            with self.read() as connection:
                dialects.evict_stalled(connection, self._use.patience)

    def unless(self, unwanted: Callable[[], bool]) -> Self:
        """The same database, whose waits and commits raise AbandonedError once `unwanted()`."""
        twin = copy.copy(self)
        twin._unwanted = unwanted
        return twin

    def close(self) -> None:
        self._engine.dispose()

    def rewrite_file(self) -> None:
        """Leave nothing in a SQLite file or its log but the rows that it has. Writers wait."""
        try:
            with self._connected() as connection:
                driver: Any = connection.connection.driver_connection
                for statement in ("VACUUM", "PRAGMA wal_checkpoint(TRUNCATE)"):
                    # A reader who stays keeps the log in use, however much others write.
                    wait = Wait(self, self._use.patience.wait_seconds, lambda: None, aloud=True)
                    while _is_held_up(driver, statement):
                        wait.pause()
        except UnavailableError as error:
            raise UnavailableError(
                f"the rows are erased, but the file may still hold their bytes, so erase them"
                f" again: {error}"
            ) from error

    @contextmanager
    def _transaction(self, write: bool) -> Iterator[Connection]:
        with self._connected() as connection:
            dialects.begin(connection, write, self._use, self._wait())
            yield connection
            if write:
                self._require_wanted()
            connection.commit()

    @contextmanager
    def _connected(self) -> Iterator[Connection]:
        driver = self._engine.dialect.loaded_dbapi
        try:
            with self._engine.connect() as connection:
                yield connection
        except PoolTimeoutError as error:
            raise UnavailableError(f"every connection to {self} is busy") from error
        except (DBAPIError, driver.Error) as error:
            cause = (error.orig or error) if isinstance(error, DBAPIError) else error
            if isinstance(cause, driver.IntegrityError):
                raise  # Only the caller knows what a broken constraint means.
            if failures.is_read_only(cause):
                # After a failover the name leads to the new primary, but open connections do not.
                self._engine.dispose()
            raise failures.explained(cause, driver, str(self)) from error

    def _wait(self) -> Callable[[], None]:
        """Starts a wait for a lock. Returns what to call between the tries."""
        seconds = self._use.patience.wait_seconds
        wait = Wait(self, seconds, self._last_write, aloud=not self._use.for_worker)

        def pause() -> None:
            self._require_wanted()
            wait.pause()

        return pause

    def _require_wanted(self) -> None:
        if self._unwanted():
            raise AbandonedError(f"stopped waiting for the database {self}")

    def _last_write(self) -> int | None:
        """A long SQLite transaction spills into the write-ahead log as it goes."""
        if self.file is not None:
            with suppress(OSError):
                return os.stat(f"{self.file.resolve()}-wal").st_mtime_ns
        return None
