"""Timings that must not grow with the database: claims, first pages and single lookups."""

import statistics
import time

from propavg.protocol.queries import EventQuery, JobQuery
from propavg_db import queue
from tests.harness.work import points, submit


def milliseconds(action, repeats=15):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times) * 1000


def claim_time(store):
    """Claim a chunk of 500 jobs and give it back. No worker may be running."""
    batch = submit(store, points(500))

    def claim_and_release():
        claim = queue.claim(store.database, "benchmark", 60)
        queue.release(store.database, claim.token, "benchmark")

    taken = milliseconds(claim_and_release)
    store.cancel(batch)
    return taken


def lookup_times(store, size):
    """Batch b1 is the bulk, and b2 a small tagged one after it with an agent named Rare."""
    middle, recent = size // 2, store.batch("b2")["submitted_at"]
    pages = {
        "everything": JobQuery(),
        "the large batch": JobQuery(batch="b1"),
        "the small batch": JobQuery(batch="b2"),
        "tag": JobQuery(tag="small"),
        "time": JobQuery(since=recent),
        "name": JobQuery(name=store.job(middle)["name"]),
        "a common agent": JobQuery(agent="agent1"),
        "a rare agent": JobQuery(agent="Rare"),
        "a common size": JobQuery(min_agents=5),
        "a rare size": JobQuery(min_goods=30),
        "succeeded": JobQuery(status="succeeded"),
        "failed": JobQuery(status="failed"),
        "queued": JobQuery(status="queued"),
        "holds EF": JobQuery(holds=("EF",)),
        "fails EFX": JobQuery(fails=("EFX",)),
        "fails EF1": JobQuery(fails=("EF1",)),
        "fails PROPavg": JobQuery(fails=("PROPavg",)),
        "by welfare": JobQuery(sort="welfare"),
        "by margin, large batch": JobQuery(batch="b1", sort="margin"),
        "by margin, small batch": JobQuery(batch="b2", sort="margin"),
    }
    actions = {f"results: {name}": lambda q=q: store.jobs(q, limit=20) for name, q in pages.items()}
    actions |= {
        "results: from the middle": lambda: store.jobs(JobQuery(), str(middle), 20),
        "batches": store.batches,
        "status": store.status,
        "show": lambda: store.job(middle),
        "levels": lambda: store.levels(middle),
        "certificate": lambda: store.certificate(middle),
        "audit log": lambda: store.events(EventQuery()),
        "audit log: job": lambda: store.events(EventQuery(job=middle)),
        "audit log: kind": lambda: store.events(EventQuery(kind="succeeded")),
    }
    return {name: milliseconds(action) for name, action in actions.items()}
