"""Erasure: all of the data goes, the log stays whole, and nothing else can be deleted."""

import json
import signal
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy.exc import IntegrityError

import propavg
from propavg.certificate.checkpoint import Checkpoint
from propavg.errors import AccessError, ErasedError, Flaw, InputError, NotFoundError
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.python_values import read_values
from propavg.protocol.queries import BatchOptions, EventQuery, JobQuery
from propavg_db import jobs, queue
from propavg_db.audit import keyfile
from propavg_db.audit.verify import verify_database
from propavg_db.models import Base
from tests.harness.site import Site
from tests.harness.work import points, solve_claim, submit, work_off
from tests.integration.test_audit import drop_triggers, without_job
from tests.migration.snapshot import EXAMPLE_KEY, RELEASES

SECRETS = ("quixotic", "zanzibar", "xylophone", "867530942", "vexatious", "jabberwock", "wombat")
NOTHING = {"jobs": 0, "batches": 0}


def submit_secrets(site, count=1):
    """Each of the secrets is in another place: names, a value, a problem, the file, the key."""
    row = {"Xylophone": 867530942, "lamp": 1}
    good = {"id": "quixotic", "valuations": {"Zanzibar": row, "Bo": row}}
    bad = {"id": "vexatious", "valuations": [[-1]]}
    path = site.write("jabberwock.jsonl", "\n".join(map(json.dumps, [*[good] * count, bad])))
    options = BatchOptions(
        skip_invalid=True, title="Quixotic", idempotency_key="wombat", tags=("t",)
    )
    return site.store.submit_paths([path], ReadOptions(), options)


def leaked(site, secrets=SECRETS):
    if file := site.store.database.file:
        stored = b"".join(part.read_bytes() for part in file.parent.glob(f"{file.name}*"))
    else:
        rows = [site.sql(f"SELECT * FROM {table}") for table in Base.metadata.tables]
        stored = repr([tuple(row) for table in rows for row in table]).encode()
    return [secret for secret in secrets if secret.encode() in stored.lower()]


def test_a_batch_goes_whole_and_the_log_stays_whole(site):
    store = site.store
    submit(store, points(3))
    batch = submit_secrets(site, 40)["batch"]
    work_off(store)
    handed_out = store.certificate(4), store.receipt(4, "Zanzibar")
    kept = Checkpoint.parse(store.checkpoint())
    assert leaked(site) == list(SECRETS)

    assert store.erase(batch, dry_run=True) == store.erase(batch) == {"jobs": 40, "batches": 1}
    assert leaked(site) == []
    assert store.erase(batch) == store.erase(4) == NOTHING
    audited = verify_database(store.database, since=kept)
    assert (audited.jobs, audited.erased_jobs) == (3, 40)
    assert all(propavg.verify(each, store.public_keys()[0]) for each in handed_out)
    for read in (store.job, store.certificate, store.levels, store.retry):
        with pytest.raises(ErasedError, match=r"job 4 was erased by local:.* at 20"):
            read(4)
    with pytest.raises(ErasedError, match="batch b2 was erased"):
        store.summary(batch)
    assert [each["batch"] for each in store.batches()["items"]] == ["b1"]
    assert (store.status()["succeeded"], store.status()["queued"]) == (3, 0)
    assert store.events(EventQuery(batch=batch, reverse=True))["items"][0]["kind"] == "batch_erased"
    assert submit_secrets(site, 40)["batch"] == "b3"


def test_jobs_go_from_a_batch_in_any_state(site):
    store, instances = site.store, points(5)
    submit(store, instances, idempotency_key="form")
    store.cancel(2)
    store.cancel(3)
    running = [queue.claim(store.database, "test", 60) for _ in range(2)]
    assert [store.erase(job)["jobs"] for job in (2, 4)] == [1, 1]
    assert (store.batch("b1")["running"], store.batch("b1")["queued"]) == (2, 0)
    for claim in running:
        queue.finish(store.database, claim, solve_claim(claim), "test")
    store.erase(1)
    assert store.retry("b1") == 1
    batch = store.summary("b1")
    assert [batch[key] for key in ("jobs", "erased", "queued", "succeeded")] == [2, 3, 1, 1]
    assert batch["label"] == f"{instances[2].name} and 1 more"
    assert store.status("b1")["queued"] == store.status()["queued"] == 1
    assert [job["job"] for job in store.jobs(JobQuery())["items"]] == [3, 5]
    assert submit(store, instances, idempotency_key="form") == "b2"
    verify_database(store.database)
    assert [store.erase(job)["batches"] for job in (3, 5)] == [0, 1]
    assert verify_database(store.database).erased_jobs == 5


def test_no_version_points_at_an_erased_one(sqlite_site):
    store = sqlite_site.store
    for revises in (None, 1, 2):
        submit(store, points(1), revises=revises)
    store.erase(2)
    assert (store.job(1)["revised_as"], store.job(3)["revises"]) == ([], None)
    verify_database(store.database)


def test_who_may_erase_what(sqlite_site):
    store = sqlite_site.store
    roles = {"ann": "submitter", "bob": "submitter", "audrey": "auditor"}
    ann, bob, auditor = (store.for_token(store.create_token(*each)) for each in roles.items())
    for person in (ann, bob, ann):
        submit(person, points(2))
    with pytest.raises(AccessError):
        auditor.erase("b1")
    for nonsense in ({}, {"target": 1, "before": "2020-01-01"}, {"before": "soon"}):
        with pytest.raises(InputError):
            ann.erase(**nonsense)
    assert ann.erase(before="2020-01-01") == NOTHING
    assert ann.erase(before="2999-01-01") == {"jobs": 4, "batches": 2}
    for target in (1, "b1", 99):
        with pytest.raises(NotFoundError, match="there is no"):
            bob.erase(target)
    assert ann.events(EventQuery(job=1))["items"][-1]["actor"] == "token:ann"
    assert store.erase("b2")["jobs"] == 2


def test_a_run_that_is_cut_short_is_finished_by_the_next(site):
    store = site.store
    submit_secrets(site, 600)

    def stop(jobs):
        raise KeyboardInterrupt

    for left in (100, 0):
        with pytest.raises(KeyboardInterrupt):
            store.erase("b1", progress=stop)
        assert verify_database(store.database).jobs == store.status()["queued"] == left
    assert store.erase("b1") == NOTHING
    assert leaked(site) == []


# Dies inside the second transaction, with its jobs logged as erased and deleted.
KILLED_IN_ERASING = """
import os, signal
from propavg_db import erasure

def erase_jobs(connection, batch, *rest, real=erasure._erase_jobs):
    real(connection, batch, *rest)
    if batch.erased:
        os.kill(os.getpid(), signal.SIGKILL)

erasure._erase_jobs = erase_jobs
"""


def test_a_run_that_is_killed_is_finished_by_the_next(site):
    submit_secrets(site, 600)
    site.write("sitecustomize.py", KILLED_IN_ERASING)
    site.run("erase", "b1", "--yes", code=-signal.SIGKILL, PYTHONPATH=str(site.folder))
    assert verify_database(site.store.database).jobs == 100
    assert "erased 100 jobs and 1 batch" in site.run("erase", "b1", "--yes").stderr
    assert verify_database(site.store.database).erased_jobs == 600
    assert leaked(site) == []


def test_erasures_race_each_other_and_the_workers(site):
    store = site.store
    submit(store, points(600))
    with ThreadPoolExecutor(4) as pool:
        workers = [pool.submit(work_off, store) for _ in range(2)]
        erasures = list(pool.map(store.erase, ["b1"] * 2))
    assert [worker.result() for worker in workers] == [None, None]
    assert sum(each["jobs"] for each in erasures) == 600
    assert verify_database(store.database).erased_jobs == 600


def test_an_erasure_locks_its_batch_last(postgres_site, monkeypatch):
    """Clearing the key waits for whoever split a chunk, who then waits to count in the same row."""
    store, agents_in = postgres_site.store, jobs.agents_in
    submit(store, points(5), idempotency_key="form")
    store.cancel(3)
    with ThreadPoolExecutor(1) as pool:

        def cancel_meanwhile(instances):
            assert pool.submit(store.cancel, 4).result(20) == 1
            return agents_in(instances)

        with monkeypatch.context() as patch:
            patch.setattr(jobs, "agents_in", cancel_meanwhile)
            assert store.erase(1)["jobs"] == 1
    assert verify_database(store.database).jobs == 4


def test_no_other_deletion_passes(site):
    store = site.store
    submit(store, points(3), title="Kept", idempotency_key="kept")
    work_off(store)
    store.receipt(2, store.instance(2).agents[0])
    with pytest.raises(IntegrityError, match="is final"):
        site.sql("UPDATE batches SET idempotency_key = NULL")
    store.erase(1)
    tables = ("receipts", "levels", "certificates", "results", "job_names", "job_agents", "jobs")
    for table in (*tables, "batch_labels", "batches"):
        with pytest.raises(IntegrityError, match="is final"):
            site.sql(f"DELETE FROM {table}")
    site.sql("INSERT INTO job_names VALUES (1, 'back again')")
    with pytest.raises(Flaw, match="job 1: it was erased, but some of it is still stored"):
        verify_database(store.database)
    site.sql("DELETE FROM job_names WHERE job_id = 1")
    drop_triggers(site)
    for statement in without_job(3):
        site.sql(statement)
    with pytest.raises(Flaw, match="job 3: it was submitted, but is gone"):
        verify_database(store.database)


def test_the_bytes_that_the_first_release_left_go_too(tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as connection:
        connection.executescript((RELEASES / "0.1.0" / "sqlite.sql").read_text())
        # Many builds of SQLite leave what is deleted in the file's free pages.
        connection.executescript(
            "PRAGMA secure_delete = OFF; CREATE TABLE spill AS SELECT * FROM jobs, job_agents;"
            " DROP TABLE spill"
        )
    with closing(Site(tmp_path, f"sqlite:///{tmp_path}/old.db")) as site:
        keyfile.write(site.settings["signing_key"], [EXAMPLE_KEY])
        site.run("db", "upgrade")
        store = site.store
        estate = store.instance(1)
        assert propavg.verify(store.receipt(1, estate.agents[0]), store.public_keys()[0])
        names = [name.lower() for name in (*estate.agents, *estate.goods) if len(name) > 4]
        assert leaked(site, names) == names
        size = sum(part.stat().st_size for part in tmp_path.glob("old.db*"))
        store.erase(before="2999-01-01")
        assert leaked(site, names) == []
        assert sum(part.stat().st_size for part in tmp_path.glob("old.db*")) < size
        assert verify_database(store.database).jobs == 0


def test_the_command_asks_first(sqlite_site):
    site = sqlite_site
    submit(site.store, [read_values([[1]])] * 2)
    assert "add --yes" in site.run("erase", "b1", stdin="", code=2).stderr
    assert "Erase 2 jobs and 1 batch" in site.run("erase", "b1", stdin="n\n", code=1).stderr
    assert "erased 1 job" in site.run("erase", 1, stdin="y\n").stderr
    assert site.store.batch("b1")["jobs"] == 1
