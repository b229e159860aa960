"""Reading the database's URL. An error never quotes it, as any part may be a stray password."""

import re
from collections.abc import Collection
from pathlib import Path

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from propavg.errors import InputError

_EXPECTED = "the database URL is sqlite:///FILE or postgresql://USER:PASSWORD@HOST/NAME"
_SQLITE_PARAMETERS = (
    "cached_statements",
    "check_same_thread",
    "detect_types",
    "isolation_level",
    "timeout",
)
_UP_TO_HOST = re.compile(r"[^:]*://[^:/]*:[^@]*@")


def parse(text: str) -> URL:
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise InputError(_EXPECTED) from None
    backend = url.get_backend_name()
    if backend in ("postgres", "postgresql"):
        _check_postgres(url, text)
        return url.set(drivername="postgresql")
    if backend != "sqlite" or url.host or url.database in (None, "", ":memory:"):
        raise InputError(_EXPECTED)
    _check_parameters(url, _SQLITE_PARAMETERS, "SQLite")
    return url.set(drivername="sqlite", database=str(Path(url.database).expanduser().absolute()))


def _check_postgres(url: URL, text: str) -> None:
    from psycopg.pq import Conninfo

    known = [option.keyword.decode() for option in Conninfo.get_defaults()]
    if login := _UP_TO_HOST.match(text):
        # The password ends at its first @, so the rest of it would be shown as the host.
        rest = re.sub(f"[?&]({'|'.join(known)})=[^&]*", "", text[login.end() :])
        if "@" in rest:
            raise InputError("the database URL has an @ too many: in a password, write it as %40")
    _check_parameters(url, known, "Postgres")
    try:
        (url.host or "").encode("idna")
    except UnicodeError:
        raise InputError("the host in the database URL is not a valid name") from None


def _check_parameters(url: URL, known: Collection[str], kind: str) -> None:
    for name, value in url.query.items():
        if name not in known:
            raise InputError(f"the database URL has a parameter {name!r} that {kind} does not take")
        if not isinstance(value, str) and name != "host":
            raise InputError(f"the database URL gives the parameter {name!r} more than once")
