"""Every route and page, tried by everyone who must not get through."""

from types import SimpleNamespace

import pytest

from propavg_api.app import ROUTERS
from tests.harness.rounds import LONG_AGO, PLAN, VALUES, code_of
from tests.harness.servers import until
from tests.harness.serving import FLAT, problem, solved

OPEN = {"/healthz", "/readyz", "/docs", "/sign-in"}
FOR_AUDITORS = {"/v1/audit", "/v1/audit/evidence", "/v1/audit/inclusion/{index}", "/metrics"}
SECRET = "Confidential Agent"
QUERIES = {
    ("GET", "/jobs/{job_id}/receipt"): "?agent=Bo",
    ("DELETE", "/batches"): "?before=2999-01-01",
}
BODIES = {
    "/v1/rounds": PLAN,
    "/v1/rounds/{round_id}/deadline": {"deadline": None},
    **{
        f"/v1/rounds/{{round_id}}/{verb}": {"agent": "Bo"}
        for verb in ("replace-link", "leave-out", "enter-equal")
    },
}


def routes(pages, by_link=False):
    return [
        (method, route.path)
        for router in ROUTERS
        for route in router.routes
        for method in route.methods
        if route.path not in OPEN
        and route.include_in_schema != pages
        and ("/entry" in route.path) == by_link
    ]


API, PAGES = routes(pages=False), routes(pages=True)


@pytest.fixture(scope="module")
def people(served):
    """An owner with a solved batch, and the others. Each has a token and a session."""

    def person(role, name):
        token = served.token(role, f"access-{name}")
        api = served.anonymous(headers={"Authorization": f"Bearer {token}"})
        return SimpleNamespace(api=api, browser=served.signed_in(token))

    roles = dict.fromkeys(("owner", "stranger", "revoked"), "submitter") | {"auditor": "auditor"}
    found = SimpleNamespace(**{name: person(role, name) for name, role in roles.items()})
    served.site.store.revoke_token("access-revoked")
    instance = {"id": SECRET, "valuations": {SECRET: [1, 2], "Bo": [2, 1]}}
    found.batch, found.job = solved(found.owner.api, json=instance, params="tag=private")
    served.site.store.receipt(found.job, "Bo")

    def waiting_round():
        round = found.owner.api.post("/v1/rounds", json=PLAN | {"name": SECRET}).json()
        found.owner.api.post(f"/v1/rounds/{round['id']}/deadline", json={"deadline": LONG_AGO})
        return round

    found.code = code_of(waiting_round()["links"]["Ann"])
    found.participant = served.anonymous(headers={"Authorization": f"Bearer {found.code}"})

    def at(method, path):
        """What is to be erased is made for that, and so is each round."""
        if "{round_id}" in path:
            return path.format(round_id=waiting_round()["id"])
        erases = "_id}" in path and (method == "DELETE" or path.endswith("/erase"))
        batch, job = solved(found.owner.api, json=instance) if erases else (found.batch, found.job)
        query = QUERIES.get((method, path.removeprefix("/v1")), "")
        return path.format(batch_id=batch, job_id=job, index=0, old_size=1) + query

    found.at = at
    return found


@pytest.mark.parametrize(("method", "path"), API)
def test_who_may_call(served, people, method, path):
    url = people.at(method, path)

    def call(client):
        return client.request(
            method, url, json=BODIES.get(path, FLAT) if method == "POST" else None
        )

    for nobody in (
        served.anonymous(),
        people.revoked.api,
        people.revoked.browser,
        people.participant,
    ):
        answer = call(nobody)
        problem(answer, 401)
        assert answer.headers["WWW-Authenticate"] == "Bearer"

    if method == "GET":
        assert call(people.auditor.api).status_code == 200
    else:
        problem(call(people.auditor.api), 403)
        problem(call(people.owner.browser), 401)

    for client in (people.stranger.api, people.stranger.browser)[: 1 + (method == "GET")]:
        answer = call(client)
        if path in FOR_AUDITORS:
            problem(answer, 403)
        elif "_id}" in path:
            problem(answer, 404)
            assert call(people.owner.api).is_success
        else:
            assert answer.is_success
            assert SECRET not in answer.text
            assert "access-owner" not in answer.text


FORMS = {
    "/rounds/{round_id}": {"action": "deadline"},
    "/jobs/{job_id}/again": {"option": "settle"},
    "/jobs/{job_id}/edit": {"name": "edited", "agent-0": "Ann", "good-0": "Sofa", "cell-0-0": "1"},
}


@pytest.mark.parametrize(("method", "path"), PAGES)
def test_who_may_visit(served, people, method, path):
    url = people.at(method, path)

    def visit(browser, csrf=None, **options):
        form = {"csrf": csrf or getattr(browser, "csrf", ""), **FORMS.get(path, {})}
        form = form if method == "POST" else None
        return browser.request(method, url, data=form, **options)

    for nobody in (served.anonymous(), people.revoked.browser, people.participant):
        assert visit(nobody).headers["Location"].startswith("/sign-in")

    if method == "POST":
        assert visit(people.owner.browser, people.stranger.browser.csrf).status_code == 403
        for header in ({"Sec-Fetch-Site": "same-site"}, {"Origin": "http://127.0.0.1:1"}):
            assert visit(people.owner.browser, headers=header).status_code == 403
        if path in ("/sign-out", "/verify", "/audit/check"):
            return
    assert (visit(people.auditor.browser).status_code == 403) == (method == "POST")

    answer = visit(people.stranger.browser)
    assert SECRET not in answer.text
    assert "access-owner" not in answer.text
    if "_id}" in path:
        assert answer.status_code == 404
        assert visit(people.owner.browser).status_code == (200 if method == "GET" else 303)


@pytest.mark.parametrize(("method", "path"), routes(False, True) + routes(True, True))
def test_only_its_code_opens_an_entry(served, people, method, path):
    token = people.owner.api.headers["Authorization"].removeprefix("Bearer ")
    for wrong in (token, people.code[:-1], people.code.swapcase(), ""):
        for client in (served.anonymous(), people.owner.browser, people.auditor.api):
            if path.startswith("/v1"):
                bearer = {"Authorization": f"Bearer {wrong}"} if wrong else {}
                problem(client.request(method, path, headers=bearer, json={"values": {}}), 401)
            else:
                answer = client.request(method, path, params={"code": wrong})
                assert (answer.status_code, SECRET in answer.text) == (404, False)


@pytest.mark.parametrize("role", ["submitter", "admin"])
def test_no_route_shows_an_organiser_a_value(served, role):
    token = served.token(role)
    api = served.anonymous(headers={"Authorization": f"Bearer {token}"})
    browser, round = served.signed_in(token), api.post("/v1/rounds", json=PLAN).json()
    for agent, link in round["links"].items():
        served.site.store.participant(code_of(link)).enter(VALUES[agent])
    until(lambda: "allocation" in api.get(f"/v1/rounds/{round['id']}").json())
    ((job, seed, submitter),) = served.site.sql(
        "SELECT job, seed, submitter FROM rounds WHERE id = :id", id=int(round["id"][1:])
    )
    ids = {"job_id": job, "batch_id": served.site.store.job(job)["batch"], "round_id": round["id"]}
    hidden = ["867530942", "867,530,942", seed, submitter]
    searches = ("/jobs", "/v1/jobs", "/v1/export")
    for method, path in API + PAGES:
        its_job = "{job_id}" in path or "{batch_id}" in path
        if method != "GET" and not its_job:
            continue
        url = path.format(**ids, index=0, old_size=1)
        url += QUERIES.get((method, path.removeprefix("/v1")), "")
        if path in searches:
            url += "?search=zanzibar" + "&per_good=true" * (path == "/v1/export")
        form = None if method == "GET" else {"csrf": browser.csrf, **FORMS.get(path, {})}
        answer = (api if (method, path) in API else browser).request(method, url, data=form)
        if its_job:
            assert answer.status_code == 404, (method, path)
        # An admin does see the rounds of others, which may have the same values.
        leaks = [each for each in hidden[2 * (path in searches) :] if each in answer.text]
        assert leaks == [], (method, path)
        if path in searches[1:]:
            assert f'"job":{job},' not in answer.text.replace(" ", "")
    served.site.store.erase(round["id"])


def test_no_filter_reaches_another_s_batch(people):
    batch, job = people.batch, people.job
    for path in ("/v1/jobs", "/v1/export", "/jobs"):
        for query in (f"batch={batch}", "tag=private", f"agent={SECRET}", "sort=welfare"):
            for person, sees in ((people.owner, True), (people.stranger, False)):
                text = person.browser.get(f"{path}?{query}").text.replace(f'value="{SECRET}"', "")
                assert (SECRET in text) == sees, (path, query)
    for path in ("/v1/audit", "/audit"):
        for query in (f"batch={batch}", f"job={job}"):
            assert people.owner.browser.get(f"{path}?{query}").status_code == 200
            assert people.stranger.browser.get(f"{path}?{query}").status_code == 404


def test_the_cookie_is_guarded_and_is_not_the_token(served):
    token, browser = served.token(), served.anonymous()
    cookie = browser.post("/sign-in", data={"token": token}).headers["Set-Cookie"]
    assert "HttpOnly" in cookie
    assert "SameSite=lax" in cookie
    assert token not in cookie
    behind_tls = browser.post(
        "/sign-in", data={"token": token}, headers={"X-Forwarded-Proto": "https"}
    )
    assert "Secure" in behind_tls.headers["Set-Cookie"]


def test_signing_in_and_out(served):
    token, browser = served.token(), served.anonymous()
    assert browser.post("/sign-in", data={"token": "pavg_wrong"}).status_code == 403
    foreign = {"Sec-Fetch-Site": "cross-site"}
    assert browser.post("/sign-in", data={"token": token}, headers=foreign).status_code == 403
    assert browser.post("/sign-in", data={"token": "x" * 10**4}).status_code == 413
    form = browser.get("/jobs?status=failed").headers["Location"]
    assert browser.post(form, data={"token": token}).headers["Location"] == "/jobs?status=failed"
    for elsewhere in ("//other.invalid", "/\\other.invalid", "http://other.invalid", "/\t/other"):
        assert browser.get("/sign-in", params={"next": elsewhere}).headers["Location"] == "/"

    browser = served.signed_in(token)
    browser.post("/sign-out", data={"csrf": browser.csrf})
    assert browser.get("/batches").status_code == 303


@pytest.mark.parametrize("path", ["/sign-in", "/docs", "/v1/jobs", "/nothing", "/static/site.js"])
def test_every_answer_carries_the_policy(served, path):
    policy = served.anonymous().get(path).headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert "unsafe" not in policy


def test_the_log_holds_no_secret(served):
    token = served.token()
    browser = served.signed_in(token)
    browser.post("/", data={"csrf": browser.csrf, "cells": "who,a\nAnn,-8675309"})
    for target in (
        f"/v1/jobs/{token}",
        f"/{token}",
        f"/sign-in?code={token}",
        "/jobs?agent=8675309",
    ):
        browser.get(target)
    assert {"/jobs", "/v1/jobs/{job_id}"} <= {
        each["path"] for each in served.process.logged("request")
    }
    assert token not in served.process.messages
    assert "8675309" not in served.process.messages
