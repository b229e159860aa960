"""Whether the schema matches the code, and bringing it up to date with Alembic."""

from pathlib import Path

from sqlalchemy import Connection, column, inspect, select, table

import propavg_migrations
from propavg.errors import SetupError
from propavg_db import dialects
from propavg_db.database import Database
from propavg_db.models import Base, Checkpoint

_MIGRATIONS = Path(propavg_migrations.__file__).parent


def revisions() -> list[str]:
    """Oldest first. Files are named after their revision, so no command need import Alembic."""
    return sorted(file.name.partition("_")[0] for file in _MIGRATIONS.glob("versions/[0-9]*.py"))


def require_current(database: Database) -> None:
    """Set up a new SQLite file; for any other mismatch, say what to do."""
    with database.read() as connection:
        found = revision(connection, database)
        empty = found is None and not inspect(connection).get_table_names()
    if empty and database.file:
        upgrade(database)
    elif found is None:
        raise SetupError(f"the database {database} is not set up: run `propavg db upgrade`")
    elif found != revisions()[-1]:
        raise SetupError(
            f"the database {database} is at revision {found}, behind this release's"
            f" {revisions()[-1]}: back it up, then run `propavg db upgrade`"
        )


def upgrade(database: Database) -> str:
    """Apply every missing revision in one transaction. Returns the revision reached."""
    from alembic import command
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
    with database.exclusive("schema") as connection:
        new = revision(connection, database) is None
        _refuse_narrow_encoding(connection, database, new)
        if new:
            _refuse_name_clash(connection, database)
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
    return revisions()[-1]


def revision(connection: Connection, database: Database) -> str | None:
    """None where propavg has not set the database up. Raises SetupError for an unknown one."""
    if not inspect(connection).has_table("alembic_version"):
        return None
    found: str | None = connection.scalar(
        select(column("version_num")).select_from(table("alembic_version"))
    )
    if found is not None and found not in revisions():
        raise SetupError(
            f"the database {database} is at revision {found!r}, which is newer than this release"
            " or not propavg's: upgrade propavg, or check PROPAVG_DATABASE_URL"
        )
    return found


def _refuse_narrow_encoding(connection: Connection, database: Database, new: bool) -> None:
    """Checkpoints and names are Unicode. A log that has managed to seal may carry on."""
    encoding = dialects.narrow_encoding(connection)
    if encoding and (new or connection.scalar(select(Checkpoint.size).limit(1)) is None):
        raise SetupError(
            f"the database {database} has the encoding {encoding}, and propavg needs UTF8: make"
            " one with `createdb --encoding=UTF8 --template=template0 NAME`"
            + ("" if new else ", and move the data there with pg_dump and pg_restore")
        )


def _refuse_name_clash(connection: Connection, database: Database) -> None:
    if taken := sorted(Base.metadata.tables.keys() & inspect(connection).get_table_names()):
        raise SetupError(
            f"the database {database} already has a table {taken[0]!r} that propavg did not"
            " make: give propavg a database of its own"
        )
