"""Upgrading, auditing and erasing one large batch, each beside the run that made it.

    python -m benchmarks.upkeep [--size N] [--on DATABASE ...]

The output is a table of docs/benchmarks.md.
"""

import argparse
import tempfile
import time
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from benchmarks.pipeline import DATABASES, generate, peak_megabytes, print_table
from propavg.solution import warm_up
from tests.harness import first_release
from tests.harness.servers import Postgres
from tests.harness.site import Site


@contextmanager
def new_site(kind):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        url = f"sqlite:///{folder}/upkeep.db"
        if kind == "postgres":
            url = stack.enter_context(Postgres()).url()
        yield stack.enter_context(closing(Site(folder, url)))


def timed(site, *command, **variables):
    """Seconds, and peak megabytes."""
    began = time.perf_counter()
    peak, _ = peak_megabytes(site.start(*command, **variables))
    return time.perf_counter() - began, peak


def beside(name, measured, run_seconds):
    seconds, peak = measured
    return {
        f"{name}, seconds": seconds,
        f"**{name}, times the rate of that `run`**": run_seconds / seconds,
        f"{name}, its own peak MB": peak,
    }


def measure(kind, instances, old):
    with new_site(kind) as site:
        site.run("db", "upgrade")
        run, _ = timed(site, "run", instances)
        figures = {"`run`, seconds": run}
        figures |= beside("`audit verify`", timed(site, "audit", "verify"), run)
        figures |= beside("`erase`", timed(site, "erase", "b1", "--yes"), run)
    with new_site(kind) as site:
        site.run("db", "upgrade", **old)
        run, _ = timed(site, "run", instances, **old)
        figures["`run` in release 0.1.0, seconds"] = run
        figures |= beside("`db upgrade`", timed(site, "db", "upgrade"), run)
        assert site.store.status()["succeeded"] == sum(1 for _ in instances.open())
        timed(site, "audit", "verify")
    return figures


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--size", type=int, default=1_000_000)
    parser.add_argument("--on", nargs="+", choices=list(DATABASES), default=list(DATABASES))
    arguments = parser.parse_args()
    warm_up()
    with tempfile.TemporaryDirectory() as scratch:
        instances = generate(Path(scratch), arguments.size)
        old = first_release.install(Path(scratch))
        columns = {DATABASES[kind]: measure(kind, instances, old) for kind in arguments.on}
    print_table("Auditing, erasing and upgrading", f"{arguments.size:,} jobs", columns)


if __name__ == "__main__":
    main()
