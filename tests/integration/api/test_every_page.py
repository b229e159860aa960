"""Every page, for every role, with no data, one item and many."""

import pytest

from propavg.formats.objects.python_values import read_values
from propavg.output.random_instances import generate
from propavg.settings import Settings
from propavg_api.app import create_app
from propavg_api.pages import audit, batches, rounds, windows
from propavg_api.service import Service
from propavg_api.sessions import Sessions
from propavg_db import queue
from propavg_db.outcomes import Failure
from tests.harness.crawler import Crawler, client_of, page_routes
from tests.harness.rounds import LONG_AGO, VALUES, opened
from tests.harness.work import points, submit, work_off


def none(store):
    pass


def one(store):
    submit(store, points(1))
    work_off(store)
    return [opened(store)[1]["Ann"]]


def many(store):
    """More than a page of everything, and a job in each state."""
    large = read_values(next(generate("independent", 1, 0, 13, 30)))
    submit(store, [large, *points(3)], refine="local", tags=("a & b",), title="<i>Spring</i>")
    store.cancel(4)
    divided = opened(store, VALUES, entry="money", cash=9, forbidden={"Bo": ["piano"]})[1]
    work_off(store)
    for seed in range(3):
        submit(store, points(1, seed))
    failing = queue.claim(store.database, "test", 60)
    queue.finish(store.database, failing, [Failure(failing.jobs[0][0], "no luck")], "test")
    queue.claim(store.database, "test", 600)
    waiting, late = opened(store, entry="ranks")
    store.rounds.move_deadline(waiting, LONG_AGO)
    return [divided["Ann"], late["Ann"], opened(store, ["Ann"])[1]["Ann"]]


def crawl(site, role, fill, monkeypatch):
    """Returns the text of each page, and the routes that were let in to do their work."""
    for module, name, size in (
        (batches, "_PAGE", 3),
        (audit, "_PAGE", 9),
        (windows, "_SIZE", 7),
        (rounds, "_PAGE", 2),
    ):
        monkeypatch.setattr(module, name, size)
    store, settings = site.store, Settings(**site.settings)
    store.sealer.require_key()
    token = store.create_token("visitor", role)
    invited = fill(store.for_token(token) if role == "submitter" else store) or ()
    app, reached = create_app(Service(settings, store, Sessions(settings, store), None)), set()

    async def watched(scope, receive, send):
        async def note(message):
            if message.get("status") in (200, 303, 422) and "route" in scope:
                reached.add((scope["method"], getattr(scope["route"], "path", None)))
            await send(message)

        await app(scope, receive, note)

    with client_of(watched) as client:
        assert "Sign in" in client.get("/batches", follow_redirects=True).text
        client.post("/sign-in", data={"token": token})
        crawler = Crawler(client)
        crawler.crawl(*(f"/entry?code={person.code}" for person in invited))
    return crawler.texts, reached


@pytest.mark.parametrize("fill", [none, one, many])
@pytest.mark.parametrize("role", ["submitter", "auditor", "admin"])
def test_every_link_and_form_works(sqlite_site, role, fill, monkeypatch):
    texts, reached = crawl(sqlite_site, role, fill, monkeypatch)
    assert ("No rounds yet" in texts["/rounds"]) == (fill is none)
    assert ("No jobs yet" in texts["/jobs"]) == (fill is none)
    assert "No job matches" in texts["/jobs?status=cancelled"] or fill is many
    if fill is one:
        assert "No job matches" in texts["/batches/b1?status=failed"]
    if (role, fill) == ("admin", many):
        assert page_routes() - reached == set(), "give `many` what leads to these"


def test_an_empty_postgres_has_every_page_too(postgres_site, monkeypatch):
    texts, _ = crawl(postgres_site, "admin", none, monkeypatch)
    assert "No batches yet" in texts["/batches"]
