"""Throughput, latency, memory, storage and query times of the whole pipeline.

    python -m benchmarks.pipeline [--sizes 10000 100000 1000000] [--on postgres sqlite]

Every size gets a new database and new workers. The output is Markdown.
"""

import argparse
import subprocess
import tempfile
import time
from contextlib import ExitStack, closing, suppress
from itertools import islice
from pathlib import Path

import psutil

from benchmarks.lookups import claim_time, lookup_times, milliseconds
from benchmarks.noop_celery import noop_rate
from propavg.formats.objects.python_values import read_values
from propavg.solution import warm_up
from propavg_db.store import Store
from propavg_worker.broker import Waker
from tests.harness.servers import Postgres, Redis, until
from tests.harness.site import PROGRAMS, Site
from tests.harness.work import points, submit


def peak_megabytes(command, others=()):
    """Wait for a command. Returns its peak memory, and the highest among `others`."""
    watched = [psutil.Process(command.pid), *others]
    peaks = [0] * len(watched)
    while command.poll() is None:
        for index, process in enumerate(watched):
            with suppress(psutil.Error):
                peaks[index] = max(peaks[index], process.memory_info().rss / 1e6)
        time.sleep(0.05)
    assert command.returncode == 0, command.messages
    return peaks[0], max(peaks[1:], default=0)


def stored_bytes(site):
    if site.store.database.file:
        return site.sql("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")[
            0
        ][0]
    return site.sql("SELECT pg_database_size(current_database())")[0][0]


def latency(site):
    """From the call that submits one small job until its result is read."""
    store = site.store
    if broker := site.settings.get("broker_url"):
        store = Store(store.database, store.sealer, store.principal, Waker(broker))
    instances = iter(points(41))
    return milliseconds(lambda: store.wait(submit(store, [next(instances)], "local"), 60), 41)


def measure(site, file, size):
    site.run("db", "upgrade")
    empty = stored_bytes(site)
    worker = site.start("worker", "--concurrency", 2)
    until(lambda: len(site.store.status()["workers"]) == 2, "the workers")
    time.sleep(8)  # An idle worker loads the solver, as one that is deployed has long since.

    start = time.perf_counter()
    submitter = site.start("submit", file, "--wait")
    processes = [psutil.Process(worker.pid), *worker.descendants()]
    submitter_peak, worker_peak = peak_megabytes(submitter, processes)
    site.store.sealer.seal()
    rate = size / (time.perf_counter() - start)
    assert site.store.status()["succeeded"] == size
    figures = {
        "jobs a second": rate,
        "submitter's peak MB": submitter_peak,
        "largest worker process's peak MB": worker_peak,
        "bytes stored a job": (stored_bytes(site) - empty) / size,
    }

    rare = read_values({"Rare": [1] * 30, "Other": [2] * 30})
    site.store.wait(submit(site.store, [rare, *points(30)], tags=("small",)), 60)
    figures["one job's round trip, ms"] = latency(site)
    worker.terminate()
    worker.wait()
    figures["claim and release, ms"] = claim_time(site.store)
    export = site.start("results", "--output", site.folder / "export.csv")
    figures["CSV export's peak MB"] = peak_megabytes(export)[0]
    return figures, lookup_times(site.store, size)


def print_table(title, columns):
    """One column a size, then the last over the first."""
    sizes = list(columns)
    print(f"\n| {title} | {' | '.join(f'{size:,}' for size in sizes)} | last / first |")
    print(f"| --- |{' ---: |' * (len(sizes) + 1)}")
    for name in columns[sizes[0]]:
        row = [columns[size][name] for size in sizes]
        cells = " | ".join(f"{value:,.0f}" if value >= 100 else f"{value:.1f}" for value in row)
        print(f"| {name} | {cells} | {row[-1] / row[0]:.2f} |", flush=True)


def run_size(kind, instances, size):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        redis_server = stack.enter_context(Redis())
        site = Site(folder, f"sqlite:///{folder}/benchmark.db")
        if kind == "postgres":
            site.settings["database_url"] = stack.enter_context(Postgres()).url()
            site.settings["broker_url"] = redis_server.url
        stack.enter_context(closing(site))
        file = folder / "instances.jsonl"
        with instances.open() as lines, file.open("w") as part:
            part.writelines(islice(lines, size))
        baseline = noop_rate(site, redis_server)
        figures, lookups = measure(site, file, size)
    ratio = figures["jobs a second"] / baseline
    return {"no-op Celery tasks a second": baseline, "times that rate": ratio, **figures}, lookups


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000, 1_000_000])
    parser.add_argument("--on", nargs="+", choices=["postgres", "sqlite"])
    arguments = parser.parse_args()
    warm_up()
    with tempfile.NamedTemporaryFile() as instances:
        command = [PROGRAMS / "propavg", "generate", "--count", str(max(arguments.sizes))]
        subprocess.run(command, stdout=instances, check=True)
        for kind in arguments.on or ["postgres", "sqlite"]:
            runs = {size: run_size(kind, Path(instances.name), size) for size in arguments.sizes}
            print_table(kind, {size: run[0] for size, run in runs.items()})
            print_table(f"{kind}, ms", {size: run[1] for size, run in runs.items()})


if __name__ == "__main__":
    main()
