"""A process is killed before each of its commits in turn. The next one finishes what it began."""

import multiprocessing
import os
import signal
from itertools import count

from sqlalchemy import Engine, event

import propavg
from propavg.formats.objects.python_values import read_values
from propavg.options import SolveOptions
from propavg.protocol.queries import BatchOptions, EventQuery
from propavg_db.audit.verify import verify_database
from tests.harness.cases import CASES, document_of
from tests.harness.rounds import VALUES, opened, organiser
from tests.harness.work import work_off
from tests.integration.test_erasure import leaked


def killed(before_commit, act, *arguments):
    """Run it in a process of its own. False where it ended before that commit."""

    def doomed():
        commits = count(1)

        @event.listens_for(Engine, "commit")
        def die(_):
            if next(commits) == before_commit:
                os.kill(os.getpid(), signal.SIGKILL)

        act(*arguments)

    process = multiprocessing.get_context("fork").Process(target=doomed)
    process.start()
    process.join(60)
    assert process.exitcode in (0, -signal.SIGKILL)
    return process.exitcode != 0


def logged(store, kind):
    return len(store.events(EventQuery(kind=kind))["items"])


def test_a_round_closes_once(site):
    store, hers, left = site.store, organiser(site), set()
    for commit in count(1):
        name, people = opened(hers, ["Ann", "Bo"])
        died = killed(commit, people["Zanzibar"].enter, VALUES["Zanzibar"])
        left.add((logged(store, "entered") - 3 * commit, logged(store, "round_closed") - commit))
        if hers.rounds.get(name)["missing"]:
            people["Zanzibar"].enter(VALUES["Zanzibar"])
        assert store.status()["queued"] == logged(store, "round_closed") == commit
        if not died:
            break
    assert left == {(-1, -1), (0, -1), (0, 0)}, "before the entry, between the two, and after both"
    work_off(store)
    assert verify_database(store.database).jobs == store.status()["succeeded"] == commit


def test_a_receipt_is_issued_once(site):
    store, agents = site.store, [f"heir {number}" for number in range(20)]
    store.sealer.require_key()
    instance = read_values([[1, 2]] * 20, agents=agents)
    store.submit([instance], BatchOptions(SolveOptions(settle=True)))
    work_off(store)
    left = set()
    for commit, agent in enumerate(agents, 1):
        died = killed(commit, store.receipt, 1, agent)
        sealed = store.status()["oldest_unsealed_seconds"] is None
        left.add((logged(store, "receipt_issued") - commit, sealed))
        assert propavg.verify(store.receipt(1, agent), store.public_keys()[0])
        assert logged(store, "receipt_issued") == commit
        if not died:
            break
    assert left >= {(-1, True), (0, False), (0, True)}
    verify_database(store.database)


def test_a_round_is_erased_whole_or_not_at_all(site):
    store, hers, left = site.store, organiser(site), set()
    for commit in count(1):
        name, people = opened(hers, VALUES)
        work_off(store)
        people["Ann"].view()
        died = killed(commit, store.erase, name)
        left.add((verify_database(store.database).jobs, len(store.rounds.page()["items"])))
        store.erase(name)
        assert leaked(site, ["zanzibar", "867530942"]) == []
        if not died:
            break
    assert left == {(1, 1), (0, 0)}
    assert verify_database(store.database).erased_jobs == commit


def test_a_batch_with_terms_is_stored_whole_or_not_at_all(site):
    store = site.store
    instances = [read_values(document_of(guarantee)) for guarantee in CASES]
    for commit in count(1):
        options = BatchOptions(SolveOptions(seed="oak"), idempotency_key=str(commit), title="Wills")
        died = killed(commit, store.submit, instances, options)
        assert store.submit(instances, options)["created"] == died
        assert verify_database(store.database).jobs == commit * len(CASES)
        if not died:
            break
    assert commit > 2
