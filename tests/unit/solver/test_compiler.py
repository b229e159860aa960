"""Interpreted and compiled kernels, and the cache between them."""

import gc
import os
import re
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import propavg
from propavg.certificate.instance_document import encode_instance
from propavg.options import SolveOptions
from propavg.solver import compiler
from propavg_worker import solving
from tests.unit.solver.cases import drawn, instance_of, solve, steps


@pytest.fixture
def interpreted(monkeypatch):
    """Call this to go back to plain Python for the rest of the test."""

    def switch():
        for kernels in (compiler.SINGLE, compiler.STACKED):
            monkeypatch.setattr(kernels, "interpreted_seconds", -float("inf"))
            for entry in kernels.entries:
                monkeypatch.setattr(entry, "run", entry.source)

    return switch


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_interpreted_and_compiled_agree(interpreted):
    cases = [(rows, {}) for rows in drawn("points", 20) + drawn("sparse", 2, 14, 20)]
    cases += [(rows, {}) for rows in drawn("identical", 1, 4, 40) + drawn("points", 1, 13, 25)]
    cases += [(rows, {}) for rows in drawn("correlated", 1, 16, 9) + drawn("identical", 1, 13, 20)]
    for rows in drawn("points", 4):
        huge = [[value // 100 * 10**30 + value for value in row] for row in rows]
        cases += [(huge, {}), (rows, {"refine": "optimal"}), (rows, {"method": "charity"})]
    expected = [steps(solve(rows, **options)) for rows, options in cases]
    small = drawn("points", 20) + drawn("sparse", 5, 4, 3) + drawn("identical", 1, 3, 40)
    small += [[[value * 10**30 + 1 for value in row] for row in rows] for rows in small[:3]]
    together = list(map(steps, propavg.solve_many(small)))
    interpreted()
    assert [steps(solve(rows, **options)) for rows, options in cases] == expected
    assert list(map(steps, propavg.solve_many(small))) == together


def test_no_kernel_leaves_its_arrays_on_the_smallest_shapes(interpreted):
    """Only plain Python checks an index."""
    shapes = [(n, m) for n in range(1, 5) for m in range(1, 7)]
    cases = [drawn(family, 1, *shape)[0] for family in ("identical", "sparse") for shape in shapes]

    def solved():
        alone = [solve(rows, method=each) for rows in cases for each in ("recursive", "charity")]
        return list(map(steps, alone + propavg.solve_many(cases)))

    expected = solved()
    interpreted()
    assert solved() == expected


def test_a_worker_weighs_its_whole_chunk_before_it_interprets_any(interpreted, monkeypatch):
    interpreted()
    monkeypatch.setattr(solving, "_MOST_TOGETHER", 16)
    monkeypatch.setattr(compiler.STACKED, "expect", (announced := []).append)
    stored = encode_instance(instance_of([[1, 2], [2, 1]])).decode()
    assert len(solving.solve_together(list(enumerate([stored] * 32)), SolveOptions())) == 32
    assert len(announced) == 1


def test_numba_is_imported_only_once_the_work_mounts_up():
    script = """
import sys
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.solver.division import divide
from propavg.solver.paper.cutting import cut_levels
instance = Instance("", "abc", "uvwxyz", [[3, 2, 4, 3, 2, 3]] * 3)
divide(instance, SolveOptions())
assert not {"numba", "highspy", "networkx"} & set(sys.modules)
for _ in range(300):
    divide(instance, SolveOptions())
stats = cut_levels.run.stats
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
from types import SimpleNamespace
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


@pytest.mark.parametrize("kernels", [compiler.SINGLE, compiler.STACKED])
def test_the_settings_for_compiling_end_with_it(monkeypatch, kernels):
    from numba import config

    def settings(_=None):
        seen.append((config.OPT, config.LOOP_VECTORIZE, gc.get_threshold()))

    seen, entry = [], kernels.entries[0]
    monkeypatch.setattr(entry, "run", entry.run)
    monkeypatch.setattr(entry, "deferred", SimpleNamespace(compile=settings))
    settings()
    entry.load(())
    settings()
    before, during, after = seen
    assert during[:2] == ((1, 0) if kernels is compiler.STACKED else before[:2])
    assert during[2] > before[2]
    assert after == before
