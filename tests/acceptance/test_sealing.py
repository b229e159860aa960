"""Sealing goes on through a failover, a frozen sealer and a dead one, and its lag is shown."""

import re
import signal
from contextlib import contextmanager

import psutil

from propavg_db.audit.verify import verify_database
from tests.harness.servers import until
from tests.harness.serving import FLAT, Served, problem, solved
from tests.harness.site import EXAMPLES
from tests.harness.work import points, submit, work_off


def sealed(site):
    until(lambda: site.store.status()["oldest_unsealed_seconds"] is None, "sealing")


@contextmanager
def read_only(postgres, site):
    """As in a failover: sessions are cut, and those made meanwhile stay read-only for good."""
    name = site.store.database.url.database
    with site.store.database.exclusive("seal") as connection:
        # An event that no sealer can reach before the change.
        site.store.create_token("unsealed", "auditor")
        postgres.execute(f"ALTER DATABASE {name} SET default_transaction_read_only = on")
        connection.exec_driver_sql(
            "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity"
            " WHERE datname = current_database() AND pid <> pg_backend_pid()"
        )
    yield
    postgres.execute(f"ALTER DATABASE {name} RESET default_transaction_read_only")


def complains(process):
    def told():
        entries = process.logged("database unavailable")
        return [each for each in entries if each.get("duty") == "sealing" and "only" in str(each)]

    return until(told, "the sealer to say that the database is read-only")


def test_serve_outlives_a_read_only_spell(postgres_site, postgres):
    site, served = postgres_site, Served(postgres_site)
    api = served.api("admin")

    def lag():
        text = api.get("/metrics").text
        return float(re.search(r"^propavg_oldest_unsealed_seconds (\S+)$", text, re.M)[1])

    with read_only(postgres, site):
        complains(served.process)
        refused = api.post("/v1/batches", json=FLAT)
        assert problem(refused, 503)["type"] == "/docs#unavailable"
        assert refused.headers["Retry-After"]
        assert "read-only" in site.run("submit", EXAMPLES / "estate.csv", code=3).stderr
        assert "oldest unsealed event" in site.run("status").stdout
        assert 0 < lag() <= api.get("/v1/status").json()["oldest_unsealed_seconds"]
    until(lambda: lag() == 0, "sealing")
    until(lambda: api.post("/v1/batches", json=FLAT).status_code == 202, "a write")
    solved(api)
    assert '"level": "error"' not in served.process.messages


def test_a_celery_worker_seals_after_a_read_only_spell_and_its_sealer_s_death(fleet_site, postgres):
    site = fleet_site
    worker = site.start("worker", "--concurrency", 1)
    until(lambda: site.store.status()["workers"], "the worker")
    with read_only(postgres, site):
        sealer = complains(worker)[0]["pid"]
    sealed(site)
    psutil.Process(sealer).kill()
    site.store.database.close()
    submit(site.store, points(3))
    until(lambda: site.store.status()["succeeded"] == 3, "the jobs")
    sealed(site)
    assert worker.logged("sealer replaced")
    worker.terminate()
    assert worker.wait(60) == 0


FREEZE_WHILE_SEALING = """
import os, signal
from propavg_cli.main import main
from propavg_db.audit import tree

grow = tree.grow
tree.grow = lambda *given: os.kill(os.getpid(), signal.SIGSTOP) or grow(*given)
main()
"""


def frozen_sealer(site, lease):
    site.store.sealer.require_key()
    submit(site.store, points(2))
    work_off(site.store)
    command = ("-c", FREEZE_WHILE_SEALING, "audit", "checkpoint", "--lease-seconds", lease)
    frozen = site.start(*command, program="python")
    until(lambda: psutil.Process(frozen.pid).status() == psutil.STATUS_STOPPED)
    return frozen


def test_a_frozen_sealer_is_evicted_by_whoever_waits_for_it(pooled_site):
    frozen = frozen_sealer(pooled_site, lease=3600)
    assert '"checkpoint"' in pooled_site.run("certificate", 1, "--lease-seconds", 1).stdout
    frozen.signal_all(signal.SIGCONT)
    assert frozen.wait(60) == 3, frozen.messages
    assert verify_database(pooled_site.store.database).unsealed_events == 0


def test_postgres_itself_evicts_a_frozen_sealer(postgres_site):
    frozen = frozen_sealer(postgres_site, lease=1)
    postgres_site.store.database.evict_stalled = lambda: None  # As under another role.
    assert postgres_site.store.certificate(1)["proof"]
    frozen.signal_all(signal.SIGCONT)
    assert frozen.wait(60) == 3, frozen.messages


def test_on_sqlite_a_waiter_says_why_and_ctrl_c_ends_it(sqlite_site):
    frozen = frozen_sealer(sqlite_site, lease=1)
    waiter = sqlite_site.start("certificate", 1)
    until(lambda: "waiting for another process" in waiter.messages, "a word")
    waiter.signal_all(signal.SIGINT)
    assert waiter.wait(60) == 130
    frozen.signal_all(signal.SIGCONT)
    assert frozen.wait(60) == 0
