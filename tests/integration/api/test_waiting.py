"""A server with no worker: control of queued jobs, callers who wait, and an outage."""

import http.client
import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import psycopg
import pytest

from propavg import Client
from propavg.protocol.queries import EventQuery
from tests.harness.servers import until
from tests.harness.serving import FLAT, problem, submitted
from tests.harness.work import work_off

MORE_THAN_THE_THREADS = 50


@pytest.fixture
def api(idle):
    return idle.api()


@pytest.fixture
def begin(idle, api):
    """Send a request, and leave its answer for later."""
    with ExitStack() as stack:

        def send(method, target, body=None, **headers):
            link = http.client.HTTPConnection(idle.url.removeprefix("http://"), timeout=90)
            stack.enter_context(closing(link))
            headers["Authorization"] = api.headers["Authorization"]
            link.request(method, target, body, headers)
            return link

        yield send


def test_cancel_and_retry(api):
    batch, job = submitted(api, json=[FLAT] * 3)
    assert "queued" in problem(api.get(f"/v1/jobs/{job}/certificate"), 409)["detail"]
    assert api.post(f"/v1/jobs/{job}/cancel").json() == {"jobs": 1}
    assert api.post(f"/v1/batches/{batch.lstrip('b')}/cancel").json() == {"jobs": 2}
    assert api.post(f"/v1/jobs/{job}/retry").json() == {"jobs": 1}
    assert api.post(f"/v1/batches/{batch}/retry").json() == {"jobs": 2}
    assert api.get(f"/v1/batches/{batch}/status?wait=0.05").json()["queued"] == 3


def test_long_polls_hold_no_thread_and_end_with_the_batch(idle, api, begin):
    batch, _ = submitted(api)
    polls = [begin("GET", f"/v1/batches/{batch}?wait=60") for _ in range(MORE_THAN_THE_THREADS)]
    assert api.get("/v1/status").json()["queued"] == 1
    work_off(idle.site.store)
    assert {json.load(poll.getresponse())["succeeded"] for poll in polls} == {1}


def test_uploads_that_cannot_finish_hold_up_nothing_else(idle, api, begin):
    body = json.dumps(FLAT)
    for _ in range(MORE_THAN_THE_THREADS):
        begin("POST", "/v1/batches", body, **{"Content-Length": 10**6})
    with psycopg.connect(idle.site.settings["database_url"]) as other:
        other.execute("LOCK TABLE counters")
        stuck = [begin("POST", "/v1/batches", body) for _ in range(MORE_THAN_THE_THREADS)]
        until(
            lambda: other.execute("SELECT count(*) > 7 FROM pg_locks WHERE NOT granted").fetchone()[
                0
            ]
        )
        assert api.get("/v1/batches").json()["items"] == []
    assert {each.getresponse().status for each in stuck} == {202}


def test_with_a_broker_it_seals_by_itself(idle, api):
    _, job = submitted(api)
    until(lambda: idle.site.store.events(EventQuery(job=job))["items"][0]["index"] is not None)


def test_an_outage_is_503_until_it_ends(idle, api, postgres):
    visitor, client = idle.signed_in(idle.token()), Client(idle.url, idle.token())
    name = idle.site.store.database.url.database
    postgres.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
    try:
        ended = "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname"
        postgres.execute(f"{ended} = '{name}'")
        for answer in (api.get("/v1/jobs"), api.post("/v1/batches", json=FLAT), api.get("/readyz")):
            assert name not in str(problem(answer, 503))
            assert answer.headers["Retry-After"].isdecimal()
        page = visitor.get("/batches")
        assert (page.status_code, "<h1>The database cannot" in page.text) == (503, True)
        assert api.get("/healthz").status_code == 200
        refused = len(idle.process.logged("cannot serve"))
        patient = ThreadPoolExecutor().submit(client.submit, FLAT)
        until(lambda: len(idle.process.logged("cannot serve")) > refused)
    finally:
        postgres.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
    assert api.get("/readyz").status_code == 200
    assert client.status(patient.result())["queued"] == 1, "the client waited it out"
