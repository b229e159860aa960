"""Many small instances: solved together and on every core, and blamed one by one."""

import json
import os
import signal

import pytest

import propavg
from propavg.protocol.queries import JobQuery
from propavg.settings import Settings
from propavg_api.app import create_app
from propavg_api.service import Service
from propavg_api.sessions import Sessions
from propavg_db import queue
from propavg_worker.cores import usable_cores
from tests.acceptance.test_faults import (
    FAULTS,
    attempts,
    entered,
    finished,
    gone,
    named,
    open_gate,
    start_worker,
)
from tests.harness.crawler import client_of
from tests.harness.servers import until
from tests.harness.work import points, submit, work_off

needs_cores = pytest.mark.skipif(usable_cores() < 2, reason="there is only one core")


def lines(instances):
    return "".join(json.dumps({"id": it.name, "valuations": it.rows}) + "\n" for it in instances)


def test_jobs_solved_together_have_certificates_that_replay(site):
    instances = points(40)
    submit(site.store, instances, refine="local")
    work_off(site.store)
    finished(site, succeeded=40)
    for job, instance in enumerate(instances, 1):
        certificate = site.store.certificate(job, True)
        assert propavg.verify(certificate)
        assert certificate["allocation"] == propavg.solve(instance.rows).allocation


@pytest.mark.parametrize(("fault", "reason"), [("raise", "ZeroDivision"), ("hang", "time limit")])
def test_a_bad_job_in_a_stack_is_blamed_alone(sqlite_site, fault, reason):
    site = sqlite_site
    site.settings.update(job_seconds=2, max_attempts=1)
    submit(site.store, [*points(10), named(fault), *points(10, seed=1)])
    start_worker(site)
    finished(site, succeeded=20, failed=1)
    assert reason in site.store.jobs(JobQuery(status="failed"))["items"][0]["error"]
    assert attempts(site, 11) == [("lost", False), ("lost", True)]
    assert attempts(site, 1) == [("lost", False), ("done", False)]


def test_preparing_the_solver_is_shown_and_counts_toward_no_limit_or_rate(sqlite_site):
    site = sqlite_site
    site.settings.update(job_seconds=1.5, lease_seconds=30)
    run = site.start("run", site.write("unprepared.json", [[1, 2], [2, 1]]), **FAULTS)
    until(lambda: "preparing the solver" in run.messages, "the notice")
    outlived = "SELECT 1 FROM chunks, attempts WHERE lease_until > started_at + 32000"
    until(lambda: site.sql(outlived), "the time limit to pass")
    assert site.store.status()["progress"][0]["preparing"]
    open_gate(site)
    assert run.wait(60) == 0
    assert "{" not in run.messages
    assert attempts(site, 1) == [("released", False), ("done", False)]


def test_solve_keeps_the_order_of_a_large_file(sqlite_site):
    instances = points(3000)
    file = sqlite_site.write("many.jsonl", lines(instances))
    results = sqlite_site.json("solve", file)
    assert [each["name"] for each in results] == [each.name for each in instances]
    solutions = propavg.solve_many(each.rows for each in instances)
    assert [each["allocation"] for each in results] == [each.allocation for each in solutions]


@needs_cores
@pytest.mark.parametrize("how", ["Ctrl-C", "a child killed", "the parent killed"])
def test_solve_leaves_no_process_behind(sqlite_site, how):
    site = sqlite_site
    file = site.write("many.jsonl", lines([named("gated"), *points(1500)]))
    solve = site.start("solve", file, "--refine", "none", **FAULTS)
    (child,) = entered(site)
    assert child != solve.pid
    until(lambda: len(solve.descendants()) > 1, "a second process")
    family = solve.descendants()
    if how == "Ctrl-C":
        solve.signal_all(signal.SIGINT)
        assert solve.wait(60) == 130
    elif how == "a child killed":
        os.kill(child, signal.SIGKILL)
        assert solve.wait(60) == 1
        assert "error: a solver process died" in solve.messages
    else:
        solve.kill()

    until(lambda: all(map(gone, family)), "the children to exit")
    assert "Traceback" not in solve.messages


def test_the_batch_page_says_that_the_solver_is_being_prepared(sqlite_site):
    store, settings = sqlite_site.store, Settings(**sqlite_site.settings)
    store.sealer.require_key()
    submit(store, points(2))
    token = queue.claim(store.database, "test", 60).token
    with client_of(create_app(Service(settings, store, Sessions(settings, store), None))) as client:
        client.post("/sign-in", data={"token": store.create_token("ann", "admin")})
        for extra in ({}, {"preparing": True}):
            progress = {"job": 1, "levels_done": 0, "levels_total": 1, **extra}
            queue.renew(store.database, token, 60, progress)
            page = client.get("/batches/b1").raise_for_status().text
            assert ("the solver is being prepared" in page) == bool(extra)
