"""The hard baseline for throughput: pgqueuer jobs that do nothing, in batches of 500.

    python -m benchmarks.noop_pgqueuer URL COUNT

It runs in an environment of its own, and prints the jobs a second from the first enqueue until
none is left. The two consumers are running before that, and work while the rest is enqueued.
"""

import asyncio
import multiprocessing
import sys
import time
from datetime import timedelta

import asyncpg
import uvloop
from pgqueuer import AsyncpgDriver, Queries, QueueManager

BATCH = 500


async def consume(url):
    manager = QueueManager(Queries(AsyncpgDriver(await asyncpg.connect(url))))

    @manager.entrypoint("noop")
    async def noop(job):
        pass

    await manager.run(dequeue_timeout=timedelta(seconds=1), batch_size=BATCH)


def consumer(url):
    uvloop.run(consume(url))


async def rate(url, count):
    connection = await asyncpg.connect(url)
    queries = Queries(AsyncpgDriver(connection))

    async def timed(jobs):
        start = time.perf_counter()
        for done in range(0, jobs, BATCH):
            size = min(BATCH, jobs - done)
            await queries.enqueue(["noop"] * size, [None] * size, [0] * size)
        while await connection.fetchval("SELECT EXISTS (SELECT FROM pgqueuer)"):
            await asyncio.sleep(0.05)
        return jobs / (time.perf_counter() - start)

    await queries.install()
    spawn = multiprocessing.get_context("spawn")
    consumers = [spawn.Process(target=consumer, args=(url,)) for _ in range(2)]
    try:
        for process in consumers:
            process.start()
        busy = "SELECT count(DISTINCT pid) FROM pg_stat_activity WHERE datname = current_database()"
        while await connection.fetchval(busy) < 3:
            await asyncio.sleep(0.05)
        await timed(2000)
        return await timed(count)
    finally:
        for process in consumers:
            process.kill()


if __name__ == "__main__":
    print(uvloop.run(rate(sys.argv[1], int(sys.argv[2]))))
