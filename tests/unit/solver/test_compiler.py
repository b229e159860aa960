"""Interpreted and compiled kernels, and the cache between them."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import propavg
from propavg.solver import compiler
from tests.unit.solver.cases import drawn, solve, steps


@pytest.fixture
def interpreted(monkeypatch):
    """Call this to go back to plain Python for the rest of the test."""

    def switch():
        for kernels in (compiler.SINGLE, compiler.STACKED):
            monkeypatch.setattr(kernels, "interpreted_seconds", -float("inf"))
            for entry in kernels.entries:
                monkeypatch.setattr(entry, "run", entry.source)

    return switch


@pytest.mark.filterwarnings("error")
def test_interpreted_and_compiled_agree(interpreted):
    cases = [(rows, {}) for rows in drawn("points", 20) + drawn("sparse", 2, 14, 20)]
    cases += [(rows, {}) for rows in drawn("identical", 1, 4, 40) + drawn("points", 1, 13, 25)]
    cases += [(rows, {}) for rows in drawn("correlated", 1, 16, 9) + drawn("identical", 1, 13, 20)]
    for rows in drawn("points", 4):
        huge = [[value // 100 * 10**30 + value for value in row] for row in rows]
        cases += [(huge, {}), (rows, {"refine": "optimal"}), (rows, {"method": "charity"})]
    expected = [steps(solve(rows, **options)) for rows, options in cases]
    small = drawn("points", 20) + drawn("sparse", 5, 4, 3)
    together = list(map(steps, propavg.solve_many(small)))
    interpreted()
    assert [steps(solve(rows, **options)) for rows, options in cases] == expected
    assert list(map(steps, propavg.solve_many(small))) == together


def test_numba_is_imported_only_once_the_work_mounts_up():
    script = """
import sys
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.solver.division import divide
from propavg.solver.paper.cutting import cut_and_choose
instance = Instance("", "abc", "uvwxyz", [[3, 2, 4, 3, 2, 3]] * 3)
divide(instance, SolveOptions())
assert not {"numba", "highspy", "networkx"} & set(sys.modules)
for _ in range(300):
    divide(instance, SolveOptions())
stats = cut_and_choose.run.stats
assert stats.cache_hits and not stats.cache_misses
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_cache_moves_on_from_folders_that_cannot_be_written(tmp_path, monkeypatch):
    # Nobody can make a folder inside a file, not even root.
    (tmp_path / "package").mkdir()
    (tmp_path / "package" / "__pycache__").touch()
    (tmp_path / "package" / "compiler.py").touch()
    limbs = tmp_path / "exact" / "limbs.py"
    limbs.parent.mkdir()
    limbs.touch()
    monkeypatch.setattr(compiler, "__file__", str(tmp_path / "package" / "compiler.py"))
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    find = compiler._cache_folder.__wrapped__
    first = find()
    assert first.parent == tmp_path / "home" / "propavg"
    limbs.write_text("changed")
    assert find() != first
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "chosen"))
    assert find().parent == tmp_path / "chosen"
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(limbs))
    monkeypatch.setenv("XDG_CACHE_HOME", str(limbs))
    assert find() is None


def test_the_cache_watches_every_file_that_holds_a_kernel():
    package = Path(compiler.__file__).parent
    kernels = re.compile(r"^@(step|Entry|StackEntry)$", re.MULTILINE)
    holders = {file for file in package.rglob("*.py") if kernels.search(file.read_text())}
    assert {file.parent.name for file in holders} >= {"paper", "refine"}
    assert holders == compiler._sources


TWO_KERNELS = """
import sys, time
from pathlib import Path
from propavg.solver import compiler

@compiler.StackEntry
def one(number):
    return number + 1

@compiler.StackEntry
def other(number):
    return number + 2

compiler.STACKED.switch()
Path(sys.argv[1]).touch()
while not (Path("a").exists() and Path("b").exists()):
    time.sleep(0.001)
compiler.prepare([(one, (1,)), (other, (1,))])
assert (one.run(1), other.run(1)) == (2, 3)
print(sum(len(entry.run.stats.cache_misses) for entry in (one, other)))
"""


def test_processes_that_start_together_compile_each_kernel_once(tmp_path):
    (tmp_path / "kernels.py").write_text(TWO_KERNELS)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    processes = [
        subprocess.Popen(
            [sys.executable, "kernels.py", name],
            cwd=tmp_path,
            env=environment,
            stdout=subprocess.PIPE,
        )
        for name in "ab"
    ]
    assert sum(int(each.communicate(timeout=120)[0]) for each in processes) == 2


def test_light_optimisation_ends_with_the_kernel_that_asked_for_it(monkeypatch):
    from numba import config

    theirs, seen = (config.OPT, config.LOOP_VECTORIZE), []
    monkeypatch.setattr(
        compiler.Entry, "load", lambda *_: seen.append((config.OPT, config.LOOP_VECTORIZE))
    )
    compiler.STACKED.entries[0].load(())
    assert seen == [(1, 0)]
    assert theirs == (config.OPT, config.LOOP_VECTORIZE)
