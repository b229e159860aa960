"""What the sections of `benchmarks.solver` share: the peer, the timers and the tables."""

import json
import subprocess
import sys
import time
import tomllib
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

import propavg
from propavg.output.random_instances import generate

ROOT = Path(__file__).parents[1]
DATA = ROOT.parent / "shared" / "data"
SIZES = [(10, 100), (30, 300), (100, 1000), (300, 3000)]
SIZE_NAMES = [f"{agents}x{goods:,}" for agents, goods in SIZES]
SEED = 2026


@cache
def peer_python(extra="bench"):
    """The interpreter of an environment that has only this extra's packages."""
    environment = ROOT / ".venv" / extra
    python = environment / "bin" / "python"
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", environment], check=True)
    wanted = project["optional-dependencies"][extra]
    subprocess.run([python, "-m", "pip", "install", "-q", *wanted], check=True, stdout=sys.stderr)
    return python


class Answer(NamedTuple):
    bundles: list[list[int]]
    seconds: float


@contextmanager
def fairpyx(algorithm):
    """A function from rows and any limits to an `Answer`, by a process of its own."""
    command = [peer_python(), "-m", "benchmarks.solver_peer", algorithm]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=ROOT, text=True, **pipes) as process:

        def divide(rows, copies=1, most=None):
            print(json.dumps([rows, copies, most]), file=process.stdin, flush=True)
            return Answer(*json.loads(process.stdout.readline()))

        yield divide


def shared(name):
    """The records of a file of outside data, or none where that folder is absent."""
    lines = (DATA / name).read_text().splitlines() if DATA.is_dir() else []
    return list(map(json.loads, lines))


def draw(family, agents, goods, count=1):
    return [record["valuations"] for record in generate(family, count, SEED, agents, goods)]


def seconds(function, *arguments):
    began = time.process_time()
    function(*arguments)
    return time.process_time() - began


def best_of(repeats, *timers):
    """Each timer's least time. They take turns, so that a busy spell falls on all alike."""
    return np.min([[timer() for timer in timers] for _ in range(repeats)], axis=0).tolist()


def solving(valuations, **keywords):
    return partial(seconds, partial(propavg.solve, valuations, **keywords))


def with_peak(*arguments, cwd=ROOT):
    """What Python prints when given these, and the peak megabytes of its largest process.

    It is started from a small process, as a child's peak is at least the size of its parent.
    """
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    command = [sys.executable, "-c", script, sys.executable, *arguments]
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)
    *lines, kilobytes = done.stdout.splitlines()
    return lines, int(kilobytes) * 1024 / 1e6


class Table(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[str]]
    curves: dict[str, list[float]] | None = None

    @property
    def markdown(self):
        lines = self.header, ["---"] * len(self.header), *self.rows
        return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)
