"""Auditing and erasing one large batch on SQLite, beside the run that made it.

python -m benchmarks.upkeep [--size N]
"""

import argparse
import subprocess
import tempfile
import time
from contextlib import closing
from pathlib import Path

from benchmarks.pipeline import peak_megabytes
from benchmarks.solver_tools import table
from propavg.solution import warm_up
from tests.harness.site import PROGRAMS, Site


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--size", type=int, default=1_000_000)
    size = parser.parse_args().size
    warm_up()
    with tempfile.TemporaryDirectory() as scratch:
        instances, database = Path(scratch, "instances.jsonl"), Path(scratch, "upkeep.db")
        with instances.open("w") as file:
            generate = [PROGRAMS / "propavg", "generate", "--count", str(size)]
            subprocess.run(generate, stdout=file, check=True)
        rows, times = [], []
        with closing(Site(Path(scratch), f"sqlite:///{database}")) as site:
            for command in (["run", instances], ["audit", "verify"], ["erase", "b1", "--yes"]):
                began = time.perf_counter()
                peak, _ = peak_megabytes(site.start(*command))
                times.append(time.perf_counter() - began)
                name = "audit verify" if command[0] == "audit" else command[0]
                figures = f"{times[-1]:.0f}", f"{times[0] / times[-1]:.1f}", f"{peak:.0f}"
                rows.append([f"`{name}`", *figures, f"{database.stat().st_size / 1e6:,.0f}"])
    header = ["Command", "Seconds", "Times the rate of `run`", "Its own peak MB", "File after, MB"]
    table(f"Auditing and erasing {size:,} jobs", header, rows)


if __name__ == "__main__":
    main()
