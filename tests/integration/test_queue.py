"""Claims, leases and the single commit, the same on both databases."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from propavg.errors import ConflictError, InputError, NotFoundError, Problem
from propavg.formats.objects.python_values import read_values
from propavg.formats.reader import Rejection
from propavg.protocol.queries import EventQuery
from propavg.protocol.records import STATES
from propavg.settings import Settings
from propavg_db import chunks, queue, recovery
from propavg_db.audit.verify import verify_database
from propavg_db.outcomes import Failure
from tests.harness.servers import until
from tests.harness.work import points, solve_claim, submit, work_off


@pytest.fixture
def store(site, monkeypatch):
    """With chunks of ten. Whatever a test does must leave a database that passes its audit."""
    monkeypatch.setattr(chunks, "MAX_JOBS", 10)
    yield site.store
    site.store.sealer.seal()
    verify_database(site.store.database)


def counts(store, batch=None):
    status = store.status(batch)
    return {state: status[state] for state in STATES if status[state]}


def claim(store, lease=60, worker="w"):
    return queue.claim(store.database, worker, lease)


def finish(store, held):
    return queue.finish(store.database, held, solve_claim(held), "w")


def rescue(store, max_attempts=3, has_died=lambda name: False):
    """Two patrols, as an expired lease is let pass once."""
    rescuer = recovery.Rescuer(store.database, Settings(max_attempts=max_attempts), "r", has_died)
    return rescuer.rescue() + rescuer.rescue()


def history(store, job):
    return [event["kind"] for event in store.events(EventQuery(job=job))["items"]]


def test_a_job_goes_from_queued_through_running_to_succeeded(store):
    batch = submit(store, points(25))
    assert counts(store, batch) == {"queued": 25}
    held = claim(store)
    assert [job for job, _ in held.jobs] == list(range(1, 11))
    assert counts(store) == {"queued": 15, "running": 10}
    assert [store.job(job)["status"] for job in (10, 11)] == ["running", "queued"]
    assert store.status()["oldest_queued_seconds"] >= 0
    with pytest.raises(ConflictError, match="job 1 is running"):
        store.certificate(1)

    assert finish(store, held) == 10
    assert counts(store) == {"queued": 15, "succeeded": 10}
    assert store.status(batch)["rate"] > 0
    assert store.status(batch)["seconds_left"] is not None
    assert history(store, 1) == ["submitted", "succeeded"]
    assert [(each["worker"], each["outcome"]) for each in store.job(1)["attempts"]] == [
        ("w", "done")
    ]


def test_a_repeated_commit_stores_nothing_more(store):
    submit(store, points(3))
    held = claim(store)
    assert [finish(store, held), finish(store, held)] == [3, 0]


def test_concurrent_claims_never_overlap(store):
    submit(store, points(200))
    with ThreadPoolExecutor(6) as pool:
        claims = list(pool.map(lambda _: claim(store), range(24)))
    assert sorted(job for held in claims if held for job, _ in held.jobs) == list(range(1, 201))


def test_a_large_instance_has_a_chunk_to_itself(store):
    submit(store, [*points(2), read_values([[1] * 2000] * 100), *points(2)])
    assert [len(claim(store).jobs) for _ in range(3)] == [2, 1, 2]


def test_an_expired_claim_is_rescued_and_its_late_write_refused(store):
    submit(store, points(3))
    late = claim(store, lease=0.001)
    assert until(lambda: rescue(store)) == [late.token]
    assert queue.renew(store.database, late.token, 60, None) == []
    assert finish(store, late) == 0
    work_off(store)
    assert counts(store) == {"succeeded": 3}
    assert history(store, 2) == ["submitted", "attempt_lost", "succeeded"]
    attempts = store.job(2)["attempts"]
    assert [(each["outcome"], each["charged"]) for each in attempts] == [
        ("lost", False),
        ("done", False),
    ]


def test_a_renewed_claim_is_left_alone(store):
    submit(store, points(2))
    held = claim(store, lease=0.001)
    progress = {"job": 2, "levels_done": 3, "levels_total": 9}
    assert queue.renew(store.database, held.token, 60, progress) == [(1, 2)]
    assert rescue(store) == []
    assert store.status()["progress"] == [progress]
    assert [store.job(job)["progress"] for job in (1, 2)] == [None, progress]


def test_a_holder_gets_one_chance_to_renew_after_an_outage(site, store):
    submit(store, points(2))
    held = claim(store)
    rescuer = recovery.Rescuer(store.database, Settings(), "r", lambda name: False)
    for _ in range(2):
        site.sql("UPDATE chunks SET lease_until = 0")
        assert rescuer.rescue() == []
        queue.renew(store.database, held.token, 60, None)
        assert rescuer.rescue() == []
    assert finish(store, held) == 2


def test_a_job_lost_alone_backs_off_then_fails(store):
    submit(store, points(1))
    claim(store)
    rescue(store, 2, has_died=lambda name: name == "w")
    until(lambda: claim(store))
    rescue(store, 2, has_died=lambda name: name == "w")
    job = store.job(1)
    assert job["status"] == "failed"
    assert "its process died" in job["error"]
    assert [each["charged"] for each in job["attempts"]] == [True, True]


def test_only_a_named_culprit_is_charged_and_made_to_wait(site, store):
    submit(store, points(5))
    held = claim(store)
    with store.database.write() as connection:
        queue.lose(connection, held.token, "too slow", "w", 3, culprit=3)
    waits = "SELECT first_job, last_job, failures, available_at > queued_at + 999 FROM chunks"
    assert sorted(site.sql(waits)) == [(1, 2, 0, False), (3, 3, 1, True), (4, 5, 0, False)]


def test_a_released_claim_is_ready_at_once(store):
    submit(store, points(4))
    claim(store)
    recovery.sign_off(store.database, ["w"])
    assert len(claim(store, worker="other").jobs) == 4
    assert store.job(1)["attempts"][0]["outcome"] == "released"


def test_priority_goes_first_and_equals_take_turns(store):
    submit(store, points(100))
    for _ in range(3):
        finish(store, claim(store))
    submit(store, points(1))
    submit(store, points(1), priority=-1)
    submit(store, points(1), priority=5)
    order = [claim(store).batch for _ in range(10)]
    assert order[0] == 4
    assert order.index(2) <= 3
    assert order[-1] == 3


def test_cancelling_one_running_job_spares_the_rest_of_its_chunk(store):
    submit(store, points(5))
    held = claim(store)
    assert [store.cancel(3), store.cancel(3)] == [1, 0]
    assert finish(store, held) == 4
    assert counts(store) == {"succeeded": 4, "cancelled": 1}
    assert [store.cancel(1), store.retry(1), store.retry(3)] == [0, 0, 1]
    work_off(store)
    assert history(store, 3) == ["submitted", "cancelled", "retried", "succeeded"]


def test_cancelling_and_retrying_a_batch(store):
    other, batch = submit(store, points(2)), submit(store, points(35))
    finish(store, claim(store))
    done = claim(store)
    ends = [Failure(done.jobs[0][0], "no luck"), *solve_claim(done)[1:]]
    queue.finish(store.database, done, ends, "w")
    running = claim(store)
    assert store.cancel(batch) == 25
    assert finish(store, running) == 0
    assert store.job(running.jobs[0][0])["attempts"][0]["outcome"] == "cancelled"
    assert counts(store, batch) == {"succeeded": 9, "failed": 1, "cancelled": 25}
    assert store.retry(batch) == 26
    work_off(store)
    assert [counts(store, each) for each in (other, batch)] == [{"succeeded": 2}, {"succeeded": 35}]


def test_cancellations_racing_with_workers_leave_every_job_one_end(store):
    batch = submit(store, points(150))
    with ThreadPoolExecutor(5) as pool:
        working = [pool.submit(work_off, store) for _ in range(2)]
        cancelled = sum(pool.map(store.cancel, [*range(1, 100, 2), batch]))
        for each in working:
            each.result()
    work_off(store)
    status = store.status()
    assert (status["cancelled"], status["succeeded"]) == (cancelled, 150 - cancelled)


def test_an_idempotency_key_names_one_batch(store):
    with ThreadPoolExecutor(4) as pool:
        same = set(pool.map(lambda _: submit(store, points(30), idempotency_key="k"), range(4)))
    assert len(same) == 1
    assert counts(store) == {"queued": 30}
    with pytest.raises(ConflictError, match="idempotency key 'k'"):
        submit(store, points(30, seed=1), idempotency_key="k")
    with pytest.raises(ConflictError):
        submit(store, points(30), refine="local", idempotency_key="k")


def test_one_bad_instance_stops_the_batch_unless_skipped(store):
    items = [*points(30), Rejection((Problem("is negative", "a.csv", row=2, column=3),))]
    with pytest.raises(InputError, match="row 2, column 3: is negative"):
        submit(store, items)
    assert submit(store, items, skip_invalid=True, dry_run=True) is None
    assert counts(store) == {}
    summary = store.summary(submit(store, items, skip_invalid=True))
    assert (summary["jobs"], summary["rejected"]) == (30, 1)
    assert summary["problems"] == [
        {"message": "is negative", "file": "a.csv", "row": 2, "column": 3}
    ]


def test_awkward_text_is_stored_whole(store):
    names = ["\\N", "tab\there", "line\r\nbreak", "'; DROP TABLE jobs; --", "\\.", "😀" * 500]
    submit(store, [read_values({name: [1, 2] for name in names}, name=name) for name in names])
    work_off(store)
    assert [store.job(job)["name"] for job in range(1, 7)] == names
    assert list(store.job(1)["allocation"]) == names


def test_unknown_and_malformed_ids(store):
    with pytest.raises(NotFoundError, match="no job 7"):
        store.cancel(7)
    with pytest.raises(NotFoundError, match="no batch b7"):
        store.status("b7")
    with pytest.raises(InputError, match="not a job id"):
        store.job("9" * 30)
