"""Every filter and order against the same question answered in Python."""

import itertools
import statistics
from dataclasses import replace

import pytest

from propavg.errors import AccessError, InputError, NotFoundError
from propavg.formats.objects.python_values import read_values
from propavg.protocol.queries import EventQuery, JobQuery
from propavg.protocol.records import STATES, every_item
from propavg_db import chunks, jobs, queue, search
from tests.harness.work import points, submit, work_off


@pytest.fixture
def store(site, monkeypatch):
    """Jobs in every state; batches b1 and b3 are tagged, and b3 is Ann's."""
    monkeypatch.setattr(chunks, "MAX_JOBS", 7)
    store = site.store
    ann = store.for_token(store.create_token("ann", "submitter"))
    named = read_values({"Zoë": [3, 1, 1], "100%": [1, 1, 3]}, name="estate")
    submit(store, [*points(30), named], tags=("even", "first"))
    store.cancel(5)
    submit(store, points(12, seed=1), refine="local")
    submit(ann, [named, *points(12, seed=2)], tags=("even",))
    work_off(store)
    submit(store, points(16, seed=3))
    queue.claim(store.database, "w", 60)
    return store


def found(store, query, limit=1000):
    return list(every_item(lambda after: store.jobs(query, after, limit)))


def fair(job, notion):
    return (job["fairness"] or {}).get(notion)


@pytest.mark.parametrize(("few", "spans"), [(1000, 50), (3, 1)], ids=["small plans", "large plans"])
def test_filters_orders_and_pages(store, monkeypatch, few, spans):
    monkeypatch.setattr(search, "_FEW", few)
    monkeypatch.setattr(search, "_MAX_SPANS", spans)
    everything = found(store, JobQuery())
    assert [job["job"] for job in everything] == list(range(1, 73))
    split = store.batch("b3")["submitted_at"]
    filters = [
        ({"batch": "b2"}, lambda job: job["batch"] == "b2"),
        ({"tag": "even"}, lambda job: job["batch"] in ("b1", "b3")),
        ({"name": "estate"}, lambda job: job["name"] == "estate"),
        ({"agent": "Zoë"}, lambda job: job["name"] == "estate"),
        ({"search": "ZOË"}, lambda job: job["name"] == "estate"),
        ({"search": "Ent4"}, lambda job: job["agents"] >= 4),
        ({"agent": "agent5"}, lambda job: job["agents"] >= 5),
        ({"min_agents": 4, "max_agents": 5}, lambda job: 4 <= job["agents"] <= 5),
        ({"max_goods": 6}, lambda job: job["goods"] <= 6),
        ({"since": split}, lambda job: job["submitted_at"] >= split),
        ({"until": split}, lambda job: job["submitted_at"] < split),
        ({"fails": ("ef1",)}, lambda job: fair(job, "EF1") is False),
        ({"holds": ("Avg-EFX", "EFX")}, lambda job: fair(job, "Avg-EFX") and fair(job, "EFX")),
        *(
            ({"status": state}, lambda job, state=state: job["status"] == state)
            for state in STATES
            if state != "failed"
        ),
    ]
    for given, keep in filters:
        expected = list(filter(keep, everything))
        assert 0 < len(expected) < len(everything), given
        assert found(store, JobQuery(**given), 6) == expected, given
        assert found(store, JobQuery(**given, reverse=True), 6) == expected[::-1], given
        solved = [job for job in expected if job["status"] == "succeeded"]
        by_welfare = sorted(solved, key=lambda job: (job["welfare"], job["job"]), reverse=True)
        by_margin = sorted(solved, key=lambda job: (job["margin"], job["job"]))
        assert found(store, JobQuery(**given, sort="welfare"), 9) == by_welfare, given
        assert found(store, JobQuery(**given, sort="margin"), 9) == by_margin, given
    for (one, keep_one), (other, keep_other) in itertools.combinations(filters, 2):
        if not one.keys() & other.keys():
            expected = [job for job in everything if keep_one(job) and keep_other(job)]
            assert found(store, JobQuery(**one, **other)) == expected, (one, other)


def test_a_page_of_large_instances_is_cut_short(store, monkeypatch):
    monkeypatch.setattr(jobs, "_PAGE_CELLS", 100)
    assert len(store.jobs(JobQuery(), limit=50)["items"]) < 10
    assert len(found(store, JobQuery(), 50)) == 72


def test_bad_filters_are_named(store):
    for query, cause in (
        (JobQuery(fails=("EF2",)), "no fairness notion"),
        (JobQuery(since="yesterday"), "not a time"),
        (JobQuery(batch="seven"), "not a batch id"),
    ):
        with pytest.raises(InputError, match=cause):
            store.jobs(query)
    with pytest.raises(InputError, match="not a cursor"):
        store.jobs(JobQuery(), after="1; --")
    assert found(store, JobQuery(agent="%")) == []


def test_a_summary_agrees_with_its_results(store):
    solved = found(store, JobQuery(batch="b1", status="succeeded"))
    summary = store.summary("b1")
    assert (summary["succeeded"], summary["cancelled"], summary["tags"]) == (
        30,
        1,
        ["even", "first"],
    )
    for notion, share in summary["fairness"].items():
        assert share == sum(job["fairness"][notion] for job in solved) / 30
    for figure in ("welfare", "margin"):
        values = [job[figure] for job in solved]
        spread = [summary[figure][key] for key in ("min", "median", "max", "mean")]
        expected = [
            min(values),
            statistics.median_low(values),
            max(values),
            statistics.mean(values),
        ]
        assert spread == pytest.approx(expected, abs=0.001)
    assert store.summary("b4")["welfare"] is None
    listed = every_item(lambda after: store.batches(after, 3))
    assert [(each["batch"], each["running"]) for each in listed] == [
        ("b4", 7),
        ("b3", 0),
        ("b2", 0),
        ("b1", 0),
    ]


def test_a_submitter_sees_only_her_own_and_an_auditor_changes_nothing(store):
    store.revoke_token("ann")
    ann = store.for_token(store.create_token("ann", "submitter"))
    assert {job["batch"] for job in found(ann, JobQuery())} == {"b3"}
    assert ann.status()["succeeded"] == 13
    for ask in (ann.job, ann.instance, ann.levels, ann.certificate, ann.cancel, ann.retry):
        with pytest.raises(NotFoundError):
            ask(1)
    with pytest.raises(AccessError):
        ann.events(EventQuery())
    assert ann.events(EventQuery(batch="b3"))["items"]
    auditor = store.for_token(store.create_token("audit", "auditor"))
    assert len(found(auditor, JobQuery())) == 72
    with pytest.raises(AccessError):
        auditor.cancel("b4")


def test_event_filters_and_pages(store):
    store.sealer.seal()

    def events(query, limit=1000):
        return list(every_item(lambda after: store.events(query, after, limit)))

    everything = events(EventQuery())
    assert [event["index"] for event in everything] == list(range(len(everything)))
    middle = everything[60]["at"]
    for query, keep in (
        (EventQuery(), lambda event: True),
        (EventQuery(job=5), lambda event: event["job"] == 5),
        (EventQuery(batch="b2"), lambda event: event["batch"] == "b2"),
        (EventQuery(actor="token:ann"), lambda event: event["actor"] == "token:ann"),
        (EventQuery(kind="succeeded"), lambda event: event["kind"] == "succeeded"),
        (EventQuery(since=middle), lambda event: event["at"] >= middle),
        (EventQuery(until=middle), lambda event: event["at"] < middle),
    ):
        expected = list(filter(keep, everything))
        assert expected
        for limit in (1, 7):
            assert events(query, limit) == expected
        assert events(replace(query, reverse=True), 5) == expected[::-1]
