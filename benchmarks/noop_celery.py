"""The easy baseline for throughput: Celery tasks that do nothing, sent one by one over Redis."""

import os
import time

from celery import Celery

from tests.harness.servers import until
from tests.harness.site import ROOT

app = Celery("noop", broker=os.environ.get("NOOP_BROKER_URL", "memory://"))


@app.task(name="noop", ignore_result=True)
def noop():
    pass


def noop_rate(site, redis_server, count=3000):
    """Tasks a second through two worker processes, from the first send until none is left."""
    worker = site.start(
        *("-A", "benchmarks.noop_celery", "worker", "--concurrency", 2),
        program="celery",
        NOOP_BROKER_URL=redis_server.url,
        PYTHONPATH=str(ROOT),
    )
    sender, client = Celery(broker=redis_server.url, set_as_current=False), redis_server.client

    def timed(tasks):
        start = time.perf_counter()
        with sender.producer_or_acquire() as producer:
            for _ in range(tasks):
                sender.send_task("noop", producer=producer, ignore_result=True)
        until(lambda: not client.llen("celery") and not client.hlen("unacked"), seconds=600)
        return tasks / (time.perf_counter() - start)

    timed(200)
    rate = timed(count)
    worker.terminate()
    worker.wait()
    return rate
