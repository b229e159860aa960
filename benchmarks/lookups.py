"""Timings that must not grow with the database: claims, first pages and single lookups."""

import statistics
import time
from functools import partial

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
    pages = [
        JobQuery(),
        JobQuery(batch="b1"),
        JobQuery(batch="b2"),
        JobQuery(tag="small"),
        JobQuery(since=recent),
        JobQuery(name=store.job(middle)["name"]),
        JobQuery(agent="agent1"),
        JobQuery(agent="Rare"),
        JobQuery(min_agents=5),
        JobQuery(min_goods=30),
        JobQuery(status="succeeded"),
        JobQuery(status="failed"),
        JobQuery(status="queued"),
        JobQuery(holds=("EF",)),
        JobQuery(fails=("EFX",)),
        JobQuery(fails=("EF1",)),
        JobQuery(fails=("PROPavg",)),
        JobQuery(sort="welfare"),
        JobQuery(batch="b1", sort="margin"),
        JobQuery(batch="b2", sort="margin"),
    ]
    logs = [EventQuery(), EventQuery(job=middle), EventQuery(kind="succeeded")]
    results = [milliseconds(partial(store.jobs, query, limit=20)) for query in pages]
    results.append(milliseconds(partial(store.jobs, JobQuery(), str(middle), 20)))
    return {
        f"results, by {len(results)} filters and orders": results,
        "batches": milliseconds(store.batches),
        "status": milliseconds(store.status),
        "show": milliseconds(partial(store.job, middle)),
        "levels": milliseconds(partial(store.levels, middle)),
        "certificate": milliseconds(partial(store.certificate, middle)),
        "audit log, whole, by job and by kind": [
            milliseconds(partial(store.events, query)) for query in logs
        ],
    }
