"""A handle on the database: its URL, its transactions, and its errors in the user's terms."""

import atexit
import os
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from weakref import WeakSet

from sqlalchemy import URL, Connection, Engine, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError

from propavg.errors import InputError, SetupError, UnavailableError
from propavg_db import dialects

_ENGINES: WeakSet[Engine] = WeakSet()
_POSTGRES_NO_PRIVILEGE = "42501"


def _close_idle_connections() -> None:
    for engine in _ENGINES:
        engine.dispose()


# A connection must not cross a fork: two processes would talk on one socket, and a child that
# closed an inherited SQLite file would drop its own locks on it.
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_close_idle_connections)
# Closing folds SQLite's write-ahead log into the file, which is then whole if someone copies it.
atexit.register(_close_idle_connections)


class Database:
    """Connects when first used. A worker's sessions may be ended if they stall."""

    def __init__(self, url: str, *, for_worker: bool = False) -> None:
        self.url = _parse(url)
        self._engine = dialects.make_engine(self.url, for_worker)
        _ENGINES.add(self._engine)

    def __str__(self) -> str:
        """The URL, without a password or parameters that could hold one."""
        return self.url.set(query={}).render_as_string(hide_password=True)

    @property
    def file(self) -> Path | None:
        """Where a SQLite database is kept."""
        return Path(self.url.database or "") if self.url.get_backend_name() == "sqlite" else None

    def read(self) -> AbstractContextManager[Connection]:
        return self._transaction(write=False)

    def write(self) -> AbstractContextManager[Connection]:
        return self._transaction(write=True)

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _transaction(self, write: bool) -> Iterator[Connection]:
        driver = self._engine.dialect.loaded_dbapi
        try:
            with self._engine.connect() as connection:
                dialects.begin(connection, write)
                yield connection
                connection.commit()
        except PoolTimeoutError as error:
            raise UnavailableError(f"every connection to {self} is busy") from error
        except (DBAPIError, driver.Error) as error:
            cause = error.orig if isinstance(error, DBAPIError) else error
            reason = str(cause).strip().partition("\n")[0]
            # SQLite raises its plain DatabaseError for a file that is damaged or not its own.
            if (
                type(cause) is sqlite3.DatabaseError
                or getattr(cause, "sqlstate", None) == _POSTGRES_NO_PRIVILEGE
            ):
                raise SetupError(f"cannot use the database {self}: {reason}") from error
            if isinstance(cause, driver.OperationalError | driver.InterfaceError):
                raise UnavailableError(f"cannot reach the database {self}: {reason}") from error
            raise


def _parse(text: str) -> URL:
    expected = "the database URL is sqlite:///FILE or postgresql://USER:PASSWORD@HOST/NAME"
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise InputError(expected) from None
    backend = url.get_backend_name()
    if backend in ("postgres", "postgresql"):
        return url.set(drivername="postgresql")
    if backend != "sqlite" or url.host or url.database in (None, "", ":memory:"):
        raise InputError(expected)
    return url.set(drivername="sqlite", database=str(Path(url.database).expanduser().absolute()))
