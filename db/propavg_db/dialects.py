"""All that differs between SQLite and Postgres: connecting, locking, the clock and bulk writes.

Nothing on Postgres outlives its transaction, so that a pooler may hand the session to another.
"""

import sqlite3
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any, Literal, NamedTuple

from sqlalchemy import URL, BigInteger, Connection, Engine, create_engine, select, text
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.expression import FunctionElement

from propavg.errors import SetupError
from propavg_db.models import AnySelect, Base, EventGroup
from propavg_db.waits import Patience

LockName = Literal["schema", "seal"]

_OLDEST_SQLITE = (3, 35)  # The first with RETURNING.
_SQLITE_WAIT_STEP_SECONDS = 0.25
_SQLITE_ROWS = 50  # To a statement, which costs as much to start as a row does to store.
_SQLITE_ROWS_TOGETHER = 2000
_SQLITE_PRAGMAS = (
    "journal_mode = WAL",
    "foreign_keys = ON",
    # Makes INSERT OR REPLACE fire the triggers that refuse deletes.
    "recursive_triggers = ON",
    "cache_size = -32000",
    "wal_autocheckpoint = 8000",
    "journal_size_limit = 67108864",
)
_ADVISORY_SPACE = 0x50415647  # "PAVG"
# Workers share "worker" and never wait for it: it only marks their transactions as theirs.
_LOCKS = {"schema": 0, "seal": 1, "worker": 2}
_LONGEST_TIMEOUT_MS = 2**31 - 1
_ONLY_IN_PUBLIC = f"""
    SELECT array_agg(schemaname::text) = ARRAY['public']
        AND (SELECT source FROM pg_settings WHERE name = 'search_path') = 'client'
    FROM pg_tables WHERE tablename = '{EventGroup.__tablename__}'
        AND (schemaname = 'public' OR schemaname = ANY(current_schemas(false)))
"""
_EVICT = text(f"""
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity AS session
    WHERE datname = current_database() AND usename = current_user
        AND wait_event IN ('ClientRead', 'ClientWrite')
        AND xact_start < now() - make_interval(secs => :seconds)
        AND state_change < now() - make_interval(secs => :seconds)
        AND 0 < (
            SELECT count(*) FROM pg_locks WHERE pid = session.pid AND locktype = 'advisory'
                AND classid = {_ADVISORY_SPACE} AND objid IN ({_LOCKS["seal"]}, {_LOCKS["worker"]})
        )
""")


class Use(NamedTuple):
    """What a handle's connections are for. `Database` explains the fields."""

    patience: Patience
    for_worker: bool
    only_reading: str | None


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


def make_engine(url: URL, use: Use) -> Engine:
    """The drivers start no transactions: `begin` does."""
    # Parameters stay out of error messages, and so out of logs: they hold valuations.
    common: dict[str, Any] = {"hide_parameters": True, "max_overflow": 60}
    if url.get_backend_name() == "sqlite":
        _require_recent_sqlite()
        arguments: dict[str, Any] = {
            "isolation_level": None,
            "timeout": _SQLITE_WAIT_STEP_SECONDS,
            "check_same_thread": False,
        }
        if use.only_reading is not None:
            address = f"{Path(url.database or '').as_uri()}?{use.only_reading}"
            common["creator"] = lambda: sqlite3.connect(address, uri=True, **arguments)
        return create_engine(url, connect_args=arguments, **common)
    defaults: dict[str, Any] = {
        "autocommit": True,
        "connect_timeout": 5,
        "client_encoding": "utf8",
        # A prepared statement keeps a plan that was made while the tables were small.
        "prepare_threshold": None,
        "application_name": "propavg-worker" if use.for_worker else "propavg",
        # A server that vanishes in a failover closes no connection.
        "keepalives_idle": 30,
        "keepalives_interval": 10,
        "tcp_user_timeout": 120_000,
    }
    arguments = {key: value for key, value in defaults.items() if key not in url.query}
    url = url.set(drivername="postgresql+psycopg")
    return create_engine(url, connect_args=arguments, pool_pre_ping=True, **common)


def begin(connection: Connection, write: bool, use: Use, pause: Callable[[], None]) -> None:
    """Start a transaction. A reader sees one snapshot throughout."""
    connection.begin()
    if _is_sqlite(connection):
        _begin_sqlite(connection, write, use, pause)
    else:
        _begin_postgres(connection, write, use)


def try_lock(connection: Connection, name: LockName, patience: Patience) -> bool:
    """Whether this transaction alone now holds `name`. A SQLite writer is alone anyway."""
    if _is_sqlite(connection):
        return True
    columns = f"pg_try_advisory_xact_lock({_ADVISORY_SPACE}, {_LOCKS[name]})"
    if name == "seal":
        # The server then evicts a frozen sealer even where its rivals' role may not.
        timeout = _milliseconds(patience.stall_seconds)
        columns += f", set_config('idle_in_transaction_session_timeout', '{timeout}', true)"
    return bool(connection.exec_driver_sql(f"SELECT {columns}").scalar())


def insert_rows(
    connection: Connection, model: type[Base], columns: Sequence[str], rows: Iterable[Sequence[Any]]
) -> None:
    """Insert many rows by the quickest way that the driver has."""
    driver = _driver(connection)
    if _is_sqlite(connection):
        left = iter(rows)
        while some := list(islice(left, _SQLITE_ROWS_TOGETHER)):
            _insert_sqlite(driver, model, dict(zip(columns, zip(*some, strict=True), strict=True)))
        return
    target = f"{model.__tablename__} ({', '.join(columns)})"
    with (
        driver.cursor() as cursor,
        cursor.copy(f"COPY {target} FROM STDIN (FORMAT BINARY)") as copy,
    ):
        kinds = (model.__table__.c[column].type for column in columns)
        copy.set_types([kind.compile(connection.dialect).lower() for kind in kinds])
        for row in rows:
            copy.write_row(row)


def plain_rows(connection: Connection, statement: AnySelect, **parameters: Any) -> list[Any]:
    """The driver's own tuples, which are quicker to make than SQLAlchemy's rows."""
    with connection.execute(statement, parameters) as result:
        return list(result.cursor.fetchall())


def evict_stalled(connection: Connection, patience: Patience) -> None:
    """End the Postgres sessions of workers and sealers that froze in mid-transaction.

    Postgres has no timeout for a client that stops in the middle of COPY before version 17.
    On SQLite nothing can take a lock from a frozen process.
    """
    connection.execute(_EVICT, {"seconds": patience.stall_seconds})


def narrow_encoding(connection: Connection) -> str | None:
    """The database's encoding, unless it holds any text. SQL_ASCII keeps bytes as they come."""
    if _is_sqlite(connection):
        return None
    encoding: str = connection.exec_driver_sql("SHOW server_encoding").scalar_one()
    return None if encoding in ("UTF8", "SQL_ASCII") else encoding


def copy_sqlite(connection: Connection, target: Path) -> None:
    """Write what this transaction sees to a new file."""
    with closing(sqlite3.connect(target)) as copy:
        _driver(connection).backup(copy)


def _is_sqlite(connection: Connection) -> bool:
    return connection.dialect.name == "sqlite"


def _driver(connection: Connection) -> Any:
    return connection.connection.driver_connection


def _insert_sqlite(
    driver: sqlite3.Connection, model: type[Base], columns: dict[str, Sequence[Any]]
) -> None:
    """The driver is slower over None or a bool than over an int, so it gets few."""
    given: dict[str, Sequence[Any]] = {}
    for name, values in columns.items():
        if isinstance(values[0], bool) and None not in values:
            given[name] = bytes(values)
        elif values[0] is not None or values.count(None) < len(values):
            given[name] = values
    width = len(given)
    cells: list[Any] = [None] * sum(map(len, given.values()))
    for place, values in enumerate(given.values()):
        cells[place::width] = values
    one = f"({', '.join('?' * width)})"
    single = f"INSERT INTO {model.__tablename__} ({', '.join(given)}) VALUES {one}"
    step = width * _SQLITE_ROWS
    rest = len(cells) - len(cells) % step
    for statement, size, first, end in (
        (single + f", {one}" * (_SQLITE_ROWS - 1), step, 0, rest),
        (single, width, rest, len(cells)),
    ):
        if first < end:
            driver.executemany(statement, (cells[at : at + size] for at in range(first, end, size)))


def _milliseconds(seconds: float) -> int:
    return min(round(seconds * 1000), _LONGEST_TIMEOUT_MS)


def _begin_postgres(connection: Connection, write: bool, use: Use) -> None:
    """One round trip. PgBouncer refuses settings given as the startup parameter `options`."""
    driver = _driver(connection)
    if "in_public" not in connection.info:
        # Release 0.1.0 ignored PGOPTIONS, so a search path set there can hide its tables.
        connection.info["in_public"] = (
            "options" not in connection.engine.url.query
            and driver.execute(_ONLY_IN_PUBLIC).fetchone()[0]
        )
    statements = [
        f"BEGIN ISOLATION LEVEL {'READ COMMITTED' if write else 'REPEATABLE READ'}",
        "SET LOCAL jit = off",
        f"SELECT set_config('lock_timeout', '{_milliseconds(use.patience.wait_seconds)}', true)"
        " WHERE current_setting('lock_timeout') = '0'",
    ]
    if connection.info["in_public"]:
        statements.append("SET LOCAL search_path = public")
    if use.for_worker:
        mark = f"{_ADVISORY_SPACE}, {_LOCKS['worker']}"
        statements.append(f"SELECT pg_advisory_xact_lock_shared({mark})")
    connection.exec_driver_sql("; ".join(statements))


def _require_recent_sqlite() -> None:
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        found, needed = (
            ".".join(map(str, version)) for version in (sqlite3.sqlite_version_info, _OLDEST_SQLITE)
        )
        raise SetupError(
            f"this Python has SQLite {found}, and propavg needs {needed} or later: use a newer"
            " Python, or set PROPAVG_DATABASE_URL to a Postgres database"
        )


def _begin_sqlite(connection: Connection, write: bool, use: Use, pause: Callable[[], None]) -> None:
    driver = _driver(connection)
    if "prepared" not in connection.info:
        for pragma in _SQLITE_PRAGMAS if use.only_reading is None else ("query_only = ON",):
            _when_unlocked(driver, f"PRAGMA {pragma}", pause)
        connection.info["prepared"] = True
    if not write:
        _when_unlocked(driver, "BEGIN", pause)
        _when_unlocked(driver, "PRAGMA schema_version", pause)
        return
    # SQLite's own pauses soon reach 25 ms, for half of which a freed lock would lie unused.
    driver.execute("PRAGMA busy_timeout = 0")
    try:
        # A deferred transaction that goes on to write is refused at once, not made to wait.
        _when_unlocked(driver, "BEGIN IMMEDIATE", pause)
    finally:
        driver.execute(f"PRAGMA busy_timeout = {_milliseconds(_SQLITE_WAIT_STEP_SECONDS)}")


def is_busy(error: sqlite3.OperationalError) -> bool:
    """The low byte of an extended code is its primary one."""
    return error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY


def _when_unlocked(driver: sqlite3.Connection, statement: str, pause: Callable[[], None]) -> None:
    """Wait here, not inside SQLite, where no signal is handled and some locks are not awaited."""
    while True:
        try:
            driver.execute(statement).fetchall()
            return
        except sqlite3.OperationalError as error:
            if not is_busy(error):
                raise
        pause()
