"""The sections of `benchmarks.solver` on time and memory."""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from functools import partial
from pathlib import Path

import numpy as np

import propavg
from benchmarks.solver_tools import (
    ROOT,
    SEED,
    SIZE_NAMES,
    SIZES,
    Table,
    best_of,
    draw,
    seconds,
    solving,
    with_peak,
)
from propavg.formats.objects.python_values import read_values
from propavg.output.random_instances import FAMILIES
from tests.harness.site import Site
from tests.harness.work import submit, work_off


def speed(peer):
    lines = [[family] for family in FAMILIES[1:]]
    curves = {"fairpyx round_robin": [], "propavg.solve": []}
    for (agents, goods), repeats in zip(SIZES, (500, 30, 5, 1), strict=True):
        # The families take turns too, which spreads each one's runs over several seconds.
        timers = []
        for family in FAMILIES[1:]:
            (rows,) = draw(family, agents, goods)
            timers += [lambda rows=rows: peer(rows).seconds, solving(rows)]
        pairs = 1e3 * np.reshape(best_of(repeats, *timers), (-1, 2))
        places = 2 if agents < 100 else 0
        for cells, (theirs, ours) in zip(lines, pairs, strict=True):
            cells.append(f"{ours:,.{places}f} / {theirs:,.{places}f} ({theirs / ours:.1f}x)")
        for curve, taken in zip(curves.values(), pairs[0].tolist(), strict=True):
            curve.append(taken)
    return Table("Speed", ["Values", *SIZE_NAMES], lines, curves)


def scaling():
    lines, random = [], np.random.default_rng(SEED)
    script = (
        "import sys, time, numpy, propavg; array = numpy.load(sys.argv[1]); propavg.warm_up();"
        "began = time.process_time(); propavg.solve(array); print(time.process_time() - began)"
    )
    for values, array in (
        ("independent", lambda: random.integers(1, 1001, (100, 10_000))),
        ("independent", lambda: random.integers(1, 1001, (10_000, 50))),
        ("independent", lambda: random.integers(1, 1001, (1000, 10_000))),
        ("identical", lambda: np.tile(random.integers(1, 1001, 10_000), (1000, 1))),
        ("floats", lambda: random.random((1000, 10_000))),
    ):
        with tempfile.NamedTemporaryFile(suffix=".npy") as file:
            np.save(file.name, made := array())
            (taken,), peak = with_peak("-c", script, file.name)
        lines.append(
            ["{:,}x{:,}".format(*made.shape), values, f"{float(taken):.2f}", f"{peak:.0f}"]
        )
    return Table("Very large instances", ["Size", "Values", "Seconds", "Peak MB"], lines)


def floats():
    lines, random = [], np.random.default_rng(SEED)
    for (agents, goods), repeats in ((SIZES[0], 40), (SIZES[2], 7)):
        arrays = random.integers(1, 101, (agents, goods)), random.random((agents, goods))
        whole, full = best_of(repeats, *map(solving, arrays))
        times = f"{whole * 1e3:.1f} ms", f"{full * 1e3:.1f} ms", f"{full / whole:.1f}x"
        lines.append([f"{agents}x{goods:,}", *times])
    return Table("Floats", ["Size", "Integers 1 to 100", "`numpy.random.random`", "Ratio"], lines)


def many():
    lines, random = [], np.random.default_rng(SEED)
    for name, instances in (
        ("points, as lists", draw("points", None, None, 3000)),
        ("4x10 integers, as one array", random.integers(1, 101, (3000, 4, 10))),
        (
            "4x10 prices in cents, as lists",
            (random.integers(1, 10_000, (1000, 4, 10)) / 100).tolist(),
        ),
        ("4x12 sparse, as lists", draw("sparse", 4, 12, 2000)),
        ("4x10 `numpy.random.random`, as one array", random.random((1000, 4, 10))),
        ("10x100 integers, as one array", random.integers(1, 101, (500, 10, 100))),
    ):
        loop, together = best_of(
            3,
            partial(seconds, lambda each: list(map(propavg.solve, each)), instances),
            partial(seconds, propavg.solve_many, instances),
        )
        times = (f"{taken / len(instances) * 1e6:.0f} µs" for taken in (loop, together))
        lines.append([name, *times, f"{loop / together:.1f}x"])
    return Table(
        "Many instances", ["Instances", "`solve` in a loop", "`solve_many`", "Ratio"], lines
    )


def commands():
    """In wall time, as these use every core."""
    with (
        tempfile.TemporaryDirectory() as folder,
        closing(Site(Path(folder), f"sqlite:///{folder}/bench.db")) as site,
    ):

        def taken(*arguments):
            began = time.perf_counter()
            site.run(*arguments, NUMBA_CACHE_DIR=f"{folder}/kernels")
            return time.perf_counter() - began

        small, large = (
            site.write(f"{count}.jsonl", site.run("generate", "--count", count).stdout)
            for count in (5000, 100_000)
        )
        first, second = taken("run", small), taken("run", small)
        solve, run = taken("solve", large, "--format", "jsonl"), taken("run", large)
    lines = [
        ["`run`, 5,000 instances, nothing compiled", f"{first:.1f} s ({first / second:.1f}x)"],
        ["`run`, the same again", f"{second:.1f} s"],
        ["`solve --format jsonl`, 100,000 instances", f"{solve:.1f} s"],
        ["`run`, 100,000 instances", f"{run:.1f} s"],
    ]
    return Table("The first run, and large files", ["Command", "Wall time"], lines)


def start_up():
    once = "import propavg; propavg.solve([[10, 7, 7, 6], [9, 8, 7, 6], [5, 9, 9, 7]])"
    warm = "import propavg; propavg.warm_up()"
    middle = (
        "import propavg; from benchmarks.solver_instances import middling;"
        "propavg.solve(middling('estate', 40, 100, 0))"
    )
    with tempfile.TemporaryDirectory() as cache:
        first, lone, compiling, loading = (
            process_seconds(code, cache) for code in (once, middle, warm, warm)
        )
    lines = [
        ["Solves a small instance, nothing cached", f"{first:.1f} s"],
        ["Solves a 40x100 estate, nothing cached", f"{lone:.1f} s"],
        ["Compiles the kernels", f"{compiling:.1f} s"],
        ["Loads them from the cache", f"{loading:.1f} s"],
    ]
    return Table("Start-up", ["A new process", "CPU time"], lines)


def process_seconds(script, cache):
    before = os.times()
    environment = os.environ | {"NUMBA_CACHE_DIR": cache}
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT, env=environment)
    after = os.times()
    return after.children_user + after.children_system - sum(before[2:4])


def replay():
    lines, random = [], np.random.default_rng(SEED)
    for values, array, repeats in (
        ("independent", draw("independent", 10, 100)[0], 20),
        ("independent", draw("independent", 100, 1000)[0], 5),
        ("floats", random.random((100, 1000)), 3),
        ("independent", draw("independent", 40, 90_000)[0], 1),
    ):
        texts = certificates(array)
        moves = sum(len(level.get("moves", ())) for level in json.loads(texts[1])["levels"])
        bare, full = best_of(repeats, *(partial(seconds, verified, text) for text in texts))
        times = f"{bare * 1e3:,.0f} ms", f"{full * 1e3:,.0f} ms", f"{full / bare:.1f}x"
        lines.append([f"{len(array)}x{len(array[0]):,}", values, f"{moves:,}", *times])
    header = ["Size", "Values", "Moves", "Without levels", "With", "Ratio"]
    return Table("Verifying a certificate", header, lines)


def certificates(valuations):
    """One job's certificate as JSON, without its levels and with them."""
    with (
        tempfile.TemporaryDirectory() as folder,
        closing(Site(Path(folder), f"sqlite:///{folder}/bench.db")) as site,
    ):
        submit(site.store, [read_values(valuations)], refine="local")
        work_off(site.store)
        return [json.dumps(site.store.certificate(1, levels)) for levels in (False, True)]


def verified(text):
    if not propavg.verify(text):
        raise AssertionError("the certificate does not verify")
