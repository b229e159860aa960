"""Instances that are divided together get just what each would get alone."""

import gc
import pickle
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

import propavg
from propavg.certificate.canonical import canonical, canonical_level
from propavg.formats.objects.python_values import read_values
from propavg.options import SolveOptions
from propavg.solver import division, stacked_way
from propavg.solver.division import FEWEST_TOGETHER, divide_together
from propavg.solver.refine.stacked import Searches
from tests.unit.solver.cases import drawn, examples, instance_of, matrices


def everything(solution):
    report = solution.report
    assert list(map(canonical_level, solution.levels)) == list(map(canonical, solution.levels))
    return (
        [canonical(replace(level, micros=0)) for level in solution.levels],
        [getattr(solution, name) for name in dir(solution) if name in PLAIN_PARTS],
        (report.values, report.totals, report.minima, report.margins, report.breaches),
    )


PLAIN_PARTS = {*propavg.Solution.__slots__, "owners", "welfare"} - {"_division", "report"}


def agree(instances, **options):
    together = propavg.solve_many(instances, **options)
    alone = [propavg.solve(each, **options) for each in instances]
    assert list(map(everything, together)) == list(map(everything, alone))


@examples(25)
@given(st.lists(matrices(), min_size=1, max_size=8), st.sampled_from(["none", "local"]))
def test_any_mixture(mixture, refine):
    agree(mixture * FEWEST_TOGETHER, refine=refine)


@pytest.mark.parametrize("family", ["independent", "correlated", "identical", "sparse"])
def test_every_small_shape(family):
    shapes = [(n, m) for n in (2, 3, 5, 12, 13) for m in (1, 2, 5, 11, 36, 37, 150, 151)]
    cases = [rows for shape in shapes for rows in drawn(family, 2, *shape)]
    agree(cases + drawn("points", 100))
    stacked = divide_together(list(map(instance_of, cases)), SolveOptions())
    assert [bool(each) for each in stacked] == [len(r) < 13 and len(r[0]) < 151 for r in cases]


@pytest.mark.parametrize("refine", ["none", "local"])
def test_floats_and_long_integers_go_together_too(refine):
    random = np.random.default_rng(0)
    cases = [random.random(shape) ** 3 for shape in [(4, 10), (5, 3), (3, 120), (12, 40)] * 3]
    # Near ties that only the limbs can settle, and bundles lost in the rounding beside a house.
    for shape in [(2, 9), (4, 13)] * 3:
        big, small = random.integers(1, 3, shape), random.integers(0, 2, shape)
        cases.append((big.astype(object) * 10**25 + small).tolist())
    cases += [[[*row, 10**40, 0, 0, 0] for row in rows] for rows in drawn("independent", 4, 4, 9)]
    cases += [[[2**57, 1, 3], [1, 2, 2**57]], [[2**256, 1], [1, 2]]]
    agree(cases, refine=refine)
    stacked = divide_together(list(map(read_values, cases)), SolveOptions(refine=refine))
    assert list(map(bool, stacked)) == [True] * (len(cases) - 1) + [False]


def test_a_search_that_does_not_end_goes_on_as_it_would_alone(monkeypatch):
    made, last_calls = [], Searches.last_calls
    monkeypatch.setattr(Searches, "last_calls", lambda self: made.extend(last_calls(self)) or made)
    agree(drawn("correlated", 20, 11, 30))
    assert made


def test_arrays_fractions_names_and_options():
    random = np.random.default_rng(0)
    whole = random.integers(0, 50, (40, 3, 7))
    for array in (whole, whole.astype(np.uint8), whole / 100, random.random((20, 3, 7))):
        agree(array)
    agree(
        [
            [[Fraction(value, 3 + agent) for value in row] for agent, row in enumerate(rows)]
            for rows in whole.tolist()
        ]
    )
    agree(whole[:20], agents=["x", "y", "z"], copies=2)
    agree(whole[:3], method="charity")
    agree(whole[:3], shares=[1, 2, 3], prefer="EF1", seed="s")
    named = propavg.solve_many(iter(whole), agents=iter("xyz"))
    assert [list(each.allocation) for each in named] == [["x", "y", "z"]] * 40
    assert propavg.solve_many([]) == propavg.solve_many(whole[:0]) == []
    assert everything(pickle.loads(pickle.dumps(named[7]))) == everything(named[7])
    assert gc.isenabled()


def test_an_array_that_is_filled_again_and_again_is_read_each_time():
    def refilled(array):
        for values in arrays:
            array[:] = values
            yield array

    arrays = np.random.default_rng(0).random((20, 2, 5))
    found = propavg.solve_many(refilled(np.empty((2, 5))))
    assert list(map(everything, found)) == list(map(everything, propavg.solve_many(arrays)))


def test_a_bad_instance_is_named_by_its_place():
    array = np.ones((30, 2, 3))
    array[21, 1, 2] = -1
    for instances in (array, array.tolist()):
        with pytest.raises(propavg.InputError, match=r"^instances\[21\], row 2, column 3: .*negat"):
            propavg.solve_many(instances)
    assert gc.isenabled()
    for one in (array[0], {"Ann": [1, 2]}, "text", 7):
        with pytest.raises(propavg.InputError, match="takes a list of instances"):
            propavg.solve_many(one)
    with pytest.raises(TypeError, match="colour"):
        propavg.solve_many(array, colour=1)
    with pytest.warns(UserWarning, match=r"^instances\[1\]: "):
        propavg.solve_many([[[5000, 950], [3200, 120]], [[600, 400], [300, 700]]], settle=True)


def test_what_the_checker_refuses_is_not_passed_on(monkeypatch):
    def all_to_the_first(instances, stack, options):
        solved = stacked_way.solve_stack(instances, stack, options)
        solved.owners[:4] = 0
        return solved

    monkeypatch.setattr(division, "solve_stack", all_to_the_first)
    found = divide_together([instance_of([[1] * 4] * 2)] * 20, SolveOptions())
    assert [bool(each) for each in found] == [False] + [True] * 19
