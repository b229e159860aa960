"""All that differs between SQLite and Postgres: connecting, locking, the clock and bulk writes."""

import sqlite3
import time
from collections.abc import Iterable, Sequence
from typing import Any

from sqlalchemy import URL, BigInteger, Connection, Engine, create_engine, event, select, text
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.expression import FunctionElement

from propavg_db.models import Base

# SQLite has one writer, and a submission of millions of jobs is one transaction.
_SQLITE_WAIT_SECONDS = 3600
_SQLITE_WAIT_STEP_SECONDS = 0.25
_WORKER = "propavg-worker"
_ADVISORY_SPACE = 0x50415647  # "PAVG"
_LOCKS = ("schema", "seal")


class Now(FunctionElement[int]):
    """The database's clock, so that hosts whose clocks disagree still agree on leases."""

    type = BigInteger()
    inherit_cache = True


@compiles(Now, "sqlite")
def _sqlite_now(*_: Any, **__: Any) -> str:
    return "CAST((julianday('now') - 2440587.5) * 86400000 + 0.5 AS INTEGER)"


@compiles(Now, "postgresql")
def _postgres_now(*_: Any, **__: Any) -> str:
    return "CAST(EXTRACT(EPOCH FROM statement_timestamp()) * 1000 AS BIGINT)"


def now(connection: Connection) -> int:
    return connection.execute(_NOW).scalar_one()


_NOW = select(Now())


def make_engine(url: URL, for_worker: bool) -> Engine:
    # Parameters stay out of error messages, and so out of logs: they hold valuations.
    common: dict[str, Any] = {"hide_parameters": True, "max_overflow": 60}
    if url.get_backend_name() == "sqlite":
        arguments = {"isolation_level": None, "timeout": _SQLITE_WAIT_STEP_SECONDS}
        engine = create_engine(url, connect_args=arguments, **common)
        event.listen(engine, "connect", _prepare_sqlite)
        return engine
    defaults: dict[str, Any] = {
        "connect_timeout": 5,
        "client_encoding": "utf8",
        # A prepared statement keeps a plan that was made while the tables were small.
        "prepare_threshold": None,
        "application_name": _WORKER if for_worker else "propavg",
        "options": "-c jit=off" + (" -c lock_timeout=20s" if for_worker else ""),
        "keepalives_idle": 30,
    }
    arguments = {key: value for key, value in defaults.items() if key not in url.query}
    url = url.set(drivername="postgresql+psycopg")
    return create_engine(url, connect_args=arguments, pool_pre_ping=True, **common)


def begin(connection: Connection, write: bool) -> None:
    """Start a transaction. A reader sees one snapshot throughout."""
    if _is_sqlite(connection):
        connection.begin()
        # A deferred transaction that goes on to write is refused at once, not made to wait.
        _when_unlocked(_driver(connection), "BEGIN IMMEDIATE" if write else "BEGIN")
        if not write:
            _when_unlocked(_driver(connection), "PRAGMA schema_version")
    else:
        level = "READ COMMITTED" if write else "REPEATABLE READ"
        connection.execution_options(isolation_level=level).begin()


def lock(connection: Connection, name: str) -> None:
    """Exclude all others who ask for `name` until the commit. A SQLite writer is alone anyway."""
    if not _is_sqlite(connection):
        statement = text("SELECT pg_advisory_xact_lock(:space, :number)")
        connection.execute(statement, {"space": _ADVISORY_SPACE, "number": _LOCKS.index(name)})


def insert_rows(
    connection: Connection, model: type[Base], columns: Sequence[str], rows: Iterable[Sequence[Any]]
) -> None:
    """Insert many rows by the quickest way that the driver has."""
    target = f"{model.__tablename__} ({', '.join(columns)})"
    driver = _driver(connection)
    if _is_sqlite(connection):
        driver.executemany(f"INSERT INTO {target} VALUES ({', '.join('?' * len(columns))})", rows)
        return
    with driver.cursor() as cursor, cursor.copy(f"COPY {target} FROM STDIN") as copy:
        for row in rows:
            copy.write_row(row)


def evict_stalled_workers(connection: Connection, seconds: float) -> None:
    """End the sessions of workers that froze in mid-transaction, whose locks outlast any lease.

    Postgres has no timeout for a client that stops in the middle of COPY before version 17.
    On SQLite nothing can take a lock from a frozen process.
    """
    if not _is_sqlite(connection):
        statement = text(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity"
            " WHERE datname = current_database() AND usename = current_user"
            " AND application_name = :worker AND wait_event IN ('ClientRead', 'ClientWrite')"
            " AND xact_start < now() - make_interval(secs => :seconds)"
            " AND state_change < now() - make_interval(secs => :seconds)"
        )
        connection.execute(statement, {"worker": _WORKER, "seconds": seconds})


def _is_sqlite(connection: Connection) -> bool:
    return connection.dialect.name == "sqlite"


def _driver(connection: Connection) -> Any:
    return connection.connection.driver_connection


def _prepare_sqlite(driver: sqlite3.Connection, _: object) -> None:
    _when_unlocked(driver, "PRAGMA journal_mode = WAL")
    # Recursive triggers make INSERT OR REPLACE fire the triggers that refuse deletes.
    for pragma in (
        "foreign_keys = ON",
        "recursive_triggers = ON",
        "cache_size = -32000",
        "wal_autocheckpoint = 8000",
        "journal_size_limit = 67108864",
    ):
        _when_unlocked(driver, f"PRAGMA {pragma}")


def _when_unlocked(driver: sqlite3.Connection, statement: str) -> None:
    """Wait here, not inside SQLite, where no signal is handled and some locks are not awaited."""
    deadline = time.monotonic() + _SQLITE_WAIT_SECONDS
    while True:
        try:
            driver.execute(statement).fetchall()
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.002)
