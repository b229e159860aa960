"""What each error of the database means, how long a lock is awaited, and duties that fail."""

import logging
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from propavg.errors import Flaw, SetupError, UnavailableError
from propavg_db import waits
from propavg_db.database import Database
from propavg_worker.duties import Duty
from tests.harness.servers import until
from tests.harness.work import points, submit

OUTAGES = ["08006", "25006", "25P03", "40001", "40P01", "53100", "55P03", "57014", "57P01", "58030"]
FOR_AN_OPERATOR = ["0A000", "22003", "25001", "42501", "42P01", "54000", "P0001", "XX001"]


@pytest.fixture
def impatient(monkeypatch):
    """Handles that are made from now on wait half a second for a lock, and evict nobody."""
    monkeypatch.setattr(waits.Patience, "for_lease", lambda _: waits.Patience(3600, 0.5))
    monkeypatch.setattr(waits, "_SILENT_SECONDS", 0)


def test_each_sqlstate_is_an_outage_or_the_operator_s(postgres):
    with closing(Database(postgres.url())) as database:
        for state in OUTAGES + FOR_AN_OPERATOR:
            kind = UnavailableError if state in OUTAGES else SetupError
            with pytest.raises(kind), database.write() as connection:
                connection.exec_driver_sql(f"DO $$ BEGIN RAISE SQLSTATE '{state}'; END $$")


def test_a_refused_value_is_not_quoted(postgres_site):
    with pytest.raises(SetupError) as caught:
        postgres_site.sql("SELECT CAST('9876543210' AS INTEGER)")
    assert "9876543210" not in str(caught.value)


def test_a_full_sqlite_file_is_an_outage_and_a_missing_table_is_not(sqlite_site):
    with pytest.raises(SetupError, match="no such table"):
        sqlite_site.sql("SELECT * FROM absent")
    sqlite_site.sql("PRAGMA max_page_count = 1")
    with pytest.raises(UnavailableError, match="full"):
        submit(sqlite_site.store, points(200))


def test_every_wait_for_a_lock_ends(site, impatient, caplog):
    submit(site.store, points(1))
    with closing(Database(site.settings["database_url"])) as holder:
        with holder.exclusive("seal"), pytest.raises(UnavailableError, match="holds a lock"):
            site.store.checkpoint()
        assert "waiting for another process" in caplog.text
        with holder.write() as connection:
            connection.exec_driver_sql("UPDATE counters SET value = value")
            with pytest.raises(UnavailableError, match="lock"):
                submit(site.store, points(1))
    assert site.store.checkpoint()


def test_a_sqlite_writer_at_work_is_awaited_for_longer(sqlite_site, monkeypatch):
    monkeypatch.setattr(waits.Patience, "for_lease", lambda _: waits.Patience(3600, 1.5))
    store = sqlite_site.store
    with ThreadPoolExecutor(1) as pool:
        with store.database.write() as connection:
            waiter = pool.submit(store.create_token, "ann", "admin")
            connection.exec_driver_sql("PRAGMA cache_size = 1")
            connection.exec_driver_sql("CREATE TABLE ballast (weight BLOB)")
            start = time.monotonic()

            def write():
                connection.exec_driver_sql("INSERT INTO ballast VALUES (zeroblob(50000))")
                return time.monotonic() - start > 2.5

            until(write)
        assert waiter.result()


def test_a_duty_says_each_failure_once_and_then_its_end(caplog):
    away = UnavailableError("away")
    script = [away, away, Flaw("damaged"), KeyError("987654321"), None, None, away]

    def work():
        if error := script.pop(0):
            raise error

    duty = Duty("sealing", work)
    with caplog.at_level(logging.INFO, "propavg"):
        while script:
            duty()
    assert caplog.messages == [
        *("database unavailable", "not sealing", "unexpected error"),
        *("duty resumed", "database unavailable"),
    ]
    assert "987654321" not in str([record.facts for record in caplog.records])
