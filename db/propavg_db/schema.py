"""Whether the schema matches the code, and bringing it up to date with Alembic."""

from pathlib import Path

from sqlalchemy import Connection, column, inspect, select, table

import propavg_migrations
from propavg.errors import SetupError
from propavg_db import dialects
from propavg_db.database import Database
from propavg_db.models import Base

_MIGRATIONS = Path(propavg_migrations.__file__).parent


def revisions() -> list[str]:
    """Oldest first. Files are named after their revision, so no command need import Alembic."""
    return sorted(file.name.partition("_")[0] for file in _MIGRATIONS.glob("versions/[0-9]*.py"))


def require_current(database: Database) -> None:
    """Set up a new SQLite file; for any other mismatch, say what to do."""
    with database.read() as connection:
        found = _revision(connection, database)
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
    with database.write() as connection:
        dialects.lock(connection, "schema")
        if _revision(connection, database) is None:
            _refuse_name_clash(connection, database)
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
    return revisions()[-1]


def _revision(connection: Connection, database: Database) -> str | None:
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


def _refuse_name_clash(connection: Connection, database: Database) -> None:
    if taken := sorted(Base.metadata.tables.keys() & inspect(connection).get_table_names()):
        raise SetupError(
            f"the database {database} already has a table {taken[0]!r} that propavg did not"
            " make: give propavg a database of its own"
        )
