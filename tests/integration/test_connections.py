"""Reaching the database and the server: URLs, poolers, search paths, encodings and proxies."""

import os
import sqlite3
import sys
from contextlib import closing

import psycopg
import pytest
from sqlalchemy import inspect

from propavg.client.remote_store import Remote
from propavg.errors import InputError, SetupError
from propavg_db import dialects, schema
from propavg_db.audit.verify import verify_database
from propavg_db.database import Database
from tests.harness.servers import free_port
from tests.harness.work import points, submit


def shown(database, setting):
    with database.read() as connection:
        return connection.exec_driver_sql(f"SHOW {setting}").scalar()


@pytest.mark.parametrize(
    ("url", "told"),
    [
        *(
            (f"postgresql://ann:{password}@127.0.0.1/x", "%40|USER:PASSWORD")
            for password in (
                *("a@hunter2", "a@b@hunter2", "a@hunter2/b", "a@hunter2:1", "a@hunter2:1/b"),
                *("a@hunter2?b", "a@b/c?hunter2", "a@b/c?hunter2=d", "@hunter2"),
            )
        ),
        ("postgresql://127.0.0.1/x?ssl=true", "parameter 'ssl' that Postgres does not take"),
        ("postgresql://127.0.0.1/x?sslmode=allow&sslmode=require", "more than once"),
        ("postgresql://127.0.0.1/x?port=hunter2", "a value it cannot take"),
        ("postgresql://a..b/x", "not a valid name"),
        ("sqlite:///x.db?mode=ro", "parameter 'mode' that SQLite does not take"),
        ("sqlite:///x.db?timeout=soon", "a value it cannot take"),
    ],
)
def test_a_bad_database_url_is_refused(url, told):
    with pytest.raises(InputError, match=told) as caught:
        Database(url)
    assert "hunter2" not in str(caught.value)


def test_an_at_sign_is_fine_where_it_is_no_stray(postgres):
    url = postgres.url().replace("@", ":a%40b@") + "?application_name=me@home"
    with closing(Database(url)) as database:
        assert shown(database, "application_name") == "me@home"
    assert Database("postgresql://ann@server:secret@127.0.0.1/x").url.username == "ann@server"


def test_a_bad_value_that_only_the_driver_sees(postgres):
    with pytest.raises(SetupError, match="connect_timeout"):
        shown(Database(f"{postgres.url()}?connect_timeout=soon"), "jit")


def test_everything_works_through_pgbouncer(pooled_site, postgres, pgbouncer, redis_server):
    site, name = pooled_site, postgres.new_database()
    site.settings.update(database_url=pgbouncer.url(name), broker_url=redis_server.url)
    with closing(Database(pgbouncer.url(name))) as database:
        schema.upgrade(database)
    submit(site.store, points(600))
    assert site.store.cancel(7) == site.store.retry(7) == 1
    worked = site.run("worker", "--drain", "--concurrency", 2)
    assert '"level": "error"' not in worked.stderr
    assert "unavailable" not in worked.stderr
    assert site.store.status()["succeeded"] == 600
    assert verify_database(site.store.database).unsealed_events == 0
    assert shown(site.store.database, "jit") == "off"
    with psycopg.connect(pgbouncer.url(name)) as next_client:
        leftovers = "SELECT name FROM pg_settings WHERE source = 'session'"
        assert next_client.execute(leftovers).fetchall() in ([], [("application_name",)])


def test_pgoptions_counts(postgres, monkeypatch):
    monkeypatch.setenv("PGOPTIONS", "-c work_mem=7MB -c lock_timeout=3s")
    with closing(Database(postgres.url(), for_worker=True)) as database:
        assert [shown(database, name) for name in ("work_mem", "lock_timeout")] == ["7MB", "3s"]


@pytest.mark.parametrize("path", ["mine", "mine,public", "absent"])
def test_tables_in_public_are_found_whatever_pgoptions_says(postgres_site, monkeypatch, path):
    submit(postgres_site.store, points(1))
    postgres_site.sql("CREATE SCHEMA mine")
    postgres_site.sql("CREATE TABLE mine.jobs (title TEXT)")
    monkeypatch.setenv("PGOPTIONS", f"-c search_path={path}")
    with closing(Database(postgres_site.settings["database_url"])) as database:
        schema.upgrade(database)
        assert verify_database(database).jobs == 1
        with database.read() as connection:
            assert inspect(connection).get_table_names("mine") == ["jobs"]


@pytest.mark.parametrize("by", ["PGOPTIONS", "the URL, beside another installation"])
def test_a_new_installation_goes_where_it_is_told(postgres, postgres_template, monkeypatch, by):
    url = postgres.url(postgres.new_database(*([] if by == "PGOPTIONS" else [postgres_template])))
    with psycopg.connect(url) as connection:
        connection.execute("CREATE SCHEMA mine")
    if by == "PGOPTIONS":
        monkeypatch.setenv("PGOPTIONS", "-c search_path=mine")
    else:
        url += "?options=-csearch_path%3Dmine"
    with closing(Database(url)) as database:
        schema.upgrade(database)
        with database.read() as connection:
            assert "jobs" in inspect(connection).get_table_names("mine")


def test_an_encoding_that_cannot_hold_the_log_is_refused(postgres, monkeypatch):
    with closing(Database(postgres.url(postgres.new_database(encoding="LATIN1")))) as database:
        with pytest.raises(SetupError, match="LATIN1, and propavg needs UTF8"):
            schema.upgrade(database)
        with database.read() as connection:
            assert inspect(connection).get_table_names() == []

        with monkeypatch.context() as earlier_release:
            earlier_release.setattr(dialects, "narrow_encoding", lambda _: None)
            schema.upgrade(database)
        with pytest.raises(SetupError, match="move the data there with pg_dump"):
            schema.upgrade(database)
        with pytest.raises(SetupError, match="UTF8"), database.read() as connection:
            connection.exec_driver_sql("SELECT '\N{EM DASH}'")


def test_an_old_sqlite_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    with pytest.raises(SetupError, match=r"SQLite 3\.34\.1, and propavg needs 3\.35"):
        Database(f"sqlite:///{tmp_path}/new.db")


@pytest.fixture
def no_proxies(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


@pytest.mark.parametrize("scheme", ["socks5", "socks4"])
def test_a_proxy_that_cannot_be_used(served, no_proxies, monkeypatch, scheme):
    token = served.token()
    monkeypatch.setitem(sys.modules, "socksio", None)
    monkeypatch.setenv("ALL_PROXY", f"{scheme}://ann:hunter2@127.0.0.1:{free_port()}")
    with pytest.raises(InputError, match=r"^ALL_PROXY .* NO_PROXY=127\.0\.0\.1$") as caught:
        Remote(served.url, token)
    assert "hunter2" not in str(caught.value)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    with closing(Remote(served.url, token)) as remote:
        assert remote.status()["queued"] == 0


def test_a_missing_file_of_certificate_authorities(no_proxies, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", "/no/such.pem")
    with pytest.raises(InputError, match=r"SSL_CERT_FILE: cannot use /no/such\.pem"):
        Remote(f"https://127.0.0.1:{free_port()}", "token")
