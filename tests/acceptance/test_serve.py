"""`propavg serve` as a process: its first start, its second, and every way that it ends."""

import http.client
import json
import signal
import socket

import psutil
import pytest

from tests.harness.servers import until
from tests.harness.serving import Served, submitted


def ended(processes):
    def gone(process):
        try:
            return process.status() == "zombie"
        except psutil.NoSuchProcess:
            return True

    return until(lambda: all(map(gone, processes)), "the workers to end")


def with_workers(served):
    until(lambda: served.site.store.status()["workers"], "a worker")
    return served.process.descendants()


def test_a_newcomer_s_first_starts(sqlite_site):
    first = Served(sqlite_site)
    assert first.url.startswith("http://127.0.0.1:")
    browser = first.anonymous(follow_redirects=True)
    assert "Sign in" in browser.get("/sign-in?code=wrong").text
    assert "Divide goods fairly" in browser.get(first.link).text
    assert first.anonymous().get(first.link).status_code == 403, "the link works once"
    assert first.process.messages.count(first.link.partition("=")[2]) == 1
    workers = with_workers(first)
    first.process.signal_all(signal.SIGINT)
    assert first.process.wait(60) == 0
    assert ended(workers)
    assert "Traceback" not in first.process.messages

    second = Served(sqlite_site)
    assert second.link not in (None, first.link)
    assert browser.get(f"{second.url}/v1/status").status_code == 200, "she is still signed in"
    assert second.anonymous().get(second.link).status_code == 303
    workers = with_workers(second)
    second.process.kill()
    assert ended(workers)

    second.token()
    third = Served(sqlite_site)
    assert third.link is None, "tokens are in use"
    with_workers(third)
    psutil.Process(third.process.pid).children()[0].kill()
    assert third.process.wait(60) == 2
    assert "the workers ended" in third.process.messages


def test_sigterm_gives_claims_back_and_answers_those_who_wait(sqlite_site):
    sqlite_site.settings["lease_seconds"] = 600
    served = Served(sqlite_site)
    api = served.api()
    # Proving the best division of so many goods takes far longer than this test.
    hard = [[(agent * good * 7919) % 89 + good for good in range(400)] for agent in range(1, 41)]
    batch, job = submitted(api, json=hard, params="refine=optimal&time_limit=600")
    poll = http.client.HTTPConnection(served.url.removeprefix("http://"), timeout=90)
    poll.request("GET", f"/v1/batches/{batch}?wait=60", headers=dict(api.headers))
    until(lambda: api.get(f"/v1/jobs/{job}").json()["status"] == "running")
    workers = served.process.descendants()
    served.process.terminate()
    assert json.load(poll.getresponse())["succeeded"] == 0
    assert served.process.wait(60) == 0
    assert ended(workers)
    left = sqlite_site.store.job(job)
    assert (left["status"], left["attempts"][-1]["outcome"]) == ("queued", "released")


@pytest.mark.parametrize("fault", ["port", "key"])
def test_it_says_why_it_cannot_start(sqlite_site, fault):
    sqlite_site.store.sealer.require_key()
    if fault == "key":
        sqlite_site.settings["signing_key"].unlink()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        told = sqlite_site.run("serve", "--port", taken.getsockname()[1], code=2).stderr
    assert {"port": "already in use", "key": "signing key"}[fault] in told
