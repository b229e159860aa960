"""Throughput, latency, memory, storage and query times of the whole pipeline.

    python -m benchmarks.pipeline [--sizes N ...] [--on DATABASE ...] [--beside BASELINE ...]

Every size gets a new database and new workers. The output is the tables of docs/benchmarks.md.
The first run installs pgqueuer in an environment of its own, .venv/bench-queue.
"""

import argparse
import subprocess
import tempfile
import time
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

import psutil

from benchmarks.lookups import claim_time, lookup_times, milliseconds
from benchmarks.noop_celery import noop_rate
from benchmarks.solver_tools import peer_python
from propavg.formats.objects.python_values import read_values
from propavg.solution import warm_up
from propavg_worker.broker import Waker
from tests.harness.servers import Postgres, Redis, until
from tests.harness.site import PROGRAMS, ROOT, Site
from tests.harness.work import points, submit

DATABASES = {"postgres": "Postgres", "sqlite": "SQLite"}
BASELINES = ["pgqueuer", "celery"]


def generate(folder, count):
    path = folder / "generated.jsonl"
    with path.open("w") as file:
        command = [PROGRAMS / "propavg", "generate", "--count", str(count)]
        subprocess.run(command, stdout=file, check=True)
    return path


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
        store = replace(store, wake=Waker(broker))
    instances = iter(points(41))
    return milliseconds(lambda: store.wait(submit(store, [next(instances)], "local"), 60), 41)


def measure(site, file, size):
    site.run("db", "upgrade")
    empty = stored_bytes(site)
    worker = site.start("worker", "--concurrency", 2)
    until(lambda: len(site.store.status()["workers"]) == 2, "the workers")
    time.sleep(5)  # An idle worker loads the solver, as one that is deployed has long since.

    start = time.perf_counter()
    submitter = site.start("submit", file, "--wait")
    processes = [psutil.Process(worker.pid), *worker.descendants()]
    submitter_peak, worker_peak = peak_megabytes(submitter, processes)
    site.store.sealer.seal()
    rate = size / (time.perf_counter() - start)
    assert site.store.status()["succeeded"] == size
    figures = {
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
    return rate, figures, lookup_times(site.store, size)


def pgqueuer_rate(postgres, size):
    """At the same size, up to 100,000. Its database is dropped, so that no vacuum of it follows."""
    name = postgres.new_database()
    command = [peer_python("bench-queue"), "-m", "benchmarks.noop_pgqueuer", postgres.url(name)]
    rate = float(subprocess.check_output([*command, str(min(size, 100_000))], cwd=ROOT))
    postgres.execute(f"DROP DATABASE {name} WITH (FORCE)")
    postgres.execute("CHECKPOINT")
    return rate


def run_size(kind, instances, size, baselines):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        redis_server, postgres = stack.enter_context(Redis()), stack.enter_context(Postgres())
        site = Site(folder, f"sqlite:///{folder}/benchmark.db")
        if kind == "postgres":
            site.settings.update(database_url=postgres.url(), broker_url=redis_server.url)
        stack.enter_context(closing(site))
        file = folder / "instances.jsonl"
        with instances.open() as lines, file.open("w") as part:
            part.writelines(islice(lines, size))
        rates = {}
        if "celery" in baselines:
            rates["Celery"] = noop_rate(site, redis_server)
        if "pgqueuer" in baselines:
            rates["pgqueuer"] = pgqueuer_rate(postgres, size)
        rate, figures, lookups = measure(site, file, size)
    speeds = {"certified jobs a second": rate}
    for name, baseline in reversed(rates.items()):
        speeds[f"empty {name} jobs a second"] = baseline
        speeds[f"**times the rate of {name}**"] = rate / baseline
    return speeds | figures, lookups


def print_table(title, corner, columns):
    def cell(name, value):
        if isinstance(value, list):
            return f"{cell(name, min(value))} to {cell(name, max(value))}"
        digits = 2 if name.startswith("**") else 0 if value >= 100 else 1
        return f"{value:,.{digits}f}"

    print(f"\n## {title}\n\n| {corner} | {' | '.join(columns)} |")
    print(f"| --- |{' ---: |' * len(columns)}")
    for name in next(iter(columns.values())):
        print(f"| {name} | {' | '.join(cell(name, each[name]) for each in columns.values())} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sizes", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--on", nargs="+", choices=list(DATABASES), default=list(DATABASES))
    parser.add_argument("--beside", nargs="*", choices=BASELINES, default=BASELINES)
    arguments = parser.parse_args()
    warm_up()
    with tempfile.TemporaryDirectory() as scratch:
        instances = generate(Path(scratch), max(arguments.sizes))
        runs = {
            f"{DATABASES[kind]} {size:,}": run_size(kind, instances, size, arguments.beside)
            for kind in arguments.on
            for size in arguments.sizes
        }
    figures = {name: run[0] for name, run in runs.items()}
    print_table("Throughput, memory and storage", "Jobs", figures)
    print_table("Queries", "Milliseconds", {name: run[1] for name, run in runs.items()})


if __name__ == "__main__":
    main()
