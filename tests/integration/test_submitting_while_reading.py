"""A long file is stored while another process reads it, with the same outcome as ever."""

import json
import os

import pytest

from propavg.errors import InputError
from propavg.formats.draft.options import ReadOptions
from propavg.formats.reader import read_paths
from propavg.protocol.queries import BatchOptions
from propavg_db import chunks, new_jobs, sizing, submission
from propavg_db.audit.verify import verify_database
from propavg_db.forked import CAN_FORK
from tests.harness.work import points, submit, work_off

pytestmark = pytest.mark.skipif(not CAN_FORK, reason="only Linux forks")

LINES = [json.dumps({"id": f"n{n}", "valuations": [[n, 2, 3], [3, 2, 1]]}) for n in range(40)]
BAD = '{"id": "bad", "valuations": [[1, "x"], [1, 2]]}'


@pytest.fixture
def store(site, monkeypatch):
    monkeypatch.setattr(chunks, "MAX_JOBS", 7)
    monkeypatch.setattr(new_jobs, "_BYTES_TOGETHER", 2000)
    monkeypatch.setattr(submission, "_WORTH_A_PROCESS", 2)
    yield site.store
    work_off(site.store)
    site.store.sealer.seal()
    verify_database(site.store.database)


@pytest.fixture
def read_here(monkeypatch):
    """The names of the instances that this process itself has read."""
    names = []
    monkeypatch.setattr(sizing, "require_room", lambda each, _: names.append(each.name))
    return names


def submit_text(site, text, **options):
    file = site.write("many.jsonl", text)
    return site.store.submit_paths([file], ReadOptions(), BatchOptions(**options))


def ranges(site):
    return site.sql("SELECT id, first_job, size FROM batches ORDER BY id")


def test_it_stores_what_one_process_does(site, store, read_here):
    text = "\n".join([*LINES[:20], "", BAD, *LINES[20:]])
    receipt = submit_text(site, text, skip_invalid=True, tags=("t",))
    assert not read_here
    items = list(read_paths([site.folder / "many.jsonl"], ReadOptions()))
    usual = store.submit(items, BatchOptions(skip_invalid=True, tags=("t",)))
    assert len(read_here) == 40
    assert receipt == {**usual, "batch": "b1"}
    assert receipt["problems"][0]["line"] == 22
    assert ranges(site) == [(1, 1, 40), (2, 41, 40)]
    for query, half in (
        ("SELECT content_sha256, rejected, problems FROM batches", 1),
        ("SELECT files FROM batch_labels", 1),
        ("SELECT name, instance FROM jobs ORDER BY id", 40),
        ("SELECT last_job - first_job FROM chunks ORDER BY first_job", 6),
    ):
        rows = site.sql(query)
        assert rows == rows[:half] * 2


def test_a_refusal_names_its_places_and_uses_up_no_id(site, store):
    with pytest.raises(InputError) as refusal:
        submit_text(site, "\n".join([*LINES, BAD, "{"]))
    assert [problem.line for problem in refusal.value.problems] == [41, 42]
    assert site.sql("SELECT count(*) FROM jobs") == [(0,)]
    submit(store, points(1))
    assert ranges(site) == [(1, 1, 1)]


def test_a_file_may_hold_more_than_its_lines_suggest(site, store, monkeypatch):
    monkeypatch.setattr("propavg_db.store.plain_lines", lambda *_: 30)
    assert submit_text(site, "\n".join(LINES))["jobs"] == 40
    assert ranges(site) == [(1, 1, 40)]


def test_a_reader_that_dies_loses_nothing(site, store, monkeypatch):
    here = os.getpid()

    def die(instance, _):
        if instance.name == "n35" and os.getpid() != here:
            os._exit(1)

    monkeypatch.setattr(sizing, "require_room", die)
    assert submit_text(site, "\n".join(LINES))["jobs"] == 40
    assert ranges(site) == [(1, 1, 40)]


def test_ids_that_cannot_be_given_back_leave_a_harmless_gap(site, store, monkeypatch):
    store_jobs = new_jobs.store

    def after_a_rival(connection, *given):
        monkeypatch.setattr(new_jobs, "store", store_jobs)
        submission._reserve(connection, "job", 1)
        return store_jobs(connection, *given)

    monkeypatch.setattr(new_jobs, "store", after_a_rival)
    submit_text(site, "\n".join(LINES) + "\n\n\n")
    submit(store, points(1))
    assert ranges(site) == [(1, 1, 40), (2, 45, 1)]
    assert store.status()["queued"] == 41
