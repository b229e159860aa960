"""Opening a database for its audit. It may be live or an archive, and is never made or changed."""

import os
import shutil
import sqlite3
import stat
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import URL

from propavg.errors import PropavgError, SetupError, UnavailableError
from propavg.settings import Settings
from propavg_db import dialects, schema
from propavg_db.database import Database


@contextmanager
def opened(settings: Settings) -> Iterator[Database]:
    """A SQLite file that an earlier release wrote is read through an upgraded copy."""
    named = Database.of(settings)
    with ExitStack() as stack:
        database = stack.enter_context(_untouched(named.file) if named.file else closing(named))
        with database.read() as connection:
            found, current = schema.revision(connection, named), schema.revisions()[-1]
            if found is None:
                raise SetupError(f"the database {named} holds no audit log: check its name")
            if found != current and named.file is None:
                raise SetupError(
                    f"the database {named} is at revision {found}, and this release reads"
                    f" {current}. If it is in use, back it up and run `propavg db upgrade`. To"
                    " keep it as it is, restore a dump into another database, and upgrade and"
                    " verify that one"
                )
            if found != current:
                copy = stack.enter_context(_scratch())
                with _copying(named, copy):
                    dialects.copy_sqlite(connection, copy)
                database = stack.enter_context(closing(Database(_url(copy))))
                schema.upgrade(database)
        yield database


@contextmanager
def _untouched(file: Path) -> Iterator[Database]:
    """SQLite shares a file through its `-wal` and `-shm`, which a reader may be unable to make."""
    if not file.is_file():
        raise SetupError(f"there is no database file {file}: check its name")
    file = file.resolve()
    journals = [each for each in (_beside(file, "wal"), _beside(file, "journal")) if each.exists()]
    writable = _is_writable(file) and _is_writable(file.parent)
    with ExitStack() as stack:
        if journals and _beside(file, "shm").exists():
            # Closing a connection that can write would fold the log into the file.
            flags = "mode=ro" if writable else "mode=ro&readonly_shm=1"
        elif journals:
            stack.enter_context(_unchanged(file))
            copy = stack.enter_context(_scratch())
            with _copying(file, copy):
                for part in (file, *journals):
                    shutil.copyfile(part, f"{copy}{part.name.removeprefix(file.name)}")
            file, flags = copy, "mode=rw"
        elif writable:
            # It takes part in locking, as a worker may start, and then clears up after itself.
            flags = "mode=rw"
        else:
            stack.enter_context(_unchanged(file))
            flags = "mode=ro&immutable=1"
        yield stack.enter_context(closing(Database(_url(file), only_reading=flags)))


@contextmanager
def _unchanged(file: Path) -> Iterator[None]:
    """Read without locks, a file that another user writes could look damaged when it is not."""
    before = file.stat().st_mtime_ns

    def check() -> None:
        if file.stat().st_mtime_ns != before:
            raise UnavailableError(f"the database {file} was written while it was read: try again")

    try:
        yield
    except PropavgError:
        check()
        raise
    check()


@contextmanager
def _scratch() -> Iterator[Path]:
    with TemporaryDirectory(prefix="propavg-") as folder:
        yield Path(folder, "copy.db")


@contextmanager
def _copying(file: object, copy: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        raise SetupError(
            f"the database {file} can only be read through a copy, and making one in"
            f" {copy.parent.parent} failed: {error}. TMPDIR names another folder for it"
        ) from None


def _beside(file: Path, kind: str) -> Path:
    return file.with_name(f"{file.name}-{kind}")


def _is_writable(path: Path) -> bool:
    """Root may write anywhere, but should not where the mode asks everyone not to."""
    anyone = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
    return os.access(path, os.W_OK) and bool(path.stat().st_mode & anyone)


def _url(file: Path) -> str:
    return URL.create("sqlite", database=str(file)).render_as_string()
