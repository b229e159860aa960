"""Alembic's schema is the declared one, and a database out of step gets told what to do."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from alembic.script import ScriptDirectory
from sqlalchemy import inspect, text

import propavg_migrations
from propavg.errors import SetupError
from propavg_db import schema
from propavg_db.database import Database
from propavg_db.models import Base


@pytest.fixture(params=["sqlite", "postgres"])
def new_url(request, tmp_path_factory):
    if request.param == "sqlite":
        return lambda: f"sqlite:///{tmp_path_factory.mktemp('schema')}/new.db"
    server = request.getfixturevalue("postgres")
    return lambda: server.url(server.new_database())


def described(database):
    """Indexes are compared as SQL, as reflection leaves out their order and conditions."""
    with database.read() as connection:
        inspector = inspect(connection)
        tables = {
            table: [
                repr(inspector.get_columns(table)),
                inspector.get_pk_constraint(table),
                sorted(map(repr, inspector.get_foreign_keys(table))),
                sorted(map(repr, inspector.get_unique_constraints(table))),
                sorted(map(repr, inspector.get_check_constraints(table))),
                inspector.get_table_options(table) if database.file else None,
            ]
            for table in inspector.get_table_names()
            if table != "alembic_version"
        }
        indexes = (
            "SELECT sql FROM sqlite_master WHERE type = 'index' AND sql IS NOT NULL"
            if database.file
            else "SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'"
        )
        return tables, {sql for sql in connection.scalars(text(indexes)) if "alembic" not in sql}


def test_models_and_migrations_agree(new_url):
    with closing(Database(new_url())) as migrated, closing(Database(new_url())) as declared:
        schema.upgrade(migrated)
        with declared.write() as connection:
            Base.metadata.create_all(connection)
        assert described(migrated) == described(declared)
        assert described(migrated)[0].keys() == Base.metadata.tables.keys()


def test_file_names_give_alembics_own_order():
    scripts = ScriptDirectory(str(Path(propavg_migrations.__file__).parent))
    assert schema.revisions() == [each.revision for each in scripts.walk_revisions()][::-1]


def test_upgrades_at_the_same_time_do_not_collide(new_url):
    with closing(Database(new_url())) as database, ThreadPoolExecutor(3) as pool:
        assert set(pool.map(schema.upgrade, [database] * 3)) == {schema.revisions()[-1]}


def test_a_database_ahead_of_the_code(site):
    site.sql("UPDATE alembic_version SET version_num = '9999'")
    assert "upgrade propavg" in site.run("status", code=2).stderr
    with pytest.raises(SetupError, match="newer than this release"):
        schema.upgrade(site.store.database)


def test_a_database_behind_the_code(site, monkeypatch):
    database, released = site.store.database, schema.revisions()
    monkeypatch.setattr(schema, "revisions", lambda: [*released, "9999"])
    with pytest.raises(SetupError, match=r"behind .* `propavg db upgrade`"):
        schema.require_current(database)


def test_a_new_postgres_database_is_set_up_only_when_asked(postgres, sqlite_site):
    url = postgres.url(postgres.new_database())
    assert "propavg db upgrade" in sqlite_site.run("status", "--database-url", url, code=2).stderr
    sqlite_site.run("--database-url", url, "db", "upgrade")
    assert sqlite_site.json("status", PROPAVG_DATABASE_URL=url)["queued"] == 0


def test_another_programs_tables_are_left_alone(new_url):
    with closing(Database(new_url())) as database:
        with database.write() as connection:
            connection.execute(text("CREATE TABLE jobs (title TEXT)"))
        with pytest.raises(SetupError, match="not set up"):
            schema.require_current(database)
        with pytest.raises(SetupError, match="already has a table 'jobs'"):
            schema.upgrade(database)
