"""What a driver's error means: an outage to wait out, or something for an operator to mend."""

import sqlite3
from typing import Any

from propavg.errors import PropavgError, SetupError, UnavailableError

_READ_ONLY = "25006"
# SQLSTATEs, or their classes, from Appendix A of Postgres's manual.
_POSTGRES_GONE = (
    "08",  # the connection, and all of PgBouncer's own errors
    "57P",  # a shutdown, a crash, or a start that is not over
)
_POSTGRES_BUSY = (
    _READ_ONLY,  # a standby, or a primary that is being demoted
    "25P03",  # idle in a transaction for too long
    "25P04",  # a transaction's timeout
    "40",  # a deadlock, or a conflict with a standby's recovery
    "53",  # out of disk, memory or connections
    "55006",  # an object in use
    "55P03",  # a lock's timeout
    "57",  # a statement's timeout, or its cancellation
    "58",  # the server's operating system
    "72",  # a snapshot that is too old
)
_UNTRANSLATABLE = "22P05"
_SQLITE_BUSY = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_INTERRUPT,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_LOCKED,
    sqlite3.SQLITE_NOMEM,
    sqlite3.SQLITE_PROTOCOL,
    sqlite3.SQLITE_READONLY,
)


def explained(cause: BaseException, driver: Any, database: str) -> PropavgError:
    state = getattr(cause, "sqlstate", None) or ""
    code = getattr(cause, "sqlite_errorcode", 0) & 0xFF
    reason = str(cause).strip().partition("\n")[0]
    # With neither number, the driver speaks for itself: of a connection that it lacks or lost.
    lost = not (state or code) and isinstance(
        cause, driver.OperationalError | driver.InterfaceError
    )
    if lost or state.startswith(_POSTGRES_GONE) or code == sqlite3.SQLITE_CANTOPEN:
        return UnavailableError(f"cannot reach the database {database}: {reason}")
    if state.startswith(_POSTGRES_BUSY) or code in _SQLITE_BUSY:
        return UnavailableError(f"cannot use the database {database} just now: {reason}")
    if state == _UNTRANSLATABLE:
        reason = "its encoding lacks a character; move it to a database with ENCODING 'UTF8'"
    elif isinstance(cause, driver.DataError):
        # The message may quote a valuation, and this one goes to logs.
        reason = f"it refused a value ({type(cause).__name__})"
    return SetupError(f"cannot use the database {database}: {reason}")


def is_read_only(cause: BaseException) -> bool:
    return getattr(cause, "sqlstate", None) == _READ_ONLY
