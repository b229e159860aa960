"""The solver's speed and quality, beside fairpyx's round robin.

    python -m benchmarks.solver [--plot docs/solver-benchmarks.svg]

The output is Markdown. fairpyx needs an older NumPy, so the first run installs the `bench` extra
in an environment of its own, .venv/bench.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
import tomllib
from functools import partial
from math import exp, expm1, log
from pathlib import Path
from statistics import mean

import numpy as np

import propavg
from propavg.checker.fairness import judge
from propavg.formats.objects.python_values import read_values
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.output.random_instances import FAMILIES, generate
from propavg.solution import solve_instance, warm_up

ROOT = Path(__file__).parents[1]
DATA = ROOT.parent / "shared" / "data"
ENVIRONMENT = ROOT / ".venv" / "bench"
SIZES = [(10, 100), (30, 300), (100, 1000), (300, 3000)]
SEED = 2026
FRESH = 5000


class Peer:
    """fairpyx in its own process, which waits while propavg is timed."""

    def __init__(self, process):
        self._process = process

    def divide(self, rows):
        """The owners, and the seconds taken."""
        print(json.dumps(rows), file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())


def peer_python():
    python = ENVIRONMENT / "bin" / "python"
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", ENVIRONMENT], check=True)
    wanted = project["optional-dependencies"]["bench"]
    subprocess.run([python, "-m", "pip", "install", "-q", *wanted], check=True, stdout=sys.stderr)
    return python


def draw(family, agents, goods, count=1):
    return [record["valuations"] for record in generate(family, count, SEED, agents, goods)]


def seconds(function, *arguments):
    began = time.process_time()
    function(*arguments)
    return time.process_time() - began


def best_of(repeats, *timers):
    """Each timer's least time. They take turns, so that a busy spell falls on all alike."""
    return np.min([[timer() for timer in timers] for _ in range(repeats)], axis=0).tolist()


def solving(valuations):
    return partial(seconds, propavg.solve, valuations)


def table(title, header, rows):
    print(f"\n## {title}\n")
    for cells in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(cells) + " |", flush=True)


def log_welfare(values):
    return mean(log(value) if value else -np.inf for value in values)


def speed_against(peer):
    lines, curves = [], {"fairpyx round robin": [], "propavg.solve": []}
    for family in FAMILIES[1:]:
        cells = [family]
        for (agents, goods), repeats in zip(SIZES, (40, 15, 7, 2), strict=True):
            (rows,) = draw(family, agents, goods)
            times = best_of(repeats, lambda rows=rows: peer.divide(rows)[1], solving(rows))
            cells.append(
                f"{times[1] * 1e3:,.1f} / {times[0] * 1e3:,.1f} ({times[0] / times[1]:.1f}x)"
            )
            if family == "independent":
                for curve, taken in zip(curves.values(), times, strict=True):
                    curve.append(taken * 1e3)
        lines.append(cells)
    header = ["Values", *(f"{agents}x{goods:,}" for agents, goods in SIZES)]
    table("Milliseconds, propavg / round robin", header, lines)
    return curves


def scaling():
    lines = []
    random = np.random.default_rng(SEED)
    for family in (*FAMILIES[1:], "floats"):
        arrays = [
            random.random(shape) if family == "floats" else np.array(draw(family, *shape)[0])
            for shape in ((100, 1000), (100, 10_000), (1000, 10_000))
        ]
        base, longer, larger = best_of(2, *map(solving, arrays))
        lines.append(
            [
                family,
                f"{base * 1e3:.1f} ms",
                f"{longer / base:.1f}x",
                f"{larger / base:.0f}x ({larger:.1f} s)",
                f"{peak_megabytes(arrays[-1]):.0f} MB",
            ]
        )
    table("Scaling", ["Values", "100x1,000", "100x10,000", "1,000x10,000", "Its memory"], lines)


def peak_megabytes(array):
    """The peak memory of a new process that loads an array and solves it."""
    script = (
        "import sys, numpy, propavg; propavg.solve(numpy.load(sys.argv[1]));"
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    with tempfile.NamedTemporaryFile(suffix=".npy") as file:
        np.save(file.name, array)
        return int(subprocess.check_output([sys.executable, "-c", script, file.name])) * 1024 / 1e6


def floats():
    lines, random = [], np.random.default_rng(SEED)
    for (agents, goods), repeats in zip(SIZES, (40, 15, 7, 3), strict=True):
        arrays = random.integers(1, 101, (agents, goods)), random.random((agents, goods))
        whole, full = best_of(repeats, *map(solving, arrays))
        times = f"{whole * 1e3:.1f} ms", f"{full * 1e3:.1f} ms", f"{full / whole:.1f}x"
        lines.append([f"{agents}x{goods:,}", *times])
    table("Floats", ["Size", "Integers 1 to 100", "`numpy.random.random`", "Ratio"], lines)


def overheads():
    cases, options = draw("points", None, None, 200), SolveOptions()

    def solve_all():
        for rows in cases:
            names = "abcdef"[: len(rows)], "abcdefghijklmnopqr"[: len(rows[0])]
            solve_instance(Instance("", *names, rows), options)

    (small,) = best_of(50, partial(seconds, solve_all))
    once = "import propavg; propavg.solve([[10, 7, 7, 6], [9, 8, 7, 6], [5, 9, 9, 7]])"
    warm = "from propavg.solution import warm_up; warm_up()"
    with tempfile.TemporaryDirectory() as cache:
        first, compiling, loading = (process_seconds(code, cache) for code in (once, warm, warm))
    lines = [
        ["One points instance, compiled, with its check", f"{small / len(cases) * 1e6:.0f} µs"],
        ["A new process that solves a small instance, nothing cached", f"{first:.1f} s"],
        ["A new process that compiles every kernel", f"{compiling:.1f} s"],
        ["A new process that loads them from the cache", f"{loading:.1f} s"],
    ]
    table("Small instances and start-up", ["What", "CPU time"], lines)


def process_seconds(script, cache):
    before = os.times()
    environment = os.environ | {"NUMBA_CACHE_DIR": cache}
    subprocess.run([sys.executable, "-c", script], check=True, env=environment)
    after = os.times()
    return after.children_user + after.children_system - sum(before[2:4])


def small_instances():
    """Sets of instances, each with the mean logarithm of the best PROPavg allocation's values."""
    if DATA.is_dir():
        for name in ("spliddit", "points"):
            records = map(json.loads, (DATA / f"{name}.best.jsonl").read_text().splitlines())
            bests = {record["id"]: log(int(record["nash_product"])) for record in records}
            yield name, [(rows, bests[key] / len(rows)) for key, rows in shared_rows(name)]
    solved = [
        (rows, propavg.solve(rows, refine="optimal")) for rows in draw("points", None, None, FRESH)
    ]
    yield (
        "fresh points",
        [
            (rows, log_welfare(best.report.values))
            for rows, best in solved
            if best.optimality.proven and all(best.report.values)
        ],
    )


def shared_rows(name):
    if name == "points":
        for record in map(json.loads, (DATA / "points.jsonl").read_text().splitlines()):
            yield record["id"], record["valuations"]
    else:
        for path in sorted((DATA / name).glob("*.instance")):
            agents, goods, *numbers = map(int, path.read_text().split())
            yield path.stem, np.reshape(numbers[: agents * goods], (agents, goods)).tolist()


def small_quality(peer):
    rules = {
        "fairpyx round robin": lambda rows: judge(read_values(rows), peer.divide(rows)[0]),
        "default": lambda rows: propavg.solve(rows).report,
        "refine none": lambda rows: propavg.solve(rows, refine="none").report,
    }
    lines, curves = [], {}
    for name, cases in small_instances():
        for rule, divide in rules.items():
            reports = [divide(rows) for rows, _ in cases]
            ratios = curves[rule] = [
                exp(log_welfare(report.values) - best)
                for report, (_, best) in zip(reports, cases, strict=True)
            ]
            met = (mean(report.fairness[key] for report in reports) for key in ("PROPavg", "EF1"))
            figures = f"{mean(ratios):.4f}", f"{min(ratios):.4f}", *(f"{part:.2%}" for part in met)
            lines.append([f"{name} ({len(cases):,})", rule, *figures])
    table("Welfare ratio", ["Instances", "Rule", "Mean", "Worst", "PROPavg", "EF1"], lines)
    return curves


def large_quality(peer):
    lines = []
    for family in FAMILIES[1:]:
        cells = [family]
        for (agents, goods), count in zip(SIZES, (100, 20, 5, 2), strict=True):
            gains, fair = [], 0
            for rows in draw(family, agents, goods, count):
                theirs = judge(read_values(rows), peer.divide(rows)[0])
                ours = propavg.solve(rows).report
                gains.append(expm1(log_welfare(ours.values) - log_welfare(theirs.values)))
                fair += theirs.fairness["PROPavg"]
            cells.append(f"{min(gains):+.4%} ({fair}/{count})")
        lines.append(cells)
    header = ["Values", *(f"{agents}x{goods:,}" for agents, goods in SIZES)]
    table("Least gain in Nash welfare over round robin", header, lines)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--plot", type=Path, help="where to write the plot, as SVG")
    plot = parser.parse_args().plot
    python = peer_python()
    warm_up()
    command = [python, "-m", "benchmarks.solver_peer"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=ROOT, text=True, **pipes) as process:
        peer = Peer(process)
        figures = {"quality": small_quality(peer)}
        large_quality(peer)
        figures["speed"] = speed_against(peer)
    scaling()
    floats()
    overheads()
    if plot:
        figures["sizes"] = [f"{agents}x{goods:,}" for agents, goods in SIZES]
        command = [python, "-m", "benchmarks.solver_plot"]
        plot.write_bytes(
            subprocess.check_output(command, cwd=ROOT, input=json.dumps(figures).encode())
        )


if __name__ == "__main__":
    main()
