"""The audit against a side that lies about its records, and of only what is new."""

from dataclasses import replace

import msgspec
import pytest

from propavg.certificate.audit import auditor
from propavg.certificate.audit.auditor import audit
from propavg.certificate.canonical import canonical, digest
from propavg.certificate.checkpoint import Checkpoint
from propavg.errors import Flaw, SetupError, UnavailableError
from propavg.protocol import evidence
from propavg.protocol.evidence import BatchPart, End, Head, JobsPart
from propavg_db import queue
from propavg_db.audit.verify import verify_database
from tests.harness.work import points, solve_claim, submit, work_off
from tests.integration.test_audit import drop_triggers


@pytest.fixture
def grown(site):
    """Jobs 1 to 3 are done and 4 to 6 wait when the checkpoint is kept. Job 9 stays queued."""
    store = site.store
    store.create_token("old", "auditor")
    submit(store, points(3))
    work_off(store)
    submit(store, points(3, seed=1))
    site.kept = Checkpoint.parse(store.checkpoint())
    submit(store, points(2, seed=2))
    work_off(store)
    store.receipt(1, store.instance(1).agents[0])
    store.erase(5)
    store.revoke_token("old")
    submit(store, points(1, seed=3))
    store.sealer.seal()
    return site


def lying(site, kind, lie):
    """`lie` changes a part in place, or returns the parts to show in its stead."""

    def source(start):
        for frame in list(site.store.evidence(start)):
            if evidence.holds(frame, kind):
                instead = lie(part := evidence.opened(frame, kind))
                yield from map(evidence.frame, [part] if instead is None else instead)
            else:
                yield frame

    return source


def other_values(part):
    """Forges an instance together with the event that binds it, and leaves the log alone."""
    if part.ids == [9]:
        job, (group, ordinal, _, _) = part.jobs[0], part.history.events[0]
        forged = msgspec.json.decode(job.instance)
        forged["valuations"][0][0] = "77777"
        job.instance = canonical(forged).decode()
        detail = canonical({"instance_sha256": digest(job.instance.encode())}).decode()
        part.history.events[0] = group, ordinal, 9, detail


def no_receipt(part):
    issued = {group.id for group in part.history.groups if group.kind == "receipt_issued"}
    part.history.events = [event for event in part.history.events if event[0] not in issued]
    part.receipts = []


def earlier_actor(part):
    if part.number == 1:
        part.history.groups[0].actor = part.stored.submitted_by = "token:someone"


LIES = [
    (JobsPart, other_values, "not all and only those in the log"),
    (JobsPart, no_receipt, "not all and only those in the log"),
    (JobsPart, lambda part: [] if part.ids == [9] else None, "was shown|not all and only"),
    (JobsPart, lambda part: [part, part], "shown twice"),
    (BatchPart, earlier_actor, "not all and only|not as it was when kept"),
    (BatchPart, lambda part: [End()] if part.number == 4 else None, "not all and only"),
    (Head, lambda head: head.tokens.append(("new", "admin")), "token 'new'"),
]


def test_no_lie_about_the_records_passes(grown):
    for only_new in (False, True):
        for kind, lie, message in LIES:
            with pytest.raises(Flaw, match=message):
                audit(lying(grown, kind, lie), since=grown.kept, only_new=only_new)
    with pytest.raises(SetupError, match="not 'later': upgrade"):
        audit(lying(grown, Head, lambda head: setattr(head, "format", "later")))
    with pytest.raises(UnavailableError, match="broke off"):
        audit(lying(grown, End, lambda end: []))
    with pytest.raises(Flaw, match="was rewritten"):
        source = lying(grown, Head, lambda head: head.peaks.reverse())
        audit(source, since=grown.kept, only_new=True)


def test_only_what_is_new(grown):
    def check(since=grown.kept):
        return verify_database(grown.store.database, since=since, only_new=True)

    whole, new = verify_database(grown.store.database), check()
    assert (whole.jobs, new.jobs, new.erased_jobs) == (8, 6, 1)
    assert new.sealed_events == whole.sealed_events - grown.kept.size
    assert new.checkpoint == whole.checkpoint == grown.store.checkpoint()
    nothing = check(Checkpoint.parse(new.checkpoint))
    assert (nothing.sealed_events, nothing.jobs) == (0, 0)

    drop_triggers(grown)
    grown.sql("UPDATE results SET welfare = 9 WHERE job_id = 2")
    assert check().jobs == 6
    grown.sql("UPDATE results SET welfare = 9 WHERE job_id = 4")
    with pytest.raises(Flaw, match=r"job 4: .* welfare"):
        check()


def test_an_unfair_division_that_was_logged_is_found(sqlite_site):
    """A worker who lies also logs the lie, so the hashes are no help."""
    store = sqlite_site.store
    submit(store, points(4))
    claim = queue.claim(store.database, "test", 60)
    ends = solve_claim(claim)
    statement = msgspec.json.decode(ends[2].statement)
    first, *others = statement["allocation"].values()
    for bundle in others:
        first += bundle
        bundle.clear()
    text = canonical(statement)
    ends[2] = replace(ends[2], statement=text.decode(), statement_sha256=digest(text))
    queue.finish(store.database, claim, ends, "test")
    with pytest.raises(Flaw, match="job 3: the allocation is not PROPavg"):
        verify_database(store.database)


def test_processes_find_the_same_first_flaw(sqlite_site, monkeypatch):
    monkeypatch.setattr(auditor, "_WORTH_PROCESSES", 0)
    store, steps = sqlite_site.store, []
    for seed in range(9):
        submit(store, points(2, seed))
    work_off(store)
    shared = verify_database(store.database, progress=lambda *step: steps.append(step), processes=2)
    assert shared == verify_database(store.database)
    assert steps == sorted(steps)
    assert steps[-1][0] == steps[-1][1]
    drop_triggers(sqlite_site)
    sqlite_site.sql("UPDATE results SET welfare = 9 WHERE job_id IN (7, 9)")
    sqlite_site.sql("UPDATE batches SET priority = 1 WHERE id = 6")
    with pytest.raises(Flaw, match="job 7"):
        verify_database(store.database, processes=2)
